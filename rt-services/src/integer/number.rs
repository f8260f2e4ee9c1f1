//! The byte form of an integer, and conversions to and from it.

use super::limbs::{Limb, at, trimmed, value};
use crate::Output;
use dashu_int::UBig;

/// A borrowed integer.
#[derive(Clone, Copy)]
pub(crate) struct Number<'a> {
    pub negative: bool,
    /// The magnitude if `long` is empty.
    short: [Limb; 1],
    long: &'a [Limb],
}

impl<'a> Number<'a> {
    pub fn word(word: i64) -> Number<'a> {
        Number { negative: word < 0, short: [word.unsigned_abs().to_le_bytes()], long: &[] }
    }

    pub fn read(bytes: &'a [u8]) -> Number<'a> {
        match bytes.as_chunks().0 {
            [sign, long @ ..] if long.last().is_some_and(|top| value(top) != 0) => {
                Number { long, ..Number::word(i64::from_le_bytes(*sign)) }
            }
            [word] => Number::word(i64::from_le_bytes(*word)),
            _ => Number::word(0),
        }
    }

    pub fn limbs(&self) -> &[Limb] {
        if self.long.is_empty() { &self.short[..usize::from(value(&self.short[0]) != 0)] } else { self.long }
    }

    pub fn as_word(&self) -> Option<i64> {
        let size = value(&self.short[0]) as i64;
        self.long.is_empty().then_some(if self.negative { size.wrapping_neg() } else { size })
    }

    pub fn negated(self) -> Number<'a> {
        Number { negative: !self.negative, ..self }
    }

    pub fn bit_length(&self) -> u64 {
        let limbs = self.limbs();
        limbs.last().map_or(0, |top| limbs.len() as u64 * 64 - u64::from(value(top).leading_zeros()))
    }

    pub fn magnitude(&self) -> UBig {
        magnitude(self.limbs())
    }
}

pub(super) fn magnitude(limbs: &[Limb]) -> UBig {
    UBig::from_le_bytes(limbs.as_flattened())
}

/// Turns a place for the sign and then a magnitude into an integer's words, and gives their number.
#[inline(always)]
pub(super) fn settle(words: &mut [Limb], negative: bool) -> usize {
    let length = trimmed(&words[1..]).len();
    if length <= 1 {
        let size = i128::from(at(words, 1));
        if let Ok(word) = i64::try_from(if negative { -size } else { size }) {
            words[0] = word.to_le_bytes();
            return 1;
        }
    }
    words[0] = if negative { -1_i64 } else { 1 }.to_le_bytes();
    length + 1
}

/// An integer whose magnitude `fill` writes, to every one of that many limbs.
#[inline(always)]
pub(super) fn build<O: Output>(
    out: O,
    negative: bool,
    limbs: usize,
    fill: impl FnOnce(&mut [Limb]),
) -> O::Array {
    out.fill(limbs + 1, |words| {
        fill(&mut words[1..]);
        settle(words, negative)
    })
}

#[inline]
pub(super) fn from_limbs<O: Output>(out: O, negative: bool, limbs: &[Limb]) -> O::Array {
    build(out, negative, limbs.len(), |out| out.copy_from_slice(limbs))
}
