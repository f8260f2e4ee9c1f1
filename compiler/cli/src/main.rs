//! The `lhc` command. Each subcommand has a module with its `Args` and a `run` function.

mod bench;
mod cost;
mod driver;
mod explain;
mod failure;
mod flags;
mod fuzz;
mod improves;
mod inspect;
mod interrupt;
mod native;
mod output;
mod repl;

use clap::{CommandFactory, Parser, Subcommand};
use failure::{Failure, Status};
use std::ffi::OsString;
use std::process::ExitCode;

#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

/// A whole-program optimising compiler for Haskell (.hs, .lhs) and for its own Core language (.core)
#[derive(Parser)]
#[command(name = "lhc", version, args_override_self = true, after_help = AFTER_HELP)]
struct Cli {
    #[command(subcommand)]
    command: Command,
}

const AFTER_HELP: &str = "\
Examples:
  lhc run main.core -- 10    compile in memory and run with the argument 10
  lhc build Main.hs -o main  make a native executable

Exit status: 0 on success, 1 for a faulty program, 2 for a wrong call.";

#[derive(Subcommand)]
enum Command {
    /// Compile to a native executable
    Build(native::BuildArgs),
    /// Compile in memory and run; needs no linker
    Run(native::RunArgs),
    /// Report a program's errors, and do nothing else
    Check(inspect::CheckArgs),
    /// Print the program after a pass, as Core that builds again
    Dump(inspect::DumpArgs),
    /// Report what was fused, removed and made single-entry, what was not, and why
    Explain(explain::Args),
    /// Run on the reference machine, and print the result and its cost
    Cost(cost::Args),
    /// Test that definition NEW never costs more than OLD
    Improves(improves::Args),
    /// Test the compiler itself on generated programs
    #[command(hide = true)]
    Fuzz(fuzz::Args),
    /// Evaluate expressions and add definitions, one input at a time
    Repl(repl::Args),
    /// Compare configurations, and GHC where it is installed
    Bench(bench::Args),
    /// Print a completion script for a shell
    Completions { shell: clap_complete::Shell },
}

fn dispatch(command: Command) -> Status {
    match command {
        Command::Build(args) => native::build(args),
        Command::Run(args) => native::run(args),
        Command::Check(args) => inspect::check(args),
        Command::Dump(args) => inspect::dump(args),
        Command::Explain(args) => explain::run(args),
        Command::Cost(args) => cost::run(args),
        Command::Improves(args) => improves::run(args),
        Command::Fuzz(args) => fuzz::run(args),
        Command::Repl(args) => repl::run(args),
        Command::Bench(args) => bench::run(args),
        Command::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Cli::command(), "lhc", &mut script);
            output::print(script).map(|()| 0)
        }
    }
}

fn arguments() -> Vec<OsString> {
    let mut arguments: Vec<OsString> = std::env::args_os().collect();
    for argument in arguments.iter_mut().take_while(|argument| *argument != "--") {
        if let Some(word) = argument.to_str() {
            *argument = flags::respell(word).into();
        }
    }
    arguments
}

/// The bound that `ulimit -v` puts on this process, in megabytes.
fn address_space() -> Option<usize> {
    let limits = std::fs::read_to_string("/proc/self/limits").ok()?;
    let values = limits.lines().find_map(|line| line.strip_prefix("Max address space"))?;
    values.split_whitespace().next()?.parse().ok().map(|bytes: usize| bytes >> 20)
}

/// Runs `work` on a thread whose stack lets every stage recurse over the deepest program.
/// Only the pages that are touched take memory; where address space is short, the stack is smaller.
fn on_large_stack<T: Send>(work: impl FnOnce() -> T + Send) -> Result<T, Failure> {
    const MEGABYTES: [usize; 4] = [4096, 1024, 256, 16];
    let work = std::sync::Mutex::new(Some(work));
    let once = || work.lock().ok().and_then(|mut work| work.take()).map(|work| work());
    std::thread::scope(|scope| {
        let spawn =
            |size: usize| std::thread::Builder::new().stack_size(size << 20).spawn_scoped(scope, once).ok();
        let share = address_space().map_or(usize::MAX, |megabytes| megabytes / 4);
        let thread = MEGABYTES.into_iter().map(|size| size.min(share)).find_map(spawn);
        let thread = thread.ok_or_else(|| Failure::System("there is not enough memory to start".into()))?;
        thread.join().ok().flatten().ok_or(Failure::Panicked)
    })
}

fn main() -> ExitCode {
    let command = Cli::parse_from(arguments()).command;
    failure::report_panics();
    interrupt::survive_file_size_limit();
    ExitCode::from(on_large_stack(|| dispatch(command)).flatten().unwrap_or_else(|failure| failure.report()))
}
