//! Long multiplication with AVX-512, which multiplies eight pairs of 52-bit digits at once.

use super::limbs::{Limb, ZERO, value};
use std::arch::x86_64::*;

pub(super) const BITS: usize = 52;
pub(super) const MASK: u64 = (1 << BITS) - 1;

/// This many digits fill [`GROUP_LIMBS`] limbs exactly. The product is made a group at a time.
const GROUP: usize = 16;
const GROUP_LIMBS: usize = 13;

/// A column's sum must fit a word, so the shorter operand may have this many limbs.
pub(super) const LONGEST: usize = 1600;

/// The work space for operands of that many limbs together.
pub(super) const fn space(limbs: usize) -> usize {
    (limbs / GROUP_LIMBS + 5) * GROUP
}

/// A vector of constants, with `$lane` counting from `$first`.
macro_rules! table {
    ($lane:ident from $first:expr => $entry:expr) => {
        load(
            &const {
                let (mut table, mut $lane) = ([ZERO; 8], $first);
                while $lane < $first + 8 {
                    table[$lane - $first] = ($entry as u64).to_le_bytes();
                    $lane += 1;
                }
                table
            },
        )
    };
}

/// Eight digits of a group, from `FIRST` on, out of its eight limbs from `START` on.
#[inline]
#[target_feature(enable = "avx512f,avx512ifma")]
fn digits_of<const FIRST: usize, const START: usize>(group: &[Limb; GROUP_LIMBS]) -> __m512i {
    let limbs = load(&group[START..]);
    let low = _mm512_permutexvar_epi64(table!(digit from FIRST => digit * BITS / 64 - START), limbs);
    let high = _mm512_permutexvar_epi64(table!(digit from FIRST => digit * BITS / 64 + 1 - START), limbs);
    let low = _mm512_srlv_epi64(low, table!(digit from FIRST => digit * BITS % 64));
    let high = _mm512_sllv_epi64(high, table!(digit from FIRST => 64 - digit * BITS % 64));
    _mm512_and_si512(_mm512_or_si512(low, high), _mm512_set1_epi64(MASK as i64))
}

/// Eight limbs of a group, from `FIRST` on. Each has bits of up to three digits.
#[inline]
#[target_feature(enable = "avx512f,avx512ifma")]
fn limbs_of<const FIRST: usize>([low, high]: [__m512i; 2]) -> __m512i {
    let first = _mm512_permutex2var_epi64(low, table!(limb from FIRST => limb * 64 / BITS), high);
    let second = _mm512_permutex2var_epi64(low, table!(limb from FIRST => limb * 64 / BITS + 1), high);
    let third = _mm512_permutex2var_epi64(low, table!(limb from FIRST => limb * 64 / BITS + 2), high);
    let first = _mm512_srlv_epi64(first, table!(limb from FIRST => limb * 64 % BITS));
    let second = _mm512_sllv_epi64(second, table!(limb from FIRST => BITS - limb * 64 % BITS));
    let third = _mm512_sllv_epi64(third, table!(limb from FIRST => 2 * BITS - limb * 64 % BITS));
    _mm512_or_si512(first, _mm512_or_si512(second, third))
}

/// Writes the digits, in whole groups, and gives the number that are significant.
#[inline]
#[target_feature(enable = "avx512f,avx512ifma")]
fn split(digits: &mut [Limb], a: &[Limb]) -> usize {
    let (whole, rest) = a.as_chunks();
    let mut last = [ZERO; GROUP_LIMBS];
    last[..rest.len()].copy_from_slice(rest);
    let groups = whole.iter().chain((!rest.is_empty()).then_some(&last));
    for (out, group) in digits.as_chunks_mut::<GROUP>().0.iter_mut().zip(groups) {
        store(out, digits_of::<0, 0>(group));
        store(&mut out[8..], digits_of::<8, 5>(group));
    }
    (64 * a.len()).div_ceil(BITS)
}

#[inline]
#[target_feature(enable = "avx512f,avx512ifma")]
fn store(out: &mut [Limb], vector: __m512i) {
    out[..8].copy_from_slice(&lanes(vector).map(u64::to_le_bytes));
}

#[inline]
#[target_feature(enable = "avx512f,avx512ifma")]
pub(super) fn load(digits: &[Limb]) -> __m512i {
    let lane = |index: usize| value(&digits[index]) as i64;
    _mm512_setr_epi64(lane(0), lane(1), lane(2), lane(3), lane(4), lane(5), lane(6), lane(7))
}

#[inline]
#[target_feature(enable = "avx512f,avx512ifma")]
pub(super) fn lanes(vector: __m512i) -> [u64; 8] {
    let (low, high) = (_mm512_extracti64x4_epi64::<0>(vector), _mm512_extracti64x4_epi64::<1>(vector));
    [
        _mm256_extract_epi64::<0>(low) as u64,
        _mm256_extract_epi64::<1>(low) as u64,
        _mm256_extract_epi64::<2>(low) as u64,
        _mm256_extract_epi64::<3>(low) as u64,
        _mm256_extract_epi64::<0>(high) as u64,
        _mm256_extract_epi64::<1>(high) as u64,
        _mm256_extract_epi64::<2>(high) as u64,
        _mm256_extract_epi64::<3>(high) as u64,
    ]
}

/// The sums of the low and of the high halves of the products in a group of columns. Each pair of
/// `factors` meets the `digits` two places before those that the last pair met.
#[inline]
#[target_feature(enable = "avx512f,avx512ifma")]
fn columns(digits: &[Limb], factors: &[[Limb; 2]]) -> [[__m512i; 2]; 2] {
    // Eight independent sums hide the multiplier's latency.
    let mut sums = [[[_mm512_setzero_si512(); 2]; 2]; 2];
    for (window, pair) in digits.windows(GROUP + 1).rev().step_by(2).zip(factors) {
        for (which, [low, high]) in sums.iter_mut().enumerate() {
            let factor = _mm512_set1_epi64(value(&pair[which]) as i64);
            for half in 0..2 {
                let digits = load(&window[1 - which + 8 * half..]);
                low[half] = _mm512_madd52lo_epu64(low[half], digits, factor);
                high[half] = _mm512_madd52hi_epu64(high[half], digits, factor);
            }
        }
    }
    let total = |part: usize, half: usize| _mm512_add_epi64(sums[0][part][half], sums[1][part][half]);
    [[total(0, 0), total(0, 1)], [total(1, 0), total(1, 1)]]
}

/// `out` is as long as both together, and `work` has their [`space`].
#[target_feature(enable = "avx512f,avx512ifma")]
pub(super) fn multiply(out: &mut [Limb], a: &[Limb], b: &[Limb], work: &mut [Limb]) {
    let (padded, factors) = work.split_at_mut((a.len().div_ceil(GROUP_LIMBS) + 2) * GROUP);
    let end = padded.len() - GROUP;
    padded[..GROUP].fill(ZERO);
    padded[end..].fill(ZERO);
    let (a_digits, b_digits) = (split(&mut padded[GROUP..], a), split(factors, b));
    let pairs = &factors.as_chunks().0[..b_digits.div_ceil(2)];

    let (zero, mask) = (_mm512_setzero_si512(), _mm512_set1_epi64(MASK as i64));
    let mut last = zero;
    for (group, out) in out.chunks_mut(GROUP_LIMBS).enumerate() {
        let column = group * GROUP;
        let first = ((column + 1).saturating_sub(a_digits) / 2).min(pairs.len());
        let reached = padded.len().min(column + 2 * GROUP - 2 * first);
        let [low, high] = columns(&padded[..reached], &pairs[first..]);
        // A high half belongs to the next column, and so does a carry.
        let mut digits = add_moved_up(low, high, last);
        last = high[1];
        // A second round is rare.
        loop {
            let carries = [_mm512_srli_epi64::<52>(digits[0]), _mm512_srli_epi64::<52>(digits[1])];
            last = _mm512_add_epi64(last, carries[1]);
            digits = add_moved_up(
                [_mm512_and_si512(digits[0], mask), _mm512_and_si512(digits[1], mask)],
                carries,
                zero,
            );
            if _mm512_cmpgt_epu64_mask(_mm512_or_si512(digits[0], digits[1]), mask) == 0 {
                break;
            }
        }
        let write = |out: &mut [Limb; GROUP_LIMBS]| {
            store(out, limbs_of::<0>(digits));
            store(&mut out[5..], limbs_of::<5>(digits));
        };
        if let Some(whole) = out.first_chunk_mut() {
            write(whole);
        } else {
            let mut whole = [ZERO; GROUP_LIMBS];
            write(&mut whole);
            out.copy_from_slice(&whole[..out.len()]);
        }
    }
}

/// Adds each lane of `moved` to the next column. The first column gets the last lane of `before`.
#[inline]
#[target_feature(enable = "avx512f,avx512ifma")]
fn add_moved_up(sums: [__m512i; 2], moved: [__m512i; 2], before: __m512i) -> [__m512i; 2] {
    [
        _mm512_add_epi64(sums[0], _mm512_alignr_epi64::<7>(moved[0], before)),
        _mm512_add_epi64(sums[1], _mm512_alignr_epi64::<7>(moved[1], moved[0])),
    ]
}
