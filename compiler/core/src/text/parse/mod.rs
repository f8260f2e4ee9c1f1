//! Tokens to a syntax tree. This module holds the cursor and the layout rule.

mod declaration;
mod expression;
mod pattern;
mod sugar;
mod types;

use super::ast::{Expr, Literal, Module, Name};
use super::environment::{DefId, Environment};
use super::lexer::{Kind, Token, lex};
use crate::diagnostic::Diagnostic;
use crate::source::Span;

/// The deepest tree that is accepted, which bounds the stack that every later stage needs.
const MAX_DEPTH: usize = 400_000;
/// How much of that a bracket or block takes. A `let`, an operator or a statement takes 1.
const NESTING: usize = 20;

type Parsed<T> = Result<T, Box<Diagnostic>>;

/// Parses a file. It is of use only if no error was added to `env`.
pub fn module(env: &mut Environment, text: &str, base: u32) -> Module {
    let mut parser = Parser::new(env, text, base);
    if parser.env.errors.is_empty() { parser.module() } else { Module::default() }
}

pub fn expression(env: &mut Environment, text: &str, base: u32) -> Option<Expr> {
    let mut parser = Parser::new(env, text, base);
    if !parser.env.errors.is_empty() {
        return None;
    }
    let parsed = parser.expression().and_then(|expr| match parser.token().kind {
        Kind::End => Ok(expr),
        _ => Err(parser.expected("the end of the expression")),
    });
    parsed.map_err(|error| env.errors.push(*error)).ok()
}

struct Parser<'a> {
    env: &'a mut Environment,
    tokens: Vec<Token<'a>>,
    at: usize,
    untyped: bool,
    mixes_types: bool,
    /// The column of the innermost block, or 0 between braces.
    indent: u32,
    /// The token that starts the current item, and so may stand in that column.
    item_start: usize,
    depth: usize,
}

impl<'a> Parser<'a> {
    fn new(env: &'a mut Environment, text: &'a str, base: u32) -> Parser<'a> {
        let lexed = lex(text, base);
        env.errors.extend(lexed.errors);
        Parser {
            env,
            tokens: lexed.tokens,
            at: 0,
            untyped: lexed.untyped,
            mixes_types: lexed.mixes_types,
            indent: 0,
            item_start: 0,
            depth: 0,
        }
    }

    /// The next token, whatever the layout.
    fn token(&self) -> &Token<'a> {
        self.ahead(0)
    }

    fn ahead(&self, distance: usize) -> &Token<'a> {
        &self.tokens[(self.at + distance).min(self.tokens.len() - 1)]
    }

    /// Whether the next token is indented too little to continue the current item.
    fn offside(&self) -> bool {
        let token = self.token();
        token.starts_line && token.column <= self.indent && self.at != self.item_start
    }

    fn kind(&self) -> &Kind {
        if self.offside() { &Kind::End } else { &self.token().kind }
    }

    /// The next reserved word or punctuation, or nothing.
    fn reserved(&self) -> &'a str {
        if matches!(self.kind(), Kind::Reserved) { self.token().text } else { "" }
    }

    fn reserved_ahead(&self, distance: usize) -> &'a str {
        let token = self.ahead(distance);
        if matches!(token.kind, Kind::Reserved) { token.text } else { "" }
    }

    fn bump(&mut self) -> Span {
        let span = self.token().span;
        self.at = (self.at + 1).min(self.tokens.len() - 1);
        span
    }

    fn eat(&mut self, reserved: &str) -> bool {
        let found = self.reserved() == reserved;
        if found {
            self.bump();
        }
        found
    }

    fn expect(&mut self, reserved: &str) -> Parsed<()> {
        if self.eat(reserved) { Ok(()) } else { Err(self.expected(&format!("`{reserved}`"))) }
    }

    /// As `expect`, for a word that may also start a line in the column of the block.
    fn expect_continuation(&mut self, reserved: &str) -> Parsed<()> {
        if self.reserved_ahead(0) == reserved && self.token().column >= self.indent {
            self.item_start = self.at;
        }
        self.expect(reserved)
    }

    fn close(&mut self, closer: &str, opener: Span) -> Parsed<()> {
        self.expect_continuation(closer).map_err(|error| Box::new(error.related(opener, "opened here")))
    }

    /// From `start` to the end of the last token taken.
    fn since(&self, start: Span) -> Span {
        start.to(self.tokens[self.at.saturating_sub(1)].span)
    }

    fn expected(&self, what: &str) -> Box<Diagnostic> {
        let token = self.token();
        let last_end = self.tokens[self.at.saturating_sub(1)].span.end;
        Box::new(if token.kind == Kind::End {
            Diagnostic::new(token.span, format!("expected {what}, but the input ends here"))
                .hint("finish the definition, and close each bracket")
        } else if self.offside() {
            Diagnostic::new(Span { start: last_end, end: last_end }, format!("expected {what} after this"))
                .hint("a line that continues a definition must be indented further than its start")
        } else {
            let hint = match token.text {
                "=" => "to compare, write `==`; a new definition must line up with the one before it",
                _ if token.starts_line => "check the indentation: the items of a block start in one column",
                _ => "look for a missing or extra operator, bracket or keyword just before this",
            };
            Diagnostic::new(token.span, format!("expected {what}, found `{}`", token.text)).hint(hint)
        })
    }

    fn unsupported(&self, what: &str, hint: &str) -> Box<Diagnostic> {
        Box::new(Diagnostic::new(self.token().span, format!("Core has no {what}")).hint(hint))
    }

    fn check_depth(&self, extra: usize) -> Parsed<()> {
        if self.depth + extra <= MAX_DEPTH {
            return Ok(());
        }
        let hint =
            format!("the limit is {} levels; give inner parts names of their own", MAX_DEPTH / NESTING);
        Err(Box::new(Diagnostic::new(self.token().span, "this is nested too deeply").hint(hint)))
    }

    fn nested<T>(&mut self, weight: usize, parse: impl FnOnce(&mut Self) -> Parsed<T>) -> Parsed<T> {
        self.check_depth(weight)?;
        self.depth += weight;
        let parsed = parse(self);
        self.depth -= weight;
        parsed
    }

    /// Parses the items of a block, which braces or indentation delimit.
    fn block(&mut self, mut item: impl FnMut(&mut Self) -> Parsed<()>) -> Parsed<()> {
        let outer = self.indent;
        let parsed = if self.reserved_ahead(0) == "{" {
            let opener = self.bump();
            self.indent = 0;
            self.items(&mut item).and_then(|()| self.close("}", opener))
        } else if self.offside() {
            Ok(())
        } else {
            self.indent = self.token().column;
            self.items(&mut item)
        };
        self.indent = outer;
        parsed
    }

    fn at_closer(&self) -> bool {
        matches!(
            self.reserved_ahead(0),
            "in" | "then" | "else" | "of" | "where" | ")" | "]" | "}" | "," | "#)"
        )
    }

    /// Stops at whatever can neither start nor separate items, as the `in` of a one-line `let`.
    fn items(&mut self, item: &mut impl FnMut(&mut Self) -> Parsed<()>) -> Parsed<()> {
        let mut separated = true;
        loop {
            let token = self.token();
            if self.at_closer()
                || token.kind == Kind::End
                || (token.starts_line && token.column < self.indent)
            {
                return Ok(());
            }
            if self.reserved_ahead(0) == ";" {
                self.bump();
                separated = true;
            } else if separated || (token.starts_line && token.column == self.indent) {
                self.item_start = self.at;
                item(self)?;
                separated = false;
            } else {
                return Ok(());
            }
        }
    }

    /// One or more items with commas between them.
    fn commas<T>(&mut self, mut item: impl FnMut(&mut Self) -> Parsed<T>) -> Parsed<Vec<T>> {
        let mut items = vec![item(self)?];
        while self.eat(",") {
            items.push(item(self)?);
        }
        Ok(items)
    }

    /// Any number of items between the opening bracket that comes next and `closer`.
    fn bracketed<T>(&mut self, closer: &str, item: impl FnMut(&mut Self) -> Parsed<T>) -> Parsed<Vec<T>> {
        let opener = self.bump();
        let items = if self.reserved() == closer { Vec::new() } else { self.commas(item)? };
        self.close(closer, opener)?;
        Ok(items)
    }

    fn take_name(&mut self) -> Name {
        Name { text: self.token().text.into(), span: self.bump() }
    }

    /// How many tokens the next name takes: a `plain` one, or a `symbolic` one in parentheses.
    fn name_length(&self, plain: &Kind, symbolic: &Kind) -> Option<usize> {
        let wrapped =
            self.reserved() == "(" && self.ahead(1).kind == *symbolic && self.reserved_ahead(2) == ")";
        if self.kind() == plain { Some(1) } else { wrapped.then_some(3) }
    }

    fn name_of_length(&mut self, length: usize) -> Name {
        let (text, start) = (self.ahead(length / 2).text.into(), self.token().span);
        self.at += length;
        Name { text, span: self.since(start) }
    }

    fn variable(&mut self) -> Option<Name> {
        self.name_length(&Kind::Var, &Kind::VarOp).map(|length| self.name_of_length(length))
    }

    fn constructor(&mut self) -> Option<Name> {
        self.name_length(&Kind::Con, &Kind::ConOp).map(|length| self.name_of_length(length))
    }

    /// A `symbolic` name, or a `plain` one in backticks.
    fn infix_name(&mut self, plain: &Kind, symbolic: &Kind) -> Option<Name> {
        let quoted = self.reserved() == "`" && self.ahead(1).kind == *plain && self.reserved_ahead(2) == "`";
        let length = if self.kind() == symbolic { Some(1) } else { quoted.then_some(3) };
        length.map(|length| self.name_of_length(length))
    }

    fn constructor_operator(&mut self) -> Option<Name> {
        self.infix_name(&Kind::Con, &Kind::ConOp)
    }

    fn operator(&mut self) -> Option<Name> {
        if matches!(self.kind(), Kind::Prefix) {
            return Some(self.take_name());
        }
        self.infix_name(&Kind::Var, &Kind::VarOp).or_else(|| self.constructor_operator())
    }

    fn eat_minus(&mut self) -> Option<Span> {
        (matches!(self.kind(), Kind::VarOp) && self.token().text == "-").then(|| self.bump())
    }

    fn literal(&mut self) -> Option<Literal> {
        let literal = match self.kind() {
            Kind::Int(value) => Literal::Int(*value),
            Kind::Double(value) => Literal::Double(*value),
            Kind::Char(code) => Literal::Char(*code),
            Kind::String(codes) => Literal::String(codes.clone()),
            Kind::Raw(lit) => Literal::Raw(*lit),
            Kind::Text(bytes) => Literal::Text(bytes.clone()),
            _ => return None,
        };
        self.bump();
        Some(literal)
    }

    fn binder(&mut self, what: &str) -> Parsed<DefId> {
        let name = self.variable().ok_or_else(|| self.expected(what))?;
        Ok(self.env.add_definition(name))
    }

    /// Takes a `{-# ONCE #-}`, if one comes next.
    fn eat_once(&mut self) -> Parsed<bool> {
        if *self.kind() != Kind::Pragma || self.token().text != "ONCE" {
            return Ok(false);
        }
        self.require_untyped()?;
        self.bump();
        Ok(true)
    }

    fn require_untyped(&self) -> Parsed<()> {
        if self.untyped {
            return Ok(());
        }
        let error = Diagnostic::new(self.token().span, "this belongs to untyped Core");
        Err(Box::new(error.hint("start the file with `{-# UNTYPED #-}` to use it")))
    }
}
