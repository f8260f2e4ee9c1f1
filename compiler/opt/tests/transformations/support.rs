//! Optimises a Core program, checking it against the reference machine after every pass.

use lhc_core::ir::Program;
use lhc_core::machine::{self, Config, End, Outcome};
use lhc_core::source::SourceMap;
use lhc_core::{lint, text};
use lhc_opt::report::Remark;
use lhc_opt::{Options, optimise, passes};
use std::ops::ControlFlow;

pub struct Optimised {
    pub outcome: Outcome,
    pub core: String,
    pub remarks: Vec<Remark>,
}

pub fn without_fusion() -> Options {
    Options { fusion: false, ..Options::default() }
}

/// In `source`, `size` is a number that the optimiser cannot see.
pub fn optimised(source: &str, size: u32, options: &Options) -> Optimised {
    let source = format!("{source}\n{{-# NOINLINE size #-}}\nsize = {size}\n");
    let options = Options { explain: true, ..options.clone() };
    let work = move || {
        let mut sources = SourceMap::default();
        let mut program = text::compile(&mut sources, "test.core", &source).unwrap_or_else(|errors| {
            panic!("{}", lhc_core::diagnostic::render_all(&errors, &sources, false))
        });
        let expected = run(&program);
        assert!(matches!(expected.end, End::Exit(_)), "the program itself ends with {}", expected.end);
        let remarks = optimise(&mut program, passes(), &options, |pass, program, _| {
            let (faults, outcome) = (lint::lint(program), run(program));
            let same = outcome.stdout == expected.stdout && outcome.end == expected.end;
            assert!(
                faults.is_empty() && same,
                "after {}: {faults:?} {outcome:?}\n{}",
                pass.name,
                text::print(program)
            );
            ControlFlow::Continue(())
        });
        Optimised { outcome: run(&program), core: text::print(&program), remarks }
    };
    let thread = std::thread::Builder::new().stack_size(256 << 20).spawn(work).expect("a thread starts");
    thread.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic))
}

fn run(program: &Program) -> Outcome {
    machine::run(program, &Config { fuel: 5_000_000, ..Config::default() })
}

/// The objects allocated for each unit of `size`, rounded down.
pub fn allocations_per_step(source: &str, options: &Options) -> u64 {
    let [small, large] = [200, 400].map(|size| optimised(source, size, options).outcome.counts.allocations);
    large.saturating_sub(small) / 200
}

#[track_caller]
pub fn assert_allocates(per_step: u64, source: &str, options: &Options) {
    let found = allocations_per_step(source, options);
    assert!(
        found == per_step,
        "{found} allocations a step, not {per_step}:\n{}",
        optimised(source, 1, options).core
    );
}
