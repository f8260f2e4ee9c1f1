//! The runtime and the linker, as a user meets them.

mod support;

use serde_json::Value;
use std::io::Read;
use std::path::PathBuf;
use std::process::{Command, Stdio};
use support::{Ran, Way, check_programs, lhc, run};

const SMALL: &[&str] = &["tests/runtime"];

/// A source file in a folder of its own.
struct Scratch {
    folder: tempfile::TempDir,
}

impl Scratch {
    fn new(source: &str) -> Scratch {
        let folder = tempfile::tempdir().expect("there is a temporary folder");
        std::fs::write(folder.path().join("main.core"), source).expect("the source is written");
        Scratch { folder }
    }

    fn path(&self, name: &str) -> PathBuf {
        self.folder.path().join(name)
    }

    fn lhc(&self, subcommand: &str, flags: &[&str]) -> Command {
        let mut command = lhc();
        command.current_dir(&self.folder).args([subcommand, "main.core"]).args(flags);
        command
    }

    fn build(&self, flags: &[&str]) -> Command {
        let built = run(&mut self.lhc("build", flags));
        assert_eq!(built.status, Some(0), "{}", built.stderr);
        Command::new(self.path("main"))
    }

    /// The program as an executable and in the JIT.
    fn both_ways(&self, flags: &[&str]) -> [Command; 2] {
        [self.build(flags), self.lhc("run", flags)]
    }

    fn statistics(&self, command: &mut Command) -> Value {
        let ran = run(command.env("LHC_STATS", self.path("statistics")));
        assert_eq!(ran.status, Some(0), "{}", ran.stderr);
        serde_json::from_slice(&std::fs::read(self.path("statistics")).expect("they are written"))
            .expect("they are JSON")
    }
}

#[track_caller]
fn assert_fault(ran: Ran, stdout: &str, message: &str) {
    assert_eq!(
        (ran.status, &*ran.stdout, ran.stderr.lines().count()),
        (Some(1), stdout, 1),
        "{}",
        ran.stderr
    );
    assert!(ran.stderr.contains(message), "{}", ran.stderr);
}

#[test]
fn the_recorded_results_are_those_of_the_reference_machine() {
    check_programs(SMALL, Way::Machine, &["-O0"], &[]);
}

#[test]
fn programs_survive_a_collection_at_every_heap_check() {
    check_programs(SMALL, Way::Jit, &["-O0", "--lint"], &[("LHC_GC_STRESS", "1")]);
    check_programs(SMALL, Way::Executable, &["--instrument"], &[("LHC_GC_STRESS", "2")]);
}

#[test]
fn deep_stacks_are_collected() {
    check_programs(&["tests/runtime/large"], Way::Executable, &[], &[("LHC_NURSERY", "64k")]);
}

#[test]
fn what_is_dead_is_not_kept() {
    for level in ["-O0", "-O2"] {
        check_programs(
            &["tests/runtime/space"],
            Way::Jit,
            &[level],
            &[("LHC_HEAP_MAX", "1m"), ("LHC_STACK_MAX", "1m")],
        );
    }
}

#[test]
fn the_limits_give_one_line_after_the_output() {
    let deep = Scratch::new("f n = 1 + f (n + 1) * n\nmain = putStrLn \"before\" >> print (f 0 :: Int)");
    for mut command in deep.both_ways(&[]) {
        assert_fault(run(command.env("LHC_STACK_MAX", "2m")), "before\n", "stack limit of 2m");
    }
    let wide = Scratch::new("main = putStrLn \"before\" >> print (head (reverse [1 ..]))");
    for mut command in wide.both_ways(&["-O1"]) {
        assert_fault(run(command.env("LHC_HEAP_MAX", "4m")), "before\n", "heap limit of 4m");
    }
    assert_fault(
        run(Command::new(wide.path("main")).env("LHC_NURSERY", "lots")),
        "",
        "LHC_NURSERY is `lots`",
    );
}

#[test]
fn an_impossible_array_is_a_heap_overflow() {
    let source = "{-# UNTYPED #-}\nmain :: IO ()\nmain = let !array! = newArray# -1# () in print (I# (arrayLength# array!))";
    assert_fault(run(&mut Scratch::new(source).lhc("run", &["-O0"])), "", "heap overflow");
}

#[test]
fn a_closed_pipe_ends_the_program_quietly() {
    let scratch = Scratch::new("main = mapM_ print [1 ..]");
    for mut command in scratch.both_ways(&[]) {
        let mut child = command.stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().expect("it starts");
        child.stdout.take().expect("it is piped").read_exact(&mut [0; 10]).expect("it prints");
        let output = child.wait_with_output().expect("it ends");
        assert_eq!((output.status.code(), output.stderr), (Some(0), Vec::new()));
    }
}

#[test]
fn statistics_follow_the_heap() {
    let scratch = Scratch::new("main = let xs = [1 .. 200000] in sum xs + length xs");
    let number = |statistics: &Value, key| statistics[key].as_f64().expect("the key is there");
    let usual = scratch.statistics(&mut scratch.build(&[]));
    let small = scratch.statistics(Command::new(scratch.path("main")).env("LHC_NURSERY", "16k"));
    assert!((3.2e6..20e6).contains(&number(&usual, "allocated_bytes")), "{usual}");
    assert_eq!(usual["allocated_bytes"], small["allocated_bytes"]);
    assert!((1e6..3.3e6).contains(&number(&small, "max_live_bytes")), "{small}");
    assert!(number(&small, "minor_collections") > 20.0 * number(&usual, "minor_collections"));
    assert!(number(&usual, "gc_seconds") > 0.0 && usual.get("thunks").is_none());

    let log = std::fs::File::create(scratch.path("log")).expect("it is created");
    run(Command::new(scratch.path("main")).env("LHC_STATS", "/dev/stdout").stdout(log));
    assert!(std::fs::read(scratch.path("log")).expect("it is there").starts_with(b"20000300000\n{"));
}

const THUNKS: &str = "\
{-# UNTYPED #-}
{-# ENTRY start #-}
use x = let !x! = x in x!
start void# =
  let never = use 1 in
  let single = use 2 in
  let twice = use 3 in
  let {-# ONCE #-} once = use 4 in
  let !a! = use single in let !b! = use twice in let !c! = use twice in let !d! = use once in
  (# never #)
";

#[test]
fn an_instrumented_program_counts_its_thunks() {
    let scratch = Scratch::new(THUNKS);
    for mut command in scratch.both_ways(&["-O0", "--instrument"]) {
        let statistics = scratch.statistics(&mut command);
        let counts = |of: &Value| {
            ["thunks", "thunks_entered_at_most_once", "single_entry_thunks", "updates"]
                .map(|key| of[key].clone())
        };
        assert_eq!(counts(&statistics), [4, 3, 1, 2]);
        let twice = &statistics["sites"][2];
        assert_eq!((&twice["name"], &twice["position"]), (&"twice".into(), &"main.core:7:7".into()));
        assert_eq!(counts(twice), [1, 0, 0, 1]);
    }
}

#[test]
fn a_second_entry_aborts_with_its_position() {
    let scratch = Scratch::new(&THUNKS.replace("use single", "use once"));
    for mut command in scratch.both_ways(&["-O0", "--instrument"]) {
        assert_fault(
            run(&mut command),
            "",
            "main.core:8:20: the single-entry thunk `once` was entered twice",
        );
    }
}

#[test]
fn executables_are_small_and_name_their_functions() {
    let scratch = Scratch::new(
        "{-# NOINLINE greeting #-}\ngreeting name = \"hello \" ++ name\nmain = putStrLn (greeting \"world\")",
    );
    let contains = |text: &str| {
        let bytes = std::fs::read(scratch.path("main")).expect("it is there");
        bytes.windows(text.len()).any(|window| window == text.as_bytes())
    };
    assert_eq!(run(&mut scratch.build(&[])).stdout, "hello world\n");
    assert!(contains("\0greeting.") && contains("/ld-linux") && !contains("libgcc_s.so"));
    assert_eq!(run(Command::new("strip").arg(scratch.path("main"))).status, Some(0));
    assert!(std::fs::metadata(scratch.path("main")).expect("it is there").len() < 400_000);
    assert_eq!(run(&mut scratch.build(&["--static"])).stdout, "hello world\n");
    assert!(!contains("/ld-linux"));
}

#[test]
fn a_failed_link_says_why_and_leaves_the_old_output() {
    let scratch = Scratch::new(
        "{-# UNTYPED #-}\nforeign \"no_such_function\" f# :: I32 -> I32\nmain :: IO ()\nmain = print (I# (f# 1#))",
    );
    std::fs::write(scratch.path("main"), "old").expect("it is written");
    assert_fault(run(scratch.lhc("build", &[]).env("PATH", "")), "", "cannot find the linker `cc`");
    for subcommand in ["build", "run"] {
        let ran = run(&mut scratch.lhc(subcommand, &[]));
        assert!(ran.status == Some(1) && ran.stderr.contains("no_such_function"), "{ran:?}");
    }
    assert_eq!(std::fs::read(scratch.path("main")).expect("it is there"), b"old");
    assert_eq!(std::fs::read_dir(&scratch.folder).expect("it is readable").count(), 2);
}

#[test]
fn foreign_calls_follow_the_c_convention() {
    for way in [Way::Jit, Way::Executable] {
        check_programs(&["tests/runtime/native"], way, &[], &[]);
    }
}
