//! What makes different types equal: the equations of type families, and the equalities that a
//! signature or a match on a GADT's constructor gives.
//!
//! Both are used as rewrite rules whenever a type is looked at. Under a given equality, a meta
//! variable from outside is untouchable, as in "OutsideIn(X)" by Vytiniotis, Peyton Jones, Schrijvers
//! and Sulzmann: what would solve it waits until the outside has had its say. Core is untyped, so an
//! equality needs no evidence.

use super::Checker;
use super::matching::{Fit, Rigidity};
use super::solve::{Givens, Mode, Wanted, in_scope};
use super::unify::Metas;
use crate::builtin;
use crate::interface::Equation;
use crate::types::{Shape, Type};
use lhc_haskell_syntax::{Name, Symbol};
use rustc_hash::FxHashMap;
use std::rc::Rc;

#[derive(Default)]
pub(super) struct Rules {
    pub equations: FxHashMap<Name, Vec<Equation>>,
    /// Variables and applications of families, each with what it is given to equal.
    given: Vec<(Type, Type)>,
    /// Meta variables from above this level are untouchable.
    level: u32,
    /// Those from this level down may be solved all the same, since nothing outside will.
    released_from: Option<u32>,
    /// Whether the given equalities hold meta variables, and so may yet say more.
    has_metas: bool,
}

impl Rules {
    pub fn may_rewrite(&self) -> bool {
        !self.given.is_empty() || !self.equations.is_empty()
    }

    pub fn is_unsettled(&self) -> bool {
        self.has_metas
    }
}

/// The built-in families of `GHC.TypeLits`, on literals.
fn compute(family: Name, arguments: &[Type]) -> Option<Type> {
    let ([left, right], "GHC.TypeLits") = (arguments, family.module.as_str()) else { return None };
    let [left, right] = [left, right].map(|argument| match argument.shape() {
        Shape::Con(name) if builtin::is_literal(name.text) => Some(name.text.as_str()),
        _ => None,
    });
    if family.text == "AppendSymbol" {
        let text = format!("{}{}", left?.strip_suffix('"')?, right?.strip_prefix('"')?);
        return Some(Type::con(builtin::named(Symbol::new(&text))));
    }
    let (left, right): (u128, u128) = (left?.parse().ok()?, right?.parse().ok()?);
    let value = match family.text.as_str() {
        "+" => left.checked_add(right),
        "-" => left.checked_sub(right),
        "*" => left.checked_mul(right),
        "^" => left.checked_pow(right.try_into().ok()?),
        "Div" => left.checked_div(right),
        "Mod" => left.checked_rem(right),
        "Rank" => Some(u128::from(left >= right) + u128::from(left > right)),
        _ => None,
    };
    Some(Type::con(builtin::named(Symbol::new(&value?.to_string()))))
}

impl Metas {
    pub fn is_touchable(&self, meta: u32) -> bool {
        self.level(meta) >= self.rules.level.min(self.rules.released_from.unwrap_or(u32::MAX))
    }

    /// One step at the top of a type that is neither a synonym nor a solved meta variable.
    pub fn rewrite(&self, ty: &Type) -> Option<Type> {
        let is_same = |other: &Type| match (ty.shape(), other.shape()) {
            (Shape::Rigid(ours), Shape::Rigid(theirs)) => ours.id == theirs.id,
            (Shape::Meta(ours), Shape::Meta(theirs)) => ours == theirs,
            _ => false,
        };
        match ty.shape() {
            Shape::Family(family, arguments) => self.reduce(*family, &self.normalise_all(arguments)),
            _ => self.rules.given.iter().find(|rule| is_same(&rule.0)).map(|rule| rule.1.clone()),
        }
    }

    /// One step for a family, whose arguments are in normal form.
    fn reduce(&self, family: Name, arguments: &[Type]) -> Option<Type> {
        let mut possible = Vec::new();
        for (index, equation) in self.rules.equations.get(&family).into_iter().flatten().enumerate() {
            let mut found = Vec::new();
            match self.fit_all(equation.patterns.iter().zip(arguments), Rigidity::Unknown, &mut found) {
                Fit::Now if !possible.iter().any(|earlier| equation.yields_to.contains(earlier)) => {
                    return Some(equation.result.substitute(&found));
                }
                Fit::Now | Fit::Perhaps => possible.push(index),
                Fit::Never => {}
            }
        }
        let is_same = |other: &Type| match other.shape() {
            Shape::Family(name, theirs) if *name == family => {
                arguments.iter().zip(theirs).all(|(ours, theirs)| self.compare(ours, theirs, false))
            }
            _ => false,
        };
        let given = || self.rules.given.iter().find(|rule| is_same(&rule.0)).map(|rule| rule.1.clone());
        compute(family, arguments).or_else(given)
    }

    fn normalise_all(&self, types: &[Type]) -> Vec<Type> {
        types.iter().map(|ty| self.normalise(ty)).collect()
    }

    /// Rewrites every part of a type as far as it goes.
    pub fn normalise(&self, ty: &Type) -> Type {
        let mut ty = self.follow(ty);
        loop {
            let next = match ty.shape() {
                Shape::Alias(_, meaning) if meaning.has_family() => meaning.clone(),
                Shape::Family(family, arguments) => {
                    let arguments = self.normalise_all(arguments);
                    let Some(next) = self.reduce(*family, &arguments) else {
                        return Shape::Family(*family, arguments).into();
                    };
                    next
                }
                _ => match self.rewrite(&ty) {
                    Some(next) => next,
                    None => return ty.map(&mut |part| self.normalise(part)),
                },
            };
            ty = self.follow(&next);
        }
    }

    /// Turns a given equality into rules. One that cannot hold, in a branch that is never taken, gives none.
    fn assume_equal(&mut self, left: &Type, right: &Type) {
        let (left, right) = (self.normalise(left), self.normalise(right));
        let (left, right) = (left.unaliased(), right.unaliased());
        // The side that ranks higher is rewritten.
        let rank = |ty: &Type| match ty.shape() {
            Shape::Family(..) => Some(u64::MAX),
            Shape::Rigid(rigid) => Some(1 + u64::from(rigid.level)),
            Shape::Meta(_) => Some(0),
            _ => None,
        };
        let occurs = |part: &Type, whole: &Type| {
            let mut is_found = false;
            self.visit_parts(whole, &mut |other| is_found |= self.compare(part, other, false));
            is_found
        };
        let (first, second) = if rank(left) >= rank(right) { (left, right) } else { (right, left) };
        let rule = [(first, second), (second, first)]
            .into_iter()
            .find(|(from, to)| rank(from).is_some() && !occurs(from, to));
        if let Some((from, to)) = rule {
            self.rules.given.push((from.clone(), to.clone()));
        } else if let Some((left, right)) = left.split().zip(right.split()) {
            self.assume_equal(&left.0, &right.0);
            self.assume_equal(&left.1, &right.1);
        }
    }

    fn visit_parts(&self, ty: &Type, visit: &mut impl FnMut(&Type)) {
        visit(ty);
        ty.map(&mut |part| {
            self.visit_parts(part, visit);
            part.clone()
        });
    }
}

/// The level of the innermost scope that gives an equality, or 0.
pub(super) fn equality_level(givens: &Givens) -> u32 {
    givens.as_ref().map_or(0, |scope| scope.equality_level)
}

impl Checker<'_> {
    pub(super) fn set_givens(&mut self, givens: Givens) {
        let is_same = givens.as_ref().map(Rc::as_ptr) == self.givens.as_ref().map(Rc::as_ptr);
        self.givens = givens;
        if !is_same {
            self.read_equalities();
        }
    }

    /// Notes for the optimiser if the scope just entered, inside a definition, gives an equality.
    pub(super) fn note_refinement(&mut self) {
        let is_coercion =
            || in_scope(&self.givens).any(|given| self.world.is_wired(given.0.class, "Coercible"));
        if equality_level(&self.givens) == self.level || is_coercion() {
            self.world.module_mut(self.unit.id).refines_types = true;
        }
    }

    /// Makes rules of the equalities in scope, with all that is now known of their meta variables.
    pub(super) fn read_equalities(&mut self) {
        let rules = &mut self.metas.rules;
        rules.given.clear();
        (rules.level, rules.has_metas) = (equality_level(&self.givens), false);
        if rules.level == 0 {
            return;
        }
        let mut equalities: Vec<_> = (in_scope(&self.givens)
            .filter(|given| given.0.class == builtin::equality()))
        .map(|given| given.0.map(|side| self.metas.zonk(side)).arguments)
        .collect();
        equalities.reverse();
        // What is known of a variable may let a family reduce.
        equalities.sort_by_key(|sides| sides.iter().any(Type::has_family));
        self.metas.rules.has_metas = !self.metas.unsolved(equalities.iter().flatten()).is_empty();
        for sides in equalities {
            self.metas.assume_equal(&sides[0], &sides[1]);
        }
    }

    /// Simplifies, and then lets what is left solve the untouchable meta variables from `level` down.
    pub(super) fn simplify_releasing(&mut self, wanted: Vec<Wanted>, level: u32) -> Vec<Wanted> {
        let stuck = self.simplify(wanted, Mode::Patient);
        if stuck.iter().all(|wanted| equality_level(&wanted.givens) <= level) {
            return stuck;
        }
        self.metas.rules.released_from = Some(level);
        let stuck = self.simplify(stuck, Mode::Patient);
        self.metas.rules.released_from = None;
        stuck
    }

    pub(super) fn reduce_equality(&mut self, wanted: Wanted, mode: Mode) -> Option<Wanted> {
        let [found, expected] = &wanted.predicate.arguments[..] else { unreachable!("`~` has two sides") };
        self.metas.has_postponed = false;
        let outcome = self.metas.unify(expected, found);
        if self.metas.must_wait(&outcome) && (outcome.is_ok() || mode != Mode::Final) {
            return Some(wanted);
        } else if let Err(mismatch) = outcome {
            self.faults.push(self.mismatch("type", expected, found, mismatch, wanted.span));
        }
        self.solved(&wanted, crate::term::Evidence::Trivial)
    }
}
