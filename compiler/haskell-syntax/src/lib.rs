//! Haskell source text to syntax trees: literate files, the C preprocessor, tokens, layout and grammar.

pub mod ast;
mod cpp;
mod language;
mod lexer;
mod literal;
mod parser;
mod read;
mod symbol;
mod unlit;

pub use language::{Extension, Language};
pub use literal::{Literal, Number, Unboxed};
pub use read::{Source, parse_line, parse_module};
pub use symbol::{Local, Name, Symbol};
