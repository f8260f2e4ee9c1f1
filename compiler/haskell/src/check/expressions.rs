//! Expressions, functions and guards.

use super::{Checker, faulty, plural};
use crate::builtin;
use crate::term::*;
use crate::types::Type;
use lhc_core::source::Span;
use lhc_haskell_syntax::ast::{self, Expr, ExprKind};
use lhc_haskell_syntax::{Extension, Literal, Number, Symbol, Unboxed, symbol};

pub(super) fn unboxed_type(literal: &Unboxed) -> Type {
    Type::con(builtin::named(match literal {
        Unboxed::Int(_) => symbol!("Int#"),
        Unboxed::Word(_) => symbol!("Word#"),
        Unboxed::Char(_) => symbol!("Char#"),
        Unboxed::Double(_) => symbol!("Double#"),
        Unboxed::Float(_) => symbol!("Float#"),
        Unboxed::Bytes(_) => symbol!("Addr#"),
    }))
}

impl Checker<'_> {
    /// Checks an expression against a type that does not start with a quantifier.
    pub(super) fn check(&mut self, expr: &Expr, expected: &Type) -> Term {
        let span = expr.span;
        match &expr.kind {
            ExprKind::Name(_) | ExprKind::Typed(..) => self.call(expr, &[], expected, span),
            ExprKind::Apply(..) => self.application(expr, expected),
            ExprKind::Parens(inner) => self.check(inner, expected),
            ExprKind::Literal(literal) => self.literal(literal, expected, span),
            ExprKind::Negate(inner) => self.negation(inner, expected, span),
            ExprKind::LeftSection(operator, operand) => self.call(operator, &[operand], expected, span),
            ExprKind::RightSection(operator, operand) => {
                self.right_section(operator, operand, expected, span)
            }
            ExprKind::Lambda(clause) => {
                self.function(std::slice::from_ref(clause), expected, Cause::Lambda, span)
            }
            ExprKind::LambdaCase(clauses) => self.function(clauses, expected, Cause::Case, span),
            ExprKind::Let(bindings, body) => self.scoped(|checker| {
                let groups = checker.local_bindings(bindings);
                checker.check(body, expected).with(groups)
            }),
            ExprKind::If(parts) => Term::choose(
                self.condition(&parts[0]),
                self.check(&parts[1], expected),
                self.check(&parts[2], expected),
            ),
            ExprKind::MultiWayIf(rhs) => self.rhs(rhs, expected, Cause::MultiWayIf, span),
            ExprKind::Case(scrutinee, clauses) => {
                let ty = self.fresh();
                let subject = self.argument(scrutinee, &ty);
                let clauses = clauses
                    .iter()
                    .map(|clause| self.clause(clause, std::slice::from_ref(&ty), expected))
                    .collect();
                Term::Case(vec![subject], Match::new(clauses, Cause::Case, span))
            }
            ExprKind::Do(statements) => self.do_block(statements, expected, span),
            ExprKind::Tuple(parts) => self.tuple(parts, expected, span),
            ExprKind::UnboxedTuple(parts) => {
                let types =
                    self.expect_applied(expected, Type::con(builtin::unboxed_tuple()), parts.len(), span);
                Term::UnboxedTuple(
                    parts.iter().zip(&types).map(|(part, ty)| self.argument(part, ty)).collect(),
                )
            }
            ExprKind::List(elements) => {
                let element = self.element_type(expected, span);
                Term::List(elements.iter().map(|expr| self.check(expr, &element)).collect(), span)
            }
            ExprKind::Range { from, then, to } => {
                self.range(from, then.as_deref(), to.as_deref(), expected, span)
            }
            ExprKind::Comprehension(element, qualifiers) => {
                self.comprehension(element, qualifiers, expected, span)
            }
            ExprKind::Construct(constructor, record) => self.construct(constructor, record, expected, span),
            ExprKind::Update(subject, record) => self.update(subject, record, expected, span),
            ExprKind::TypeArgument(_) | ExprKind::Operators(_) | ExprKind::Pattern(_) => {
                unreachable!("these are gone once names are resolved and arguments collected")
            }
        }
    }

    pub(super) fn condition(&mut self, expr: &Expr) -> Term {
        let bool = self.wired_type(symbol!("Bool"), expr.span);
        self.check(expr, &bool)
    }

    pub(super) fn element_type(&mut self, list: &Type, span: Span) -> Type {
        let element = self.expect_applied(list, Type::con(builtin::list()), 1, span).remove(0);
        self.require_lifted(&element, span);
        element
    }

    /// The type of a string literal that is not overloaded, under its usual name where there is one.
    pub(super) fn string_type(&mut self, span: Span) -> Type {
        let characters = Type::list(self.wired_type(symbol!("Char"), span));
        crate::types::Shape::Alias(builtin::named(symbol!("String")), characters).into()
    }

    pub(super) fn literal(&mut self, literal: &Literal, expected: &Type, span: Span) -> Term {
        let (term, ty) = match literal {
            Literal::Number(value) => return Term::Number(self.numeral(value, false, expected, span)),
            Literal::String(codes) if self.has(Extension::OverloadedStrings) => {
                let convert =
                    self.wired_method(symbol!("IsString"), symbol!("fromString"), expected, "string", span);
                return convert.apply([Term::String(codes.clone(), None, span)], span);
            }
            Literal::String(codes) => (Term::String(codes.clone(), None, span), self.string_type(span)),
            Literal::Char(code) => (Term::Char(*code, span), self.wired_type(symbol!("Char"), span)),
            Literal::Unboxed(value) => (Term::Unboxed(value.clone()), unboxed_type(value)),
        };
        self.expect(expected, &ty, span);
        term
    }

    pub(super) fn numeral(
        &mut self,
        value: &Number,
        is_negative: bool,
        ty: &Type,
        span: Span,
    ) -> Box<Numeral> {
        let class = if value.is_fraction() { symbol!("Fractional") } else { symbol!("Num") };
        let dictionary = self.want_wired(class, ty, "number", span).1;
        let negation = is_negative.then(|| self.want_wired(symbol!("Num"), ty, "number", span).1);
        Box::new(Numeral { value: value.clone(), dictionary, negation, span })
    }

    /// A method that some syntax stands for, at the type `ty`.
    pub(super) fn wired_method(
        &mut self,
        class: Symbol,
        method: Symbol,
        ty: &Type,
        what: &'static str,
        span: Span,
    ) -> Term {
        let (class, dictionary) = self.want_wired(class, ty, what, span);
        self.method(class, method, dictionary, span)
    }

    fn negation(&mut self, inner: &Expr, expected: &Type, span: Span) -> Term {
        if let ExprKind::Literal(Literal::Number(value)) = &inner.kind {
            return Term::Number(self.numeral(value, true, expected, span));
        }
        let negate = self.wired_method(symbol!("Num"), symbol!("negate"), expected, "minus sign", span);
        negate.apply([self.check(inner, expected)], span)
    }

    fn range(
        &mut self,
        from: &Expr,
        then: Option<&Expr>,
        to: Option<&Expr>,
        expected: &Type,
        span: Span,
    ) -> Term {
        let method = match (then, to) {
            (None, None) => symbol!("enumFrom"),
            (None, Some(_)) => symbol!("enumFromTo"),
            (Some(_), None) => symbol!("enumFromThen"),
            (Some(_), Some(_)) => symbol!("enumFromThenTo"),
        };
        let element = self.element_type(expected, span);
        let method = self.wired_method(symbol!("Enum"), method, &element, "range", span);
        method.apply([from].into_iter().chain(then).chain(to).map(|bound| self.check(bound, &element)), span)
    }

    /// Names an operand of a section outside the lambda, so that it is computed only once.
    fn shared(&mut self, operand: Argument, span: Span, groups: &mut Vec<Group>) -> Argument {
        let (binder, rep) = (self.fresh_binder(symbol!("$operand"), span), operand.rep.clone());
        groups.push(Group::Single(Binding::new(binder, operand)));
        Argument { rep, term: binder.term() }
    }

    fn right_section(&mut self, operator: &Expr, operand: &Expr, expected: &Type, span: Span) -> Term {
        let (function, [left, right, result]) = self.binary_operator(operator);
        self.expect(expected, &Type::function(left.clone(), result), span);
        let (operand, mut groups) = (self.argument(operand, &right), Vec::new());
        let (param, rep) = (self.fresh_binder(symbol!("$x"), span), self.rep(&left));
        let arguments =
            vec![Argument { rep: rep.clone(), term: param.term() }, self.shared(operand, span, &mut groups)];
        let clause = Clause::new(vec![param.pattern()], Term::Apply(Box::new(function), arguments, span));
        Term::Lambda(vec![rep], Match::total(vec![clause])).with(groups)
    }

    fn tuple(&mut self, parts: &[Option<Expr>], expected: &Type, span: Span) -> Term {
        let types = self.fresh_types(parts.len());
        let missing: Vec<Type> =
            parts.iter().zip(&types).filter(|pair| pair.0.is_none()).map(|pair| pair.1.clone()).collect();
        let is_section = !missing.is_empty();
        self.expect(expected, &Type::functions(missing, Type::tuple(types.clone())), span);
        let (mut params, mut groups, mut fields) = (Vec::new(), Vec::new(), Vec::new());
        for (part, ty) in parts.iter().zip(&types) {
            self.require_lifted(ty, span);
            fields.push(match part.as_ref().map(|part| self.check(part, ty)) {
                Some(term) if is_section => self.shared(term.into(), span, &mut groups).term,
                Some(term) => term,
                None => {
                    let param = self.fresh_binder(symbol!("$x"), span);
                    params.push(param.pattern());
                    param.term()
                }
            });
        }
        let tuple = Term::Constructor(builtin::tuple(parts.len()), span).apply(fields, span);
        if is_section { Term::lambda(params, tuple).with(groups) } else { tuple }
    }

    /// The clauses of a definition, a lambda or a `\case`.
    pub(super) fn function(
        &mut self,
        clauses: &[ast::Clause],
        expected: &Type,
        cause: Cause,
        span: Span,
    ) -> Term {
        let arity = clauses.first().map_or(1, |first| first.patterns.len());
        if arity == 0 {
            return self.rhs(&clauses[0].rhs, expected, cause, span);
        }
        let context = self.context();
        // A quantifier after an arrow takes its dictionaries between the ordinary parameters.
        let (mut params, mut dictionaries, mut result) = (Vec::new(), Vec::new(), expected.clone());
        for _ in 0..arity {
            let Some((param, rest)) = self.as_function(&result, span) else {
                let subject = if let Cause::Function(name) = cause {
                    format!("`{name}`")
                } else {
                    "this function".into()
                };
                let (has, ty) = (plural(arity, "parameter"), self.show(expected));
                let span = clauses.first().map_or(span, |first| first.span);
                self.fault(span, format!("{subject} has {has}, but its type `{ty}` allows {}", params.len()));
                self.restore(context);
                return faulty();
            };
            let (given, inner) = self.enter(&rest, false);
            params.push(param);
            dictionaries.push(given);
            result = inner;
        }
        let clauses = Match::new(
            clauses.iter().map(|clause| self.clause(clause, &params, &result)).collect(),
            cause,
            span,
        );
        self.restore(context);
        let reps: Vec<Rep> = params.iter().map(|param| self.rep(param)).collect();
        if dictionaries.iter().all(Vec::is_empty) {
            return Term::Lambda(reps, clauses);
        }
        let binders: Vec<Binder> = reps.iter().map(|_| self.fresh_binder(symbol!("$x"), span)).collect();
        let subjects =
            binders.iter().zip(&reps).map(|(binder, rep)| Argument { rep: rep.clone(), term: binder.term() });
        let body = Term::Case(subjects.collect(), clauses);
        binders.into_iter().zip(reps).zip(dictionaries).rfold(body, |body, ((binder, rep), given)| {
            Term::Lambda(
                vec![rep],
                Match::total(vec![Clause::new(vec![binder.pattern()], body.abstracted(given))]),
            )
        })
    }

    fn clause(&mut self, clause: &ast::Clause, params: &[Type], result: &Type) -> Clause {
        self.scoped(|checker| {
            let patterns = clause
                .patterns
                .iter()
                .zip(params)
                .map(|(pattern, ty)| checker.outer_pattern(pattern, ty))
                .collect();
            checker.guarded(patterns, &clause.rhs, result)
        })
    }

    fn guarded(&mut self, patterns: Vec<Pattern>, rhs: &ast::Rhs, result: &Type) -> Clause {
        let bindings = rhs.bindings.as_ref().map_or(Vec::new(), |bindings| self.local_bindings(bindings));
        let alternative = |alternative: &ast::Guarded| {
            self.scoped(|checker| {
                (checker.guards(&alternative.guards, false), checker.check(&alternative.body, result))
            })
        };
        Clause { patterns, bindings, alternatives: rhs.alternatives.iter().map(alternative).collect() }
    }

    /// Guards and bodies that follow no patterns.
    pub(super) fn rhs(&mut self, rhs: &ast::Rhs, expected: &Type, cause: Cause, span: Span) -> Term {
        let mut clause = self.scoped(|checker| checker.guarded(Vec::new(), rhs, expected));
        if clause.alternatives[0].0.is_empty() {
            return clause.alternatives.remove(0).1.with(clause.bindings);
        }
        Term::Case(Vec::new(), Match::new(vec![clause], cause, span))
    }
}
