//! Programs that follow each other on one heap. Each tells its result through its exit status.

use lhc_codegen::{Export, Options, Outcome, Session};
use lhc_core::source::SourceMap;
use lhc_core::text::{self, DefId};
use std::collections::HashMap;
use std::process::Command;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::time::Duration;

struct Repl {
    sources: SourceMap,
    front: text::Session,
    session: Session,
    values: HashMap<DefId, Export>,
}

impl Repl {
    fn new() -> Repl {
        let mut sources = SourceMap::default();
        let front = text::Session::new(&mut sources);
        let session = Session::new(&Options { verify: true, ..Options::default() }, vec!["test".into()])
            .expect("it starts");
        Repl { sources, front, session, values: HashMap::new() }
    }

    fn load(&mut self, unit: &text::Unit) -> Option<lhc_codegen::Entry> {
        let imports: Vec<Export> = unit.imports.iter().map(|import| self.values[import]).collect();
        let loaded = self.session.load(&unit.program, &self.sources, &imports).expect("it compiles");
        self.values.extend(unit.exports.iter().map(|export| export.0).zip(loaded.exports));
        loaded.entry
    }

    fn define(&mut self, text: &str) {
        let unit = self.front.define(&mut self.sources, "line", text).expect("it is well formed");
        self.load(&unit);
    }

    fn compile(&mut self, number: &str) -> lhc_codegen::Entry {
        let unit = self.front.evaluate(&mut self.sources, "line", &format!("exitWith ({number}) :: IO ()"));
        self.load(&unit.expect("it is well formed")).expect("it has an entry")
    }

    fn run(&mut self, number: &str) -> Outcome {
        let entry = self.compile(number);
        self.session.run(entry)
    }

    fn interrupt(&mut self, number: &str) -> Outcome {
        let (entry, done) = (self.compile(number), AtomicBool::new(false));
        std::thread::scope(|scope| {
            scope.spawn(|| {
                while !done.load(Relaxed) {
                    std::thread::sleep(Duration::from_millis(10));
                    lhc_codegen::interrupt();
                }
            });
            let outcome = self.session.run(entry);
            done.store(true, Relaxed);
            outcome
        })
    }

    fn fault(&mut self, number: &str) -> String {
        match self.run(number) {
            Outcome::Fault(message) => message,
            other => panic!("{number} ends with {other:?}"),
        }
    }
}

/// Runs `test` in a process of its own, with small limits.
fn with_limits(name: &str, test: fn(&mut Repl)) {
    if std::env::var_os("LHC_STACK_MAX").is_some_and(|limit| limit == "1000k") {
        return test(&mut Repl::new());
    }
    let mut command = Command::new(std::env::current_exe().expect("the test has a path"));
    let output =
        command.args(["--exact", name]).env("LHC_STACK_MAX", "1000k").env("LHC_HEAP_MAX", "8m").output();
    let report = String::from_utf8(output.expect("the test starts").stdout).expect("it reports in UTF-8");
    assert!(report.contains("1 passed"), "{report}");
}

#[test]
fn a_computed_value_stays_computed() {
    with_limits("a_computed_value_stays_computed", |repl| {
        repl.define("data Box = Box [Int] Int\nbox = Box [1 .. 50000] 3\nseven = 7");
        repl.define("count xs = case xs of { [] -> 0; _ : ys -> count ys }");
        repl.define("size b = case b of Box xs _ -> length xs");
        assert_eq!(repl.run("size box + seven"), Outcome::Exited(50007));
        assert_eq!(repl.run("length [1 .. 500000]"), Outcome::Exited(500_000));
        let before = repl.session.allocated_bytes();
        assert_eq!(repl.run("case box of Box xs n -> count xs + n"), Outcome::Exited(3));
        assert!(repl.session.allocated_bytes() - before < 1000);
    });
}

#[test]
fn definitions_outlast_faults() {
    with_limits("definitions_outlast_faults", |repl| {
        repl.define("knot = knot + 1\nchain n = let t = n + 1 in n : chain t\nnumbers = chain 0");
        for _ in 0..2 {
            assert_eq!(repl.fault("knot"), "<<loop>>");
            assert!(repl.fault("length (reverse [1 ..])").starts_with("heap overflow"));
            assert!(repl.fault("head (drop 100000 numbers)").starts_with("stack overflow"));
        }
        // The thunks that were running can run again, a few at a time.
        assert_eq!(
            repl.run("foldl (\\_ n -> n) 0 (filter (> 0) (take 100001 numbers))"),
            Outcome::Exited(100_000)
        );
    });
}

#[test]
fn a_definition_that_fills_the_heap_forgets_its_value() {
    with_limits("a_definition_that_fills_the_heap_forgets_its_value", |repl| {
        repl.define("naturals = [1 ..]\nsmall = length [1 .. 1000]");
        assert_eq!(repl.run("small"), Outcome::Exited(1000));
        for _ in 0..3 {
            assert!(repl.fault("length naturals").starts_with("heap overflow"));
            assert_eq!(repl.run("length (reverse [1 .. 150000]) + naturals !! 2"), Outcome::Exited(150_003));
        }
        let before = repl.session.allocated_bytes();
        assert_eq!(repl.run("small"), Outcome::Exited(1000));
        assert!(repl.session.allocated_bytes() - before < 1000);
    });
}

#[test]
fn an_interrupted_thunk_starts_again() {
    with_limits("an_interrupted_thunk_starts_again", |repl| {
        repl.define("spin n = if n == 0 then 0 else spin n\nping n = pong n\npong n = ping n");
        repl.define("pair = let n = length \"abc\" in (spin n, n)");
        for number in ["spin 1", "ping 1", "fst pair", "fst pair", "length [1 ..]"] {
            assert_eq!(repl.interrupt(number), Outcome::Interrupted, "{number}");
        }
        assert_eq!(repl.run("snd pair + spin 0"), Outcome::Exited(3));
    });
}
