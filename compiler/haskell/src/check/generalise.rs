//! Making the inferred types of a binding group polymorphic.

use super::Checker;
use super::equalities::equality_level;
use super::solve::Wanted;
use crate::builtin;
use crate::term::Evidence;
use crate::types::{Predicate, Shape, Type};
use lhc_haskell_syntax::{Local, Symbol};
use rustc_hash::{FxHashMap, FxHashSet};

/// `a` to `z`, then `a1` and so on.
fn variable_name(index: usize) -> Symbol {
    let letter = char::from(b'a' + (index % 26) as u8);
    Symbol::new(&if index < 26 { letter.to_string() } else { format!("{letter}{}", index / 26) })
}

impl Checker<'_> {
    /// Generalises the types of `variables`, given that the constraints from `first_wanted` on arose
    /// in their definitions. Gives the dictionaries that every binding of the group abstracts over.
    pub(super) fn generalise(
        &mut self,
        variables: &[(Local, Type)],
        first_wanted: usize,
        is_restricted: bool,
    ) -> Vec<Local> {
        let wanted = self.wanted.split_off(first_wanted);
        let stuck = self.simplify_releasing(wanted, self.level + 1);
        let mut free = self.deeper_metas(variables.iter().map(|variable| &variable.1));
        let (quantified, kept) =
            if is_restricted { (Vec::new(), stuck) } else { self.split_constraints(stuck, &mut free) };
        for wanted in kept {
            self.metas
                .unsolved(&wanted.predicate.arguments)
                .into_iter()
                .for_each(|meta| self.metas.lower(meta, self.level));
            self.wanted.push(wanted);
        }
        let mut names = FxHashMap::default();
        for meta in free {
            if self.metas.level(meta) > self.level {
                let rigid = self.metas.rigid(variable_name(names.len()), self.level + 1);
                if let Shape::Rigid(rigid) = rigid.shape() {
                    names.insert(rigid.id, rigid.name);
                }
                self.metas.solve(meta, rigid);
            }
        }
        let (params, context) = self.abstract_over(&quantified);
        for (local, ty) in variables {
            let ty = if names.is_empty() && context.is_empty() {
                ty.clone()
            } else {
                self.quantify(ty, &context, &names)
            };
            self.set_type(*local, ty);
        }
        params
    }

    /// Leaves the types of `variables` to be found by their uses.
    pub(super) fn keep_monomorphic(&mut self, variables: &[(Local, Type)]) {
        for (local, ty) in variables {
            self.metas.unsolved([ty]).into_iter().for_each(|meta| self.metas.lower(meta, self.level));
            self.set_type(*local, ty.clone());
        }
    }

    /// The unsolved meta variables that nothing outside the group mentions, with repeats.
    fn deeper_metas<'t>(&self, types: impl IntoIterator<Item = &'t Type>) -> Vec<u32> {
        let mut metas = self.metas.unsolved(types);
        metas.retain(|&meta| self.metas.level(meta) > self.level);
        metas
    }

    /// Picks the constraints to quantify over: those that reach a variable of `free`, which gains
    /// their other variables.
    fn split_constraints(&self, mut kept: Vec<Wanted>, free: &mut Vec<u32>) -> (Vec<Wanted>, Vec<Wanted>) {
        let mut reached: FxHashSet<u32> = free.iter().copied().collect();
        let mut quantified = Vec::new();
        loop {
            let known = reached.len();
            quantified.extend(kept.extract_if(.., |wanted| {
                let arguments = &wanted.predicate.arguments;
                let metas = self.deeper_metas(arguments);
                let mut is_inner = wanted.predicate.class == builtin::equality()
                    && equality_level(&wanted.givens) > self.level;
                for argument in arguments {
                    self.metas.for_variables(argument, &mut |shape| {
                        is_inner |= matches!(shape, Shape::Rigid(rigid) if rigid.level > self.level)
                    });
                }
                let is_quantified = !is_inner && metas.iter().any(|meta| reached.contains(meta));
                free.extend(metas.into_iter().filter(|&meta| is_quantified && reached.insert(meta)));
                is_quantified
            }));
            if reached.len() == known {
                return (quantified, kept);
            }
        }
    }

    /// The fewest of `constraints` that imply them all.
    pub(super) fn minimal_context(&self, constraints: &[Wanted]) -> Vec<Predicate> {
        let mut context: Vec<Predicate> = Vec::new();
        let mut implied = Vec::new();
        for predicate in constraints.iter().map(|wanted| &wanted.predicate) {
            if !context.iter().any(|known| self.metas.compare_predicates(known, predicate, false)) {
                context.push(predicate.clone());
                for superclass in self.superclasses(predicate) {
                    self.add_given(superclass, Evidence::Trivial, &mut implied);
                }
            }
        }
        context.retain(|predicate| {
            !implied.iter().any(|known| self.metas.compare_predicates(&known.0, predicate, false))
        });
        context
    }

    /// Solves constraints from new dictionary parameters.
    fn abstract_over(&mut self, constraints: &[Wanted]) -> (Vec<Local>, Vec<Predicate>) {
        let context = self.minimal_context(constraints);
        let params: Vec<Local> = context.iter().map(|_| self.fresh_local()).collect();
        let mut givens = Vec::new();
        for (predicate, &param) in context.iter().zip(&params) {
            self.add_given(predicate.clone(), Evidence::Param(param), &mut givens);
        }
        for wanted in constraints {
            let given =
                givens.iter().find(|given| self.metas.compare_predicates(&given.0, &wanted.predicate, false));
            self.holes[wanted.hole as usize] = given.map(|given| given.1.clone());
        }
        (params, context)
    }

    /// The scheme that binds the rigid variables in `names`, by their numbers.
    pub(super) fn quantify(&self, ty: &Type, context: &[Predicate], names: &FxHashMap<u32, Symbol>) -> Type {
        let mut variables = Vec::new();
        let context = context
            .iter()
            .map(|predicate| predicate.map(|ty| self.close(ty, names, &mut variables)))
            .collect();
        let body = self.close(ty, names, &mut variables);
        Type::forall(variables, context, body)
    }

    pub(super) fn close(
        &self,
        ty: &Type,
        names: &FxHashMap<u32, Symbol>,
        variables: &mut Vec<Symbol>,
    ) -> Type {
        let ty = self.metas.follow(ty);
        match ty.shape() {
            Shape::Rigid(rigid) if let Some(&name) = names.get(&rigid.id) => {
                if !variables.contains(&name) {
                    variables.push(name);
                }
                Type::bound(name)
            }
            // Its own variables get names that generalisation never picks, so that they capture none.
            Shape::Forall(scheme) => {
                let fresh: Vec<Symbol> =
                    scheme.variables.iter().map(|name| Symbol::new(&format!("{name}'"))).collect();
                let renaming: Vec<_> =
                    scheme.variables.iter().zip(&fresh).map(|(&old, &new)| (old, Type::bound(new))).collect();
                let mut part = |part: &Type| self.close(&part.substitute(&renaming), names, variables);
                Type::forall(
                    fresh,
                    scheme.context.iter().map(|predicate| predicate.map(&mut part)).collect(),
                    part(&scheme.body),
                )
            }
            _ => ty.map(&mut |part| self.close(part, names, variables)),
        }
    }
}
