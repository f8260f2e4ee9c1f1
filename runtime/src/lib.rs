//! Start-up, faults, exceptions and statistics of compiled programs.
//!
//! The same code is linked into executables and serves the JIT inside the compiler.
//! [`abi`] is what compiled code sees of it, and [`Runtime`] is what runs that code.

pub mod abi;
mod arch;
mod machine;
mod routines;
mod services;
mod settings;
mod stack;
mod statistics;

pub use machine::{Outcome, Runtime, interrupt};
