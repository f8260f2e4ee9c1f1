//! The ways in which a command fails, with their messages and exit statuses.

use lhc_core::diagnostic::{Diagnostic, render_all};
use lhc_core::source::SourceMap;
use std::io::{IsTerminal, Write};
use std::sync::Mutex;

/// How a command ends: with an exit status, or with a failure that is still to be reported.
pub type Status = Result<u8, Failure>;

#[derive(Debug)]
pub enum Failure {
    /// The user's program is faulty; this is the rendered report.
    Program(String),
    /// The command line asks for something impossible.
    Call(String),
    /// Something outside failed, such as the disk or the linker.
    System(String),
    /// A fault in lhc itself.
    Internal(String),
    /// A fault in lhc that the panic hook has reported.
    Panicked,
}

/// What lhc is doing, for the report of an internal error.
static STAGE: Mutex<String> = Mutex::new(String::new());

/// Names the work that starts now, as in "the pass `simplify`".
pub fn enter_stage(stage: impl Into<String>) {
    if let Ok(mut current) = STAGE.lock() {
        *current = stage.into();
    }
}

/// Whether to colour what is written to `stream`.
pub fn colour(stream: impl IsTerminal) -> bool {
    let variable = |name| std::env::var_os(name).unwrap_or_default();
    stream.is_terminal() && variable("NO_COLOR").is_empty() && variable("TERM") != "dumb"
}

/// Writes to standard error. If that fails, there is nobody left to tell.
pub fn complain(text: &str) {
    _ = std::io::stderr().write_all(text.as_bytes());
}

pub fn report_panics() {
    std::panic::set_hook(Box::new(|panic| {
        let place = panic.location().map_or(String::new(), |place| format!(" ({place})"));
        Failure::Internal(format!("{}{place}", panic.payload_as_str().unwrap_or("panic"))).report();
        let backtrace = std::backtrace::Backtrace::capture();
        if backtrace.status() == std::backtrace::BacktraceStatus::Captured {
            complain(&backtrace.to_string());
        }
    }));
}

impl From<lhc_codegen::Error> for Failure {
    fn from(error: lhc_codegen::Error) -> Failure {
        if error.is_internal() {
            Failure::Internal(error.to_string())
        } else {
            Failure::System(error.to_string())
        }
    }
}

impl Failure {
    pub fn diagnostics(diagnostics: &[Diagnostic], sources: &SourceMap) -> Failure {
        Failure::Program(render_all(diagnostics, sources, colour(std::io::stderr())))
    }

    /// Writes the message to standard error, and gives the exit status.
    pub fn report(&self) -> u8 {
        const INTERNAL: u8 = 70;
        let (message, status) = match self {
            Failure::Program(report) => (report.clone(), 1),
            Failure::System(message) => (format!("error: {message}\n"), 1),
            Failure::Call(message) => (format!("error: {message}\n"), 2),
            Failure::Internal(message) => (internal_report(message), INTERNAL),
            Failure::Panicked => (String::new(), INTERNAL),
        };
        complain(&message);
        status
    }
}

pub fn internal_report(message: &str) -> String {
    let stage = STAGE.lock().map(|stage| stage.clone()).unwrap_or_default();
    format!(
        "internal error in {}: {}\n\n\
         This is a fault in lhc {}, not in your program. Please report it in the project's issue\n\
         tracker, with the source files, the command line and this message.\n\
         Meanwhile -O1 or -O0 may avoid it, and --lint finds the first pass that goes wrong.\n",
        if stage.is_empty() { "the driver" } else { &stage },
        message.trim_end(),
        env!("CARGO_PKG_VERSION"),
    )
}
