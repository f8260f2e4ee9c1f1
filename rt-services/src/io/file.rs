//! Opening files, under Haskell's rule of one writer or many readers.

use super::{Device, State, Stream};
use crate::World;
use crate::error::{Failure, FailureKind};
use std::ffi::{OsStr, OsString};
use std::fs::{File, OpenOptions};
use std::os::unix::fs::{MetadataExt, OpenOptionsExt};

/// In the order of the library's `IOMode`.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Mode {
    Read,
    Write,
    Append,
    ReadWrite,
}

impl Mode {
    pub const ALL: [Mode; 4] = [Mode::Read, Mode::Write, Mode::Append, Mode::ReadWrite];

    pub fn reads(self) -> bool {
        matches!(self, Mode::Read | Mode::ReadWrite)
    }

    pub fn writes(self) -> bool {
        self != Mode::Read
    }
}

pub(crate) fn open(world: &mut World, path: OsString, mode: Mode) -> Result<usize, Failure> {
    let mut options = OpenOptions::new();
    options.read(mode.reads()).write(mode.writes()).append(mode == Mode::Append).create(mode.writes());
    let file = open_with(world, &options, &path)?;
    register(world, path, file, mode)
}

/// Creates a file that only its owner can read, named `prefix`, a number and `suffix`.
pub(crate) fn open_temporary(world: &mut World, prefix: &OsStr, suffix: &OsStr) -> Result<usize, Failure> {
    let mut options = OpenOptions::new();
    options.read(true).write(true).create_new(true).mode(0o600);
    let mut number = world.streams.len();
    loop {
        let mut path = prefix.to_owned();
        path.push(format!("{}-{number}", std::process::id()));
        path.push(suffix);
        match open_with(world, &options, &path) {
            Err(failure) if failure.kind == FailureKind::AlreadyExists => number += 1,
            file => return register(world, path, file?, Mode::ReadWrite),
        }
    }
}

/// The collector closes no handles, so files that were read lazily and in part can use up the descriptors.
fn open_with(world: &mut World, options: &OpenOptions, path: &OsStr) -> Result<File, Failure> {
    match options.open(path).map_err(Failure::from) {
        Err(failure) if failure.kind == FailureKind::ResourceExhausted => {
            world.open_files.iter().for_each(|&index| world.streams[index].release_descriptor());
            Ok(options.open(path)?)
        }
        result => result,
    }
}

fn register(world: &mut World, path: OsString, file: File, mode: Mode) -> Result<usize, Failure> {
    let metadata = file.metadata()?;
    if metadata.is_dir() {
        return Err(Failure::new(FailureKind::InappropriateType, "is a directory"));
    }
    let identity = metadata.is_file().then(|| (metadata.dev(), metadata.ino()));
    world.open_files.retain(|&index| world.streams[index].state != State::Closed);
    if identity.is_some() {
        let mut others = world.open_files.iter().map(|&index| &world.streams[index]);
        if others.any(|other| other.identity == identity && (mode.writes() || other.mode.writes())) {
            return Err(Failure::new(FailureKind::ResourceBusy, "file is locked"));
        }
        // Only now, so that a refused opening destroys nothing.
        if mode == Mode::Write {
            file.set_len(0)?;
        }
    }
    let mut stream = Stream::new(path, Device::File(file), mode);
    stream.identity = identity;
    world.open_files.push(world.streams.len());
    world.streams.push(stream);
    Ok(world.streams.len() - 1)
}
