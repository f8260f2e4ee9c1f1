//! Derived `Enum`, `Bounded` and `Ix`.

use super::{Derived, Deriver, is_enumeration};
use crate::builtin;
use crate::check::foreign::{tag_of, word, word_operation};
use crate::term::*;
use crate::types::Type;
use lhc_haskell_syntax::{Symbol, symbol};

fn tag(variable: Binder) -> Argument {
    tag_of(variable.term())
}

fn pair(first: Pattern, second: Pattern) -> Pattern {
    Pattern::constructor(builtin::tuple(2), [first, second])
}

impl Deriver<'_, '_> {
    fn with_tag(&self, tag: Argument) -> Term {
        Term::FromTag(self.data, Box::new(tag.term))
    }

    fn error(&self, message: &str) -> Term {
        Term::Library(symbol!("errorWithoutStackTrace")).apply([Term::string(message)], self.span)
    }

    /// `succ` or `pred`, which fails at the tag `end`.
    fn step(&mut self, method: &str, end: i64, by: i64) -> (Symbol, Term) {
        let from = self.variable();
        let which = if by > 0 { "last" } else { "first" };
        let error = self.error(&format!(
            "{method}{{{}}}: tried to take `{method}' of {which} tag in enumeration",
            self.data
        ));
        let next = self.with_tag(word_operation(symbol!("add#"), tag(from), word(by)));
        let body = Term::choose(self.test(symbol!("eq#"), tag(from), word(end)), error, next);
        (Symbol::new(method), Term::lambda(vec![from.pattern()], body))
    }

    pub(super) fn enumeration(&mut self) -> Derived {
        let (last, ty) = (self.constructors.len() - 1, self.subject());
        let (first, second) = (self.variable(), self.variable());
        let (int, raw) = self.int_pattern();
        let details = [Term::string(self.data.text.as_str()), self.int(raw()), self.int(word(last as i64))];
        let failure = Term::Library(symbol!("toEnumFailure")).apply(details, self.span);
        let to_enum = Term::choose(
            self.test(symbol!("leUnsigned#"), raw(), word(last as i64)),
            self.with_tag(raw()),
            failure,
        );
        let upwards = self.call(symbol!("enumFromTo"), &ty, [first.term(), self.build(last, [])]);
        let bound = Term::choose(
            self.test(symbol!("le#"), tag(first), tag(second)),
            self.build(last, []),
            self.build(0, []),
        );
        let in_steps = self.call(symbol!("enumFromThenTo"), &ty, [first.term(), second.term(), bound]);
        vec![
            self.step("succ", last as i64, 1),
            self.step("pred", 0, -1),
            (symbol!("toEnum"), Term::lambda(vec![int], to_enum)),
            (symbol!("fromEnum"), Term::lambda(vec![first.pattern()], self.int(tag(first)))),
            (symbol!("enumFrom"), Term::lambda(vec![first.pattern()], upwards)),
            (symbol!("enumFromThen"), Term::lambda(vec![first.pattern(), second.pattern()], in_steps)),
        ]
    }

    pub(super) fn bounded(&mut self) -> Derived {
        let last = self.constructors.len() - 1;
        let bound = |(method, index)| {
            let fields: Vec<Term> =
                self.open(index).fields.iter().map(|field| self.call(method, &field.1, [])).collect();
            (method, self.build(index, fields))
        };
        [(symbol!("minBound"), 0), (symbol!("maxBound"), last)].map(bound).into()
    }

    pub(super) fn ix(&mut self) -> Derived {
        if !is_enumeration(&self.constructors) {
            return self.product_ix();
        }
        let (low, high, at) = (self.variable(), self.variable(), self.variable());
        let within = |deriver: &mut Self, yes: Term, no: &dyn Fn(&mut Self) -> Term| {
            let below_high = Term::choose(deriver.test(symbol!("le#"), tag(at), tag(high)), yes, no(deriver));
            let body = Term::choose(deriver.test(symbol!("le#"), tag(low), tag(at)), below_high, no(deriver));
            Term::lambda(vec![pair(low.pattern(), high.pattern()), at.pattern()], body)
        };
        let offset = |deriver: &mut Self| deriver.int(word_operation(symbol!("sub#"), tag(at), tag(low)));
        let (yes, checked_offset) = (self.constant(symbol!("True")), offset(self));
        let int = self.checker.wired_type(symbol!("Int"), self.span);
        let bounds = Term::Constructor(builtin::tuple(2), self.span)
            .apply([self.int(tag(low)), self.int(tag(high))], self.span);
        let (element, raw) = self.int_pattern();
        let tags = Guard::Match(element, self.call(symbol!("range"), &int, [bounds]).into());
        let range = Term::Comprehension(Box::new(self.with_tag(raw())), vec![tags], self.span);
        vec![
            (symbol!("range"), Term::lambda(vec![pair(low.pattern(), high.pattern())], range)),
            (symbol!("inRange"), within(self, yes, &|deriver| deriver.constant(symbol!("False")))),
            (
                symbol!("index"),
                within(self, checked_offset, &|deriver| deriver.error("Error in array index")),
            ),
            (
                symbol!("unsafeIndex"),
                Term::lambda(vec![pair(low.pattern(), high.pattern()), at.pattern()], offset(self)),
            ),
        ]
    }

    /// Treats the fields as nested pairs, `(a, (b, c))`.
    fn product_ix(&mut self) -> Derived {
        let span = self.span;
        let nested = |fields: &[(Binder, Type)]| {
            let terms = fields.iter().rev().map(|field| field.0.term());
            terms
                .reduce(|rest, first| Term::Constructor(builtin::tuple(2), span).apply([first, rest], span))
                .unwrap_or_else(crate::check::faulty)
        };
        let mut methods = Vec::new();
        for method in ["range", "inRange", "index", "unsafeIndex"].map(Symbol::new) {
            if self.checker.type_info(self.class).class().method_index(method).is_none() {
                continue;
            }
            let [low, high, at] = [0; 3].map(|index| self.open(index));
            let Some(ty) = low
                .fields
                .iter()
                .rev()
                .map(|field| field.1.clone())
                .reduce(|rest, first| Type::tuple(vec![first, rest]))
            else {
                continue;
            };
            let bounds = Term::Constructor(builtin::tuple(2), span)
                .apply([nested(&low.fields), nested(&high.fields)], span);
            let mut patterns = vec![pair(low.pattern, high.pattern)];
            let body = if method == "range" {
                let element = at
                    .fields
                    .iter()
                    .rev()
                    .map(|field| field.0.pattern())
                    .reduce(|rest, first| pair(first, rest));
                let source = Guard::Match(
                    element.unwrap_or(Pattern::Wildcard),
                    self.call(method, &ty, [bounds]).into(),
                );
                Term::Comprehension(
                    Box::new(self.build(0, at.fields.iter().map(|field| field.0.term()))),
                    vec![source],
                    span,
                )
            } else {
                patterns.push(at.pattern);
                self.call(method, &ty, [bounds, nested(&at.fields)])
            };
            methods.push((method, Term::lambda(patterns, body)));
        }
        methods
    }
}
