//! The digits of a floating-point number, after Steele and White, "How to Print Floating-Point Numbers Accurately".

use super::Format;
use dashu_int::UBig;
use dashu_int::ops::{BitTest, DivRem};
use std::io::Write;

/// The positive number `0.d1d2... * base^exponent`.
#[derive(Debug, PartialEq, Eq)]
pub(super) struct Digits {
    pub digits: Vec<u32>,
    pub exponent: i64,
}

/// The fewest digits that lie strictly nearer to `mantissa * 2^exponent` than to its neighbours.
pub(super) fn exact(base: u32, mantissa: UBig, exponent: i64, format: Format) -> Digits {
    let excess = (format.least_exponent - exponent).max(0);
    let (mantissa, exponent) = (mantissa >> excess as usize, exponent + excess);
    if mantissa.is_zero() {
        return Digits { digits: vec![0], exponent: 0 };
    }
    // Just below a power of two, numbers are twice as dense.
    let is_lopsided =
        exponent > format.least_exponent && mantissa == UBig::ONE << (format.precision - 1) as usize;
    let bits = mantissa.bit_len() as i64 + exponent;

    // The number is rest / scale, and the midpoints to its neighbours are above and below away from rest.
    let unit = UBig::ONE << exponent.max(0) as usize;
    let mut scale = UBig::from(4_u8) << (-exponent).max(0) as usize;
    let mut rest = mantissa * &unit * 4_u8;
    let mut above = &unit * 2_u8;
    let mut below = if is_lopsided { unit } else { above.clone() };

    let mut place = ((bits - 1) as f64 / f64::from(base).log2()).floor() as i64 - 1;
    let power = UBig::from(base).pow(place.unsigned_abs() as usize);
    if place >= 0 {
        scale *= power;
    } else {
        [&mut rest, &mut above, &mut below].into_iter().for_each(|part| *part *= &power);
    }
    while &rest + &above > scale {
        scale *= base;
        place += 1;
    }

    let mut digits = Vec::new();
    loop {
        let digit;
        (digit, rest) = (rest * base).div_rem(&scale);
        let digit = u32::try_from(digit).unwrap_or(0);
        above *= base;
        below *= base;
        let (may_round_down, may_round_up) = (rest < below, &rest + &above > scale);
        digits.push(digit + u32::from(may_round_up && (!may_round_down || &rest * 2_u8 >= scale)));
        if may_round_down || may_round_up {
            return Digits { digits, exponent: place };
        }
    }
}

/// As [`exact`] in base 10, for a finite number that is not negative.
pub(super) fn decimal(x: f64, format: Format) -> Digits {
    // Rust accepts a midpoint itself where that reads back correctly, so it prints 1e23 for GHC's
    // 9.999999999999999e22. A midpoint is that short only if it is whole, and not too large.
    if x == 0.0 || ((1_u64 << format.precision) as f64..1e41).contains(&x) {
        let (mantissa, exponent) = format.decode(x);
        return exact(10, mantissa.unsigned_abs().into(), exponent, format);
    }
    let mut text = Vec::with_capacity(24);
    let _ = if format == Format::SINGLE { write!(text, "{:e}", x as f32) } else { write!(text, "{x:e}") };
    let mut parts = text.split(|&byte| byte == b'e');
    let digits = parts.next().unwrap_or_default().iter().filter_map(|&byte| char::from(byte).to_digit(10));
    let exponent = parts.next().and_then(|part| str::from_utf8(part).ok()?.parse::<i64>().ok());
    Digits { digits: digits.collect(), exponent: exponent.unwrap_or(0) + 1 }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_quick_way_gives_the_exact_digits() {
        let mut random = fastrand::Rng::with_seed(1);
        for round in 0..3000 {
            // Numbers with few significant bits include the ties and the powers of two.
            let sparse = !0 << random.u32(0..53);
            let near_whole = (random.u64(1 << 52..1 << 53) & sparse) as f64 / f64::from(1 << (round % 8));
            let any = f64::from_bits(random.u64(0..0x7FF << 52) & sparse);
            let single = f32::from_bits(random.u32(0..0xFF << 23) & (!0 << (round % 24))).into();
            for (x, format) in [(near_whole, Format::DOUBLE), (any, Format::DOUBLE), (single, Format::SINGLE)]
            {
                let (mantissa, exponent) = format.decode(x);
                assert_eq!(
                    decimal(x, format),
                    exact(10, (mantissa as u64).into(), exponent, format),
                    "{x:e}"
                );
            }
        }
    }
}
