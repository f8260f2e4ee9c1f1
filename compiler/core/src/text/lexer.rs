//! Source text to tokens.

use crate::diagnostic::Diagnostic;
use crate::ir::Lit;
use crate::source::{Span, UNDECODABLE, UNDECODABLE_HINT};

#[derive(Clone, Debug, PartialEq)]
pub enum Kind {
    Var,
    Con,
    VarOp,
    ConOp,
    /// A reserved word or symbol, or punctuation.
    Reserved,
    /// `!` or `~` directly in front of what it marks.
    Prefix,
    Int(i64),
    Double(f64),
    Char(u32),
    String(Vec<u32>),
    /// An unboxed literal other than text.
    Raw(Lit),
    Text(Vec<u8>),
    /// The token's text is what stands between `{-#` and `#-}`.
    Pragma,
    End,
}

#[derive(Clone, Debug)]
pub struct Token<'a> {
    pub kind: Kind,
    pub text: &'a str,
    pub span: Span,
    /// From 1, with tab stops every eight columns.
    pub column: u32,
    pub starts_line: bool,
}

pub struct Lexed<'a> {
    pub tokens: Vec<Token<'a>>,
    /// Whether the header pragma was there.
    pub untyped: bool,
    pub mixes_types: bool,
    pub errors: Vec<Diagnostic>,
}

pub const ASCII_NAMES: [&str; 33] = [
    "NUL", "SOH", "STX", "ETX", "EOT", "ENQ", "ACK", "BEL", "BS", "HT", "LF", "VT", "FF", "CR", "SO", "SI",
    "DLE", "DC1", "DC2", "DC3", "DC4", "NAK", "SYN", "ETB", "CAN", "EM", "SUB", "ESC", "FS", "GS", "RS",
    "US", "SP",
];

pub fn is_keyword(word: &str) -> bool {
    matches!(
        word,
        "case"
            | "class"
            | "data"
            | "deriving"
            | "do"
            | "else"
            | "foreign"
            | "if"
            | "import"
            | "in"
            | "infix"
            | "infixl"
            | "infixr"
            | "instance"
            | "let"
            | "module"
            | "newtype"
            | "of"
            | "then"
            | "type"
            | "where"
            | "_"
            | "join#"
            | "joinrec#"
            | "jump#"
            | "unreachable#"
            | "fromTag#"
    )
}

fn is_symbol(c: char) -> bool {
    matches!(c, '!' | '#'..='&' | '*' | '+' | '-'..='/' | ':' | '<'..='@' | '\\' | '^' | '|' | '~')
        || matches!(c, '¬' | '±' | '·' | '×' | '÷' | '\u{2190}'..='\u{2BFF}')
}

pub fn is_name_part(c: char) -> bool {
    c.is_alphanumeric() || matches!(c, '_' | '\'' | '\u{300}'..='\u{36F}')
}

/// Reads all of `text`, whose first byte is at position `base`.
pub fn lex(text: &str, base: u32) -> Lexed<'_> {
    let lexed = Lexed {
        tokens: Vec::with_capacity(text.len() / 3),
        untyped: false,
        mixes_types: false,
        errors: Vec::new(),
    };
    let mut lexer = Lexer { text, base, at: 0, column: 1, starts_line: true, lexed };
    while lexer.token() {}
    lexer.lexed
}

struct Lexer<'a> {
    text: &'a str,
    base: u32,
    at: usize,
    column: u32,
    starts_line: bool,
    lexed: Lexed<'a>,
}

impl<'a> Lexer<'a> {
    fn rest(&self) -> &'a str {
        &self.text[self.at..]
    }

    fn peek(&self) -> Option<char> {
        self.rest().chars().next()
    }

    fn bump(&mut self) -> Option<char> {
        let c = self.peek()?;
        self.at += c.len_utf8();
        match c {
            '\n' => (self.column, self.starts_line) = (1, true),
            '\t' => self.column += 8 - (self.column - 1) % 8,
            _ => self.column += 1,
        }
        Some(c)
    }

    /// Skips `prefix`, which is ASCII and on one line, if it comes next.
    fn eat(&mut self, prefix: &str) -> bool {
        let found = self.rest().starts_with(prefix);
        if found {
            self.at += prefix.len();
            self.column += prefix.len() as u32;
        }
        found
    }

    fn take_while(&mut self, accept: impl Fn(char) -> bool) -> &'a str {
        let start = self.at;
        while self.peek().is_some_and(&accept) {
            self.bump();
        }
        &self.text[start..self.at]
    }

    fn span_from(&self, start: usize) -> Span {
        Span { start: self.base + start as u32, end: self.base + self.at as u32 }
    }

    fn error(&mut self, start: usize, message: impl Into<String>, hint: &str) {
        self.lexed.errors.push(Diagnostic::new(self.span_from(start), message).hint(hint));
    }

    /// Reads a token or a comment, and tells whether more may follow.
    fn token(&mut self) -> bool {
        self.take_while(char::is_whitespace);
        let (start, column, starts_line) = (self.at, self.column, self.starts_line);
        let Some(first) = self.peek() else {
            let end = self.lexed.tokens.last().map_or(self.base, |last| last.span.end);
            let span = Span { start: end, end };
            self.lexed.tokens.push(Token { kind: Kind::End, text: "", span, column: 0, starts_line: true });
            return false;
        };
        if let Some(kind) = self.kind(first) {
            let mut text = &self.text[start..self.at];
            if kind == Kind::Pragma {
                text = text[3..text.len() - 3].trim();
            }
            self.lexed.tokens.push(Token { kind, text, span: self.span_from(start), column, starts_line });
            self.starts_line = false;
        }
        true
    }

    fn kind(&mut self, first: char) -> Option<Kind> {
        let (start, untyped) = (self.at, self.lexed.untyped);
        match first {
            '{' if self.rest().starts_with("{-") => self.block_comment(),
            '(' if untyped && self.eat("(#") => Some(Kind::Reserved),
            '#' if untyped && self.eat("#)") => Some(Kind::Reserved),
            '(' | ')' | '[' | ']' | '{' | '}' | ',' | ';' | '`' => self.bump().map(|_| Kind::Reserved),
            '0'..='9' => Some(self.number(false)),
            '-' if untyped && self.negative_raw_follows() => {
                self.bump();
                Some(self.number(true))
            }
            '"' => Some(self.string()),
            '\'' => Some(self.character()),
            _ if first.is_alphabetic() || first == '_' => Some(self.name(first)),
            _ if is_symbol(first) => self.operator(),
            UNDECODABLE => {
                self.undecodable();
                None
            }
            _ => {
                self.bump();
                let hint = match first {
                    '“' | '”' | '‘' | '’' => "write plain quotes, \" or '",
                    _ => "only strings and comments may hold this character",
                };
                self.error(start, format!("unexpected character U+{:04X}", first as u32), hint);
                None
            }
        }
    }

    fn undecodable(&mut self) {
        let start = self.at;
        self.take_while(|c| c == UNDECODABLE);
        self.error(start, "this is not valid UTF-8", UNDECODABLE_HINT);
    }

    fn block_comment(&mut self) -> Option<Kind> {
        let start = self.at;
        let mut depth = 0;
        loop {
            if self.eat("{-") {
                depth += 1;
            } else if self.eat("-}") {
                depth -= 1;
                if depth == 0 {
                    break;
                }
            } else if self.bump().is_none() {
                self.error(start, "this comment never ends", "close it with `-}`; comments nest");
                return None;
            }
        }
        let pragma = self.text[start..self.at].strip_prefix("{-#")?.strip_suffix("#-}")?;
        match pragma.split_whitespace().next()? {
            "UNTYPED" if self.lexed.tokens.is_empty() => self.lexed.untyped = true,
            "UNTYPED" => self.error(start, "this pragma comes too late", "put it before all declarations"),
            "MIXED" => self.lexed.mixes_types = true,
            "INLINE" | "NOINLINE" | "ONCE" | "ENTRY" | "EXPORT" | "IMPORT" => return Some(Kind::Pragma),
            _ => {}
        }
        None
    }

    fn name(&mut self, first: char) -> Kind {
        let start = self.at;
        self.take_while(is_name_part);
        if self.lexed.untyped && !self.eat("##") && !self.eat("#") && !first.is_uppercase() {
            // In `xs!!n` and `table!i` the mark is an operator.
            let is_operand = |c| is_symbol(c) || is_name_part(c) || c == '(';
            let ends_name = |after: &str| after.starts_with('@') || !after.starts_with(is_operand);
            if self.rest().strip_prefix('!').is_some_and(ends_name) {
                self.bump();
            }
        }
        match &self.text[start..self.at] {
            "void#" => Kind::Raw(Lit::Void),
            "filler#" => Kind::Raw(Lit::Filler),
            word if is_keyword(word) => Kind::Reserved,
            _ if first.is_uppercase() => Kind::Con,
            _ => Kind::Var,
        }
    }

    fn follows_operand(&self) -> bool {
        self.text[..self.at].ends_with(|c| is_name_part(c) || matches!(c, ')' | ']' | '"' | '#'))
            && !self.text[..self.at].ends_with("(#")
    }

    fn operator(&mut self) -> Option<Kind> {
        let follows_operand = self.follows_operand();
        if self.rest().starts_with("\\!") || self.rest().starts_with("\\~") {
            return self.bump().map(|_| Kind::Reserved);
        }
        let symbol = self.take_while(is_symbol);
        if symbol.len() >= 2 && symbol.bytes().all(|byte| byte == b'-') {
            self.take_while(|c| c != '\n');
            return None;
        }
        let precedes_operand = self.peek().is_some_and(|c| !c.is_whitespace() && c != ')');
        Some(match symbol {
            "=" | "\\" | "|" | "<-" | "->" | "@" | "::" | ".." | "=>" => Kind::Reserved,
            "!" | "~" if precedes_operand && !follows_operand => Kind::Prefix,
            _ if symbol.starts_with(':') => Kind::ConOp,
            _ => Kind::VarOp,
        })
    }

    fn negative_raw_follows(&self) -> bool {
        let number = &self.rest()[1..];
        let after = number.trim_start_matches(|c: char| c.is_ascii_digit() || matches!(c, '.' | 'e' | '-'));
        number.starts_with(|c: char| c.is_ascii_digit()) && after.starts_with('#')
    }

    fn number(&mut self, negative: bool) -> Kind {
        let start = self.at;
        let prefixes = [("0x", 16), ("0X", 16), ("0o", 8), ("0O", 8), ("0b", 2), ("0B", 2)];
        let radix = prefixes.into_iter().find(|&(prefix, radix)| self.eat_before_digit(prefix, radix));
        let radix = radix.map_or(10, |(_, radix)| radix);
        let digits = self.digits(radix);
        let whole_end = self.at;
        if radix == 10 {
            for prefixes in [&["."][..], &["e", "E", "e-", "E-", "e+", "E+"]] {
                if prefixes.iter().any(|prefix| self.eat_before_digit(prefix, 10)) {
                    self.digits(10);
                }
            }
        }
        let (literal, fractional) = (&self.text[start..self.at], self.at > whole_end);
        let raw_double = self.lexed.untyped && self.eat("##");
        if fractional || (raw_double && radix == 10) {
            let value: f64 = literal.replace('_', "").parse().unwrap_or_default();
            let value = if negative { -value } else { value };
            return if raw_double { Kind::Raw(Lit::double(value)) } else { Kind::Double(value) };
        }
        let value = u64::from_str_radix(&digits.replace('_', ""), radix).unwrap_or_else(|_| {
            self.error(start, "this number is too large", "an `Int` has 64 bits");
            0
        });
        if raw_double {
            Kind::Raw(Lit::Double(value))
        } else if self.lexed.untyped && self.eat("#") {
            Kind::Raw(Lit::Word(if negative { value.wrapping_neg() } else { value } as i64))
        } else {
            Kind::Int(value as i64)
        }
    }

    fn eat_before_digit(&mut self, prefix: &str, radix: u32) -> bool {
        let after = self.rest().strip_prefix(prefix);
        after.is_some_and(|after| after.starts_with(|c: char| c.is_digit(radix))) && self.eat(prefix)
    }

    fn digits(&mut self, radix: u32) -> &'a str {
        let start = self.at;
        self.take_while(|c| c.is_digit(radix));
        while self.eat_before_digit("_", radix) {
            self.take_while(|c| c.is_digit(radix));
        }
        &self.text[start..self.at]
    }

    /// The characters up to the closing `quote`.
    fn quoted(&mut self, quote: char) -> Option<Vec<u32>> {
        self.bump();
        let mut codes = Vec::new();
        loop {
            match self.peek().filter(|&c| c != '\n')? {
                '\\' => codes.extend(self.escape()),
                UNDECODABLE => {
                    self.undecodable();
                    codes.push(0);
                }
                c => {
                    self.bump();
                    if c == quote {
                        return Some(codes);
                    }
                    codes.push(c as u32);
                }
            }
        }
    }

    fn string(&mut self) -> Kind {
        let start = self.at;
        let codes = self.quoted('"').unwrap_or_else(|| {
            self.error(start, "this string never ends", "close it with `\"` on the same line");
            Vec::new()
        });
        if !(self.lexed.untyped && self.eat("#")) {
            return Kind::String(codes);
        }
        let bytes: Result<_, _> = codes.into_iter().map(u8::try_from).collect();
        Kind::Text(bytes.unwrap_or_else(|_| {
            self.error(start, "a text literal holds bytes", "write each byte of the encoding as an escape");
            Vec::new()
        }))
    }

    fn character(&mut self) -> Kind {
        let (start, errors) = (self.at, self.lexed.errors.len());
        let code = match self.quoted('\'').as_deref() {
            Some(&[code]) => code,
            _ if self.lexed.errors.len() > errors => 0,
            _ => {
                let hint = "write one character between single quotes, or a string between double quotes";
                self.error(start, "malformed character literal", hint);
                0
            }
        };
        if self.lexed.untyped && self.eat("#") { Kind::Raw(Lit::Word(code.into())) } else { Kind::Char(code) }
    }

    /// Reads from a backslash on. A gap or `\&` stands for no character.
    fn escape(&mut self) -> Option<u32> {
        let start = self.at;
        self.bump();
        if self.eat("&") || (!self.take_while(char::is_whitespace).is_empty() && self.eat("\\")) {
            return None;
        }
        let code = if self.at == start + 1 { self.escaped_code() } else { None };
        if code.is_none() {
            self.error(
                start,
                "unknown escape",
                "write `\\\\` for a backslash; the last character is `\\1114111`",
            );
        }
        code
    }

    fn escaped_code(&mut self) -> Option<u32> {
        for (prefix, radix) in [("", 10), ("x", 16), ("o", 8)] {
            if self.eat_before_digit(prefix, radix) {
                let digits = self.take_while(|c| c.is_digit(radix));
                return u32::from_str_radix(digits, radix).ok().filter(|&code| code <= char::MAX as u32);
            }
        }
        // `SOH` comes before `SO` in the table, so the longer name wins.
        if let Some(code) = ASCII_NAMES.iter().position(|name| self.eat(name)) {
            return Some(code as u32);
        }
        if self.eat("DEL") {
            return Some(127);
        }
        match self.bump()? {
            '^' => self.bump().filter(|c| ('@'..='_').contains(c)).map(|c| c as u32 - 64),
            c @ ('\\' | '"' | '\'') => Some(c as u32),
            c => "abtnvfr".find(c).map(|place| place as u32 + 7),
        }
    }
}
