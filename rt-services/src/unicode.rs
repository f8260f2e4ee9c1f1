//! Character classes and simple case mappings, at Unicode 12.1 like GHC 9.0.

use unicode_general_category::{GeneralCategory, get_general_category};

fn character(code: i64) -> Option<char> {
    u32::try_from(code).ok().and_then(char::from_u32)
}

/// The character's general category, as its place in Haskell's `GeneralCategory`.
pub fn category(code: i64) -> i64 {
    use GeneralCategory::*;
    match character(code).map_or(Surrogate, get_general_category) {
        UppercaseLetter => 0,
        LowercaseLetter => 1,
        TitlecaseLetter => 2,
        ModifierLetter => 3,
        OtherLetter => 4,
        NonspacingMark => 5,
        SpacingMark => 6,
        EnclosingMark => 7,
        DecimalNumber => 8,
        LetterNumber => 9,
        OtherNumber => 10,
        ConnectorPunctuation => 11,
        DashPunctuation => 12,
        OpenPunctuation => 13,
        ClosePunctuation => 14,
        InitialPunctuation => 15,
        FinalPunctuation => 16,
        OtherPunctuation => 17,
        MathSymbol => 18,
        CurrencySymbol => 19,
        ModifierSymbol => 20,
        OtherSymbol => 21,
        SpaceSeparator => 22,
        LineSeparator => 23,
        ParagraphSeparator => 24,
        Control => 25,
        Format => 26,
        Surrogate => 27,
        PrivateUse => 28,
        Unassigned => 29,
    }
}

/// Rust's mappings are the full ones of a newer Unicode: this keeps those between two single, known characters.
fn simple<Full: Iterator<Item = char>>(code: i64, full: fn(char) -> Full) -> i64 {
    let is_known = |character: &char| get_general_category(*character) != GeneralCategory::Unassigned;
    let Some(mut mapped) = character(code).filter(is_known).map(full) else { return code };
    match (mapped.next().filter(is_known), mapped.next()) {
        (Some(single), None) => u32::from(single).into(),
        _ => code,
    }
}

pub fn to_upper(code: i64) -> i64 {
    match code {
        // Greek with iota subscript, whose full mappings have two letters.
        0x1F80..=0x1FAF => code | 8,
        0x1FB3 | 0x1FC3 | 0x1FF3 => code + 9,
        _ => simple(code, char::to_uppercase),
    }
}

/// As text, which may have several characters.
pub fn full_upper(code: i64) -> Vec<u8> {
    crate::text::from_codes(character(code).into_iter().flat_map(char::to_uppercase).map(u32::from))
}

pub fn to_lower(code: i64) -> i64 {
    const DOTTED_CAPITAL_I: i64 = 0x130;
    if code == DOTTED_CAPITAL_I { b'i'.into() } else { simple(code, char::to_lowercase) }
}

pub fn to_title(code: i64) -> i64 {
    match code {
        // Digraphs, which come in threes: upper, title, lower.
        0x1C4..=0x1CC => code - (code - 0x1C4) % 3 + 1,
        0x1F1..=0x1F3 => 0x1F2,
        // Georgian has capitals but does not begin words with them.
        0x10D0..=0x10FF => code,
        _ => to_upper(code),
    }
}
