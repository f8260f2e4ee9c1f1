//! Integers of any size.
//!
//! One that fits a signed word is those 8 bytes. Any other is a sign word, 1 or -1, and then the
//! 64-bit limbs of its magnitude, least significant first. A division by zero gives zeros.

mod limbs;
mod number;

pub(crate) use number::{Number, from_big};

use crate::text;
use dashu_int::ops::{BitTest, DivRem, Gcd};
use dashu_int::{IBig, UBig};
use limbs::value;
use number::{build, from_words};

/// Up to this many limb products, long multiplication in place beats a trip through dashu.
const DIRECT_PRODUCTS: usize = 100;
/// Up to this many limbs, the divide instruction beats dashu's multiplication by a reciprocal.
const DIRECT_DIVIDEND: usize = 8;

pub fn from_word(word: i64) -> Vec<u8> {
    word.to_le_bytes().into()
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
    build(!a.negative, a.limbs().len(), |out| out.extend_from_slice(a.limbs()))
}

fn sum(a: Number, b: Number) -> Vec<u8> {
    let (large, small) = if limbs::compare(a.limbs(), b.limbs()).is_ge() { (a, b) } else { (b, a) };
    build(large.negative, large.limbs().len() + 1, |out| {
        if a.negative == b.negative {
            limbs::combine(out, large.limbs(), small.limbs(), u64::carrying_add)
        } else {
            limbs::combine(out, large.limbs(), small.limbs(), u64::borrowing_sub)
        }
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

fn direct_product(a: Number, b: Number) -> Vec<u8> {
    let (long, short) = if a.limbs().len() >= b.limbs().len() { (a, b) } else { (b, a) };
    let (long, short) = (long.limbs(), short.limbs());
    build(a.negative != b.negative, long.len() + short.len(), |out| limbs::multiply(out, long, short))
}

pub fn mul(a: &[u8], b: &[u8]) -> Vec<u8> {
    let is_square = std::ptr::eq(a, b);
    let (a, b) = (Number::read(a), Number::read(b));
    let (m, n) = (a.limbs().len(), b.limbs().len());
    if m.min(n) <= 2 || m * n <= DIRECT_PRODUCTS {
        return direct_product(a, b);
    }
    let product = if is_square { a.magnitude().sqr() } else { a.magnitude() * b.magnitude() };
    from_words(a.negative != b.negative, product.as_words())
}

pub fn mul_word(a: &[u8], b: i64) -> Vec<u8> {
    direct_product(Number::read(a), Number::word(b))
}

/// The quotient, rounded down if `floor` is 1 and towards zero if it is 0, and the matching remainder.
fn divide(a: Number, b: Number, floor: i64) -> (Vec<u8>, Vec<u8>) {
    let negative = a.negative != b.negative;
    let (quotient, remainder) = match b.limbs() {
        [] => return (from_word(0), from_word(0)),
        [divisor] if a.limbs().len() <= DIRECT_DIVIDEND => {
            let mut remainder = 0;
            let quotient = build(negative, a.limbs().len(), |out| {
                out.extend_from_slice(a.limbs());
                remainder = limbs::divide_in_place(&mut out[1..], value(divisor));
            });
            (quotient, from_words(a.negative, &[remainder]))
        }
        _ => {
            let (quotient, remainder) = a.magnitude().div_rem(b.magnitude());
            (from_words(negative, quotient.as_words()), from_words(a.negative, remainder.as_words()))
        }
    };
    if floor != 0 && negative && remainder != [0; 8] {
        return (sub_word(&quotient, 1), sum(Number::read(&remainder), b));
    }
    (quotient, remainder)
}

pub fn quotient(a: &[u8], b: &[u8], floor: i64) -> Vec<u8> {
    divide(Number::read(a), Number::read(b), floor).0
}

pub fn quotient_word(a: &[u8], b: i64, floor: i64) -> Vec<u8> {
    divide(Number::read(a), Number::word(b), floor).0
}

pub fn remainder(a: &[u8], b: &[u8], floor: i64) -> Vec<u8> {
    divide(Number::read(a), Number::read(b), floor).1
}

pub fn remainder_word(a: &[u8], b: i64, floor: i64) -> i64 {
    let (a, divisor) = (Number::read(a), b.unsigned_abs());
    let size = match a.limbs() {
        [] => 0,
        _ if divisor == 0 => 0,
        [low, ..] if divisor.is_power_of_two() => value(low) & (divisor - 1),
        limbs if limbs.len() <= DIRECT_DIVIDEND => limbs.iter().rev().fold(0, |high, limb| {
            ((u128::from(high) << 64 | u128::from(value(limb))) % u128::from(divisor)) as u64
        }),
        _ => a.magnitude() % divisor,
    } as i64;
    let truncated = if a.negative { -size } else { size };
    if floor != 0 && truncated != 0 && a.negative != (b < 0) { truncated + b } else { truncated }
}

/// Quotient and remainder at once, for [`part`] to take apart: both, and then the first one's length.
pub fn division(a: &[u8], b: &[u8], floor: i64) -> Vec<u8> {
    let (quotient, remainder) = divide(Number::read(a), Number::read(b), floor);
    [&quotient[..], &remainder, &(quotient.len() as u64).to_le_bytes()].concat()
}

/// The quotient (0) or remainder (1) of a [`division`].
pub fn part(division: &[u8], which: i64) -> Vec<u8> {
    let parts =
        division.split_last_chunk().and_then(|(both, length)| both.split_at_checked(value(length) as usize));
    parts.map_or_else(|| from_word(0), |(first, second)| if which == 0 { first } else { second }.into())
}

pub fn gcd(a: &[u8], b: &[u8]) -> Vec<u8> {
    let (a, b) = (Number::read(a).magnitude(), Number::read(b).magnitude());
    from_words(false, if a.is_zero() { b } else { a.gcd(b) }.as_words())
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
