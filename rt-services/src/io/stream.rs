//! One handle: its buffers, encoding and state.

use super::terminal::{Feature, Saved};
use super::{Device, Mode};
use crate::error::{Failure, FailureKind};
use std::ffi::OsString;
use std::fs::File;
use std::io::{Read, Seek, SeekFrom};
use std::mem;

const BUFFER_BYTES: usize = 32 * 1024;

const INVALID_BYTES: Failure = Failure::new(FailureKind::InvalidArgument, "invalid byte sequence");
const INVALID_CHARACTER: Failure = Failure::new(FailureKind::InvalidArgument, "invalid character");
const CLOSED: Failure = Failure::illegal("handle is closed");

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Buffering {
    None,
    Line,
    /// With the size that the program asked for, if any.
    Block(Option<i64>),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Encoding {
    Utf8,
    Latin1,
    /// A character's low byte, under its own name or as binary mode.
    Char8,
    Binary,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum State {
    Open,
    /// Given over to a lazy read.
    SemiClosed,
    Closed,
}

/// When a read of bytes ends before its limit and the end of the input.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Stop {
    WhenSome,
    Never,
    AtNewline,
    WhenWaiting,
}

impl Stop {
    pub const ALL: [Stop; 4] = [Stop::WhenSome, Stop::Never, Stop::AtNewline, Stop::WhenWaiting];
}

pub(crate) struct Stream {
    pub name: OsString,
    pub mode: Mode,
    pub state: State,
    pub encoding: Encoding,
    /// Whether a line ends in CR LF, when read and when written.
    pub reads_crlf: bool,
    pub writes_crlf: bool,
    /// The device and inode of a regular file, for locking.
    pub identity: Option<(u64, u64)>,
    /// Whether the last byte written out was not a newline.
    pub is_mid_line: bool,
    buffering: Buffering,
    device: Device,
    terminal: Saved,
    /// At most one of `input[position..]` and `output` holds anything.
    input: Vec<u8>,
    position: usize,
    output: Vec<u8>,
    /// While `output` is shorter than this, an ASCII character other than a newline needs no checks.
    output_room: usize,
}

impl Stream {
    pub fn new(name: OsString, device: Device, mode: Mode) -> Stream {
        Stream {
            name,
            mode,
            state: State::Open,
            encoding: Encoding::Utf8,
            reads_crlf: false,
            writes_crlf: false,
            identity: None,
            terminal: Saved::default(),
            is_mid_line: false,
            buffering: if device.is_terminal() { Buffering::Line } else { Buffering::Block(None) },
            device,
            input: Vec::new(),
            position: 0,
            output: Vec::new(),
            output_room: 0,
        }
    }

    pub fn standard([input, output, error]: [Device; 3]) -> [Stream; 3] {
        [
            Stream::new("<stdin>".into(), input, Mode::Read),
            Stream::new("<stdout>".into(), output, Mode::Write),
            Stream { buffering: Buffering::None, ..Stream::new("<stderr>".into(), error, Mode::Write) },
        ]
    }

    pub fn check_not_closed(&self) -> Result<(), Failure> {
        if self.state == State::Closed { Err(CLOSED) } else { Ok(()) }
    }

    pub fn check_open(&self) -> Result<(), Failure> {
        match self.state {
            State::Open => Ok(()),
            State::SemiClosed => Err(Failure::illegal("handle is semi-closed")),
            State::Closed => Err(CLOSED),
        }
    }

    pub fn buffering(&self) -> Buffering {
        self.buffering
    }

    pub fn set_buffering(&mut self, buffering: Buffering) -> Result<(), Failure> {
        self.check_not_closed()?;
        self.buffering = buffering;
        if self.mode.reads() {
            self.set_terminal(Feature::LineEditing, buffering != Buffering::None)?;
        }
        self.flush()
    }

    pub fn is_terminal(&self) -> bool {
        self.device.is_terminal()
    }

    pub fn terminal_has(&self, feature: Feature) -> bool {
        self.device.file().is_some_and(|file| feature.is_on(file))
    }

    pub fn set_terminal(&mut self, feature: Feature, on: bool) -> Result<(), Failure> {
        self.device.file().map_or(Ok(()), |file| self.terminal.set(file, feature, on))
    }

    pub fn restore_terminal(&mut self) {
        if let Some(file) = self.device.file() {
            self.terminal.restore(file);
        }
    }

    pub fn close(&mut self) -> Result<(), Failure> {
        self.restore_terminal();
        let flushed = self.flush();
        self.state = State::Closed;
        (self.input, self.position, self.output) = (Vec::new(), 0, Vec::new());
        if !matches!(self.device, Device::Captured(_)) {
            self.device = Device::Absent;
        }
        flushed
    }

    pub fn begin_writing(&mut self) -> Result<(), Failure> {
        if self.output_room > 0 {
            return Ok(());
        }
        self.check_open()?;
        if self.mode == Mode::Read {
            return Err(Failure::illegal("handle is not open for writing"));
        }
        if !self.unread().is_empty() && self.is_seekable() {
            self.seek(SeekFrom::Current(0))?;
        }
        self.output_room = if self.buffering == Buffering::None { 0 } else { BUFFER_BYTES };
        Ok(())
    }

    /// Buffers a character if nothing more is needed than that.
    #[inline]
    pub fn put_plain(&mut self, code: i64) -> bool {
        let plain = (code as u64) < 0x80 && code != 10 && self.output.len() < self.output_room;
        if plain {
            self.output.push(code as u8);
        }
        plain
    }

    pub fn write(&mut self, codes: &[[u8; 4]]) -> Result<(), Failure> {
        self.begin_writing()?;
        let start = self.output.len();
        let codes = codes.iter().map(|&code| u32::from_le_bytes(code));
        let is_ascii = codes.clone().fold(0, |all, code| all | code) < 0x80;
        if is_ascii || matches!(self.encoding, Encoding::Char8 | Encoding::Binary) {
            self.output.extend(codes.map(|code| code as u8));
        } else {
            for code in codes {
                match char::from_u32(code) {
                    Some(character) if self.encoding == Encoding::Utf8 => {
                        self.output.extend_from_slice(character.encode_utf8(&mut [0; 4]).as_bytes())
                    }
                    _ => self.output.push(u8::try_from(code).map_err(|_| INVALID_CHARACTER)?),
                }
            }
        }
        if self.writes_crlf {
            for byte in self.output.split_off(start) {
                self.output.extend((byte == b'\n').then_some(b'\r').into_iter().chain([byte]));
            }
        }
        let ends_line = self.buffering == Buffering::Line && self.output[start..].contains(&b'\n');
        if ends_line || self.output.len() >= self.output_room { self.flush() } else { Ok(()) }
    }

    pub fn write_bytes(&mut self, bytes: &[u8]) -> Result<(), Failure> {
        self.begin_writing()?;
        if let (BUFFER_BYTES.., Some(&last)) = (bytes.len(), bytes.last()) {
            self.flush()?;
            self.is_mid_line = last != b'\n';
            return self.device.write(bytes);
        }
        self.output.extend_from_slice(bytes);
        if self.buffering == Buffering::Line || self.output.len() >= self.output_room {
            self.flush()
        } else {
            Ok(())
        }
    }

    /// Output that cannot be written is dropped, so that it is reported once.
    pub fn flush(&mut self) -> Result<(), Failure> {
        self.output_room = 0;
        let written = self.device.write(&self.output);
        self.is_mid_line = self.output.last().map_or(self.is_mid_line, |&last| last != b'\n');
        self.output.clear();
        written
    }

    /// Writes a message when there is nowhere left to report a failure.
    pub fn complain(&mut self, message: &str) {
        let _ = self.device.write(message.as_bytes());
    }

    pub fn take_captured(&mut self) -> Vec<u8> {
        let _ = self.flush();
        match &mut self.device {
            Device::Captured(bytes) => mem::take(bytes),
            _ => Vec::new(),
        }
    }

    pub fn begin_reading(&mut self) -> Result<(), Failure> {
        self.check_open()?;
        if !self.mode.reads() {
            return Err(Failure::illegal("handle is not open for reading"));
        }
        if self.output_room > 0 { self.flush() } else { Ok(()) }
    }

    fn unread(&self) -> &[u8] {
        &self.input[self.position..]
    }

    /// Adds to the unread bytes, and says whether there were any more.
    fn refill(&mut self) -> Result<bool, Failure> {
        self.input.drain(..mem::take(&mut self.position));
        let kept = self.input.len();
        self.input.resize(kept + BUFFER_BYTES, 0);
        let count = self.device.read(&mut self.input[kept..]);
        self.input.truncate(kept + count.as_ref().unwrap_or(&0));
        Ok(count? > 0)
    }

    pub fn at_end(&mut self) -> Result<bool, Failure> {
        Ok(self.unread().is_empty() && !self.refill()?)
    }

    /// Whether a character comes within the time.
    pub fn wait(&mut self, milliseconds: i64) -> Result<bool, Failure> {
        if self.unread().is_empty() && !self.device.is_ready(milliseconds) {
            return Ok(false);
        }
        self.peek().map(|_| true)
    }

    /// Takes a character if nothing more is needed than that.
    #[inline]
    pub fn get_plain(&mut self) -> Option<u8> {
        let is_plain = |byte: &&u8| byte.is_ascii() && **byte != b'\r' && self.state == State::Open;
        let byte = *self.input.get(self.position).filter(is_plain)?;
        self.position += 1;
        Some(byte)
    }

    /// The next character and its length in bytes.
    pub fn peek(&mut self) -> Result<(u32, usize), Failure> {
        if self.at_end()? {
            return Err(Failure::END_OF_FILE);
        }
        let first = self.unread()[0];
        if first == b'\r'
            && self.reads_crlf
            && (self.unread().len() > 1 || self.refill()?)
            && self.unread()[1] == b'\n'
        {
            return Ok((b'\n'.into(), 2));
        }
        if first.is_ascii() || self.encoding != Encoding::Utf8 {
            return Ok((first.into(), 1));
        }
        let length = first.leading_ones() as usize;
        loop {
            let bytes = &self.unread()[..length.min(self.unread().len())];
            match str::from_utf8(bytes).map(|valid| valid.chars().next().map_or(0, u32::from)) {
                Ok(code) => return Ok((code, length)),
                Err(error) if error.error_len().is_none() && self.refill()? => {}
                Err(_) => return Err(INVALID_BYTES),
            }
        }
    }

    pub fn get(&mut self) -> Result<u32, Failure> {
        let (code, length) = self.peek()?;
        self.position += length;
        Ok(code)
    }

    /// The text of the valid start of the next `count` bytes, and that start's length.
    fn decode(&self, count: usize) -> (Vec<u8>, usize) {
        let bytes = &self.unread()[..count];
        if self.encoding != Encoding::Utf8 || bytes.is_ascii() {
            return (crate::text::from_codes(bytes.iter().map(|&byte| byte.into())), count);
        }
        let valid = bytes.utf8_chunks().next().map_or("", |chunk| chunk.valid());
        (crate::text::from_str(valid), valid.len())
    }

    /// At least one character, from at most `limit` bytes.
    pub fn read_some(&mut self, limit: usize) -> Result<Vec<u8>, Failure> {
        let (first, _) = self.peek()?;
        let mut bytes = &self.unread()[..limit.min(self.unread().len())];
        if self.reads_crlf {
            bytes = bytes.split(|&byte| byte == b'\r').next().unwrap_or_default();
            if bytes.is_empty() {
                return self.get().map(|_| crate::text::from_codes([first]));
            }
        }
        let (text, length) = self.decode(bytes.len());
        self.position += length;
        Ok(text)
    }

    pub fn read_line(&mut self) -> Result<Vec<u8>, Failure> {
        let mut searched = 0;
        let (length, ending) = loop {
            if let Some(offset) = self.unread()[searched..].iter().position(|&byte| byte == b'\n') {
                let carriage =
                    usize::from(self.reads_crlf && self.unread()[..searched + offset].ends_with(b"\r"));
                break (searched + offset - carriage, 1 + carriage);
            }
            searched = self.unread().len();
            if !self.refill()? {
                break (searched, 0);
            }
        };
        match self.decode(length) {
            _ if length + ending == 0 => Err(Failure::END_OF_FILE),
            (_, valid) if valid < length => Err(INVALID_BYTES),
            (text, _) => {
                self.position += length + ending;
                Ok(text)
            }
        }
    }

    pub fn read_bytes(&mut self, stop: Stop, limit: usize) -> Result<Vec<u8>, Failure> {
        let mut bytes = Vec::new();
        while bytes.len() < limit && (stop != Stop::WhenSome || bytes.is_empty()) {
            if stop == Stop::WhenWaiting && self.unread().is_empty() && !self.device.is_ready(0) {
                break;
            }
            if self.at_end()? {
                return if stop == Stop::AtNewline && bytes.is_empty() {
                    Err(Failure::END_OF_FILE)
                } else {
                    Ok(bytes)
                };
            }
            let available = &self.unread()[..self.unread().len().min(limit - bytes.len())];
            let newline = if stop == Stop::AtNewline { memchr::memchr(b'\n', available) } else { None };
            bytes.extend_from_slice(&available[..newline.unwrap_or(available.len())]);
            self.position += newline.map_or(available.len(), |index| index + 1);
            if newline.is_some() {
                break;
            }
        }
        Ok(bytes)
    }

    /// Moves the rest of a lazily read file into memory, which frees its descriptor.
    pub fn release_descriptor(&mut self) {
        if let (State::SemiClosed, Some(_), Device::File(file)) =
            (self.state, self.identity, &mut self.device)
            && file.read_to_end(&mut self.input).is_ok()
        {
            self.device = Device::Absent;
        }
    }

    /// The regular file behind this stream, with all output written to it.
    pub fn regular_file(&mut self) -> Result<&File, Failure> {
        self.check_open()?;
        self.flush()?;
        (self.device.file().filter(|file| is_regular(file)))
            .ok_or(Failure::new(FailureKind::InappropriateType, "not a regular file"))
    }

    pub fn is_seekable(&self) -> bool {
        self.mode != Mode::Append && self.device.file().is_some_and(is_regular)
    }

    pub fn seek(&mut self, target: SeekFrom) -> Result<u64, Failure> {
        self.check_open()?;
        if !self.is_seekable() {
            return Err(Failure::illegal("handle is not seekable"));
        }
        let target = match target {
            SeekFrom::Current(offset) => SeekFrom::Current(offset.saturating_sub(self.unread().len() as i64)),
            other => other,
        };
        let reached = self.regular_file()?.seek(target)?;
        self.position = self.input.len();
        Ok(reached)
    }
}

fn is_regular(file: &File) -> bool {
    file.metadata().is_ok_and(|metadata| metadata.is_file())
}
