//! What the loop needs of a language.

use lhc_core::diagnostic::Diagnostic;
use lhc_core::ir::Program;
use lhc_core::source::SourceMap;
use std::path::Path;

pub type Checked<T> = Result<T, Vec<Diagnostic>>;

/// A front end's own number for a value that lives in the session.
pub type Key = u64;

/// One input as a program. It is run if it has an entry.
#[derive(Clone)]
pub struct Unit {
    pub program: Program,
    /// The earlier value behind each of `program.imports`.
    pub imports: Vec<Key>,
    /// The key and source name of each of `program.exports`.
    pub exports: Vec<(Key, String)>,
}

/// How far an input has got.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Progress {
    Complete,
    /// Sound so far, but in need of another line.
    Incomplete,
    /// The signature of a name that is not defined yet. It waits for the next input.
    Signature,
}

/// The definitions of a session, in one language. A call that fails changes nothing.
pub trait FrontEnd {
    fn progress(&self, text: &str) -> Progress;

    /// Adds definitions, or makes a program that prints an expression's value or runs its action.
    fn submit(&mut self, sources: &mut SourceMap, name: &str, text: &str) -> Checked<Unit>;

    /// Adds a file's definitions to a front end that has none yet.
    fn load(&mut self, sources: &mut SourceMap, file: &Path, text: &str) -> Checked<Unit>;

    /// A program that exports an expression as `it`, to be looked at and never run.
    fn isolate(&mut self, sources: &mut SourceMap, name: &str, text: &str) -> Checked<Unit>;

    fn type_of(&mut self, sources: &mut SourceMap, name: &str, text: &str) -> Checked<String>;

    /// What there is to say about a name: at least its type.
    fn info(&mut self, sources: &mut SourceMap, name: &str, text: &str) -> Checked<String> {
        Ok(format!("{text} :: {}", self.type_of(sources, name, text)?))
    }

    /// The names in scope that start with `prefix`, in any order.
    fn names(&self, prefix: &str) -> Vec<String>;
}
