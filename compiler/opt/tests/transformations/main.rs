//! The simplifier, strictness analysis and fusion, judged by the reference machine.

mod common;
mod fusion;
mod invariants;
mod simplify;
mod strictness;
mod support;
