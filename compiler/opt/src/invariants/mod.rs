//! Shares costly expressions that do not depend on the loop or function around them.
//!
//! Floating such an expression out, as full laziness does, can keep a huge value alive for the
//! rest of the run. Here the expression stays where it is, and its value goes through a *cache*
//! that is made outside the loop. Every major collection empties all caches, so a cache keeps no
//! more alive than the garbage that the old generation may hold anyway.
//!
//! ```text
//! \x -> .. expand rest ..     =>     let !cache = newCache# in
//!                                    \x -> .. (if full cache then its value else store (expand rest)) ..
//! ```

mod choices;
mod levels;
mod rewrite;

use crate::pipeline::Context;
use crate::{usage, weights};
use lhc_core::ir::Program;

/// Before fusion: shares only what is too costly to fuse into the loop and run again each time.
pub fn share_nested_loops(program: &mut Program, context: &mut Context) {
    choices::split_choices(program);
    share(program, context, weights::NESTED);
}

pub fn share_loops(program: &mut Program, context: &mut Context) {
    share(program, context, weights::HEAVY);
}

fn share(program: &mut Program, context: &mut Context, threshold: u8) {
    let found = levels::analyse(program, weights::of_globals(program), threshold);
    if rewrite::apply(program, &found, context) {
        usage::annotate(program, context);
    }
}
