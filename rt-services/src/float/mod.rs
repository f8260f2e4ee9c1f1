//! `Double` and `Float` as text and as exact numbers, with GHC's results.
//!
//! A `single` argument is 1 for a `Float`, which is held as a double, and 0 for a `Double`.

mod digits;

use crate::integer::{self, Number};
use crate::{Owned, text};
use dashu_int::UBig;
use dashu_int::ops::{BitTest, DivRem};
use digits::Digits;

#[derive(Clone, Copy, PartialEq, Eq)]
struct Format {
    /// Bits in the mantissa.
    precision: i64,
    /// The smallest positive number is two to this power.
    least_exponent: i64,
}

impl Format {
    const SINGLE: Format = Format { precision: 24, least_exponent: -149 };
    const DOUBLE: Format = Format { precision: 53, least_exponent: -1074 };

    fn of(single: i64) -> Format {
        if single != 0 { Format::SINGLE } else { Format::DOUBLE }
    }

    /// A mantissa of full precision and its exponent. Infinity and NaN are read as if they were finite.
    fn decode(self, x: f64) -> (i64, i64) {
        let bits = if self == Format::SINGLE { (x as f32).abs().to_bits().into() } else { x.abs().to_bits() };
        let hidden = 1 << (self.precision - 1);
        let (field, fraction) = (bits as i64 / hidden, bits as i64 % hidden);
        let (size, exponent) = match (field, fraction) {
            (0, 0) => (0, 0),
            (0, _) => {
                let shift = self.precision - 1 - i64::from(fraction.ilog2());
                (fraction << shift, self.least_exponent - shift)
            }
            _ => (hidden + fraction, self.least_exponent + field - 1),
        };
        (if x.is_sign_negative() { -size } else { size }, exponent)
    }
}

/// The first half of `decodeFloat`.
pub fn mantissa(x: f64, single: i64) -> i64 {
    Format::of(single).decode(x).0
}

/// The second half of `decodeFloat`.
pub fn exponent(x: f64, single: i64) -> i64 {
    Format::of(single).decode(x).1
}

/// `mantissa * 2^exponent`.
pub fn encode_word(mantissa: i64, exponent: i64) -> f64 {
    let power = |exponent: i64| f64::from_bits(((exponent.clamp(-1022, 1023) + 1023) as u64) << 52);
    // Two steps reach every exponent, and only the second can round.
    let last = exponent.clamp(-1022, 1023);
    mantissa as f64 * power(exponent - last) * power(last)
}

/// `mantissa * 2^exponent`. Like GHC 9.0, it cuts a mantissa beyond one word to 53 bits without rounding.
pub fn encode(mantissa: &[u8], exponent: i64) -> f64 {
    let number = Number::read(mantissa);
    if let Some(word) = number.as_word() {
        return encode_word(word, exponent);
    }
    let top_two = number.limbs().iter().rev().take(2);
    let top = top_two.fold(0, |high, limb| high << 64 | u128::from(u64::from_le_bytes(*limb)));
    let size = (top << top.leading_zeros() >> (128 - 53)) as i64;
    encode_word(
        if number.negative { -size } else { size },
        exponent.saturating_add(number.bit_length() as i64 - 53),
    )
}

/// The whole part, as an integer.
pub fn truncate(x: f64, single: i64) -> Vec<u8> {
    match Format::of(single).decode(x) {
        (mantissa, exponent @ 0..) => integer::shift_left(Owned, &mantissa.to_le_bytes(), exponent),
        _ => integer::from_word(Owned, x as i64),
    }
}

/// The number nearest to a ratio of integers, with ties to even.
pub fn from_ratio(numerator: &[u8], denominator: &[u8], single: i64) -> f64 {
    let (format, numerator, denominator) =
        (Format::of(single), Number::read(numerator), Number::read(denominator));
    let sign = if numerator.negative != denominator.negative { -1.0 } else { 1.0 };
    let (numerator, denominator) = (numerator.magnitude(), denominator.magnitude());
    if denominator.is_zero() {
        return if numerator.is_zero() { f64::NAN } else { sign * f64::INFINITY };
    }
    let divide = |exponent: i64| {
        let divisor = &denominator << exponent.max(0) as usize;
        let (quotient, remainder) = (&numerator << (-exponent).max(0) as usize).div_rem(&divisor);
        (i64::try_from(quotient).unwrap_or(0), (remainder * 2_u8).cmp(&divisor))
    };
    let bits = numerator.bit_len() as i64 - denominator.bit_len() as i64;
    let mut exponent = (bits - format.precision).max(format.least_exponent);
    let (mut quotient, mut against_half) = divide(exponent);
    if quotient >> format.precision != 0 {
        exponent += 1;
        (quotient, against_half) = divide(exponent);
    }
    let rounds_up = against_half.is_gt() || (against_half.is_eq() && quotient % 2 == 1);
    let nearest = sign * encode_word(quotient + i64::from(rounds_up), exponent);
    if format == Format::SINGLE { (nearest as f32).into() } else { nearest }
}

/// The number nearest to a decimal literal, or NaN if the text is not one.
pub fn parse(literal: &[u8], single: i64) -> f64 {
    let literal = text::to_string(literal);
    if single != 0 { literal.parse::<f32>().map(f64::from) } else { literal.parse() }.unwrap_or(f64::NAN)
}

/// What `show` gives.
pub fn show(x: f64, single: i64) -> Vec<u8> {
    if x.is_nan() {
        return text::from_str("NaN");
    }
    let mut shown = String::with_capacity(26);
    if x.is_sign_negative() {
        shown.push('-');
    }
    if x.is_infinite() {
        return text::from_str(&(shown + "Infinity"));
    }
    let Digits { digits, exponent } = digits::decimal(x.abs(), Format::of(single));
    let is_plain = (0..=7).contains(&exponent);
    let whole = if is_plain { exponent as usize } else { 1 };
    let digit = |place: usize| char::from(b'0' + digits.get(place).map_or(0, |&digit| digit as u8));
    shown.extend((whole == 0).then_some('0').into_iter().chain((0..whole).map(digit)));
    shown.push('.');
    shown.extend((whole..digits.len().max(whole + 1)).map(digit));
    if !is_plain {
        shown.push('e');
        shown += &(exponent - 1).to_string();
    }
    text::from_codes(shown.bytes().map(u32::from))
}

/// `floatToDigits` of `mantissa * 2^exponent`, as signed 32-bit numbers: the exponent, then the digits.
/// The last two arguments are the type's `floatDigits` and the lower end of its `floatRange`.
pub fn to_digits(base: i64, mantissa: &[u8], exponent: i64, precision: i64, range_start: i64) -> Vec<u8> {
    const FARTHEST: i64 = 1 << 20;
    let (exponent, precision) = (exponent.clamp(-FARTHEST, FARTHEST), precision.clamp(1, FARTHEST));
    let format = Format { precision, least_exponent: range_start.clamp(-FARTHEST, FARTHEST) - precision };
    let x = encode(mantissa, exponent).abs();
    let is_native = format == Format::DOUBLE || (format == Format::SINGLE && (x as f32).is_finite());
    let Digits { digits, exponent } = if base == 10 && is_native && x.is_finite() {
        digits::decimal(x, format)
    } else {
        let magnitude: UBig = Number::read(mantissa).magnitude();
        digits::exact(base.clamp(2, i32::MAX.into()) as u32, magnitude, exponent, format)
    };
    text::from_codes([exponent as u32].into_iter().chain(digits))
}
