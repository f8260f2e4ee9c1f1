//! The Core language: IR, text form, checks and reference machine.

pub mod diagnostic;
pub mod generate;
pub mod graph;
pub mod ir;
pub mod lint;
pub mod machine;
pub mod source;
pub mod text;
mod wording;
