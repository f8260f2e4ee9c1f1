//! Every integer service against dashu. `LHC_INTEGER_ROUNDS` sets the number of random pairs.

use dashu_int::ops::{BitTest, Gcd};
use dashu_int::{IBig, UBig};
use fastrand::Rng;
use lhc_rt_services::{Owned, integer, text};

fn bytes(number: &IBig) -> Vec<u8> {
    if let Ok(word) = i64::try_from(number) {
        return word.to_le_bytes().into();
    }
    let sign = if *number < IBig::ZERO { u64::MAX } else { 1 };
    [sign].iter().chain(number.as_sign_words().1).flat_map(|word| word.to_le_bytes()).collect()
}

#[track_caller]
fn check(found: Vec<u8>, expected: IBig) {
    assert!(found == bytes(&expected), "expected {expected:#x}, found {found:02x?}");
}

/// Limbs from a few make long carries and the rare cases of division common.
fn random_number(random: &mut Rng, limbs: usize) -> IBig {
    let special = [0, u64::MAX, 1, 1 << 63, (1 << 63) - 1, u64::MAX - 1];
    let (choices, rarity) = (random.usize(1..=special.len()), random.choice([1, 2, 50]).unwrap());
    let is_patterned = random.bool();
    let mut limb = || match random.usize(..=rarity) {
        1.. if is_patterned => special[random.usize(..choices)],
        _ => random.u64(..),
    };
    let size = UBig::from_words(&(0..limbs).map(|_| limb()).collect::<Vec<_>>());
    IBig::from(size >> random.choice([0, 0, 1, 20, 63]).unwrap()) * random.choice([1, -1]).unwrap()
}

fn check_one(a: &IBig, distance: usize) {
    let x = &bytes(a);
    check(integer::negate(Owned, x), -a);
    check(integer::mul(Owned, x, x), a * a);
    check(integer::shift_left(Owned, x, distance as i64), a << distance);
    check(integer::shift_right(Owned, x, distance as i64), a >> distance);
    assert_eq!(integer::test_bit(x, distance as i64) != 0, (a >> distance & IBig::ONE).bit(0));
    assert_eq!(String::from_utf8(integer::show(x)).unwrap(), a.to_string());
    for radix in [10, 2 + distance as u8 % 35] {
        check(
            integer::parse(Owned, &text::from_str(&a.in_radix(radix).to_string()), radix.into()),
            a.clone(),
        );
    }
}

fn check_pair(a: &IBig, b: &IBig) {
    let (x, y, word) = (&bytes(a), &bytes(b), i64::try_from(b));
    check(integer::add(Owned, x, y), a + b);
    check(integer::sub(Owned, x, y), a - b);
    check(integer::mul(Owned, x, y), a * b);
    check(integer::and(Owned, x, y), a & b);
    check(integer::or(Owned, x, y), a | b);
    check(integer::xor(Owned, x, y), a ^ b);
    assert_eq!(integer::compare(x, y), a.cmp(b) as i64);
    if let Ok(word) = word {
        check(integer::add_word(Owned, x, word), a + b);
        check(integer::sub_word(Owned, x, word), a - b);
        check(integer::mul_word(Owned, x, word), a * b);
    }
    if b.is_zero() {
        return;
    }
    check(integer::gcd(Owned, x, y), a.gcd(b).into());
    if let (Ok(first), Ok(second)) = (i64::try_from(a), word) {
        check(integer::mul_words(Owned, first, second), a * b);
        assert_eq!(UBig::from(integer::gcd_words(first, second) as u64), a.gcd(b));
    }
    let rounded_down = a / b - i64::from(!(a % b).is_zero() && a.sign() != b.sign());
    for (floor, quotient) in [(0, a / b), (1, rounded_down)] {
        let (both, remainder) = (integer::division(Owned, x, y, floor), a - &quotient * b);
        if let Ok(word) = word {
            assert_eq!(IBig::from(integer::remainder_word(x, word, floor)), remainder);
            check(integer::quotient_word(Owned, x, word, floor), quotient.clone());
        }
        check(integer::remainder(Owned, x, y, floor), remainder.clone());
        check(integer::quotient(Owned, x, y, floor), quotient.clone());
        check(integer::part(Owned, &both, 0), quotient);
        check(integer::part(Owned, &both, 1), remainder);
    }
}

#[test]
fn numbers_near_powers() {
    let powers = [0, 31, 63, 64, 127, 128, 640].map(|bits| IBig::ONE << bits);
    let powers = powers.into_iter().chain([19, 38, 608].map(|digits| IBig::from(10).pow(digits)));
    let near = powers.flat_map(|power| [&power - 1, &power + 1, &power * 7 / 5, power]);
    let values: Vec<IBig> = near.flat_map(|value| [-&value, value]).collect();
    for a in &values {
        [0, 1, 63, 64, 128, 700].into_iter().for_each(|distance| check_one(a, distance));
        values.iter().for_each(|b| check_pair(a, b));
    }
}

#[test]
fn random_numbers_of_every_size() {
    let rounds = std::env::var("LHC_INTEGER_ROUNDS").map_or(300, |rounds| rounds.parse().unwrap());
    let random = &mut Rng::with_seed(1);
    for round in 0..rounds {
        let longest = match round {
            _ if round % 5000 == 4999 => 30_000,
            _ if round % 50 == 0 => 900,
            _ => [3, 8, 30, 100][round % 4],
        };
        let [a, b, c] = [(); 3].map(|()| {
            let limbs = random.usize(1..=longest);
            random_number(random, limbs)
        });
        check_one(&a, random.usize(..70 * longest.min(100)));
        check_pair(&a, &b);
        // A common factor, an exact quotient, and the largest remainder.
        check_pair(&(&a * &c), &(&b * &c));
        check_pair(&(&a * &b - random.i64(0..2)), &b);
    }
}
