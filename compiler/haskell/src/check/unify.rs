//! Meta variables, unification, and the messages for when it fails.

use super::Checker;
use super::equalities::Rules;
use super::solve::Reason;
use crate::builtin;
use crate::show::Printer;
use crate::term::Rep;
use crate::types::{Predicate, Rigid, Scheme, Shape, Type, substitution};
use lhc_core::diagnostic::Diagnostic;
use lhc_core::source::Span;
use lhc_haskell_syntax::{Extension, Symbol};
use std::cell::{Cell, RefCell};

/// The visits to type nodes that one top-level declaration may make: a fixed allowance, and one
/// for each byte of its source up to a limit. Types can double with each line of a program.
const BASE_FUEL: u64 = 4_000_000;
const FUEL_PER_BYTE: u64 = 4_000;
const MAX_FUEL: u64 = 400_000_000;

enum Meta {
    Unsolved { level: u32 },
    Solved(RefCell<Type>),
}

pub(super) struct Metas {
    table: Vec<Meta>,
    rigid_count: u32,
    /// How many have been solved, so that the solver can tell when it makes progress.
    pub solved_count: usize,
    fuel: Cell<u64>,
    declaration: Span,
    pub rules: Rules,
    /// Set when unification passes over a part that it can neither solve nor refute yet.
    pub has_postponed: bool,
}

impl Default for Metas {
    fn default() -> Metas {
        Metas {
            table: Vec::new(),
            rigid_count: 0,
            solved_count: 0,
            fuel: MAX_FUEL.into(),
            declaration: Span::NONE,
            rules: Rules::default(),
            has_postponed: false,
        }
    }
}

pub(super) enum Mismatch {
    Different(Type, Type),
    Infinite(Type, Type),
    Escapes(Rigid),
    Polymorphic,
}

impl Metas {
    /// Starts on a new top-level declaration.
    pub fn refuel(&mut self, declaration: Span) {
        if self.fuel.get() > 0 {
            let bytes = u64::from(declaration.end.saturating_sub(declaration.start));
            self.fuel.set((BASE_FUEL + bytes * FUEL_PER_BYTE).min(MAX_FUEL));
            self.declaration = declaration;
        }
    }

    /// Uses up one step, and tells whether there was one left.
    pub fn step(&self) -> bool {
        self.fuel.set(self.fuel.get().saturating_sub(1));
        self.fuel.get() > 0
    }

    pub fn exhausted_at(&self) -> Option<Span> {
        (self.fuel.get() == 0).then_some(self.declaration)
    }

    pub fn fresh(&mut self, level: u32) -> Type {
        self.table.push(Meta::Unsolved { level });
        Shape::Meta(self.table.len() as u32 - 1).into()
    }

    pub fn rigid(&mut self, name: Symbol, level: u32) -> Type {
        self.rigid_count += 1;
        Shape::Rigid(Rigid { name, id: self.rigid_count, level }).into()
    }

    pub fn level(&self, meta: u32) -> u32 {
        if let Meta::Unsolved { level } = self.table[meta as usize] { level } else { 0 }
    }

    pub fn lower(&mut self, meta: u32, to: u32) {
        if let Meta::Unsolved { level } = &mut self.table[meta as usize] {
            *level = to.min(*level);
        }
    }

    pub fn solve(&mut self, meta: u32, ty: Type) {
        self.table[meta as usize] = Meta::Solved(ty.into());
        self.solved_count += 1;
    }

    /// Follows solved meta variables at the top of a type, and shortens the chain for next time.
    pub fn follow(&self, ty: &Type) -> Type {
        match ty.shape() {
            _ if !self.step() => Type::con(builtin::any()),
            Shape::Meta(meta) if let Meta::Solved(solution) = &self.table[*meta as usize] => {
                let end = self.follow(&solution.borrow());
                solution.replace(end.clone());
                end
            }
            _ => ty.clone(),
        }
    }

    /// Follows solved meta variables, synonyms, families and given equalities at the top of a type.
    pub fn resolve(&self, ty: &Type) -> Type {
        let mut ty = self.follow(ty).unaliased().clone();
        while let Some(next) = self.rewrite(&ty) {
            ty = self.follow(&next).unaliased().clone();
        }
        ty
    }

    /// Replaces every solved meta variable.
    pub fn zonk(&self, ty: &Type) -> Type {
        self.follow(ty).map(&mut |part| self.zonk(part))
    }

    /// What a type is an application of.
    pub fn head(&self, ty: &Type) -> Type {
        let ty = self.resolve(ty);
        ty.split().map_or(ty, |(function, _)| self.head(&function))
    }

    /// Visits the unsolved meta variables and the rigid variables of a type.
    pub fn for_variables(&self, ty: &Type, visit: &mut impl FnMut(&Shape)) {
        let ty = self.follow(ty);
        match ty.shape() {
            Shape::Meta(_) | Shape::Rigid(_) => visit(ty.shape()),
            Shape::Apply(left, right) | Shape::Function(left, right) => {
                self.for_variables(left, visit);
                self.for_variables(right, visit);
            }
            Shape::Forall(scheme) => {
                let context = scheme.context.iter().flat_map(|predicate| &predicate.arguments);
                context.chain([&scheme.body]).for_each(|part| self.for_variables(part, visit));
            }
            Shape::Family(_, arguments) => arguments.iter().for_each(|part| self.for_variables(part, visit)),
            Shape::Con(_) | Shape::Bound(_) | Shape::Alias(..) => {}
        }
    }

    /// The unsolved meta variables of some types, with repeats.
    pub fn unsolved<'t>(&self, types: impl IntoIterator<Item = &'t Type>) -> Vec<u32> {
        let mut metas = Vec::new();
        for ty in types {
            self.for_variables(ty, &mut |shape| {
                if let Shape::Meta(meta) = shape {
                    metas.push(*meta);
                }
            });
        }
        metas
    }

    /// Whether two types are the same already, or with `optimistic` whether they might become so.
    pub fn compare(&self, left: &Type, right: &Type, optimistic: bool) -> bool {
        let (left, right) = (self.resolve(left), self.resolve(right));
        match (left.shape(), right.shape()) {
            _ if left.is_same_node(&right) => true,
            (Shape::Meta(left), Shape::Meta(right)) if left == right => true,
            (Shape::Meta(_), _) | (_, Shape::Meta(_)) => optimistic,
            (Shape::Family(first, ours), Shape::Family(second, theirs))
                if first == second
                    && ours.iter().zip(theirs).all(|(ours, theirs)| self.compare(ours, theirs, false)) =>
            {
                true
            }
            (Shape::Family(..), _) | (_, Shape::Family(..)) => {
                optimistic && !self.unsolved([&left, &right]).is_empty()
            }
            (Shape::Con(left), Shape::Con(right)) => left == right,
            (Shape::Rigid(left), Shape::Rigid(right)) => left.id == right.id,
            (Shape::Bound(left), Shape::Bound(right)) => left == right,
            (Shape::Forall(left), Shape::Forall(right)) => self.compare(&left.body, &right.body, optimistic),
            _ => left.split().zip(right.split()).is_some_and(|(left, right)| {
                self.compare(&left.0, &right.0, optimistic) && self.compare(&left.1, &right.1, optimistic)
            }),
        }
    }

    pub fn compare_predicates(&self, left: &Predicate, right: &Predicate, optimistic: bool) -> bool {
        left.class == right.class
            && left
                .arguments
                .iter()
                .zip(&right.arguments)
                .all(|(left, right)| self.compare(left, right, optimistic))
    }

    pub fn unify(&mut self, left: &Type, right: &Type) -> Result<(), Mismatch> {
        let (named_left, named_right) = (self.follow(left), self.follow(right));
        let (left, right) = (&self.resolve(&named_left), &self.resolve(&named_right));
        match (left.shape(), right.shape()) {
            _ if left.is_same_node(right) => Ok(()),
            (Shape::Meta(first), Shape::Meta(second)) if first == second => Ok(()),
            // The younger points to the older, which keeps chains of variables short.
            (Shape::Meta(first), &Shape::Meta(second)) if *first < second && self.is_touchable(second) => {
                self.bind(second, &named_left)
            }
            (&Shape::Meta(meta), _) if self.is_touchable(meta) => self.bind(meta, &named_right),
            (_, &Shape::Meta(meta)) if self.is_touchable(meta) => self.bind(meta, &named_left),
            (Shape::Meta(_) | Shape::Family(..), _) | (_, Shape::Meta(_) | Shape::Family(..)) => {
                self.has_postponed |= !self.compare(left, right, false);
                Ok(())
            }
            (Shape::Con(left), Shape::Con(right)) if left == right => Ok(()),
            (Shape::Rigid(left), Shape::Rigid(right)) if left.id == right.id => Ok(()),
            (Shape::Function(from, to), Shape::Function(other_from, other_to)) => {
                self.unify(from, other_from)?;
                self.unify(to, other_to)
            }
            (Shape::Forall(first), Shape::Forall(second)) if are_alike(first, second) => {
                self.unify_schemes(first, second)
            }
            _ => match left.split().zip(right.split()) {
                Some((left, right)) => {
                    self.unify(&left.0, &right.0).map_err(|mismatch| match mismatch {
                        // Whole applications say more than `Maybe` against `[]`.
                        Mismatch::Different(..) => {
                            Mismatch::Different(named_left.clone(), named_right.clone())
                        }
                        other => other,
                    })?;
                    self.unify(&left.1, &right.1)
                }
                None => Err(Mismatch::Different(named_left, named_right)),
            },
        }
    }

    /// Whether a unification that began with `has_postponed` clear is to be tried again later.
    pub fn must_wait(&self, outcome: &Result<(), Mismatch>) -> bool {
        if outcome.is_ok() { self.has_postponed } else { self.rules.is_unsettled() }
    }

    fn unify_schemes(&mut self, first: &Scheme, second: &Scheme) -> Result<(), Mismatch> {
        let rigids: Vec<Type> = first.variables.iter().map(|&name| self.rigid(name, u32::MAX)).collect();
        let parts = |scheme: &Scheme| {
            let opened = substitution(&scheme.variables, &rigids);
            let parts = scheme.context.iter().map(Predicate::as_type).chain([scheme.body.clone()]);
            parts.map(|part| part.substitute(&opened)).collect::<Vec<_>>()
        };
        parts(first).iter().zip(&parts(second)).try_for_each(|(left, right)| self.unify(left, right))
    }

    fn bind(&mut self, meta: u32, ty: &Type) -> Result<(), Mismatch> {
        let outcome = self.bind_as_written(meta, ty);
        if outcome.is_ok() || !self.rules.may_rewrite() && !self.zonk(ty).has_family() {
            return outcome;
        }
        let normal = self.normalise(ty);
        match self.bind_as_written(meta, &normal) {
            Err(Mismatch::Infinite(..) | Mismatch::Escapes(_)) if normal.has_family() => {
                self.has_postponed = true;
                Ok(())
            }
            outcome => outcome,
        }
    }

    fn bind_as_written(&mut self, meta: u32, ty: &Type) -> Result<(), Mismatch> {
        if let Shape::Forall(_) = ty.unaliased().shape() {
            return Err(Mismatch::Polymorphic);
        }
        let level = self.level(meta);
        let (mut deeper, mut mismatch) = (Vec::new(), None);
        self.for_variables(ty, &mut |shape| match *shape {
            Shape::Meta(other) if other == meta => {
                mismatch = Some(Mismatch::Infinite(Shape::Meta(meta).into(), ty.clone()))
            }
            Shape::Meta(other) if self.level(other) > level => deeper.push(other),
            Shape::Rigid(rigid) if rigid.level > level => mismatch = Some(Mismatch::Escapes(rigid)),
            _ => {}
        });
        mismatch.map_or(Ok(()), Err)?;
        deeper.into_iter().for_each(|other| self.lower(other, level));
        self.solve(meta, ty.clone());
        Ok(())
    }
}

fn are_alike(first: &Scheme, second: &Scheme) -> bool {
    first.variables.len() == second.variables.len() && first.context.len() == second.context.len()
}

impl Checker<'_> {
    pub(super) fn fresh(&mut self) -> Type {
        self.metas.fresh(self.level)
    }

    pub(super) fn fresh_types(&mut self, count: usize) -> Vec<Type> {
        (0..count).map(|_| self.fresh()).collect()
    }

    pub(super) fn show(&self, ty: &Type) -> String {
        self.metas.zonk(ty).to_string()
    }

    /// Unifies as far as can be done now, and leaves the rest to the solver.
    pub(super) fn unify(&mut self, expected: &Type, found: &Type, span: Span) -> Result<(), Mismatch> {
        self.metas.has_postponed = false;
        let outcome = self.metas.unify(expected, found);
        if self.metas.must_wait(&outcome) {
            self.want(
                Predicate::equality(found.clone(), expected.clone()),
                Reason::Syntax("expression"),
                span,
            );
            return Ok(());
        }
        outcome
    }

    /// Makes the type `found` at `span` the one `expected` there, or reports that it is not.
    pub(super) fn expect(&mut self, expected: &Type, found: &Type, span: Span) -> bool {
        let outcome = self.unify(expected, found, span);
        outcome
            .map_err(|mismatch| self.faults.push(self.mismatch("type", expected, found, mismatch, span)))
            .is_ok()
    }

    pub(super) fn mismatch(
        &self,
        sort: &str,
        expected: &Type,
        found: &Type,
        mismatch: Mismatch,
        span: Span,
    ) -> Diagnostic {
        let mut printer = Printer::default();
        let mut show = |ty: &Type| printer.show(&self.metas.normalise(ty));
        let (expected, found) = (show(expected), show(found));
        let mut fault = Diagnostic::new(span, format!("expected {sort} `{expected}`, but found `{found}`"));
        match mismatch {
            Mismatch::Different(left, right) => {
                let parts = (show(&left), show(&right));
                if parts != (expected, found) {
                    fault = fault.hint(format!("`{}` does not match `{}`", parts.1, parts.0));
                }
                if let (Shape::Rigid(left), Shape::Rigid(right)) = (left.shape(), right.shape())
                    && left.name == right.name
                {
                    return fault.hint(format!(
                        "each signature has its own `{}`; to share it, start the outer one with `forall`, under `ScopedTypeVariables`", left.name));
                }
                match [&left, &right]
                    .into_iter()
                    .find(|ty| matches!(self.metas.resolve(ty).shape(), Shape::Rigid(_)))
                {
                    Some(rigid) => fault.hint(format!(
                        "`{}` stands for any type here, so the code cannot choose it",
                        show(rigid)
                    )),
                    None => fault,
                }
            }
            Mismatch::Infinite(variable, ty) => fault.hint(format!(
                "that needs an infinite {sort}, with `{}` equal to `{}`",
                show(&variable),
                show(&ty)
            )),
            Mismatch::Escapes(rigid) => {
                let name = show(&Shape::Rigid(rigid).into());
                fault.hint(format!(
                    "the type variable `{name}` would escape from the signature or pattern that binds it"
                ))
            }
            Mismatch::Polymorphic => {
                fault.hint("a type variable cannot stand for a type with `forall` or a context")
            }
        }
    }

    /// The parameter and result of a function type, if `ty` is or can become one.
    pub(super) fn as_function(&mut self, ty: &Type, span: Span) -> Option<(Type, Type)> {
        if let Shape::Function(from, to) = self.metas.resolve(ty).shape() {
            return Some((from.clone(), to.clone()));
        }
        let (from, to) = (self.fresh(), self.fresh());
        self.unify(ty, &Type::function(from.clone(), to.clone()), span).ok().map(|()| (from, to))
    }

    /// The `count` arguments to which `expected` must be `constructor` applied.
    pub(super) fn expect_applied(
        &mut self,
        expected: &Type,
        constructor: Type,
        count: usize,
        span: Span,
    ) -> Vec<Type> {
        let arguments = self.fresh_types(count);
        self.expect(expected, &constructor.apply(arguments.clone()), span);
        arguments
    }

    /// How values of a type are held, or a place for that if the type is not known yet.
    pub(super) fn rep(&mut self, ty: &Type) -> Rep {
        match self.metas.head(ty).shape() {
            Shape::Con(name) if *name != builtin::unboxed_tuple() => builtin::rep(*name),
            Shape::Con(_) | Shape::Meta(_) => {
                self.pending_reps.push(ty.clone());
                Rep::Pending(self.pending_reps.len() as u32 - 1)
            }
            _ => Rep::Lifted,
        }
    }

    /// The representation as far as is known now, taking an unknown type to be lifted.
    pub(super) fn current_rep(&self, ty: &Type) -> Rep {
        match *self.metas.head(ty).shape() {
            Shape::Con(name) if name == builtin::unboxed_tuple() => {
                Rep::Tuple(self.metas.zonk(ty).spine().1.iter().map(|part| self.current_rep(part)).collect())
            }
            Shape::Con(name) => builtin::rep(name),
            _ => Rep::Lifted,
        }
    }

    pub(super) fn has_unboxed_types(&self) -> bool {
        self.has(Extension::MagicHash) || self.has(Extension::UnboxedTuples)
    }

    pub(super) fn require_lifted(&mut self, ty: &Type, span: Span) {
        if self.has_unboxed_types() {
            self.must_be_lifted.push((ty.clone(), span));
        }
    }

    pub(super) fn check_lifted(&mut self) {
        for (ty, span) in std::mem::take(&mut self.must_be_lifted) {
            if self.current_rep(&ty) != Rep::Lifted {
                self.fault(span, format!("the unboxed type `{}` cannot stand here", self.show(&ty)));
            }
        }
    }
}
