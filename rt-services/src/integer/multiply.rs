//! Products of magnitudes. The method depends on the shorter operand's length, and on the processor.

use super::limbs::{self, Limb, ZERO, join, value};
use super::number::magnitude;
use super::scratch::{self, User};
#[cfg(target_arch = "x86_64")]
use super::{transform, vector, x86};

/// The length from which a square saves more than its extra pass costs.
const SQUARE: usize = 12;

/// The lengths from which each method is the fastest, without AVX-512 and with it.
const KARATSUBA: usize = 28;
const DASHU: usize = 1000;
#[cfg(target_arch = "x86_64")]
const VECTORS: usize = 13;
#[cfg(target_arch = "x86_64")]
const TRANSFORMS: usize = 400;
#[cfg(target_arch = "x86_64")]
const _: () = assert!(TRANSFORMS <= vector::LONGEST);

/// `out` is as long as both together, and neither is empty.
#[inline]
pub(super) fn multiply(out: &mut [Limb], a: &[Limb], b: &[Limb]) {
    let (long, short) = if a.len() >= b.len() { (a, b) } else { (b, a) };
    #[cfg(target_arch = "x86_64")]
    if (VECTORS..=transform::LONGEST).contains(&short.len()) && x86::has_vectors() {
        return with_vectors(out, long, short);
    }
    if short.len() < KARATSUBA { by_rows(out, long, short) } else { without_vectors(out, long, short) }
}

#[cfg(target_arch = "x86_64")]
fn with_vectors(out: &mut [Limb], long: &[Limb], short: &[Limb]) {
    // Pieces keep the work in the cache, and fill a transform exactly.
    let piece = (4 * short.len().max(256)).next_power_of_two() - short.len();
    if long.len() > piece {
        by_pieces(out, long, short, piece, &mut vec![ZERO; short.len()], |out, piece, _| {
            multiply(out, piece, short)
        });
    } else if short.len() < TRANSFORMS {
        let space = vector::space(out.len());
        scratch::with(User::Multiplication, space, |work| x86::multiply_by_vectors(out, long, short, work));
    } else {
        x86::multiply_by_transforms(out, long, short);
    }
}

fn without_vectors(out: &mut [Limb], long: &[Limb], short: &[Limb]) {
    if short.len() < DASHU {
        let space = 4 * long.len().min(2 * short.len()) + 64;
        return scratch::with(User::Multiplication, space, |work| recursive(out, long, short, work));
    }
    let product =
        if std::ptr::eq(long, short) { magnitude(long).sqr() } else { magnitude(long) * magnitude(short) };
    let (low, high) = out.split_at_mut(product.as_words().len());
    low.iter_mut().zip(product.as_words()).for_each(|(limb, word)| *limb = word.to_le_bytes());
    high.fill(ZERO);
}

fn by_rows(out: &mut [Limb], long: &[Limb], short: &[Limb]) {
    match long.len() {
        2 => return unrolled::<2>(out, long, short),
        3 => return unrolled::<3>(out, long, short),
        4 => return unrolled::<4>(out, long, short),
        SQUARE.. if std::ptr::eq(long, short) => return square(out, long),
        _ => {}
    }
    out[long.len()] = limbs::scale(out, long, value(&short[0])).to_le_bytes();
    for (row, factor) in short.iter().enumerate().skip(1) {
        out[row + long.len()] = limbs::add_scaled(&mut out[row..], long, value(factor)).to_le_bytes();
    }
}

/// Keeps the running sum in registers.
fn unrolled<const LENGTH: usize>(out: &mut [Limb], long: &[Limb], short: &[Limb]) {
    let (long, mut sum): ([u64; LENGTH], _) = (std::array::from_fn(|index| value(&long[index])), [0; LENGTH]);
    let (low, high) = out.split_at_mut(short.len());
    for (out, factor) in low.iter_mut().zip(short) {
        let (digit, mut carry) = long[0].carrying_mul(value(factor), sum[0]);
        *out = digit.to_le_bytes();
        for index in 1..LENGTH {
            (sum[index - 1], carry) = long[index].carrying_mul_add(value(factor), sum[index], carry);
        }
        sum[LENGTH - 1] = carry;
    }
    high[..LENGTH].copy_from_slice(&sum.map(u64::to_le_bytes));
}

/// Computes each product of different limbs once, and doubles it.
fn square(out: &mut [Limb], a: &[Limb]) {
    out[0] = ZERO;
    out[a.len()] = limbs::scale(&mut out[1..], &a[1..], value(&a[0])).to_le_bytes();
    for (row, factor) in a.iter().enumerate().skip(1) {
        out[row + a.len()] =
            limbs::add_scaled(&mut out[2 * row + 1..], &a[row + 1..], value(factor)).to_le_bytes();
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

/// Writes the distance between two magnitudes, and says whether `short` is the greater.
fn distance(out: &mut [Limb], long: &[Limb], short: &[Limb]) -> bool {
    let is_less = limbs::compare(limbs::trimmed(long), limbs::trimmed(short)).is_lt();
    if is_less {
        limbs::difference(out, short, &long[..short.len()]);
        out[short.len()..].fill(ZERO);
    } else {
        limbs::difference(out, long, short);
    }
    is_less
}

fn recursive(out: &mut [Limb], a: &[Limb], b: &[Limb], work: &mut [Limb]) {
    let (long, short) = if a.len() >= b.len() { (a, b) } else { (b, a) };
    if short.len() < KARATSUBA {
        by_rows(out, long, short);
    } else if short.len() <= long.len().div_ceil(2) {
        by_pieces(out, long, short, short.len(), work, |out, piece, work| recursive(out, piece, short, work));
    } else {
        karatsuba(out, long, short, work);
    }
}

/// Adds up the products of `short` with pieces of `long`, each of which `product` writes.
fn by_pieces(
    out: &mut [Limb],
    long: &[Limb],
    short: &[Limb],
    size: usize,
    work: &mut [Limb],
    product: impl Fn(&mut [Limb], &[Limb], &mut [Limb]),
) {
    let (overlap, work) = work.split_at_mut(short.len());
    out[..short.len()].fill(ZERO);
    for (index, piece) in long.chunks(size).enumerate() {
        let out = &mut out[index * size..][..piece.len() + short.len()];
        overlap.copy_from_slice(&out[..short.len()]);
        product(out, piece, work);
        limbs::add(out, overlap);
    }
}

/// The middle term is the outer two less the product of the differences of the halves.
fn karatsuba(out: &mut [Limb], a: &[Limb], b: &[Limb], work: &mut [Limb]) {
    let half = a.len().div_ceil(2);
    let ((a_low, a_high), (b_low, b_high)) = (a.split_at(half), b.split_at(half));
    let (middle, work) = work.split_at_mut(2 * half);
    let (of_a, of_b) = out[..2 * half].split_at_mut(half);
    let a_rises = distance(of_a, a_low, a_high);
    let is_negative = if std::ptr::eq(a, b) {
        recursive(middle, of_a, of_a, work);
        false
    } else {
        let b_rises = distance(of_b, b_low, b_high);
        recursive(middle, of_a, of_b, work);
        a_rises != b_rises
    };
    let (low, high) = out.split_at_mut(2 * half);
    recursive(low, a_low, b_low, work);
    recursive(high, a_high, b_high, work);

    let term = &mut work[..2 * half];
    let carry = limbs::sum(term, low, high);
    // The term is two products, so at most one bit of it does not fit.
    let carry = carry ^ if is_negative { limbs::add(term, middle) } else { limbs::subtract(term, middle) };
    limbs::add(&mut out[half..], term);
    limbs::increment(&mut out[3 * half..], carry);
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The services' tests reach only the methods that this processor is given.
    #[test]
    fn scalar_methods_agree_with_dashu() {
        let mut random = fastrand::Rng::with_seed(1);
        for round in 0..200 {
            let mut lengths = [random.usize(1..250), random.usize(1..130)];
            lengths.sort_unstable();
            let mut word = || [u64::MAX, 0, random.u64(..)][random.usize(..=round % 3)].to_le_bytes();
            let [short, long] = lengths.map(|length| (0..length).map(|_| word()).collect::<Vec<_>>());
            for long in [&long, &short] {
                let mut out = vec![[0xA5; 8]; long.len() + short.len()];
                without_vectors(&mut out, long, &short);
                assert_eq!(magnitude(&out), magnitude(long) * magnitude(&short));
            }
        }
    }
}
