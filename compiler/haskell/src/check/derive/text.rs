//! Derived `Show` and `Read`, both from one description of a constructor's text.

use super::{Derived, Deriver};
use crate::check::foreign::word;
use crate::term::*;
use lhc_core::source::Span;
use lhc_haskell_syntax::{Name, symbol};

const APPLICATION: i64 = 10;

enum Piece {
    Token(String),
    Space,
    /// A field by position, and the precedence of its place.
    Field(usize, i64),
}

fn token(text: &str) -> Piece {
    Piece::Token(text.into())
}

fn prefix(name: lhc_haskell_syntax::Symbol) -> Vec<Piece> {
    match name.as_str() {
        "()" => vec![token("("), token(")")],
        text if name.is_operator() => vec![token("("), token(text), token(")")],
        text => vec![token(text)],
    }
}

impl Deriver<'_, '_> {
    /// The text of a constructor, and the highest precedence at which it needs no parentheses.
    fn layout(&self, index: usize) -> (Vec<Piece>, i64) {
        let (name @ Name { text, .. }, constructor) = &self.constructors[index];
        if constructor.is_infix {
            let precedence = i64::from(self.checker.world.fixity(*name).precedence);
            let quote = || (!text.is_operator()).then(|| token("`"));
            let mut pieces = vec![Piece::Field(0, precedence + 1), Piece::Space];
            pieces.extend(quote().into_iter().chain([token(text.as_str())]).chain(quote()));
            pieces.extend([Piece::Space, Piece::Field(1, precedence + 1)]);
            return (pieces, precedence);
        }
        let mut pieces = prefix(*text);
        for (position, field) in constructor.fields.iter().enumerate() {
            let Some(label) = field.label else {
                pieces.extend([Piece::Space, Piece::Field(position, APPLICATION + 1)]);
                continue;
            };
            pieces.extend(if position == 0 {
                [Piece::Space, token("{")]
            } else {
                [token(","), Piece::Space]
            });
            pieces.extend(prefix(label).into_iter().chain([
                Piece::Space,
                token("="),
                Piece::Space,
                Piece::Field(position, 0),
            ]));
            pieces.extend((position + 1 == constructor.fields.len()).then(|| token("}")));
        }
        (pieces, APPLICATION + i64::from(constructor.fields.is_empty()))
    }

    pub(super) fn show(&mut self) -> Derived {
        let clauses = self.clauses(|deriver, index| Some(deriver.show_clause(index)));
        let method = if clauses.is_empty() { self.function(2, clauses) } else { self.function(3, clauses) };
        vec![(symbol!("showsPrec"), method)]
    }

    fn show_clause(&mut self, index: usize) -> Clause {
        let (opened, (pieces, precedence), rest) = (self.open(index), self.layout(index), self.variable());
        let mut body = rest.term();
        for piece in pieces.iter().rev() {
            body = match piece {
                Piece::Token(text) => prepend(text, body),
                Piece::Space => prepend(" ", body),
                Piece::Field(position, precedence) => {
                    let boxing = self.boxing(&self.constructors[index].1.fields[*position].ty);
                    let (precedence, body) = match boxing {
                        Some(&(.., suffix)) => (0, prepend(suffix, body)),
                        None => (*precedence, body),
                    };
                    let ((field, ty), precedence) = (&opened.fields[*position], self.int(word(precedence)));
                    self.call(symbol!("showsPrec"), ty, [precedence, field.term(), body])
                }
            };
        }
        if opened.fields.is_empty() {
            return Clause::new(vec![Pattern::Wildcard, opened.pattern, rest.pattern()], body);
        }
        let (context, after, (int, raw)) = (self.variable(), self.variable(), self.int_pattern());
        let needs_parentheses =
            Term::unpack(context.term(), int, self.test(symbol!("lt#"), word(precedence), raw()));
        let arguments = [needs_parentheses, Term::lambda(vec![rest.pattern()], body), after.term()];
        Clause::new(
            vec![context.pattern(), opened.pattern, after.pattern()],
            Term::Library(symbol!("showParen")).apply(arguments, self.span),
        )
    }

    pub(super) fn read(&mut self) -> Derived {
        let span = self.span;
        let mut alternatives = Vec::new();
        for index in 0..self.constructors.len() {
            let (opened, (pieces, precedence)) = (self.open(index), self.layout(index));
            // A record is shown in parentheses as an argument, but is read without them too.
            let is_record = self.constructors[index].1.fields.iter().any(|field| field.label.is_some());
            let start = [self.int(word(precedence + i64::from(is_record))), self.build(index, [])];
            let mut reader = Term::Library(symbol!("readCon")).apply(start, span);
            for piece in pieces {
                reader = match piece {
                    Piece::Space => reader,
                    Piece::Token(text) => {
                        Term::Library(symbol!("readToken")).apply([reader, Term::string(&text)], span)
                    }
                    Piece::Field(position, precedence) => {
                        let dictionary = self.dictionary(self.class, &opened.fields[position].1);
                        Term::Library(symbol!("readField"))
                            .instantiate(vec![dictionary])
                            .apply([reader, self.int(word(precedence))], span)
                    }
                };
            }
            alternatives.push(reader);
        }
        vec![(
            symbol!("readsPrec"),
            Term::Library(symbol!("derivedReadsPrec")).apply([Term::List(alternatives, span)], span),
        )]
    }
}

/// Puts text in front of a string, joining it to a literal that is there already.
fn prepend(text: &str, rest: Term) -> Term {
    let codes = text.chars().map(u32::from);
    match rest {
        Term::String(more, tail, span) => Term::String(codes.chain(more).collect(), tail, span),
        _ => Term::String(codes.collect(), Some(Box::new(rest)), Span::NONE),
    }
}
