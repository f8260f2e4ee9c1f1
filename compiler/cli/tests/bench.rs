//! `lhc bench`, on programs that end at once. Nothing here depends on how long a run takes.

use serde_json::Value;
use std::os::unix::fs::PermissionsExt;
use std::process::Command;
use tempfile::TempDir;

const LHC: &str = env!("CARGO_BIN_EXE_lhc");

/// The thunk is entered once, and no pass can see that it is needed.
const LAZY: &str = "\
pick b x = if b then x else 0
{-# NOINLINE pick #-}
main = do { args <- getArgs; print (pick (length args > 0) (length (head args))) }
";

struct Folder(TempDir);

struct Ran {
    status: i32,
    stdout: String,
    stderr: String,
}

impl Folder {
    fn with(files: &[(&str, &str)]) -> Folder {
        let folder = Folder(TempDir::new().unwrap());
        files.iter().for_each(|(name, text)| folder.write(name, text));
        folder
    }

    fn write(&self, name: &str, text: &str) {
        let path = self.0.path().join(name);
        std::fs::create_dir_all(path.parent().unwrap()).unwrap();
        std::fs::write(path, text).unwrap();
    }

    fn read(&self, name: &str) -> String {
        std::fs::read_to_string(self.0.path().join(name)).unwrap()
    }

    fn bench(&self, args: &[&str]) -> Ran {
        let output = Command::new(LHC).arg("bench").args(args).current_dir(&self.0).output().unwrap();
        let text = |bytes| String::from_utf8(bytes).unwrap();
        Ran {
            status: output.status.code().unwrap(),
            stdout: text(output.stdout),
            stderr: text(output.stderr),
        }
    }

    /// A stand-in for GHC that logs its builds, and makes them with lhc from the Core in `twin.hs`.
    fn install_ghc(&self) {
        let script = format!(
            r#"case "$*" in
                 --numeric-version) echo 9.9 ;;
                 *" -M "*) for last; do :; done; echo "twin.o : twin.hs" > "$last" ;;
                 *) for last; do :; done; echo "$*" >> ghc.log; cp twin.hs .twin.core; '{LHC}' build -O0 .twin.core -o "$last" ;;
               esac"#
        );
        self.write("ghc", &format!("#!/bin/sh\n{script}\n"));
        std::fs::set_permissions(self.0.path().join("ghc"), PermissionsExt::from_mode(0o755)).unwrap();
    }
}

fn json(text: &str) -> Value {
    serde_json::from_str(text).unwrap()
}

#[test]
fn compares_with_and_without_usage_analysis_by_default() {
    let folder = Folder::with(&[("lazy.core", LAZY), ("lazy.args", "'a #b'"), ("lazy.stdout", "4\n")]);
    let ran = folder.bench(&[".", "--no-ghc", "--no-fusion", "-n", "3", "--json", "out.json"]);
    assert_eq!(ran.status, 0, "{}{}", ran.stdout, ran.stderr);
    assert!(ran.stdout.contains("lhc --no-fusion over lhc --usage=off --no-fusion"), "{}", ran.stdout);
    assert_eq!(ran.stderr, "[1/1] lazy\n");

    let report = json(&folder.read("out.json"));
    assert_eq!(report["version"], 1);
    let [without, with] = [0, 1].map(|place| &report["programs"][0]["results"][place]);
    assert_eq!(with["cpu_seconds"].as_array().unwrap().len(), 3);
    assert!(with["code_bytes"].as_u64().unwrap() < with["executable_bytes"].as_u64().unwrap());
    assert_eq!(without["counts"]["single_entry_thunks"], 0);
    let mean = &report["comparisons"][0]["mean"];
    assert!(mean["effectiveness"].as_f64().unwrap() > 0.0);
    assert!(mean["updates_avoided"].as_f64().unwrap() > 0.0);
    assert!(mean["time"]["interval"][0].as_f64().unwrap() <= mean["time"]["ratio"].as_f64().unwrap());
}

#[test]
fn a_program_that_fails_keeps_its_row_and_its_text_stays_text() {
    let folder = Folder::with(&[
        ("<b>.core", "main = error \"<script>\\27[2J\""),
        ("broken.core", "main = nothing"),
        ("deep/echo.core", "main = do { text <- getContents; putStr text }"),
        ("deep/echo.stdin", "in\n"),
        ("deep/echo.stdout", "in\n"),
        ("failing.core", "main = error \"on purpose\""),
        ("failing.exit", "1"),
        ("Library.hs", "module Library where"),
        ("wrong.core", "main = putStr \"a\\nb\\n\""),
        ("wrong.stdout", "a\nc\n"),
    ]);
    let ran = folder.bench(&[
        ".",
        "--no-ghc",
        "--no-counts",
        "-n1",
        "-c",
        "-O0",
        "-c",
        "-O1",
        "--html",
        "out.html",
    ]);
    assert_eq!(ran.status, 1);
    let page = folder.read("out.html");
    for expected in [
        "mean of 2 of 5",
        "deep/echo",
        "FAILED with lhc -O1 and with lhc -O0",
        "broken, lhc -O0: the build failed",
        "broken.core:1:8",
        "the output differs from wrong.stdout at line 2",
    ] {
        assert!(ran.stdout.contains(expected) && page.contains(expected), "{expected} in {}", ran.stdout);
    }
    assert!(!ran.stdout.contains(['\x1b']) && !ran.stdout.contains("Library"));
    assert!(
        page.contains("&lt;b&gt;, lhc -O0") && page.contains("&lt;script&gt;") && !page.contains("<script")
    );
}

#[test]
fn peak_memory_is_that_of_the_program() {
    let folder = Folder::with(&[("large.core", "main = let xs = [1 .. 4000000] in (length xs, sum xs)")]);
    let report =
        json(&folder.bench(&[".", "--no-ghc", "--no-counts", "-c", "-O0", "-n1", "--format=json"]).stdout);
    let result = &report["programs"][0]["results"][0];
    assert!(result["peak_memory_bytes"].as_u64().unwrap() > 4_000_000 * 16, "{result}");
}

#[test]
fn a_program_that_never_ends_fails() {
    let folder =
        Folder::with(&[("spin.core", "spin n = if n < 0 then n else spin (n `mod` 7 + 1)\nmain = spin 1")]);
    let ran = folder.bench(&["spin.core", "--no-ghc", "-c", "-O1", "--timeout", "1"]);
    assert!(ran.status == 1 && ran.stdout.contains("no result after 1 s"), "{}", ran.stdout);
}

#[test]
fn ghc_builds_the_twin_and_is_the_reference() {
    let folder =
        Folder::with(&[("twin.core", "main = 1"), ("twin.hs", "main = 1"), ("alone.core", "main = 2")]);
    folder.install_ghc();
    let bench = || {
        let args = [
            ".",
            "--ghc=./ghc",
            "--ghc-cache",
            ".cache",
            "-c",
            "-O0",
            "-n1",
            "--no-counts",
            "--format",
            "json",
        ];
        json(&folder.bench(&args).stdout)
    };
    let (first, second) = (bench(), bench());
    assert_eq!(first["configurations"][1]["compiler_version"], "9.9");
    assert_eq!(first["programs"][0]["results"][1]["status"], "no_haskell_source");
    let [built, reused] = [&first, &second].map(|report| &report["programs"][1]["results"][1]["compile"]);
    assert_eq!((&built["cached"], &reused["cached"]), (&false.into(), &true.into()));
    assert_eq!(built["cpu_seconds"], reused["cpu_seconds"]);
    assert_eq!(folder.read("ghc.log").matches(" -O2 ").count(), 1);

    folder.write("twin.hs", "main = 3");
    let reason = &bench()["programs"][1]["results"][0]["reason"];
    assert_eq!(reason, "the output differs from that of the first run of ghc -O2 at line 1");
}

#[test]
fn a_wrong_call_is_refused_before_anything_is_measured() {
    let folder =
        Folder::with(&[("a.core", "main = 1"), ("b/b.core", ""), ("b/b.args", "'"), ("empty/notes.txt", "")]);
    for (args, message) in [
        (&["missing.core"][..], "cannot read missing.core"),
        (&["empty"], "there is no .core, .hs or .lhs program in empty"),
        (&["b"], "b.args: a quote is not closed"),
        (&["a.core", "-c", "--fast"], "unexpected argument '--fast'"),
        (&["a.core", "--html", "a.core"], "cannot write a.core"),
        (&["a.core", "--json", "nowhere/out.json"], "its folder does not exist"),
        (&["a.core", "--ghc=./no-such-ghc"], "cannot run `./no-such-ghc --numeric-version`"),
    ] {
        let ran = folder.bench(args);
        assert!(ran.status == 2 && ran.stderr.contains(message), "{args:?}: {}", ran.stderr);
    }
    assert_eq!(folder.read("a.core"), "main = 1");
}
