//! Text as services take and give it: little-endian 32-bit code points.

use std::ffi::{OsStr, OsString};
use std::os::unix::ffi::{OsStrExt, OsStringExt};

/// A byte of a name that is not UTF-8 becomes this plus the byte, so that the name survives a round trip.
const ESCAPE: u32 = 0xDC00;

pub fn codes(text: &[u8]) -> impl ExactSizeIterator<Item = u32> {
    text.as_chunks().0.iter().map(|&code| u32::from_le_bytes(code))
}

pub fn from_codes(codes: impl IntoIterator<Item = u32>) -> Vec<u8> {
    codes.into_iter().map(u32::to_le_bytes).collect::<Vec<_>>().into_flattened()
}

pub fn from_str(string: &str) -> Vec<u8> {
    from_codes(string.chars().map(u32::from))
}

pub fn to_string(text: &[u8]) -> String {
    codes(text).map(|code| char::from_u32(code).unwrap_or(char::REPLACEMENT_CHARACTER)).collect()
}

pub(crate) fn from_os(name: &OsStr) -> Vec<u8> {
    from_codes(name.as_bytes().utf8_chunks().flat_map(|chunk| {
        let escaped = chunk.invalid().iter().map(|&byte| ESCAPE + u32::from(byte));
        chunk.valid().chars().map(u32::from).chain(escaped)
    }))
}

pub(crate) fn to_os(text: &[u8]) -> OsString {
    let mut bytes = Vec::new();
    for code in codes(text) {
        match char::from_u32(code) {
            Some(character) => bytes.extend_from_slice(character.encode_utf8(&mut [0; 4]).as_bytes()),
            None if (ESCAPE + 0x80..=ESCAPE + 0xFF).contains(&code) => bytes.push(code as u8),
            None => bytes.push(b'?'),
        }
    }
    OsString::from_vec(bytes)
}
