//! Loops over magnitudes, for operations that are no dearer than converting their operands.

use std::cmp::Ordering;

/// Sixty-four bits of a magnitude, which has its least significant limb first and no zero limb last.
pub(super) type Limb = [u8; 8];

pub(super) fn value(limb: &Limb) -> u64 {
    u64::from_le_bytes(*limb)
}

pub(super) fn compare(a: &[Limb], b: &[Limb]) -> Ordering {
    a.len().cmp(&b.len()).then_with(|| a.iter().rev().map(value).cmp(b.iter().rev().map(value)))
}

/// Appends the sum, or the difference, of `long` and the smaller `short`, by a step with a carry.
pub(super) fn combine(
    out: &mut Vec<Limb>,
    long: &[Limb],
    short: &[Limb],
    step: impl Fn(u64, u64, bool) -> (u64, bool),
) {
    let mut carry = false;
    let mut next = |a: &Limb, b: u64| {
        let limb;
        (limb, carry) = step(value(a), b, carry);
        limb.to_le_bytes()
    };
    let (low, high) = long.split_at(short.len());
    out.extend(low.iter().zip(short).map(|(a, b)| next(a, value(b))));
    out.extend(high.iter().map(|a| next(a, 0)));
    out.push(u64::from(carry).to_le_bytes());
}

/// Appends the product, by long multiplication.
pub(super) fn multiply(out: &mut Vec<Limb>, long: &[Limb], short: &[Limb]) {
    let Some((first, rest)) = short.split_first() else { return };
    let start = out.len();
    let mut carry = 0;
    out.extend(long.iter().map(|a| {
        let limb;
        (limb, carry) = value(a).carrying_mul(value(first), carry);
        limb.to_le_bytes()
    }));
    out.push(carry.to_le_bytes());
    for (row, factor) in rest.iter().enumerate() {
        let mut carry = 0;
        for (sum, a) in out[start + row + 1..].iter_mut().zip(long) {
            let limb;
            (limb, carry) = value(a).carrying_mul_add(value(factor), carry, value(sum));
            *sum = limb.to_le_bytes();
        }
        out.push(carry.to_le_bytes());
    }
}

/// Replaces a magnitude by its quotient, and gives the remainder.
pub(super) fn divide_in_place(limbs: &mut [Limb], divisor: u64) -> u64 {
    limbs.iter_mut().rev().fold(0, |remainder, limb| {
        let both = u128::from(remainder) << 64 | u128::from(value(limb));
        let quotient = (both / u128::from(divisor)) as u64;
        *limb = quotient.to_le_bytes();
        (both as u64).wrapping_sub(quotient.wrapping_mul(divisor))
    })
}
