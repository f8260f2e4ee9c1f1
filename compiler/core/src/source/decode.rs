//! From the bytes of a source file, however it was saved, to the text that the lexers read.

/// Stands for a byte that is not valid in the file's encoding, such as a Latin-1 letter.
/// Lexers skip it in comments and report it anywhere else.
pub const UNDECODABLE: char = '\u{FFFF}';

/// What a lexer advises on meeting [`UNDECODABLE`].
pub const UNDECODABLE_HINT: &str = "the file may be in Latin-1 or another legacy encoding; save it as UTF-8";

/// Decodes UTF-8, UTF-16 or UTF-32, drops byte-order marks, turns every line ending into `\n`,
/// and blanks a `#!` line. Lines and columns stay as an editor shows them.
pub fn decode(bytes: &[u8]) -> String {
    // A source file starts with a mark or an ASCII character, so zero bytes reveal a wide encoding.
    let text = match bytes {
        [0xFF, 0xFE, 0, 0, ..] | [1..=0x7F, 0, 0, 0, ..] => utf32(bytes, u32::from_le_bytes),
        [0, 0, 0xFE, 0xFF, ..] | [0, 0, 0, 1..=0x7F, ..] => utf32(bytes, u32::from_be_bytes),
        [0xFF, 0xFE, ..] | [1..=0x7F, 0, ..] => utf16(bytes, u16::from_le_bytes),
        [0xFE, 0xFF, ..] | [0, 1..=0x7F, ..] => utf16(bytes, u16::from_be_bytes),
        _ => utf8(bytes),
    };
    const DOS_END_OF_FILE: char = '\u{1A}';
    let mut text = text.trim_start_matches('\u{FEFF}').trim_end_matches(DOS_END_OF_FILE).to_owned();
    if text.contains('\r') {
        text = text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace('\r', "\n");
    }
    if text.contains('\u{FEFF}') {
        // Joining files leaves marks at the starts of lines.
        text = text.replace("\n\u{FEFF}", "\n");
    }
    if text.starts_with("#!") {
        text.drain(..text.find('\n').unwrap_or(text.len()));
    }
    text
}

fn utf8(bytes: &[u8]) -> String {
    let mut text = String::with_capacity(bytes.len());
    for chunk in bytes.utf8_chunks() {
        text.push_str(chunk.valid());
        text.extend(chunk.invalid().iter().map(|_| UNDECODABLE));
    }
    text
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> String {
    let (units, rest) = bytes.as_chunks();
    let characters = char::decode_utf16(units.iter().copied().map(unit)).map(|it| it.unwrap_or(UNDECODABLE));
    characters.chain(rest.first().map(|_| UNDECODABLE)).collect()
}

fn utf32(bytes: &[u8], unit: fn([u8; 4]) -> u32) -> String {
    let (units, rest) = bytes.as_chunks();
    let characters = units.iter().map(|&it| char::from_u32(unit(it)).unwrap_or(UNDECODABLE));
    characters.chain(rest.first().map(|_| UNDECODABLE)).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    const CLEAN: &str = "main = \"é𝄞\"\n-- end\n";

    #[test]
    fn wide_encodings_are_recognised_with_and_without_a_mark() {
        for text in [CLEAN.to_owned(), format!("\u{FEFF}{CLEAN}")] {
            let encodings: [Vec<u8>; 5] = [
                text.bytes().collect(),
                text.encode_utf16().flat_map(u16::to_le_bytes).collect(),
                text.encode_utf16().flat_map(u16::to_be_bytes).collect(),
                text.chars().map(u32::from).flat_map(u32::to_le_bytes).collect(),
                text.chars().map(u32::from).flat_map(u32::to_be_bytes).collect(),
            ];
            for bytes in encodings {
                assert_eq!(decode(&bytes), CLEAN);
            }
        }
    }

    #[test]
    fn line_endings_become_newlines() {
        for ending in ["\r\n", "\r"] {
            assert_eq!(decode(CLEAN.replace('\n', ending).as_bytes()), CLEAN);
        }
    }

    #[test]
    fn an_interpreter_line_keeps_its_place() {
        assert_eq!(decode(b"#!/usr/bin/env lhc\r\nmain = 1"), "\nmain = 1");
    }

    #[test]
    fn latin_1_bytes_are_marked() {
        assert_eq!(decode(b"-- caf\xE9 cr\xE8me"), "-- caf\u{FFFF} cr\u{FFFF}me");
    }
}
