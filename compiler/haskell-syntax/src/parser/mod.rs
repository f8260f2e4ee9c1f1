//! A recursive-descent parser, and the layout algorithm that it drives.
//!
//! # The parse-error rule
//!
//! The Report closes an implicit block wherever the next token would otherwise be an error. Here
//! each item of a block takes as many tokens as it can, and the block ends when what follows is
//! neither a separator nor the start of another item. That is the same place, without backtracking.

mod bindings;
mod declarations;
mod expressions;
mod families;
mod module;
mod patterns;
mod synonyms;
mod types;

use crate::ast::{Ident, Target};
use crate::language::{Extension, Language};
use crate::lexer::{Kind, Token, Tokens, Word};
use crate::literal::Literal;
use lhc_core::diagnostic::Diagnostic;
use lhc_core::source::Span;

type Parse<T> = Result<T, Diagnostic>;

/// How deeply expressions and types may nest.
const MAX_DEPTH: usize = 25_000;

pub struct Parser {
    tokens: Vec<Token>,
    literals: Vec<Literal>,
    language: Language,
    at: usize,
    /// The column of the innermost block, or 0 between explicit braces.
    indent: u32,
    /// The token whose indentation has already been acted on.
    aligned: usize,
    depth: usize,
}

impl Parser {
    pub fn new(Tokens { mut tokens, literals, start }: Tokens, language: Language) -> Parser {
        let end = tokens.last().map_or(start, |last| last.span.end);
        let span = Span { start: end, end };
        tokens.push(Token { kind: Kind::End, span, column: 0, starts_line: true, is_prefix: false });
        Parser { tokens, literals, language, at: 0, indent: 0, aligned: usize::MAX, depth: 0 }
    }

    fn has(&self, extension: Extension) -> bool {
        self.language.has(extension)
    }

    fn token(&self) -> &Token {
        &self.tokens[self.at]
    }

    /// The next token, as layout presents it.
    fn peek(&self) -> Kind {
        let token = self.token();
        if !token.starts_line
            || token.column > self.indent
            || self.aligned == self.at
            || token.kind == Kind::End
        {
            token.kind
        } else if token.column == self.indent {
            Kind::NextItem
        } else {
            Kind::BlockEnd
        }
    }

    /// A later token, without regard to layout.
    fn ahead(&self, count: usize) -> Kind {
        self.tokens.get(self.at + count).map_or(Kind::End, |token| token.kind)
    }

    fn span(&self) -> Span {
        self.token().span
    }

    /// From `start` to the last token taken.
    fn since(&self, start: Span) -> Span {
        start.to(self.tokens[self.at.saturating_sub(1)].span)
    }

    fn advance(&mut self) -> Span {
        let span = self.span();
        self.at = (self.at + 1).min(self.tokens.len() - 1);
        span
    }

    fn eat(&mut self, kind: Kind) -> bool {
        let found = self.peek() == kind;
        if found {
            self.advance();
        }
        found
    }

    fn expect(&mut self, kind: Kind) -> Parse<()> {
        if self.eat(kind) { Ok(()) } else { Err(self.expected(&kind.to_string())) }
    }

    /// Whether the next token is a name or operator that is special only here, such as `hiding`.
    fn at_word(&self, text: &str) -> bool {
        matches!(self.peek(), Kind::Var(word) | Kind::Operator(word) if word.qualifier.is_none() && word.text == text)
    }

    fn eat_word(&mut self, text: &str) -> bool {
        let found = self.at_word(text);
        if found {
            self.advance();
        }
        found
    }

    fn expected(&self, what: &str) -> Diagnostic {
        let token = self.token();
        let fault = Diagnostic::new(token.span, format!("expected {what}, but found {}", token.kind));
        match self.peek() {
            Kind::NextItem | Kind::BlockEnd => {
                fault.hint("this line is not indented enough to continue the one before it")
            }
            _ if token.starts_line && token.kind != Kind::End => {
                fault.hint("check the indentation of this line")
            }
            _ => fault,
        }
    }

    fn unsupported(&self, what: &str, extension: &str) -> Diagnostic {
        Diagnostic::new(self.span(), format!("{what} need the extension `{extension}`, which is unsupported"))
    }

    fn ident(&mut self, word: Word) -> Ident {
        Ident { qualifier: word.qualifier, text: word.text, span: self.advance(), target: Target::Unresolved }
    }

    fn nested<T>(&mut self, parse: impl FnOnce(&mut Parser) -> Parse<T>) -> Parse<T> {
        if self.depth == MAX_DEPTH {
            return Err(Diagnostic::new(
                self.span(),
                format!("this is nested more than {MAX_DEPTH} levels deep"),
            ));
        }
        self.depth += 1;
        let result = parse(self);
        self.depth -= 1;
        result
    }

    /// Runs `parse`, and goes back to where it started if it fails.
    fn attempt<T>(&mut self, parse: impl FnOnce(&mut Parser) -> Parse<T>) -> Parse<T> {
        let saved = (self.at, self.indent, self.aligned);
        parse(self).inspect_err(|_| (self.at, self.indent, self.aligned) = saved)
    }

    /// One or more items with commas between them.
    fn commas<T>(&mut self, mut item: impl FnMut(&mut Parser) -> Parse<T>) -> Parse<Vec<T>> {
        let mut items = vec![item(self)?];
        while self.eat(Kind::Comma) {
            items.push(item(self)?);
        }
        Ok(items)
    }

    /// Any number of items with commas between them, and then `close`.
    fn commas_until<T>(&mut self, close: Kind, item: impl FnMut(&mut Parser) -> Parse<T>) -> Parse<Vec<T>> {
        let items = if self.peek() == close { Vec::new() } else { self.commas(item)? };
        self.expect(close)?;
        Ok(items)
    }

    /// Explicit braces, between which layout is off.
    fn braces<T>(&mut self, inside: impl FnOnce(&mut Parser) -> Parse<T>) -> Parse<T> {
        self.advance();
        let outer = std::mem::replace(&mut self.indent, 0);
        let result = inside(self)?;
        self.expect(Kind::CloseBrace)?;
        self.indent = outer;
        Ok(result)
    }

    fn eat_separator(&mut self) -> bool {
        let aligned = self.peek() == Kind::NextItem;
        if aligned {
            self.aligned = self.at;
        }
        aligned || self.eat(Kind::Semicolon)
    }

    /// The block after `where`, `let` or `of`.
    fn block(&mut self, item: impl FnMut(&mut Parser) -> Parse<()>) -> Parse<()> {
        self.block_from(self.indent + 1, item)
    }

    /// A block, which is empty unless it has braces or starts at `least_column` or beyond.
    fn block_from(&mut self, least_column: u32, item: impl FnMut(&mut Parser) -> Parse<()>) -> Parse<()> {
        let Token { kind, column, .. } = *self.token();
        if kind == Kind::OpenBrace {
            return self.braces(|parser| parser.items(item));
        }
        if column >= least_column {
            let outer = std::mem::replace(&mut self.indent, column);
            self.aligned = self.at;
            self.items(item)?;
            self.indent = outer;
        }
        Ok(())
    }

    fn items(&mut self, mut item: impl FnMut(&mut Parser) -> Parse<()>) -> Parse<()> {
        loop {
            while self.eat_separator() {}
            if !self.at_item() {
                return Ok(());
            }
            item(self)?;
            if !self.eat_separator() {
                return Ok(());
            }
        }
    }

    /// Whether the next token can start a declaration, a statement or an alternative.
    fn at_item(&self) -> bool {
        use Kind::*;
        match self.peek() {
            Operator(_) => self.at_word("-") || self.at_word("~") || self.at_word("!"),
            BlockEnd | End | Where | In | Of | Then | Else | Close | CloseUnboxed | CloseBracket
            | CloseBrace | Comma | Backquote | DotDot | HasType | Equals | Bar | Arrow | From => false,
            // At the top level it starts a standalone deriving declaration.
            Deriving => match self.ahead(1) {
                Instance => true,
                Var(word) if word.text == "via" => true,
                _ => self.ahead(2) == Instance,
            },
            _ => true,
        }
    }

    /// A variable, or an operator in parentheses.
    fn variable(&mut self) -> Parse<Ident> {
        self.name_if("a variable", |word| !word.text.is_constructor())
    }

    fn constructor(&mut self) -> Parse<Ident> {
        self.name_if("a constructor", |word| word.text.is_constructor())
    }

    fn name_if(&mut self, what: &str, accept: impl Fn(Word) -> bool) -> Parse<Ident> {
        match (self.peek(), self.ahead(1), self.ahead(2)) {
            (Kind::Var(word) | Kind::Con(word), ..) if accept(word) => Ok(self.ident(word)),
            (Kind::Open, Kind::Operator(word), Kind::Close) if accept(word) => {
                let start = self.advance();
                let name = self.ident(word);
                Ok(Ident { span: start.to(self.advance()), ..name })
            }
            _ => Err(self.expected(what)),
        }
    }

    /// Takes a symbol, or a name in backquotes, if one comes next.
    fn operator(&mut self) -> Parse<Option<Ident>> {
        match (self.peek(), self.ahead(1)) {
            (Kind::Operator(word), _) => Ok(Some(self.ident(word))),
            (Kind::Backquote, Kind::Var(word) | Kind::Con(word)) => {
                let start = self.advance();
                let name = self.ident(word);
                self.expect(Kind::Backquote)?;
                Ok(Some(Ident { span: self.since(start), ..name }))
            }
            _ => Ok(None),
        }
    }

    /// Takes the commas and the `)` of a tuple constructor, if they come next.
    fn tuple_constructor(&mut self, start: Span) -> Option<Ident> {
        let commas = (0..).take_while(|&count| self.ahead(count) == Kind::Comma).count();
        (self.ahead(commas) == Kind::Close).then(|| {
            self.at += commas + 1;
            Ident::new(crate::Symbol::new(&format!("({})", ",".repeat(commas))), self.since(start))
        })
    }
}
