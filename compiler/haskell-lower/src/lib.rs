//! Loads a Haskell program's modules and lowers them to Core.

mod cache;
mod load;
mod lower;
mod session;

use lhc_core::diagnostic::Diagnostic;
use lhc_core::ir::Program;
use lhc_core::source::SourceMap;
use lhc_haskell::{ENTRY, Role, Scope};
pub use lhc_haskell_syntax::Language;
use lhc_haskell_syntax::{Name, Symbol};
use load::Loader;
pub use session::{Comparison, Compiled, Progress, Session};
use std::path::PathBuf;

#[derive(Clone, Debug)]
pub struct Options {
    /// The dialect that the user's files start out in.
    pub language: Language,
    /// Folders to look for modules in, after that of the main file and before the current one.
    pub search: Vec<PathBuf>,
    /// The folder that keeps checked library modules between runs.
    pub cache: Option<PathBuf>,
    /// A folder of library sources to use in place of the built-in ones.
    pub library: Option<PathBuf>,
}

impl Default for Options {
    /// Takes `cache` and `library` from the environment.
    fn default() -> Options {
        Options {
            language: Language::default(),
            search: Vec::new(),
            cache: cache::default_location(),
            library: std::env::var_os("LHC_LIBRARY_DIR")
                .filter(|folder| !folder.is_empty())
                .map(PathBuf::from),
        }
    }
}

/// Checks the module in `file`, whose contents are `text`, and compiles what its `main` reaches.
/// A module other than `Main` need not have one, and then the program is empty.
pub fn compile(
    sources: &mut SourceMap,
    file: &str,
    text: &str,
    options: &Options,
) -> Result<Program, Vec<Diagnostic>> {
    Compiler::new(options).compile(sources, file, text)
}

/// Compiles one program after another, and loads each library module only once.
pub struct Compiler(Loader);

impl Compiler {
    pub fn new(options: &Options) -> Compiler {
        Compiler(Loader::new(options))
    }

    /// As [`compile`]. Every call must be given the same `sources`.
    pub fn compile(
        &mut self,
        sources: &mut SourceMap,
        file: &str,
        text: &str,
    ) -> Result<Program, Vec<Diagnostic>> {
        let loader = &mut self.0;
        loader.forget_user_modules();
        let module = loader.root(sources, file, text, Role::Root, &mut Scope::default())?;
        let entry = Name { module, text: Symbol::new(ENTRY) };
        if loader.world.definition(entry).is_none() {
            return Ok(Program::default());
        }
        let program = lower::lower(loader, sources, lower::Root::Entry(entry), None)?.program;
        Ok(Program { user_files: sources.user_files(), ..program })
    }
}
