//! The inner loops in plain Rust. Each runs over the limbs of its last slice, and gives the carry.

// On x86-64 the additions are only what the assembly is tested against.
#![cfg_attr(all(target_arch = "x86_64", not(test)), allow(dead_code))]

use super::limbs::{Limb, value};

/// Calls `step` with each index and the carry. Within a block, the carry can stay in a flag.
#[inline(always)]
fn ripple(length: usize, mut step: impl FnMut(usize, bool) -> bool) -> bool {
    let blocks =
        (0..length / 4).fold(false, |carry, block| (0..4).fold(carry, |c, i| step(4 * block + i, c)));
    (length / 4 * 4..length).fold(blocks, |carry, index| step(index, carry))
}

#[inline(always)]
fn store<Carry>(out: &mut Limb, (limb, carry): (u64, Carry)) -> Carry {
    *out = limb.to_le_bytes();
    carry
}

/// `out = a + b`.
pub(super) fn sum(out: &mut [Limb], a: &[Limb], b: &[Limb]) -> bool {
    let (out, a) = (&mut out[..b.len()], &a[..b.len()]);
    ripple(b.len(), |i, carry| store(&mut out[i], value(&a[i]).carrying_add(value(&b[i]), carry)))
}

/// `out = a - b`.
pub(super) fn difference(out: &mut [Limb], a: &[Limb], b: &[Limb]) -> bool {
    let (out, a) = (&mut out[..b.len()], &a[..b.len()]);
    ripple(b.len(), |i, borrow| store(&mut out[i], value(&a[i]).borrowing_sub(value(&b[i]), borrow)))
}

/// `a += b`.
pub(super) fn add(a: &mut [Limb], b: &[Limb]) -> bool {
    let a = &mut a[..b.len()];
    ripple(b.len(), |i, carry| {
        let result = value(&a[i]).carrying_add(value(&b[i]), carry);
        store(&mut a[i], result)
    })
}

/// `a -= b`.
pub(super) fn subtract(a: &mut [Limb], b: &[Limb]) -> bool {
    let a = &mut a[..b.len()];
    ripple(b.len(), |i, borrow| {
        let result = value(&a[i]).borrowing_sub(value(&b[i]), borrow);
        store(&mut a[i], result)
    })
}

/// `out = a * factor`.
#[cfg_attr(target_arch = "x86_64", cold, inline(never))]
pub(super) fn scale(out: &mut [Limb], a: &[Limb], factor: u64) -> u64 {
    out.iter_mut().zip(a).fold(0, |carry, (out, a)| store(out, value(a).carrying_mul(factor, carry)))
}

/// `out += a * factor`.
#[cfg_attr(target_arch = "x86_64", cold, inline(never))]
pub(super) fn add_scaled(out: &mut [Limb], a: &[Limb], factor: u64) -> u64 {
    out.iter_mut().zip(a).fold(0, |carry, (out, a)| {
        let (low, high) = value(a).carrying_mul(factor, value(out));
        high + u64::from(store(out, low.overflowing_add(carry)))
    })
}

/// `out -= a * factor`.
#[cfg_attr(target_arch = "x86_64", cold, inline(never))]
pub(super) fn subtract_scaled(out: &mut [Limb], a: &[Limb], factor: u64) -> u64 {
    out.iter_mut().zip(a).fold(0, |borrow, (out, a)| {
        let (low, high) = value(a).carrying_mul(factor, !value(out));
        let (low, overflow) = low.overflowing_add(borrow);
        store(out, (!low, high + u64::from(overflow)))
    })
}
