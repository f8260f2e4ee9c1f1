//! Polymorphism at the places where it is introduced and used, and applications.

use super::solve::Reason;
use super::{Checker, faulty, plural};
use crate::interface::Sort;
use crate::term::{Argument, Evidence, Pattern, Term};
use crate::types::{Shape, Substitution, Type, substitution};
use lhc_core::diagnostic::Diagnostic;
use lhc_core::source::Span;
use lhc_haskell_syntax::ast::{self, Expr, ExprKind, Ident, Target};
use lhc_haskell_syntax::{Extension, Local, Symbol};

/// What is done to the head of an application, in order.
enum Step<'e> {
    Instantiate(Vec<Evidence>),
    Pass(&'e Expr, Type),
}

/// Whether a type is `forall a. a`, which only a diverging value has.
fn is_bottom(ty: &Type) -> bool {
    matches!(ty.shape(), Shape::Forall(scheme) if matches!(scheme.body.shape(), Shape::Bound(_))
        && scheme.context.iter().all(|predicate| predicate.arguments.is_empty()))
}

fn reason(head: &Expr) -> Reason {
    if let ExprKind::Name(name) = head.kind { Reason::Use(name.text) } else { Reason::Syntax("expression") }
}

impl Checker<'_> {
    /// Gives rigid types to `variables`, one level down.
    pub(super) fn make_rigid(&mut self, variables: &[Symbol]) -> Substitution {
        self.level += 1;
        variables.iter().map(|&name| (name, self.metas.rigid(name, self.level))).collect()
    }

    /// Enters a polymorphic type, until the context is restored: its variables become rigid and
    /// its constraints given. Gives the dictionaries' names and the type inside.
    pub(super) fn enter(&mut self, ty: &Type, mut is_scoped: bool) -> (Vec<Local>, Type) {
        let (mut params, mut ty) = (Vec::new(), ty.clone());
        while let Shape::Forall(scheme) = self.metas.resolve(&ty).shape() {
            let rigids = self.make_rigid(&scheme.variables);
            if std::mem::take(&mut is_scoped) {
                rigids.iter().for_each(|(name, rigid)| self.bind_type_variable(*name, rigid.clone()));
            }
            params.extend(self.assume(scheme.context.iter().map(|predicate| predicate.substitute(&rigids))));
            ty = scheme.body.substitute(&rigids);
        }
        (params, ty)
    }

    /// Checks something against a type that may be polymorphic.
    pub(super) fn polymorphic(
        &mut self,
        ty: &Type,
        is_scoped: bool,
        check: impl FnOnce(&mut Self, &Type) -> Term,
    ) -> Term {
        self.scoped(|checker| {
            let (params, inner) = checker.enter(ty, is_scoped);
            check(checker, &inner).abstracted(params)
        })
    }

    pub(super) fn argument(&mut self, expr: &Expr, ty: &Type) -> Argument {
        let level = self.level;
        let term = self.polymorphic(ty, false, |checker, inner| {
            if checker.level > level {
                checker.note_refinement();
            }
            checker.check(expr, inner)
        });
        Argument { rep: self.rep(ty), term }
    }

    /// Replaces the outer quantified variables of a type by `stated` types and then by fresh ones,
    /// and asks for its constraints.
    fn instantiate_with(
        &mut self,
        ty: &Type,
        stated: &mut &[&ast::Type],
        reason: Reason,
        span: Span,
    ) -> (Vec<Evidence>, Type) {
        let (mut evidence, mut ty) = (Vec::new(), ty.clone());
        while let Shape::Forall(scheme) = self.metas.resolve(&ty).shape() {
            let mut arguments = self.fresh_types(scheme.variables.len());
            for argument in &mut arguments {
                if let Some(written) = stated
                    .split_off_first()
                    .filter(|written| !matches!(written.kind, ast::TypeKind::Wildcard))
                {
                    let kind = self.fresh();
                    *argument = self.type_of_kind(written, &kind);
                }
            }
            let chosen = substitution(&scheme.variables, &arguments);
            evidence.extend(
                scheme.context.iter().map(|predicate| self.want(predicate.substitute(&chosen), reason, span)),
            );
            ty = scheme.body.substitute(&chosen);
        }
        (evidence, ty)
    }

    pub(super) fn instantiate(&mut self, term: Term, ty: &Type, reason: Reason, span: Span) -> (Term, Type) {
        let (evidence, ty) = self.instantiate_with(ty, &mut &[][..], reason, span);
        (term.instantiate(evidence), ty)
    }

    /// Uses `term`, of type `found`, where the perhaps less general `expected` is wanted.
    pub(super) fn coerce(
        &mut self,
        term: Term,
        found: &Type,
        expected: &Type,
        reason: Reason,
        span: Span,
    ) -> Term {
        self.polymorphic(expected, false, |checker, expected| {
            let (term, found) = checker.instantiate(term, found, reason, span);
            checker.expect(expected, &found, span);
            term
        })
    }

    /// A variable or constructor, and its type, which may be polymorphic.
    pub(super) fn name(&mut self, name: &Ident) -> (Term, Type) {
        let span = name.span;
        match name.target {
            Target::Local(local) => {
                if self.has(Extension::MonoLocalBinds)
                    && !self.closed.contains(&local)
                    && !self.top_level.contains_key(&local)
                {
                    self.outermost_open = self.outermost_open.min(local);
                }
                let term = self
                    .top_level
                    .get(&local)
                    .map_or(Term::Local(local, span), |&name| Term::Global(name, span));
                match self.typings[local.0 as usize].clone() {
                    Some(typing) => (
                        term.instantiate(typing.group.map(Evidence::GroupParams).into_iter().collect()),
                        typing.ty,
                    ),
                    // Its pattern had a fault.
                    None => (term, self.fresh()),
                }
            }
            Target::Global(global) if let Some(value) = self.world.value(global) => {
                let term = match value.sort {
                    Sort::Plain | Sort::Field { .. } => Term::Global(global, span),
                    Sort::Method { class, index } => Term::Method(class, index, span),
                    Sort::Constructor(_) => Term::Constructor(global, span),
                };
                (term, value.ty.clone())
            }
            _ => {
                self.fault(span, format!("`{name}` can only be used as a pattern"));
                (faulty(), self.fresh())
            }
        }
    }

    /// An expression and its type, which may be polymorphic if it is known from outside.
    fn head(&mut self, expr: &Expr) -> (Term, Type) {
        match &expr.kind {
            ExprKind::Name(name) => self.name(name),
            ExprKind::Typed(inner, written) => {
                let signature = self.signature(written);
                (
                    self.polymorphic(&signature.ty, signature.is_scoped, |checker, ty| {
                        checker.check(inner, ty)
                    }),
                    signature.ty,
                )
            }
            _ => {
                let ty = self.fresh();
                (self.check(expr, &ty), ty)
            }
        }
    }

    /// An operator, and the types of its operands, which may be polymorphic, and of its result.
    pub(super) fn binary_operator(&mut self, operator: &Expr) -> (Term, [Type; 3]) {
        let ((term, ty), span) = (self.head(operator), operator.span);
        let (term, ty) = self.instantiate(term, &ty, reason(operator), span);
        if let Some((left, rest)) = self.as_function(&ty, span)
            && let Some((right, result)) = self.as_function(&rest, span)
        {
            return (term, [left, right, result]);
        }
        let parts = [self.fresh(), self.fresh(), self.fresh()];
        self.expect(&Type::functions(parts[..2].iter().cloned(), parts[2].clone()), &ty, span);
        (term, parts)
    }

    fn is_wired_operator(&self, expr: &Expr, text: &str) -> bool {
        matches!(expr.kind, ExprKind::Name(Ident { target: Target::Global(name), .. }) if self.world.is_wired(name, text))
    }

    /// Takes nested applications apart. `f $ x` counts as one, so that `x` may be polymorphic.
    fn spine<'e>(&self, mut head: &'e Expr) -> (&'e Expr, Vec<&'e Expr>) {
        let mut arguments = Vec::new();
        loop {
            head = match &head.kind {
                ExprKind::Apply(operator, operands)
                    if operands.len() == 2 && self.is_wired_operator(operator, "$") =>
                {
                    arguments.push(&operands[1]);
                    &operands[0]
                }
                ExprKind::Apply(function, more) => {
                    arguments.extend(more.iter().rev());
                    function
                }
                ExprKind::Parens(inner) => inner,
                _ => break,
            };
        }
        arguments.reverse();
        (head, arguments)
    }

    pub(super) fn application(&mut self, expr: &Expr, expected: &Type) -> Term {
        let (head, arguments) = self.spine(expr);
        let term = self.call(head, &arguments, expected, expr.span);
        match term {
            Term::Apply(_, mut operands, span)
                if matches!(operands[..], [Argument { term: Term::String(_, None, _), .. }, _])
                    && self.is_wired_operator(head, "++") =>
            {
                let rest = operands.pop().map(|rest| Box::new(rest.term));
                let Term::String(codes, ..) = operands.remove(0).term else { unreachable!("matched above") };
                Term::String(codes, rest, span)
            }
            _ => term,
        }
    }

    pub(super) fn call(&mut self, head: &Expr, arguments: &[&Expr], expected: &Type, span: Span) -> Term {
        let (mut term, head_type) = self.head(head);
        let reason = reason(head);
        // Only primitives are levity-polymorphic in their arguments.
        let takes_only_lifted = matches!(head.kind, ExprKind::Name(Ident { target: Target::Global(name), .. }) if !name.text.as_str().ends_with('#') && !self.world.is_wired(name, "seq"));
        let (mut ty, mut steps, mut rest, mut passed) = (head_type.clone(), Vec::new(), arguments, 0);
        loop {
            let mut stated = Vec::new();
            while let [Expr { kind: ExprKind::TypeArgument(written), .. }, more @ ..] = rest {
                stated.push(&**written);
                rest = more;
            }
            let mut stated = &stated[..];
            let (evidence, inner) = self.instantiate_with(&ty, &mut stated, reason, head.span);
            if let Some(extra) = stated.first() {
                self.fault(
                    extra.span,
                    format!("there is no type variable left for this in `{}`", self.show(&inner)),
                );
            }
            steps.extend((!evidence.is_empty()).then_some(Step::Instantiate(evidence)));
            ty = inner;
            let Some(argument) = rest.split_off_first() else { break };
            let Some((param, result)) = self.as_function(&ty, head.span) else {
                self.too_many_arguments(head, &head_type, passed, passed + 1 + rest.len());
                return faulty();
            };
            if takes_only_lifted && matches!(param.shape(), Shape::Meta(_)) {
                self.require_lifted(&param, argument.span);
            }
            steps.push(Step::Pass(argument, param));
            (ty, passed) = (result, passed + 1);
        }
        // The result comes first, so that the arguments are checked against what is known of it.
        let outcome = self.unify(expected, &ty, span);
        for step in steps {
            term = match (step, term) {
                (Step::Instantiate(evidence), term) => term.instantiate(evidence),
                (Step::Pass(argument, param), Term::Apply(function, mut earlier, span)) => {
                    earlier.push(self.argument(argument, &param));
                    Term::Apply(function, earlier, span)
                }
                (Step::Pass(argument, param), term) => {
                    Term::Apply(Box::new(term), vec![self.argument(argument, &param)], span)
                }
            };
        }
        if passed == 0 && self.has_unboxed_types() && is_bottom(&head_type) {
            // It may stand for an unboxed value, so Core must not see it give a pointer.
            term = Term::unpack(term, Pattern::Bang(Box::new(Pattern::Wildcard)), faulty());
        }
        if let Err(mismatch) = outcome {
            let mut fault = self.mismatch("type", expected, &ty, mismatch, span);
            let is_function = |ty| matches!(self.metas.resolve(ty).shape(), Shape::Function(..));
            if let (Reason::Use(name), true, false) = (reason, is_function(&ty), is_function(expected)) {
                fault = fault.hint(format!("is `{name}` missing an argument?"));
            }
            self.faults.push(fault);
        }
        term
    }

    fn too_many_arguments(&mut self, head: &Expr, ty: &Type, takes: usize, given: usize) {
        let subject = if let ExprKind::Name(name) = head.kind { format!("`{name}`") } else { "this".into() };
        let takes = if takes == 0 { "is not a function".into() } else { format!("takes only {takes}") };
        let message = format!(
            "{subject} is given {}, but its type `{}` {takes}",
            plural(given, "argument"),
            self.show(ty)
        );
        self.faults.push(Diagnostic::new(head.span, message));
    }
}
