//! The language-independent half of a session: optimising, loading and running units.

use super::front_end::{Key, Unit};
use crate::driver::Compilation;
use crate::explain::Report;
use crate::failure::{Failure, complain};
use crate::flags::OptimiserFlags;
use crate::output;
use lhc_codegen::{Entry, Export, Outcome, Session};
use lhc_core::ir::{Atom, Expr, Program, Var};
use lhc_core::source::SourceMap;
use lhc_opt::Options;
use lhc_opt::usage::usage_types;
use std::collections::HashMap;
use std::io::IsTerminal;
use std::rc::Rc;

pub struct Engine {
    session: Session,
    /// It keeps all the session's sources, and takes each program in turn.
    compilation: Compilation,
    values: HashMap<Key, Export>,
    /// The latest definition of each name, in its program as it was before optimisation.
    definitions: HashMap<String, (Rc<Program>, Var)>,
}

impl Engine {
    pub fn new(flags: OptimiserFlags) -> Result<Engine, Failure> {
        let options =
            lhc_codegen::Options { instrument: flags.instrument, verify: flags.lint, ..Default::default() };
        let mut session = Session::new(&options, vec!["<interactive>".into()])?;
        session.catch_interrupts();
        session.unbuffer_output();
        let compilation = Compilation::empty(flags);
        Ok(Engine { session, compilation, values: HashMap::new(), definitions: HashMap::new() })
    }

    pub fn sources(&mut self) -> &mut SourceMap {
        &mut self.compilation.sources
    }

    /// Compiles a unit, makes its exports available to later ones, and gives what there is to run.
    pub fn add(&mut self, unit: Unit) -> Result<Option<Entry>, Failure> {
        let imports: Option<Vec<Export>> =
            unit.imports.iter().map(|key| self.values.get(key).copied()).collect();
        let imports =
            imports.ok_or_else(|| Failure::Call("this uses a definition that failed to compile".into()))?;
        let original = (!unit.exports.is_empty()).then(|| Rc::new(unit.program.clone()));
        self.optimise(unit.program, false)?;
        let session = &mut self.session;
        let loaded =
            self.compilation.stage("code generator", |it| session.load(&it.program, &it.sources, &imports));
        let loaded = loaded?;
        self.compilation.report_timings();
        if let Some(original) = original {
            for (((key, name), export), &var) in
                unit.exports.into_iter().zip(loaded.exports).zip(&original.exports)
            {
                self.values.insert(key, export);
                self.definitions.insert(name, (original.clone(), var));
            }
        }
        Ok(loaded.entry)
    }

    /// Forgets every definition in favour of those of `unit`, unless that fails to compile.
    pub fn restart_with(&mut self, unit: Unit) -> Result<(), Failure> {
        let earlier = (std::mem::take(&mut self.values), std::mem::take(&mut self.definitions));
        self.add(unit).map(drop).inspect_err(|_| (self.values, self.definitions) = earlier)
    }

    /// Runs an entry, says how it ended if it did not finish, and gives the bytes that it allocated.
    pub fn run(&mut self, entry: Entry) -> u64 {
        let before = self.session.allocated_bytes();
        let outcome = self.session.run(entry);
        let is_line_open = self.session.take_open_line();
        let needs_newline = match (&outcome, std::io::stdout().is_terminal()) {
            // The terminal has echoed `^C`.
            (Outcome::Interrupted, true) => true,
            // The program's message has ended the line.
            (Outcome::Exited(1..), true) => false,
            // In a pipe, an action's output stays exactly as it is.
            (Outcome::Finished, false) => false,
            _ => is_line_open,
        };
        if needs_newline {
            _ = output::print("\n");
        }
        match outcome {
            // A program that exits has said what it had to say.
            Outcome::Finished | Outcome::Exited(_) => {}
            Outcome::Fault(message) => complain(&format!("error: {message}\n")),
            Outcome::Interrupted => complain("Interrupted.\n"),
        }
        self.session.allocated_bytes() - before
    }

    /// The program that defined a name, with only that as its export.
    pub fn definition(&self, name: &str) -> Option<Program> {
        let bare = name.strip_prefix('(').and_then(|rest| rest.strip_suffix(')')).unwrap_or(name);
        let (program, var) = self.definitions.get(bare)?;
        Some(Program { entry: None, exports: vec![*var], ..Program::clone(program) })
    }

    pub fn optimised_core(&mut self, program: Program) -> Result<String, Failure> {
        self.optimise(program, false)?;
        Ok(lhc_core::text::print(&self.compilation.program))
    }

    pub fn explanation(&mut self, program: Program) -> Result<String, Failure> {
        let remarks = self.optimise(program, true)?;
        let sources = &self.compilation.sources;
        // A pipeline of library functions has all its producers and consumers in the library.
        let with_library = !remarks.iter().any(|remark| sources.is_user_code(remark.span));
        Ok(Report::new(&remarks, sources, with_library).to_string())
    }

    pub fn usage_type(&mut self, program: Program, text: &str) -> Result<String, Failure> {
        let options = self.compilation.flags.options();
        let find = |program: &Program, var: Var| {
            let mut types = usage_types(program, &options).into_iter();
            types.find(|remark| {
                remark.span == program.vars[var].span && remark.subject == program.vars.name(var)
            })
        };
        let as_written =
            program.exports.first().and_then(|&var| find(&program, through_aliases(&program, var)));
        let remark = match as_written {
            // Such as a partial application, which only the optimiser makes a function of.
            None => {
                self.optimise(program, false)?;
                let program = &self.compilation.program;
                program.exports.first().and_then(|&var| find(program, through_aliases(program, var)))
            }
            found => found,
        };
        let remark = remark.ok_or_else(|| {
            Failure::Call(format!(
                "`{text}` is not a function with known parameters, so it has no usage type"
            ))
        })?;
        Ok(format!("{text} :: {}\n", remark.message))
    }

    fn optimise(&mut self, program: Program, explain: bool) -> Result<Vec<lhc_opt::report::Remark>, Failure> {
        let options = Options { explain, ..self.compilation.flags.options() };
        self.compilation.start_on(program);
        self.compilation.optimise(lhc_opt::passes(), &options, |_, _| {})
    }
}

/// The global that `var` is another name for, or `var` itself.
fn through_aliases(program: &Program, mut var: Var) -> Var {
    // The bound stops at `x = x`.
    for _ in 0..program.globals.len() {
        match program.globals.iter().find(|global| global.var == var).map(|global| &global.rhs) {
            Some(Expr::Atom(Atom::Var(other))) => var = *other,
            _ => break,
        }
    }
    var
}
