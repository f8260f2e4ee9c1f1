//! The constraints that no instance declaration solves: `Typeable`, `Coercible`, and those that
//! start with a variable or a family.

use super::Checker;
use super::solve::{Mode, Wanted, in_scope};
use crate::builtin;
use crate::interface::{Namespace, TypeBody};
use crate::term::Evidence;
use crate::types::{Predicate, Shape, Type};
use lhc_haskell_syntax::{Name, symbol};

impl Checker<'_> {
    /// The class constraint that a variable or family stands for, if that is known by now.
    pub(super) fn unfold(&self, predicate: Predicate) -> Predicate {
        if predicate.class != builtin::holds() {
            return predicate;
        }
        let (head, mut arguments) = self.metas.normalise(&predicate.arguments[0]).spine();
        let Some(class) = head.head() else { return predicate };
        if builtin::tuple_size(class).is_none_or(|size| size == 0) {
            return Predicate { class, arguments };
        }
        let Some(class) = self.world.wired(Namespace::Type, symbol!("BothHold")).next() else {
            return predicate;
        };
        if arguments.len() > 2 {
            let rest = arguments.split_off(1);
            arguments.push(Type::tuple(rest));
        }
        Predicate { class, arguments }
    }

    pub(super) fn reduce_typeable(
        &mut self,
        wanted: Wanted,
        mode: Mode,
        pending: &mut Vec<Wanted>,
    ) -> Option<Wanted> {
        let ty = self.metas.resolve(&wanted.predicate.arguments[0]);
        match (ty.shape(), ty.split()) {
            (Shape::Con(name), _) => self.solved(&wanted, Evidence::TypeConstructor(*name)),
            (_, Some((function, argument))) => {
                let halves = [function, argument].map(|half| Predicate::new(wanted.predicate.class, half));
                let halves = self.subgoals(&wanted, halves.into(), pending);
                self.solved(&wanted, Evidence::TypeApplication(halves))
            }
            _ => self.without_instance(wanted, mode),
        }
    }

    /// What must hold of two arguments in one position of a type for a coercion between the wholes.
    fn role(&self, ty: Name, position: usize, coercible: Name) -> Option<Name> {
        let info = self.type_info(ty);
        let (TypeBody::Data(constructors), Some(&param)) = (&info.body, info.params.get(position)) else {
            return Some(if matches!(info.body, TypeBody::Primitive) {
                coercible
            } else {
                builtin::equality()
            });
        };
        let mut role = None;
        for constructor in constructors.iter().filter_map(|&name| self.world.constructor(name)) {
            if constructor.equalities.iter().any(|(name, ty)| *name == param || ty.mentions(param))
                || constructor.context.iter().any(|predicate| predicate.as_type().mentions(param))
            {
                return Some(builtin::equality());
            }
            for field in constructor.fields.iter().filter(|field| field.ty.mentions(param)) {
                let is_index = |shape: &Shape| matches!(shape, Shape::Family(_, parts) if parts.iter().any(|part| part.mentions(param)));
                if field.ty.any(&mut |shape| is_index(shape)) {
                    return Some(builtin::equality());
                }
                role = Some(coercible);
            }
        }
        role
    }

    /// Newtypes are erased, so a coercion is only a check.
    pub(super) fn reduce_coercible(
        &mut self,
        wanted: Wanted,
        mode: Mode,
        pending: &mut Vec<Wanted>,
    ) -> Option<Wanted> {
        let Predicate { class, arguments } = wanted.predicate.map(|ty| self.metas.normalise(ty));
        let (left, right) = (&arguments[0], &arguments[1]);
        let pair = |class, left: &Type, right: &Type| Predicate {
            class,
            arguments: vec![left.clone(), right.clone()],
        };
        let is_given_reversed = in_scope(&wanted.givens)
            .any(|given| self.metas.compare_predicates(&given.0, &pair(class, right, left), false));
        let ((left_head, ours), (right_head, theirs)) = (left.spine(), right.spine());
        let is_meta = |ty: &Type| matches!(ty.shape(), Shape::Meta(_));
        let goals = if is_given_reversed || self.metas.compare(left, right, false) {
            Vec::new()
        } else if is_meta(&left_head) || is_meta(&right_head) {
            if mode != Mode::Final {
                return Some(wanted);
            }
            vec![pair(builtin::equality(), left, right)]
        } else if let Some(inner) = self.wrapped(left) {
            vec![pair(class, &inner, right)]
        } else if let Some(inner) = self.wrapped(right) {
            vec![pair(class, left, &inner)]
        } else if ours.len() == theirs.len() && self.metas.compare(&left_head, &right_head, false) {
            let role = |position| {
                left_head.head().map_or(Some(builtin::equality()), |name| self.role(name, position, class))
            };
            (0..ours.len()).filter_map(|at| Some(pair(role(at)?, &ours[at], &theirs[at]))).collect()
        } else {
            return self.without_instance(wanted, mode);
        };
        self.subgoals(&wanted, goals, pending);
        self.solved(&wanted, Evidence::Trivial)
    }
}
