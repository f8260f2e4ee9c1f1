//! `lhc repl`: each input becomes a program of its own, compiled by the JIT and run on one heap.
//!
//! `reader` gathers lines into inputs, a `FrontEnd` turns each into a unit, and `engine` runs it.

mod command;
mod core;
mod editor;
mod engine;
mod front_end;
mod haskell;
mod reader;

use crate::driver::{Language, read_source};
use crate::failure::{Failure, Status, complain, enter_stage};
use crate::flags::{HaskellFlags, OptimiserFlags};
use crate::output;
use command::Command;
use engine::Engine;
use front_end::{Checked, FrontEnd, Unit};
use lhc_core::source::SourceMap;
use reader::{Input, Reader};
use std::cell::RefCell;
use std::ops::ControlFlow;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::{Path, PathBuf};
use std::rc::Rc;
use std::time::Instant;

#[derive(clap::Args)]
pub struct Args {
    /// Definitions to start with: a .core, .hs or .lhs file
    file: Option<PathBuf>,
    /// Read Core, not Haskell
    #[arg(long)]
    core: bool,
    #[command(flatten)]
    haskell: HaskellFlags,
    #[command(flatten)]
    flags: OptimiserFlags,
}

/// The line editor asks it for completions.
type SharedFrontEnd = Rc<RefCell<Box<dyn FrontEnd>>>;

pub fn run(args: Args) -> Status {
    let of_file = args.file.as_deref().map(read_source).transpose()?.map(|(language, _)| language);
    let language = match (args.core, of_file) {
        (true, Some(Language::Haskell)) => {
            return Err(Failure::Call("--core does not go with a Haskell file".into()));
        }
        (true, _) => Language::Core,
        (false, language) => language.unwrap_or(Language::Haskell),
    };
    let mut engine = Engine::new(args.flags)?;
    let front_end = Rc::new(RefCell::new(new_front_end(language, &args.haskell, engine.sources())?));
    let mut reader = Reader::new(front_end.clone())?;
    let is_interactive = reader.is_interactive();
    let mut repl = Repl {
        engine,
        front_end,
        language,
        haskell: args.haskell,
        file: args.file,
        is_interactive,
        is_timing: false,
    };
    if is_interactive {
        output::print(concat!("lhc ", env!("CARGO_PKG_VERSION"), ". Type :help for help.\n"))?;
    }
    if repl.file.is_some() {
        match repl.reload() {
            // At a terminal, the user can mend the file and reload it.
            Err(failure) if is_interactive => _ = failure.report(),
            loaded => loaded?,
        }
    }
    while let Some(input) = reader.next(repl.prompt())? {
        // The panic hook has reported it, and the definitions so far are worth keeping.
        match catch_unwind(AssertUnwindSafe(|| repl.obey(&input))).unwrap_or(Err(Failure::Panicked)) {
            Ok(ControlFlow::Break(())) => break,
            Ok(ControlFlow::Continue(())) => {}
            Err(failure) => _ = failure.report(),
        }
    }
    Ok(0)
}

fn new_front_end(
    language: Language,
    flags: &HaskellFlags,
    sources: &mut SourceMap,
) -> Result<Box<dyn FrontEnd>, Failure> {
    match language {
        Language::Core => Ok(Box::new(core::Core::new(sources))),
        Language::Haskell => match haskell::Haskell::new(sources, flags.options()?) {
            Ok(front_end) => Ok(Box::new(front_end)),
            Err(errors) => Err(Failure::diagnostics(&errors, sources)),
        },
    }
}

struct Repl {
    engine: Engine,
    front_end: SharedFrontEnd,
    language: Language,
    haskell: HaskellFlags,
    /// What `:reload` loads.
    file: Option<PathBuf>,
    is_interactive: bool,
    is_timing: bool,
}

impl Repl {
    fn prompt(&self) -> &'static str {
        match self.language {
            Language::Core => "core> ",
            Language::Haskell => "lhc> ",
        }
    }

    fn obey(&mut self, input: &Input) -> Result<ControlFlow<()>, Failure> {
        let name = &format!("<input {}>", input.line);
        let Some(text) = input.text.trim_start().strip_prefix(':') else {
            return self.submit(name, &input.text, self.is_timing).map(ControlFlow::Continue);
        };
        let (command, argument) = command::parse(text)?;
        match command {
            Command::Quit => return Ok(ControlFlow::Break(())),
            Command::Help => output::print(command::help()),
            Command::Type => {
                let found = self.check(|front_end, sources| front_end.type_of(sources, name, argument))?;
                output::print(format!("{argument} :: {found}\n"))
            }
            Command::Info => {
                let found = self.check(|front_end, sources| front_end.info(sources, name, argument))?;
                output::print(found + "\n")
            }
            Command::Load => {
                let file = unquoted(argument);
                read_source(&file)?;
                self.file = Some(file);
                self.reload()
            }
            Command::Reload => self.reload(),
            Command::Time if argument.is_empty() => {
                self.is_timing = !self.is_timing;
                self.tell(if self.is_timing { "Timing is on." } else { "Timing is off." })
            }
            Command::Time => self.submit(name, argument, true),
            Command::Usage | Command::Core | Command::Explain => {
                let subject = match self.engine.definition(argument) {
                    Some(definition) => definition,
                    None => {
                        self.check(|front_end, sources| front_end.isolate(sources, name, argument))?.program
                    }
                };
                output::print(match command {
                    Command::Usage => self.engine.usage_type(subject, argument)?,
                    Command::Core => self.engine.optimised_core(subject)?,
                    _ => self.engine.explanation(subject)?,
                })
            }
        }
        .map(ControlFlow::Continue)
    }

    fn check<T>(
        &mut self,
        ask: impl FnOnce(&mut dyn FrontEnd, &mut SourceMap) -> Checked<T>,
    ) -> Result<T, Failure> {
        enter_stage("the front end");
        let answer = ask(self.front_end.borrow_mut().as_mut(), self.engine.sources());
        answer.map_err(|errors| Failure::diagnostics(&errors, self.engine.sources()))
    }

    fn submit(&mut self, name: &str, text: &str, is_timed: bool) -> Result<(), Failure> {
        let start = Instant::now();
        let unit = self.check(|front_end, sources| front_end.submit(sources, name, text))?;
        let Some(entry) = self.engine.add(unit)? else { return Ok(()) };
        let compiling = start.elapsed();
        let allocated = self.engine.run(entry);
        if is_timed {
            let [compiling, running] =
                [compiling, start.elapsed() - compiling].map(|time| time.as_secs_f64() * 1e3);
            complain(&format!(
                "({running:.1} ms, {allocated} bytes allocated; compiled in {compiling:.1} ms)\n"
            ));
        }
        Ok(())
    }

    /// Starts afresh from the file. If that is faulty, the session stays as it was.
    fn reload(&mut self) -> Result<(), Failure> {
        let file = self
            .file
            .clone()
            .ok_or_else(|| Failure::Call("no file has been loaded; use `:load FILE`".into()))?;
        let (language, text) = read_source(&file)?;
        enter_stage("the front end");
        let sources = self.engine.sources();
        let mut front_end = new_front_end(language, &self.haskell, sources)?;
        let unit: Unit =
            front_end.load(sources, &file, &text).map_err(|errors| Failure::diagnostics(&errors, sources))?;
        self.engine.restart_with(unit)?;
        *self.front_end.borrow_mut() = front_end;
        self.language = language;
        self.tell(&format!("Loaded {}.", file.display()))
    }

    /// Says something that is not a result, and so only at a terminal.
    fn tell(&self, news: &str) -> Result<(), Failure> {
        if self.is_interactive { output::print(format!("{news}\n")) } else { Ok(()) }
    }
}

/// A path as it is typed, or as completion quotes and escapes it.
fn unquoted(text: &str) -> PathBuf {
    let path = match shlex::split(text).as_deref() {
        Some([word]) if !Path::new(text).exists() => word.clone(),
        _ => text.into(),
    };
    match (path.strip_prefix("~/"), std::env::home_dir()) {
        (Some(rest), Some(home)) => home.join(rest),
        _ => path.into(),
    }
}
