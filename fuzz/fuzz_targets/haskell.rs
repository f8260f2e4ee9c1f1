//! Any bytes are refused with errors that render, or are lowered to Core that passes the lint.

#![no_main]

use lhc_core::diagnostic::render_all;
use lhc_core::lint::lint;
use lhc_core::source::{SourceMap, decode};
use lhc_haskell_lower::{Compiler, Options};
use std::sync::LazyLock;
use std::sync::mpsc::{Receiver, Sender, channel};
use std::thread;

/// The source map keeps every input, so it is started afresh after this many.
const INPUTS_PER_COMPILER: usize = 2000;

/// An input, and where to say that it has been checked.
type Job = (String, Sender<()>);

/// A thread with as much stack as the driver gives the compiler, which keeps the library loaded.
static WORKER: LazyLock<Sender<Job>> = LazyLock::new(|| {
    let (sender, jobs) = channel();
    thread::Builder::new().stack_size(4 << 30).spawn(|| work(jobs)).expect("a thread starts");
    sender
});

fn work(jobs: Receiver<Job>) {
    loop {
        let (mut compiler, mut sources) = (Compiler::new(&Options::default()), SourceMap::default());
        for (text, done) in jobs.iter().take(INPUTS_PER_COMPILER) {
            check(&mut compiler, &mut sources, &text);
            done.send(()).expect("the fuzzer waits");
        }
    }
}

fn check(compiler: &mut Compiler, sources: &mut SourceMap, text: &str) {
    let file = if text.starts_with(['>', '\\']) { "Input.lhs" } else { "Input.hs" };
    match compiler.compile(sources, file, text) {
        Err(errors) => {
            let message = render_all(&errors, sources, false);
            assert!(message.starts_with("error") && !message.starts_with("error: internal"), "{message}");
        }
        Ok(program) => assert_eq!(lint(&program), []),
    }
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let text = decode(bytes);
    // Includes stay within the current folder.
    if !(text.contains("include") && text.contains('/')) {
        let (done, checked) = channel();
        WORKER.send((text, done)).expect("the worker runs");
        checked.recv().expect("the worker answers");
    }
});
