//! Quotients and remainders. A `floor` argument is 1 to round the quotient down, and 0 to round towards zero.

use super::limbs::{self, Limb, ZERO, value};
use super::number::{Number, settle};
use crate::scratch;
use dashu_int::ops::DivRem;
use std::ops::Range;

/// Up to this many limbs in the divisor or the quotient, dashu would also use long division.
const DIRECT_LIMBS: usize = 32;

/// Both results in one buffer: the quotient's length, which it begins with, and the remainder's place.
fn divide(a: Number, b: Number, floor: i64) -> (Vec<u8>, usize, Range<usize>) {
    let (dividend, divisor) = (a.limbs(), b.limbs());
    if divisor.is_empty() {
        return (vec![0; 8], 8, 0..8);
    }
    let length = dividend.len().max(divisor.len());
    let digits = length - divisor.len() + 1;
    // Each has a sign before it and a spare limb after it.
    let mut buffer = scratch::take(8 * (digits + length + 4));
    let (quotient, remainder) = buffer.as_chunks_mut().0.split_at_mut(digits + 2);
    quotient[digits..].fill(ZERO);
    divide_magnitudes(&mut quotient[1..], &mut remainder[1..], a, b);
    let remainder = &mut remainder[..=divisor.len()];

    let negative = a.negative != b.negative;
    if floor != 0 && negative && remainder[1..].iter().any(|limb| *limb != ZERO) {
        step_outwards(&mut quotient[1..], &mut remainder[1..], divisor);
    }
    let start = 8 * quotient.len();
    let remainder_length = settle(remainder, if floor != 0 { b.negative } else { a.negative });
    let quotient_length = settle(quotient, negative);
    (buffer, quotient_length, start..start + remainder_length)
}

fn divide_magnitudes(quotient: &mut [Limb], rest: &mut [Limb], a: Number, b: Number) {
    let (dividend, divisor) = (a.limbs(), b.limbs());
    if let [divisor] = divisor {
        rest[0] = limbs::divide_by_limb(quotient, dividend, value(divisor)).to_le_bytes();
    } else if divisor.len().min(quotient.len()) <= DIRECT_LIMBS {
        let (copy, padding) = rest.split_at_mut(dividend.len());
        copy.copy_from_slice(dividend);
        padding.fill(ZERO);
        limbs::divide(quotient, rest, divisor);
    } else {
        let (big_quotient, big_remainder) = a.magnitude().div_rem(b.magnitude());
        for (out, big) in [(quotient, big_quotient), (rest, big_remainder)] {
            out.fill(ZERO);
            out.iter_mut().zip(big.as_words()).for_each(|(limb, word)| *limb = word.to_le_bytes());
        }
    }
}

/// Adds one to the quotient, and takes the remainder from the divisor.
fn step_outwards(quotient: &mut [Limb], remainder: &mut [Limb], divisor: &[Limb]) {
    for limb in quotient {
        *limb = value(limb).wrapping_add(1).to_le_bytes();
        if *limb != ZERO {
            break;
        }
    }
    remainder.iter_mut().zip(divisor).fold(false, |borrow, (limb, d)| {
        let (difference, borrow) = value(d).borrowing_sub(value(limb), borrow);
        *limb = difference.to_le_bytes();
        borrow
    });
}

fn only_quotient(a: Number, b: Number, floor: i64) -> Vec<u8> {
    let (mut buffer, length, _) = divide(a, b, floor);
    buffer.truncate(length);
    buffer
}

pub fn quotient(a: &[u8], b: &[u8], floor: i64) -> Vec<u8> {
    only_quotient(Number::read(a), Number::read(b), floor)
}

pub fn quotient_word(a: &[u8], b: i64, floor: i64) -> Vec<u8> {
    only_quotient(Number::read(a), Number::word(b), floor)
}

pub fn remainder(a: &[u8], b: &[u8], floor: i64) -> Vec<u8> {
    let (mut buffer, _, place) = divide(Number::read(a), Number::read(b), floor);
    buffer.copy_within(place.clone(), 0);
    buffer.truncate(place.len());
    buffer
}

pub fn remainder_word(a: &[u8], b: i64, floor: i64) -> i64 {
    let (a, divisor) = (Number::read(a), b.unsigned_abs());
    let size = match a.limbs() {
        [] => 0,
        _ if divisor == 0 => 0,
        [low, ..] if divisor.is_power_of_two() => value(low) & (divisor - 1),
        [low] => value(low) % divisor,
        [low, high] => {
            ((u128::from(value(high)) << 64 | u128::from(value(low))) % u128::from(divisor)) as u64
        }
        limbs => {
            let mut quotient = scratch::take(8 * limbs.len());
            let remainder = limbs::divide_by_limb(quotient.as_chunks_mut().0, limbs, divisor);
            scratch::recycle(quotient);
            remainder
        }
    } as i64;
    let truncated = if a.negative { -size } else { size };
    if floor != 0 && truncated != 0 && a.negative != (b < 0) { truncated + b } else { truncated }
}

/// Quotient and remainder at once, for [`part`] to take apart: both, and then the first one's length.
pub fn division(a: &[u8], b: &[u8], floor: i64) -> Vec<u8> {
    let (mut buffer, length, place) = divide(Number::read(a), Number::read(b), floor);
    buffer.resize(buffer.len().max(length + place.len()), 0);
    buffer.copy_within(place.clone(), length);
    buffer.truncate(length + place.len());
    buffer.extend_from_slice(&(length as u64).to_le_bytes());
    buffer
}

/// The quotient (0) or remainder (1) of a [`division`].
pub fn part(division: &[u8], which: i64) -> Vec<u8> {
    let parts =
        division.split_last_chunk().and_then(|(both, length)| both.split_at_checked(value(length) as usize));
    let part = parts.map_or(&ZERO[..], |(first, second)| if which == 0 { first } else { second });
    let mut copy = scratch::take(part.len());
    copy.copy_from_slice(part);
    copy
}
