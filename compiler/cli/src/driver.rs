//! From a source file to an optimised program: the steps that all commands share.

use crate::failure::{Failure, complain, enter_stage};
use crate::flags::{OptimiserFlags, Source};
use lhc_core::diagnostic::render_all;
use lhc_core::ir::Program;
use lhc_core::lint::lint;
use lhc_core::source::{SourceMap, decode};
use lhc_opt::report::Remark;
use lhc_opt::{Options, Pass};
use std::ops::ControlFlow;
use std::path::Path;
use std::time::{Duration, Instant};

/// What `lhc dump --after` and `lhc cost --passes` call the program before any pass.
pub const FRONT_END: &str = "desugar";

/// Source positions have 32 bits, for all files together.
const MAX_SOURCE_BYTES: u64 = 1 << 30;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Language {
    Core,
    Haskell,
}

impl Language {
    pub fn of(file: &Path) -> Option<Language> {
        match file.extension()?.to_ascii_lowercase().to_str()? {
            "core" => Some(Language::Core),
            "hs" | "lhs" => Some(Language::Haskell),
            _ => None,
        }
    }
}

/// The language and decoded text of a file that the command line names.
pub fn read_source(file: &Path) -> Result<(Language, String), Failure> {
    let refuse =
        |why: &dyn std::fmt::Display| Failure::Call(format!("cannot read {}: {why}", file.display()));
    let metadata = std::fs::metadata(file).map_err(|error| refuse(&error))?;
    if metadata.is_dir() {
        return Err(refuse(&"it is a folder; name the file that defines `main`"));
    }
    if metadata.len() > MAX_SOURCE_BYTES {
        return Err(refuse(&"it is larger than 1 GB"));
    }
    let language = Language::of(file).ok_or_else(|| refuse(&"the name must end in .core, .hs or .lhs"))?;
    Ok((language, decode(&std::fs::read(file).map_err(|error| refuse(&error))?)))
}

/// A program on its way through the compiler.
pub struct Compilation {
    pub program: Program,
    pub sources: SourceMap,
    pub flags: OptimiserFlags,
    timings: Vec<(&'static str, Duration)>,
}

impl Compilation {
    /// Runs the front end for the file's language.
    pub fn load(source: &Source, flags: &OptimiserFlags) -> Result<Compilation, Failure> {
        enter_stage("the front end");
        let start = Instant::now();
        let (language, text) = read_source(&source.file)?;
        let mut sources = SourceMap::default();
        let program = match language {
            Language::Core => lhc_core::text::compile(&mut sources, &source.file.to_string_lossy(), &text),
            Language::Haskell => lhc_haskell_lower::compile(
                &mut sources,
                &source.file.to_string_lossy(),
                &text,
                &source.haskell_options()?,
            ),
        };
        let program = program.map_err(|errors| Failure::diagnostics(&errors, &sources))?;
        let timings = vec![("front end", start.elapsed())];
        if flags.lint {
            check_invariants(&program, &sources)?;
        }
        Ok(Compilation { program, sources, flags: flags.clone(), timings })
    }

    /// One without a program, which is to take several in turn.
    pub fn empty(flags: OptimiserFlags) -> Compilation {
        Compilation { program: Program::default(), sources: SourceMap::default(), flags, timings: Vec::new() }
    }

    pub fn start_on(&mut self, program: Program) {
        self.program = program;
        self.timings.clear();
    }

    /// Loads a program that is to be run, and takes it through every pass that the flags enable.
    pub fn optimised(source: &Source, flags: &OptimiserFlags) -> Result<Compilation, Failure> {
        let mut compilation = Compilation::load(source, flags)?;
        compilation.require_entry(source)?;
        compilation.optimise(lhc_opt::passes(), &flags.options(), |_, _| {})?;
        Ok(compilation)
    }

    pub fn require_entry(&self, source: &Source) -> Result<(), Failure> {
        if self.program.entry.is_some() && self.program.imports.is_empty() {
            return Ok(());
        }
        let file = source.file.display();
        Err(Failure::Program(format!(
            "{file}:1:1: error: only a program with `main` or an entry, and no imports, can run\n"
        )))
    }

    /// Runs those of `passes` that `options` enable. `after_pass` sees the program after each.
    pub fn optimise(
        &mut self,
        passes: &[Pass],
        options: &Options,
        mut after_pass: impl FnMut(&Pass, &Program),
    ) -> Result<Vec<Remark>, Failure> {
        let mut upcoming = passes.iter().filter(|pass| (pass.enabled)(options));
        let mut announce =
            || enter_stage(upcoming.next().map_or(String::new(), |it| format!("the pass `{}`", it.name)));
        announce();
        let mut outcome = Ok(());
        let remarks = lhc_opt::optimise(&mut self.program, passes, options, |pass, program, time| {
            self.timings.push((pass.name, time));
            if self.flags.lint {
                outcome = check_invariants(program, &self.sources);
            }
            if outcome.is_err() {
                return ControlFlow::Break(());
            }
            after_pass(pass, program);
            announce();
            ControlFlow::Continue(())
        });
        outcome.map(|()| remarks)
    }

    /// Does a later stage's `work`, under the name that timings and internal errors give it.
    pub fn stage<T>(&mut self, name: &'static str, work: impl FnOnce(&Compilation) -> T) -> T {
        enter_stage(format!("the {name}"));
        let start = Instant::now();
        let result = work(self);
        self.timings.push((name, start.elapsed()));
        result
    }

    /// Prints the time of each stage so far, if the flags ask for it.
    pub fn report_timings(&self) {
        if !self.flags.timings {
            return;
        }
        let total: Duration = self.timings.iter().map(|&(_, time)| time).sum();
        for (name, time) in self.timings.iter().copied().chain([("total", total)]) {
            let share = 100.0 * time.div_duration_f64(total);
            complain(&format!("{name:<20}{:>10.2} ms{share:>7.1}%\n", time.as_secs_f64() * 1e3));
        }
    }
}

fn check_invariants(program: &Program, sources: &SourceMap) -> Result<(), Failure> {
    let faults = lint(program);
    if faults.is_empty() {
        return Ok(());
    }
    Err(Failure::Internal(format!("its result fails the lint\n\n{}", render_all(&faults, sources, false))))
}

#[cfg(test)]
mod tests {
    use super::*;
    use clap::Parser;

    #[derive(Parser)]
    struct Call {
        #[command(flatten)]
        source: Source,
        #[command(flatten)]
        flags: OptimiserFlags,
    }

    #[test]
    fn an_internal_error_names_the_pass_that_broke_the_program() {
        let example = concat!(env!("CARGO_MANIFEST_DIR"), "/../../examples/hello.core");
        let Call { source, flags } = Call::parse_from(["lhc", example, "--lint"]);
        let harmless = Pass { name: "harmless", enabled: |_| true, run: |_, _| {} };
        let careless = Pass { name: "careless", run: |program, _| _ = program.globals.pop(), ..harmless };
        let mut compilation = Compilation::load(&source, &flags).unwrap();
        let outcome = compilation.optimise(&[harmless, careless, harmless], &flags.options(), |_, _| {});
        let Err(Failure::Internal(message)) = outcome else { panic!("the lint let it pass") };
        let report = crate::failure::internal_report(&message);
        assert!(report.starts_with("internal error in the pass `careless`"), "{report}");
        assert!(report.contains("is not in scope") && report.contains("Please report it"), "{report}");
    }
}
