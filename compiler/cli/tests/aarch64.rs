//! aarch64 executables, run under qemu. `scripts/install-aarch64.sh` installs what they need, and
//! `cargo test --test aarch64 -- --include-ignored` runs them.

mod support;

use std::path::Path;
use std::process::Command;
use support::{Ran, for_each_program, lhc, root, run};

const TARGET: [&str; 2] = ["--target", "aarch64-unknown-linux-gnu"];

fn emulate(source: &Path, flags: &[&str], start: impl FnOnce(&mut Command) -> Ran) -> Ran {
    let scratch = tempfile::tempdir().expect("there is a temporary folder");
    let executable = scratch.path().join("program");
    let built = run(lhc().arg("build").arg(source).args(TARGET).args(flags).arg("-o").arg(&executable));
    assert_eq!(built.status, Some(0), "{}", built.stderr);
    // qemu spends time and memory on every page that is reserved.
    let limits = [("LHC_HEAP_MAX", "512m"), ("LHC_STACK_MAX", "512m")];
    start(Command::new("qemu-aarch64").envs(limits).args(["-L", "/usr/aarch64-linux-gnu"]).arg(executable))
}

fn check_programs(folders: &[&str], flags: &[&str], environment: &[(&str, &str)]) {
    for_each_program(folders, |program| {
        program.judge(&emulate(&program.source, flags, |command| {
            program.feed(command.envs(environment.iter().copied()))
        }))
    });
}

#[test]
fn code_is_generated_without_any_cross_tools() {
    for_each_program(&["tests/runtime"], |program| {
        let ran =
            run(lhc().arg("build").arg(&program.source).args(TARGET).args(["-O0", "--lint", "--emit=asm"]));
        if ran.stdout.contains("stp fp, lr") { Ok(()) } else { Err(ran.stderr) }
    });
}

#[test]
#[cfg(target_arch = "x86_64")]
fn missing_cross_tools_are_named() {
    let scratch = tempfile::tempdir().expect("there is a temporary folder");
    let source = root().join("tests/runtime/exceptions.core");
    let ran =
        run(lhc().current_dir(&scratch).env("PATH", "").arg("build").arg(source).args(TARGET).arg("-O0"));
    let advice = ["apt install gcc-aarch64-linux-gnu", "rustup target add aarch64-unknown-linux-gnu"];
    assert!(ran.status == Some(1) && advice.iter().any(|advice| ran.stderr.contains(advice)), "{ran:?}");
}

#[test]
#[ignore = "needs scripts/install-aarch64.sh"]
fn programs_and_faults_under_collector_stress() {
    let folders = ["tests/programs", "tests/programs/faults", "tests/runtime", "tests/runtime/native"];
    check_programs(&folders, &["--lint"], &[]);
    check_programs(&folders, &["-O0", "--instrument", "--static"], &[("LHC_GC_STRESS", "61")]);
}

#[test]
#[ignore = "needs scripts/install-aarch64.sh"]
fn deep_stacks_and_large_heaps() {
    check_programs(&["tests/programs/large", "tests/runtime/large"], &[], &[]);
    check_programs(&["tests/runtime/space"], &[], &[("LHC_HEAP_MAX", "1m")]);
}

#[test]
#[ignore = "needs scripts/install-aarch64.sh"]
fn the_limits_are_faults() {
    for (variable, message) in [("LHC_STACK_MAX", "stack overflow"), ("LHC_HEAP_MAX", "heap overflow")] {
        let ran = emulate(&root().join("tests/programs/large/deep.core"), &[], |command| {
            run(command.env(variable, "4m"))
        });
        assert!(ran.status == Some(1) && ran.stderr.contains(message), "{ran:?}");
    }
}
