//! Patterns. Checking one types its variables, and leaves what it binds in the context.

use super::expressions::unboxed_type;
use super::kinds::star;
use super::solve::Reason;
use super::{Checker, binder, global, plural};
use crate::builtin;
use crate::interface::{Constructor, Namespace};
use crate::term::*;
use crate::types::{Predicate, Shape, Type, substitution};
use lhc_core::source::Span;
use lhc_haskell_syntax::ast::{self, Ident, PatternKind};
use lhc_haskell_syntax::{Extension, Literal, Local, Number, Unboxed, symbol};
use std::rc::Rc;

impl Checker<'_> {
    /// A pattern that is not part of another, which `Strict` makes strict unless it has a `~`.
    pub(super) fn outer_pattern(&mut self, pattern: &ast::Pattern, ty: &Type) -> Pattern {
        match &pattern.kind {
            _ if !self.has(Extension::Strict) => self.pattern(pattern, ty),
            PatternKind::Lazy(inner) => self.pattern(inner, ty),
            _ => Pattern::Bang(Box::new(self.pattern(pattern, ty))),
        }
    }

    /// Types a variable. One of a pattern binding has a type already, for its recursive uses.
    fn variable(&mut self, name: &Ident, ty: &Type, inner: Pattern) -> Pattern {
        let binder = binder(name);
        match self.typings[binder.local.0 as usize].clone() {
            Some(assumed) => {
                // A signature on the variable has fixed its type, as an instance of a polymorphic field's.
                let is_signed =
                    !matches!(self.metas.resolve(&assumed.ty).shape(), Shape::Meta(_) | Shape::Forall(_));
                let ty = match ty.unaliased().shape() {
                    Shape::Forall(scheme) if is_signed && scheme.context.is_empty() => {
                        self.instantiate(binder.term(), ty, Reason::Syntax("pattern"), name.span).1
                    }
                    _ => ty.clone(),
                };
                self.expect_polymorphic(&assumed.ty, &ty, name.span)
            }
            None => self.set_type(binder.local, ty.clone()),
        }
        Pattern::Bind(binder, Box::new(inner))
    }

    /// Lets a type that is still unknown become the polymorphic one of an annotation or a field.
    fn expect_polymorphic(&mut self, expected: &Type, found: &Type, span: Span) {
        match (self.metas.resolve(expected).shape(), found.unaliased().shape()) {
            (&Shape::Meta(meta), Shape::Forall(_)) if !self.metas.unsolved([found]).contains(&meta) => {
                self.metas.solve(meta, found.clone())
            }
            _ => _ = self.expect(expected, found, span),
        }
    }

    pub(super) fn pattern(&mut self, pattern: &ast::Pattern, ty: &Type) -> Pattern {
        let span = pattern.span;
        match &pattern.kind {
            PatternKind::Con(..)
            | PatternKind::Record(..)
            | PatternKind::Tuple(_)
            | PatternKind::List(_)
            | PatternKind::Literal(_)
            | PatternKind::Negative(_)
                if matches!(self.metas.resolve(ty).shape(), Shape::Forall(_)) =>
            {
                self.polymorphic_subject(pattern, ty)
            }
            PatternKind::Wildcard => Pattern::Wildcard,
            PatternKind::Var(name) => self.variable(name, ty, Pattern::Wildcard),
            PatternKind::As(name, inner) => {
                let inner = self.pattern(inner, ty);
                self.variable(name, ty, inner)
            }
            PatternKind::Literal(literal) => self.literal_pattern(literal, ty, span),
            PatternKind::Negative(value) => self.number_pattern(value, true, ty, span),
            PatternKind::NPlusK(name, offset) => self.n_plus_k(name, offset, ty, span),
            PatternKind::Con(name, parts) if self.constructor(name).is_none() => {
                self.synonym_pattern(name, parts, ty, span)
            }
            PatternKind::Con(name, parts) => {
                self.constructor_pattern(name, ty, span, |checker, constructor| {
                    if parts.len() != constructor.fields.len() {
                        let has = plural(constructor.fields.len(), "field");
                        checker.fault(
                            span,
                            format!(
                                "the constructor `{name}` has {has}, but this pattern gives it {}",
                                parts.len()
                            ),
                        );
                    }
                    parts.iter().enumerate().take(constructor.fields.len()).collect()
                })
            }
            PatternKind::Record(name, record) => {
                self.constructor_pattern(name, ty, span, |checker, constructor| {
                    checker.field_positions(name, constructor, record)
                })
            }
            PatternKind::Tuple(parts) => {
                let name = builtin::tuple(parts.len());
                let types = self.expect_applied(ty, Type::con(name), parts.len(), span);
                Pattern::constructor(name, parts.iter().zip(&types).map(|(part, ty)| self.pattern(part, ty)))
            }
            PatternKind::UnboxedTuple(parts) => {
                let types = self.expect_applied(ty, Type::con(builtin::unboxed_tuple()), parts.len(), span);
                Pattern::UnboxedTuple(
                    parts.iter().zip(&types).map(|(part, ty)| self.pattern(part, ty)).collect(),
                )
            }
            PatternKind::List(parts) => {
                let element = self.element_type(ty, span);
                let parts: Vec<Pattern> = parts.iter().map(|part| self.pattern(part, &element)).collect();
                let nil = Pattern::constructor(builtin::list(), []);
                parts
                    .into_iter()
                    .rfold(nil, |rest, first| Pattern::constructor(builtin::cons(), [first, rest]))
            }
            PatternKind::Bang(inner) => Pattern::Bang(Box::new(self.pattern(inner, ty))),
            PatternKind::Lazy(inner) => {
                let (inner, subject) =
                    (self.lazy_pattern(inner, ty), self.fresh_binder(symbol!("$lazy"), span));
                self.require_lifted(ty, span);
                Pattern::Lazy(subject, self.selections(inner, subject.term(), span))
            }
            PatternKind::View(function, inner) => {
                let result = self.fresh();
                let term = self.check(function, &Type::function(ty.clone(), result.clone()));
                Pattern::View(
                    Box::new(Argument { rep: self.rep(&result), term }),
                    Box::new(self.pattern(inner, &result)),
                )
            }
            PatternKind::Typed(inner, written) => {
                for name in self.unbound_variables([&**written]) {
                    let unknown = self.fresh();
                    self.bind_type_variable(name, unknown);
                }
                let stated = self.type_of_kind(written, &star());
                self.expect_polymorphic(ty, &stated, span);
                self.pattern(inner, &stated)
            }
            PatternKind::Operators(_) => unreachable!("operators are grouped when names are resolved"),
        }
    }

    /// A pattern that looks into a polymorphic value, and so at one instance of it.
    fn polymorphic_subject(&mut self, written: &ast::Pattern, ty: &Type) -> Pattern {
        let subject = self.fresh_binder(symbol!("$x"), written.span);
        let (instance, ty) = self.instantiate(subject.term(), ty, Reason::Syntax("pattern"), written.span);
        let pattern = self.pattern(written, &ty);
        if let Term::Local(..) = instance {
            return pattern;
        }
        Pattern::View(Box::new(Term::lambda(vec![subject.pattern()], instance).into()), Box::new(pattern))
    }

    /// A pattern that is matched only when a variable is used, and so cannot provide types or dictionaries.
    pub(super) fn lazy_pattern(&mut self, written: &ast::Pattern, ty: &Type) -> Pattern {
        let level = self.level;
        let pattern = self.pattern(written, ty);
        if self.level != level {
            self.fault(
                written.span,
                "a constructor with a hidden type, an equality or a context cannot be matched lazily: use `case`",
            );
        }
        pattern
    }

    fn literal_pattern(&mut self, literal: &Literal, ty: &Type, span: Span) -> Pattern {
        let (pattern, found) = match literal {
            Literal::Number(value) => return self.number_pattern(value, false, ty, span),
            Literal::String(_) if self.has(Extension::OverloadedStrings) => {
                let subject = self.fresh_binder(symbol!("$x"), span);
                let equals = self.wired_method(symbol!("Eq"), symbol!("=="), ty, "pattern", span);
                let test = equals.apply([subject.term(), self.literal(literal, ty, span)], span);
                return Pattern::View(
                    Box::new(Term::lambda(vec![subject.pattern()], test).into()),
                    Box::new(self.true_pattern(span)),
                );
            }
            Literal::String(codes) => (Pattern::String(codes.clone()), self.string_type(span)),
            Literal::Char(code) => (Pattern::Char(*code), self.wired_type(symbol!("Char"), span)),
            Literal::Unboxed(value) => {
                if let Unboxed::Bytes(_) = value {
                    self.fault(span, "an unboxed string cannot be a pattern");
                }
                (Pattern::Unboxed(value.clone()), unboxed_type(value))
            }
        };
        self.expect(ty, &found, span);
        pattern
    }

    fn true_pattern(&mut self, span: Span) -> Pattern {
        Pattern::constructor(self.wired(Namespace::Value, symbol!("True"), span), [])
    }

    fn number_pattern(&mut self, value: &Number, is_negative: bool, ty: &Type, span: Span) -> Pattern {
        Pattern::Number(
            self.numeral(value, is_negative, ty, span),
            self.want_wired(symbol!("Eq"), ty, "pattern", span).1,
        )
    }

    pub(super) fn constructor(&self, name: &Ident) -> Option<Rc<Constructor>> {
        if let ast::Target::Global(name) = name.target { self.world.constructor(name) } else { None }
    }

    /// `P a b` is the view `matcher -> (a, b) : _`.
    fn synonym_pattern(&mut self, matcher: &Ident, parts: &[ast::Pattern], ty: &Type, span: Span) -> Pattern {
        let types = self.fresh_types(parts.len());
        let result = if let [only] = &types[..] { only.clone() } else { Type::tuple(types.clone()) };
        let term = self.check(&ast::Expr::name(*matcher), &Type::function(ty.clone(), Type::list(result)));
        let mut parts: Vec<Pattern> =
            parts.iter().zip(&types).map(|(part, ty)| self.pattern(part, ty)).collect();
        let result = if parts.len() == 1 {
            parts.remove(0)
        } else {
            Pattern::constructor(builtin::tuple(parts.len()), parts)
        };
        types.iter().for_each(|ty| self.require_lifted(ty, span));
        Pattern::View(Box::new(term.into()), Box::new(Pattern::constructor(builtin::cons(), [result])))
    }

    /// `n+k` is the view `(\x -> (x >= k, x - k)) -> (True, n)`.
    fn n_plus_k(&mut self, name: &Ident, offset: &Number, ty: &Type, span: Span) -> Pattern {
        self.want_wired(symbol!("Integral"), ty, "pattern", span);
        let subject = self.fresh_binder(symbol!("$x"), span);
        let parts =
            [(symbol!("Ord"), symbol!(">=")), (symbol!("Num"), symbol!("-"))].map(|(class, method)| {
                let offset = Term::Number(self.numeral(offset, false, ty, span));
                self.wired_method(class, method, ty, "pattern", span).apply([subject.term(), offset], span)
            });
        let view = Term::lambda(
            vec![subject.pattern()],
            Term::Constructor(builtin::tuple(2), span).apply(parts, span),
        );
        let result = [self.true_pattern(span), self.variable(name, ty, Pattern::Wildcard)];
        Pattern::View(Box::new(view.into()), Box::new(Pattern::constructor(builtin::tuple(2), result)))
    }

    /// The types of a constructor's fields, given its data type's arguments. Its hidden types
    /// become rigid, its equalities given, and so its context, by the dictionaries named.
    pub(super) fn open_constructor(
        &mut self,
        constructor: &Constructor,
        arguments: &[Type],
    ) -> (Vec<Local>, Vec<Type>) {
        let mut types = substitution(&constructor.universals, arguments);
        let mut dictionaries = Vec::new();
        if constructor.provides() {
            types.extend(self.make_rigid(&constructor.existentials));
            let equalities = (constructor.equalities.iter())
                .map(|(name, ty)| Predicate::equality(Type::bound(*name), ty.clone()));
            let given = constructor.context.iter().cloned().chain(equalities);
            dictionaries = self.assume(given.map(|predicate| predicate.substitute(&types)));
            dictionaries.truncate(constructor.context.len());
            self.note_refinement();
        }
        (dictionaries, constructor.fields.iter().map(|field| field.ty.substitute(&types)).collect())
    }

    /// `parts` gives the subpatterns, each with the position of its field.
    fn constructor_pattern<'p>(
        &mut self,
        name: &Ident,
        ty: &Type,
        span: Span,
        parts: impl FnOnce(&mut Self, &Constructor) -> Vec<(usize, &'p ast::Pattern)>,
    ) -> Pattern {
        let Some(constructor) = self.constructor(name) else {
            self.fault(name.span, format!("`{name}` is not a constructor"));
            return Pattern::Wildcard;
        };
        let arguments = self.fresh_types(constructor.universals.len());
        self.expect(
            ty,
            &constructor.subject.substitute(&substitution(&constructor.universals, &arguments)),
            span,
        );
        let (dictionaries, types) = self.open_constructor(&constructor, &arguments);
        let fields = parts(self, &constructor)
            .into_iter()
            .map(|(at, part)| (at as u32, self.pattern(part, &types[at])));
        Pattern::Constructor { name: global(name), dictionaries, fields: fields.collect() }
    }

    /// Binds the variables of a lazily matched pattern. Where there are several, each selects one
    /// field of one shared value, which lets the collector drop the other fields.
    ///
    /// ```text
    /// (a, b) = e         p = e;                               a = case p of (a, _) -> a; ...
    /// (a, Just b) = e    p = case e of (a, Just b) -> (a, b); a = case p of (a, _) -> a; ...
    /// ```
    pub(super) fn selections(&mut self, pattern: Pattern, subject: Term, span: Span) -> Vec<Binding> {
        let mut variables = Vec::new();
        pattern.binders(&mut variables);
        for variable in &variables {
            if let Some(typing) = self.typings[variable.local.0 as usize].clone() {
                self.require_lifted(&typing.ty, variable.span);
            }
        }
        let matched = |subject: Term, pattern, result| {
            Term::Case(
                vec![subject.into()],
                Match::new(vec![Clause::new(vec![pattern], result)], Cause::PatternBinding, span),
            )
        };
        if let [only] = variables[..] {
            return vec![Binding::new(only, matched(subject, pattern, only.term()))];
        }
        let is_plain = |pattern: &Pattern| match pattern {
            Pattern::Bind(_, inner) => matches!(**inner, Pattern::Wildcard),
            _ => matches!(pattern, Pattern::Wildcard),
        };
        let (name, positions, whole): (_, Vec<u32>, _) = match &pattern {
            Pattern::Constructor { name, fields, .. }
                if !variables.is_empty() && fields.iter().all(|field| is_plain(&field.1)) =>
            {
                let bound = fields.iter().filter(|field| matches!(field.1, Pattern::Bind(..)));
                (*name, bound.map(|field| field.0).collect(), subject)
            }
            _ => {
                let name = builtin::tuple(variables.len());
                let tuple = Term::Constructor(name, span)
                    .apply(variables.iter().map(|variable| variable.term()), span);
                (name, (0..variables.len() as u32).collect(), matched(subject, pattern, tuple))
            }
        };
        let shared = self.fresh_binder(symbol!("$whole"), span);
        let selection = |(variable, position): (Binder, u32)| {
            let pattern = Pattern::Constructor {
                name,
                dictionaries: Vec::new(),
                fields: vec![(position, variable.pattern())],
            };
            Binding::new(variable, matched(shared.term(), pattern, variable.term()))
        };
        [Binding::new(shared, whole)]
            .into_iter()
            .chain(variables.into_iter().zip(positions).map(selection))
            .collect()
    }
}
