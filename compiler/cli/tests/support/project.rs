//! A temporary folder with a program in it, in which commands run.

use super::{Ran, lhc, run};
use std::ffi::OsStr;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use tempfile::TempDir;

pub struct Project(TempDir);

impl Project {
    /// `source` goes in `main.core`.
    pub fn new(source: impl AsRef<[u8]>) -> Project {
        let project = Project(tempfile::tempdir().unwrap());
        project.write("main.core", source);
        project
    }

    pub fn path(&self, name: impl AsRef<Path>) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn write(&self, name: impl AsRef<Path>, bytes: impl AsRef<[u8]>) {
        fs::write(self.path(name), bytes).unwrap();
    }

    pub fn read(&self, name: impl AsRef<Path>) -> Vec<u8> {
        fs::read(self.path(name)).unwrap()
    }

    /// The names in a folder, sorted.
    pub fn list(&self, folder: impl AsRef<Path>) -> Vec<String> {
        let entries = fs::read_dir(self.path(folder)).unwrap();
        let mut names: Vec<_> =
            entries.map(|entry| entry.unwrap().file_name().display().to_string()).collect();
        names.sort();
        names
    }

    pub fn command(&self, line: &str) -> Command {
        let mut command = lhc();
        command.current_dir(self.0.path()).args(line.split(' '));
        command
    }

    pub fn lhc(&self, line: &str) -> Ran {
        run(&mut self.command(line))
    }

    /// The executable that a `build` command makes, as `main`.
    pub fn build(&self, line: &str) -> Command {
        let ran = self.lhc(line);
        assert_eq!(ran.status, Some(0), "{ran:?}");
        let mut command = Command::new(self.path("main"));
        command.current_dir(self.0.path());
        command
    }

    pub fn built(&self) -> Command {
        self.build("build main.core")
    }
}

/// The same command, after a shell has run `setup`, such as `ulimit -f 8`.
pub fn after_shell(setup: &str, command: &Command) -> Command {
    let mut shell = Command::new("/bin/sh");
    shell
        .args(["-c", &format!("{setup}; exec \"$@\""), "sh"])
        .arg(command.get_program())
        .args(command.get_args());
    shell.envs(command.get_envs().filter_map(|(name, value)| Some::<(&OsStr, _)>((name, value?))));
    shell.current_dir(command.get_current_dir().unwrap_or(Path::new("."))).stdin(Stdio::null());
    shell
}

#[track_caller]
pub fn assert_fails(ran: Ran, status: i32, message: &str) {
    assert!(ran.status == Some(status) && ran.stderr.contains(message), "{ran:?}");
}
