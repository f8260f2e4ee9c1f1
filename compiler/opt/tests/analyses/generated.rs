//! Seeded random programs. The reference machine stops at a second entry or an inspected filler.

use crate::support::{compile, run};
use lhc_core::ir::Program;
use lhc_core::machine::End;
use lhc_core::{generate, lint};
use lhc_opt::{Context, DataScheme, Level, Options, UsageMode, optimise, passes, usage, uve};
use std::ops::ControlFlow;

/// `LHC_TEST_PROGRAMS` sets another number, for a long run.
const PROGRAMS: u64 = 24;

const VARIANTS: [(UsageMode, DataScheme); 6] = [
    (UsageMode::Poly, DataScheme::Deep),
    (UsageMode::Mono, DataScheme::Deep),
    (UsageMode::Poly, DataScheme::Full),
    (UsageMode::Poly, DataScheme::Deep),
    (UsageMode::Poly, DataScheme::Equal),
    (UsageMode::Poly, DataScheme::Many),
];

/// Returns how many updates were avoided.
fn analyses_keep_the_meaning(mut program: Program, options: &Options, seed: u64) -> u64 {
    let before = run(&program);
    if !matches!(before.end, End::Exit(_)) {
        return 0;
    }
    let mut context = Context::new(&program, options);
    let mut step = |name: &str, transform: fn(&mut Program, &mut Context)| {
        transform(&mut program, &mut context);
        assert_eq!(lint::lint(&program), [], "seed {seed}, {name}");
        let after = run(&program);
        let outcome = (&after.end, &after.stdout, &after.stderr);
        assert_eq!(outcome, (&before.end, &before.stdout, &before.stderr), "seed {seed}, {name}");
        after.counts.updates
    };
    let updates = step("usage", usage::finalise);
    step("uve", |program, context| _ = uve::eliminate(program, context));
    step("arity", |program, context| _ = usage::raise_arity(program, context));
    step("usage again", usage::finalise);
    before.counts.updates - updates
}

#[test]
fn no_analysis_changes_a_result() {
    let count = std::env::var("LHC_TEST_PROGRAMS").map_or(PROGRAMS, |count| count.parse().expect("a number"));
    let check = move |seed: u64| {
        let (mut program, _) = compile(&generate::program(seed).to_string());
        // Simplified programs have join points, unboxed tuples and evaluated parameters.
        if seed % 4 == 3 {
            let options = Options { level: Level::O1, usage: UsageMode::Off, ..Options::default() };
            optimise(&mut program, passes(), &options, |_, _, _| ControlFlow::Continue(()));
        }
        let (usage, data_scheme) = VARIANTS[seed as usize / 4 % VARIANTS.len()];
        let options = Options { usage, data_scheme, explain: seed.is_multiple_of(5), ..Options::default() };
        analyses_keep_the_meaning(program, &options, seed)
    };
    let thread =
        std::thread::Builder::new().stack_size(1 << 28).spawn(move || (0..count).map(check).sum::<u64>());
    assert!(thread.expect("a thread starts").join().expect("every program agrees") > 0);
}
