//! Loops over magnitudes in place, for operands so short that converting them for dashu would cost as much.

use num_modular::{Normalized2by1Divisor, Normalized3by2Divisor};
use std::cmp::Ordering;

/// Sixty-four bits of a magnitude, which has its least significant limb first.
pub(super) type Limb = [u8; 8];

pub(super) const ZERO: Limb = [0; 8];

pub(super) fn value(limb: &Limb) -> u64 {
    u64::from_le_bytes(*limb)
}

fn join(high: u64, low: u64) -> u128 {
    u128::from(high) << 64 | u128::from(low)
}

/// Neither may end in a zero limb.
pub(super) fn compare(a: &[Limb], b: &[Limb]) -> Ordering {
    a.len().cmp(&b.len()).then_with(|| a.iter().rev().map(value).cmp(b.iter().rev().map(value)))
}

/// Adds or subtracts, by a step with a carry, and gives the last carry. `out` is as long as `long`.
#[inline]
pub(super) fn combine(
    out: &mut [Limb],
    long: &[Limb],
    short: &[Limb],
    step: impl Fn(u64, u64, bool) -> (u64, bool),
) -> bool {
    let mut carry = false;
    let mut next = |out: &mut Limb, a: &Limb, b: &Limb| {
        let limb;
        (limb, carry) = step(value(a), value(b), carry);
        *out = limb.to_le_bytes();
    };
    // Within a block, the carry stays in the processor's flag.
    let (blocks, rest) = short.as_chunks::<4>();
    for ((out, a), b) in out.as_chunks_mut::<4>().0.iter_mut().zip(long.as_chunks::<4>().0).zip(blocks) {
        (0..4).for_each(|index| next(&mut out[index], &a[index], &b[index]));
    }
    let done = short.len() - rest.len();
    out[done..].iter_mut().zip(&long[done..]).zip(rest).for_each(|((out, a), b)| next(out, a, b));
    out[short.len()..].iter_mut().zip(&long[short.len()..]).for_each(|(out, a)| next(out, a, &ZERO));
    carry
}

/// Writes `a * factor` to `out`, and gives the limb that does not fit.
#[inline]
pub(super) fn scale(out: &mut [Limb], a: &[Limb], factor: u64) -> u64 {
    out.iter_mut().zip(a).fold(0, |carry, (out, a)| {
        let (low, high) = value(a).carrying_mul(factor, carry);
        *out = low.to_le_bytes();
        high
    })
}

/// Adds `a * factor` to `sum`, and gives the limb that does not fit.
#[inline]
fn add_scaled(sum: &mut [Limb], a: &[Limb], factor: u64) -> u64 {
    sum.iter_mut().zip(a).fold(0, |carry, (sum, a)| {
        let (low, high) = value(a).carrying_mul(factor, value(sum));
        let (low, overflow) = low.overflowing_add(carry);
        *sum = low.to_le_bytes();
        high.wrapping_add(overflow.into())
    })
}

/// Long multiplication. `out` is as long as both together.
#[inline]
pub(super) fn multiply(out: &mut [Limb], long: &[Limb], short: &[Limb]) {
    out[long.len()] = scale(out, long, value(&short[0])).to_le_bytes();
    for (row, factor) in short.iter().enumerate().skip(1) {
        out[row + long.len()] = add_scaled(&mut out[row..], long, value(factor)).to_le_bytes();
    }
}

/// As [`multiply`], but computes each product of different limbs once, and doubles it.
pub(super) fn square(out: &mut [Limb], a: &[Limb]) {
    out.fill(ZERO);
    for (row, factor) in a.iter().enumerate() {
        out[row + a.len()] = add_scaled(&mut out[2 * row + 1..], &a[row + 1..], value(factor)).to_le_bytes();
    }
    let (mut shifted_out, mut carry) = (0, false);
    for (pair, a) in out.as_chunks_mut::<2>().0.iter_mut().zip(a) {
        let mixed = join(value(&pair[1]), value(&pair[0]));
        let sum;
        (sum, carry) = (mixed << 1 | shifted_out).carrying_add(u128::from(value(a)).pow(2), carry);
        shifted_out = mixed >> 127;
        *pair = [sum as u64, (sum >> 64) as u64].map(u64::to_le_bytes);
    }
}

/// Divides by one limb, and gives the remainder. `quotient` is as long as `a`.
pub(super) fn divide_by_limb(quotient: &mut [Limb], a: &[Limb], divisor: u64) -> u64 {
    let shift = divisor.leading_zeros();
    let reciprocal = Normalized2by1Divisor::<u64>::new(divisor << shift);
    let remainder = quotient.iter_mut().zip(a).rev().fold(0, |remainder, (out, limb)| {
        let (digit, remainder) =
            reciprocal.div_rem_2by1(join(remainder, 0) | u128::from(value(limb)) << shift);
        *out = digit.to_le_bytes();
        remainder
    });
    remainder >> shift
}

/// Knuth's algorithm D, for a divisor of at least two limbs. `rest` has the dividend and one more
/// limb, and ends up with the remainder in its first limbs.
pub(super) fn divide(quotient: &mut [Limb], rest: &mut [Limb], divisor: &[Limb]) {
    let length = divisor.len();
    // Only the limbs that a digit is estimated from are shifted to make the divisor's top bit 1.
    let shift = value(&divisor[length - 1]).leading_zeros();
    let shifted = |limbs: &[Limb], index: usize| {
        (join(value(&limbs[index]), index.checked_sub(1).map_or(0, |below| value(&limbs[below]))) << shift
            >> 64) as u64
    };
    let top = join(shifted(divisor, length - 1), shifted(divisor, length - 2));
    let reciprocal = Normalized3by2Divisor::<u64, u128>::new(top);
    for place in (0..rest.len() - length).rev() {
        let window = &mut rest[place..=place + length];
        let high = join(shifted(window, length), shifted(window, length - 1));
        let mut digit =
            if high < top { reciprocal.div_rem_3by2(shifted(window, length - 2), high).0 } else { u64::MAX };
        let borrow = window.iter_mut().zip(divisor).fold(0, |borrow, (limb, d)| {
            let (low, high) = value(d).carrying_mul(digit, !value(limb));
            let (low, overflow) = low.overflowing_add(borrow);
            *limb = (!low).to_le_bytes();
            high.wrapping_add(overflow.into())
        });
        // The estimate is at most one too large.
        if borrow > value(&window[length]) {
            digit -= 1;
            add_scaled(window, divisor, 1);
        }
        quotient[place] = digit.to_le_bytes();
    }
}
