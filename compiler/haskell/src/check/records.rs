//! Building and updating records.

use super::solve::Reason;
use super::{Checker, faulty, global};
use crate::interface::{Constructor, Sort};
use crate::scope::{near_misses, with_hint};
use crate::term::*;
use crate::types::{Type, substitution};
use lhc_core::diagnostic::Diagnostic;
use lhc_core::source::Span;
use lhc_haskell_syntax::ast::{Expr, Fields, Ident};
use lhc_haskell_syntax::{Name, Symbol, symbol};
use std::rc::Rc;

impl Checker<'_> {
    /// The values between braces, each with the position of its field.
    pub(super) fn field_positions<'r, T>(
        &mut self,
        name: &Ident,
        constructor: &Constructor,
        record: &'r Fields<T>,
    ) -> Vec<(usize, &'r T)> {
        let position = |(label, value): &'r (Ident, Option<T>)| {
            let position = constructor.field_index(label.text);
            if position.is_none() {
                let hint = near_misses(
                    label.text.as_str(),
                    constructor.fields.iter().filter_map(|field| field.label).map(Symbol::as_str),
                );
                self.faults.push(with_hint(
                    Diagnostic::new(label.span, format!("the constructor `{name}` has no field `{label}`")),
                    hint,
                ));
            }
            position.zip(value.as_ref())
        };
        record.fields.iter().filter_map(position).collect()
    }

    pub(super) fn construct(
        &mut self,
        name: &Ident,
        record: &Fields<Expr>,
        expected: &Type,
        span: Span,
    ) -> Term {
        let Some((constructor, value)) =
            self.constructor(name).and_then(|found| Some((found, self.world.value(global(name))?)))
        else {
            self.fault(name.span, format!("`{name}` is not a constructor"));
            return faulty();
        };
        let (function, mut ty) = self.instantiate(
            Term::Constructor(global(name), name.span),
            &value.ty,
            Reason::Use(name.text),
            span,
        );
        let mut types = Vec::new();
        while let Some((param, rest)) =
            (types.len() < constructor.fields.len()).then(|| self.as_function(&ty, span)).flatten()
        {
            types.push(param);
            ty = rest;
        }
        self.expect(expected, &ty, span);
        let mut values = vec![None; constructor.fields.len()];
        for (position, value) in self.field_positions(name, &constructor, record) {
            values[position] = Some(value);
        }
        let mut arguments = Vec::new();
        for ((value, ty), field) in values.into_iter().zip(&types).zip(&constructor.fields) {
            if value.is_none() && (field.strict || self.current_rep(ty) != Rep::Lifted) {
                let label = field.label.map_or(String::new(), |label| format!(" `{label}`"));
                self.fault(span, format!("the strict field{label} of `{name}` needs a value"));
            }
            let missing = Term::Fail(Failure { cause: Cause::MissingField(field.label), span });
            arguments.push(value.map_or(missing.into(), |value| self.argument(value, ty)));
        }
        Term::Apply(Box::new(function), arguments, span)
    }

    /// The constructors that have all the fields of an update.
    fn updatable(&mut self, record: &Fields<Expr>, span: Span) -> Vec<(Name, Rc<Constructor>)> {
        let mut candidates = Vec::new();
        for (index, (label, _)) in record.fields.iter().enumerate() {
            let Some(&Sort::Field { data }) =
                self.world.value(global(label)).as_ref().map(|value| &value.sort)
            else {
                self.fault(label.span, format!("`{label}` is not a field of a record"));
                return Vec::new();
            };
            if index == 0 {
                let info = self.type_info(data);
                candidates.extend(
                    info.constructors()
                        .iter()
                        .filter_map(|&name| Some((name, self.world.constructor(name)?))),
                );
            }
            candidates.retain(|(_, constructor)| {
                constructor.data == data && constructor.field_index(label.text).is_some()
            });
        }
        if candidates.is_empty() {
            self.fault(span, "no constructor has all of these fields");
        }
        candidates
    }

    pub(super) fn update(
        &mut self,
        subject: &Expr,
        record: &Fields<Expr>,
        expected: &Type,
        span: Span,
    ) -> Term {
        let constructors = self.updatable(record, span);
        let Some((_, first)) = constructors.first() else { return faulty() };
        let updated =
            |label: Option<Symbol>| record.fields.iter().position(|field| Some(field.0.text) == label);
        // A parameter of the type may change unless something that is kept mentions it.
        let is_kept = |variable: Symbol| {
            constructors.iter().any(|(_, constructor)| {
                let fields = constructor
                    .fields
                    .iter()
                    .filter(|field| updated(field.label).is_none())
                    .map(|field| &field.ty);
                fields
                    .chain(constructor.context.iter().flat_map(|predicate| &predicate.arguments))
                    .any(|ty| ty.mentions(variable))
            })
        };
        let variables = first.result_variables();
        let result = |types: &[Type]| first.result().substitute(&substitution(&variables, types));
        let before = self.fresh_types(variables.len());
        let after = variables
            .iter()
            .zip(&before)
            .map(|(&variable, ty)| if is_kept(variable) { ty.clone() } else { self.fresh() });
        let after: Vec<Type> = after.collect();
        self.expect(expected, &result(&after), span);
        let subject = self.check(subject, &result(&before));

        let (mut groups, mut values) = (Vec::new(), Vec::new());
        for (label, value) in &record.fields {
            let (Some(position), Some(value)) = (first.field_index(label.text), value) else {
                return faulty();
            };
            let ty = &first.fields[position].ty;
            if first.hides(ty) {
                self.fault(
                    label.span,
                    format!("the field `{label}` has a hidden type, so it cannot be updated"),
                );
                return faulty();
            }
            let binder = self.fresh_binder(label.text, value.span);
            groups.push(Group::Single(Binding::new(
                binder,
                self.argument(value, &ty.substitute(&substitution(&variables, &after))),
            )));
            values.push(binder);
        }
        let clause = |(name, constructor): &(Name, Rc<Constructor>)| {
            let dictionaries: Vec<_> = constructor.context.iter().map(|_| self.fresh_local()).collect();
            let (mut fields, mut arguments) = (Vec::new(), Vec::new());
            for (position, field) in (0..).zip(&constructor.fields) {
                let binder = updated(field.label).map(|index| values[index]).unwrap_or_else(|| {
                    let kept = self.fresh_binder(field.label.unwrap_or(symbol!("$field")), span);
                    fields.push((position, kept.pattern()));
                    kept
                });
                arguments.push(Argument { rep: self.current_rep(&field.ty), term: binder.term() });
            }
            let function = Term::Constructor(*name, span)
                .instantiate(dictionaries.iter().copied().map(Evidence::Param).collect());
            Clause::new(
                vec![Pattern::Constructor { name: *name, dictionaries, fields }],
                Term::Apply(Box::new(function), arguments, span),
            )
        };
        Term::Case(
            vec![subject.into()],
            Match::new(constructors.iter().map(clause).collect(), Cause::Update, span),
        )
        .with(groups)
    }
}
