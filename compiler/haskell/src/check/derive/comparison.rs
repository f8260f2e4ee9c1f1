//! Derived `Eq` and `Ord`. Different constructors, and those without fields, compare by tag.

use super::{Derived, Deriver, is_enumeration};
use crate::check::foreign::tag_of;
use crate::term::*;
use lhc_haskell_syntax::{Symbol, symbol};

impl Deriver<'_, '_> {
    /// A clause for each constructor with fields, against itself, that compares the fields with
    /// `method` and joins the results; then one that leaves all other pairs to `by_tags`.
    fn pairwise(
        &mut self,
        method: Symbol,
        join: impl Fn(&mut Self, Term, Term) -> Term,
        by_tags: impl FnOnce(&mut Self, Binder, Binder) -> Term,
    ) -> Term {
        let mut clauses = Vec::new();
        for index in 0..self.constructors.len() {
            if self.constructors[index].1.fields.is_empty() {
                continue;
            }
            let (left, right) = (self.open(index), self.open(index));
            let pairs = left.fields.iter().zip(&right.fields);
            let results: Vec<Term> = pairs
                .map(|(left, right)| self.call(method, &left.1, [left.0.term(), right.0.term()]))
                .collect();
            let body = results.into_iter().rev().reduce(|rest, first| join(self, first, rest));
            clauses.extend(body.map(|body| Clause::new(vec![left.pattern, right.pattern], body)));
        }
        let (left, right) = (self.variable(), self.variable());
        clauses.push(Clause::new(vec![left.pattern(), right.pattern()], by_tags(self, left, right)));
        Term::function(2, clauses)
    }

    fn compare_tags(&mut self, primitive: Symbol, left: Binder, right: Binder) -> Term {
        self.test(primitive, tag_of(left.term()), tag_of(right.term()))
    }

    pub(super) fn eq(&mut self) -> Derived {
        let both =
            |deriver: &mut Self, first, rest| Term::choose(first, rest, deriver.constant(symbol!("False")));
        let by_tags = |deriver: &mut Self, left, right| match deriver.constructors.len() {
            0 => deriver.constant(symbol!("True")),
            _ => deriver.compare_tags(symbol!("eq#"), left, right),
        };
        vec![(symbol!("=="), self.pairwise(symbol!("=="), both, by_tags))]
    }

    pub(super) fn ord(&mut self) -> Derived {
        let lexicographic = |deriver: &mut Self, first: Term, rest| {
            let (equal, other) =
                (Pattern::constructor(deriver.wired_constructor(symbol!("EQ")), []), deriver.variable());
            let clauses =
                vec![Clause::new(vec![equal], rest), Clause::new(vec![other.pattern()], other.term())];
            Term::Case(vec![first.into()], Match::total(clauses))
        };
        let by_tags = |deriver: &mut Self, left, right| {
            let [less, equal, greater] =
                [symbol!("LT"), symbol!("EQ"), symbol!("GT")].map(|name| deriver.constant(name));
            if deriver.constructors.is_empty() {
                return equal;
            }
            let not_less = Term::choose(deriver.compare_tags(symbol!("eq#"), left, right), equal, greater);
            Term::choose(deriver.compare_tags(symbol!("lt#"), left, right), less, not_less)
        };
        let mut methods =
            vec![(symbol!("compare"), self.pairwise(symbol!("compare"), lexicographic, by_tags))];
        if is_enumeration(&self.constructors) {
            for (method, primitive, flipped) in
                [("<", "lt#", false), ("<=", "le#", false), (">", "lt#", true), (">=", "le#", true)]
            {
                let (left, right) = (self.variable(), self.variable());
                let (first, second) = if flipped { (right, left) } else { (left, right) };
                let body = self.compare_tags(Symbol::new(primitive), first, second);
                methods
                    .push((Symbol::new(method), Term::lambda(vec![left.pattern(), right.pattern()], body)));
            }
        }
        methods
    }
}
