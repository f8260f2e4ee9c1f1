//! Deforestation by Lumberhack (Chen and Parreaux, "The Long Way to Deforestation"), for
//! call-by-need.
//!
//! 1. [`duplicate`] copies small functions for each use, which stands in for polymorphism.
//! 2. [`crate::flow`] infers which constructors reach which `case`s.
//! 3. [`strategy`] unifies those into strategies, and keeps the ones with a single consumer.
//! 4. [`select`] keeps the strategies whose cells the usage analysis finds used once, and that pay.
//! 5. [`elaborate`] moves each consumer's branches to its producers.
//!
//! The copies that gained nothing are then dropped again.

mod captures;
mod duplicate;
mod elaborate;
mod remarks;
mod select;
mod strategy;

use crate::flow::Flow;
use crate::pipeline::Context;
use duplicate::Copies;
use lhc_core::ir::Program;
use strategy::Strategies;

const MAX_UNROLLINGS: usize = 3;

/// Returns whether anything was fused.
pub fn fuse(program: &mut Program, context: &mut Context) -> bool {
    duplicate::localise_empty_constructors(program);
    let mut copies = Copies::make(program);
    let mut strategies = Strategies::unify(program, &Flow::of(program));
    // Unrolling a `map` gives the producer before it two consumers in turn.
    for _ in 0..MAX_UNROLLINGS {
        if !copies.unroll(program, &strategies.misaligned) {
            break;
        }
        strategies = Strategies::unify(program, &Flow::of(program));
    }
    let mut plans = select::plan_captures(program, &mut strategies);
    // Fewer copies make the usage analysis cheaper.
    copies.drop_idle(program, &strategies);
    if strategies.live().next().is_some() {
        select::require_single_use(program, &mut strategies, context.options);
        select::chain(program, &mut strategies, &mut plans);
        copies.drop_idle(program, &strategies);
    }
    if context.options.explain {
        remarks::report(program, &strategies, &mut context.remarks);
    }
    let fused = strategies.live().next().is_some();
    if fused {
        elaborate::elaborate(program, &strategies, &plans);
    }
    fused
}
