//! Magnitudes that own their limbs, for the algorithms with many intermediate results.

use super::divide::divide;
use super::limbs::{self, Limb, ZERO, trimmed};
use super::multiply::multiply;

/// It never ends in a zero limb.
pub(super) type Natural = Vec<Limb>;

pub(super) fn trim(a: &mut Natural) {
    a.truncate(trimmed(a).len());
}

pub(super) fn product(a: &[Limb], b: &[Limb]) -> Natural {
    if a.is_empty() || b.is_empty() {
        return Natural::new();
    }
    let mut out = vec![ZERO; a.len() + b.len()];
    multiply(&mut out, a, b);
    trim(&mut out);
    out
}

/// Adds `b`, shifted left by that many limbs.
pub(super) fn add_at(a: &mut Natural, place: usize, b: &[Limb]) {
    a.resize(a.len().max(place + b.len()) + 1, ZERO);
    limbs::add(&mut a[place..], b);
    trim(a);
}

/// `b` is no greater than `a`.
pub(super) fn subtract(a: &mut Natural, b: &[Limb]) {
    limbs::subtract(a, b);
    trim(a);
}

/// The quotient and the remainder.
pub(super) fn division(a: &[Limb], divisor: &[Limb]) -> (Natural, Natural) {
    if a.len() < divisor.len() {
        return (Natural::new(), a.to_vec());
    }
    divide(a, divisor, |quotient, remainder| (trimmed(quotient).to_vec(), trimmed(remainder).to_vec()))
}
