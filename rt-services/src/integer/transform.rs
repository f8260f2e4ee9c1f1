//! Multiplication by number-theoretic transforms with AVX-512, modulo three primes below 2^50.
//!
//! Each limb is a coefficient. The transform stops at polynomials of eight coefficients, which are
//! multiplied directly, so no butterfly crosses the lanes of a vector. Residues are reduced lazily,
//! after Harvey, "Faster arithmetic for number-theoretic transforms", and a constant factor is held
//! times 2^52, for Montgomery's multiplication.

use super::limbs::{Limb, ZERO};
use super::vector::{BITS, MASK, lanes, load};
use std::arch::x86_64::*;

/// A coefficient of the product must be below the primes' product, which limits the shorter operand.
pub(super) const LONGEST: usize = 1 << 21;

/// Two to this power divides one less than each prime.
const ORDER: usize = 24;

/// This many vectors are transformed level by level, since they fit the first cache.
const CACHED: usize = 256;

const PRIMES: [Prime; 3] =
    [Prime::new(0x3FFFFE4000001, 5), Prime::new(0x3FFFFDC000001, 3), Prime::new(0x3FFFFDB000001, 5)];

#[derive(Clone, Copy)]
struct Prime {
    modulus: u64,
    /// Its inverse modulo 2^64.
    inverse: u64,
    /// The primitive roots of unity of order 4, 8 and so on, and then their inverses, as factors.
    roots: [[u64; ORDER - 1]; 2],
}

const fn power(base: u64, exponent: u64, modulus: u64) -> u64 {
    if exponent == 0 {
        return 1;
    }
    let half = power(base, exponent / 2, modulus) as u128;
    (half * half % modulus as u128 * if exponent % 2 == 1 { base as u128 } else { 1 } % modulus as u128)
        as u64
}

const fn factor(residue: u64, modulus: u64) -> u64 {
    (((residue as u128) << BITS) % modulus as u128) as u64
}

/// The inverse of one prime modulo another, as a factor.
const fn reciprocal(of: usize, modulo: usize) -> u64 {
    let modulus = PRIMES[modulo].modulus;
    factor(power(PRIMES[of].modulus, modulus - 2, modulus), modulus)
}

impl Prime {
    const fn new(modulus: u64, non_square: u64) -> Prime {
        let (mut roots, mut inverse, mut level) = ([[0; ORDER - 1]; 2], 1_u64, 0);
        while level < ORDER - 1 {
            let root = power(non_square, (modulus - 1) >> (level + 2), modulus);
            roots[0][level] = factor(root, modulus);
            roots[1][level] = factor(power(root, modulus - 2, modulus), modulus);
            // Each of Newton's steps doubles the bits that are right.
            inverse = inverse.wrapping_mul(2_u64.wrapping_sub(modulus.wrapping_mul(inverse)));
            level += 1;
        }
        Prime { modulus, inverse, roots }
    }

    /// The product over 2^52, below the modulus.
    fn product(&self, a: u64, b: u64) -> u64 {
        let whole = u128::from(a << (64 - BITS)) * u128::from(b);
        let multiple = u128::from((whole as u64).wrapping_mul(self.inverse)) * u128::from(self.modulus);
        let difference = ((whole >> 64) as u64).wrapping_sub((multiple >> 64) as u64);
        difference.min(difference.wrapping_add(self.modulus))
    }

    /// The factor for each block of a level. Those of a block's halves are square roots of it and its negative.
    fn twiddles(&self, count: usize, is_inverse: bool) -> Vec<u64> {
        let mut table = vec![factor(1, self.modulus); count];
        for level in 0..count.ilog2() as usize {
            let (known, new) = table.split_at_mut(1 << level);
            let root = self.roots[usize::from(is_inverse)][level];
            new.iter_mut().zip(known).for_each(|(new, known)| *new = self.product(*known, root));
        }
        table
    }
}

#[inline]
#[target_feature(enable = "avx512f,avx512ifma")]
fn splat(word: u64) -> __m512i {
    _mm512_set1_epi64(word as i64)
}

/// Takes `bound` from the lanes that reach it.
#[inline]
#[target_feature(enable = "avx512f,avx512ifma")]
fn below(x: __m512i, bound: u64) -> __m512i {
    _mm512_min_epu64(x, _mm512_sub_epi64(x, splat(bound)))
}

/// `x - y`, made positive by twice the modulus.
#[inline]
#[target_feature(enable = "avx512f,avx512ifma")]
fn minus(x: __m512i, y: __m512i, prime: &Prime) -> __m512i {
    _mm512_sub_epi64(_mm512_add_epi64(x, splat(2 * prime.modulus)), y)
}

/// Multiplies lanes below four times the modulus by a factor, and leaves them below twice the modulus.
#[inline]
#[target_feature(enable = "avx512f,avx512ifma")]
fn times(x: __m512i, factor: u64, prime: &Prime) -> __m512i {
    let (zero, modulus) = (_mm512_setzero_si512(), splat(prime.modulus));
    let multiple = _mm512_madd52lo_epu64(zero, x, splat(factor.wrapping_mul(prime.inverse)));
    _mm512_sub_epi64(
        _mm512_madd52hi_epu64(modulus, x, splat(factor)),
        _mm512_madd52hi_epu64(zero, multiple, modulus),
    )
}

/// One level of butterflies, on blocks of `size` vectors. Residues stay below four times the modulus
/// on the way out, and below twice the modulus on the way back.
#[inline]
#[target_feature(enable = "avx512f,avx512ifma")]
fn level<const BACK: bool>(data: &mut [__m512i], size: usize, twiddles: &[u64], prime: &Prime) {
    for (block, &twiddle) in data.chunks_exact_mut(size).zip(twiddles) {
        let (low, high) = block.split_at_mut(size / 2);
        for (x, y) in low.iter_mut().zip(high) {
            (*x, *y) = if BACK {
                (
                    below(_mm512_add_epi64(*x, *y), 2 * prime.modulus),
                    times(minus(*x, *y, prime), twiddle, prime),
                )
            } else {
                let (x, y) = (below(*x, 2 * prime.modulus), times(*y, twiddle, prime));
                (_mm512_add_epi64(x, y), minus(x, y, prime))
            };
        }
    }
}

/// Transforms the block that has this index in its level.
#[target_feature(enable = "avx512f,avx512ifma")]
fn transform<const BACK: bool>(data: &mut [__m512i], index: usize, twiddles: &[u64], prime: &Prime) {
    let size = data.len();
    if size <= CACHED {
        for step in 0..size.ilog2() {
            let depth = if BACK { size.ilog2() - 1 - step } else { step };
            level::<BACK>(data, size >> depth, &twiddles[index << depth..], prime);
        }
        return;
    }
    if !BACK {
        level::<BACK>(data, size, &twiddles[index..], prime);
    }
    for (half, data) in data.chunks_exact_mut(size / 2).enumerate() {
        transform::<BACK>(data, 2 * index + half, twiddles, prime);
    }
    if BACK {
        level::<BACK>(data, size, &twiddles[index..], prime);
    }
}

/// Appends the transform of `a`, which takes `size` vectors.
#[target_feature(enable = "avx512f,avx512ifma")]
fn append_transform(data: &mut Vec<__m512i>, a: &[Limb], size: usize, twiddles: &[u64], prime: &Prime) {
    let (start, (whole, rest)) = (data.len(), a.as_chunks::<8>());
    let mut last = [ZERO; 8];
    last[..rest.len()].copy_from_slice(rest);
    let weight = factor(1 << 50, prime.modulus);
    for limbs in whole.iter().chain((!rest.is_empty()).then_some(&last)) {
        let limbs = load(limbs);
        let high = times(_mm512_srli_epi64::<50>(limbs), weight, prime);
        data.push(_mm512_add_epi64(_mm512_and_si512(limbs, splat(MASK >> 2)), high));
    }
    data.resize(start + size, _mm512_setzero_si512());
    transform::<false>(&mut data[start..], 0, twiddles, prime);
}

/// The product of two polynomials modulo `x^8 - root`, over 2^52.
#[inline]
#[target_feature(enable = "avx512f,avx512ifma")]
fn convolve(a: __m512i, b: __m512i, root: u64, prime: &Prime) -> __m512i {
    let (zero, modulus) = (_mm512_setzero_si512(), prime.modulus);
    let (a, b) = (below(below(a, 2 * modulus), modulus), below(below(b, 2 * modulus), modulus));
    let wrapped = below(times(b, root, prime), modulus);
    let (mut low, mut high) = (zero, splat(modulus));
    for shift in 0..8 {
        let places = _mm512_sub_epi64(_mm512_setr_epi64(8, 9, 10, 11, 12, 13, 14, 15), splat(shift));
        let (x, y) =
            (_mm512_permutexvar_epi64(splat(shift), a), _mm512_permutex2var_epi64(wrapped, places, b));
        (low, high) = (_mm512_madd52lo_epu64(low, x, y), _mm512_madd52hi_epu64(high, x, y));
    }
    let multiple = _mm512_madd52lo_epu64(zero, low, splat(prime.inverse));
    let high = _mm512_add_epi64(high, _mm512_srli_epi64::<52>(low));
    below(_mm512_sub_epi64(high, _mm512_madd52hi_epu64(zero, multiple, splat(modulus))), 2 * modulus)
}

/// `out` is as long as both together, and at most 2^27 limbs.
#[target_feature(enable = "avx512f,avx512ifma")]
pub(super) fn multiply(out: &mut [Limb], a: &[Limb], b: &[Limb]) {
    let size = out.len().div_ceil(8).next_power_of_two().max(2);
    let is_square = std::ptr::eq(a, b);
    let mut data = Vec::with_capacity(if is_square { 3 * size } else { 4 * size });
    for (index, prime) in PRIMES.iter().enumerate() {
        let twiddles = prime.twiddles(size / 2, false);
        append_transform(&mut data, a, size, &twiddles, prime);
        if !is_square {
            append_transform(&mut data, b, size, &twiddles, prime);
        }
        let (product, other) = data[index * size..].split_at_mut(size);
        for (place, x) in product.iter_mut().enumerate() {
            let root = if place % 2 == 0 { twiddles[place / 2] } else { prime.modulus - twiddles[place / 2] };
            *x = convolve(*x, *other.get(place).unwrap_or(x), root, prime);
        }
        transform::<true>(product, 0, &prime.twiddles(size / 2, true), prime);
        data.truncate((index + 1) * size);
    }
    recombine(out, &data, size);
}

/// Finds each coefficient from its three residues by Garner's method, and adds them up.
#[target_feature(enable = "avx512f,avx512ifma")]
fn recombine(out: &mut [Limb], residues: &[__m512i], size: usize) {
    let [p, q, r] = &PRIMES;
    // These undo the transform's factor of `size`, and the division in `convolve`.
    let scales = [p, q, r].map(|&Prime { modulus, .. }| {
        factor(factor(modulus - (modulus - 1) / size as u64, modulus), modulus)
    });
    let mut carry = 0_u128;
    for (place, out) in out.chunks_mut(8).enumerate() {
        let x = below(times(residues[place], scales[0], p), p.modulus);
        let y = minus(times(residues[size + place], scales[1], q), x, q);
        let y = below(times(y, const { reciprocal(0, 1) }, q), q.modulus);
        let z = minus(times(residues[2 * size + place], scales[2], r), x, r);
        let z = minus(times(z, const { reciprocal(0, 2) }, r), y, r);
        let z = below(times(z, const { reciprocal(1, 2) }, r), r.modulus);
        let (x, y, z) = (lanes(x), lanes(y), lanes(z));
        for (lane, out) in out.iter_mut().enumerate().take(8) {
            let inner = u128::from(z[lane]) * u128::from(q.modulus) + u128::from(y[lane]);
            let low = u128::from(inner as u64) * u128::from(p.modulus) + u128::from(x[lane]) + carry;
            *out = (low as u64).to_le_bytes();
            carry = (low >> 64) + (inner >> 64) * u128::from(p.modulus);
        }
    }
}
