//! Greatest common divisors: Lehmer's method, and for long operands the recursion in Möller, "On
//! Schönhage's algorithm and subquadratic integer gcd computation".
//!
//! Both rest on one fact. If subtractions reduce the leading parts of two numbers, and leave each with
//! over half its bits, then the same subtractions leave the whole numbers positive.

use super::divide::remainder_by_limb;
use super::limbs::{self, Limb, ZERO, at, join, trimmed, value};
use super::natural::{self, Natural, add_at, product, trim};
use std::mem::{swap, take};

/// The lengths from which a gcd, and the halving of a pair, recurse.
const RECURSIVE_GCD: usize = 300;
const RECURSIVE_HALVING: usize = 70;

/// Its entries are not negative, and its determinant is 1. Times the reduced pair, it gives the original.
type Matrix<T> = [[T; 2]; 2];

const IDENTITY: Matrix<u64> = [[1, 0], [0, 1]];

pub(super) fn of_words(a: u64, b: u64) -> u64 {
    let (small, large) = (a.min(b), a.max(b));
    if small == 0 {
        return large;
    }
    // Subtractions gain a bit or two each, so one division first evens out the sizes.
    let rest = large % small;
    if rest == 0 {
        return small;
    }
    let (mut a, mut b) = (small >> small.trailing_zeros(), rest >> rest.trailing_zeros());
    while a != b {
        (a, b) = (a.min(b), a.abs_diff(b) >> a.wrapping_sub(b).trailing_zeros());
    }
    a << (small | rest).trailing_zeros()
}

/// Of two odd numbers.
fn of_double_words(mut a: u128, mut b: u128) -> u128 {
    while (a | b) >> 64 != 0 {
        if a == b {
            return a;
        }
        (a, b) = (a.min(b), a.abs_diff(b) >> a.wrapping_sub(b).trailing_zeros());
    }
    of_words(a as u64, b as u64).into()
}

/// Euclid's steps on two words, for as long as both keep over half their bits.
fn reduce_words(mut a: u64, mut b: u64) -> Matrix<u64> {
    const FLOOR: u64 = 1 << 33;
    let [[mut p, mut q], [mut r, mut s]] = IDENTITY;
    while a.min(b) >= FLOOR && a.abs_diff(b) >= FLOOR {
        let times = (a - FLOOR) / b;
        (a, q, s) = ((a - FLOOR) % b + FLOOR, q + times * p, s + times * r);
        let times = (b - FLOOR) / a;
        (b, p, r) = ((b - FLOOR) % a + FLOOR, p + times * q, r + times * s);
    }
    [[p, q], [r, s]]
}

/// Two rounds of that, on numbers of which one has its top bit set. Both keep over 65 bits.
fn reduce_double_words(a: u128, b: u128) -> Matrix<u64> {
    let first = reduce_words((a >> 64) as u64, (b >> 64) as u64);
    let [[p, q], [r, s]] = first.map(|row| row.map(u128::from));
    let (a, b) = (
        a.wrapping_mul(s).wrapping_sub(b.wrapping_mul(q)),
        b.wrapping_mul(p).wrapping_sub(a.wrapping_mul(r)),
    );
    let shift = 64 - (a | b).leading_zeros();
    let second = reduce_words((a >> shift) as u64, (b >> shift) as u64);
    first.map(|[x, y]| [0, 1].map(|column| x * second[0][column] + y * second[1][column]))
}

/// Two numbers on their way down, and the matrix of the steps so far if it is wanted.
#[derive(Default)]
struct Pair {
    numbers: [Natural; 2],
    steps: Option<Matrix<Natural>>,
    spare: [Natural; 2],
}

impl Pair {
    fn longest(&self) -> usize {
        self.numbers[0].len().max(self.numbers[1].len())
    }

    fn shortest(&self) -> usize {
        self.numbers[0].len().min(self.numbers[1].len())
    }

    /// Takes off about a limb, if the leading bits allow it. The longer has at least three.
    fn lehmer_step(&mut self) -> bool {
        let length = self.longest();
        let [a, b] = &self.numbers;
        let shift = (at(a, length - 1) | at(b, length - 1)).leading_zeros();
        let leading = |x: &[Limb]| {
            join(at(x, length - 1), at(x, length - 2)) << shift | u128::from(at(x, length - 3)) << shift >> 64
        };
        let step @ [[p, q], [r, s]] = reduce_double_words(leading(a), leading(b));
        if step == IDENTITY {
            return false;
        }
        combine(&mut self.numbers, &mut self.spare, length, [[s, q], [p, r]], |out, other, factor| {
            limbs::subtract_scaled(out, other, factor);
        });
        for row in self.steps.iter_mut().flatten() {
            let length = row[0].len().max(row[1].len()) + 1;
            combine(row, &mut self.spare, length, [[p, r], [s, q]], |out, other, factor| {
                limbs::add_scaled(out, other, factor);
            });
        }
        true
    }

    /// Takes the smaller from the larger as often as leaves it over `floor` limbs.
    fn division_step(&mut self, floor: usize) -> bool {
        let larger = usize::from(limbs::compare(&self.numbers[0], &self.numbers[1]).is_lt());
        let (mut times, mut rest) = natural::division(&self.numbers[larger], &self.numbers[1 - larger]);
        if rest.len() <= floor {
            natural::subtract(&mut times, &[1_u64.to_le_bytes()]);
            add_at(&mut rest, 0, &self.numbers[1 - larger]);
        }
        self.numbers[larger] = rest;
        for row in self.steps.iter_mut().flatten() {
            let addend = product(&row[larger], &times);
            add_at(&mut row[1 - larger], 0, &addend);
        }
        !times.is_empty()
    }

    /// Reduces the pair by halving what it has above `place` limbs.
    fn reduce_above(&mut self, place: usize) {
        if self.shortest() <= place {
            return;
        }
        let mut leading = Pair {
            numbers: self.numbers.each_mut().map(|number| number.split_off(place)),
            steps: Some(IDENTITY.map(|row| row.map(|entry| trimmed(&[entry.to_le_bytes()]).to_vec()))),
            spare: take(&mut self.spare),
        };
        leading.halve();
        let Pair { numbers: high, steps: Some(step), spare } = leading else { unreachable!() };
        let low = self.numbers.each_ref().map(|number| trimmed(number));
        self.numbers = [0, 1].map(|this| {
            let other = 1 - this;
            let mut number = product(low[this], &step[other][other]);
            add_at(&mut number, place, &high[this]);
            natural::subtract(&mut number, &product(low[other], &step[this][other]));
            number
        });
        self.spare = spare;
        for row in self.steps.iter_mut().flatten() {
            *row = [0, 1].map(|column| {
                let mut entry = product(&row[0], &step[0][column]);
                add_at(&mut entry, 0, &product(&row[1], &step[1][column]));
                entry
            });
        }
    }

    /// Reduces the pair to little over half its length.
    fn halve(&mut self) {
        let length = self.longest();
        let floor = length / 2 + 1;
        if self.shortest() <= floor {
            return;
        }
        let step_down_to = |pair: &mut Pair, target: usize| {
            while pair.longest() > target {
                if !pair.lehmer_step() && !pair.division_step(floor) {
                    return false;
                }
            }
            true
        };
        if length >= RECURSIVE_HALVING {
            self.reduce_above(length / 2);
            if !step_down_to(self, 3 * length / 4 + 2) {
                return;
            }
            if self.longest() > floor + 2 {
                self.reduce_above(2 * floor + 1 - self.longest());
            }
        }
        step_down_to(self, floor + 1);
    }
}

/// Replaces each of two numbers by a multiple of itself, mixed with a multiple of the other.
#[inline(always)]
fn combine(
    numbers: &mut [Natural; 2],
    spare: &mut [Natural; 2],
    length: usize,
    factors: [[u64; 2]; 2],
    mix: impl Fn(&mut [Limb], &[Limb], u64),
) {
    numbers.iter_mut().chain(spare.iter_mut()).for_each(|number| number.resize(length, ZERO));
    for (this, out) in spare.iter_mut().enumerate() {
        limbs::scale(out, &numbers[this], factors[this][0]);
        mix(out, &numbers[1 - this], factors[this][1]);
        trim(out);
    }
    swap(numbers, spare);
}

fn odd_part(a: &[Limb]) -> Natural {
    let zeros = limbs::trailing_zeros(a);
    let mut out = vec![ZERO; a.len() - zeros / 64];
    limbs::shift_right(&mut out, &a[zeros / 64..], zeros as u32 % 64);
    trim(&mut out);
    out
}

/// Gives `finish` the odd part of the greatest common divisor. Neither number is zero.
pub(super) fn odd_gcd<T>(a: &[Limb], b: &[Limb], finish: impl FnOnce(&[Limb]) -> T) -> T {
    let small = |a: &[Limb], b: &[Limb]| {
        let [a, b] = [a, b].map(|x| join(at(x, 1), at(x, 0)));
        let gcd = of_double_words(a >> a.trailing_zeros(), b >> b.trailing_zeros());
        [gcd as u64, (gcd >> 64) as u64].map(u64::to_le_bytes)
    };
    if a.len().max(b.len()) <= 2 {
        return finish(&small(a, b));
    }
    // Factors of two cost only a shift, and binary fractions have little else in their denominators.
    let mut pair = Pair { numbers: [odd_part(a), odd_part(b)], ..Pair::default() };
    loop {
        if pair.longest() >= RECURSIVE_GCD {
            pair.reduce_above(pair.longest() / 2);
        }
        if pair.longest() > 2 && pair.lehmer_step() {
            continue;
        }
        let [a, b] = &mut pair.numbers;
        if limbs::compare(a, b).is_lt() {
            swap(a, b);
        }
        match &b[..] {
            [] => return finish(a),
            [limb] => {
                return finish(&[of_words(remainder_by_limb(a, value(limb)), value(limb)).to_le_bytes()]);
            }
            _ if a.len() == 2 => return finish(&small(a, b)),
            _ => *a = natural::division(a, b).1,
        }
    }
}
