//! Expressions.

use super::{NESTING, Parsed, Parser};
use crate::source::Span;
use crate::text::ast::{Alt, Case, Chain, Expr, ExprKind, Join, Lambda, Name};
use crate::text::lexer::Kind;

impl Parser<'_> {
    pub(super) fn expression(&mut self) -> Parsed<Expr> {
        let (expr, _) = self.operators(false)?;
        self.annotation(expr)
    }

    fn annotation(&mut self, expr: Expr) -> Parsed<Expr> {
        if !self.eat("::") {
            return Ok(expr);
        }
        let ty = self.type_expr()?;
        let span = self.since(expr.span);
        Ok(ExprKind::Annotated(Box::new(expr), ty).at(span))
    }

    /// Operands joined by operators, and the last operator if it is that of a left `section`.
    fn operators(&mut self, section: bool) -> Parsed<(Expr, Option<Name>)> {
        let start = self.token().span;
        let mut chain = Chain { operands: Vec::new(), operators: Vec::new() };
        let dangling = loop {
            let minus = self.eat_minus();
            let operand = self.nested(chain.operators.len(), Self::operand)?;
            match self.operator() {
                None if minus.is_none() && chain.operands.is_empty() => return Ok((operand, None)),
                Some(operator) if !(section && self.reserved() == ")") => {
                    chain.operands.push((minus, operand));
                    chain.operators.push(operator);
                }
                last => {
                    chain.operands.push((minus, operand));
                    break last;
                }
            }
        };
        Ok((ExprKind::Operators(chain).at(self.since(start)), dangling))
    }

    fn operand(&mut self) -> Parsed<Expr> {
        let start = self.token().span;
        let kind = match self.reserved() {
            "\\" => self.nested(NESTING, Self::lambda),
            "let" => self.let_in(),
            "if" => self.nested(NESTING / 4, Self::conditional),
            "case" => self.nested(NESTING, Self::case),
            "do" => self.nested(NESTING, Self::do_block),
            "join#" | "joinrec#" => self.nested(NESTING / 4, Self::join),
            "jump#" => self.jump(),
            _ => return self.application(),
        };
        Ok(kind?.at(self.since(start)))
    }

    fn lambda(&mut self) -> Parsed<ExprKind> {
        self.bump();
        let one_shot = self.eat_once()?;
        let params = self.atomic_patterns()?;
        if params.is_empty() {
            return Err(self.expected("a parameter"));
        }
        self.expect("->")?;
        Ok(ExprKind::Lambda(Box::new(Lambda { params, body: self.expression()?, one_shot })))
    }

    fn let_in(&mut self) -> Parsed<ExprKind> {
        self.bump();
        let bindings = self.bindings()?;
        self.expect_continuation("in")?;
        Ok(ExprKind::Let(bindings, Box::new(self.nested(1, Self::expression)?)))
    }

    fn conditional(&mut self) -> Parsed<ExprKind> {
        self.bump();
        let condition = self.expression()?;
        let mut branch = |word| {
            if self.reserved_ahead(1) == word {
                self.eat(";");
            }
            self.expect_continuation(word)?;
            self.expression()
        };
        Ok(ExprKind::If(Box::new([condition, branch("then")?, branch("else")?])))
    }

    fn case(&mut self) -> Parsed<ExprKind> {
        self.bump();
        let mut binder = None;
        if self.untyped && self.reserved_ahead(1) == "<-" {
            binder = Some(self.binder("a name for the value")?);
            self.bump();
        }
        let scrutinee = self.expression()?;
        self.expect_continuation("of")?;
        let mut alts = Vec::new();
        self.block(|parser| {
            let pattern = parser.pattern()?;
            let (body, guarded) = parser.right_side("->")?;
            alts.push(Alt { pattern, body, guarded });
            Ok(())
        })?;
        if alts.is_empty() {
            return Err(self.expected("an alternative"));
        }
        Ok(ExprKind::Case(Box::new(Case { scrutinee, binder, alts, is_guard: false })))
    }

    fn join(&mut self) -> Parsed<ExprKind> {
        let recursive = self.reserved() == "joinrec#";
        self.bump();
        let mut points = Vec::new();
        self.block(|parser| {
            let label = parser.binder("a label")?;
            let params = parser.atomic_patterns()?;
            parser.expect("=")?;
            points.push((label, Lambda { params, body: parser.expression()?, one_shot: false }));
            Ok(())
        })?;
        self.expect_continuation("in")?;
        Ok(ExprKind::Join(Box::new(Join { recursive, points, body: self.expression()? })))
    }

    fn jump(&mut self) -> Parsed<ExprKind> {
        self.bump();
        let label = self.variable().ok_or_else(|| self.expected("a label"))?;
        Ok(ExprKind::Jump(Box::new(reference(label)), self.atoms()?))
    }

    fn application(&mut self) -> Parsed<Expr> {
        let start = self.token().span;
        let head = self.atom()?.ok_or_else(|| self.expected("an expression"))?;
        let args = self.atoms()?;
        Ok(head.apply(args, self.since(start)))
    }

    fn atoms(&mut self) -> Parsed<Vec<Expr>> {
        let mut atoms = Vec::new();
        while let Some(atom) = self.atom()? {
            atoms.push(atom);
        }
        Ok(atoms)
    }

    fn atom(&mut self) -> Parsed<Option<Expr>> {
        if let Some(name) = self.variable().or_else(|| self.constructor()) {
            return Ok(Some(reference(name)));
        }
        let start = self.token().span;
        let kind = match self.reserved() {
            "(" => return self.nested(NESTING, Self::parenthesised).map(Some),
            "[" => self.nested(NESTING, Self::list)?,
            "(#" => ExprKind::Unboxed(self.nested(NESTING, |it| it.bracketed("#)", Self::expression))?),
            "unreachable#" => {
                self.bump();
                ExprKind::Unreachable
            }
            "fromTag#" => {
                self.bump();
                ExprKind::FromTagOf(self.constructor().ok_or_else(|| self.expected("the name of a type"))?)
            }
            _ => match self.literal() {
                Some(literal) => ExprKind::Literal(literal),
                None => return Ok(None),
            },
        };
        Ok(Some(kind.at(self.since(start))))
    }

    fn parenthesised(&mut self) -> Parsed<Expr> {
        let start = self.bump();
        if matches!(self.reserved(), ")" | ",") {
            let mut commas = 0;
            while self.eat(",") {
                commas += 1;
            }
            self.close(")", start)?;
            return Ok(ExprKind::TupleCon(if commas == 0 { 0 } else { commas + 1 }).at(self.since(start)));
        }
        let is_minus = *self.kind() == Kind::VarOp && self.token().text == "-";
        if !is_minus && let Some(operator) = self.operator() {
            let operand = self.expression()?;
            self.close(")", start)?;
            return Ok(self.right_section(reference(operator), operand, self.since(start)));
        }
        let (first, dangling) = self.operators(true)?;
        if let Some(operator) = dangling {
            self.bump();
            return Ok(reference(operator).apply(vec![first], self.since(start)));
        }
        self.rest_of_tuple(first, start)
    }

    fn rest_of_tuple(&mut self, first: Expr, start: Span) -> Parsed<Expr> {
        let mut parts = vec![self.annotation(first)?];
        while self.eat(",") {
            parts.push(self.expression()?);
        }
        self.close(")", start)?;
        let span = self.since(start);
        Ok(match <[Expr; 1]>::try_from(parts) {
            Ok([only]) => only,
            Err(parts) => ExprKind::TupleCon(parts.len()).at(span).apply(parts, span),
        })
    }

    fn list(&mut self) -> Parsed<ExprKind> {
        let start = self.bump();
        let mut elements = if self.reserved() == "]" { Vec::new() } else { self.commas(Self::expression)? };
        self.check_depth(elements.len())?;
        let kind = if elements.len() == 1 && self.eat("|") {
            self.comprehension(elements.remove(0), start)?
        } else if elements.len() <= 2 && self.eat("..") {
            let (stepped, bounded) = (elements.len() == 2, self.reserved() != "]");
            if bounded {
                elements.push(self.expression()?);
            }
            let function = match (stepped, bounded) {
                (false, false) => "enumFrom",
                (false, true) => "enumFromTo",
                (true, false) => "enumFromThen",
                (true, true) => "enumFromThenTo",
            };
            ExprKind::App(Box::new(ExprKind::Builtin(function).at(start)), elements)
        } else {
            ExprKind::List(elements)
        };
        self.close("]", start)?;
        Ok(kind)
    }
}

fn reference(name: Name) -> Expr {
    ExprKind::Name(name.text).at(name.span)
}
