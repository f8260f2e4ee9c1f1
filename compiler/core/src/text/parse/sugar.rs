//! Guards, `do`, comprehensions and sections, which the parser rewrites to simpler forms.

use super::{Parsed, Parser};
use crate::diagnostic::Diagnostic;
use crate::source::Span;
use crate::text::ast::{Alt, Bindings, Case, Expr, ExprKind, Lambda, Name, Pattern, PatternKind};
use crate::text::environment::DefId;

enum Statement {
    Bind(Pattern, Expr),
    Let(Bindings, Span),
    Plain(Expr),
}

impl Parser<'_> {
    fn statement(&mut self) -> Parsed<Statement> {
        let start = self.at;
        if self.reserved() == "let" {
            let keyword = self.bump();
            let bindings = self.bindings()?;
            if self.reserved_ahead(0) != "in" || self.token().column < self.indent {
                return Ok(Statement::Let(bindings, self.since(keyword)));
            }
            self.bump();
            let body = Box::new(self.nested(1, Self::expression)?);
            return Ok(Statement::Plain(ExprKind::Let(bindings, body).at(self.since(keyword))));
        }
        let item_start = self.item_start;
        if let Ok(pattern) = self.pattern()
            && self.eat("<-")
        {
            return Ok(Statement::Bind(pattern, self.expression()?));
        }
        (self.at, self.item_start) = (start, item_start);
        self.expression().map(Statement::Plain)
    }

    fn statements(&mut self) -> Parsed<Vec<Statement>> {
        let statements = self.commas(Self::statement)?;
        self.check_depth(statements.len() * 4)?;
        Ok(statements)
    }

    /// `| a = x | b = y` becomes `if a then x else if b then y else` fall.
    pub(super) fn guarded(&mut self, separator: &str) -> Parsed<Expr> {
        let mut branches = Vec::new();
        while self.eat("|") {
            self.check_depth(branches.len() * 4)?;
            let guards = self.statements()?;
            self.expect(separator)?;
            branches.push((guards, self.expression()?));
        }
        let fall = |span| ExprKind::Fall.at(span);
        Ok(branches.into_iter().rfold(fall(self.token().span), |rest, (guards, body)| {
            let span = body.span;
            let guards = match <[Statement; 1]>::try_from(guards) {
                Ok([Statement::Plain(condition)]) => return conditional(condition, body, rest),
                Ok(only) => only.into(),
                Err(guards) => guards,
            };
            let first = guards.into_iter().rfold(body, |body, guard| match guard {
                Statement::Plain(condition) => conditional(condition, body, fall(span)),
                Statement::Let(bindings, span) => ExprKind::Let(bindings, Box::new(body)).at(span),
                Statement::Bind(pattern, scrutinee) => {
                    let alts = vec![Alt { pattern, body, guarded: true }];
                    ExprKind::Case(Box::new(Case { scrutinee, binder: None, alts, is_guard: true })).at(span)
                }
            });
            ExprKind::Try(Box::new([first, rest])).at(span)
        }))
    }

    pub(super) fn do_block(&mut self) -> Parsed<ExprKind> {
        let keyword = self.bump();
        let mut statements = Vec::new();
        self.block(|parser| {
            parser.check_depth(statements.len() * 4)?;
            statements.push(parser.statement()?);
            Ok(())
        })?;
        let Some(Statement::Plain(last)) = statements.pop() else {
            let error = Diagnostic::new(keyword, "this `do` block does not end with an action");
            return Err(Box::new(error.hint("add `return ()` as its last statement")));
        };
        let whole = statements.into_iter().rfold(last, |rest, statement| match statement {
            Statement::Let(bindings, span) => ExprKind::Let(bindings, Box::new(rest)).at(span),
            Statement::Plain(action) => builtin(">>", action.span, vec![action, rest]),
            Statement::Bind(pattern, action) => {
                let span = pattern.span;
                builtin(">>=", action.span, vec![action, lambda(vec![pattern], rest, span)])
            }
        });
        Ok(whole.kind)
    }

    /// Each generator becomes a `foldr` that puts its results in front of what follows them.
    pub(super) fn comprehension(&mut self, element: Expr, start: Span) -> Parsed<ExprKind> {
        let qualifiers = self.statements()?;
        let span = self.since(start);
        Ok(self.qualified(element, &mut qualifiers.into_iter(), None, span).kind)
    }

    fn qualified(
        &mut self,
        element: Expr,
        qualifiers: &mut impl Iterator<Item = Statement>,
        following: Option<DefId>,
        span: Span,
    ) -> Expr {
        let tail = || following.map_or(ExprKind::List(Vec::new()), ExprKind::Var).at(span);
        match qualifiers.next() {
            None => ExprKind::Name(":".into()).at(span).apply(vec![element, tail()], span),
            Some(Statement::Plain(condition)) => {
                conditional(condition, self.qualified(element, qualifiers, following, span), tail())
            }
            Some(Statement::Let(bindings, span)) => {
                ExprKind::Let(bindings, Box::new(self.qualified(element, qualifiers, following, span)))
                    .at(span)
            }
            Some(Statement::Bind(pattern, list)) => {
                let (item, rest) = (self.hidden("item", pattern.span), self.hidden("rest", pattern.span));
                let skip = (PatternKind::Wildcard.at(span), ExprKind::Var(rest).at(span));
                let keep = (pattern, self.qualified(element, qualifiers, Some(rest), span));
                let body = case(ExprKind::Var(item).at(span), [keep, skip]);
                let step = lambda([item, rest].map(|it| PatternKind::Var(it).at(span)).into(), body, span);
                builtin("foldrOver'", list.span, vec![list, tail(), step])
            }
        }
    }

    /// `(+ e)` becomes `case e of y -> \x -> x + y`, which shares `e` between calls.
    pub(super) fn right_section(&mut self, operator: Expr, operand: Expr, span: Span) -> Expr {
        let (left, right) = (self.hidden("left", span), self.hidden("right", operand.span));
        let call =
            operator.apply(vec![ExprKind::Var(left).at(span), ExprKind::Var(right).at(operand.span)], span);
        let function = lambda(vec![PatternKind::Var(left).at(span)], call, span);
        Expr { span, ..case(operand, [(PatternKind::Var(right).at(span), function)]) }
    }

    /// A variable that no name in the program can refer to.
    fn hidden(&mut self, name: &str, span: Span) -> DefId {
        self.env.add_definition(Name { text: format!("%{name}").into(), span })
    }
}

fn builtin(name: &'static str, span: Span, args: Vec<Expr>) -> Expr {
    ExprKind::Builtin(name).at(span).apply(args, span)
}

fn lambda(params: Vec<Pattern>, body: Expr, span: Span) -> Expr {
    ExprKind::Lambda(Box::new(Lambda { params, body, one_shot: false })).at(span)
}

fn conditional(condition: Expr, yes: Expr, no: Expr) -> Expr {
    let span = condition.span;
    ExprKind::If(Box::new([condition, yes, no])).at(span)
}

fn case<const N: usize>(scrutinee: Expr, alts: [(Pattern, Expr); N]) -> Expr {
    let span = scrutinee.span;
    let alts = alts.map(|(pattern, body)| Alt { pattern, body, guarded: false }).into();
    ExprKind::Case(Box::new(Case { scrutinee, binder: None, alts, is_guard: false })).at(span)
}
