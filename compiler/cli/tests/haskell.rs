//! Haskell programs, whose recorded results are GHC 9.0.2's, and Haskell in the REPL.

mod support;

use std::fs::{self, File};
use support::{Ran, Way, check_programs, for_each_program, lhc, run};

const PROGRAMS: &[&str] = &["tests/haskell"];

#[test]
fn programs_run_unoptimised() {
    check_programs(PROGRAMS, Way::Jit, &["-O0", "--lint"], &[]);
}

#[test]
fn programs_run_optimised_with_no_second_entry() {
    check_programs(PROGRAMS, Way::Executable, &["--instrument"], &[]);
}

#[test]
fn programs_keep_to_their_memory_limits() {
    for_each_program(&["tests/space"], |program| {
        let megabytes = fs::read_to_string(program.source.with_extension("limit")).expect("there is a limit");
        let limit = format!("{}m", megabytes.trim());
        program.judge(&program.run(
            Way::Executable,
            &[],
            &[("LHC_HEAP_MAX", &limit), ("LHC_STACK_MAX", &limit)],
        ))
    });
}

#[test]
fn faulty_programs_are_rejected_at_the_right_line() {
    for_each_program(&["tests/rejected"], |program| {
        let line = fs::read_to_string(program.source.with_extension("line")).expect("there is a line");
        let ran = run(lhc().arg("check").arg(&program.source));
        let is_named = ran.stderr.contains(&format!("{}:{}:", program.source.display(), line.trim()));
        if ran.status == Some(1) && is_named { Ok(()) } else { Err(format!("{ran:?}")) }
    });
}

#[test]
fn an_unsupported_extension_is_a_wrong_call() {
    let ran =
        run(lhc().args(["check", "-XTemplateHaskell"]).arg(support::root().join("tests/haskell/layout.hs")));
    assert_eq!(
        (ran.status, ran.stderr.as_str()),
        (Some(2), "error: the extension `TemplateHaskell` is unsupported\n")
    );
}

/// Runs a command in a folder that holds `Shapes.hs`, with `input` on standard input.
fn beside_shapes(args: &[&str], input: &str) -> Ran {
    let folder = tempfile::tempdir().unwrap();
    let module = "module Shapes (area) where\nimport Data.List (sort)\n\
        data Tree a = Leaf | Node (Tree a) a (Tree a)\n\
        area :: Int -> Int\narea side = side * hidden\nhidden = 7\n\
        mirror Leaf = Leaf\nmirror (Node l x r) = Node (mirror r) x (mirror l)\ntwice = mirror . mirror";
    fs::write(folder.path().join("Shapes.hs"), module).unwrap();
    fs::write(folder.path().join("input"), input).unwrap();
    let input = File::open(folder.path().join("input")).unwrap();
    run(lhc().args(args).current_dir(folder.path()).stdin(input).env("LHC_HEAP_MAX", "32m"))
}

/// Runs a script, checks its results, and gives its standard error.
fn repl(script: &str, results: &str) -> String {
    let ran = beside_shapes(&["repl", "--lint"], script);
    assert_eq!((ran.status, ran.stdout.as_str()), (Some(0), results), "{}", ran.stderr);
    ran.stderr
}

#[test]
fn the_repl_takes_imports_definitions_and_statements() {
    let script = "2 ^ 70\nit `mod` 10\nimport Data.IORef\ncell <- newIORef 'a'\nmodifyIORef cell succ\nreadIORef cell\n\
        (a, b) <- return (1, \"x\")\nlet c = a + 1\nc = c' where c' = b\nc\n\
        double :: Int -> Int\ndouble x = x * 2\ndouble 4\ndo\n  print []\n  return ()\n";
    assert_eq!(repl(script, "1180591620717411303424\n4\n'b'\n\"x\"\n8\n[]\n"), "");
}

#[test]
fn the_repl_computes_a_value_once() {
    let script = "import Debug.Trace\nxs = trace \"computed\" [1, 2]\nxs\nsum xs\n\
        class C a where { name :: a -> String; size :: a -> Int }\ninstance C () where { name _ = \"unit\"; size _ = 0 }\n\
        data Some = forall a. C a => Some a\nsome = [Some ()]\n[size x | Some x <- some]\n[name x | Some x <- some]\n";
    assert_eq!(repl(script, "[1,2]\n3\n[0]\n[\"unit\"]\n"), "computed\n");
}

#[test]
fn the_repl_goes_on_after_faults() {
    let errors = repl("x = 1\nx = nowhere\nhead []\nid\n[x, undefined]\nx\n", "[1,\n1\n");
    for part in
        ["<input 2>:1:5", "*** Exception: Prelude.head: empty list", "no instance for `Show (t0 -> t0)`"]
    {
        assert!(errors.contains(part), "{errors}");
    }
}

#[test]
fn the_repl_loads_files_and_describes_names() {
    let script = ":load Shapes.hs\n(area 2, hidden, sort \"ba\")\n:type \\x -> show (x + 1)\n:t mirror\n:info Tree\n:i +\n";
    let results = "(14,7,\"ab\")\n\\x -> show (x + 1) :: (Show a, Num a) => a -> String\nmirror :: Tree a -> Tree a\n\
        data Tree a = Leaf | Node (Tree a) a (Tree a)\n(+) :: Num a => a -> a -> a  -- a method of Num\ninfixl 6 +\n";
    assert_eq!(repl(script, results), "");
}

#[test]
fn improvement_is_checked_on_haskell() {
    let improves = |old, new| beside_shapes(&["improves", "Shapes.hs", old, new, "--contexts", "20"], "");
    let (better, worse) = (improves("twice", "id"), improves("id", "twice"));
    assert!(better.status == Some(0) && better.stdout.contains("at type Tree a -> Tree a"), "{better:?}");
    assert!(worse.status == Some(1) && worse.stdout.contains("it costs more"), "{worse:?}");
}
