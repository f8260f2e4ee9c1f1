//! Families of types and of data types, and their instances.

use super::declarations::declared;
use super::types::spine;
use super::{Parse, Parser};
use crate::Symbol;
use crate::ast::*;
use crate::lexer::Kind;
use lhc_core::diagnostic::Diagnostic;

impl Parser {
    /// What follows the head of a family's declaration.
    pub(super) fn family(
        &mut self,
        keyword: Kind,
        head: Type,
        class: Option<Symbol>,
        into: &mut Declarations,
    ) -> Parse<()> {
        let (name, params) = declared(head)?;
        let kind = if self.eat(Kind::HasType) { Some(self.ty()?) } else { None };
        if self.peek() == Kind::Equals {
            return Err(self.unsupported("named results", "TypeFamilyDependencies"));
        }
        let mut equations = None;
        if keyword == Kind::Type && class.is_none() && self.eat(Kind::Where) {
            let closed = equations.insert(Vec::new());
            self.block(|parser| {
                let head = parser.instance_head()?;
                parser.type_equation(head).map(|equation| closed.push(equation))
            })?;
        }
        let body = TypeBody::Family(Family { is_data: keyword != Kind::Type, kind, equations, class });
        into.types.push(TypeDeclaration { name, params, body, uses: Vec::new() });
        Ok(())
    }

    /// A family, or the default of one, in the body of a class.
    pub(super) fn associated(
        &mut self,
        keyword: Kind,
        class: Symbol,
        defaults: &mut Vec<Equation>,
        into: &mut Declarations,
    ) -> Parse<()> {
        let is_family = self.eat_word("family");
        let is_default = !is_family && self.eat(Kind::Instance);
        let head = self.instance_head()?;
        if is_default || keyword == Kind::Type && !is_family && self.peek() == Kind::Equals {
            return self.type_equation(head).map(|equation| defaults.push(equation));
        }
        self.family(keyword, head, Some(class), into)
    }

    /// What follows `type instance`, `data instance` or `newtype instance`.
    pub(super) fn family_instance(&mut self, keyword: Kind, into: &mut Declarations) -> Parse<()> {
        let head = self.instance_head()?;
        if keyword == Kind::Type {
            return self.type_equation(head).map(|equation| into.equations.push(equation));
        }
        let (family, _) = spine(head.clone())
            .ok_or_else(|| Diagnostic::new(head.span, "expected a data family and its arguments"))?;
        let name = Ident::new(Symbol::new(&format!("$data{}", into.types.len())), family.span);
        let data = Data { instance_of: Some((family, head)), ..self.data(name, keyword == Kind::Newtype)? };
        into.types.push(TypeDeclaration {
            name,
            params: Vec::new(),
            body: TypeBody::Data(data),
            uses: Vec::new(),
        });
        Ok(())
    }

    fn instance_head(&mut self) -> Parse<Type> {
        self.forall()?;
        let mut head = self.operator_type()?;
        name_wildcards(&mut head, &mut 0);
        Ok(head)
    }

    fn type_equation(&mut self, head: Type) -> Parse<Equation> {
        self.expect(Kind::Equals)?;
        Ok(Equation { head, result: self.kinded_type()? })
    }
}

/// Makes each `_` a variable of its own.
fn name_wildcards(ty: &mut Type, count: &mut usize) {
    let parts: Vec<&mut Type> = match &mut ty.kind {
        TypeKind::Wildcard => {
            *count += 1;
            ty.kind = TypeKind::Var(Symbol::new(&format!("_'{count}")));
            return;
        }
        TypeKind::Apply(head, arguments) => [&mut **head].into_iter().chain(arguments).collect(),
        TypeKind::Function(from, to) => vec![from, to],
        TypeKind::Kinded(inner, _) => vec![inner],
        TypeKind::Tuple(parts) => parts.iter_mut().collect(),
        TypeKind::Operators(links) => (links.iter_mut())
            .filter_map(|link| if let Link::Operand(operand) = link { Some(operand) } else { None })
            .collect(),
        _ => return,
    };
    parts.into_iter().for_each(|part| name_wildcards(part, count));
}
