//! Solving class constraints from what is given and from instances.

use super::Checker;
use super::equalities::equality_level;
use super::matching::{Fit, Rigidity};
use super::unify::Mismatch;
use crate::builtin;
use crate::interface::{Instance, Namespace};
use crate::term::Evidence;
use crate::types::{Predicate, Shape, Substitution, Type, substitution};
use lhc_core::diagnostic::Diagnostic;
use lhc_core::source::Span;
use lhc_haskell_syntax::ast::Overlap;
use lhc_haskell_syntax::{Local, Name, Symbol};
use rustc_hash::FxHashMap;
use std::rc::Rc;

/// How many instances deep a constraint may be reduced.
const MAX_DEPTH: u32 = 10_000;
/// Down to this depth, a constraint is compared with those it came from, in case it needs itself.
const MAX_LOOP_DEPTH: u32 = 32;

pub(super) struct GivenScope {
    /// With all their superclasses.
    givens: Vec<(Predicate, Evidence)>,
    outer: Givens,
    /// The level of the innermost scope, this one included, that gives an equality; or 0.
    pub equality_level: u32,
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
    pub level: u32,
    /// The constraint whose instance asked for this one.
    parent: Option<Rc<Wanted>>,
    depth: u32,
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

pub(super) fn in_scope(givens: &Givens) -> impl Iterator<Item = &(Predicate, Evidence)> {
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
        let predicate = self.unfold(predicate);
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
            let has_equality = givens.iter().any(|given| given.0.class == builtin::equality());
            let equality_level = if has_equality { self.level } else { equality_level(&self.givens) };
            self.set_givens(Some(Rc::new(GivenScope { givens, outer: self.givens.clone(), equality_level })));
        }
        params
    }

    /// Leaves only the stated constraints of the innermost context given, and those with no instance.
    pub(super) fn forget_superclasses(&mut self) {
        let Some(scope) = self.givens.clone() else { return };
        let mut givens = scope.givens.clone();
        givens.retain(|(given, evidence)| {
            matches!(evidence, Evidence::Param(_)) || self.candidates(given).is_empty()
        });
        self.set_givens(Some(Rc::new(GivenScope { givens, outer: scope.outer.clone(), ..*scope })));
    }

    /// Solves what it can, reports what can never hold, and gives back the rest.
    pub(super) fn simplify(&mut self, mut pending: Vec<Wanted>, mode: Mode) -> Vec<Wanted> {
        let outside = self.givens.clone();
        loop {
            let solved_before = self.metas.solved_count;
            let mut stuck = Vec::new();
            pending.reverse();
            while let Some(wanted) = pending.pop().filter(|_| self.metas.step()) {
                self.set_givens(wanted.givens.clone());
                if self.metas.rules.is_unsettled() {
                    self.read_equalities();
                }
                stuck.extend(self.reduce(wanted, mode, &mut pending));
            }
            self.set_givens(outside.clone());
            self.merge_repeats(&mut stuck);
            self.improve_each_other(&stuck);
            if stuck.is_empty() || self.metas.solved_count == solved_before {
                return stuck;
            }
            pending = stuck;
        }
    }

    /// Keeps one of each constraint on a bare meta variable, so that nested definitions do not hand
    /// an ever longer list outwards.
    fn merge_repeats(&mut self, stuck: &mut Vec<Wanted>) {
        let mut holes = FxHashMap::default();
        stuck.retain(|wanted| {
            let [only] = &wanted.predicate.arguments[..] else { return true };
            let Shape::Meta(meta) = *self.metas.follow(only).shape() else { return true };
            let key = (wanted.predicate.class, meta, wanted.givens.as_ref().map(Rc::as_ptr));
            let first = *holes.entry(key).or_insert(wanted.hole);
            if first != wanted.hole {
                self.holes[wanted.hole as usize] = Some(Evidence::Hole(first));
            }
            first == wanted.hole
        });
    }

    /// Solves one constraint, adding what that needs to `pending`, or gives it back.
    fn reduce(&mut self, mut wanted: Wanted, mode: Mode, pending: &mut Vec<Wanted>) -> Option<Wanted> {
        wanted.predicate = self.unfold(wanted.predicate);
        if wanted.predicate.class == builtin::equality() {
            return self.reduce_equality(wanted, mode);
        } else if wanted.predicate.class == builtin::tuple(0) {
            return self.solved(&wanted, Evidence::Trivial);
        } else if self.metas.rules.may_rewrite() {
            wanted.predicate = wanted.predicate.map(|argument| self.metas.normalise(argument));
        }
        let class = &wanted.predicate.class;
        let mut unfolded = Vec::new();
        for (given, evidence) in in_scope(&wanted.givens).filter(|given| given.0.class == builtin::holds()) {
            self.add_given(given.clone(), evidence.clone(), &mut unfolded);
        }
        if !self.improve_by_superclasses(&wanted) {
            return None;
        }
        let mut may_be_given = false;
        for (given, evidence) in
            in_scope(&wanted.givens).chain(&unfolded).filter(|given| given.0.class == *class)
        {
            if !self.improve(&wanted.predicate, given, wanted.span) {
                return None;
            }
            if self.metas.compare_predicates(given, &wanted.predicate, false) {
                return self.solved(&wanted, evidence.clone());
            }
            may_be_given |= self.metas.compare_predicates(given, &wanted.predicate, true);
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
        } else if self.world.is_wired(*class, "Coercible") {
            self.reduce_coercible(wanted, mode, pending)
        } else {
            self.reduce_by_instance(wanted, mode, pending)
        }
    }

    pub(super) fn solved(&mut self, wanted: &Wanted, evidence: Evidence) -> Option<Wanted> {
        self.holes[wanted.hole as usize] = Some(evidence);
        None
    }

    /// Asks for the constraints that solving `parent` depends on.
    pub(super) fn subgoals(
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

    /// The instances that may fit a constraint.
    pub(super) fn candidates(&self, predicate: &Predicate) -> Vec<Name> {
        let general = self.world.instances_at(predicate.class, None);
        let head = predicate.arguments.last().map(|last| self.metas.head(last));
        let (first, second) = match head.as_ref().map(Type::shape) {
            Some(Shape::Con(name)) => (self.world.instances_at(predicate.class, Some(*name)), general),
            Some(Shape::Meta(_) | Shape::Family(..))
                if predicate.arguments.len() > 1 || !general.is_empty() =>
            {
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
            if !self.improve_by_instance(&wanted, &wanted.predicate, &instance) {
                return None;
            }
            let mut found = Vec::new();
            let pairs = instance.head.arguments.iter().zip(&wanted.predicate.arguments);
            match self.metas.fit_all(pairs, Rigidity::Distinct, &mut found) {
                Fit::Now => fitting.push((name, instance, found)),
                Fit::Perhaps => perhaps = true,
                Fit::Never => {}
            }
        }
        if perhaps && (fitting.is_empty() || mode == Mode::Patient) {
            return Some(wanted);
        }
        let is_best = |best: &Rc<Instance>| {
            fitting.iter().all(|(_, other, _)| {
                let yields = other.overlap == Overlap::Incoherent && !self.overrides(other, best);
                Rc::ptr_eq(best, other) || yields || self.overrides(best, other)
            })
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
    pub(super) fn complete(&mut self, found: &mut Substitution, variables: &[Symbol], level: u32) {
        for &variable in variables {
            if !found.iter().any(|entry| entry.0 == variable) {
                found.push((variable, self.metas.fresh(level)));
            }
        }
    }

    /// Keeps a constraint that no instance fits if a context may yet provide it, or reports it.
    pub(super) fn without_instance(&mut self, wanted: Wanted, mode: Mode) -> Option<Wanted> {
        let arguments = &wanted.predicate.arguments;
        let is_open = |argument: &Type| !matches!(self.metas.head(argument).shape(), Shape::Con(_));
        if arguments.iter().any(is_open)
            && (mode == Mode::Collect || !self.metas.unsolved(arguments).is_empty())
            || mode == Mode::Patient && self.metas.rules.is_unsettled()
        {
            return Some(wanted);
        }
        self.faults.push(self.unsolved(&wanted));
        None
    }

    pub(super) fn unsolved(&self, wanted: &Wanted) -> Diagnostic {
        let Predicate { class, arguments } = &wanted.predicate;
        if *class == builtin::equality() {
            let [found, expected] = [0, 1].map(|side| self.metas.normalise(&arguments[side]));
            let mismatch = Mismatch::Different(expected.clone(), found.clone());
            return self.mismatch("type", &expected, &found, mismatch, wanted.span);
        }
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
        let is_allowed = !matches!(specific.overlap, Overlap::None | Overlap::Overlappable)
            || !matches!(general.overlap, Overlap::None | Overlap::Overlapping);
        is_allowed && self.metas.covers(&general.head.arguments, &specific.head.arguments)
    }

    /// Solves what a top-level declaration asked for, as far as is possible before defaulting.
    pub(super) fn settle(&mut self) {
        let wanted = std::mem::take(&mut self.wanted);
        let stuck = self.simplify_releasing(wanted, 0);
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
