//! Strictness analysis and the worker/wrapper split.
//!
//! A `let` that is sure to be needed becomes a `case`. A function becomes a worker, which takes
//! and returns evaluated or unboxed values, and a small wrapper that the simplifier inlines:
//!
//! ```text
//! sum acc n = ..     =>     sum acc n = case acc of I# a -> case n of I# m ->
//!                                       case worker a m of r -> I# r
//! ```

mod analysis;
mod demand;
mod plan;
mod results;
mod split;

use crate::query::{for_tails, global_order};
use crate::table::VarTable;
use lhc_core::ir::{Atom, Expr, Program, Rep, Var};
use rustc_hash::{FxHashMap, FxHashSet};
use std::mem::take;

pub fn split_workers(program: &mut Program) {
    let order = global_order(program);
    let facts = analysis::analyse(program, &order, Default::default());
    let plans = results::plan_functions(program, &order, &facts);
    split::apply(program, &facts, &plans);
}

/// For the `case` of each of `binders`, the variables that every branch is sure to evaluate.
pub fn strict_in_branches(
    program: &Program,
    binders: impl Iterator<Item = Var>,
) -> FxHashMap<Var, FxHashSet<Var>> {
    let strict_in_branches = binders.map(|binder| (binder, FxHashSet::default())).collect();
    let wanted = analysis::Facts { strict_in_branches, ..Default::default() };
    analysis::analyse(program, &global_order(program), wanted).strict_in_branches
}

/// Evaluates at once each strict `let` that picks among top-level constants, so that its user can be
/// specialised on each. Unlike other strict lets, these can go before fusion: constants never fuse.
pub fn evaluate_choices_of_constants(program: &mut Program) {
    let mut is_constant = VarTable::<bool>::default();
    for global in &program.globals {
        is_constant[global.var] = matches!(&global.rhs, Expr::Con(_, fields, _) if fields.len() > 1);
    }
    let mut choices = FxHashSet::default();
    for global in &program.globals {
        global.rhs.walk(&mut |expr| {
            if let Expr::Let(binding, _) = expr {
                for_tails(&binding.rhs, &mut |tail| {
                    if matches!(tail, Expr::Atom(Atom::Var(var)) if is_constant[*var]) {
                        choices.insert(binding.var);
                    }
                });
            }
        });
    }
    if choices.is_empty() {
        return;
    }
    let needs = analysis::analyse(program, &global_order(program), Default::default()).needs;
    let Program { globals, vars, .. } = program;
    for global in globals {
        global.rhs.walk_mut(&mut |expr| {
            if let Expr::Let(binding, body) = expr
                && choices.contains(&binding.var)
                && needs[binding.var] == analysis::Need::Strict
            {
                vars[binding.var].rep = Rep::Value;
                *expr = Expr::strict_let(binding.var, take(&mut binding.rhs), take(&mut **body));
            }
        });
    }
}
