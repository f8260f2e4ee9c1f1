//! Core as text, in both directions.
//!
//! Hand-written and generated Core are one language. The header `{-# UNTYPED #-}` turns the type
//! check off and turns on the syntax for representations. Text passes through `lexer`, `parse`,
//! `resolve`, `types` and `elaborate`; `print` goes back.

mod ast;
mod comparison;
mod elaborate;
mod environment;
mod lexer;
mod parse;
mod print;
mod resolve;
mod session;
mod types;

pub use comparison::Comparison;
pub use environment::DefId;
pub use print::{print, print_global};
pub use session::{Input, Session, Unit, classify};

use crate::diagnostic::Diagnostic;
use crate::ir::Program;
use crate::source::SourceMap;

/// Checks a whole program, which is added to `sources` as `name`, and translates it to the IR.
pub fn compile(sources: &mut SourceMap, name: &str, text: &str) -> Result<Program, Vec<Diagnostic>> {
    let program = Session::new(sources).program(sources, name, text)?;
    Ok(Program { user_files: sources.user_files(), ..program })
}
