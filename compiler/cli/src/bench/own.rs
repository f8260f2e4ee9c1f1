//! Building with lhc itself, in one configuration.

use super::binary;
use super::flag_words::FlagWords;
use super::measure::Build;
use super::process::Launcher;
use super::programs::Program;
use super::report::{CompileTime, Compiler, Configuration};
use crate::driver::Language;
use crate::failure::Failure;
use crate::flags::respell;
use clap::Parser;
use std::path::{Path, PathBuf};
use std::process::Command;

/// The word for a configuration that adds no flags.
pub const DEFAULT: &str = "default";

pub struct Lhc {
    command: PathBuf,
    flags: Vec<String>,
    pub counts: bool,
}

#[derive(Parser)]
#[command(no_binary_name = true, disable_help_flag = true, args_override_self = true)]
struct ConfigFlags {
    #[command(flatten)]
    flags: FlagWords,
}

impl Lhc {
    pub fn new(config: &str, common: &FlagWords, counts: bool) -> Result<Lhc, Failure> {
        let own = config.split_whitespace().filter(|&word| word != DEFAULT);
        let own = own.map(|word| respell(word).to_owned());
        let parsed = ConfigFlags::try_parse_from(common.0.iter().cloned().chain(own)).map_err(|error| {
            let message = error.to_string();
            let cause = message.lines().next().unwrap_or_default().trim_start_matches("error: ");
            Failure::Call(format!(
                "in --config {config:?}: {cause}; it takes optimiser flags, or `{DEFAULT}`"
            ))
        })?;
        let command = std::env::current_exe()
            .map_err(|error| Failure::System(format!("cannot find lhc's own executable: {error}")))?;
        Ok(Lhc { command, flags: parsed.flags.0, counts })
    }

    pub fn configuration(&self) -> Configuration {
        Configuration {
            name: ["lhc"]
                .into_iter()
                .chain(self.flags.iter().map(String::as_str))
                .collect::<Vec<_>>()
                .join(" "),
            compiler: Compiler::Lhc,
            compiler_version: env!("CARGO_PKG_VERSION").into(),
            flags: self.flags.clone(),
        }
    }

    pub fn build(&self, program: &Program, folder: &Path, launcher: &Launcher) -> Result<Build, String> {
        // The object file comes first, so that the timed build finds the library prepared.
        let object = folder.join("program.o");
        launcher.run_tool(self.build_command(program, &object).arg("--emit=obj"))?;
        let executable = folder.join("program");
        let finished = launcher.run_tool(&mut self.build_command(program, &executable))?;
        let compile = CompileTime {
            cpu_seconds: finished.cpu_seconds,
            wall_seconds: finished.wall_seconds,
            cached: false,
        };
        Ok(Build { executable, compile, code_bytes: binary::code_bytes(&object) })
    }

    pub fn build_instrumented(
        &self,
        program: &Program,
        folder: &Path,
        launcher: &Launcher,
    ) -> Result<PathBuf, String> {
        let executable = folder.join("instrumented");
        launcher.run_tool(self.build_command(program, &executable).arg("--instrument"))?;
        Ok(executable)
    }

    fn build_command(&self, program: &Program, output: &Path) -> Command {
        let mut command = Command::new(&self.command);
        command.current_dir(program.folder()).arg("build").arg(&program.source).arg("-o").arg(output);
        command.args(&self.flags);
        if Language::of(&program.source) == Some(Language::Haskell) {
            command.args(&program.language_flags);
        }
        command
    }
}

/// Reads what the runtime wrote to the file that `LHC_STATS` named.
pub fn read_statistics<T: serde::de::DeserializeOwned>(path: &Path) -> Result<T, String> {
    let text = std::fs::read(path).map_err(|error| format!("it left no statistics: {error}"))?;
    serde_json::from_slice(&text).map_err(|error| format!("its statistics are malformed: {error}"))
}
