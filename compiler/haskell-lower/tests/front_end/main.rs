//! The Haskell front end from text to Core, with results from the reference machine.

mod cache;
mod errors;
mod lowering;
mod mutations;
mod reuse;
mod scale;

use lhc_core::diagnostic::render_all;
use lhc_core::ir::Program;
use lhc_core::machine::{self, Config, End};
use lhc_core::source::SourceMap;
use lhc_haskell_lower::Options;
use std::path::Path;

fn options() -> Options {
    Options {
        cache: Some(Path::new(env!("CARGO_TARGET_TMPDIR")).join("cache")),
        library: None,
        ..Options::default()
    }
}

/// Runs `work` with as much stack as the driver gives the compiler.
fn on_large_stack<T: Send>(work: impl FnOnce() -> T + Send) -> T {
    std::thread::scope(|scope| {
        let thread = std::thread::Builder::new().stack_size(4 << 30).spawn_scoped(scope, work).unwrap();
        thread.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic))
    })
}

/// A program that passes the lint, or the rendered errors.
fn compile_file(file: &str, text: &str, options: &Options) -> Result<Program, String> {
    let mut sources = SourceMap::default();
    let program = lhc_haskell_lower::compile(&mut sources, file, text, options)
        .map_err(|errors| render_all(&errors, &sources, false))?;
    let faults = lhc_core::lint::lint(&program);
    assert!(faults.is_empty(), "{}\n{text}", render_all(&faults, &sources, false));
    Ok(program)
}

fn compile(text: &str) -> Program {
    compile_file("Main.hs", text, &options()).unwrap_or_else(|errors| panic!("{errors}"))
}

fn output(program: &Program) -> String {
    let outcome = machine::run(program, &Config::default());
    assert!(matches!(outcome.end, End::Exit(0)), "{}: {}", outcome.end, outcome.stderr);
    outcome.stdout
}
