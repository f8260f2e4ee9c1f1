//! `do` blocks, guards and comprehensions.

use super::solve::Reason;
use super::{Checker, binder};
use crate::builtin;
use crate::term::*;
use crate::types::{Predicate, Type};
use lhc_core::source::Span;
use lhc_haskell_syntax::ast::{Expr, Statement};
use lhc_haskell_syntax::{Name, symbol};

/// A statement that waits for the rest of its block.
enum Pending {
    Then(Term, Span),
    /// With what to do if the pattern can fail.
    Bind(Term, Pattern, Option<Term>, Span),
    Let(Vec<Group>),
}

fn tuple_pattern(variables: &[Binder]) -> Pattern {
    match variables {
        [only] => only.pattern(),
        _ => Pattern::constructor(
            builtin::tuple(variables.len()),
            variables.iter().map(|variable| variable.pattern()),
        ),
    }
}

fn tuple_term(mut parts: Vec<Term>) -> Term {
    match parts.len() {
        1 => parts.remove(0),
        size => Term::Constructor(builtin::tuple(size), Span::NONE).apply(parts, Span::NONE),
    }
}

impl Checker<'_> {
    /// Checks guards, or qualifiers that `draw_from_lists`. What they bind stays in the context.
    pub(super) fn guards(&mut self, statements: &[Statement], draw_from_lists: bool) -> Vec<Guard> {
        let guard = |statement: &Statement| match statement {
            Statement::Expr(test) => Guard::Test(self.condition(test)),
            Statement::Let(bindings) => Guard::Let(self.local_bindings(bindings)),
            Statement::Bind(pattern, source) => {
                let ty = self.fresh();
                let source =
                    self.argument(source, &if draw_from_lists { Type::list(ty.clone()) } else { ty.clone() });
                Guard::Match(self.outer_pattern(pattern, &ty), source)
            }
            Statement::Parallel(branches) => self.parallel(branches),
            Statement::Recursive(_) => unreachable!("only a `do` block has these"),
        };
        statements.iter().map(guard).collect()
    }

    /// Draws from the zip of one comprehension for each branch, which gives that branch's variables.
    fn parallel(&mut self, branches: &[Vec<Statement>]) -> Guard {
        let pair = |first, second| Pattern::constructor(builtin::tuple(2), [first, second]);
        let branch = |statements: &Vec<Statement>| {
            let qualifiers = self.scoped(|checker| checker.guards(statements, true));
            let mut variables = Vec::new();
            statements
                .iter()
                .for_each(|statement| statement.for_variables(&mut |name| variables.push(binder(name))));
            let element = tuple_term(variables.iter().map(|variable| variable.term()).collect());
            let pattern = tuple_pattern(&variables);
            (
                pattern,
                Term::Comprehension(
                    Box::new(element),
                    qualifiers,
                    variables.first().map_or(Span::NONE, |first| first.span),
                ),
            )
        };
        let zip = |left: (Pattern, Term), right: (Pattern, Term)| {
            (pair(left.0, right.0), Term::Library(symbol!("zip")).apply([left.1, right.1], Span::NONE))
        };
        let (pattern, source) = branches.iter().map(branch).reduce(zip).expect("there are several branches");
        Guard::Match(pattern, source.into())
    }

    pub(super) fn comprehension(
        &mut self,
        element: &Expr,
        qualifiers: &[Statement],
        expected: &Type,
        span: Span,
    ) -> Term {
        let ty = self.element_type(expected, span);
        self.scoped(|checker| {
            let qualifiers = checker.guards(qualifiers, true);
            Term::Comprehension(Box::new(checker.check(element, &ty)), qualifiers, span)
        })
    }

    pub(super) fn do_block(&mut self, statements: &[Statement], expected: &Type, span: Span) -> Term {
        let Some((Statement::Expr(last), before)) = statements.split_last() else {
            unreachable!("the parser sees to it that a block ends with an expression")
        };
        let monad = self.fresh();
        let mut expected = expected.clone();
        let mut instance = None;
        if before.iter().any(|statement| !matches!(statement, Statement::Let(_))) {
            let ty = monad.clone().apply([self.fresh()]);
            if !self.expect(&expected, &ty, span) {
                expected = ty;
            }
            instance = Some(self.want_wired(symbol!("Monad"), &monad, "`do` block", span));
        }
        let context = self.context();
        let mut pending = Vec::new();
        before.iter().for_each(|statement| self.statement(statement, &monad, &mut pending));
        let last = self.check(last, &expected);
        self.restore(context);
        self.sequence(pending, last, instance)
    }

    /// `instance` is the class `Monad` and its dictionary.
    fn sequence(&mut self, pending: Vec<Pending>, last: Term, instance: Option<(Name, Evidence)>) -> Term {
        let mut method = |name, span| {
            let (class, dictionary) =
                instance.clone().expect("a block with an action has asked for its monad");
            self.method(class, name, dictionary, span)
        };
        pending.into_iter().rfold(last, |rest, statement| match statement {
            Pending::Let(groups) => rest.with(groups),
            Pending::Then(action, span) => method(symbol!(">>"), span).apply([action, rest], span),
            Pending::Bind(action, pattern, failure, span) => {
                let mut clauses = vec![Clause::new(vec![pattern], rest)];
                clauses.extend(failure.map(|failure| Clause::new(vec![Pattern::Wildcard], failure)));
                method(symbol!(">>="), span).apply([action, Term::function(1, clauses)], span)
            }
        })
    }

    /// `(a, b) <- mfix (\~(a, b) -> do { statements; return (a, b) })`.
    fn knot(&mut self, statements: &[Statement], monad: &Type, span: Span) -> Pending {
        let mut names = Vec::new();
        statements.iter().for_each(|statement| statement.for_variables(&mut |name| names.push(*name)));
        let (variables, types): (Vec<Binder>, _) =
            (names.iter().map(binder).collect(), self.fresh_types(names.len()));
        let assume_types = |checker: &mut Self| {
            variables
                .iter()
                .zip(&types)
                .for_each(|(variable, ty)| checker.set_type(variable.local, ty.clone()))
        };
        assume_types(self);
        let (class, instance) = self.want_wired(symbol!("Monad"), monad, "recursive block", span);
        let body = self.scoped(|checker| {
            let mut pending = Vec::new();
            statements.iter().for_each(|statement| checker.statement(statement, monad, &mut pending));
            let results =
                names.iter().zip(&types).map(|(&name, ty)| checker.check(&Expr::name(name), ty)).collect();
            let last = checker
                .method(class, symbol!("return"), instance.clone(), span)
                .apply([tuple_term(results)], span);
            checker.sequence(pending, last, Some((class, instance)))
        });
        assume_types(self);
        let subject = self.fresh_binder(symbol!("$knot"), span);
        let lazily = Pattern::Lazy(subject, self.selections(tuple_pattern(&variables), subject.term(), span));
        let class = Name { module: symbol!("Control.Monad.Fix"), text: symbol!("MonadFix") };
        let instance =
            self.want(Predicate::new(class, monad.clone()), Reason::Syntax("recursive block"), span);
        let action = self
            .method(class, symbol!("mfix"), instance, span)
            .apply([Term::lambda(vec![lazily], body)], span);
        Pending::Bind(action, tuple_pattern(&variables), None, span)
    }

    fn statement(&mut self, statement: &Statement, monad: &Type, into: &mut Vec<Pending>) {
        let Statement::Recursive(block) = statement else {
            return into.push(self.plain_statement(statement, monad));
        };
        let mut done = 0;
        for knot in &block.knots {
            into.extend(
                block.statements[done..knot.start].iter().map(|plain| self.plain_statement(plain, monad)),
            );
            into.push(self.knot(&block.statements[knot.clone()], monad, block.span));
            done = knot.end;
        }
        into.extend(block.statements[done..].iter().map(|plain| self.plain_statement(plain, monad)));
    }

    fn plain_statement(&mut self, statement: &Statement, monad: &Type) -> Pending {
        let result = self.fresh();
        let action_type = monad.clone().apply([result.clone()]);
        match statement {
            Statement::Let(bindings) => Pending::Let(self.local_bindings(bindings)),
            Statement::Parallel(_) | Statement::Recursive(_) => {
                unreachable!("the parser and the caller rule these out")
            }
            Statement::Expr(action) => Pending::Then(self.check(action, &action_type), action.span),
            Statement::Bind(written, source) => {
                let (action, span) = (self.check(source, &action_type), written.span);
                let outside = self.givens.clone();
                let pattern = self.outer_pattern(written, &result);
                let failure = self.can_fail(&pattern).then(|| {
                    let inside = self.givens.clone();
                    self.set_givens(outside);
                    let fail = self.wired_method(
                        symbol!("MonadFail"),
                        symbol!("fail"),
                        monad,
                        "pattern that can fail",
                        span,
                    );
                    self.set_givens(inside);
                    fail.apply([Term::Describe(Failure { cause: Cause::Statement, span })], span)
                });
                Pending::Bind(action, pattern, failure, span.to(source.span))
            }
        }
    }

    fn can_fail(&self, pattern: &Pattern) -> bool {
        match pattern {
            Pattern::Wildcard | Pattern::Lazy(..) => false,
            Pattern::Bind(_, inner) | Pattern::Bang(inner) | Pattern::View(_, inner) => self.can_fail(inner),
            Pattern::UnboxedTuple(parts) => parts.iter().any(|part| self.can_fail(part)),
            Pattern::Constructor { name, fields, .. } => {
                self.world
                    .constructor(*name)
                    .is_some_and(|found| self.type_info(found.data).constructors().len() > 1)
                    || fields.iter().any(|field| self.can_fail(&field.1))
            }
            Pattern::Char(_) | Pattern::String(_) | Pattern::Unboxed(_) | Pattern::Number(..) => true,
        }
    }
}
