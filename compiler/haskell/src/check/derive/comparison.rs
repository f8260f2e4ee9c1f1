//! Derived `Eq` and `Ord`. Different constructors, and those without fields, compare by tag.

use super::{Derived, Deriver, is_enumeration};
use crate::check::foreign::tag_of;
use crate::term::*;
use crate::types::Type;
use lhc_haskell_syntax::{Symbol, symbol};

/// GHC derives `<` itself, and not from `compare`, for a type of up to this many constructors.
/// The two differ on a NaN.
const MAX_DIRECT: usize = 6;

impl Deriver<'_, '_> {
    /// A clause for each constructor with fields, against itself, that compares the last fields with
    /// `last` and lets `step` put the others first; then one that leaves all other pairs to `by_tags`.
    fn pairwise(
        &mut self,
        last: Symbol,
        step: impl Fn(&mut Self, &Type, [Term; 2], Term) -> Term,
        by_tags: impl FnOnce(&mut Self, Binder, Binder) -> Term,
    ) -> Term {
        let mut clauses = self.clauses(|deriver, index| {
            deriver.constructors[index].1.fields.first()?;
            let (left, right) = (deriver.open(index), deriver.open(index));
            let mut body = None;
            for ((ours, ty), (theirs, other)) in left.fields.iter().zip(&right.fields).rev() {
                // They differ if the constructor hides the type.
                deriver.checker.expect(ty, other, deriver.span);
                body = Some(match body {
                    None => deriver.call(last, ty, [ours.term(), theirs.term()]),
                    Some(rest) => step(deriver, ty, [ours.term(), theirs.term()], rest),
                });
            }
            Some(Clause::new(vec![left.pattern, right.pattern], body?))
        });
        let (left, right) = (self.variable(), self.variable());
        clauses.push(Clause::new(vec![left.pattern(), right.pattern()], by_tags(self, left, right)));
        Term::function(2, clauses)
    }

    fn compare_tags(&mut self, primitive: Symbol, left: Binder, right: Binder) -> Term {
        self.test(primitive, tag_of(left.term()), tag_of(right.term()))
    }

    pub(super) fn eq(&mut self) -> Derived {
        let both = |deriver: &mut Self, ty: &Type, fields, rest| {
            Term::choose(deriver.call(symbol!("=="), ty, fields), rest, deriver.constant(symbol!("False")))
        };
        let by_tags = |deriver: &mut Self, left, right| match deriver.constructors.len() {
            0 => deriver.constant(symbol!("True")),
            _ => deriver.compare_tags(symbol!("eq#"), left, right),
        };
        vec![(symbol!("=="), self.pairwise(symbol!("=="), both, by_tags))]
    }

    pub(super) fn ord(&mut self) -> Derived {
        let lexicographic = |deriver: &mut Self, ty: &Type, fields, rest| {
            let first = deriver.call(symbol!("compare"), ty, fields);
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
        } else if (1..=MAX_DIRECT).contains(&self.constructors.len()) {
            methods.extend(self.direct_comparisons());
        }
        methods
    }

    /// `<` from the last field's own `<`, and the other three from that.
    fn direct_comparisons(&mut self) -> Derived {
        let step = |deriver: &mut Self, ty: &Type, fields, rest| {
            let first = deriver.call(symbol!("compare"), ty, fields);
            let outcomes = [
                ("LT", deriver.constant(symbol!("True"))),
                ("EQ", rest),
                ("GT", deriver.constant(symbol!("False"))),
            ];
            let clause = |(name, body)| {
                Clause::new(
                    vec![Pattern::constructor(deriver.wired_constructor(Symbol::new(name)), [])],
                    body,
                )
            };
            Term::Case(vec![first.into()], Match::total(outcomes.map(clause).into()))
        };
        let by_tags = |deriver: &mut Self, left, right| deriver.compare_tags(symbol!("lt#"), left, right);
        let mut methods = vec![(symbol!("<"), self.pairwise(symbol!("<"), step, by_tags))];
        let subject = self.subject();
        for (method, flipped, negated) in [(">", true, false), ("<=", true, true), (">=", false, true)] {
            let (left, right) = (self.variable(), self.variable());
            let operands = if flipped { [right, left] } else { [left, right] };
            let mut body = self.call(symbol!("<"), &subject, operands.map(Binder::term));
            if negated {
                body = Term::choose(body, self.constant(symbol!("False")), self.constant(symbol!("True")));
            }
            methods.push((Symbol::new(method), Term::lambda(vec![left.pattern(), right.pattern()], body)));
        }
        methods
    }
}
