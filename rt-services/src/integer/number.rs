//! The byte form of an integer, and conversions to and from it.

use super::limbs::{Limb, ZERO, value};
use crate::scratch;
use dashu_int::{IBig, Sign, UBig};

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
        UBig::from_le_bytes(self.limbs().as_flattened())
    }

    pub fn big(&self) -> IBig {
        IBig::from_parts(Sign::from(self.negative), self.magnitude())
    }
}

/// Turns a place for the sign and then a magnitude into an integer's bytes, and gives their number.
#[inline]
pub(super) fn settle(limbs: &mut [Limb], negative: bool) -> usize {
    let length = limbs[1..].iter().rposition(|limb| *limb != ZERO).map_or(0, |top| top + 1);
    if length <= 1 {
        let size = i128::from(limbs.get(1).map_or(0, value));
        if let Ok(word) = i64::try_from(if negative { -size } else { size }) {
            limbs[0] = word.to_le_bytes();
            return 8;
        }
    }
    limbs[0] = if negative { -1_i64 } else { 1 }.to_le_bytes();
    8 * (length + 1)
}

/// The bytes of an integer whose magnitude `fill` writes, to every one of that many limbs.
#[inline]
pub(super) fn build(negative: bool, limbs: usize, fill: impl FnOnce(&mut [Limb])) -> Vec<u8> {
    let mut buffer = scratch::take(8 * (limbs + 1));
    let out = buffer.as_chunks_mut().0;
    fill(&mut out[1..]);
    let length = settle(out, negative);
    buffer.truncate(length);
    buffer
}

pub(super) fn from_words(negative: bool, words: &[u64]) -> Vec<u8> {
    build(negative, words.len(), |out| {
        out.iter_mut().zip(words).for_each(|(limb, word)| *limb = word.to_le_bytes())
    })
}

pub(crate) fn from_big(big: &IBig) -> Vec<u8> {
    let (sign, words) = big.as_sign_words();
    from_words(sign == Sign::Negative, words)
}
