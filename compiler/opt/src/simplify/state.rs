//! What the simplifier knows as it walks, and the output that it has not yet closed.
//!
//! Binders are distinct and each piece of input is simplified once, so one table serves as the
//! substitution of every scope. Code that is used twice is copied with fresh binders first.

use super::Phase;
use super::occurrence::Occurrences;
use super::unfolding::Function;
use crate::table::VarTable;
use lhc_core::ir::{
    Alt, Atom, Binding, ConId, Expr, JoinPoint, Lit, Pattern, PrimOp, Program, Rep, Step, Var,
};
use lhc_core::source::Span;
use std::mem::replace;
use std::rc::Rc;

/// What an input variable stands for.
#[derive(Default)]
pub enum Substitute {
    #[default]
    Itself,
    Atom(Atom),
    /// A binding with one use, to be simplified there.
    Suspended(Box<Binding>),
    /// A join point with one jump, to be simplified there.
    Join(Box<JoinPoint>),
}

/// What is known about an output variable.
#[derive(Clone, Default)]
pub enum Known {
    #[default]
    Nothing,
    /// Its evaluated self, or the literal that it equals.
    Alias(Atom),
    Con(ConId, Rc<[Atom]>),
    /// It matches none of these.
    Not(Rc<[Pattern]>),
    Function(Rc<Function>),
    /// It is the result of a pure primitive of one or two arguments.
    Prim(PrimOp, Atom, Atom),
    /// It is the first field of this variable.
    FirstFieldOf(Var),
    /// Evaluating it throws.
    Diverges,
}

/// What happens to the value of the expression in hand; the innermost frame is last.
pub type Continuation = Vec<Frame>;

pub enum Frame {
    Apply(Vec<Atom>, Span),
    Select(Select),
}

pub struct Select {
    pub binder: Var,
    pub alts: Vec<Alt>,
    /// The alternatives are small output that may be copied.
    pub copyable: bool,
    /// A join point that takes the value and does the whole test, for when nothing is known of it.
    pub shared_test: Option<Var>,
}

/// A point to which the open output and the scoped facts can be rolled back.
#[derive(Clone, Copy)]
pub struct Mark {
    steps: usize,
    trail: usize,
}

/// The cost of a step that must not run early.
pub const NOT_SPECULABLE: u64 = 1 << 16;

pub struct Simplifier<'a> {
    pub program: &'a mut Program,
    pub phase: Phase,
    pub occurrences: Occurrences,
    pub substitutes: VarTable<Substitute>,
    pub known: VarTable<Known>,
    /// Whether an output variable has been emitted.
    pub emitted: VarTable<bool>,
    pub is_global: VarTable<bool>,
    /// How much more code may be inlined.
    pub fuel: isize,
    /// For each binder, how many inlinings within inlinings made it in this round.
    pub depths: VarTable<u32>,
    /// That depth for the call in hand, which is the greatest among its variables.
    pub call_depth: u32,
    /// The number of rewrites that may enable others.
    pub progress: usize,
    /// Each with the total cost of running it and those before it early.
    steps: Vec<(Step, u64)>,
    trail: Vec<(Var, Known)>,
    renaming: VarTable<Option<Var>>,
}

impl<'a> Simplifier<'a> {
    pub fn new(program: &'a mut Program, phase: Phase, occurrences: Occurrences) -> Self {
        Simplifier {
            program,
            phase,
            occurrences,
            substitutes: VarTable::default(),
            known: VarTable::default(),
            emitted: VarTable::default(),
            is_global: VarTable::default(),
            fuel: 0,
            depths: VarTable::default(),
            call_depth: 0,
            progress: 0,
            steps: Vec::new(),
            trail: Vec::new(),
            renaming: VarTable::default(),
        }
    }

    pub fn rep(&self, atom: Atom) -> Rep {
        atom.rep(&self.program.vars)
    }

    /// The best output atom for `atom`. A suspended variable stays as it is.
    pub fn resolve(&self, mut atom: Atom) -> Atom {
        while let Atom::Var(var) = atom {
            atom = match (&self.substitutes[var], &self.known[var]) {
                (&Substitute::Atom(next), _) | (_, &Known::Alias(next)) => next,
                _ if self.program.vars[var].rep == Rep::Void => Atom::Lit(Lit::Void),
                _ => break,
            };
        }
        atom
    }

    pub fn known_of(&self, atom: Atom) -> &Known {
        atom.var().map_or(&Known::Nothing, |var| &self.known[var])
    }

    pub fn suspended(&self, atom: Atom) -> Option<&Binding> {
        match &self.substitutes[atom.var()?] {
            Substitute::Suspended(binding) => Some(binding),
            _ => None,
        }
    }

    pub fn take_suspended(&mut self, atom: Atom) -> Option<Box<Binding>> {
        self.suspended(atom)?;
        match std::mem::take(&mut self.substitutes[atom.var()?]) {
            Substitute::Suspended(binding) => Some(binding),
            _ => None,
        }
    }

    /// Records a fact that holds until the enclosing block ends.
    pub fn learn(&mut self, var: Var, fact: Known) {
        let old = replace(&mut self.known[var], fact);
        self.trail.push((var, old));
    }

    /// Notes that a node without children has become output.
    pub fn emit(&mut self, leaf: Expr) -> Expr {
        leaf.for_uses(|&var| self.emitted[var] = true);
        leaf
    }

    pub fn push(&mut self, step: Step, speculation_cost: u64) {
        let total = self.cost_before(self.steps.len()) + speculation_cost;
        self.steps.push((step, total));
    }

    fn cost_before(&self, index: usize) -> u64 {
        self.steps[..index].last().map_or(0, |&(_, total)| total)
    }

    pub fn mark(&self) -> Mark {
        Mark { steps: self.steps.len(), trail: self.trail.len() }
    }

    /// What it costs to run the steps since `mark` whether or not their result is needed.
    pub fn speculation_cost(&self, mark: Mark) -> u64 {
        self.cost_before(self.steps.len()) - self.cost_before(mark.steps)
    }

    /// Puts the steps since `mark` around `tail`, and forgets what they made known.
    pub fn close(&mut self, mark: Mark, tail: Expr) -> Expr {
        for (var, old) in self.trail.drain(mark.trail..).rev() {
            self.known[var] = old;
        }
        self.steps.drain(mark.steps..).rev().fold(tail, |body, (step, _)| step.around(body))
    }

    /// Moves the steps since `mark`, which all cost nothing and so are lets, to `bindings`.
    pub fn drain_lets(&mut self, mark: Mark, bindings: &mut Vec<Binding>) {
        for (step, _) in self.steps.drain(mark.steps..) {
            match step {
                Step::Let(binding) => bindings.push(binding),
                Step::LetRec(group) => bindings.extend(group),
                _ => unreachable!("only lets are free to speculate"),
            }
        }
    }

    /// Gives `binders`, and those inside `bodies`, fresh variables with the same occurrences.
    pub fn freshen<'e>(
        &mut self,
        binders: impl IntoIterator<Item = &'e mut Var>,
        bodies: impl IntoIterator<Item = &'e mut Expr>,
    ) {
        let Simplifier { program, occurrences, renaming, depths, call_depth, .. } = self;
        let mut renamed = Vec::new();
        let mut bind = |var: &mut Var, renaming: &mut VarTable<Option<Var>>| {
            let fresh = program.vars.copy(*var);
            occurrences.of[fresh] = occurrences.of[*var];
            depths[fresh] = *call_depth;
            renaming[*var] = Some(fresh);
            renamed.push(replace(var, fresh));
        };
        binders.into_iter().for_each(|var| bind(var, renaming));
        for body in bodies {
            body.walk_mut(&mut |expr| {
                expr.for_binders_mut(|var| bind(var, renaming));
                expr.for_uses_mut(|var| *var = renaming[*var].unwrap_or(*var));
            });
        }
        renamed.into_iter().for_each(|var| renaming[var] = None);
    }
}
