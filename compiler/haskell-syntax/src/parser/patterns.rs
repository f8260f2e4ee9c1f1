//! Patterns, which are read as expressions until a `=`, `<-` or `->` shows what they are.

use super::{Parse, Parser};
use crate::ast::{Expr, ExprKind, Fields, Link, Pattern, PatternKind};
use crate::language::Extension;
use crate::literal::Literal;
use lhc_core::diagnostic::Diagnostic;
use lhc_core::source::Span;

fn not_a_pattern(span: Span) -> Diagnostic {
    Diagnostic::new(span, "this is not a pattern")
}

impl Parser {
    pub(super) fn to_patterns(&self, exprs: Vec<Expr>) -> Parse<Vec<Pattern>> {
        exprs.into_iter().map(|expr| self.to_pattern(expr)).collect()
    }

    pub(super) fn to_pattern(&self, Expr { span, kind }: Expr) -> Parse<Pattern> {
        let kind = match kind {
            ExprKind::Pattern(pattern) => return Ok(*pattern),
            ExprKind::Parens(inner) => return self.to_pattern(*inner),
            ExprKind::Operators(links) => return self.chain_pattern(links, span),
            ExprKind::Name(name) if name.text.is_constructor() => PatternKind::Con(name, Vec::new()),
            ExprKind::Name(name) if name.qualifier.is_none() => PatternKind::Var(name),
            ExprKind::Literal(literal) => PatternKind::Literal(literal),
            ExprKind::Apply(head, arguments) => match self.to_pattern(*head)?.kind {
                PatternKind::Con(name, first) if first.is_empty() => {
                    PatternKind::Con(name, self.to_patterns(arguments)?)
                }
                _ => return Err(not_a_pattern(span).hint("only a constructor takes arguments in a pattern")),
            },
            ExprKind::Tuple(parts) => {
                let parts = parts.into_iter().collect::<Option<_>>().ok_or_else(|| not_a_pattern(span))?;
                PatternKind::Tuple(self.to_patterns(parts)?)
            }
            ExprKind::UnboxedTuple(parts) => PatternKind::UnboxedTuple(self.to_patterns(parts)?),
            ExprKind::List(parts) => PatternKind::List(self.to_patterns(parts)?),
            ExprKind::Construct(name, Fields { fields, wildcard }) => {
                let fields = fields
                    .into_iter()
                    .map(|(label, value)| Ok((label, value.map(|value| self.to_pattern(value)).transpose()?)))
                    .collect::<Parse<_>>()?;
                PatternKind::Record(*name, Fields { fields, wildcard })
            }
            ExprKind::Typed(inner, ty) => PatternKind::Typed(Box::new(self.to_pattern(*inner)?), ty),
            ExprKind::RightSection(operator, operand) if matches!(&operator.kind, ExprKind::Name(name) if name.is("!")) =>
            {
                if !self.has(Extension::BangPatterns) {
                    return Err(needs_bang_patterns(operator.span));
                }
                PatternKind::Bang(Box::new(self.to_pattern(*operand)?))
            }
            _ => return Err(not_a_pattern(span)),
        };
        Ok(Pattern { span, kind })
    }

    pub(super) fn chain_pattern(&self, links: Vec<Link<Expr>>, span: Span) -> Parse<Pattern> {
        if let [Link::Operand(variable), Link::Operator(plus), Link::Operand(offset)] = links.as_slice()
            && let (ExprKind::Name(name), ExprKind::Literal(Literal::Number(offset))) =
                (&variable.kind, &offset.kind)
            && plus.is("+")
            && !name.text.is_constructor()
            && !offset.is_fraction()
        {
            if !self.has(Extension::NPlusKPatterns) {
                return Err(not_a_pattern(span).hint("n+k patterns need the extension `NPlusKPatterns`"));
            }
            return Ok(Pattern { span, kind: PatternKind::NPlusK(*name, offset.clone()) });
        }
        let mut patterns = Vec::with_capacity(links.len());
        let mut links = links.into_iter();
        while let Some(link) = links.next() {
            patterns.push(match link {
                Link::Operand(operand) => Link::Operand(self.to_pattern(operand)?),
                Link::Operator(name) if name.text.is_constructor() => Link::Operator(name),
                Link::Operator(name) if name.is("!") => return Err(needs_bang_patterns(name.span)),
                Link::Operator(name) => {
                    return Err(
                        not_a_pattern(span).related(name.span, format!("`{name}` is not a constructor"))
                    );
                }
                Link::Minus(minus) => match links.next() {
                    Some(Link::Operand(Expr { span, kind: ExprKind::Literal(Literal::Number(number)) })) => {
                        Link::Operand(Pattern { span: minus.to(span), kind: PatternKind::Negative(number) })
                    }
                    _ => return Err(not_a_pattern(span)),
                },
            });
        }
        match patterns.pop() {
            Some(Link::Operand(only)) if patterns.is_empty() => Ok(only),
            last => {
                patterns.extend(last);
                Ok(Pattern { span, kind: PatternKind::Operators(patterns) })
            }
        }
    }
}

pub(super) fn needs_bang_patterns(span: Span) -> Diagnostic {
    Diagnostic::new(span, "a bang pattern needs the extension `BangPatterns`")
        .hint("put `{-# LANGUAGE BangPatterns #-}` at the top of the file, and no space after the `!`")
}
