//! Building with GHC, and reading its runtime's statistics.

use super::measure::{Build, Statistics};
use super::process::Launcher;
use super::programs::Program;
use super::report::{CompileTime, Compiler, Configuration};
use crate::failure::Failure;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::{Path, PathBuf};
use std::process::Command;

const OPTIMISE: &str = "-O2";

/// GHC's default nursery is small, and many programs run much faster with a larger one.
pub const LARGE_NURSERY: &str = "-A16m";

const EXECUTABLE: &str = "program";
const COMPILE_TIME: &str = "compile-time.json";

pub struct Ghc {
    command: PathBuf,
    version: String,
    cache: Option<PathBuf>,
}

impl Ghc {
    /// Gives nothing if the command does not run.
    pub fn find(command: &Path, cache: Option<&Path>, launcher: &Launcher) -> Result<Option<Ghc>, Failure> {
        // Builds run in the program's folder, where a relative path would lead elsewhere.
        let command = match command.components().count() {
            1 => command.into(),
            _ => std::path::absolute(command).unwrap_or_default(),
        };
        if launcher.run_tool(Command::new(&command).arg("--numeric-version")).is_err() {
            return Ok(None);
        }
        let version = std::fs::read_to_string(launcher.output()).unwrap_or_default().trim().into();
        let prepare = |folder: &Path| {
            std::fs::create_dir_all(folder).and_then(|()| folder.canonicalize()).map_err(|error| {
                Failure::Call(format!("cannot use {} as a cache: {error}", folder.display()))
            })
        };
        Ok(Some(Ghc { command, version, cache: cache.map(prepare).transpose()? }))
    }

    pub fn configuration(&self) -> Configuration {
        Configuration {
            name: format!("ghc {OPTIMISE}"),
            compiler: Compiler::Ghc,
            compiler_version: self.version.clone(),
            flags: vec![OPTIMISE.into()],
        }
    }

    pub fn build(
        &self,
        program: &Program,
        source: &Path,
        folder: &Path,
        launcher: &Launcher,
    ) -> Result<Build, String> {
        let entry = self
            .cache
            .as_ref()
            .and_then(|cache| Some(cache.join(self.key(program, source, folder, launcher)?)));
        if let Some(build) = entry.as_deref().and_then(reuse) {
            return Ok(build);
        }
        let executable = folder.join(EXECUTABLE);
        let mut command = self.command_for(program, source);
        let finished = launcher.run_tool(command.arg("-outputdir").arg(folder).arg("-o").arg(&executable))?;
        let compile = CompileTime {
            cpu_seconds: finished.cpu_seconds,
            wall_seconds: finished.wall_seconds,
            cached: false,
        };
        let build = Build { executable, compile, code_bytes: None };
        if let Some(entry) = entry {
            // A cache that cannot be written only costs time later.
            _ = store(&build, &entry);
        }
        Ok(build)
    }

    fn command_for(&self, program: &Program, source: &Path) -> Command {
        let mut command = Command::new(&self.command);
        command.current_dir(program.folder()).args(["-v0", "-w", "-rtsopts", OPTIMISE]);
        command.args(&program.language_flags).arg(source);
        command
    }

    /// A hash of the compiler, the flags and every file that GHC says the program depends on.
    fn key(&self, program: &Program, source: &Path, folder: &Path, launcher: &Launcher) -> Option<String> {
        let rules = folder.join("dependencies");
        let mut command = self.command_for(program, source);
        let mut hasher = DefaultHasher::new();
        (&self.command, &self.version, command.get_args().collect::<Vec<_>>()).hash(&mut hasher);
        command.args(["-M", "-include-cpp-deps", "-dep-suffix", "", "-dep-makefile"]).arg(&rules);
        launcher.run_tool(&mut command).ok()?;
        let rules = std::fs::read_to_string(rules).ok()?;
        let files = rules.lines().filter_map(|rule| Some(rule.split_once(" : ")?.1.replace("\\ ", " ")));
        for file in files.filter(|file| !file.ends_with(".hi") && !file.ends_with(".hi-boot")) {
            let path = program.folder().join(&file);
            // Where the preprocessor is used, GHC lists a temporary header of its own.
            let is_temporary =
                path.starts_with(std::env::temp_dir()) && file.ends_with(".h") && !path.exists();
            if !is_temporary {
                std::fs::read(path).ok()?.hash(&mut hasher);
            }
        }
        Some(format!("{:016x}", hasher.finish()))
    }
}

fn reuse(entry: &Path) -> Option<Build> {
    let compile: CompileTime = serde_json::from_slice(&std::fs::read(entry.join(COMPILE_TIME)).ok()?).ok()?;
    let executable = entry.join(EXECUTABLE);
    // The section table is at the end, so this also finds a file that was cut short.
    super::binary::loaded_bytes(&executable)?;
    Some(Build { executable, compile: CompileTime { cached: true, ..compile }, code_bytes: None })
}

/// An entry appears in one step, so that another call never sees half of one.
fn store(build: &Build, entry: &Path) -> std::io::Result<()> {
    let draft = tempfile::tempdir_in(entry.parent().unwrap_or(entry))?;
    std::fs::copy(&build.executable, draft.path().join(EXECUTABLE))?;
    std::fs::write(draft.path().join(COMPILE_TIME), serde_json::to_vec(&build.compile)?)?;
    _ = std::fs::remove_dir_all(entry);
    std::fs::rename(draft.path(), entry)
}

/// The runtime options that make a program write the file that [`statistics`] reads.
pub fn statistics_options(path: &Path) -> [String; 2] {
    [format!("-t{}", path.display()), "--machine-readable".into()]
}

/// The file holds a Haskell list of pairs of strings, one pair to a line.
pub fn statistics(path: &Path) -> Statistics {
    let text = std::fs::read_to_string(path).unwrap_or_default();
    let value = |key: &str| {
        text.lines().find_map(|line| match line.split('"').collect::<Vec<_>>()[..] {
            [_, name, _, value, _] if name == key => Some(value),
            _ => None,
        })
    };
    Statistics {
        allocated_bytes: value("bytes allocated").and_then(|it| it.parse().ok()),
        max_live_bytes: value("max_bytes_used").and_then(|it| it.parse().ok()),
        gc_seconds: value("GC_cpu_seconds").and_then(|it| it.parse().ok()),
    }
}
