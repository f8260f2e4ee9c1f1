//! Where a service writes an array in place, so that a big integer is neither allocated twice nor copied.

/// Makes one byte array of whole words.
pub trait Output {
    type Array;

    /// `write` is given that many words, holding anything, and says how many of them it has used.
    fn fill(self, words: usize, write: impl FnOnce(&mut [[u8; 8]]) -> usize) -> Self::Array;
}

/// Makes a vector.
pub struct Owned;

impl Output for Owned {
    type Array = Vec<u8>;

    fn fill(self, words: usize, write: impl FnOnce(&mut [[u8; 8]]) -> usize) -> Vec<u8> {
        // Not zeros, so that a word which a service fails to write shows in tests.
        let mut array = vec![[0xA5; 8]; words];
        let used = write(&mut array);
        array.truncate(used);
        array.into_flattened()
    }
}
