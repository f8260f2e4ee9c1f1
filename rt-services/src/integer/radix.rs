//! Digits of magnitudes. Long ones are split at repeated squares of the largest power that fits a limb.

use super::divide::by_limb;
use super::limbs::{self, Limb, ZERO, trimmed};
use super::natural::{self, Natural};

/// A limb holds any number of this many decimal digits.
const DIGITS: usize = 19;
const POWER: u64 = 10_u64.pow(DIGITS as u32);

/// Up to this many limbs are converted one at a time.
const SHORT: usize = 16;

/// `base` and its repeated squares, up to the last whose exponent is below `count`.
fn squares(base: u64, count: usize) -> Vec<Natural> {
    let mut squares = vec![vec![base.to_le_bytes()]];
    while let Some(last) = squares.last().filter(|_| 1 << squares.len() < count) {
        squares.push(natural::product(last, last));
    }
    squares
}

/// In ASCII, with zeros in front.
pub(super) fn decimal(a: &[Limb]) -> Vec<u8> {
    // A limb has 19.27 digits.
    let mut groups = vec![[b'0'; DIGITS]; a.len() + a.len() / 64 + 1];
    let squares = if a.len() > SHORT { squares(POWER, groups.len().div_ceil(2)) } else { Vec::new() };
    write_groups(&mut groups, a, &squares);
    groups.into_flattened()
}

fn write_groups(groups: &mut [[u8; DIGITS]], a: &[Limb], squares: &[Natural]) {
    if a.len() > SHORT {
        let level = ((groups.len() - 1).ilog2() as usize).min(squares.len() - 1);
        // The power's zero limbs need not take part in the division.
        let zeros = limbs::trailing_zeros(&squares[level]) / 64;
        let (below, above) = a.split_at(zeros.min(a.len()));
        let (quotient, remainder) = natural::division(above, &squares[level][zeros..]);
        let (high, low) = groups.split_at_mut(groups.len() - (1 << level));
        write_groups(high, &quotient, squares);
        return write_groups(low, trimmed(&[below, &remainder].concat()), squares);
    }
    let (mut rest, mut length) = ([ZERO; SHORT], a.len());
    rest[..length].copy_from_slice(a);
    for group in groups.iter_mut().rev() {
        if length == 0 {
            break;
        }
        let dividend = rest;
        let word = by_limb(&mut rest[..length], &dividend[..length], POWER);
        length = trimmed(&rest[..length]).len();
        // Two halves make two chains of divisions that run side by side.
        let (mut high, mut low) = (word / 1_000_000_000, word % 1_000_000_000);
        for place in (0..9).rev() {
            (group[1 + place], group[10 + place]) = (b'0' + (high % 10) as u8, b'0' + (low % 10) as u8);
            (high, low) = (high / 10, low / 10);
        }
        group[0] = b'0' + high as u8;
    }
}

/// The number with these digit values, the most significant first.
pub(super) fn from_digits(digits: &[u8], radix: u64) -> Natural {
    let size = u64::MAX.ilog(radix);
    let word = |group: &[u8]| group.iter().fold(0, |word, &digit| word * radix + u64::from(digit));
    let groups: Vec<u64> = digits.rchunks(size as usize).map(word).collect();
    let count = if groups.len() > SHORT { groups.len() } else { 0 };
    from_groups(&groups, &squares(radix.pow(size), count))
}

/// The least significant comes first.
fn from_groups(groups: &[u64], squares: &[Natural]) -> Natural {
    if groups.len() > SHORT {
        let level = (groups.len() - 1).ilog2() as usize;
        let (low, high) = groups.split_at(1 << level);
        let zeros = limbs::trailing_zeros(&squares[level]) / 64;
        let mut number = from_groups(low, squares);
        natural::add_at(
            &mut number,
            zeros,
            &natural::product(&from_groups(high, squares), &squares[level][zeros..]),
        );
        return number;
    }
    let mut number = [ZERO; SHORT];
    for (length, group) in groups.iter().rev().enumerate() {
        let before = number;
        number[length] =
            limbs::scale(&mut number, &before[..length], limbs::value(&squares[0][0])).to_le_bytes();
        limbs::add(&mut number, &[group.to_le_bytes()]);
    }
    trimmed(&number).to_vec()
}
