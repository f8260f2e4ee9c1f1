//! Expressions and statements.

use super::patterns::needs_bang_patterns;
use super::{Parse, Parser};
use crate::ast::*;
use crate::language::Extension;
use crate::lexer::Kind;
use crate::literal::Literal;
use crate::symbol;
use lhc_core::diagnostic::Diagnostic;
use lhc_core::source::Span;

/// Puts the statements of `rec` blocks in their places.
fn flatten(statements: Vec<Statement>) -> Vec<Statement> {
    let parts = |statement| {
        if let Statement::Recursive(block) = statement { block.statements } else { vec![statement] }
    };
    statements.into_iter().flat_map(parts).collect()
}

impl Parser {
    fn finish(&self, start: Span, kind: ExprKind) -> Expr {
        Expr { span: self.since(start), kind }
    }

    fn finish_pattern(&self, start: Span, kind: PatternKind) -> Expr {
        self.finish(start, ExprKind::Pattern(Box::new(Pattern { span: self.since(start), kind })))
    }

    pub(super) fn expr(&mut self) -> Parse<Expr> {
        let (expr, _) = self.nested(|parser| parser.operators(false))?;
        self.annotated(expr)
    }

    fn annotated(&mut self, expr: Expr) -> Parse<Expr> {
        if !self.eat(Kind::HasType) {
            return Ok(expr);
        }
        let ty = Box::new(self.ty()?);
        Ok(self.finish(expr.span, ExprKind::Typed(Box::new(expr), ty)))
    }

    /// Operands and operators in turn. If `in_parens`, a last operator may lack its right operand.
    fn operators(&mut self, in_parens: bool) -> Parse<(Expr, Option<Ident>)> {
        let start = self.span();
        let mut links = Vec::new();
        loop {
            if self.at_word("-") && !self.at_negative_literal() {
                links.push(Link::Minus(self.advance()));
            }
            let operand = self.operand()?;
            let operator = self.operator()?;
            if let Some(operator) = operator
                && !(in_parens && self.peek() == Kind::Close)
            {
                links.extend([Link::Operand(operand), Link::Operator(operator)]);
            } else if links.is_empty() {
                return Ok((operand, operator));
            } else {
                let span = start.to(operand.span);
                links.push(Link::Operand(operand));
                return Ok((Expr { span, kind: ExprKind::Operators(links) }, operator));
            }
        }
    }

    fn operand(&mut self) -> Parse<Expr> {
        if self.at_keyword_expr() {
            return self.keyword_expr();
        }
        let head = self.atom()?;
        let mut arguments = Vec::new();
        loop {
            arguments.push(if self.at_atom() {
                self.atom()?
            } else if self.at_type_argument() {
                let start = self.advance();
                let ty = Box::new(self.atomic_type()?);
                self.finish(start, ExprKind::TypeArgument(ty))
            } else if self.at_keyword_expr() && self.has(Extension::BlockArguments) {
                self.keyword_expr()?
            } else if arguments.is_empty() {
                return Ok(head);
            } else {
                return Ok(self.finish(head.span, ExprKind::Apply(Box::new(head), arguments)));
            });
        }
    }

    fn at_keyword_expr(&self) -> bool {
        matches!(self.peek(), Kind::Backslash | Kind::Let | Kind::If | Kind::Case | Kind::Do)
            || self.at_recursion("mdo")
    }

    fn at_recursion(&self, keyword: &str) -> bool {
        self.has(Extension::RecursiveDo) && self.at_word(keyword)
    }

    fn at_negative_literal(&self) -> bool {
        self.has(Extension::NegativeLiterals)
            && self.at_word("-")
            && self.token().is_prefix
            && matches!(self.ahead(1), Kind::Literal(index) if matches!(self.literals[index as usize], Literal::Number(_)))
    }

    fn at_type_argument(&self) -> bool {
        self.peek() == Kind::At && self.token().is_prefix && self.has(Extension::TypeApplications)
    }

    fn at_atom(&self) -> bool {
        use Kind::*;
        match self.peek() {
            Var(_) => !self.at_recursion("mdo"),
            Con(_) | Literal(_) | Open | OpenUnboxed | OpenBracket | Underscore => true,
            Operator(_) => {
                self.at_word("~")
                    || self.at_negative_literal()
                    || self.token().is_prefix && self.at_word("!") && self.has(Extension::BangPatterns)
            }
            _ => false,
        }
    }

    fn keyword_expr(&mut self) -> Parse<Expr> {
        let keyword = self.peek();
        let start = self.advance();
        let kind = match keyword {
            Kind::Backslash if self.eat(Kind::Case) => ExprKind::LambdaCase(self.alternatives()?),
            Kind::Backslash => {
                let mut parameters = vec![self.atom()?];
                while self.at_atom() || self.at_word("!") {
                    parameters.push(self.atom()?);
                }
                let patterns = self.to_patterns(parameters)?;
                self.expect(Kind::Arrow)?;
                let rhs = Rhs::plain(self.expr()?);
                ExprKind::Lambda(Box::new(Clause { span: self.since(start), patterns, rhs }))
            }
            Kind::Let => {
                let bindings = self.bindings()?;
                self.expect(Kind::In)?;
                ExprKind::Let(bindings, Box::new(self.expr()?))
            }
            Kind::If if self.token().kind == Kind::Bar => self.multi_way_if()?,
            Kind::If if self.token().kind == Kind::OpenBrace => self.braces(Parser::multi_way_if)?,
            Kind::If => {
                ExprKind::If(Box::new([self.expr()?, self.branch(Kind::Then)?, self.branch(Kind::Else)?]))
            }
            Kind::Case => {
                let scrutinee = Box::new(self.expr()?);
                self.expect(Kind::Of)?;
                ExprKind::Case(scrutinee, self.alternatives()?)
            }
            Kind::Do => ExprKind::Do(self.do_block(start)?),
            _ => {
                let mut statements = self.do_block(start)?;
                let last = statements.pop();
                let block = Recursive { span: start, statements: flatten(statements), knots: Vec::new() };
                ExprKind::Do([Statement::Recursive(Box::new(block))].into_iter().chain(last).collect())
            }
        };
        Ok(self.finish(start, kind))
    }

    /// `then e` or `else e`, which may be aligned with the statements of a `do`.
    fn branch(&mut self, keyword: Kind) -> Parse<Expr> {
        if self.ahead(0) == keyword || self.ahead(1) == keyword {
            self.eat_separator();
        }
        self.expect(keyword)?;
        self.expr()
    }

    fn multi_way_if(&mut self) -> Parse<ExprKind> {
        let column = if self.indent == 0 && self.tokens[self.at - 1].kind == Kind::OpenBrace {
            0
        } else {
            self.token().column
        };
        let mut alternatives = vec![self.guarded(Kind::Arrow)?];
        while self.peek() == Kind::Bar && self.token().column >= column {
            alternatives.push(self.guarded(Kind::Arrow)?);
        }
        Ok(ExprKind::MultiWayIf(Rhs { alternatives, bindings: None }))
    }

    fn alternatives(&mut self) -> Parse<Vec<Clause>> {
        let mut clauses = Vec::new();
        self.block(|parser| {
            let (pattern, _) = parser.nested(|parser| parser.operators(false))?;
            let start = pattern.span;
            let patterns = vec![parser.to_pattern(pattern)?];
            let rhs = parser.rhs(Kind::Arrow)?;
            clauses.push(Clause { span: parser.since(start), patterns, rhs });
            Ok(())
        })?;
        Ok(clauses)
    }

    fn do_block(&mut self, keyword: Span) -> Parse<Vec<Statement>> {
        let (mut statements, mut last) = (Vec::new(), keyword);
        // As in GHC, a `do` block may be indented no further than the block around it.
        self.block_from(self.indent.max(1), |parser| {
            let start = parser.span();
            statements.push(parser.action()?);
            last = parser.since(start);
            Ok(())
        })?;
        match statements.last() {
            Some(Statement::Expr(_)) => Ok(statements),
            _ => Err(Diagnostic::new(last, "a `do` block must end with an expression")),
        }
    }

    /// A statement of a `do` block.
    fn action(&mut self) -> Parse<Statement> {
        if !self.at_recursion("rec") {
            return self.statement();
        }
        let (span, mut statements) = (self.advance(), Vec::new());
        self.nested(|parser| parser.block(|parser| parser.action().map(|action| statements.push(action))))?;
        let statements = flatten(statements);
        let knots = std::iter::once(0..statements.len()).collect();
        Ok(Statement::Recursive(Box::new(Recursive { span, statements, knots })))
    }

    pub(super) fn statement(&mut self) -> Parse<Statement> {
        if self.peek() == Kind::Let {
            let start = self.advance();
            let bindings = self.bindings()?;
            if !self.eat(Kind::In) {
                return Ok(Statement::Let(bindings));
            }
            let body = Box::new(self.expr()?);
            return Ok(Statement::Expr(Box::new(self.finish(start, ExprKind::Let(bindings, body)))));
        }
        let expr = self.expr()?;
        if !self.eat(Kind::From) {
            return Ok(Statement::Expr(Box::new(expr)));
        }
        Ok(Statement::Bind(Box::new(self.to_pattern(expr)?), Box::new(self.expr()?)))
    }

    fn atom(&mut self) -> Parse<Expr> {
        let start = self.span();
        let kind = match self.peek() {
            Kind::Var(word) => {
                let name = self.ident(word);
                if self.peek() == Kind::At && !self.at_type_argument() && name.qualifier.is_none() {
                    return self.marked_pattern(start, |inner| PatternKind::As(name, inner));
                }
                ExprKind::Name(name)
            }
            Kind::Con(word) => ExprKind::Name(self.ident(word)),
            Kind::Literal(index) => {
                self.advance();
                ExprKind::Literal(self.literals[index as usize].clone())
            }
            Kind::Underscore => {
                self.advance();
                return Ok(self.finish_pattern(start, PatternKind::Wildcard));
            }
            Kind::Open => self.nested(Parser::parenthesised)?,
            Kind::OpenUnboxed => {
                self.advance();
                ExprKind::UnboxedTuple(self.commas_until(Kind::CloseUnboxed, Parser::element)?)
            }
            Kind::OpenBracket => self.bracketed()?,
            _ if self.at_negative_literal() => {
                let links = vec![Link::Minus(self.advance()), Link::Operand(self.atom()?)];
                ExprKind::Parens(Box::new(self.finish(start, ExprKind::Operators(links))))
            }
            _ if self.at_word("~") => return self.marked_pattern(start, PatternKind::Lazy),
            _ if self.at_word("!") && self.has(Extension::BangPatterns) => {
                return self.marked_pattern(start, PatternKind::Bang);
            }
            _ if self.at_word("!") && self.token().is_prefix => return Err(needs_bang_patterns(start)),
            _ => return Err(self.expected("an expression")),
        };
        let mut atom = self.finish(start, kind);
        while self.peek() == Kind::OpenBrace {
            let fields = self.braces(Parser::fields)?;
            let kind = match atom.kind {
                ExprKind::Name(name) if name.text.is_constructor() => {
                    ExprKind::Construct(Box::new(name), fields)
                }
                _ if fields.fields.is_empty() || fields.wildcard.is_some() => {
                    return Err(Diagnostic::new(
                        self.since(start),
                        "a record update names each field that it sets",
                    ));
                }
                _ => ExprKind::Update(Box::new(atom), fields),
            };
            atom = self.finish(start, kind);
        }
        Ok(atom)
    }

    /// The `@`, `~` or `!` of a pattern, and the pattern after it.
    fn marked_pattern(&mut self, start: Span, make: impl FnOnce(Box<Pattern>) -> PatternKind) -> Parse<Expr> {
        self.advance();
        let inner = self.nested(Parser::atom)?;
        Ok(self.finish_pattern(start, make(Box::new(self.to_pattern(inner)?))))
    }

    fn fields(&mut self) -> Parse<Fields<Expr>> {
        let mut record = Fields { fields: Vec::new(), wildcard: None };
        while self.peek() != Kind::CloseBrace {
            if !record.fields.is_empty() {
                self.expect(Kind::Comma)?;
            }
            if self.peek() == Kind::DotDot {
                record.wildcard = Some(self.advance());
                break;
            }
            let label = self.variable()?;
            let value = if self.eat(Kind::Equals) { Some(self.element()?) } else { None };
            record.fields.push((label, value));
        }
        Ok(record)
    }

    /// A part of a tuple, list or record, which may be a view pattern.
    fn element(&mut self) -> Parse<Expr> {
        let expr = self.expr()?;
        self.viewed(expr)
    }

    fn viewed(&mut self, function: Expr) -> Parse<Expr> {
        if !self.eat(Kind::Arrow) {
            return Ok(function);
        }
        let result = self.nested(Parser::element)?;
        Ok(self.finish_pattern(
            function.span,
            PatternKind::View(Box::new(function), Box::new(self.to_pattern(result)?)),
        ))
    }

    /// Tells `(!x)`, which is a section unless it turns out to be a pattern, from `(!x, y)`.
    fn closes_after_one_atom(&self) -> bool {
        let mut depth = 0;
        let mut later = self.tokens[self.at + 1..].iter().skip_while(|token| {
            depth += i32::from(matches!(token.kind, Kind::Open | Kind::OpenBracket));
            depth -= i32::from(matches!(token.kind, Kind::Close | Kind::CloseBracket));
            depth > 0
        });
        later.nth(1).is_some_and(|token| token.kind == Kind::Close)
    }

    fn parenthesised(&mut self) -> Parse<ExprKind> {
        if let (Kind::Operator(_), Kind::Close) = (self.ahead(1), self.ahead(2)) {
            return self.name_if("an operator", |_| true).map(ExprKind::Name);
        }
        let start = self.advance();
        if let Some(name) = self.tuple_constructor(start) {
            return Ok(ExprKind::Name(name));
        }
        if !self.at_word("-")
            && (!self.at_atom() || self.at_word("!") && self.closes_after_one_atom())
            && let Some(operator) = self.operator()?
        {
            let (operand, _) = self.operators(false)?;
            if operator.is("!") && self.peek() != Kind::Close && !self.has(Extension::BangPatterns) {
                return Err(needs_bang_patterns(operator.span));
            }
            self.expect(Kind::Close)?;
            return Ok(ExprKind::RightSection(Box::new(Expr::name(operator)), Box::new(operand)));
        }
        let mut parts = vec![None];
        if self.peek() != Kind::Comma {
            let (first, trailing) = self.operators(true)?;
            if let Some(operator) = trailing {
                self.advance();
                return Ok(ExprKind::LeftSection(Box::new(Expr::name(operator)), Box::new(first)));
            }
            let first = self.annotated(first)?;
            let first = self.viewed(first)?;
            if self.eat(Kind::Close) {
                return Ok(ExprKind::Parens(Box::new(first)));
            }
            parts[0] = Some(first);
        }
        while self.eat(Kind::Comma) {
            parts.push(if matches!(self.peek(), Kind::Comma | Kind::Close) {
                None
            } else {
                Some(self.element()?)
            });
        }
        self.expect(Kind::Close).map_err(|fault| fault.related(start, "to close this"))?;
        Ok(ExprKind::Tuple(parts))
    }

    fn bracketed(&mut self) -> Parse<ExprKind> {
        let start = self.advance();
        if self.eat(Kind::CloseBracket) {
            return Ok(ExprKind::Name(Ident::new(symbol!("[]"), self.since(start))));
        }
        let mut elements = self.commas(Parser::element)?;
        let kind = if elements.len() <= 2 && self.eat(Kind::DotDot) {
            let to = if self.peek() == Kind::CloseBracket { None } else { Some(Box::new(self.expr()?)) };
            ExprKind::Range { from: Box::new(elements.remove(0)), then: elements.pop().map(Box::new), to }
        } else if elements.len() == 1 && self.eat(Kind::Bar) {
            let mut branches = vec![self.commas(Parser::statement)?];
            while self.eat(Kind::Bar) {
                branches.push(self.commas(Parser::statement)?);
            }
            let qualifiers =
                if branches.len() == 1 { branches.remove(0) } else { vec![Statement::Parallel(branches)] };
            ExprKind::Comprehension(Box::new(elements.remove(0)), qualifiers)
        } else {
            ExprKind::List(elements)
        };
        self.expect(Kind::CloseBracket).map_err(|fault| fault.related(start, "to close this"))?;
        Ok(kind)
    }
}
