//! The list of passes and the driver that runs it.

use crate::Options;
use crate::report::Remark;
use lhc_core::ir::Program;
use std::ops::ControlFlow;
use std::time::{Duration, Instant};

/// What a pass is given besides the program.
pub struct Context<'a> {
    pub options: &'a Options,
    pub remarks: Vec<Remark>,
}

/// One stage of the pipeline: a transformation together with its clean-up.
#[derive(Clone, Copy)]
pub struct Pass {
    /// The name that `lhc dump --after` takes.
    pub name: &'static str,
    pub enabled: fn(&Options) -> bool,
    pub run: fn(&mut Program, &mut Context),
}

const PASSES: &[Pass] = &[];

/// Every pass, in the order in which they run.
pub fn passes() -> &'static [Pass] {
    PASSES
}

/// Runs the enabled ones of `passes`, and returns their remarks.
/// `after_pass` sees the program after each, and may stop the run there.
pub fn optimise(
    program: &mut Program,
    passes: &[Pass],
    options: &Options,
    mut after_pass: impl FnMut(&Pass, &Program, Duration) -> ControlFlow<()>,
) -> Vec<Remark> {
    let mut context = Context { options, remarks: Vec::new() };
    for pass in passes.iter().filter(|pass| (pass.enabled)(options)) {
        let start = Instant::now();
        (pass.run)(program, &mut context);
        if after_pass(pass, program, start.elapsed()).is_break() {
            break;
        }
    }
    context.remarks
}
