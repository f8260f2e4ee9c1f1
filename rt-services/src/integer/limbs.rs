//! Magnitudes as slices, and what takes one pass over them.

#[cfg(not(target_arch = "x86_64"))]
use super::portable as loops;
#[cfg(target_arch = "x86_64")]
use super::x86 as loops;
use std::cmp::Ordering;

/// Sixty-four bits of a magnitude, which has its least significant limb first.
pub(crate) type Limb = [u8; 8];

pub(super) const ZERO: Limb = [0; 8];

/// A shorter shift is a multiplication, since vector loads stall on limbs that were just stored one by one.
const WORTH_VECTORS: usize = 24;

#[inline(always)]
pub(super) fn value(limb: &Limb) -> u64 {
    u64::from_le_bytes(*limb)
}

#[inline(always)]
pub(super) fn join(high: u64, low: u64) -> u128 {
    u128::from(high) << 64 | u128::from(low)
}

/// The limb at an index, which may be past the end.
#[inline(always)]
pub(super) fn at(a: &[Limb], index: usize) -> u64 {
    a.get(index).map_or(0, value)
}

/// Without the zero limbs at its end.
#[inline]
pub(super) fn trimmed(a: &[Limb]) -> &[Limb] {
    &a[..a.iter().rposition(|limb| *limb != ZERO).map_or(0, |top| top + 1)]
}

/// The longer may not end in a zero limb.
#[inline]
pub(super) fn compare(a: &[Limb], b: &[Limb]) -> Ordering {
    a.len().cmp(&b.len()).then_with(|| a.iter().rev().map(value).cmp(b.iter().rev().map(value)))
}

/// Passes a carry up through the limbs, and says whether it comes out at the top.
#[inline(always)]
fn propagate(a: &mut [Limb], carry: bool, step: impl Fn(u64, u64) -> (u64, bool)) -> bool {
    carry
        && a.iter_mut().all(|limb| {
            let (next, carry) = step(value(limb), 1);
            *limb = next.to_le_bytes();
            carry
        })
}

#[inline]
pub(super) fn increment(a: &mut [Limb], carry: bool) -> bool {
    propagate(a, carry, u64::overflowing_add)
}

#[inline]
pub(super) fn decrement(a: &mut [Limb], borrow: bool) -> bool {
    propagate(a, borrow, u64::overflowing_sub)
}

/// Copies what `long` has from `start` on, and gives the copy.
#[inline(always)]
fn copy_rest<'a>(out: &'a mut [Limb], long: &[Limb], start: usize) -> &'a mut [Limb] {
    let (out, rest) = (&mut out[start..long.len()], &long[start..]);
    match rest {
        [] => {}
        [only] => out[0] = *only,
        _ => out.copy_from_slice(rest),
    }
    out
}

/// Writes as many limbs as `long` has, and gives the carry.
#[inline]
pub(super) fn sum(out: &mut [Limb], long: &[Limb], short: &[Limb]) -> bool {
    let carry = loops::sum(out, long, short);
    increment(copy_rest(out, long, short.len()), carry)
}

/// Writes as many limbs as `long` has, and gives the borrow.
#[inline]
pub(super) fn difference(out: &mut [Limb], long: &[Limb], short: &[Limb]) -> bool {
    let borrow = loops::difference(out, long, short);
    decrement(copy_rest(out, long, short.len()), borrow)
}

#[inline]
pub(super) fn add(long: &mut [Limb], short: &[Limb]) -> bool {
    let carry = loops::add(long, short);
    increment(&mut long[short.len()..], carry)
}

#[inline]
pub(super) fn subtract(long: &mut [Limb], short: &[Limb]) -> bool {
    let borrow = loops::subtract(long, short);
    decrement(&mut long[short.len()..], borrow)
}

/// Writes `a * factor` to as many limbs of `out`, and gives the limb that does not fit.
#[inline(always)]
pub(super) fn scale(out: &mut [Limb], a: &[Limb], factor: u64) -> u64 {
    loops::scale(out, a, factor)
}

/// As [`scale`], but adds to `out`.
#[inline(always)]
pub(super) fn add_scaled(out: &mut [Limb], a: &[Limb], factor: u64) -> u64 {
    loops::add_scaled(out, a, factor)
}

/// As [`scale`], but subtracts from `out`.
#[inline(always)]
pub(super) fn subtract_scaled(out: &mut [Limb], a: &[Limb], factor: u64) -> u64 {
    loops::subtract_scaled(out, a, factor)
}

/// Shifts by under 64 bits, and gives the limb that does not fit.
#[inline]
pub(super) fn shift_left(out: &mut [Limb], a: &[Limb], bits: u32) -> u64 {
    if a.len() < WORTH_VECTORS {
        return scale(out, a, 1 << bits);
    }
    // Two shifts, since one by 64 would do nothing. This form is vectorised.
    let spill = |limb| value(limb) >> 1 >> (63 - bits);
    out[0] = (value(&a[0]) << bits).to_le_bytes();
    for ((out, high), low) in out[1..].iter_mut().zip(&a[1..]).zip(a) {
        *out = (value(high) << bits | spill(low)).to_le_bytes();
    }
    spill(&a[a.len() - 1])
}

/// Shifts by under 64 bits.
#[inline]
pub(super) fn shift_right(out: &mut [Limb], a: &[Limb], bits: u32) {
    let Some((top, below)) = a.split_last() else { return };
    if a.len() < WORTH_VECTORS && bits > 0 {
        // Shifting left by the rest of a limb, and dropping the lowest, comes to the same.
        out[below.len()] = scale(out, &a[1..], 1 << (64 - bits)).to_le_bytes();
        out[0] = (value(&out[0]) | value(&a[0]) >> bits).to_le_bytes();
        return;
    }
    for ((out, high), low) in out.iter_mut().zip(&a[1..]).zip(a) {
        *out = (value(low) >> bits | value(high) << 1 << (63 - bits)).to_le_bytes();
    }
    out[below.len()] = (value(top) >> bits).to_le_bytes();
}

/// Of a magnitude that is not zero.
pub(super) fn trailing_zeros(a: &[Limb]) -> usize {
    let index = a.iter().position(|limb| *limb != ZERO).unwrap_or(0);
    64 * index + at(a, index).trailing_zeros() as usize
}
