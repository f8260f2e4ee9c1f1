//! The integer expressions of `#if`.

use super::macros::{Macros, split_word};

const MAX_DEPTH: usize = 200;

type Operation = fn(i64, i64) -> Option<i64>;

/// Spelling, precedence and meaning. An operator comes before any that is a prefix of it.
const OPERATORS: &[(&str, u8, Operation)] = &[
    ("||", 1, |a, b| Some((a != 0 || b != 0).into())),
    ("&&", 2, |a, b| Some((a != 0 && b != 0).into())),
    ("|", 3, |a, b| Some(a | b)),
    ("^", 4, |a, b| Some(a ^ b)),
    ("&", 5, |a, b| Some(a & b)),
    ("==", 6, |a, b| Some((a == b).into())),
    ("!=", 6, |a, b| Some((a != b).into())),
    ("<<", 8, |a, b| a.checked_shl(b.try_into().ok()?)),
    (">>", 8, |a, b| a.checked_shr(b.try_into().ok()?)),
    ("<=", 7, |a, b| Some((a <= b).into())),
    (">=", 7, |a, b| Some((a >= b).into())),
    ("<", 7, |a, b| Some((a < b).into())),
    (">", 7, |a, b| Some((a > b).into())),
    ("+", 9, i64::checked_add),
    ("-", 9, i64::checked_sub),
    ("*", 10, i64::checked_mul),
    ("/", 10, i64::checked_div),
    ("%", 10, i64::checked_rem),
];

pub fn holds(condition: &str, macros: &Macros) -> Result<bool, String> {
    let expanded = macros.expand(&answer_defined(condition, macros)).map_err(|fault| fault.to_string())?;
    let mut rest = expanded.as_str();
    match expression(&mut rest, 0, 0) {
        Some(value) if rest.trim().is_empty() => Ok(value != 0),
        _ => Err(format!("cannot evaluate the condition `{condition}`")),
    }
}

/// Replaces each `defined(NAME)` before `NAME` can be expanded.
fn answer_defined(mut text: &str, macros: &Macros) -> String {
    let mut output = String::new();
    while let Some(first) = text.chars().next() {
        let (word, rest) = split_word(text);
        if word == "defined" {
            let bracketed = rest.trim_start().strip_prefix('(');
            let (name, rest) = split_word(bracketed.unwrap_or(rest).trim_start());
            output.push(if macros.is_defined(name) { '1' } else { '0' });
            text = bracketed.and_then(|_| rest.trim_start().strip_prefix(')')).unwrap_or(rest);
        } else {
            let (passed, rest) = text.split_at(word.len().max(first.len_utf8()));
            output.push_str(passed);
            text = rest;
        }
    }
    output
}

fn eat(text: &mut &str, token: &str) -> bool {
    text.trim_start().strip_prefix(token).map(|rest| *text = rest).is_some()
}

fn expression(text: &mut &str, above: u8, depth: usize) -> Option<i64> {
    let mut value = operand(text, depth)?;
    while let Some(&(token, precedence, operation)) = OPERATORS
        .iter()
        .find(|operator| text.trim_start().starts_with(operator.0))
        .filter(|found| found.1 > above)
    {
        eat(text, token);
        value = operation(value, expression(text, precedence, depth + 1)?)?;
    }
    Some(value)
}

fn operand(text: &mut &str, depth: usize) -> Option<i64> {
    if depth > MAX_DEPTH {
        None
    } else if eat(text, "!") {
        Some((operand(text, depth + 1)? == 0).into())
    } else if eat(text, "-") {
        operand(text, depth + 1)?.checked_neg()
    } else if eat(text, "(") {
        expression(text, 0, depth + 1).filter(|_| eat(text, ")"))
    } else {
        let (word, rest) = split_word(text.trim_start());
        *text = rest;
        let digits = word.trim_end_matches(['u', 'U', 'l', 'L']);
        match word.chars().next()? {
            '0'..='9' => digits
                .strip_prefix("0x")
                .map_or_else(|| digits.parse(), |hex| i64::from_str_radix(hex, 16))
                .ok(),
            _ => Some(0),
        }
    }
}
