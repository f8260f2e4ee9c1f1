//! Where a stream's bytes come from and go to.

use crate::INTERRUPTED;
use crate::error::Failure;
use nix::poll::{PollFd, PollFlags, PollTimeout, poll};
use std::fs::File;
use std::io::{Cursor, ErrorKind, IsTerminal, Read, Write};
use std::os::fd::{AsFd, BorrowedFd};
use std::sync::atomic::Ordering::Relaxed;

pub(crate) enum Device {
    File(File),
    Given(Cursor<Vec<u8>>),
    Captured(Vec<u8>),
    Absent,
}

impl Device {
    /// A descriptor of our own, which bypasses the buffers and locks of Rust's standard streams.
    pub fn standard(descriptor: BorrowedFd) -> Device {
        descriptor.try_clone_to_owned().map_or(Device::Absent, |owned| Device::File(owned.into()))
    }

    pub fn given(bytes: Vec<u8>) -> Device {
        Device::Given(Cursor::new(bytes))
    }

    pub fn file(&self) -> Option<&File> {
        match self {
            Device::File(file) => Some(file),
            _ => None,
        }
    }

    pub fn is_terminal(&self) -> bool {
        self.file().is_some_and(File::is_terminal)
    }

    /// Whether a read would return, now or within the time. A negative time is no limit.
    pub fn is_ready(&self, milliseconds: i64) -> bool {
        let limit = PollTimeout::try_from(milliseconds).unwrap_or(PollTimeout::NONE);
        self.file().is_none_or(|file| {
            poll(&mut [PollFd::new(file.as_fd(), PollFlags::POLLIN)], limit).is_ok_and(|ready| ready > 0)
        })
    }

    /// Reads what is there, waiting only if nothing is. Gives 0 at the end.
    pub fn read(&mut self, buffer: &mut [u8]) -> Result<usize, Failure> {
        loop {
            let result = match self {
                Device::File(_) if INTERRUPTED.load(Relaxed) => return Err(Failure::illegal("interrupted")),
                Device::File(file) => file.read(buffer),
                Device::Given(bytes) => bytes.read(buffer),
                Device::Captured(_) | Device::Absent => Ok(0),
            };
            match result {
                Err(error) if error.kind() == ErrorKind::Interrupted => {}
                result => return Ok(result?),
            }
        }
    }

    pub fn write(&mut self, bytes: &[u8]) -> Result<(), Failure> {
        match self {
            Device::File(file) => file.write_all(bytes)?,
            Device::Captured(captured) => captured.extend_from_slice(bytes),
            Device::Given(_) | Device::Absent => {}
        }
        Ok(())
    }
}
