//! Why the latest operation failed.

use crate::{World, text};
use std::borrow::Cow;
use std::io::{self, ErrorKind};

/// The library's `IOErrorType` has these constructors, in this order, before its own.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum FailureKind {
    AlreadyExists,
    NoSuchThing,
    ResourceBusy,
    ResourceExhausted,
    EndOfFile,
    IllegalOperation,
    PermissionDenied,
    InvalidArgument,
    InappropriateType,
    UnsupportedOperation,
    ResourceVanished,
    UnsatisfiedConstraints,
    Other,
}

#[derive(Clone, Debug)]
pub(crate) struct Failure {
    pub kind: FailureKind,
    pub text: Cow<'static, str>,
}

impl Failure {
    pub const END_OF_FILE: Failure = Failure::new(FailureKind::EndOfFile, "");

    pub const fn new(kind: FailureKind, text: &'static str) -> Failure {
        Failure { kind, text: Cow::Borrowed(text) }
    }

    pub const fn illegal(text: &'static str) -> Failure {
        Failure::new(FailureKind::IllegalOperation, text)
    }
}

/// Linux's numbers for the errors that have no `ErrorKind`.
const BAD_DESCRIPTOR: i32 = 9;
const SYSTEM_OUT_OF_FILES: i32 = 23;
const PROCESS_OUT_OF_FILES: i32 = 24;

impl From<io::Error> for Failure {
    #[cold]
    fn from(error: io::Error) -> Failure {
        use ErrorKind::*;
        let kind = match (error.kind(), error.raw_os_error()) {
            (AlreadyExists, _) => FailureKind::AlreadyExists,
            (NotFound, _) => FailureKind::NoSuchThing,
            (ResourceBusy | ExecutableFileBusy, _) => FailureKind::ResourceBusy,
            (StorageFull | OutOfMemory | WouldBlock, _)
            | (_, Some(SYSTEM_OUT_OF_FILES | PROCESS_OUT_OF_FILES)) => FailureKind::ResourceExhausted,
            (PermissionDenied | ReadOnlyFilesystem | QuotaExceeded | FileTooLarge, _) => {
                FailureKind::PermissionDenied
            }
            (InvalidInput | InvalidFilename, _) | (_, Some(BAD_DESCRIPTOR)) => FailureKind::InvalidArgument,
            (IsADirectory | NotADirectory, _) => FailureKind::InappropriateType,
            (NotSeekable | Unsupported | CrossesDevices, _) => FailureKind::UnsupportedOperation,
            (BrokenPipe | ConnectionReset, _) => FailureKind::ResourceVanished,
            (DirectoryNotEmpty, _) => FailureKind::UnsatisfiedConstraints,
            _ => FailureKind::Other,
        };
        // Rust adds " (os error N)" to the system's own words.
        let mut text = error.to_string();
        if let (Some(_), Some(bracket)) = (error.raw_os_error(), text.bytes().rposition(|byte| byte == b'('))
        {
            text.truncate(bracket.saturating_sub(1));
        }
        Failure { kind, text: text.into() }
    }
}

/// Makes the system's error of this number the latest failure.
pub fn set(world: &mut World, number: i64) {
    world.failure = Some(io::Error::from_raw_os_error(number as i32).into());
}

/// The kind of the latest failure, or -1. After an empty array, it tells a failure from empty text.
pub fn kind(world: &mut World) -> i64 {
    world.failure.as_ref().map_or(-1, |failure| failure.kind as i64)
}

/// The latest failure in words, such as "No such file or directory".
pub fn text(world: &mut World) -> Vec<u8> {
    text::from_str(world.failure.as_ref().map_or("", |failure| &failure.text))
}
