//! Searching and comparing parts of byte arrays. A part is an offset and a length, and empty if out of bounds.

fn part(array: &[u8], offset: i64, length: i64) -> &[u8] {
    array.get(offset as usize..).and_then(|rest| rest.get(..length as usize)).unwrap_or_default()
}

/// How many bytes two parts of one length start with in common.
pub fn mismatch(a: &[u8], a_offset: i64, b: &[u8], b_offset: i64, length: i64) -> i64 {
    let (a, b) = (part(a, a_offset, length), part(b, b_offset, length));
    let same = 16 * a.as_chunks::<16>().0.iter().zip(b.as_chunks().0).take_while(|(x, y)| x == y).count();
    (same + a[same..].iter().zip(&b[same..]).take_while(|(x, y)| x == y).count()) as i64
}

/// Where a byte first is in a part, or the part's length.
pub fn find(array: &[u8], offset: i64, length: i64, byte: i64) -> i64 {
    memchr::memchr(byte as u8, part(array, offset, length)).map_or(length, |index| index as i64)
}

pub fn count(array: &[u8], offset: i64, length: i64, byte: i64) -> i64 {
    memchr::memchr_iter(byte as u8, part(array, offset, length)).count() as i64
}

/// Where the second part first occurs in the first, or -1.
pub fn search(array: &[u8], offset: i64, length: i64, needle: &[u8], start: i64, size: i64) -> i64 {
    memchr::memmem::find(part(array, offset, length), part(needle, start, size))
        .map_or(-1, |index| index as i64)
}
