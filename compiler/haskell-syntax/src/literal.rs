//! The values of literals.

use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Literal {
    /// A code point. Haskell allows surrogates, which Rust's `char` does not.
    Char(u32),
    String(Box<[u32]>),
    Number(Number),
    Unboxed(Unboxed),
}

/// A number without a sign.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Number {
    Small(i64),
    /// The decimal digits of an integer beyond 63 bits.
    Big(Box<str>),
    /// `digits` times ten to the `exponent`.
    Fraction {
        digits: Box<str>,
        exponent: i32,
    },
}

/// A literal that ends in `#`.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Unboxed {
    Int(i64),
    Word(i64),
    Char(u32),
    Double(f64),
    Float(f32),
    Bytes(Box<[u8]>),
}

impl Number {
    pub fn is_fraction(&self) -> bool {
        matches!(self, Number::Fraction { .. })
    }

    /// The low 64 bits of an integer.
    pub fn wrapped(&self) -> i64 {
        match self {
            Number::Small(value) => *value,
            Number::Big(digits) | Number::Fraction { digits, .. } => digits
                .bytes()
                .fold(0, |sum: i64, digit| sum.wrapping_mul(10).wrapping_add((digit - b'0').into())),
        }
    }

    /// The nearest `f32` or `f64`.
    pub fn rounded<F: std::str::FromStr + Default>(&self) -> F {
        let text = match self {
            Number::Small(value) => value.to_string(),
            Number::Big(digits) => digits.to_string(),
            Number::Fraction { digits, exponent } => format!("{digits}e{exponent}"),
        };
        text.parse().unwrap_or_default()
    }
}
