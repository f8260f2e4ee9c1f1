//! The command line: exit statuses, output files, source files as people save them, and limits.

mod support;

use std::fs;
use std::io::Read;
use std::process::Stdio;
use support::project::{Project, assert_fails};
use support::{lhc, root, run};

#[test]
fn a_wrong_call_has_status_two() {
    let project = Project::new("main = 1");
    project.write("notes.txt", "main = 1");
    for (line, message) in [
        ("frobnicate", "unrecognized subcommand"),
        ("build", "<FILE>"),
        ("build main.core -O3", "0..=2"),
        ("build main.core --usage=some", "off, mono, poly"),
        ("build main.core --target pdp11", "aarch64"),
        ("dump main.core --after nothing", "desugar, "),
        ("check missing.core", "cannot read missing.core: No such file"),
        ("check .", "it is a folder"),
        ("check notes.txt", "must end in .core, .hs or .lhs"),
        ("build main.core -o nowhere/main", "its folder does not exist"),
        ("build main.core -o .", "it is a folder"),
    ] {
        assert_fails(project.lhc(line), 2, message);
    }
}

#[test]
fn a_faulty_program_has_status_one_and_leaves_the_old_output() {
    let project = Project::new("main =\n  1 + True");
    project.write("main", "old");
    for command in ["check", "build", "run", "dump", "cost"] {
        let ran = project.lhc(&format!("{command} main.core"));
        assert!(!ran.stderr.contains('\x1b') && ran.stdout.is_empty(), "{ran:?}");
        assert_fails(ran, 1, "main.core:2:7");
    }
    assert_eq!(project.read("main"), b"old");
}

#[test]
fn no_output_overwrites_a_source() {
    let project = Project::new("main = 1");
    fs::hard_link(project.path("main.core"), project.path("alias")).unwrap();
    for line in ["build main.core -o ./main.core", "build main.core -o alias", "dump main.core -o main.core"]
    {
        assert_fails(project.lhc(line), 2, "source file");
    }
    assert_eq!(project.read("main.core"), b"main = 1");
}

#[test]
fn each_kind_of_output_is_written() {
    let project = Project::new("main = 1");
    assert!(project.lhc("build main.core --emit=clif").stdout.contains("function "));
    assert!(project.lhc("build main.core --emit=asm").stdout.contains("ret"));
    assert_fails(project.lhc("build main.core --emit=obj --timings -O -cpp -XCPP -i."), 0, "code generator");
    assert!(project.read("main.o").starts_with(b"\x7fELF"));
    assert!(project.lhc("completions bash").stdout.contains("--no-fusion"));
    assert!(project.lhc("--version").stdout.contains(env!("CARGO_PKG_VERSION")));
}

#[test]
fn files_as_people_save_them_give_the_same_result() {
    let clean =
        "-- café\nsize xs = case xs of\n        [] -> 0\n        _ : ys -> 1 + size ys\nmain = size \"é→\"\n";
    let project = Project::new(clean);
    let variants: [Vec<u8>; 6] = [
        format!("\u{FEFF}{}", clean.replace('\n', "\r\n")).into(),
        clean.replacen("        ", "\t", 1).into(),
        clean.trim_end().into(),
        format!("#!/usr/bin/env -S lhc run\n{clean}").into(),
        [b"-- caf\xE9\n{- cr\xE8me -}\n", clean.as_bytes()].concat(),
        format!("\u{FEFF}{clean}").encode_utf16().flat_map(u16::to_le_bytes).collect(),
    ];
    for variant in variants {
        project.write("-my file.CORE", &variant);
        let ran = run(project.command("cost -O0 --").args(["-my file.CORE"]));
        assert!(ran.stdout.starts_with("2\n"), "{ran:?}");
    }
    project.write("main.core", b"main = \"caf\xE9\"");
    assert_fails(project.lhc("check main.core"), 1, "save it as UTF-8");
}

#[test]
fn limits_at_run_time_are_one_line_faults() {
    let deep = "count n = if n == 0 then 0 else n `mod` (1 + count (n - 1))\nmain = count 100000000";
    let large = "main = let xs = [1 .. 100000000] in (length xs, last (reverse xs))";
    for (source, variable, message) in [(deep, "LHC_STACK_MAX", "stack"), (large, "LHC_HEAP_MAX", "heap")] {
        let project = Project::new(source);
        for mut command in [project.built(), project.command("run main.core")] {
            let ran = run(command.env(variable, "8m"));
            assert!(ran.status.is_some_and(|status| status != 0), "{ran:?}");
            assert!(ran.stderr.contains(message) && ran.stderr.lines().count() == 1, "{ran:?}");
        }
        assert_fails(project.lhc("cost main.core --memory 1"), 1, "out of memory");
        assert_fails(project.lhc("cost main.core --fuel 1000"), 1, "out of fuel");
    }
}

#[test]
fn a_closed_pipe_ends_the_program_quietly() {
    let project = Project::new("main = [1 ..]");
    for mut command in [project.built(), project.command("run main.core")] {
        let mut child = command.stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
        let mut start = [0; 6];
        child.stdout.take().unwrap().read_exact(&mut start).unwrap();
        let output = child.wait_with_output().unwrap();
        assert_eq!((&start, output.status.code(), &output.stderr[..]), (b"[1,2,3", Some(0), &b""[..]));
    }
}

#[test]
fn a_wrong_single_entry_flag_is_caught_with_its_position() {
    let project = Project::new("{-# UNTYPED #-}\nmain = let {-# ONCE #-} n = sum [1, 2] in n + n");
    assert_fails(project.lhc("cost -O0 main.core"), 1, "main.core:2:25");
    let ran = project.lhc("run -O0 --instrument main.core");
    assert!(ran.status != Some(0) && ran.stderr.contains("main.core:2:25"), "{ran:?}");
}

#[test]
fn the_examples_run() {
    let example = |name: &str| root().join(format!("examples/{name}.core"));
    assert_eq!(run(lhc().arg("run").arg(example("hello")).args(["--", "-Ada"])).stdout, "Hello, -Ada!\n");
    assert_eq!(run(lhc().arg("run").arg(example("primes"))).stdout, "([2,3,5,7,11,13,17,19,23,29],7919)\n");
    let project = Project::new("two words\nthen three more\n");
    let input = fs::File::open(project.path("main.core")).unwrap();
    assert_eq!(run(lhc().arg("run").arg(example("word-count")).stdin(input)).stdout, "2 5 26\n");
}

#[test]
fn nesting_is_taken_up_to_a_stated_limit() {
    let nested = |depth| Project::new(format!("main = {}1{}", "(id ".repeat(depth), ")".repeat(depth)));
    assert!(nested(5000).lhc("cost -O0 main.core").stdout.starts_with("1\n"));
    assert_fails(nested(30_000).lhc("check main.core"), 1, "the limit is 20000 levels");
}
