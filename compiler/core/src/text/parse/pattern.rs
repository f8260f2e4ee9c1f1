//! Patterns.

use super::{NESTING, Parsed, Parser};
use crate::ir::Lit;
use crate::text::ast::{Chain, Literal, Pattern, PatternKind};
use crate::text::environment::ConRef;
use crate::text::lexer::Kind;

impl Parser<'_> {
    pub(super) fn pattern(&mut self) -> Parsed<Pattern> {
        let first = self.applied_pattern()?;
        let Some(operator) = self.constructor_operator() else { return Ok(first) };
        let start = first.span;
        let operands = vec![(None, first), (None, self.applied_pattern()?)];
        let mut chain = Chain { operands, operators: vec![operator] };
        while let Some(operator) = self.constructor_operator() {
            self.check_depth(chain.operators.len() * NESTING)?;
            chain.operators.push(operator);
            chain.operands.push((None, self.applied_pattern()?));
        }
        Ok(PatternKind::Operators(chain).at(self.since(start)))
    }

    fn applied_pattern(&mut self) -> Parsed<Pattern> {
        let start = self.token().span;
        let kind = if let Some(name) = self.constructor() {
            PatternKind::Named(name, self.atomic_patterns()?)
        } else if self.eat_minus().is_some() {
            let literal = match *self.kind() {
                Kind::Int(value) => Literal::Int(value.wrapping_neg()),
                Kind::Double(value) => Literal::Double(-value),
                _ => return Err(self.expected("a number")),
            };
            self.bump();
            PatternKind::Literal(literal)
        } else {
            return self.atomic_pattern();
        };
        Ok(kind.at(self.since(start)))
    }

    pub(super) fn starts_pattern(&self) -> bool {
        match self.kind() {
            Kind::Reserved => matches!(self.reserved(), "(" | "[" | "_" | "(#"),
            Kind::VarOp | Kind::ConOp | Kind::Pragma | Kind::End => false,
            _ => true,
        }
    }

    pub(super) fn atomic_patterns(&mut self) -> Parsed<Vec<Pattern>> {
        let mut patterns = Vec::new();
        while self.starts_pattern() {
            patterns.push(self.atomic_pattern()?);
        }
        Ok(patterns)
    }

    fn atomic_pattern(&mut self) -> Parsed<Pattern> {
        let start = self.token().span;
        let kind = self.nested(NESTING, Self::atomic_pattern_kind)?;
        Ok(kind.at(self.since(start)))
    }

    fn atomic_pattern_kind(&mut self) -> Parsed<PatternKind> {
        if let Some(name) = self.variable() {
            let def = self.env.add_definition(name);
            let inner = if self.eat("@") { Some(Box::new(self.atomic_pattern()?)) } else { None };
            return Ok(inner.map_or(PatternKind::Var(def), |inner| PatternKind::As(def, inner)));
        }
        if let Some(name) = self.constructor() {
            return Ok(PatternKind::Named(name, Vec::new()));
        }
        match self.kind() {
            Kind::Text(_) | Kind::Raw(Lit::Filler) => return Err(self.expected("a pattern")),
            Kind::String(codes) => self.check_depth(codes.len() * NESTING)?,
            Kind::Prefix => {
                let mark = if self.token().text == "!" { PatternKind::Strict } else { PatternKind::Lazy };
                self.bump();
                return Ok(mark(Box::new(self.atomic_pattern()?)));
            }
            _ => {}
        }
        if let Some(literal) = self.literal() {
            return Ok(PatternKind::Literal(literal));
        }
        let start = self.token().span;
        Ok(match self.reserved() {
            "_" => {
                self.bump();
                PatternKind::Wildcard
            }
            "(#" => PatternKind::Unboxed(self.bracketed("#)", Self::pattern)?),
            "(" => match <[Pattern; 1]>::try_from(self.bracketed(")", Self::pattern)?) {
                Ok([only]) => only.kind,
                Err(parts) => PatternKind::Tuple(parts),
            },
            "[" => {
                let elements = self.bracketed("]", Self::pattern)?;
                self.check_depth(elements.len() * NESTING)?;
                let span = self.since(start);
                elements.into_iter().rfold(PatternKind::Con(ConRef::NIL, Vec::new()), |rest, element| {
                    PatternKind::Con(ConRef::CONS, vec![element, rest.at(span)])
                })
            }
            _ => return Err(self.expected("a pattern")),
        })
    }
}
