//! Pattern synonyms, which become a function to build with and one to match with.
//!
//! ```text
//! pattern P :: A -> B -> T       P :: A -> B -> T;          $match P :: T -> [(A, B)]
//! pattern P a b <- p             P a b = e                  $match P p = [(a, b)]
//!   where P a b = e                                         $match P _ = []
//! ```

use super::{Parse, Parser};
use crate::ast::*;
use crate::lexer::Kind;
use crate::symbol;
use lhc_core::diagnostic::Diagnostic;
use lhc_core::source::Span;

impl Parser {
    pub(super) fn synonym(&mut self, into: &mut Declarations) -> Parse<()> {
        self.advance();
        let signed = self.attempt(|parser| {
            let names = parser.commas(Parser::constructor)?;
            parser.expect(Kind::HasType).map(|()| names)
        });
        if let Ok(names) = signed {
            let ty = self.ty()?;
            into.bindings.signatures.extend(names.into_iter().map(|name| Signature {
                name,
                ty: ty.clone(),
                is_default: false,
            }));
            return Ok(());
        }
        let (name, params, span) = self.synonym_head()?;
        let variable = |param: &Pattern| match param.kind {
            PatternKind::Var(name) => Ok(Some(Expr::name(name))),
            _ => Err(Diagnostic::new(param.span, "a parameter of a pattern synonym is a variable")),
        };
        let mut parts = params.iter().map(variable).collect::<Parse<Vec<_>>>()?;
        let arity = parts.len();
        let result = if arity == 1 { parts.remove(0) } else { None }
            .unwrap_or(Expr { span, kind: ExprKind::Tuple(parts) });

        let is_bidirectional = self.eat(Kind::Equals);
        if !is_bidirectional {
            self.expect(Kind::From)?;
        }
        let start = (self.at, self.aligned);
        let pattern = self.expr().and_then(|expr| self.to_pattern(expr))?;
        let mut builder = Vec::new();
        if is_bidirectional {
            (self.at, self.aligned) = start;
            builder.push(Clause { span, patterns: params, rhs: Rhs::plain(self.expr()?) });
        } else if self.eat(Kind::Where) {
            self.block(|parser| {
                let (defined, patterns, span) = parser.synonym_head()?;
                if defined.text != name.text
                    || builder.first().is_some_and(|first: &Clause| first.patterns.len() != patterns.len())
                {
                    return Err(Diagnostic::new(
                        span,
                        format!("expected an equation of `{name}`, like any before it"),
                    ));
                }
                builder.push(Clause { span, patterns, rhs: parser.rhs(Kind::Equals)? });
                Ok(())
            })?;
        }
        let clause = |pattern, results| Clause {
            span,
            patterns: vec![pattern],
            rhs: Rhs::plain(Expr { span, kind: ExprKind::List(results) }),
        };
        let matcher = vec![
            clause(pattern, vec![result]),
            clause(Pattern { span, kind: PatternKind::Wildcard }, Vec::new()),
        ];
        into.bindings.bindings.push(Binding::Function(Ident::new(name.text.matcher(), name.span), matcher));
        into.synonyms.push(Synonym { name, arity, has_builder: !builder.is_empty() });
        into.bindings.bindings.extend((!builder.is_empty()).then_some(Binding::Function(name, builder)));
        Ok(())
    }

    fn synonym_head(&mut self) -> Parse<(Ident, Vec<Pattern>, Span)> {
        let Pattern { span, kind } = self.expr().and_then(|expr| self.to_pattern(expr))?;
        match kind {
            PatternKind::Con(name, params) => return Ok((name, params, span)),
            PatternKind::Operators(links) => {
                if let Ok([Link::Operand(left), Link::Operator(name), Link::Operand(right)]) =
                    <[_; 3]>::try_from(links)
                {
                    return Ok((name, vec![left, right], span));
                }
            }
            _ => {}
        }
        Err(Diagnostic::new(
            span,
            "expected a pattern synonym and its parameters; record syntax is unsupported here",
        ))
    }
}

/// Gives each synonym's matcher a signature and a fixity to go with the synonym's own.
pub(super) fn annotate_matchers(Declarations { synonyms, bindings, .. }: &mut Declarations) -> Parse<()> {
    for synonym in synonyms {
        let matcher = Ident::new(synonym.name.text.matcher(), synonym.name.span);
        let fixity = bindings.fixities.iter().find(|fixity| fixity.0.text == synonym.name.text);
        bindings.fixities.extend(fixity.map(|fixity| (matcher, fixity.1)));
        if let Some(at) =
            bindings.signatures.iter().position(|signature| signature.name.text == synonym.name.text)
        {
            let ty = matcher_type(bindings.signatures[at].ty.clone(), synonym)?;
            bindings.signatures.push(Signature { name: matcher, ty, is_default: false });
            if !synonym.has_builder {
                bindings.signatures.swap_remove(at);
            }
        }
    }
    Ok(())
}

fn matcher_type(mut ty: Type, synonym: &Synonym) -> Parse<Type> {
    let span = ty.span;
    let boxed = |kind| Box::new(Type { span, kind });
    let kind = match ty.kind {
        TypeKind::Forall(binders, body) => TypeKind::Forall(binders, Box::new(matcher_type(*body, synonym)?)),
        TypeKind::Qualified(_, body)
            if matches!(body.kind, TypeKind::Qualified(..) | TypeKind::Forall(..)) =>
        {
            return Err(Diagnostic::new(
                body.span,
                "a pattern synonym that provides types or constraints is unsupported",
            ));
        }
        TypeKind::Qualified(context, body) => {
            TypeKind::Qualified(context, Box::new(matcher_type(*body, synonym)?))
        }
        _ => {
            let mut parts = Vec::new();
            while parts.len() < synonym.arity {
                let TypeKind::Function(param, rest) = ty.kind else {
                    return Err(Diagnostic::new(
                        span,
                        format!("`{}` has more parameters than this type", synonym.name),
                    ));
                };
                parts.push(*param);
                ty = *rest;
            }
            let element = if parts.len() == 1 { parts.remove(0) } else { *boxed(TypeKind::Tuple(parts)) };
            TypeKind::Function(
                Box::new(ty),
                boxed(TypeKind::Apply(boxed(TypeKind::Con(Ident::new(symbol!("[]"), span))), vec![element])),
            )
        }
    };
    Ok(Type { span, kind })
}
