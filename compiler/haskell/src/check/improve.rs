//! Functional dependencies, which find types from constraints that are not solved yet.
//! Each method gives false after a fault.

use super::Checker;
use super::equalities::equality_level;
use super::matching::{Fit, Rigidity};
use super::solve::{Wanted, in_scope};
use crate::builtin;
use crate::interface::Instance;
use crate::term::Evidence;
use crate::types::{Predicate, Type};
use lhc_core::source::Span;

impl Checker<'_> {
    /// What cannot be unified yet is passed over, since the constraint will be looked at again.
    fn determine(&mut self, expected: &Type, found: &Type, span: Span) -> bool {
        match self.metas.unify(expected, found) {
            Err(mismatch) if !self.metas.rules.is_unsettled() => {
                self.faults.push(self.mismatch("type", expected, found, mismatch, span));
                false
            }
            _ => true,
        }
    }

    /// Applies the dependencies between two constraints of one class.
    pub(super) fn improve(&mut self, wanted: &Predicate, other: &Predicate, span: Span) -> bool {
        let (ours, theirs) = (&wanted.arguments, &other.arguments);
        ours.len() < 2
            || self.type_info(other.class).class().dependencies.iter().all(|(from, to)| {
                !from.iter().all(|&at| self.metas.compare(&ours[at], &theirs[at], false))
                    || to.iter().all(|&at| self.determine(&theirs[at], &ours[at], span))
            })
    }

    /// `predicate` is that of `wanted`, or a superclass of it.
    pub(super) fn improve_by_instance(
        &mut self,
        wanted: &Wanted,
        predicate: &Predicate,
        instance: &Instance,
    ) -> bool {
        let (ours, theirs) = (&predicate.arguments, &instance.head.arguments);
        ours.len() < 2
            || self.type_info(instance.head.class).class().dependencies.iter().all(|(from, to)| {
                let pair = |&at: &usize| (&theirs[at], &ours[at]);
                let mut found = Vec::new();
                if self.metas.fit_all(from.iter().map(pair), Rigidity::Distinct, &mut found) != Fit::Now
                    || self.metas.fit_all(to.iter().map(pair), Rigidity::Distinct, &mut found.clone())
                        == Fit::Now
                {
                    return true;
                }
                self.complete(&mut found, &instance.variables, wanted.level);
                to.iter().all(|&at| self.determine(&theirs[at].substitute(&found), &ours[at], wanted.span))
            })
    }

    /// A class inherits the dependencies and the equalities of its superclasses.
    pub(super) fn improve_by_superclasses(&mut self, wanted: &Wanted) -> bool {
        if wanted.predicate.arguments.len() < 2 || self.metas.unsolved(&wanted.predicate.arguments).is_empty()
        {
            return true;
        }
        let mut implied = Vec::new();
        self.add_given(wanted.predicate.clone(), Evidence::Trivial, &mut implied);
        implied.iter().skip(1).filter(|implied| implied.0.arguments.len() > 1).all(|(superclass, _)| {
            if superclass.class == builtin::equality() {
                return self.determine(&superclass.arguments[0], &superclass.arguments[1], wanted.span);
            }
            let mut givens = in_scope(&wanted.givens).filter(|given| given.0.class == superclass.class);
            givens.all(|given| self.improve(superclass, &given.0, wanted.span))
                && (self.candidates(superclass).into_iter())
                    .all(|name| self.improve_by_instance(wanted, superclass, &self.world.instance(name)))
        })
    }

    pub(super) fn improve_each_other(&mut self, stuck: &[Wanted]) {
        let mut distinct: Vec<&Predicate> = Vec::new();
        let level = equality_level(&self.givens);
        for wanted in stuck.iter().filter(|wanted| {
            let Predicate { class, arguments } = &wanted.predicate;
            arguments.len() > 1 && *class != builtin::equality() && equality_level(&wanted.givens) == level
        }) {
            for other in distinct.iter().filter(|other| other.class == wanted.predicate.class) {
                self.improve(&wanted.predicate, other, wanted.span);
            }
            if !distinct.iter().any(|other| self.metas.compare_predicates(other, &wanted.predicate, false)) {
                distinct.push(&wanted.predicate);
            }
        }
    }
}
