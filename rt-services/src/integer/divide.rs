//! Quotients of magnitudes. Digits come from a reciprocal, after Möller and Granlund, "Improved
//! division by invariant integers", and long quotients by halves, after Burnikel and Ziegler,
//! "Fast recursive division".

use super::limbs::{self, Limb, ZERO, at, join, value};
use super::multiply::multiply;
use super::scratch::{self, User};
use num_modular::Normalized3by2Divisor;
use std::hint::{cold_path, select_unpredictable};

/// From this length of both quotient and divisor, recursion beats long division.
const RECURSIVE: usize = 24;

/// Divides by one limb, and gives the remainder. `quotient` is as long as `a`.
pub(super) fn by_limb(quotient: &mut [Limb], a: &[Limb], divisor: u64) -> u64 {
    if divisor.is_power_of_two() {
        limbs::shift_right(quotient, a, divisor.trailing_zeros());
        return at(a, 0) & (divisor - 1);
    }
    let shift = divisor.leading_zeros();
    let shifted = divisor << shift;
    let reciprocal = (join(!shifted, u64::MAX) / u128::from(shifted)) as u64;
    // Remainders are kept shifted.
    let step = |remainder: u64, (out, limb): (&mut Limb, &Limb)| {
        let (high, low) = (remainder | value(limb) >> 1 >> (63 - shift), value(limb) << shift);
        let estimate = (u128::from(high) * u128::from(reciprocal)).wrapping_add(join(high + 1, low));
        let rest = low.wrapping_sub(((estimate >> 64) as u64).wrapping_mul(shifted));
        let too_large = rest > estimate as u64;
        let mut digit = ((estimate >> 64) as u64).wrapping_sub(too_large.into());
        let mut rest = select_unpredictable(too_large, rest.wrapping_add(shifted), rest);
        if rest >= shifted {
            cold_path();
            (digit, rest) = (digit + 1, rest - shifted);
        }
        *out = digit.to_le_bytes();
        rest
    };
    // Each step waits for the last, and a remainder alone is cheap, so a long number has two halves at once.
    let half = if a.len() < 48 { 0 } else { a.len() / 2 };
    let ((low, high), (low_out, high_out)) = (a.split_at(half), quotient.split_at_mut(half));
    let top = high_out[half..].iter_mut().zip(&high[half..]).rev().fold(0, step);
    if half == 0 {
        return top >> shift;
    }
    let pairs = high_out[..half].iter_mut().zip(&high[..half]).zip(low_out.iter_mut().zip(low));
    let start = (top, remainder_by_limb(high, divisor) << shift);
    pairs.rev().fold(start, |(upper, lower), (high, low)| (step(upper, high), step(lower, low))).1 >> shift
}

pub(super) fn remainder_by_limb(a: &[Limb], divisor: u64) -> u64 {
    if divisor.is_power_of_two() {
        return at(a, 0) & (divisor - 1);
    }
    let step = |high, low| (join(high, low) % u128::from(divisor)) as u64;
    if a.len() < 12 {
        return a.iter().rev().fold(0, |high, limb| step(high, value(limb)));
    }
    // With the residues of the powers of 2^64, four limbs at a time fold into a sum of three.
    let mut power = 1;
    let powers = [(); 6].map(|()| {
        power = step(power, 0);
        u128::from(power)
    });
    let (blocks, top) = a.as_chunks::<4>();
    let start = u128::from(remainder_by_limb(top, divisor));
    let (high, low) = blocks.iter().rev().fold((0, start), |(high, low), block| {
        let words =
            [value(&block[1]), value(&block[2]), value(&block[3]), low as u64, (low >> 64) as u64, high];
        words.iter().zip(powers).fold((0, u128::from(value(&block[0]))), |(high, low), (&word, power)| {
            let (low, carry) = low.overflowing_add(u128::from(word) * power);
            (high + u64::from(carry), low)
        })
    });
    step(step(high % divisor, (low >> 64) as u64), low as u64)
}

/// Gives `finish` the quotient and the remainder, to change as it likes. The quotient has a zero limb
/// to spare. The divisor ends in a limb that is not zero, and is no longer than `a`.
#[inline(always)]
pub(super) fn divide<T>(
    a: &[Limb],
    divisor: &[Limb],
    finish: impl FnOnce(&mut [Limb], &mut [Limb]) -> T,
) -> T {
    let (length, digits) = (divisor.len(), a.len() - divisor.len() + 1);
    scratch::with(User::Division, digits + a.len() + 2 * length + 2, |work| {
        let (quotient, work) = work.split_at_mut(digits + 1);
        let (remainder, work) = work.split_at_mut(length);
        quotient[digits] = ZERO;
        divide_into(&mut quotient[..digits], remainder, a, divisor, work);
        finish(quotient, remainder)
    })
}

fn divide_into(
    quotient: &mut [Limb],
    remainder: &mut [Limb],
    a: &[Limb],
    divisor: &[Limb],
    work: &mut [Limb],
) {
    let length = divisor.len();
    if let [divisor] = divisor {
        remainder[0] = by_limb(quotient, a, value(divisor)).to_le_bytes();
        return;
    }
    let shift = value(&divisor[length - 1]).leading_zeros();
    let (shifted, rest) = work.split_at_mut(length);
    limbs::shift_left(shifted, divisor, shift);
    let top = join(value(&shifted[length - 1]), value(&shifted[length - 2]));
    let divisor = Divisor { limbs: shifted, top, reciprocal: Normalized3by2Divisor::<u64, u128>::new(top) };
    let spilled = limbs::shift_left(rest, a, shift);
    rest[a.len()] = spilled.to_le_bytes();
    if spilled == 0 {
        let (first, others) = quotient.split_last_mut().expect("there is a digit");
        *first = u64::from(divisor.divide(others, &mut rest[..a.len()], remainder)).to_le_bytes();
    } else {
        divisor.divide(quotient, rest, remainder);
    }
    limbs::shift_right(remainder, &rest[..length], shift);
}

/// At least two limbs, with the top bit set.
#[derive(Clone, Copy)]
struct Divisor<'a> {
    limbs: &'a [Limb],
    top: u128,
    reciprocal: Normalized3by2Divisor<u64, u128>,
}

impl Divisor<'_> {
    /// `rest` is as long as quotient and divisor together, and ends up with the remainder in its first
    /// limbs. The result is one more bit of the quotient. `work` is as long as the divisor.
    fn divide(&self, quotient: &mut [Limb], rest: &mut [Limb], work: &mut [Limb]) -> bool {
        let (digits, length) = (quotient.len(), self.limbs.len());
        if digits.min(length) < RECURSIVE {
            return self.long_division(quotient, rest);
        }
        if digits >= length {
            let (low, high) = quotient.split_at_mut(digits / 2);
            let overflow = self.divide(high, &mut rest[low.len()..], work);
            self.divide(low, &mut rest[..digits / 2 + length], work);
            return overflow;
        }
        // As many of the divisor's limbs as the quotient has give an estimate a little too large.
        let (ignored, leading) = self.limbs.split_at(length - digits);
        let mut overflow =
            Divisor { limbs: leading, ..*self }.divide(quotient, &mut rest[ignored.len()..], work);
        let (rest, product) = (&mut rest[..length], &mut work[..length]);
        multiply(product, quotient, ignored);
        let mut borrows = u8::from(limbs::subtract(rest, product));
        borrows += u8::from(overflow && limbs::subtract(&mut rest[digits..], ignored));
        while borrows > 0 {
            overflow ^= limbs::decrement(quotient, true);
            borrows -= u8::from(limbs::add(rest, self.limbs));
        }
        overflow
    }

    /// Knuth's algorithm D, with the remainder's top two limbs kept out of memory.
    fn long_division(&self, quotient: &mut [Limb], rest: &mut [Limb]) -> bool {
        let length = self.limbs.len();
        let lower = &self.limbs[..length - 2];
        let leading = &mut rest[quotient.len()..];
        let overflow = limbs::compare(leading, self.limbs).is_ge();
        if overflow {
            limbs::subtract(leading, self.limbs);
        }
        let halves = |pair: u128| [pair as u64, (pair >> 64) as u64].map(u64::to_le_bytes);
        let mut high = join(value(&leading[length - 1]), value(&leading[length - 2]));
        for (place, out) in quotient.iter_mut().enumerate().rev() {
            let window = &mut rest[place..place + length];
            let mut digit = u64::MAX;
            if high == self.top {
                cold_path();
                window[length - 1] = halves(high)[0];
                limbs::subtract_scaled(window, self.limbs, digit);
                high = join(value(&window[length - 1]), value(&window[length - 2]));
            } else {
                (digit, high) = self.reciprocal.div_rem_3by2(value(&window[length - 2]), high);
                let borrow = if lower.is_empty() { 0 } else { limbs::subtract_scaled(window, lower, digit) };
                let too_large;
                (high, too_large) = high.overflowing_sub(borrow.into());
                if too_large {
                    cold_path();
                    digit -= 1;
                    let carry = limbs::add(&mut window[..length - 2], lower);
                    high = high.wrapping_add(self.top).wrapping_add(carry.into());
                }
            }
            *out = digit.to_le_bytes();
        }
        rest[length - 2..length].copy_from_slice(&halves(high));
        overflow
    }
}
