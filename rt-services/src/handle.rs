//! Files and the standard streams. A handle is a number: 0, 1 and 2 are input, output and error.
//!
//! A word result is negative on failure: -1 at the end of the file, and -2 otherwise.

use crate::error::{Failure, FailureKind};
use crate::io::{self, Buffering, Encoding, Feature, Mode, State, Stop, Stream};
use crate::world::{STDERR, STDOUT};
use crate::{World, text};
use std::io::SeekFrom;

/// Bytes decoded at a time by a lazy read: few enough for the text to be an ordinary young object.
const CHUNK_BYTES: usize = 500;
const ENCODINGS: [Encoding; 4] = [Encoding::Utf8, Encoding::Latin1, Encoding::Char8, Encoding::Binary];
const INVALID: Failure = Failure::new(FailureKind::InvalidArgument, "Invalid argument");

fn with_stream<T>(
    world: &mut World,
    handle: i64,
    step: impl FnOnce(&mut Stream) -> Result<T, Failure>,
) -> Option<T> {
    world.attempt(|world| step(world.streams.get_mut(handle as usize).ok_or(INVALID)?))
}

fn word(world: &mut World, handle: i64, step: impl FnOnce(&mut Stream) -> Result<i64, Failure>) -> i64 {
    with_stream(world, handle, step).unwrap_or_else(|| failure_status(world, handle))
}

fn status(world: &mut World, handle: i64, step: impl FnOnce(&mut Stream) -> Result<(), Failure>) -> i64 {
    word(world, handle, |stream| step(stream).map(|()| 0))
}

#[cold]
fn failure_status(world: &mut World, handle: i64) -> i64 {
    match world.failure.as_ref().map(|failure| failure.kind) {
        Some(FailureKind::EndOfFile) => -1,
        // Nobody is reading any more, as in `program | head`.
        Some(FailureKind::ResourceVanished) if handle as usize == STDOUT => {
            world.flush();
            std::process::exit(0)
        }
        _ => -2,
    }
}

fn choice<T: Copy>(choices: &[T], index: i64) -> Result<T, Failure> {
    choices.get(index as usize).copied().ok_or(INVALID)
}

/// Opens for reading (0), writing (1), appending (2) or both reading and writing (3).
pub fn open(world: &mut World, path: &[u8], mode: i64) -> i64 {
    let opened = world.attempt(|world| io::open(world, text::to_os(path), choice(&Mode::ALL, mode)?));
    opened.map_or(-2, |handle| handle as i64)
}

/// Creates and opens a file with a fresh path that begins with `prefix` and ends with `suffix`.
pub fn open_temporary(world: &mut World, prefix: &[u8], suffix: &[u8]) -> i64 {
    let opened = world.attempt(|world| io::open_temporary(world, &text::to_os(prefix), &text::to_os(suffix)));
    opened.map_or(-2, |handle| handle as i64)
}

pub fn close(world: &mut World, handle: i64) -> i64 {
    status(world, handle, Stream::close)
}

/// The path, or a name such as `<stdout>`. It leaves the latest failure in place.
pub fn name(world: &mut World, handle: i64) -> Vec<u8> {
    world.streams.get(handle as usize).map(|stream| text::from_os(&stream.name)).unwrap_or_default()
}

#[inline]
pub fn put_char(world: &mut World, handle: i64, code: i64) -> i64 {
    if world.streams.get_mut(handle as usize).is_some_and(|stream| stream.put_plain(code)) {
        return 0;
    }
    write(world, handle, &(code as u32).to_le_bytes(), 1)
}

/// Writes the first `count` characters of `text`.
#[inline(never)]
pub fn write(world: &mut World, handle: i64, text: &[u8], count: i64) -> i64 {
    status(world, handle, |stream| stream.write(text.as_chunks().0.get(..count as usize).ok_or(INVALID)?))
}

/// Writes a line to standard error, whatever characters it has, and ignores any failure.
pub fn complain(world: &mut World, line: &[u8]) {
    let stream = &mut world.streams[STDERR];
    let _ = stream.flush();
    stream.complain(&(text::to_string(line) + "\n"));
}

/// Checks that the handle can be written, and gives its [`buffering`].
pub fn begin_writing(world: &mut World, handle: i64) -> i64 {
    word(world, handle, |stream| stream.begin_writing().map(|()| buffering_code(stream)))
}

pub fn flush(world: &mut World, handle: i64) -> i64 {
    status(world, handle, |stream| stream.begin_writing().and_then(|()| stream.flush()))
}

#[inline]
pub fn get_char(world: &mut World, handle: i64) -> i64 {
    match world.streams.get_mut(handle as usize).and_then(Stream::get_plain) {
        Some(byte) => byte.into(),
        None => get_any_char(world, handle),
    }
}

#[inline(never)]
fn get_any_char(world: &mut World, handle: i64) -> i64 {
    word(world, handle, |stream| stream.begin_reading().and_then(|()| Ok(stream.get()?.into())))
}

pub fn look_ahead(world: &mut World, handle: i64) -> i64 {
    word(world, handle, |stream| stream.begin_reading().and_then(|()| Ok(stream.peek()?.0.into())))
}

pub fn at_end(world: &mut World, handle: i64) -> i64 {
    word(world, handle, |stream| stream.begin_reading().and_then(|()| Ok(stream.at_end()?.into())))
}

/// Whether a character comes within the time, of which a negative one is no limit.
pub fn wait(world: &mut World, handle: i64, milliseconds: i64) -> i64 {
    word(world, handle, |stream| stream.begin_reading().and_then(|()| Ok(stream.wait(milliseconds)?.into())))
}

/// The next line, without its newline.
pub fn read_line(world: &mut World, handle: i64) -> Vec<u8> {
    with_stream(world, handle, |stream| stream.begin_reading().and_then(|()| stream.read_line()))
        .unwrap_or_default()
}

/// Gives the rest of the input over to [`read_chunk`].
pub fn semi_close(world: &mut World, handle: i64) -> i64 {
    status(world, handle, |stream| stream.begin_reading().map(|()| stream.state = State::SemiClosed))
}

/// Some characters of a semi-closed handle. At the end or on a failure, gives none and closes the handle.
pub fn read_chunk(world: &mut World, handle: i64) -> Vec<u8> {
    let chunk = with_stream(world, handle, |stream| {
        if stream.state != State::SemiClosed {
            return Err(Failure::illegal("delayed read on closed handle"));
        }
        stream.read_some(CHUNK_BYTES).or_else(|failure| {
            stream.close()?;
            if failure.kind == FailureKind::EndOfFile { Ok(Vec::new()) } else { Err(failure) }
        })
    });
    chunk.unwrap_or_default()
}

/// Up to `limit` bytes, whatever the encoding. It stops at the end, and also once it has some (0),
/// never (1), at a newline, which it drops (2), or when it would have to wait (3).
pub fn read_bytes(world: &mut World, handle: i64, stop: i64, limit: i64) -> Vec<u8> {
    let bytes = with_stream(world, handle, |stream| {
        stream.begin_reading()?;
        stream.read_bytes(choice(&Stop::ALL, stop)?, limit.max(0) as usize)
    });
    bytes.unwrap_or_default()
}

pub fn write_bytes(world: &mut World, handle: i64, bytes: &[u8], offset: i64, count: i64) -> i64 {
    let part = bytes.get(offset as usize..).and_then(|rest| rest.get(..count as usize));
    status(world, handle, |stream| stream.write_bytes(part.ok_or(INVALID)?))
}

fn buffering_code(stream: &Stream) -> i64 {
    match stream.buffering() {
        Buffering::None => 0,
        Buffering::Line => 1,
        Buffering::Block(size) => size.unwrap_or(0) + 2,
    }
}

/// None (0), by line (1), by block (2), or by blocks of `n` bytes (2 + `n`).
pub fn buffering(world: &mut World, handle: i64) -> i64 {
    word(world, handle, |stream| stream.check_not_closed().map(|()| buffering_code(stream)))
}

pub fn set_buffering(world: &mut World, handle: i64, code: i64) -> i64 {
    let buffering = match code {
        ..=0 => Buffering::None,
        1 => Buffering::Line,
        2 => Buffering::Block(None),
        _ => Buffering::Block(Some(code - 2)),
    };
    status(world, handle, |stream| stream.set_buffering(buffering))
}

/// UTF-8 (0), Latin-1 (1), low bytes (2) or binary (3).
pub fn encoding(world: &mut World, handle: i64) -> i64 {
    word(world, handle, |stream| Ok(stream.encoding as i64))
}

pub fn set_encoding(world: &mut World, handle: i64, code: i64) -> i64 {
    status(world, handle, |stream| choice(&ENCODINGS, code).map(|encoding| stream.encoding = encoding))
}

/// Which lines end in CR LF, as a sum: those read (1), those written (2).
pub fn set_newlines(world: &mut World, handle: i64, code: i64) -> i64 {
    status(world, handle, |stream| {
        (stream.reads_crlf, stream.writes_crlf) = (code & 1 != 0, code & 2 != 0);
        Ok(())
    })
}

pub fn set_echo(world: &mut World, handle: i64, on: i64) -> i64 {
    status(world, handle, |stream| {
        stream.check_open().and_then(|()| stream.set_terminal(Feature::Echo, on != 0))
    })
}

/// Open (0), semi-closed (1) or closed (2).
pub fn state(world: &mut World, handle: i64) -> i64 {
    word(world, handle, |stream| Ok(stream.state as i64))
}

/// What an open handle is, as a sum: readable (1), writable (2), seekable (4), a terminal (8), echoing (16).
pub fn abilities(world: &mut World, handle: i64) -> i64 {
    word(world, handle, |stream| {
        stream.check_open()?;
        let flags = [
            stream.mode.reads(),
            stream.mode.writes(),
            stream.is_seekable(),
            stream.is_terminal(),
            stream.terminal_has(Feature::Echo),
        ];
        Ok((0..).zip(flags).map(|(bit, flag)| i64::from(flag) << bit).sum())
    })
}

/// Moves `offset` bytes from the start (0), the present position (1) or the end (2); gives the new position.
pub fn seek(world: &mut World, handle: i64, origin: i64, offset: i64) -> i64 {
    let targets = [SeekFrom::Start(offset as u64), SeekFrom::Current(offset), SeekFrom::End(offset)];
    word(world, handle, |stream| Ok(stream.seek(choice(&targets, origin)?)? as i64))
}

pub fn size(world: &mut World, handle: i64) -> i64 {
    word(world, handle, |stream| Ok(stream.regular_file()?.metadata()?.len() as i64))
}

pub fn set_size(world: &mut World, handle: i64, size: i64) -> i64 {
    status(world, handle, |stream| Ok(stream.regular_file()?.set_len(size as u64)?))
}
