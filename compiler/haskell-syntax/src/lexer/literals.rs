//! Numbers, characters and strings.

use super::{Lexer, stray};
use crate::language::Extension;
use crate::literal::{Literal, Number, Unboxed};
use dashu_int::UBig;
use lhc_core::diagnostic::Diagnostic;
use lhc_core::source::UNDECODABLE;

/// Keeps the exact value of a literal such as `1e99999` to a size that can be computed.
const MAX_EXPONENT: i32 = 100_000;

/// The names of the characters from 0 up. `SOH` is found before its prefix `SO`.
const CONTROL_NAMES: &str = "NUL SOH STX ETX EOT ENQ ACK BEL BS HT LF VT FF CR SO SI DLE DC1 DC2 DC3 DC4 NAK SYN ETB CAN EM SUB ESC FS GS RS US SP";

impl Lexer<'_> {
    /// Digits, and any underscores that lead to more digits.
    fn digits(&mut self, radix: u32) -> String {
        let run = self.take_while(|c| c.is_digit(radix) || c == '_');
        let digits = run.trim_end_matches('_');
        self.at -= run.len() - digits.len();
        digits.replace('_', "")
    }

    fn hashes(&mut self, most: usize) -> usize {
        (0..most).take_while(|_| self.language.has(Extension::MagicHash) && self.eat(b'#')).count()
    }

    /// `negative` says that a minus sign came first, which is part of an unboxed literal.
    pub(super) fn number(&mut self, negative: bool) -> Result<Literal, Diagnostic> {
        let radix = match (self.byte(0), self.byte(1).to_ascii_lowercase()) {
            (b'0', b'x') => 16,
            (b'0', b'o') => 8,
            (b'0', b'b') => 2,
            _ => 10,
        };
        let number = if radix != 10
            && self.rest()[2..].trim_start_matches('_').starts_with(|c: char| c.is_digit(radix))
        {
            self.at += 2;
            integer(&self.digits(radix), radix)
        } else {
            self.decimal()?
        };
        let sign: i8 = if negative { -1 } else { 1 };
        Ok(Literal::Unboxed(match (self.hashes(2), number.is_fraction()) {
            (0, _) => return Ok(Literal::Number(number)),
            (1, false) => Unboxed::Int(number.wrapped().wrapping_mul(sign.into())),
            (_, false) => Unboxed::Word(number.wrapped().wrapping_mul(sign.into())),
            (1, true) => Unboxed::Float(number.rounded::<f32>() * f32::from(sign)),
            (_, true) => Unboxed::Double(number.rounded::<f64>() * f64::from(sign)),
        }))
    }

    fn decimal(&mut self) -> Result<Number, Diagnostic> {
        let start = self.at;
        let mut digits = self.digits(10);
        let mut exponent = None;
        if self.byte(0) == b'.' && self.byte(1).is_ascii_digit() {
            self.at += 1;
            let fraction = self.digits(10);
            exponent = Some(-(fraction.len() as i32));
            digits += &fraction;
        }
        let marker = self.rest().bytes().take_while(|&byte| byte == b'_').count();
        let first_digit = marker + 1 + usize::from(matches!(self.byte(marker + 1), b'+' | b'-'));
        if matches!(self.byte(marker), b'e' | b'E') && self.byte(first_digit).is_ascii_digit() {
            let sign = if self.byte(marker + 1) == b'-' { -1 } else { 1 };
            self.at += first_digit;
            let written = self.digits(10).parse().ok().filter(|&written: &i32| written <= MAX_EXPONENT);
            let written =
                written.ok_or_else(|| self.fault(start, format!("an exponent is at most {MAX_EXPONENT}")))?;
            exponent = Some(exponent.unwrap_or(0) + sign * written);
        }
        Ok(match exponent {
            Some(zeros @ 0..) if self.language.has(Extension::NumDecimals) => {
                integer(&(digits + &"0".repeat(zeros as usize)), 10)
            }
            Some(exponent) => Number::Fraction { digits: digits.into(), exponent },
            None => integer(&digits, 10),
        })
    }

    pub(super) fn character(&mut self) -> Result<Literal, Diagnostic> {
        let start = self.at;
        self.at += 1;
        let code = match self.peek() {
            None | Some('\'' | '\n' | '\r') => None,
            Some(_) => self.text_character()?,
        };
        match code {
            Some(code) if self.eat(b'\'') => Ok(if self.hashes(1) == 1 {
                Literal::Unboxed(Unboxed::Char(code))
            } else {
                Literal::Char(code)
            }),
            _ => Err(self
                .fault(start, "a character literal holds exactly one character")
                .hint("a string is written in double quotes")),
        }
    }

    pub(super) fn string(&mut self) -> Result<Literal, Diagnostic> {
        let start = self.at;
        self.at += 1;
        let mut codes = Vec::new();
        while !self.eat(b'"') {
            if matches!(self.peek(), None | Some('\n' | '\r')) {
                return Err(self.fault(start, "this string does not end on its line"));
            }
            codes.extend(self.text_character()?);
        }
        if self.hashes(1) == 0 {
            return Ok(Literal::String(codes.into()));
        }
        let bytes: Result<_, _> = codes.into_iter().map(u8::try_from).collect();
        let bytes =
            bytes.map_err(|_| self.fault(start, "an unboxed string holds only characters below 256"))?;
        Ok(Literal::Unboxed(Unboxed::Bytes(bytes)))
    }

    /// One character of a literal, or nothing for `\&` and a gap.
    fn text_character(&mut self) -> Result<Option<u32>, Diagnostic> {
        let start = self.at;
        let character = self.peek().unwrap_or_default();
        self.at += character.len_utf8();
        match character {
            '\\' => {}
            UNDECODABLE => return Err(self.fault(start, stray(character))),
            _ => return Ok(Some(character.into())),
        }
        if self.eat(b'&') {
            return Ok(None);
        }
        if !self.take_while(char::is_whitespace).is_empty() {
            return if self.eat(b'\\') {
                Ok(None)
            } else {
                Err(self.fault(start, "a gap in a string ends with `\\`"))
            };
        }
        let code = self.escape().ok_or_else(|| self.fault(start, "this is not an escape sequence"))?;
        if code > char::MAX.into() {
            return Err(self.fault(start, "this character code is beyond Unicode"));
        }
        Ok(Some(code))
    }

    /// Reads what follows a backslash.
    fn escape(&mut self) -> Option<u32> {
        let (length, code) = match self.byte(0) {
            b'a' => (1, 7),
            b'b' => (1, 8),
            b't' => (1, 9),
            b'n' => (1, 10),
            b'v' => (1, 11),
            b'f' => (1, 12),
            b'r' => (1, 13),
            itself @ (b'\\' | b'"' | b'\'') => (1, itself.into()),
            b'^' if matches!(self.byte(1), b'@'..=b'_') => (2, u32::from(self.byte(1) - b'@')),
            marker @ (b'x' | b'X' | b'o' | b'O' | b'0'..=b'9') => {
                let radix = match marker.to_ascii_lowercase() {
                    b'x' => 16,
                    b'o' => 8,
                    _ => 10,
                };
                self.at += usize::from(radix != 10);
                let digits = self.take_while(|c| c.is_digit(radix));
                return (!digits.is_empty()).then(|| u32::from_str_radix(digits, radix).unwrap_or(u32::MAX));
            }
            _ => {
                let mut names = CONTROL_NAMES.split(' ').zip(0..).chain([("DEL", 127)]);
                names
                    .find(|(name, _)| self.rest().starts_with(name))
                    .map(|(name, code)| (name.len(), code))?
            }
        };
        self.at += length;
        Some(code)
    }
}

fn integer(digits: &str, radix: u32) -> Number {
    match i64::from_str_radix(digits, radix) {
        Ok(value) => Number::Small(value),
        Err(_) => Number::Big(UBig::from_str_radix(digits, radix).unwrap_or_default().to_string().into()),
    }
}
