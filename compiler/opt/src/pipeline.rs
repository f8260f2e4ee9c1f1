//! The list of passes and the driver that runs it.

use crate::report::Remark;
use crate::simplify::{self, Phase};
use crate::{
    Level, Options, UsageMode, base_case, call_patterns, common, evaluated, float_in, fusion, hoist,
    invariants, merge, reachable, saturate, strictness, usage, uve,
};
use lhc_core::ir::Program;
use std::ops::ControlFlow;
use std::time::{Duration, Instant};

/// What a pass is given besides the program.
pub struct Context<'a> {
    pub options: &'a Options,
    pub remarks: Vec<Remark>,
    size_limit: usize,
}

impl<'a> Context<'a> {
    /// For the passes over `program`, as the front end left it.
    pub fn new(program: &Program, options: &'a Options) -> Self {
        Context { options, remarks: Vec::new(), size_limit: simplify::size_limit(program) }
    }

    fn simplify(&self, program: &mut Program, phase: Phase, rounds: usize) {
        simplify::simplify(program, phase, rounds, self.size_limit);
    }
}

/// One stage of the pipeline: a transformation together with its clean-up.
#[derive(Clone, Copy)]
pub struct Pass {
    /// The name that `lhc dump --after` takes.
    pub name: &'static str,
    pub enabled: fn(&Options) -> bool,
    pub run: fn(&mut Program, &mut Context),
}

fn from_o1(options: &Options) -> bool {
    options.level >= Level::O1
}

fn at_o2(options: &Options) -> bool {
    options.level == Level::O2
}

fn with_uve(options: &Options) -> bool {
    at_o2(options) && options.uve
}

fn with_usage(options: &Options) -> bool {
    at_o2(options) && options.usage != UsageMode::Off
}

const PASSES: &[Pass] = &[
    // Everything later costs in proportion to what is left.
    Pass {
        name: "reachable",
        enabled: |_| true,
        run: |program, _| drop(reachable::drop_unreachable(program)),
    },
    // Inlining and specialising first shows the analyses first-order code.
    Pass {
        name: "simplify",
        enabled: from_o1,
        run: |program, context| clean_up(program, context, Phase::BeforeFusion, 4),
    },
    // Before the usage analysis, to which a useless use is still a use.
    Pass {
        name: "uve",
        enabled: with_uve,
        run: |program, context| remove_useless(program, context, Phase::BeforeFusion),
    },
    // Before strictness, whose evaluated functions would count as forced.
    Pass { name: "arity", enabled: with_usage, run: raise_arity },
    // After arity raising, which needs no second version.
    Pass {
        name: "saturate",
        enabled: at_o2,
        run: |program, context| {
            if saturate::saturate(program) {
                clean_up(program, context, Phase::BeforeFusion, 3);
            } else {
                // No round: this only drops the versions that nothing calls.
                context.simplify(program, Phase::BeforeFusion, 0);
            }
        },
    },
    // Fusion would move these into the loops that they do not depend on.
    Pass { name: "costly-invariants", enabled: at_o2, run: invariants::share_nested_loops },
    // On the program with its loops in their final arity, so that IO consumers are plain functions.
    Pass { name: "fusion", enabled: |options| at_o2(options) && options.fusion, run: fuse },
    // After fusion, which removes a structure more cheaply than sharing it does.
    Pass { name: "invariants", enabled: at_o2, run: invariants::share_loops },
    // After fusion, since an evaluated argument is a second consumer of its constructor.
    Pass { name: "strictness", enabled: from_o1, run: unbox },
    // Workers' unboxed results and evaluated arguments make more thunks cheap or strict.
    Pass {
        name: "strictness-again",
        enabled: at_o2,
        run: |program, context| {
            if call_patterns::specialise_call_patterns(program) {
                context.simplify(program, Phase::Middle, 1);
            }
            unbox(program, context);
        },
    },
    // Unboxing shows that arithmetic on a useless value cannot fail.
    Pass {
        name: "uve-again",
        enabled: with_uve,
        run: |program, context| remove_useless(program, context, Phase::Middle),
    },
    // After unboxing, which turns most thunks into `case`s and most results into numbers.
    Pass { name: "common", enabled: at_o2, run: common::reuse_results },
    Pass {
        name: "finish",
        enabled: from_o1,
        run: |program, context| {
            // Late, so that the copied tests are on unboxed values.
            if at_o2(context.options) {
                base_case::inline_base_cases(program);
            }
            context.simplify(program, Phase::Last, 2);
            float_in::float_in(program);
        },
    },
    // Last, since any transformation may make an update flag wrong.
    Pass { name: "usage", enabled: from_o1, run: usage::finalise },
];

/// Simplifies, with lets moved to their uses in between, since each helps the other.
fn clean_up(program: &mut Program, context: &Context, phase: Phase, rounds: usize) {
    context.simplify(program, phase, rounds - 1);
    float_in::float_in(program);
    context.simplify(program, phase, 1);
    hoist::hoist(program);
    // To fusion, two copies of a function are two consumers that may each fuse.
    if phase != Phase::BeforeFusion {
        merge::merge_equal_globals(program);
    }
}

fn remove_useless(program: &mut Program, context: &mut Context, phase: Phase) {
    if uve::eliminate(program, context) {
        context.simplify(program, phase, 1);
    }
}

fn raise_arity(program: &mut Program, context: &mut Context) {
    usage::raise_arity(program, context);
    clean_up(program, context, Phase::BeforeFusion, 3);
}

fn fuse(program: &mut Program, context: &mut Context) {
    if fusion::fuse(program, context) {
        clean_up(program, context, Phase::Middle, 4);
    }
}

fn unbox(program: &mut Program, context: &mut Context) {
    evaluated::mark_evaluated(program);
    strictness::split_workers(program);
    clean_up(program, context, Phase::Middle, 3);
}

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
    let mut context = Context::new(program, options);
    for pass in passes.iter().filter(|pass| (pass.enabled)(options)) {
        let start = Instant::now();
        (pass.run)(program, &mut context);
        if after_pass(pass, program, start.elapsed()).is_break() {
            break;
        }
    }
    context.remarks
}
