//! What a running program can see and change.

use crate::error::{Failure, FailureKind};
use crate::io::{Buffering, Device, Stream};
use std::ffi::OsString;
use std::io::{stderr, stdin, stdout};
use std::os::fd::AsFd;
use std::sync::atomic::AtomicBool;

/// While this is set, a read fails instead of waiting. A signal handler may set it.
pub static INTERRUPTED: AtomicBool = AtomicBool::new(false);

pub(crate) const STDOUT: usize = 1;
pub(crate) const STDERR: usize = 2;

/// A program's arguments, environment and handles. Handles 0, 1 and 2 are the standard ones.
pub struct World {
    /// The program's name comes first.
    pub(crate) args: Vec<OsString>,
    /// Read from the process when first needed. Changes stay here, as nothing else could see them.
    pub(crate) environment: Option<Vec<(OsString, OsString)>>,
    /// A number is never given out twice, so a closed handle stays closed.
    pub(crate) streams: Vec<Stream>,
    pub(crate) open_files: Vec<usize>,
    pub(crate) failure: Option<Failure>,
}

impl World {
    /// The world of this process. `args` begins with the program's name.
    pub fn new(args: Vec<OsString>) -> World {
        let devices = [stdin().as_fd(), stdout().as_fd(), stderr().as_fd()].map(Device::standard);
        World::over(args, None, devices)
    }

    /// A world with the given standard input and an empty environment, which keeps its output.
    pub fn in_memory(args: Vec<OsString>, input: Vec<u8>) -> World {
        let devices = [Device::given(input), Device::Captured(Vec::new()), Device::Captured(Vec::new())];
        World::over(args, Some(Vec::new()), devices)
    }

    fn over(
        args: Vec<OsString>,
        environment: Option<Vec<(OsString, OsString)>>,
        devices: [Device; 3],
    ) -> World {
        let streams = Stream::standard(devices).into();
        World { args, environment, streams, open_files: Vec::new(), failure: None }
    }

    /// Ends a run: restores the terminal and writes out all buffered output. If some is lost, says so
    /// on standard error and gives `false`.
    pub fn flush(&mut self) -> bool {
        let mut complete = true;
        for index in 0..self.streams.len() {
            self.streams[index].restore_terminal();
            match self.streams[index].flush() {
                Err(failure) if failure.kind != FailureKind::ResourceVanished => {
                    complete = false;
                    let name = self.streams[index].name.to_string_lossy().into_owned();
                    self.streams[STDERR]
                        .complain(&[&name, ": output was lost: ", &failure.text, "\n"].concat());
                }
                _ => {}
            }
        }
        complete
    }

    /// Makes standard output show each character at once, as a REPL needs.
    pub fn unbuffer_output(&mut self) {
        let _ = self.streams[STDOUT].set_buffering(Buffering::None);
    }

    /// Whether standard output has been left in the middle of a line since the last call.
    pub fn take_open_line(&mut self) -> bool {
        std::mem::take(&mut self.streams[STDOUT].is_mid_line)
    }

    /// Flushes, and takes the standard output that an in-memory world has gathered.
    pub fn take_stdout(&mut self) -> Vec<u8> {
        self.streams[STDOUT].take_captured()
    }

    /// Flushes, and takes the standard error that an in-memory world has gathered.
    pub fn take_stderr(&mut self) -> Vec<u8> {
        self.streams[STDERR].take_captured()
    }

    /// Runs a step that may fail, and keeps the failure, or its absence, for the `error` services.
    pub(crate) fn attempt<T>(&mut self, step: impl FnOnce(&mut World) -> Result<T, Failure>) -> Option<T> {
        self.failure = None;
        step(self).map_err(|failure| self.failure = Some(failure)).ok()
    }
}
