//! Solving class constraints from what is given and from instances.

use super::Checker;
use crate::builtin;
use crate::interface::{Instance, Namespace};
use crate::term::Evidence;
use crate::types::{Predicate, Shape, Substitution, Type, substitution};
use lhc_core::diagnostic::Diagnostic;
use lhc_core::source::Span;
use lhc_haskell_syntax::ast::Overlap;
use lhc_haskell_syntax::{Local, Name, Symbol};
use std::rc::Rc;

/// How many instances deep a constraint may be reduced.
const MAX_DEPTH: u32 = 10_000;
/// Down to this depth, a constraint is compared with those it came from, in case it needs itself.
const MAX_LOOP_DEPTH: u32 = 32;

pub(super) struct GivenScope {
    /// With all their superclasses.
    givens: Vec<(Predicate, Evidence)>,
    outer: Givens,
}

pub(super) type Givens = Option<Rc<GivenScope>>;

/// Why a constraint must hold.
#[derive(Clone, Copy)]
pub(super) enum Reason {
    Use(Symbol),
    Syntax(&'static str),
    Superclass(Name),
    Deriving(Name),
}

#[derive(Clone)]
pub(super) struct Wanted {
    pub predicate: Predicate,
    pub hole: u32,
    pub span: Span,
    pub reason: Reason,
    pub givens: Givens,
    level: u32,
    /// The constraint whose instance asked for this one.
    parent: Option<Rc<Wanted>>,
    depth: u32,
}

/// Whether an instance head fits some types.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Fit {
    Never,
    /// It depends on meta variables.
    Perhaps,
    Now,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Mode {
    /// More may become known, so a constraint waits while another solution is possible.
    Patient,
    /// An instance that fits is taken.
    Final,
    /// A constraint on a rigid variable is kept, to become the context of a derived instance.
    Collect,
}

fn in_scope(givens: &Givens) -> impl Iterator<Item = &(Predicate, Evidence)> {
    std::iter::successors(givens.as_deref(), |scope| scope.outer.as_deref()).flat_map(|scope| &scope.givens)
}

impl Checker<'_> {
    pub(super) fn want(&mut self, predicate: Predicate, reason: Reason, span: Span) -> Evidence {
        let (hole, givens, level) = (self.fresh_hole(), self.givens.clone(), self.level);
        self.wanted.push(Wanted { predicate, hole, span, reason, givens, level, parent: None, depth: 0 });
        Evidence::Hole(hole)
    }

    /// Asks for a class that the library defines for the compiler, and gives its name too.
    pub(super) fn want_wired(
        &mut self,
        class: Symbol,
        ty: &Type,
        what: &'static str,
        span: Span,
    ) -> (Name, Evidence) {
        let class = self.wired(Namespace::Type, class, span);
        (class, self.want(Predicate::new(class, ty.clone()), Reason::Syntax(what), span))
    }

    fn fresh_hole(&mut self) -> u32 {
        self.holes.push(None);
        self.holes.len() as u32 - 1
    }

    pub(super) fn superclasses(&self, predicate: &Predicate) -> Vec<Predicate> {
        let info = self.type_info(predicate.class);
        let arguments = substitution(&info.params, &predicate.arguments);
        info.class().supers.iter().map(|class| class.substitute(&arguments)).collect()
    }

    /// Adds a constraint and its superclasses to `into`, unless it is there already.
    pub(super) fn add_given(
        &self,
        predicate: Predicate,
        evidence: Evidence,
        into: &mut Vec<(Predicate, Evidence)>,
    ) {
        if into.iter().any(|known| self.metas.compare_predicates(&known.0, &predicate, false)) {
            return;
        }
        let (class, supers) = (predicate.class, self.superclasses(&predicate));
        into.push((predicate, evidence.clone()));
        for (index, superclass) in (0..).zip(supers) {
            self.add_given(superclass, Evidence::Super(Box::new(evidence.clone()), class, index), into);
        }
    }

    /// Takes constraints as given until the context is restored, and names their dictionaries.
    pub(super) fn assume(&mut self, context: impl IntoIterator<Item = Predicate>) -> Vec<Local> {
        let (mut params, mut givens) = (Vec::new(), Vec::new());
        for predicate in context {
            params.push(self.fresh_local());
            self.add_given(predicate, Evidence::Param(params[params.len() - 1]), &mut givens);
        }
        if !givens.is_empty() {
            self.givens = Some(Rc::new(GivenScope { givens, outer: self.givens.take() }));
        }
        params
    }

    /// Solves what it can, reports what can never hold, and gives back the rest.
    pub(super) fn simplify(&mut self, mut pending: Vec<Wanted>, mode: Mode) -> Vec<Wanted> {
        loop {
            let solved_before = self.metas.solved_count;
            let mut stuck = Vec::new();
            pending.reverse();
            while let Some(wanted) = pending.pop().filter(|_| self.metas.step()) {
                stuck.extend(self.reduce(wanted, mode, &mut pending));
            }
            self.improve_each_other(&stuck);
            if stuck.is_empty() || self.metas.solved_count == solved_before {
                return stuck;
            }
            pending = stuck;
        }
    }

    /// Solves one constraint, adding what that needs to `pending`, or gives it back.
    fn reduce(&mut self, wanted: Wanted, mode: Mode, pending: &mut Vec<Wanted>) -> Option<Wanted> {
        let Predicate { class, arguments } = &wanted.predicate;
        let mut may_be_given = false;
        for (given, evidence) in in_scope(&wanted.givens).filter(|given| given.0.class == *class) {
            if !self.improve(&wanted, given) {
                return None;
            }
            if self.metas.compare_predicates(given, &wanted.predicate, false) {
                return self.solved(&wanted, evidence.clone());
            }
            may_be_given |= self.metas.compare_predicates(given, &wanted.predicate, true);
        }
        if *class == builtin::equality() {
            self.expect(&arguments[1], &arguments[0], wanted.span);
            return self.solved(&wanted, Evidence::Trivial);
        }
        let mut ancestors =
            std::iter::successors(wanted.parent.as_deref(), |ancestor| ancestor.parent.as_deref())
                .take_while(|_| wanted.depth <= MAX_LOOP_DEPTH);
        if let Some(same) = ancestors
            .find(|ancestor| self.metas.compare_predicates(&ancestor.predicate, &wanted.predicate, false))
        {
            return self.solved(&wanted, Evidence::Hole(same.hole));
        }
        if wanted.depth == MAX_DEPTH {
            self.fault(wanted.span, format!("the search for an instance of `{class}` does not end"));
            pending.clear();
            return None;
        }
        if may_be_given && mode == Mode::Patient {
            Some(wanted)
        } else if self.world.is_wired(*class, "Typeable") {
            self.reduce_typeable(wanted, mode, pending)
        } else {
            self.reduce_by_instance(wanted, mode, pending)
        }
    }

    fn solved(&mut self, wanted: &Wanted, evidence: Evidence) -> Option<Wanted> {
        self.holes[wanted.hole as usize] = Some(evidence);
        None
    }

    /// Asks for the constraints that solving `parent` depends on.
    fn subgoals(
        &mut self,
        parent: &Wanted,
        context: Vec<Predicate>,
        pending: &mut Vec<Wanted>,
    ) -> Vec<Evidence> {
        let shared = (!context.is_empty()).then(|| Rc::new(parent.clone()));
        let subgoal = |predicate| {
            let (hole, givens) = (self.fresh_hole(), parent.givens.clone());
            pending.push(Wanted {
                predicate,
                hole,
                givens,
                parent: shared.clone(),
                depth: parent.depth + 1,
                ..*parent
            });
            Evidence::Hole(hole)
        };
        context.into_iter().map(subgoal).collect()
    }

    fn reduce_typeable(&mut self, wanted: Wanted, mode: Mode, pending: &mut Vec<Wanted>) -> Option<Wanted> {
        let ty = self.metas.resolve(&wanted.predicate.arguments[0]);
        match (ty.shape(), ty.split()) {
            (Shape::Con(name), _) => self.solved(&wanted, Evidence::TypeConstructor(*name)),
            (_, Some((function, argument))) => {
                let halves = [function, argument].map(|half| Predicate::new(wanted.predicate.class, half));
                let halves = self.subgoals(&wanted, halves.into(), pending);
                self.solved(&wanted, Evidence::TypeApplication(halves))
            }
            _ => self.without_instance(wanted, mode),
        }
    }

    /// The instances that may fit a constraint.
    pub(super) fn candidates(&self, predicate: &Predicate) -> Vec<Name> {
        let general = self.world.instances_at(predicate.class, None);
        let head = predicate.arguments.last().map(|last| self.metas.head(last));
        let (first, second) = match head.as_ref().map(Type::shape) {
            Some(Shape::Con(name)) => (self.world.instances_at(predicate.class, Some(*name)), general),
            Some(Shape::Meta(_)) if predicate.arguments.len() > 1 || !general.is_empty() => {
                (self.world.all_instances(predicate.class), &[][..])
            }
            _ => (general, &[][..]),
        };
        first.iter().chain(second).copied().filter(|&name| self.sees(name)).collect()
    }

    fn reduce_by_instance(
        &mut self,
        wanted: Wanted,
        mode: Mode,
        pending: &mut Vec<Wanted>,
    ) -> Option<Wanted> {
        let (mut fitting, mut perhaps) = (Vec::new(), false);
        for name in self.candidates(&wanted.predicate) {
            let instance = self.world.instance(name);
            if !self.improve_by_instance(&wanted, &instance) {
                return None;
            }
            let mut found = Vec::new();
            match self.fit_all(instance.head.arguments.iter().zip(&wanted.predicate.arguments), &mut found) {
                Fit::Now => fitting.push((name, instance, found)),
                Fit::Perhaps => perhaps = true,
                Fit::Never => {}
            }
        }
        if perhaps && (fitting.is_empty() || mode == Mode::Patient) {
            return Some(wanted);
        }
        let is_best = |best: &Rc<Instance>| {
            fitting.iter().all(|other| Rc::ptr_eq(best, &other.1) || self.overrides(best, &other.1))
        };
        let Some(best) = fitting.iter().position(|candidate| is_best(&candidate.1)) else {
            if fitting.is_empty() {
                return self.without_instance(wanted, mode);
            }
            let heads: Vec<String> =
                fitting.iter().map(|found| format!("`{}`", found.1.head.as_type())).collect();
            let message = format!(
                "more than one instance fits `{}`: {}",
                self.show(&wanted.predicate.as_type()),
                heads.join(" and ")
            );
            self.faults.push(
                Diagnostic::new(wanted.span, message)
                    .hint("mark the more specific one `{-# OVERLAPPING #-}`"),
            );
            return None;
        };
        let (name, instance, mut found) = fitting.swap_remove(best);
        self.complete(&mut found, &instance.variables, wanted.level);
        let context = instance.context.iter().map(|predicate| predicate.substitute(&found)).collect();
        let arguments = self.subgoals(&wanted, context, pending);
        self.solved(&wanted, Evidence::Instance(name, arguments))
    }

    /// Gives the variables that matching left open fresh types.
    fn complete(&mut self, found: &mut Substitution, variables: &[Symbol], level: u32) {
        for &variable in variables {
            if !found.iter().any(|entry| entry.0 == variable) {
                found.push((variable, self.metas.fresh(level)));
            }
        }
    }

    /// Keeps a constraint that no instance fits if a context may yet provide it, or reports it.
    fn without_instance(&mut self, wanted: Wanted, mode: Mode) -> Option<Wanted> {
        let arguments = &wanted.predicate.arguments;
        let is_open = |argument: &Type| !matches!(self.metas.head(argument).shape(), Shape::Con(_));
        if arguments.iter().any(is_open)
            && (mode == Mode::Collect || !self.metas.unsolved(arguments).is_empty())
        {
            return Some(wanted);
        }
        self.faults.push(self.unsolved(&wanted));
        None
    }

    pub(super) fn unsolved(&self, wanted: &Wanted) -> Diagnostic {
        let Predicate { class, arguments } = &wanted.predicate;
        let shown = self.show(&wanted.predicate.as_type());
        let mut fault =
            Diagnostic::new(wanted.span, format!("no instance for `{shown}`, {}", needed_by(wanted.reason)));
        if let Some(root) =
            std::iter::successors(wanted.parent.as_deref(), |wanted| wanted.parent.as_deref()).last()
        {
            fault = fault.hint(format!("it is a part of `{}`", self.show(&root.predicate.as_type())));
        }
        match arguments.last().map(|last| self.metas.head(last)).as_ref().map(Type::shape) {
            Some(Shape::Rigid(_)) => {
                fault.hint(format!("add `{shown}` to the context of the signature or instance"))
            }
            Some(Shape::Con(name))
                if *name == builtin::arrow() && !matches!(wanted.reason, Reason::Deriving(_)) =>
            {
                fault.hint("is a function missing an argument, or given one too many?")
            }
            Some(Shape::Con(name)) if name.module == self.unit.id && self.is_derivable(*class) => {
                fault.hint(format!("add `deriving {class}` to the declaration of `{name}`"))
            }
            _ => fault,
        }
    }

    /// Whether `specific` is chosen over `general` where both fit.
    fn overrides(&self, specific: &Instance, general: &Instance) -> bool {
        let is_allowed = matches!(specific.overlap, Overlap::Overlapping | Overlap::Both)
            || matches!(general.overlap, Overlap::Overlappable | Overlap::Both);
        is_allowed && self.covers(&general.head, &specific.head)
    }

    /// Whether the instance head `general` fits whatever `specific` does.
    pub(super) fn covers(&self, general: &Predicate, specific: &Predicate) -> bool {
        self.fit_all(general.arguments.iter().zip(&specific.arguments), &mut Vec::new()) == Fit::Now
    }

    fn fit_all<'t>(
        &self,
        pairs: impl Iterator<Item = (&'t Type, &'t Type)>,
        found: &mut Substitution,
    ) -> Fit {
        pairs.map(|(pattern, ty)| self.fit(pattern, ty, found)).min().unwrap_or(Fit::Now)
    }

    /// Matches `ty` against a part of an instance head, adding that head's variables to `found`.
    fn fit(&self, pattern: &Type, ty: &Type, found: &mut Substitution) -> Fit {
        let (pattern, resolved) = (pattern.unaliased(), self.metas.resolve(ty));
        match (pattern.shape(), resolved.shape()) {
            (Shape::Bound(variable), _) => match found.iter().find(|entry| entry.0 == *variable) {
                None => {
                    found.push((*variable, ty.clone()));
                    Fit::Now
                }
                Some((_, earlier)) if self.metas.compare(earlier, ty, false) => Fit::Now,
                Some((_, earlier)) if self.metas.compare(earlier, ty, true) => Fit::Perhaps,
                Some(_) => Fit::Never,
            },
            (_, Shape::Meta(_)) => Fit::Perhaps,
            (Shape::Con(left), Shape::Con(right)) if left == right => Fit::Now,
            _ => match pattern.split().zip(resolved.split()) {
                Some((pattern, ty)) => {
                    self.fit(&pattern.0, &ty.0, found).min(self.fit(&pattern.1, &ty.1, found))
                }
                None => Fit::Never,
            },
        }
    }

    /// Applies the functional dependencies between two constraints of one class. False on a fault.
    fn improve(&mut self, wanted: &Wanted, other: &Predicate) -> bool {
        let (ours, theirs) = (&wanted.predicate.arguments, &other.arguments);
        ours.len() < 2
            || self.type_info(other.class).class().dependencies.iter().all(|(from, to)| {
                !from.iter().all(|&at| self.metas.compare(&ours[at], &theirs[at], false))
                    || to.iter().all(|&at| self.expect(&theirs[at], &ours[at], wanted.span))
            })
    }

    fn improve_by_instance(&mut self, wanted: &Wanted, instance: &Instance) -> bool {
        let (ours, theirs) = (&wanted.predicate.arguments, &instance.head.arguments);
        ours.len() < 2
            || self.type_info(instance.head.class).class().dependencies.iter().all(|(from, to)| {
                let pair = |&at: &usize| (&theirs[at], &ours[at]);
                let mut found = Vec::new();
                if self.fit_all(from.iter().map(pair), &mut found) != Fit::Now
                    || self.fit_all(to.iter().map(pair), &mut found.clone()) == Fit::Now
                {
                    return true;
                }
                self.complete(&mut found, &instance.variables, wanted.level);
                to.iter().all(|&at| self.expect(&theirs[at].substitute(&found), &ours[at], wanted.span))
            })
    }

    fn improve_each_other(&mut self, stuck: &[Wanted]) {
        let mut distinct: Vec<&Predicate> = Vec::new();
        for wanted in stuck.iter().filter(|wanted| wanted.predicate.arguments.len() > 1) {
            for other in distinct.iter().filter(|other| other.class == wanted.predicate.class) {
                self.improve(wanted, other);
            }
            if !distinct.iter().any(|other| self.metas.compare_predicates(other, &wanted.predicate, false)) {
                distinct.push(&wanted.predicate);
            }
        }
    }

    /// Solves what a top-level declaration asked for, as far as is possible before defaulting.
    pub(super) fn settle(&mut self) {
        let wanted = std::mem::take(&mut self.wanted);
        let stuck = self.simplify(wanted, Mode::Patient);
        self.deferred.extend(stuck);
    }
}

pub(super) fn needed_by(reason: Reason) -> String {
    match reason {
        Reason::Use(name) => format!("which this use of `{name}` needs"),
        Reason::Syntax(what) => format!("which this {what} needs"),
        Reason::Superclass(class) => format!("which an instance of `{class}` needs"),
        Reason::Deriving(class) => format!("which deriving `{class}` needs"),
    }
}
