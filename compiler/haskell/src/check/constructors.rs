//! The constructors of a data type, and the selectors of their fields.

use super::Checker;
use super::kinds::star;
use super::matching::{Fit, Rigidity};
use crate::builtin;
use crate::interface::{Constructor, Field, Sort, Value};
use crate::term::{Cause, Clause, Match, Pattern, Rep, Term};
use crate::types::{Shape, Substitution, Type};
use lhc_core::diagnostic::Diagnostic;
use lhc_haskell_syntax::ast::{self, Ident, Inline};
use lhc_haskell_syntax::{Name, Symbol};
use rustc_hash::FxHashMap;

struct Selector {
    label: Ident,
    /// The field's type, and the selector's, in the first constructor that has it.
    field: Type,
    ty: Type,
    clauses: Vec<Clause>,
}

impl Checker<'_> {
    /// `plain` has what all the constructors have in common.
    pub(super) fn data(&mut self, plain: &Constructor, written: &ast::Data) -> Vec<Name> {
        let mut selectors: Vec<Selector> = Vec::new();
        let mut selector_indices = FxHashMap::default();
        for (tag, declared) in (0..).zip(&written.constructors) {
            let (constructor, signature) = self.data_constructor(plain, declared);
            let constructor = Constructor { tag, is_newtype: written.is_newtype, ..constructor };
            if written.is_newtype && constructor.provides() {
                self.fault(
                    declared.name.span,
                    "the constructor of a newtype can neither hide nor fix a type",
                );
            }
            let name = self.own(declared.name.text);
            for (position, (field, declared)) in (0..).zip(constructor.fields.iter().zip(&declared.fields)) {
                if field.ty.head() == Some(builtin::unboxed_tuple()) {
                    self.fault(declared.ty.span, "a field that is an unboxed tuple is unsupported");
                } else if written.is_newtype {
                    self.require_lifted(&field.ty, declared.ty.span);
                }
                let Some(label) = declared.label else { continue };
                let index = *selector_indices.entry(label.text).or_insert(selectors.len());
                if index == selectors.len() {
                    // A field of existential type can be matched and built, but has no selector.
                    let field = if constructor.hides(&field.ty) {
                        Type::con(builtin::any())
                    } else {
                        field.ty.clone()
                    };
                    let ty = Type::function(constructor.result(), field.clone());
                    let ty = Type::forall(constructor.result_variables(), Vec::new(), ty);
                    selectors.push(Selector { label, field, ty, clauses: Vec::new() });
                } else if constructor.existentials.is_empty()
                    && !self.metas.compare(&selectors[index].field, &field.ty, false)
                {
                    let Selector { label: first, field, .. } = &selectors[index];
                    let message = format!("the field `{label}` has different types in two constructors");
                    self.faults.push(
                        Diagnostic::new(label.span, message)
                            .related(first.span, format!("it is `{field}` here")),
                    );
                }
                let variable = self.fresh_binder(label.text, label.span);
                let fields = vec![(position, variable.pattern())];
                let pattern = Pattern::Constructor { name, dictionaries: Vec::new(), fields };
                selectors[index].clauses.push(Clause::new(vec![pattern], variable.term()));
            }
            let value = Value::from(constructor);
            self.set_value(name.text, Value { ty: signature.unwrap_or(value.ty), sort: value.sort });
        }
        for Selector { label, ty, clauses, .. } in selectors {
            self.set_value(label.text, Value { ty, sort: Sort::Field { data: plain.data } });
            let body =
                Term::Lambda(vec![Rep::Lifted], Match::new(clauses, Cause::Selector(label.text), label.span));
            self.define(self.own(label.text), label.text, label.span, Inline::Auto, body);
        }
        written.constructors.iter().map(|constructor| self.own(constructor.name.text)).collect()
    }

    /// A constructor, but for its tag and whether it is a newtype's; and its type, if that is written.
    fn data_constructor(
        &mut self,
        plain: &Constructor,
        written: &ast::Constructor,
    ) -> (Constructor, Option<Type>) {
        // A constructor with its own signature does not see the declaration's parameters.
        let outer = written.result.as_ref().map(|_| std::mem::take(&mut self.type_variables));
        let scope = self.context();
        let mut variables = self.bind_type_binders(&written.existentials);
        if let Some(result) = &written.result {
            let fields = written.fields.iter().map(|field| &field.ty);
            for name in self.unbound_variables(written.context.iter().chain(fields).chain([result])) {
                self.bind_type_variable(name, Type::bound(name));
                variables.push(name);
            }
        }
        let context = self.predicates(&written.context);
        let types: Vec<Type> =
            written.fields.iter().map(|field| self.type_of_kind(&field.ty, &star())).collect();
        let result = written.result.as_ref().map(|result| (self.type_of_kind(result, &star()), result.span));
        self.restore(scope);
        if let Some(outer) = outer {
            self.type_variables = outer;
        }

        let mut arguments = Substitution::new();
        if let Some((result, span)) = &result
            && self.metas.fit_all([(&plain.subject, result)].into_iter(), Rigidity::Distinct, &mut arguments)
                != Fit::Now
        {
            let data = plain.subject.spine().0;
            self.fault(*span, format!("a constructor of `{data}` must give a `{data}`"));
        }
        // An argument that is a new variable only names the parameter. Any other is an equality.
        let mut renaming = Substitution::new();
        arguments.retain(|(param, argument)| match argument.shape() {
            Shape::Bound(name) if !renaming.iter().any(|entry| entry.0 == *name) => {
                renaming.push((*name, Type::bound(*param)));
                false
            }
            _ => true,
        });
        let mut existentials = Vec::new();
        for &name in &variables {
            if !renaming.iter().any(|entry| entry.0 == name) {
                let mut fresh = name;
                while plain.universals.contains(&fresh) || existentials.contains(&fresh) {
                    fresh = Symbol::new(&format!("{fresh}'"));
                }
                existentials.push(fresh);
                renaming.push((name, Type::bound(fresh)));
            }
        }
        let field = |(field, ty): (&ast::Field, &Type)| Field {
            label: field.label.map(|label| label.text),
            strict: field.strict,
            ty: ty.substitute(&renaming),
        };
        let has_fixity = self.world.module_mut(self.unit.id).fixities.contains_key(&written.name.text);
        let is_operator =
            result.is_some() && has_fixity && written.name.text.is_operator() && types.len() == 2;
        let constructor = Constructor {
            subject: plain.subject.clone(),
            existentials,
            equalities: arguments.into_iter().map(|(param, ty)| (param, ty.substitute(&renaming))).collect(),
            context: context.iter().map(|predicate| predicate.substitute(&renaming)).collect(),
            fields: written.fields.iter().zip(&types).map(field).collect(),
            is_infix: written.is_infix || is_operator && written.fields[0].label.is_none(),
            ..Constructor::of(plain.data, &plain.universals)
        };
        (
            constructor,
            result.map(|(result, _)| Type::forall(variables, context, Type::functions(types, result))),
        )
    }
}
