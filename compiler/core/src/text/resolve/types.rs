//! Type declarations, and written types.

use super::{Resolver, suggestion};
use crate::diagnostic::Diagnostic;
use crate::graph::dependency_order;
use crate::ir::Rep;
use crate::text::ast::{ConDeclaration, Symbol, TypeBody, TypeDeclaration, TypeExpr, TypeHead};
use crate::text::environment::{Field, Meaning, TypeRef};
use crate::text::types::Type;
use crate::wording::count;
use rustc_hash::FxHashMap;

/// The type variables in scope.
struct Variables {
    known: Vec<(Symbol, Type)>,
    /// Whether mentioning a new one declares it, as in a signature.
    open: bool,
}

impl Resolver<'_> {
    pub(super) fn declare_types(&mut self, declarations: &[TypeDeclaration]) {
        self.require_distinct(declarations.iter().map(|it| it.name.clone()));
        let constructors = declarations.iter().flat_map(|it| match &it.body {
            TypeBody::Data(cons) => &cons[..],
            TypeBody::Synonym(_) => &[],
        });
        self.require_distinct(constructors.map(|con| con.name.clone()));
        let mut declared = Vec::new();
        for declaration in declarations {
            self.require_distinct(declaration.params.iter().cloned());
            let id = self.env.add_type(declaration.name.text.clone(), declaration.params.len());
            self.env.type_names.insert(declaration.name.text.clone(), id);
            declared.push(id);
        }
        self.declare_synonyms(declarations, &declared);
        for (declaration, &id) in declarations.iter().zip(&declared) {
            if let TypeBody::Data(cons) = &declaration.body {
                let mut variables = self.parameters(declaration, id);
                cons.iter().for_each(|con| self.declare_constructor(con, id, &mut variables));
            }
        }
    }

    fn parameters(&self, declaration: &TypeDeclaration, id: TypeRef) -> Variables {
        let names = declaration.params.iter().map(|name| name.text.clone());
        Variables { known: names.zip(self.env[id].params.iter().copied()).collect(), open: self.untyped }
    }

    fn declare_synonyms(&mut self, declarations: &[TypeDeclaration], declared: &[TypeRef]) {
        fn mentions(ty: &TypeExpr, places: &FxHashMap<Symbol, usize>, found: &mut Vec<usize>) {
            if let TypeHead::Named(name) = &ty.head {
                found.extend(places.get(name));
            }
            ty.args.iter().for_each(|arg| mentions(arg, places, found));
        }
        let places = declarations.iter().map(|it| it.name.text.clone()).zip(0..).collect();
        let mut uses = vec![Vec::new(); declarations.len()];
        for (declaration, found) in declarations.iter().zip(&mut uses) {
            if let TypeBody::Synonym(ty) = &declaration.body {
                mentions(ty, &places, found);
            }
        }
        for component in dependency_order(&uses) {
            for place in component.members {
                let (declaration, id) = (&declarations[place], declared[place]);
                let TypeBody::Synonym(ty) = &declaration.body else { continue };
                self.env[id].synonym_of = Some(if component.recursive {
                    let message = format!("the type synonym `{}` contains itself", declaration.name.text);
                    let error = Diagnostic::new(declaration.name.span, message);
                    self.env.errors.push(error.hint("declare a recursive type with `data`"));
                    self.env.types.unknown()
                } else {
                    self.convert(ty, &mut self.parameters(declaration, id))
                });
            }
        }
    }

    fn declare_constructor(
        &mut self,
        declaration: &ConDeclaration,
        data: TypeRef,
        variables: &mut Variables,
    ) {
        if &*declaration.name.text == ":" {
            let error = Diagnostic::new(declaration.name.span, "`:` belongs to the built-in lists");
            return self.env.errors.push(error.hint("choose another operator that starts with a colon"));
        }
        let fields =
            declaration.fields.iter().map(|(strict, ty)| self.field(*strict, ty, variables)).collect();
        let con = self.env.add_constructor(declaration.name.clone(), data, fields);
        self.env[con].infix = declaration.infix;
        self.env.values.insert(declaration.name.text.clone(), Meaning::Con(con));
    }

    fn field(&mut self, strict: bool, written: &TypeExpr, variables: &mut Variables) -> Field {
        let ty = self.convert(written, variables);
        let is = |name| self.env.is_builtin_type(ty, name);
        let (rep, boxed_by) = match () {
            () if is("Word#") => (Rep::Word, None),
            () if is("Double#") => (Rep::Double, None),
            () if !strict => (Rep::Lazy, None),
            () if is("Int") => (Rep::Word, Some("I#")),
            () if is("Char") => (Rep::Word, Some("C#")),
            () if is("Double") => (Rep::Double, Some("D#")),
            () => (Rep::Value, None),
        };
        Field { ty, rep, boxed_by: boxed_by.map(|name| self.env.builtin_con(name)) }
    }

    /// The type that a signature states, with all its variables generic.
    pub(super) fn signature(&mut self, written: &TypeExpr) -> Type {
        self.convert(written, &mut Variables { known: Vec::new(), open: true })
    }

    fn convert(&mut self, written: &TypeExpr, variables: &mut Variables) -> Type {
        let args: Vec<Type> = written.args.iter().map(|arg| self.convert(arg, variables)).collect();
        let converted = match &written.head {
            TypeHead::Function => Ok(self.env.types.con(TypeRef::FUNCTION, args)),
            TypeHead::List => Ok(self.env.types.con(TypeRef::LIST, args)),
            TypeHead::Tuple => Ok(self.env.tuple_type(args)),
            TypeHead::Wildcard => Ok(self.env.types.unknown()),
            TypeHead::Named(name) => self.named_type(name, args, written),
            TypeHead::Var(name) => match variables.known.iter().find(|(known, _)| known == name) {
                Some(&(_, ty)) => Ok(ty),
                None if variables.open => {
                    let ty = self.env.types.generic(Some(name.clone()));
                    variables.known.push((name.clone(), ty));
                    Ok(ty)
                }
                None => {
                    Err(Diagnostic::new(written.span, format!("the type variable `{name}` is not in scope"))
                        .hint("add it to the parameters, after the name of the type"))
                }
            },
        };
        converted.unwrap_or_else(|error| {
            if !self.untyped {
                self.env.errors.push(error);
            }
            self.env.types.unknown()
        })
    }

    pub(super) fn type_named(&self, name: &str, span: crate::source::Span) -> Result<TypeRef, Diagnostic> {
        self.env.type_names.get(name).ok_or_else(|| {
            let hint = match suggestion(name, self.env.type_names.names()) {
                _ if name == "Integer" => "the only whole numbers are `Int`, with 64 bits".to_owned(),
                Some(near) => format!("did you mean `{near}`?"),
                None => format!("declare it with `data {name} = ...`"),
            };
            Diagnostic::new(span, format!("the type `{name}` is not in scope")).hint(hint)
        })
    }

    fn named_type(&mut self, name: &str, args: Vec<Type>, written: &TypeExpr) -> Result<Type, Diagnostic> {
        let id = self.type_named(name, written.span)?;
        let params = self.env[id].params.clone();
        if params.len() != args.len() {
            let message =
                format!("`{name}` takes {}, but has {}", count(params.len(), "argument"), args.len());
            let hint = "a type with arguments needs parentheses where it is an argument or a field";
            return Err(Diagnostic::new(written.span, message).hint(hint));
        }
        Ok(match self.env[id].synonym_of {
            Some(body) => self.env.types.substitute(body, &params, &args),
            None => self.env.types.con(id, args),
        })
    }
}
