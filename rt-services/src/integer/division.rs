//! Quotients and remainders. A `floor` argument is 1 to round the quotient down, and 0 to round towards zero.

use super::divide::{self, divide};
use super::limbs::{self, Limb, ZERO, trimmed, value};
use super::number::{Number, build, from_limbs, settle};
use crate::Output;

/// Whether an inexact quotient is rounded away from zero.
fn rounds_outwards(a: Number, b: Number, floor: i64) -> bool {
    floor != 0 && a.negative != b.negative
}

fn remainder_is_negative(a: Number, b: Number, floor: i64) -> bool {
    if floor != 0 { b.negative } else { a.negative }
}

/// Gives `finish` the magnitudes of the quotient and the remainder.
#[inline(always)]
fn rounded<T>(a: Number, b: Number, floor: i64, finish: impl FnOnce(&[Limb], &[Limb]) -> T) -> T {
    let (dividend, divisor) = (a.limbs(), b.limbs());
    let outwards = rounds_outwards(a, b, floor);
    if divisor.is_empty() || dividend.is_empty() {
        return finish(&[], &[]);
    }
    if dividend.len() < divisor.len() {
        if !outwards {
            return finish(&[], dividend);
        }
        let mut rest = divisor.to_vec();
        limbs::subtract(&mut rest, dividend);
        return finish(&[1_u64.to_le_bytes()], &rest);
    }
    divide(dividend, divisor, |quotient, remainder| {
        if outwards && !trimmed(remainder).is_empty() {
            limbs::increment(quotient, true);
            // The complement of `remainder - divisor - 1` is `divisor - remainder`.
            limbs::subtract(remainder, divisor);
            limbs::decrement(remainder, true);
            remainder.iter_mut().for_each(|limb| *limb = (!value(limb)).to_le_bytes());
        }
        finish(quotient, remainder)
    })
}

pub fn quotient<O: Output>(out: O, a: &[u8], b: &[u8], floor: i64) -> O::Array {
    let (a, b) = (Number::read(a), Number::read(b));
    let (dividend, divisor, negative) = (a.limbs(), b.limbs(), a.negative != b.negative);
    // The leading limbs decide a short quotient, unless they leave a remainder no longer than it.
    let digits = (dividend.len() + 1).saturating_sub(divisor.len());
    let ignored = divisor.len().saturating_sub(digits + 3);
    let mut out = out;
    if digits > 0 && ignored > 2 {
        let attempt = divide(&dividend[ignored..], &divisor[ignored..], |quotient, remainder| {
            if trimmed(remainder).len() <= digits {
                return Err(out);
            }
            limbs::increment(quotient, rounds_outwards(a, b, floor));
            Ok(from_limbs(out, negative, quotient))
        });
        match attempt {
            Ok(quotient) => return quotient,
            Err(unused) => out = unused,
        }
    }
    rounded(a, b, floor, |quotient, _| from_limbs(out, negative, quotient))
}

pub fn quotient_word<O: Output>(out: O, a: &[u8], b: i64, floor: i64) -> O::Array {
    let (a, divisor) = (Number::read(a), Number::word(b));
    let dividend = if b == 0 { &[] } else { a.limbs() };
    // Only a division by two or more is inexact, and then there is room to round up.
    build(out, a.negative != divisor.negative, dividend.len(), |quotient| {
        let is_inexact = divide::by_limb(quotient, dividend, b.unsigned_abs().max(1)) != 0;
        limbs::increment(quotient, is_inexact && rounds_outwards(a, divisor, floor));
    })
}

pub fn remainder<O: Output>(out: O, a: &[u8], b: &[u8], floor: i64) -> O::Array {
    let (a, b) = (Number::read(a), Number::read(b));
    rounded(a, b, floor, |_, remainder| from_limbs(out, remainder_is_negative(a, b, floor), remainder))
}

pub fn remainder_word(a: &[u8], b: i64, floor: i64) -> i64 {
    let a = Number::read(a);
    let size = divide::remainder_by_limb(a.limbs(), b.unsigned_abs().max(1)) as i64;
    let truncated = if a.negative { -size } else { size };
    if truncated != 0 && rounds_outwards(a, Number::word(b), floor) { truncated + b } else { truncated }
}

/// Quotient and remainder at once, for [`part`] to take apart: both, and then the first one's length.
pub fn division<O: Output>(out: O, a: &[u8], b: &[u8], floor: i64) -> O::Array {
    let (a, b) = (Number::read(a), Number::read(b));
    rounded(a, b, floor, |quotient, remainder| {
        out.fill(quotient.len() + remainder.len() + 3, |words| {
            let mut place = |start: usize, magnitude: &[Limb], negative| {
                let words = &mut words[start..=start + magnitude.len()];
                words[1..].copy_from_slice(magnitude);
                start + settle(words, negative)
            };
            let middle = place(0, quotient, a.negative != b.negative);
            let end = place(middle, remainder, remainder_is_negative(a, b, floor));
            words[end] = (middle as u64).to_le_bytes();
            end + 1
        })
    })
}

/// The quotient (0) or remainder (1) of a [`division`].
pub fn part<O: Output>(out: O, division: &[u8], which: i64) -> O::Array {
    let words = division.as_chunks().0;
    let parts = words.split_last().and_then(|(length, both)| both.split_at_checked(value(length) as usize));
    let part = parts.map_or(&[ZERO][..], |(first, second)| if which == 0 { first } else { second });
    out.fill(part.len(), |words| {
        words.copy_from_slice(part);
        part.len()
    })
}
