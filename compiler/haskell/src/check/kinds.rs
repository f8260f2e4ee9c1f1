//! Turns written types into [`Type`]s, inferring kinds on the way.

use super::{Checker, TypeVariable, global, plural};
use crate::builtin;
use crate::interface::TypeBody;
use crate::scope::{near_misses, with_hint};
use crate::types::{Predicate, Shape, Type, substitution};
use lhc_core::diagnostic::Diagnostic;
use lhc_core::source::Span;
use lhc_haskell_syntax::ast::{self, TypeKind};
use lhc_haskell_syntax::{Extension, Name, Symbol, symbol};

/// The most nodes that one use of a type synonym may expand to.
const MAX_EXPANSION: usize = 100_000;

pub(super) fn star() -> Type {
    Type::con(builtin::type_kind())
}

pub(super) fn constraint_kind() -> Type {
    Type::con(builtin::constraint_kind())
}

/// A type signature.
#[derive(Clone)]
pub(super) struct Signature {
    pub ty: Type,
    /// Whether its outermost variables are in scope in the definition.
    pub is_scoped: bool,
}

impl Checker<'_> {
    /// A written kind. Kind variables are inferred afresh at each occurrence.
    pub(super) fn kind(&mut self, written: &ast::Type) -> Type {
        match &written.kind {
            TypeKind::Function(from, to) => Type::function(self.kind(from), self.kind(to)),
            TypeKind::Con(name) => self.kind_application(global(name), Vec::new(), written.span),
            TypeKind::Apply(head, arguments) => {
                let arguments = arguments.iter().map(|argument| self.kind(argument)).collect();
                match &head.kind {
                    TypeKind::Con(name) => self.kind_application(global(name), arguments, written.span),
                    _ => self.kind(head).apply(arguments),
                }
            }
            TypeKind::Tuple(parts) => Type::tuple(parts.iter().map(|part| self.kind(part)).collect()),
            TypeKind::Forall(_, inner) | TypeKind::Kinded(inner, _) => self.kind(inner),
            TypeKind::Var(_) | TypeKind::Wildcard => self.fresh(),
            _ => {
                self.fault(written.span, "this cannot be a kind");
                self.fresh()
            }
        }
    }

    fn kind_application(&mut self, name: Name, arguments: Vec<Type>, span: Span) -> Type {
        let is_basic = [builtin::type_kind(), builtin::constraint_kind()].contains(&name)
            || matches!(self.type_info(name).body, TypeBody::Synonym(_));
        if !is_basic && !self.has(Extension::DataKinds) && !self.world.is_library(name.module) {
            self.fault(span, format!("`{name}` as a kind needs the extension `DataKinds`"));
        }
        let kind = self.apply_constructor(name, arguments, span);
        if kind.has_family() { self.fresh() } else { kind.unaliased().clone() }
    }

    pub(super) fn binder_kind(&mut self, binder: &ast::TypeBinder) -> Type {
        match &binder.kind {
            Some(kind) => self.kind(kind),
            None => self.fresh(),
        }
    }

    /// Brings a type variable into scope as standing for `ty`.
    pub(super) fn bind_type_variable(&mut self, name: Symbol, ty: Type) {
        let kind = self.fresh();
        self.type_variables.push(TypeVariable { name, ty, kind });
    }

    pub(super) fn bind_type_binders(&mut self, binders: &[ast::TypeBinder]) -> Vec<Symbol> {
        for binder in binders {
            let (name, kind) = (binder.name.text, self.binder_kind(binder));
            self.type_variables.push(TypeVariable { name, ty: Type::bound(name), kind });
        }
        binders.iter().map(|binder| binder.name.text).collect()
    }

    /// The variables of written types that are not in scope.
    pub(super) fn unbound_variables<'t>(
        &self,
        types: impl IntoIterator<Item = &'t ast::Type>,
    ) -> Vec<Symbol> {
        let mut found = Vec::new();
        types.into_iter().for_each(|ty| ty.free_variables(&mut Vec::new(), &mut found));
        found.retain(|&name| !self.type_variables.iter().any(|variable| variable.name == name));
        found
    }

    /// Quantifies a type of the given kind over the variables that are not in scope.
    pub(super) fn quantified(&mut self, written: &ast::Type, kind: &Type) -> Type {
        let is_explicit = matches!(written.kind, TypeKind::Forall(..));
        let variables = if is_explicit { Vec::new() } else { self.unbound_variables([written]) };
        self.scoped(|checker| {
            variables.iter().for_each(|&name| checker.bind_type_variable(name, Type::bound(name)));
            Type::forall(variables, Vec::new(), checker.type_of_kind(written, kind))
        })
    }

    pub(super) fn signature(&mut self, written: &ast::Type) -> Signature {
        let is_scoped =
            matches!(written.kind, TypeKind::Forall(..)) && self.has(Extension::ScopedTypeVariables);
        Signature { ty: self.quantified(written, &star()), is_scoped }
    }

    pub(super) fn predicates(&mut self, written: &[ast::Type]) -> Vec<Predicate> {
        let mut predicates = Vec::new();
        for constraint in written {
            let faults = self.faults.len();
            let mut pending = vec![self.type_of_kind(constraint, &constraint_kind())];
            while let Some(ty) = pending.pop().filter(|_| self.faults.len() == faults) {
                let (head, arguments) = ty.spine();
                match head.head() {
                    Some(name) if builtin::tuple_size(name).is_some() => {
                        pending.extend(arguments.into_iter().rev())
                    }
                    Some(class) => predicates.push(Predicate { class, arguments }),
                    None if matches!(head.shape(), Shape::Forall(_)) => self.fault(
                        constraint.span,
                        "this needs the extension `QuantifiedConstraints`, which is unsupported",
                    ),
                    None => predicates.push(Predicate::new(builtin::holds(), ty)),
                }
            }
        }
        predicates
    }

    pub(super) fn expect_kind(&mut self, expected: &Type, found: &Type, ty: &Type, span: Span) {
        let Err(mismatch) = self.metas.unify(expected, found) else { return };
        let arity = |kind: &Type| {
            let rest = |kind: &Type| {
                if let Shape::Function(_, rest) = kind.shape() { Some(rest.clone()) } else { None }
            };
            std::iter::successors(rest(&self.metas.zonk(kind)), rest).count()
        };
        let mut fault = self.mismatch("kind", expected, found, mismatch, span);
        let is_constraint = |kind| self.metas.compare(kind, &constraint_kind(), false);
        if arity(found) > arity(expected) {
            let missing = plural(arity(found) - arity(expected), "more argument");
            fault.message = format!("`{}` needs {missing}: {}", self.show(ty), fault.message);
        } else if is_constraint(found) {
            fault.message = format!("`{}` is a constraint, but a type belongs here", self.show(ty));
        } else if is_constraint(expected) {
            fault.message = format!("`{}` is a type, but a class constraint belongs here", self.show(ty));
        }
        self.faults.push(fault);
    }

    pub(super) fn type_of_kind(&mut self, written: &ast::Type, expected: &Type) -> Type {
        let (ty, found) = match &written.kind {
            TypeKind::Var(_) | TypeKind::Con(_) | TypeKind::Apply(..) => self.type_application(written),
            TypeKind::Function(from, to) => {
                (Type::function(self.type_of_kind(from, &star()), self.type_of_kind(to, &star())), star())
            }
            TypeKind::Tuple(parts) => {
                // A tuple of constraints is a constraint.
                let is_open =
                    matches!(self.metas.resolve(expected).shape(), Shape::Meta(_)) && !parts.is_empty();
                let is_constraint = self.metas.compare(expected, &constraint_kind(), false);
                let kind = if is_open || is_constraint { expected.clone() } else { star() };
                let ty = Type::tuple(parts.iter().map(|part| self.type_of_kind(part, &kind)).collect());
                (ty, if self.metas.compare(&kind, &constraint_kind(), false) { kind } else { star() })
            }
            TypeKind::UnboxedTuple(parts) => (
                Type::con(builtin::unboxed_tuple())
                    .apply(parts.iter().map(|part| self.type_of_kind(part, &star()))),
                star(),
            ),
            TypeKind::Forall(binders, body) => {
                return self.scoped(|checker| {
                    let variables = checker.bind_type_binders(binders);
                    Type::forall(variables, Vec::new(), checker.type_of_kind(body, expected))
                });
            }
            TypeKind::Qualified(context, body) => {
                return Type::forall(Vec::new(), self.predicates(context), self.type_of_kind(body, expected));
            }
            TypeKind::Kinded(inner, kind) => {
                let kind = self.kind(kind);
                (self.type_of_kind(inner, &kind), kind)
            }
            TypeKind::Wildcard => {
                self.fault(
                    written.span,
                    "`_` in a type needs the extension `PartialTypeSignatures`, which is unsupported",
                );
                return self.fresh();
            }
            TypeKind::Operators(_) => unreachable!("operators are grouped when names are resolved"),
        };
        self.expect_kind(expected, &found, &ty, written.span);
        ty
    }

    /// The kind of a type constructor or class, with fresh variables if it is polymorphic.
    pub(super) fn kind_of(&mut self, name: Name) -> Type {
        let kind = if let Some(constructor) = builtin::demoted(name) {
            // One of the same recursive group has no type yet.
            let Some(value) = self.world.value(constructor) else { return self.fresh() };
            value.ty.clone()
        } else if builtin::is_literal(name.text) {
            let kind = if name.text.as_str().starts_with('"') { symbol!("Symbol") } else { symbol!("Nat") };
            return Type::con(Name { module: symbol!("Lhc.Kinds"), text: kind });
        } else {
            self.type_info(name).kind.clone()
        };
        let Shape::Forall(scheme) = kind.shape() else { return kind };
        scheme.body.substitute(&substitution(&scheme.variables, &self.fresh_types(scheme.variables.len())))
    }

    /// A variable or constructor applied to any number of arguments, and the kind of the whole.
    pub(super) fn type_application(&mut self, written: &ast::Type) -> (Type, Type) {
        let (mut head, mut arguments) = (written, Vec::new());
        while let TypeKind::Apply(function, more) = &head.kind {
            arguments.splice(0..0, more);
            head = function;
        }
        let (function, mut kind) = match &head.kind {
            TypeKind::Con(name) => (Type::con(global(name)), self.kind_of(global(name))),
            TypeKind::Var(name) => self.type_variable(*name, head.span),
            _ => {
                let kind = self.fresh();
                (self.type_of_kind(head, &kind), kind)
            }
        };
        let mut converted = Vec::new();
        for argument in &arguments {
            let Some((param, result)) = self.as_function(&kind, written.span) else {
                let (name, takes) = (self.show(&function), plural(converted.len(), "argument"));
                self.fault(written.span, format!("`{name}` takes {takes}, but is given {}", arguments.len()));
                return (self.fresh(), self.fresh());
            };
            converted.push(self.type_of_kind(argument, &param));
            kind = result;
        }
        match head.kind {
            TypeKind::Con(name) => (self.apply_constructor(global(&name), converted, written.span), kind),
            _ => (function.apply(converted), kind),
        }
    }

    fn type_variable(&mut self, name: Symbol, span: Span) -> (Type, Type) {
        if let Some(variable) = self.type_variables.iter().rfind(|variable| variable.name == name) {
            return (variable.ty.clone(), variable.kind.clone());
        }
        let hint =
            near_misses(name.as_str(), self.type_variables.iter().map(|variable| variable.name.as_str()));
        self.faults.push(with_hint(
            Diagnostic::new(span, format!("the type variable `{name}` is not in scope")),
            hint,
        ));
        (self.fresh(), self.fresh())
    }

    /// Applies a type constructor, expanding it if it is a synonym.
    fn apply_constructor(&mut self, name: Name, mut arguments: Vec<Type>, span: Span) -> Type {
        let info = self.type_info(name);
        let (meaning, sort) = match &info.body {
            TypeBody::Synonym(meaning) if info.params.is_empty() => {
                return Type::from(Shape::Alias(name, meaning.clone())).apply(arguments);
            }
            TypeBody::Synonym(meaning) => (Some(meaning), "synonym"),
            TypeBody::TypeFamily { .. } => (None, "family"),
            _ => return Type::con(name).apply(arguments),
        };
        if arguments.len() < info.params.len() {
            self.fault(
                span,
                format!("the type {sort} `{name}` needs {}", plural(info.params.len(), "argument")),
            );
            return self.fresh();
        }
        let extra = arguments.split_off(info.params.len());
        let Some(meaning) = meaning else { return Type::from(Shape::Family(name, arguments)).apply(extra) };
        let expanded = meaning.substitute(&substitution(&info.params, &arguments));
        let mut size = 0..MAX_EXPANSION;
        if expanded.any(&mut |_| size.next().is_none()) {
            self.fault(
                span,
                format!("this use of `{name}` expands to a type of more than {MAX_EXPANSION} parts"),
            );
            return self.fresh();
        }
        expanded.apply(extra)
    }
}
