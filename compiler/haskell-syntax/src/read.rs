//! The steps from a file's text to its syntax tree.

use crate::ast::{Line, Module};
use crate::language::{Extension, Language};
use crate::lexer::Tokens;
use crate::parser::Parser;
use crate::{cpp, unlit::unlit};
use lhc_core::diagnostic::Diagnostic;
use lhc_core::source::{Origin, SourceMap};

/// Finds the file of an `#include`, given the including file's name and the name as written.
/// Gives the found file's name and text.
pub type Includer<'a> = &'a dyn Fn(&str, &str) -> Result<(String, String), String>;

pub struct Source<'a> {
    /// The file is literate if this ends in `.lhs`.
    pub name: &'a str,
    pub text: &'a str,
    pub origin: Origin,
    pub include: Includer<'a>,
}

/// Adds the file, and any that it includes, to `sources`, and parses it.
pub fn parse_module(
    source: &Source,
    language: &Language,
    sources: &mut SourceMap,
) -> Result<Module, Diagnostic> {
    let unlitted = source.name.trim_end_matches("-boot").ends_with(".lhs").then(|| unlit(source.text));
    let code = unlitted.as_deref().unwrap_or(source.text);
    let mut tokens = Tokens::default();
    let mut first_reading = language.clone();
    // A pragma that the preprocessor goes on to remove is no fault.
    first_reading.read_header(code, 0);
    let mut language = language.clone();
    if first_reading.has(Extension::Cpp) {
        let output = cpp::preprocess(source, code, &first_reading.defines, sources)?;
        let bases: Vec<u32> = output
            .files
            .iter()
            .map(|file| sources.add(&file.name, file.text.as_str(), source.origin))
            .collect();
        language.read_header(&output.files[0].text, bases[0]).map_or(Ok(()), Err)?;
        for (file, range) in output.pieces {
            tokens.read(
                &output.files[file].text[range.clone()],
                bases[file] + range.start as u32,
                &language,
            )?;
        }
    } else {
        let base = sources.add(source.name, source.text, source.origin);
        language.read_header(code, base).map_or(Ok(()), Err)?;
        tokens.read(code, base, &language)?;
    }
    Parser::new(tokens, language).module()
}

/// Parses one input of the REPL, whose first byte is at `base`.
pub fn parse_line(text: &str, base: u32, language: &Language) -> Result<Line, Diagnostic> {
    let mut tokens = Tokens::default();
    tokens.read(text, base, language)?;
    Parser::new(tokens, language.clone()).line()
}
