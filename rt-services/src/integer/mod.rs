//! Integers of any size.
//!
//! One that fits a signed word is those 8 bytes. Any other is a sign word, 1 or -1, and then the
//! 64-bit limbs of its magnitude, least significant first. A division by zero gives zeros.

mod bits;
mod divide;
mod division;
mod gcd;
mod limbs;
mod multiply;
mod natural;
mod number;
mod portable;
mod radix;
mod scratch;
#[cfg(target_arch = "x86_64")]
mod transform;
#[cfg(target_arch = "x86_64")]
mod vector;
#[cfg(target_arch = "x86_64")]
mod x86;

pub use bits::{and, or, pop_count, shift_left, shift_right, test_bit, xor};
pub use division::{division, part, quotient, quotient_word, remainder, remainder_word};
pub(crate) use number::Number;

use crate::{Output, text};
use number::{build, from_limbs};

pub fn from_word<O: Output>(out: O, word: i64) -> O::Array {
    out.fill(1, |words| {
        words[0] = word.to_le_bytes();
        1
    })
}

pub fn from_unsigned<O: Output>(out: O, word: i64) -> O::Array {
    build(out, false, 1, |out| out[0] = word.to_le_bytes())
}

/// -1, 0 or 1.
pub fn compare(a: &[u8], b: &[u8]) -> i64 {
    let (a, b) = (Number::read(a), Number::read(b));
    let order = match (a.negative, b.negative) {
        (false, false) => limbs::compare(a.limbs(), b.limbs()),
        (true, true) => limbs::compare(b.limbs(), a.limbs()),
        _ => b.negative.cmp(&a.negative),
    };
    order as i64
}

pub fn negate<O: Output>(out: O, a: &[u8]) -> O::Array {
    let a = Number::read(a);
    from_limbs(out, !a.negative, a.limbs())
}

#[inline(always)]
fn sum<O: Output>(out: O, a: Number, b: Number) -> O::Array {
    let (x, y) = (a.limbs(), b.limbs());
    if a.negative == b.negative {
        let (long, short) = if x.len() >= y.len() { (x, y) } else { (y, x) };
        return build(out, a.negative, long.len() + 1, |out| {
            out[long.len()] = u64::from(limbs::sum(out, long, short)).to_le_bytes();
        });
    }
    let (negative, long, short) =
        if limbs::compare(x, y).is_ge() { (a.negative, x, y) } else { (b.negative, y, x) };
    build(out, negative, long.len(), |out| {
        limbs::difference(out, long, short);
    })
}

pub fn add<O: Output>(out: O, a: &[u8], b: &[u8]) -> O::Array {
    sum(out, Number::read(a), Number::read(b))
}

pub fn add_word<O: Output>(out: O, a: &[u8], b: i64) -> O::Array {
    sum(out, Number::read(a), Number::word(b))
}

pub fn sub<O: Output>(out: O, a: &[u8], b: &[u8]) -> O::Array {
    sum(out, Number::read(a), Number::read(b).negated())
}

pub fn sub_word<O: Output>(out: O, a: &[u8], b: i64) -> O::Array {
    sum(out, Number::read(a), Number::word(b).negated())
}

pub fn mul<O: Output>(out: O, a: &[u8], b: &[u8]) -> O::Array {
    let (a, b) = (Number::read(a), Number::read(b));
    let (x, y) = (a.limbs(), b.limbs());
    if x.is_empty() || y.is_empty() {
        return from_word(out, 0);
    }
    build(out, a.negative != b.negative, x.len() + y.len(), |out| multiply::multiply(out, x, y))
}

pub fn mul_word<O: Output>(out: O, a: &[u8], b: i64) -> O::Array {
    let a = Number::read(a);
    let limbs = a.limbs();
    build(out, a.negative != (b < 0), limbs.len() + 1, |out| {
        out[limbs.len()] = limbs::scale(out, limbs, b.unsigned_abs()).to_le_bytes();
    })
}

pub fn mul_words<O: Output>(out: O, a: i64, b: i64) -> O::Array {
    let (low, high) = a.unsigned_abs().carrying_mul(b.unsigned_abs(), 0);
    build(out, (a < 0) != (b < 0), 2, |out| out.copy_from_slice(&[low, high].map(u64::to_le_bytes)))
}

pub fn gcd<O: Output>(out: O, a: &[u8], b: &[u8]) -> O::Array {
    let (a, b) = (Number::read(a), Number::read(b));
    match (a.limbs(), b.limbs()) {
        ([], other) | (other, []) => from_limbs(out, false, other),
        (a, b) => {
            let twos = limbs::trailing_zeros(a).min(limbs::trailing_zeros(b));
            gcd::odd_gcd(a, b, |odd_part| bits::shifted_left(out, false, odd_part, twos))
        }
    }
}

/// The greatest common divisor of two words, as an unsigned word.
pub fn gcd_words(a: i64, b: i64) -> i64 {
    gcd::of_words(a.unsigned_abs(), b.unsigned_abs()) as i64
}

/// In decimal, with one byte for each character.
pub fn show(a: &[u8]) -> Vec<u8> {
    let a = Number::read(a);
    let mut digits = radix::decimal(a.limbs());
    let start = digits.iter().position(|&digit| digit != b'0').unwrap_or(digits.len() - 1);
    digits.splice(..start, a.negative.then_some(b'-'));
    digits
}

/// The value of digits after an optional minus sign, or 0 if there is anything else.
pub fn parse<O: Output>(out: O, digits: &[u8], radix: i64) -> O::Array {
    let radix = radix.clamp(2, 36) as u32;
    let unsigned = digits.strip_prefix(&u32::from('-').to_le_bytes());
    let digit = |code: u32| match code {
        0x30..=0x39 => code - 0x30,
        _ => (code | 0x20).wrapping_sub(0x61).min(26) + 10,
    };
    let values: Vec<u8> = text::codes(unsigned.unwrap_or(digits)).map(|code| digit(code) as u8).collect();
    let is_valid = values.iter().fold(0, |most, &value| most.max(u32::from(value))) < radix;
    from_limbs(
        out,
        unsigned.is_some(),
        &radix::from_digits(if is_valid { &values } else { &[] }, radix.into()),
    )
}
