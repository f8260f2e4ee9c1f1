//! Runs the programs of a folder under `tests/`, and compares each with its recorded result.
//!
//! Beside `NAME.core` or `NAME.hs`:
//!
//! | File | Holds |
//! |---|---|
//! | `NAME.stdout` | The expected output |
//! | `NAME.stdin`, `NAME.args` | Standard input, and arguments with spaces between them |
//! | `NAME.exit` | The exit status, where it is not 0 |
//! | `NAME.stderr` | Text that the one line on standard error contains |
//!
//! `LHC_TEST=word cargo test` runs only the programs whose names contain the word.

#![allow(dead_code, reason = "each test target uses its own part")]

pub mod project;

use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::process::{Command, Output, Stdio};

/// A way to run a program.
#[derive(Clone, Copy, Debug)]
pub enum Way {
    /// `lhc cost`.
    Machine,
    /// `lhc run`.
    Jit,
    /// `lhc build`, then the executable.
    Executable,
    /// `lhc dump`, then `lhc cost -O0` on the dump.
    Dump,
}

pub fn root() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).ancestors().nth(2).expect("the package is in a workspace").into()
}

pub fn lhc() -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_lhc"));
    command.stdin(Stdio::null()).env("LHC_CACHE_DIR", Path::new(env!("CARGO_TARGET_TMPDIR")).join("cache"));
    command
}

/// How a command ended.
#[derive(Debug)]
pub struct Ran {
    /// `None` after a signal.
    pub status: Option<i32>,
    pub stdout: String,
    pub stderr: String,
}

pub fn run(command: &mut Command) -> Ran {
    let Output { status, stdout, stderr } = command.output().expect("the command starts");
    let text = |bytes| String::from_utf8_lossy(bytes).into_owned();
    Ran { status: status.code(), stdout: text(&stdout), stderr: text(&stderr) }
}

pub struct Program {
    pub source: PathBuf,
}

impl Program {
    fn beside(&self, extension: &str) -> Option<String> {
        fs::read_to_string(self.source.with_extension(extension)).ok()
    }

    /// Gives `command` this program's arguments and input, and runs it.
    pub fn feed(&self, command: &mut Command) -> Ran {
        command.args(self.beside("args").unwrap_or_default().split_whitespace());
        run(command.stdin(File::open(self.source.with_extension("stdin")).map_or(Stdio::null(), Stdio::from)))
    }

    pub fn run(&self, way: Way, flags: &[&str], environment: &[(&str, &str)]) -> Ran {
        let scratch = tempfile::tempdir().expect("there is a temporary folder");
        let (executable, dump) = (scratch.path().join("program"), scratch.path().join("dump.core"));
        let compile = |subcommand, output| {
            run(lhc().arg(subcommand).arg(&self.source).args(flags).arg("-o").arg(output))
        };
        let mut command = lhc();
        let prepared = match way {
            Way::Machine | Way::Jit => {
                command
                    .arg(if let Way::Jit = way { "run" } else { "cost" })
                    .arg(&self.source)
                    .args(flags)
                    .arg("--");
                None
            }
            Way::Executable => {
                command = Command::new(&executable);
                Some(compile("build", &executable))
            }
            Way::Dump => {
                command.arg("cost").arg(&dump).args(["-O0", "--"]);
                Some(compile("dump", &dump))
            }
        };
        if let Some(failed) = prepared.filter(|prepared| prepared.status != Some(0)) {
            return Ran { status: None, ..failed };
        }
        let mut ran = self.feed(command.envs(environment.iter().copied()));
        if let (Way::Machine | Way::Dump, Some(counts)) = (way, ran.stdout.rfind("\nlookups: ")) {
            ran.stdout.truncate(counts);
        }
        ran
    }

    /// Compares a run with the record.
    pub fn judge(&self, ran: &Ran) -> Result<(), String> {
        let status = self.beside("exit").map_or(0, |text| text.trim().parse().expect("a status is a number"));
        let stdout = self.beside("stdout").expect("the program has a .stdout file");
        let is_message = |part: String| ran.stderr.contains(part.trim()) && ran.stderr.lines().count() == 1;
        if ran.status == Some(status) && ran.stdout == stdout && self.beside("stderr").is_none_or(is_message)
        {
            return Ok(());
        }
        let differs = |(_, (found, wanted)): &(usize, (&str, &str))| found != wanted;
        let line =
            (1..).zip(ran.stdout.lines().chain(["<end>"]).zip(stdout.lines().chain(["<end>"]))).find(differs);
        let line = line.map(|(number, (found, wanted))| {
            format!("line {number} is\n  {found}\ninstead of\n  {wanted}\n")
        });
        Err(format!("status {:?}, expected {status}\n{}{}", ran.status, line.unwrap_or_default(), ran.stderr))
    }
}

/// Applies `test` to each program in `folders`, which are relative to the workspace, and reports all failures.
pub fn for_each_program(folders: &[&str], test: impl Fn(&Program) -> Result<(), String>) {
    let entries =
        folders.iter().flat_map(|folder| fs::read_dir(root().join(folder)).expect("the folder exists"));
    let mut sources: Vec<PathBuf> =
        entries.map(|entry| entry.expect("the folder is readable").path()).collect();
    sources.retain(|path| path.extension().is_some_and(|it| it == "core" || it == "hs" || it == "lhs"));
    assert!(!sources.is_empty(), "there are no programs in {folders:?}");
    sources.sort();
    let wanted = std::env::var("LHC_TEST").unwrap_or_default();
    sources.retain(|path| path.file_name().is_some_and(|name| name.to_string_lossy().contains(&wanted)));
    let failure = |source: PathBuf| {
        test(&Program { source: source.clone() }).err().map(|why| format!("{}: {why}", source.display()))
    };
    let failures: Vec<String> = sources.into_iter().filter_map(failure).collect();
    assert!(failures.is_empty(), "\n{}", failures.join("\n\n"));
}

/// Runs each program in `folders` in one way, and checks its result.
pub fn check_programs(folders: &[&str], way: Way, flags: &[&str], environment: &[(&str, &str)]) {
    for_each_program(folders, |program| program.judge(&program.run(way, flags, environment)));
}
