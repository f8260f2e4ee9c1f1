//! The Core programs under `tests/programs` give their recorded results, however they are run.

mod support;

use support::{Way, check_programs, for_each_program, lhc};

const SMALL: &[&str] = &["tests/programs", "tests/programs/faults"];
/// Too long for the reference machine or for collector stress.
const LARGE: &[&str] = &["tests/programs/large"];

#[test]
fn on_the_reference_machine() {
    check_programs(SMALL, Way::Machine, &["-O0", "--lint"], &[]);
}

#[test]
fn no_stage_changes_the_result_or_raises_the_cost() {
    for_each_program(SMALL, |program| {
        let ran = program.feed(lhc().args(["cost", "--passes", "--lint"]).arg(&program.source).arg("--"));
        let holds =
            ran.status == Some(0) && ran.stdout.contains("\nsimplify ") && !ran.stdout.contains("RAISES");
        if holds { Ok(()) } else { Err(ran.stdout + &ran.stderr) }
    });
}

#[test]
fn from_a_dump_of_the_front_end() {
    check_programs(&SMALL[..1], Way::Dump, &["--after", "desugar"], &[]);
}

#[test]
fn from_a_dump_of_the_optimised_program() {
    check_programs(SMALL, Way::Dump, &[], &[]);
}

#[test]
fn in_the_jit_unoptimised_under_collector_stress() {
    check_programs(SMALL, Way::Jit, &["-O0", "--instrument"], &[("LHC_GC_STRESS", "3")]);
}

#[test]
fn in_the_jit_at_level_one() {
    check_programs(&SMALL[..1], Way::Jit, &["-O1", "--lint"], &[]);
}

#[test]
fn in_the_jit_instrumented_under_collector_stress() {
    check_programs(SMALL, Way::Jit, &["--instrument"], &[("LHC_GC_STRESS", "1")]);
}

#[test]
fn as_executables_in_the_c_locale() {
    check_programs(SMALL, Way::Executable, &["--lint"], &[("LC_ALL", "C")]);
}

#[test]
fn large_ones_as_instrumented_executables() {
    check_programs(LARGE, Way::Executable, &["--lint", "--instrument"], &[]);
}
