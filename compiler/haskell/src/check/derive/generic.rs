//! Derived `Generic`: a type as a balanced sum of balanced products, with its names as types.

use super::{Derived, Deriver};
use crate::builtin::{promoted, string_type};
use crate::check::Checker;
use crate::interface::{Constructor, Namespace};
use crate::term::*;
use crate::types::{Predicate, Type, substitution};
use lhc_core::source::Span;
use lhc_haskell_syntax::ast::{Associativity, Fixity};
use lhc_haskell_syntax::{Name, Symbol, symbol};

fn generic(text: &str) -> Name {
    Name { module: symbol!("Lhc.Generics"), text: Symbol::new(text) }
}

fn applied(text: &str, arguments: impl IntoIterator<Item = Type>) -> Type {
    Type::con(generic(text)).apply(arguments)
}

/// Joins items in a tree whose left halves are never the larger.
fn balanced<T>(mut items: Vec<T>, join: &impl Fn(T, T) -> T) -> Option<T> {
    if items.len() < 2 {
        return items.pop();
    }
    let right = items.split_off(items.len() / 2);
    Some(join(balanced(items, join)?, balanced(right, join)?))
}

/// The injections that lead to one of `count` alternatives, innermost first.
fn path(index: usize, count: usize) -> Vec<Name> {
    let half = count / 2;
    match count {
        0 | 1 => Vec::new(),
        _ if index < half => [path(index, half), vec![generic("L1")]].concat(),
        _ => [path(index - half, count - half), vec![generic("R1")]].concat(),
    }
}

impl Checker<'_> {
    fn promoted_wired(&mut self, text: &str, span: Span) -> Type {
        let name = self.wired(Namespace::Value, Symbol::new(text), span);
        Type::con(Name { text: promoted(name.text), ..name })
    }

    fn promoted_bool(&mut self, value: bool, span: Span) -> Type {
        self.promoted_wired(if value { "True" } else { "False" }, span)
    }

    /// Declares `Rep` for the type of a derived instance.
    pub(in crate::check) fn generic_representation(&mut self, head: &Predicate, span: Span) {
        let Some((data, arguments)) = self.data_of(&head.arguments[0]) else { return };
        let constructors = self.constructors_of(data);
        let alternatives = (constructors.iter())
            .map(|(name, constructor)| self.generic_alternative(*name, constructor, &arguments, span))
            .collect();
        let sum = balanced(alternatives, &|left, right| applied(":+:", [left, right]));
        let name = head.arguments[0].head().unwrap_or(data);
        let package = if self.world.is_library(data.module) { "base" } else { "main" };
        let names =
            [name.text.as_str(), name.module.as_str().trim_end_matches('\''), package].map(string_type);
        let is_newtype =
            self.promoted_bool(constructors.iter().any(|constructor| constructor.1.is_newtype), span);
        let meta = applied("'MetaData", names.into_iter().chain([is_newtype]));
        let result = applied("M1", [applied("D", []), meta, sum.unwrap_or_else(|| applied("V1", []))]);
        self.add_equation(generic("Rep"), head.arguments.clone(), result, span);
    }

    fn generic_alternative(
        &mut self,
        name: Name,
        constructor: &Constructor,
        arguments: &[Type],
        span: Span,
    ) -> Type {
        let mut fields = Vec::new();
        for field in &constructor.fields {
            if self.current_rep(&field.ty) != Rep::Lifted {
                self.fault(span, format!("cannot derive `Generic`: `{name}` has an unboxed field"));
            }
            let label = match field.label {
                Some(label) => self.promoted_wired("Just", span).apply([string_type(label.as_str())]),
                None => self.promoted_wired("Nothing", span),
            };
            let strictness = if field.strict {
                ["'SourceStrict", "'DecidedStrict"]
            } else {
                ["'NoSourceStrictness", "'DecidedLazy"]
            };
            let marks = ["'NoSourceUnpackedness"].into_iter().chain(strictness).map(|mark| applied(mark, []));
            let ty = field.ty.substitute(&substitution(&constructor.universals, arguments));
            let meta = applied("'MetaSel", [label].into_iter().chain(marks));
            fields.push(applied("M1", [applied("S", []), meta, applied("K1", [applied("R", []), ty])]));
        }
        let mut fixity = applied("'PrefixI", []);
        // GHC describes `:` as if it had no fixity declaration.
        let is_cons = name == crate::builtin::cons();
        if constructor.is_infix || is_cons {
            let declared = if is_cons { Fixity::default() } else { self.world.fixity(name) };
            let associativity = match declared.associativity {
                Associativity::Left => "'LeftAssociative",
                Associativity::Right => "'RightAssociative",
                Associativity::None => "'NotAssociative",
            };
            let precedence = Type::con(crate::builtin::named(Symbol::new(&declared.precedence.to_string())));
            fixity = applied("'InfixI", [applied(associativity, []), precedence]);
        }
        let is_record =
            self.promoted_bool(constructor.fields.iter().any(|field| field.label.is_some()), span);
        let meta = applied("'MetaCons", [string_type(name.text.as_str()), fixity, is_record]);
        let product = balanced(fields, &|left, right| applied(":*:", [left, right]));
        applied("M1", [applied("C", []), meta, product.unwrap_or_else(|| applied("U1", []))])
    }
}

impl Deriver<'_, '_> {
    /// `M1` and `K1` are newtypes, so the terms leave them out.
    pub(super) fn generic(&mut self) -> Derived {
        let (span, count) = (self.span, self.constructors.len());
        let (unit, pair) = (generic("U1"), generic(":*:"));
        let from = self.clauses(|deriver, index| {
            let opened = deriver.open(index);
            let fields = opened.fields.iter().map(|field| field.0.term()).collect();
            let product =
                balanced(fields, &|left, right| Term::Constructor(pair, span).apply([left, right], span));
            let inject = |inner, side| Term::Constructor(side, span).apply([inner], span);
            let body =
                path(index, count).into_iter().fold(product.unwrap_or(Term::Constructor(unit, span)), inject);
            Some(Clause::new(vec![opened.pattern], body))
        });
        let to = self.clauses(|deriver, index| {
            let fields = deriver.open(index).fields;
            let parts = fields.iter().map(|field| field.0.pattern()).collect();
            let product = balanced(parts, &|left, right| Pattern::constructor(pair, [left, right]));
            let inject = |inner, side| Pattern::constructor(side, [inner]);
            let pattern = path(index, count)
                .into_iter()
                .fold(product.unwrap_or(Pattern::constructor(unit, [])), inject);
            Some(Clause::new(vec![pattern], deriver.build(index, fields.iter().map(|field| field.0.term()))))
        });
        vec![(symbol!("from"), self.function(1, from)), (symbol!("to"), self.function(1, to))]
    }
}
