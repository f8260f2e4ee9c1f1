//! The reference machine: what a program means, and what it costs.
//!
//! It is the call-by-need machine of Hackett and Hutton's "Parametric Polymorphism and Operational
//! Improvement" (after Sestoft), with environments in place of substitution, extended to the whole
//! IR. Its stack is explicit and its heap is a vector with a copying collector, so a deep recursion
//! or a long list takes no Rust stack. It checks at run time all that the lint cannot.

mod code;
mod foreign;
mod heap;
mod primitives;
mod step;

pub use lhc_rt_services::World;

use crate::diagnostic::Diagnostic;
use crate::ir::Program;
use std::ffi::OsString;
use std::fmt;

#[derive(Clone, Debug)]
pub struct Config {
    /// The program's arguments, without its name.
    pub args: Vec<OsString>,
    pub stdin: Vec<u8>,
    /// The most calls, jumps and thunk entries.
    pub fuel: u64,
    /// The most bytes of live heap and stack.
    pub memory: usize,
}

impl Default for Config {
    fn default() -> Self {
        Config { args: Vec::new(), stdin: Vec::new(), fuel: u64::MAX, memory: 1 << 30 }
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Counts {
    /// The cost: evaluations of a lazy variable, calls, and jumps to recursive join points.
    /// A variable that is known to be evaluated stands for its value, and is not looked up.
    pub lookups: u64,
    /// Heap objects made by the running program. A constructor without fields is not one.
    pub allocations: u64,
    /// Thunks that were overwritten with their value.
    pub updates: u64,
    /// How many of the allocations are thunks.
    pub thunks: u64,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum End {
    Exit(i32),
    /// A thunk needed its own value.
    Loop,
    OutOfFuel,
    OutOfMemory,
    /// A single-entry thunk or a one-shot lambda was entered again.
    SecondEntry(Diagnostic),
    /// The program broke a rule of the IR, which compiled code would not survive.
    Wrong(Diagnostic),
    /// The program needs what only compiled code has, such as most C functions.
    Unsupported(Diagnostic),
}

impl End {
    pub fn diagnostic(&self) -> Option<&Diagnostic> {
        match self {
            End::SecondEntry(it) | End::Wrong(it) | End::Unsupported(it) => Some(it),
            _ => None,
        }
    }
}

impl fmt::Display for End {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            End::Exit(status) => write!(out, "exit status {status}"),
            End::Loop => write!(out, "<<loop>>"),
            End::OutOfFuel => write!(out, "out of fuel"),
            End::OutOfMemory => write!(out, "out of memory"),
            End::SecondEntry(it) | End::Wrong(it) | End::Unsupported(it) => out.write_str(&it.message),
        }
    }
}

#[derive(Clone, Debug)]
pub struct Outcome {
    pub stdout: String,
    pub stderr: String,
    pub end: End,
    pub counts: Counts,
}

/// Runs the entry of `program`, and keeps what it writes.
pub fn run(program: &Program, config: &Config) -> Outcome {
    let args = std::iter::once("main".into()).chain(config.args.iter().cloned()).collect();
    let mut world = World::in_memory(args, config.stdin.clone());
    let (end, counts) = run_in(program, &mut world, config);
    let text = |bytes: Vec<u8>| String::from_utf8_lossy(&bytes).into_owned();
    Outcome { stdout: text(world.take_stdout()), stderr: text(world.take_stderr()), end, counts }
}

/// Runs the entry of `program` within the limits of `config`. Arguments and input are those of `world`.
pub fn run_in(program: &Program, world: &mut World, config: &Config) -> (End, Counts) {
    match code::translate(program) {
        Ok(code) => step::run(program, &code, world, config),
        Err(fault) => (End::Wrong(fault), Counts::default()),
    }
}
