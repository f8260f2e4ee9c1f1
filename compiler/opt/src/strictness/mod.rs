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

use lhc_core::graph::{Component, dependency_order};
use lhc_core::ir::Program;

use crate::table::VarTable;

pub fn split_workers(program: &mut Program) {
    let order = global_order(program);
    let facts = analysis::analyse(program, &order);
    let plans = results::plan_functions(program, &order, &facts);
    split::apply(program, &facts, &plans);
}

fn global_order(program: &Program) -> Vec<Component> {
    let mut place = VarTable::<Option<usize>>::default();
    program.globals.iter().enumerate().for_each(|(index, global)| place[global.var] = Some(index));
    let uses = program.globals.iter().map(|global| {
        let mut used = Vec::new();
        global.rhs.walk(&mut |expr| expr.for_uses(|&var| used.extend(place[var])));
        used
    });
    dependency_order(&uses.collect::<Vec<_>>())
}
