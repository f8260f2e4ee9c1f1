//! Integers as two's complement, with the sign repeated for ever.

use super::limbs::{self, Limb, ZERO, at, value};
use super::number::{Number, build};
use crate::Output;

/// The library refuses to shift left further than this, since the result would take over 512 MB.
const LONGEST_SHIFT: i64 = 1 << 32;

/// Negates, if asked to, the number whose limbs are passed through the result in order.
fn negation(negative: bool) -> impl FnMut(u64) -> u64 {
    let (mask, mut carry) = (if negative { u64::MAX } else { 0 }, negative);
    move |mut limb| {
        (limb, carry) = (limb ^ mask).overflowing_add(carry.into());
        limb
    }
}

#[inline(always)]
fn bitwise<O: Output>(out: O, a: &[u8], b: &[u8], operation: impl Fn(u64, u64) -> u64) -> O::Array {
    let (a, b) = (Number::read(a), Number::read(b));
    let (a, b) = if a.limbs().len() >= b.limbs().len() { (a, b) } else { (b, a) };
    let (long, short) = (a.limbs(), b.limbs());
    let is_masked = !b.negative && operation(1, 0) == 0;
    if !a.negative && !b.negative {
        return build(out, false, if is_masked { short.len() } else { long.len() }, |out| {
            let (low, high) = out.split_at_mut(short.len());
            for ((out, x), y) in low.iter_mut().zip(long).zip(short) {
                *out = operation(value(x), value(y)).to_le_bytes();
            }
            high.copy_from_slice(&long[short.len()..][..high.len()]);
        });
    }
    let negative = operation(a.negative.into(), b.negative.into()) != 0;
    let [mut of_a, mut of_b, mut of_result] = [a.negative, b.negative, negative].map(negation);
    build(out, negative, if is_masked { short.len() } else { long.len() + 1 }, |out| {
        for (index, out) in out.iter_mut().enumerate() {
            *out = of_result(operation(of_a(at(long, index)), of_b(at(short, index)))).to_le_bytes();
        }
    })
}

pub fn and<O: Output>(out: O, a: &[u8], b: &[u8]) -> O::Array {
    bitwise(out, a, b, |x, y| x & y)
}

pub fn or<O: Output>(out: O, a: &[u8], b: &[u8]) -> O::Array {
    bitwise(out, a, b, |x, y| x | y)
}

pub fn xor<O: Output>(out: O, a: &[u8], b: &[u8]) -> O::Array {
    bitwise(out, a, b, |x, y| x ^ y)
}

pub(super) fn shifted_left<O: Output>(out: O, negative: bool, a: &[Limb], distance: usize) -> O::Array {
    build(out, negative, distance / 64 + a.len() + 1, |out| {
        let (low, high) = out.split_at_mut(distance / 64);
        low.fill(ZERO);
        high[a.len()] = limbs::shift_left(high, a, distance as u32 % 64).to_le_bytes();
    })
}

pub fn shift_left<O: Output>(out: O, a: &[u8], distance: i64) -> O::Array {
    let a = Number::read(a);
    shifted_left(out, a.negative, a.limbs(), distance.clamp(0, LONGEST_SHIFT) as usize)
}

/// Rounds down.
pub fn shift_right<O: Output>(out: O, a: &[u8], distance: i64) -> O::Array {
    let (a, distance) = (Number::read(a), distance.max(0) as usize);
    let kept = a.limbs().get(distance / 64..).unwrap_or_default();
    build(out, a.negative, kept.len() + 1, |out| {
        limbs::shift_right(out, kept, distance as u32 % 64);
        out[kept.len()] = ZERO;
        limbs::increment(out, a.negative && limbs::trailing_zeros(a.limbs()) < distance);
    })
}

pub fn test_bit(a: &[u8], index: i64) -> i64 {
    let (a, index) = (Number::read(a), index as usize);
    // Negation flips the bits above the lowest one.
    let is_flipped = a.negative && index > limbs::trailing_zeros(a.limbs());
    (at(a.limbs(), index / 64) >> (index % 64) & 1) as i64 ^ i64::from(is_flipped)
}

/// The number of ones in the magnitude, with the integer's sign.
pub fn pop_count(a: &[u8]) -> i64 {
    let a = Number::read(a);
    let ones: i64 = a.limbs().iter().map(|limb| i64::from(value(limb).count_ones())).sum();
    if a.negative { -ones } else { ones }
}
