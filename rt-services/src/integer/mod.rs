//! Integers of any size.
//!
//! One that fits a signed word is those 8 bytes. Any other is a sign word, 1 or -1, and then the
//! 64-bit limbs of its magnitude, least significant first. A division by zero gives zeros.

mod division;
mod limbs;
mod number;

pub use division::{division, part, quotient, quotient_word, remainder, remainder_word};
pub(crate) use number::{Number, from_big};

use crate::text;
use dashu_int::ops::{BitTest, Gcd};
use dashu_int::{IBig, UBig};
use limbs::value;
use number::{build, from_words};

/// Up to this many limbs in the shorter operand, dashu would also use long multiplication.
const DIRECT_FACTOR: usize = 24;

pub fn from_word(word: i64) -> Vec<u8> {
    from_words(word < 0, &[word.unsigned_abs()])
}

pub fn from_unsigned(word: i64) -> Vec<u8> {
    from_words(false, &[word as u64])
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

pub fn negate(a: &[u8]) -> Vec<u8> {
    let a = Number::read(a);
    build(!a.negative, a.limbs().len(), |out| out.copy_from_slice(a.limbs()))
}

#[inline]
fn sum(a: Number, b: Number) -> Vec<u8> {
    let (x, y) = (a.limbs(), b.limbs());
    let is_sum = a.negative == b.negative;
    let a_leads = if is_sum { x.len() >= y.len() } else { limbs::compare(x, y).is_ge() };
    let (negative, long, short) = if a_leads { (a.negative, x, y) } else { (b.negative, y, x) };
    build(negative, long.len() + 1, |out| {
        let (low, top) = out.split_at_mut(long.len());
        let carry = if is_sum {
            limbs::combine(low, long, short, u64::carrying_add)
        } else {
            limbs::combine(low, long, short, u64::borrowing_sub)
        };
        top[0] = u64::from(carry).to_le_bytes();
    })
}

pub fn add(a: &[u8], b: &[u8]) -> Vec<u8> {
    sum(Number::read(a), Number::read(b))
}

pub fn add_word(a: &[u8], b: i64) -> Vec<u8> {
    sum(Number::read(a), Number::word(b))
}

pub fn sub(a: &[u8], b: &[u8]) -> Vec<u8> {
    sum(Number::read(a), Number::read(b).negated())
}

pub fn sub_word(a: &[u8], b: i64) -> Vec<u8> {
    sum(Number::read(a), Number::word(b).negated())
}

pub fn mul(a: &[u8], b: &[u8]) -> Vec<u8> {
    let is_square = std::ptr::eq(a, b);
    let (a, b) = (Number::read(a), Number::read(b));
    let (x, y) = (a.limbs(), b.limbs());
    let (long, short) = if x.len() >= y.len() { (x, y) } else { (y, x) };
    let negative = a.negative != b.negative;
    match short.len() {
        0 => from_word(0),
        4..=DIRECT_FACTOR if is_square => build(false, 2 * x.len(), |out| limbs::square(out, x)),
        1..=DIRECT_FACTOR => build(negative, x.len() + y.len(), |out| limbs::multiply(out, long, short)),
        _ if is_square => from_words(false, a.magnitude().sqr().as_words()),
        _ => from_words(negative, (a.magnitude() * b.magnitude()).as_words()),
    }
}

pub fn mul_word(a: &[u8], b: i64) -> Vec<u8> {
    let a = Number::read(a);
    let limbs = a.limbs();
    build(a.negative != (b < 0), limbs.len() + 1, |out| {
        out[limbs.len()] = limbs::scale(out, limbs, b.unsigned_abs()).to_le_bytes();
    })
}

pub fn mul_words(a: i64, b: i64) -> Vec<u8> {
    let (low, high) = a.unsigned_abs().carrying_mul(b.unsigned_abs(), 0);
    from_words((a < 0) != (b < 0), &[low, high])
}

pub fn gcd(a: &[u8], b: &[u8]) -> Vec<u8> {
    let (a, b) = (Number::read(a).magnitude(), Number::read(b).magnitude());
    let (Some(twos_in_a), Some(twos_in_b)) = (a.trailing_zeros(), b.trailing_zeros()) else {
        return from_words(false, (a + b).as_words());
    };
    // Factors of two cost only a shift, and binary fractions have little else in their denominators.
    let odd_part = (a >> twos_in_a).gcd(b >> twos_in_b);
    from_words(false, (odd_part << twos_in_a.min(twos_in_b)).as_words())
}

/// The greatest common divisor of two words, as an unsigned word.
pub fn gcd_words(a: i64, b: i64) -> i64 {
    let (a, b) = (a.unsigned_abs(), b.unsigned_abs());
    (if a == 0 { b } else { a.gcd(b) }) as i64
}

pub fn and(a: &[u8], b: &[u8]) -> Vec<u8> {
    from_big(&(Number::read(a).big() & Number::read(b).big()))
}

pub fn or(a: &[u8], b: &[u8]) -> Vec<u8> {
    from_big(&(Number::read(a).big() | Number::read(b).big()))
}

pub fn xor(a: &[u8], b: &[u8]) -> Vec<u8> {
    from_big(&(Number::read(a).big() ^ Number::read(b).big()))
}

/// The library refuses to shift left further than this, since the result would take over 512 MB.
const LONGEST_SHIFT: i64 = 1 << 32;

pub fn shift_left(a: &[u8], distance: i64) -> Vec<u8> {
    from_big(&(Number::read(a).big() << distance.clamp(0, LONGEST_SHIFT) as usize))
}

/// Rounds down.
pub fn shift_right(a: &[u8], distance: i64) -> Vec<u8> {
    from_big(&(Number::read(a).big() >> distance.max(0) as usize))
}

/// A bit of the two's complement.
pub fn test_bit(a: &[u8], index: i64) -> i64 {
    let (a, index) = (Number::read(a), index as usize);
    if a.negative {
        return (!(a.magnitude() - UBig::ONE).bit(index)).into();
    }
    a.limbs().get(index / 64).map_or(0, |limb| (value(limb) >> (index % 64) & 1) as i64)
}

/// The number of ones in the magnitude, with the integer's sign.
pub fn pop_count(a: &[u8]) -> i64 {
    let a = Number::read(a);
    let ones: i64 = a.limbs().iter().map(|limb| i64::from(value(limb).count_ones())).sum();
    if a.negative { -ones } else { ones }
}

/// In decimal.
pub fn show(a: &[u8]) -> Vec<u8> {
    text::from_codes(Number::read(a).big().to_string().bytes().map(u32::from))
}

/// The value of digits after an optional sign, or 0 if there is anything else.
pub fn parse(digits: &[u8], radix: i64) -> Vec<u8> {
    from_big(&IBig::from_str_radix(&text::to_string(digits), radix.clamp(2, 36) as u32).unwrap_or_default())
}
