//! Declarations that stand only at the top level.

use super::types::{constraints, spine};
use super::{Parse, Parser};
use crate::ast::*;
use crate::language::Extension;
use crate::lexer::Kind;
use crate::literal::Literal;
use lhc_core::diagnostic::Diagnostic;

/// The context, name and parameters that start a declaration of a type or class.
type Head = (Vec<Type>, Ident, Vec<TypeBinder>);

impl Parser {
    pub(super) fn top_declaration(&mut self, into: &mut Declarations) -> Parse<()> {
        match self.peek() {
            Kind::Type | Kind::Data | Kind::Newtype | Kind::Class => {
                into.types.push(self.type_declaration()?)
            }
            Kind::Instance => into.instances.push(self.instance(None)?),
            Kind::Deriving => {
                self.advance();
                let strategy = self.strategy();
                into.instances.push(self.instance(Some(strategy))?);
            }
            Kind::Default => {
                let span = self.advance();
                self.expect(Kind::Open)?;
                into.defaults.push((span, self.commas_until(Kind::Close, Parser::ty)?));
            }
            _ if self.at_word("foreign") && self.ahead(1) == Kind::Import => {
                into.foreigns.push(self.foreign()?)
            }
            _ if self.at_word("foreign")
                && matches!(self.ahead(1), Kind::Var(word) if word.text == "export") =>
            {
                return Err(Diagnostic::new(self.span(), "`foreign export` is unsupported"));
            }
            _ if self.at_word("pattern") && self.has(Extension::PatternSynonyms) => self.synonym(into)?,
            _ => self.declaration(&mut into.bindings)?,
        }
        Ok(())
    }

    fn type_declaration(&mut self) -> Parse<TypeDeclaration> {
        let keyword = self.peek();
        self.advance();
        if self.at_word("family") || self.peek() == Kind::Instance {
            return Err(self.unsupported("families of types", "TypeFamilies"));
        }
        let (context, name, params) = self.head()?;
        let body = match keyword {
            Kind::Type if self.peek() == Kind::HasType => {
                return Err(self.unsupported("kind signatures of their own", "StandaloneKindSignatures"));
            }
            Kind::Type => {
                self.expect(Kind::Equals)?;
                TypeBody::Synonym(self.ty()?)
            }
            Kind::Class => TypeBody::Class(Box::new(self.class(context)?)),
            _ => TypeBody::Data(self.data(name, keyword == Kind::Newtype)?),
        };
        Ok(TypeDeclaration { name, params, body, uses: Vec::new() })
    }

    fn head(&mut self) -> Parse<Head> {
        let mut head = self.operator_type()?;
        let mut context = Vec::new();
        if self.eat(Kind::Implies) {
            context = constraints(head);
            head = self.operator_type()?;
        }
        let span = head.span;
        let (name, arguments) = spine(head)
            .ok_or_else(|| Diagnostic::new(span, "expected the name being declared, and its parameters"))?;
        Ok((context, name, arguments.into_iter().map(binder).collect::<Parse<_>>()?))
    }

    fn data(&mut self, name: Ident, is_newtype: bool) -> Parse<Data> {
        let kind = if self.eat(Kind::HasType) { Some(self.ty()?) } else { None };
        let mut constructors = Vec::new();
        if self.eat(Kind::Equals) {
            constructors.push(self.data_constructor()?);
            while self.eat(Kind::Bar) {
                constructors.push(self.data_constructor()?);
            }
        } else if self.eat(Kind::Where) {
            self.block(|parser| parser.constructor_signature(&mut constructors))?;
        }
        if is_newtype {
            match constructors.as_mut_slice() {
                [only]
                    if only.fields.len() == 1 && only.existentials.is_empty() && only.context.is_empty() =>
                {
                    only.fields[0].strict = false;
                }
                _ => {
                    let message = "a newtype has one constructor with one field, and no context or `forall`";
                    return Err(Diagnostic::new(name.span, message).hint("declare it with `data`"));
                }
            }
        }
        let mut deriving = Vec::new();
        while self.eat(Kind::Deriving) {
            let strategy = self.strategy();
            deriving.extend(constraints(self.atomic_type()?).into_iter().map(|class| (strategy, class)));
            if self.at_word("via") {
                return Err(self.unsupported("`via` clauses", "DerivingVia"));
            }
        }
        Ok(Data { is_newtype, kind, constructors, deriving })
    }

    fn strategy(&mut self) -> Strategy {
        if self.eat(Kind::Newtype) {
            Strategy::Newtype
        } else if self.eat_word("stock") {
            Strategy::Stock
        } else if self.eat_word("anyclass") {
            Strategy::AnyClass
        } else {
            Strategy::Unstated
        }
    }

    /// The `forall a. C a =>` of a constructor. Either part may be missing.
    fn constructor_prefix(&mut self) -> Parse<(Vec<TypeBinder>, Vec<Type>)> {
        let existentials = self.forall()?.unwrap_or_default();
        let context = self.attempt(|parser| {
            let context = parser.operator_type()?;
            parser.expect(Kind::Implies).map(|()| constraints(context))
        });
        Ok((existentials, context.unwrap_or_default()))
    }

    fn data_constructor(&mut self) -> Parse<Constructor> {
        let (existentials, context) = self.constructor_prefix()?;
        let infix_start = self.attempt(|parser| {
            let left = parser.field(Parser::applied_type)?;
            let operator = parser.operator()?.filter(|operator| operator.text.is_constructor());
            Ok((left, operator.ok_or_else(|| parser.expected("an operator"))?))
        });
        let is_infix = infix_start.is_ok();
        let (name, fields) = if let Ok((left, name)) = infix_start {
            (name, vec![left, self.field(Parser::applied_type)?])
        } else {
            let name = self.constructor()?;
            let mut fields = Vec::new();
            if self.peek() == Kind::OpenBrace {
                fields = self.record_fields()?;
            } else {
                while self.at_atomic_type() || self.at_word("!") || self.at_word("~") {
                    fields.push(self.field(Parser::atomic_type)?);
                }
            }
            (name, fields)
        };
        Ok(Constructor { name, existentials, context, fields, is_infix, result: None })
    }

    fn constructor_signature(&mut self, into: &mut Vec<Constructor>) -> Parse<()> {
        let names = self.commas(Parser::constructor)?;
        self.expect(Kind::HasType)?;
        let (existentials, context) = self.constructor_prefix()?;
        let mut fields = Vec::new();
        if self.peek() == Kind::OpenBrace {
            fields = self.record_fields()?;
            self.expect(Kind::Arrow)?;
        }
        let mut last = self.field(Parser::operator_type)?;
        while self.eat(Kind::Arrow) {
            fields.push(std::mem::replace(&mut last, self.field(Parser::operator_type)?));
        }
        let result = Some(last.ty);
        let constructor =
            Constructor { name: names[0], existentials, context, fields, is_infix: false, result };
        into.extend(names.into_iter().map(|name| Constructor { name, ..constructor.clone() }));
        Ok(())
    }

    /// An atomic type with `!` or `~` before it, or else what `unmarked` reads.
    fn field(&mut self, unmarked: fn(&mut Parser) -> Parse<Type>) -> Parse<Field> {
        let (strict, ty) = if self.eat_word("!") {
            (true, self.atomic_type()?)
        } else if self.eat_word("~") {
            (false, self.atomic_type()?)
        } else {
            (self.has(Extension::StrictData), unmarked(self)?)
        };
        Ok(Field { label: None, strict, ty })
    }

    fn record_fields(&mut self) -> Parse<Vec<Field>> {
        self.braces(|parser| {
            let mut fields = Vec::new();
            if parser.peek() != Kind::CloseBrace {
                parser.commas(|parser| {
                    let labels = parser.commas(Parser::variable)?;
                    parser.expect(Kind::HasType)?;
                    let field = parser.field(Parser::ty)?;
                    fields.extend(
                        labels.into_iter().map(|label| Field { label: Some(label), ..field.clone() }),
                    );
                    Ok(())
                })?;
            }
            Ok(fields)
        })
    }

    fn class(&mut self, context: Vec<Type>) -> Parse<Class> {
        let variables = |parser: &mut Parser| {
            let mut variables = Vec::new();
            while let Kind::Var(word) = parser.peek() {
                variables.push(parser.ident(word));
            }
            variables
        };
        let mut dependencies = Vec::new();
        if self.eat(Kind::Bar) {
            dependencies = self.commas(|parser| {
                let from = variables(parser);
                parser.expect(Kind::Arrow)?;
                Ok((from, variables(parser)))
            })?;
        }
        Ok(Class { context, dependencies, body: self.methods()? })
    }

    fn methods(&mut self) -> Parse<Bindings> {
        let mut body = Bindings::default();
        if self.eat(Kind::Where) {
            self.block(|parser| match parser.peek() {
                Kind::Type | Kind::Data => Err(parser.unsupported("associated types", "TypeFamilies")),
                Kind::Default => {
                    parser.advance();
                    parser.signature(&mut body, true)
                }
                _ => parser.declaration(&mut body),
            })?;
        }
        Ok(body)
    }

    fn instance(&mut self, derived: Option<Strategy>) -> Parse<Instance> {
        self.expect(Kind::Instance)?;
        let mut overlap =
            if self.has(Extension::OverlappingInstances) { Overlap::Both } else { Overlap::None };
        if let Kind::OverlapPragma(stated) = self.peek() {
            self.advance();
            overlap = stated;
        }
        let ty = self.ty()?;
        let body = if derived.is_some() { Bindings::default() } else { self.methods()? };
        Ok(Instance { ty, overlap, derived, body })
    }

    fn foreign(&mut self) -> Parse<Foreign> {
        self.at += 2;
        let is_primitive = self.eat_word("prim");
        if !is_primitive && !self.eat_word("ccall") && !self.eat_word("stdcall") {
            return Err(self.expected("the calling convention `ccall`"));
        }
        if self.ahead(1) != Kind::HasType {
            let _safety = self.eat_word("safe") || self.eat_word("unsafe");
        }
        let mut entity = None;
        if let Kind::Literal(index) = self.peek()
            && let Literal::String(codes) = &self.literals[index as usize]
        {
            entity = Some(codes.iter().filter_map(|&code| char::from_u32(code)).collect());
            self.advance();
        }
        let name = self.variable()?;
        self.expect(Kind::HasType)?;
        Ok(Foreign { name, is_primitive, entity, ty: self.ty()? })
    }
}

fn binder(ty: Type) -> Parse<TypeBinder> {
    match ty.kind {
        TypeKind::Var(name) => Ok(TypeBinder { name: Ident::new(name, ty.span), kind: None }),
        TypeKind::Kinded(variable, kind) => Ok(TypeBinder { kind: Some(*kind), ..binder(*variable)? }),
        _ => Err(Diagnostic::new(ty.span, "a parameter of a type or class must be a type variable")),
    }
}
