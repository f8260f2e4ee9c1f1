//! Value declarations: equations, signatures and fixities.

use super::patterns::needs_bang_patterns;
use super::{Parse, Parser};
use crate::ast::*;
use crate::lexer::Kind;
use crate::literal::{Literal, Number};
use lhc_core::diagnostic::Diagnostic;

impl Parser {
    /// The block after `let` or `where`.
    pub(super) fn bindings(&mut self) -> Parse<Box<Bindings>> {
        let mut bindings = Box::<Bindings>::default();
        self.nested(|parser| parser.block(|parser| parser.declaration(&mut bindings)))?;
        Ok(bindings)
    }

    pub(super) fn declaration(&mut self, into: &mut Bindings) -> Parse<()> {
        match (self.peek(), self.ahead(1), self.ahead(2), self.ahead(3)) {
            (Kind::Infixl, ..) => self.fixity(Associativity::Left, into),
            (Kind::Infixr, ..) => self.fixity(Associativity::Right, into),
            (Kind::Infix, ..) => self.fixity(Associativity::None, into),
            (Kind::InlinePragma(inline, name), ..) => {
                self.advance();
                into.inlines.push((name, inline));
                Ok(())
            }
            (Kind::Var(_), Kind::HasType | Kind::Comma, ..)
            | (Kind::Open, Kind::Operator(_), Kind::Close, Kind::HasType | Kind::Comma) => {
                self.signature(into, false)
            }
            _ => self.equation(into),
        }
    }

    fn fixity(&mut self, associativity: Associativity, into: &mut Bindings) -> Parse<()> {
        self.advance();
        let mut precedence = 9;
        if let Kind::Literal(index) = self.peek() {
            let Literal::Number(Number::Small(level @ 0..=9)) = self.literals[index as usize] else {
                return Err(Diagnostic::new(self.span(), "a precedence is between 0 and 9"));
            };
            precedence = level as u8;
            self.advance();
        }
        let operators =
            self.commas(|parser| parser.operator()?.ok_or_else(|| parser.expected("an operator")))?;
        into.fixities.extend(operators.into_iter().map(|name| (name, Fixity { associativity, precedence })));
        Ok(())
    }

    pub(super) fn signature(&mut self, into: &mut Bindings, is_default: bool) -> Parse<()> {
        let names = self.commas(Parser::variable)?;
        self.expect(Kind::HasType)?;
        let ty = self.ty()?;
        if let ([name], Kind::Equals) = (names.as_slice(), self.peek()) {
            let clause = Clause { span: name.span, patterns: Vec::new(), rhs: self.rhs(Kind::Equals)? };
            into.bindings.push(Binding::Function(*name, vec![clause]));
        }
        into.signatures.extend(names.into_iter().map(|name| Signature { name, ty: ty.clone(), is_default }));
        Ok(())
    }

    fn equation(&mut self, into: &mut Bindings) -> Parse<()> {
        let first_token = self.at;
        let left = self.expr()?;
        let start = left.span;
        if !matches!(self.peek(), Kind::Equals | Kind::Bar) {
            return Err(match self.peek() {
                Kind::NextItem | Kind::BlockEnd | Kind::End => {
                    Diagnostic::new(start, "expected a declaration, but this has no `=`")
                }
                _ => self.expected("`=`"),
            });
        }
        if !defines_function(&left) {
            let pattern = self.to_pattern(left)?;
            into.bindings.push(Binding::Pattern(pattern, self.rhs(Kind::Equals)?));
            return Ok(());
        }
        let (name, patterns) = self.function_head(left, into)?;
        if name.is("!")
            && self.tokens[first_token..self.at]
                .iter()
                .any(|token| token.span == name.span && token.is_prefix)
        {
            return Err(needs_bang_patterns(name.span));
        }
        let rhs = self.rhs(Kind::Equals)?;
        let clause = Clause { span: self.since(start), patterns, rhs };
        match into.bindings.last_mut() {
            Some(Binding::Function(previous, clauses))
                if previous.text == name.text && clauses[0].patterns.len() + clause.patterns.len() > 0 =>
            {
                if clauses[0].patterns.len() != clause.patterns.len() {
                    let message = format!("the equations of `{name}` have different numbers of arguments");
                    let first = format!("this one has {}", clauses[0].patterns.len());
                    return Err(Diagnostic::new(start, message).related(previous.span, first));
                }
                clauses.push(clause);
            }
            _ => into.bindings.push(Binding::Function(name, vec![clause])),
        }
        Ok(())
    }

    /// Takes apart a left-hand side for which [`defines_function`] holds.
    fn function_head(&self, left: Expr, into: &mut Bindings) -> Parse<(Ident, Vec<Pattern>)> {
        match left.kind {
            ExprKind::Name(name) => Ok((name, Vec::new())),
            ExprKind::Apply(head, arguments) => {
                let (name, mut patterns) = self.function_head(*head, into)?;
                patterns.extend(self.to_patterns(arguments)?);
                Ok((name, patterns))
            }
            ExprKind::Parens(inner) => self.function_head(*inner, into),
            ExprKind::Operators(mut links) => {
                let Some((at, name)) = defined_operator(&links) else {
                    unreachable!("checked by the caller")
                };
                for (position, link) in links.iter().enumerate() {
                    if let Link::Operator(constructor) = link
                        && constructor.text.is_constructor()
                    {
                        let side = if position < at { Associativity::Left } else { Associativity::Right };
                        into.infix_heads.push((name, *constructor, side));
                    }
                }
                let right = links.split_off(at + 1);
                links.pop();
                Ok((name, vec![self.chain_pattern(links, left.span)?, self.chain_pattern(right, left.span)?]))
            }
            _ => unreachable!("checked by the caller"),
        }
    }

    /// The guards, bodies and `where` of an equation or alternative, with `separator` before each body.
    pub(super) fn rhs(&mut self, separator: Kind) -> Parse<Rhs> {
        let mut rhs = Rhs { alternatives: Vec::new(), bindings: None };
        if self.peek() == Kind::Bar {
            while self.peek() == Kind::Bar {
                rhs.alternatives.push(self.guarded(separator)?);
            }
        } else {
            self.expect(separator)?;
            rhs = Rhs::plain(self.expr()?);
        }
        if self.eat(Kind::Where) {
            rhs.bindings = Some(self.bindings()?);
        }
        Ok(rhs)
    }

    pub(super) fn guarded(&mut self, separator: Kind) -> Parse<Guarded> {
        self.expect(Kind::Bar)?;
        let guards = self.commas(Parser::statement)?;
        self.expect(separator)?;
        Ok(Guarded { guards, body: self.expr()? })
    }
}

fn defined_operator(links: &[Link<Expr>]) -> Option<(usize, Ident)> {
    links.iter().enumerate().find_map(|(at, link)| match link {
        Link::Operator(name) if !name.text.is_constructor() => Some((at, *name)),
        _ => None,
    })
}

fn defines_function(left: &Expr) -> bool {
    match &left.kind {
        ExprKind::Name(name) => !name.text.is_constructor(),
        ExprKind::Apply(head, _) => match &head.kind {
            ExprKind::Parens(inner) => defines_function(inner),
            _ => defines_function(head),
        },
        ExprKind::Operators(links) => defined_operator(links).is_some(),
        _ => false,
    }
}
