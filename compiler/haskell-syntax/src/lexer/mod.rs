//! Text to tokens. Layout is left to the parser, which alone can apply the parse-error rule.

mod literals;
mod token;

use crate::ast::{Inline, Overlap};
use crate::language::{Extension, Language};
use crate::literal::Literal;
use crate::symbol::Symbol;
use lhc_core::diagnostic::Diagnostic;
use lhc_core::source::{Span, UNDECODABLE, UNDECODABLE_HINT};
pub use token::{Kind, Token, Word};
use unicode_general_category::{GeneralCategory, get_general_category};

#[derive(Default)]
pub struct Tokens {
    pub tokens: Vec<Token>,
    pub literals: Vec<Literal>,
    /// The position of the first text read.
    pub start: u32,
}

pub fn is_symbol(c: char) -> bool {
    match c {
        '!' | '#'..='&' | '*' | '+' | '-'..='/' | ':' | '<'..='@' | '\\' | '^' | '|' | '~' => true,
        '\0'..='\u{7f}' | UNDECODABLE => false,
        _ => {
            use GeneralCategory::*;
            matches!(
                get_general_category(c),
                ConnectorPunctuation
                    | DashPunctuation
                    | OtherPunctuation
                    | MathSymbol
                    | CurrencySymbol
                    | ModifierSymbol
                    | OtherSymbol
            )
        }
    }
}

fn is_name_part(c: char) -> bool {
    c.is_alphanumeric() || matches!(c, '_' | '\'') || is_in(GeneralCategory::NonspacingMark, c)
}

/// Whether a name that starts with `c` is a constructor's or a module's.
pub fn is_capital(c: char) -> bool {
    c.is_uppercase() || is_in(GeneralCategory::TitlecaseLetter, c)
}

/// For categories without ASCII members, so that most text needs no look-up.
fn is_in(category: GeneralCategory, c: char) -> bool {
    !c.is_ascii() && get_general_category(c) == category
}

/// The length of the nested comment that `text` starts with, if it ends.
pub fn comment_length(text: &str) -> Option<usize> {
    let (bytes, mut at, mut depth) = (text.as_bytes(), 2, 1);
    while depth > 0 {
        match (*bytes.get(at)?, *bytes.get(at + 1)?) {
            (b'{', b'-') => (at, depth) = (at + 2, depth + 1),
            (b'-', b'}') => (at, depth) = (at + 2, depth - 1),
            _ => at += 1,
        }
    }
    Some(at)
}

impl Tokens {
    /// Appends the tokens of `text`, which starts a line at position `base`.
    pub fn read(&mut self, text: &str, base: u32, language: &Language) -> Result<(), Diagnostic> {
        if self.start == 0 {
            self.start = base;
        }
        let mut lexer = Lexer { text, at: 0, base, language, literals: &mut self.literals };
        let (mut column, mut counted, mut previous_end) = (1u32, 0, 0);
        while lexer.skip_space()? {
            let start = lexer.at;
            let Some(kind) = lexer.token()? else { continue };
            let mut starts_line = previous_end == 0;
            for (at, &byte) in (counted..).zip(&text.as_bytes()[counted..start]) {
                match byte {
                    // What follows a string with a gap is not the first token of its line.
                    b'\n' => (column, starts_line) = (1, at >= previous_end),
                    b'\t' => column = column.next_multiple_of(8) + 1,
                    0x80..0xc0 => {}
                    _ => column += 1,
                }
            }
            let closes = |c| is_name_part(c) || ")]}\"".contains(c);
            let opens = |c| is_name_part(c) || "([\"".contains(c);
            let is_prefix = matches!(kind, Kind::Operator(_) | Kind::At)
                && !text[..start].ends_with(closes)
                && lexer.rest().starts_with(opens);
            self.tokens.push(Token { kind, span: lexer.span_from(start), column, starts_line, is_prefix });
            (counted, previous_end) = (start, lexer.at);
        }
        Ok(())
    }
}

struct Lexer<'a> {
    text: &'a str,
    at: usize,
    base: u32,
    language: &'a Language,
    literals: &'a mut Vec<Literal>,
}

impl<'a> Lexer<'a> {
    fn rest(&self) -> &'a str {
        &self.text[self.at..]
    }

    fn peek(&self) -> Option<char> {
        self.rest().chars().next()
    }

    fn byte(&self, ahead: usize) -> u8 {
        self.text.as_bytes().get(self.at + ahead).copied().unwrap_or(0)
    }

    fn eat(&mut self, byte: u8) -> bool {
        let found = self.byte(0) == byte;
        self.at += usize::from(found);
        found
    }

    fn take_while(&mut self, accept: impl Fn(char) -> bool) -> &'a str {
        let rest = self.rest();
        let length = rest.find(|c| !accept(c)).unwrap_or(rest.len());
        self.at += length;
        &rest[..length]
    }

    fn span_from(&self, start: usize) -> Span {
        Span { start: self.base + start as u32, end: self.base + self.at as u32 }
    }

    fn fault(&self, start: usize, message: impl Into<String>) -> Diagnostic {
        Diagnostic::new(self.span_from(start), message)
    }

    /// Skips white space and comments other than pragmas, and tells whether any text is left.
    fn skip_space(&mut self) -> Result<bool, Diagnostic> {
        loop {
            self.take_while(char::is_whitespace);
            match (self.byte(0), self.byte(1)) {
                (b'-', b'-') if !self.rest().trim_start_matches('-').starts_with(is_symbol) => {}
                (b'#', b'!') if self.at == 0 || self.text.as_bytes()[self.at - 1] == b'\n' => {}
                (b'{', b'-') if self.byte(2) != b'#' => {
                    self.comment()?;
                    continue;
                }
                _ => return Ok(self.at < self.text.len()),
            }
            self.take_while(|c| c != '\n');
        }
    }

    fn comment(&mut self) -> Result<&'a str, Diagnostic> {
        let (start, rest) = (self.at, self.rest());
        let length = comment_length(rest);
        self.at += length.unwrap_or(2);
        length.map(|length| &rest[..length]).ok_or_else(|| {
            self.fault(start, "this comment never ends")
                .hint("comments nest, so each `{-` needs its own `-}`")
        })
    }

    /// The next token, or nothing for a pragma that is ignored.
    fn token(&mut self) -> Result<Option<Kind>, Diagnostic> {
        let start = self.at;
        let unboxed_tuples = self.language.has(Extension::UnboxedTuples);
        let literal = match (self.peek().unwrap_or_default(), self.byte(1)) {
            ('{', b'-') => return Ok(pragma(self.comment()?)),
            ('(', b'#') if unboxed_tuples && !self.rest()[2..].starts_with(is_symbol) => {
                return Ok(self.punctuation(2));
            }
            ('#', b')') if unboxed_tuples => return Ok(self.punctuation(2)),
            ('(' | ')' | '[' | ']' | '{' | '}' | ',' | ';' | '`', _) => return Ok(self.punctuation(1)),
            ('"', _) => self.string()?,
            ('\'', next)
                if self.language.has(Extension::DataKinds)
                    && next != b'\\'
                    && self.rest().chars().nth(2) != Some('\'') =>
            {
                return Ok(self.punctuation(1));
            }
            ('\'', _) => self.character()?,
            ('0'..='9', _) => self.number(false)?,
            ('-', b'0'..=b'9') if self.negative_unboxed_follows() => {
                self.at += 1;
                self.number(true)?
            }
            (first, _) if first.is_alphabetic() || first == '_' || is_symbol(first) => {
                return Ok(Some(self.name()));
            }
            (other, _) => {
                self.at += other.len_utf8();
                return Err(self.fault(start, stray(other)));
            }
        };
        self.literals.push(literal);
        Ok(Some(Kind::Literal(self.literals.len() as u32 - 1)))
    }

    fn punctuation(&mut self, length: usize) -> Option<Kind> {
        self.at += length;
        Kind::reserved(&self.text[self.at - length..self.at])
    }

    fn negative_unboxed_follows(&mut self) -> bool {
        let start = self.at;
        if !self.language.has(Extension::MagicHash)
            || self.text[..start].ends_with(|c| is_name_part(c) || c == ')')
        {
            return false;
        }
        self.at += 1;
        let found = matches!(self.number(true), Ok(Literal::Unboxed(_)));
        self.at = start;
        found
    }

    fn name(&mut self) -> Kind {
        let start = self.at;
        loop {
            let part_start = self.at;
            let first = self.peek().unwrap_or_default();
            if is_symbol(first) {
                self.take_while(is_symbol);
            } else {
                self.take_while(is_name_part);
                while self.language.has(Extension::MagicHash) && self.eat(b'#') {}
            }
            let text = &self.text[part_start..self.at];
            let continues = |c: char| c.is_alphabetic() || c == '_' || is_symbol(c);
            if is_capital(first) && self.byte(0) == b'.' && self.rest()[1..].starts_with(continues) {
                self.at += 1;
                continue;
            }
            if let Some(reserved) = Kind::reserved(text).filter(|_| part_start == start) {
                return reserved;
            }
            let qualifier = (part_start > start).then(|| Symbol::new(&self.text[start..part_start - 1]));
            let word = Word { qualifier, text: Symbol::new(text) };
            return match first {
                _ if is_symbol(first) => Kind::Operator(word),
                _ if is_capital(first) => Kind::Con(word),
                _ => Kind::Var(word),
            };
        }
    }
}

fn stray(character: char) -> String {
    match character {
        UNDECODABLE => format!("this is not valid text: {UNDECODABLE_HINT}"),
        _ => format!("unexpected character {character:?} (U+{:04X})", u32::from(character)),
    }
}

fn pragma(comment: &str) -> Option<Kind> {
    let inside = comment.strip_prefix("{-#")?.strip_suffix("#-}")?;
    let mut words = inside.split_whitespace();
    let inline = match words.next()?.to_ascii_uppercase().as_str() {
        "INLINE" => Inline::Always,
        "NOINLINE" | "NOTINLINE" => Inline::Never,
        "SOURCE" => return Some(Kind::SourcePragma),
        "OVERLAPPING" => return Some(Kind::OverlapPragma(Overlap::Overlapping)),
        "OVERLAPPABLE" => return Some(Kind::OverlapPragma(Overlap::Overlappable)),
        "OVERLAPS" => return Some(Kind::OverlapPragma(Overlap::Both)),
        "INCOHERENT" => return Some(Kind::OverlapPragma(Overlap::Incoherent)),
        _ => return None,
    };
    // `NOINLINE [1] f` only delays inlining, for the sake of rewrite rules.
    if inline == Inline::Never && inside.contains('[') {
        return None;
    }
    Some(Kind::InlinePragma(inline, Symbol::new(words.last()?.trim_matches(['(', ')']))))
}
