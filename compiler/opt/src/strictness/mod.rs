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
mod nesting;
mod plan;
mod results;
mod split;

use crate::query::global_order;
use lhc_core::ir::{Program, Var};
use rustc_hash::{FxHashMap, FxHashSet};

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

/// Tells the variables of the lets that are sure to be needed.
pub fn strict_lets(program: &Program) -> impl Fn(Var) -> bool + use<> {
    let needs = analysis::analyse(program, &global_order(program), Default::default()).needs;
    move |var| needs[var] == analysis::Need::Strict
}
