//! Building expressions whose arguments are atoms.
//!
//! Lowering a term pushes the `let`s and `case`s that name its parts as steps, and returns what is
//! left. [`Lowerer::block`] wraps the steps around that.

use super::Lowerer;
use super::dictionaries::Dictionary;
use super::lets::Versions;
use lhc_core::ir::{self, Atom, Expr, Pattern, Step, Var};
use lhc_core::source::Span;
use lhc_haskell::term::{Argument, Rep};
use lhc_haskell_syntax::{Local, Symbol, symbol};
use rustc_hash::FxHashMap;

/// A value at hand. An unboxed tuple is only its parts.
#[derive(Clone)]
pub enum Operand {
    Atom(Atom),
    Tuple(Vec<Operand>),
}

impl Operand {
    /// Adds the atoms that this is passed as.
    pub fn flatten(&self, into: &mut Vec<Atom>) {
        match self {
            Operand::Atom(atom) => into.push(*atom),
            Operand::Tuple(parts) if parts.is_empty() => into.push(Atom::VOID),
            Operand::Tuple(parts) => parts.iter().for_each(|part| part.flatten(into)),
        }
    }

    /// The atoms that this is returned as: state tokens are left out.
    pub fn results(&self) -> Vec<Atom> {
        let mut atoms = Vec::new();
        self.flatten(&mut atoms);
        atoms.retain(|&atom| atom != Atom::VOID);
        atoms
    }

    pub fn expr(&self) -> Expr {
        match self {
            Operand::Atom(atom) if *atom != Atom::VOID => Expr::Atom(*atom),
            _ => Expr::Tuple(self.results()),
        }
    }

    /// An operand of representation `rep`, with an atom from `leaf` for each part.
    pub fn shaped(rep: &Rep, leaf: &mut impl FnMut(ir::Rep) -> Atom) -> Operand {
        match rep {
            Rep::Tuple(parts) if !parts.is_empty() => {
                Operand::Tuple(parts.iter().map(|part| Operand::shaped(part, leaf)).collect())
            }
            _ => Operand::Atom(leaf(core_rep(rep))),
        }
    }
}

pub fn core_rep(rep: &Rep) -> ir::Rep {
    match rep {
        Rep::Lifted | Rep::Pending(_) => ir::Rep::Lazy,
        Rep::Pointer => ir::Rep::Value,
        Rep::Word => ir::Rep::Word,
        Rep::Double => ir::Rep::Double,
        Rep::Void | Rep::Tuple(_) => ir::Rep::Void,
    }
}

#[derive(Clone)]
pub enum Meaning {
    Operand(Operand),
    Dictionary(Dictionary),
    /// An index into the overloaded local definitions.
    Overloaded(usize),
}

/// What the variables in scope stand for.
#[derive(Default)]
pub struct Environment {
    meanings: FxHashMap<Local, Meaning>,
    hidden: Vec<(Local, Option<Meaning>)>,
}

impl Environment {
    pub fn get(&self, local: Local) -> Option<&Meaning> {
        self.meanings.get(&local)
    }

    pub fn bind(&mut self, local: Local, meaning: Meaning) {
        self.hidden.push((local, self.meanings.insert(local, meaning)));
    }

    pub fn bind_atom(&mut self, local: Local, atom: impl Into<Atom>) {
        self.bind(local, Meaning::Operand(Operand::Atom(atom.into())));
    }

    pub fn mark(&self) -> usize {
        self.hidden.len()
    }

    pub fn undo(&mut self, mark: usize) {
        for (local, earlier) in self.hidden.drain(mark..).rev() {
            match earlier {
                Some(meaning) => self.meanings.insert(local, meaning),
                None => self.meanings.remove(&local),
            };
        }
    }
}

enum Pending {
    Step(Step),
    /// Definitions whose versions are known only once their whole scope is lowered.
    Overloaded(Versions),
}

#[derive(Default)]
pub struct Steps {
    /// Each with the number of steps up to it that cannot be moved out of a thunk.
    steps: Vec<(Pending, usize)>,
}

impl Steps {
    fn anchored(&self) -> usize {
        self.steps.last().map_or(0, |last| last.1)
    }

    pub fn push(&mut self, step: Step) {
        let anchored = self.anchored() + usize::from(!matches!(step, Step::Let(_) | Step::LetRec(_)));
        self.steps.push((Pending::Step(step), anchored));
    }

    pub fn push_overloaded(&mut self, versions: Versions) {
        self.steps.push((Pending::Overloaded(versions), self.anchored() + 1));
    }
}

impl<'w> Lowerer<'w> {
    /// Lowers something as an expression of its own: its steps and variables stay inside.
    pub(super) fn block(&mut self, lower: impl FnOnce(&mut Self) -> Expr) -> Expr {
        let (first_step, scope) = (self.steps.steps.len(), self.environment.mark());
        let last = lower(self);
        let whole = self.wrap(first_step, last);
        self.environment.undo(scope);
        whole
    }

    fn wrap(&mut self, first_step: usize, mut body: Expr) -> Expr {
        while self.steps.steps.len() > first_step {
            body = match self.steps.steps.pop().expect("the length was just tested").0 {
                Pending::Step(step) => step.around(body),
                Pending::Overloaded(versions) => self.define_versions(versions, body),
            };
        }
        body
    }

    /// Names a lifted value without evaluating it. `span` is already placed.
    ///
    /// The parts of a constructor or lambda are named outside it, so that it needs no thunk:
    /// `f (Just (g x))` becomes `let a = g x in let b = Just a in f b`.
    pub(super) fn delay(&mut self, name: Symbol, span: Span, lower: impl FnOnce(&mut Self) -> Expr) -> Atom {
        let (first_step, anchored, scope) =
            (self.steps.steps.len(), self.steps.anchored(), self.environment.mark());
        let mut rhs = lower(self);
        if self.steps.anchored() > anchored || !(rhs.is_value() || matches!(rhs, Expr::Atom(_))) {
            rhs = self.wrap(first_step, rhs);
        }
        self.environment.undo(scope);
        self.name(name, span, rhs)
    }

    /// Binds an expression lazily.
    pub(super) fn name(&mut self, name: Symbol, span: Span, rhs: Expr) -> Atom {
        let span = match rhs {
            Expr::Atom(atom) => return atom,
            Expr::App(.., own) | Expr::Con(.., own) if span == Span::NONE => own,
            _ => span,
        };
        let var = self.fresh(name, ir::Rep::Lazy, span);
        let binding = self.binding(var, rhs);
        self.steps.push(Step::Let(binding));
        var.into()
    }

    /// Evaluates an expression now, to a pointer or a number.
    pub(super) fn evaluate(&mut self, expr: Expr, rep: ir::Rep) -> Atom {
        let binder = match expr {
            Expr::Atom(atom) if self.rep(atom) == rep => return atom,
            Expr::Atom(Atom::Var(var)) if rep == ir::Rep::Value => self.program().vars.derive(var, rep),
            _ if expr.is_value() => return self.name(symbol!("value"), Span::NONE, expr),
            _ => self.temporary(symbol!("value"), rep),
        };
        self.steps.push(Step::Case {
            scrutinee: expr,
            binder,
            pattern: Pattern::Default,
            fields: Vec::new(),
        });
        binder.into()
    }

    /// Evaluates an expression of an unlifted type.
    pub(super) fn evaluate_unlifted(&mut self, expr: Expr, rep: &Rep) -> Operand {
        if core_rep(rep) != ir::Rep::Void {
            return Operand::Atom(self.evaluate(expr, core_rep(rep)));
        }
        if let Expr::Tuple(atoms) = expr {
            let mut atoms = atoms.into_iter();
            return Operand::shaped(rep, &mut |rep| {
                (rep != ir::Rep::Void).then(|| atoms.next()).flatten().unwrap_or(Atom::VOID)
            });
        }
        let mut fields = Vec::new();
        let operand = self.parameters(rep, symbol!("result"), Span::NONE, false, &mut fields);
        let binder = self.temporary(symbol!("void"), ir::Rep::Void);
        self.steps.push(Step::Case { scrutinee: expr, binder, pattern: Pattern::Tuple, fields });
        operand
    }

    /// Adds fresh variables for a value to `into`, and gives the value that they make up.
    pub(super) fn parameters(
        &mut self,
        rep: &Rep,
        name: Symbol,
        span: Span,
        with_voids: bool,
        into: &mut Vec<Var>,
    ) -> Operand {
        Operand::shaped(rep, &mut |rep| {
            if rep == ir::Rep::Void {
                into.extend(with_voids.then(|| self.temporary(symbol!("void"), rep)));
                return Atom::VOID;
            }
            into.push(self.fresh(name, rep, span));
            into[into.len() - 1].into()
        })
    }

    /// Delays an argument, or evaluates it if it is unlifted.
    pub(super) fn operand(&mut self, argument: &'w Argument) -> Operand {
        if argument.rep == Rep::Lifted {
            return Operand::Atom(self.lazy(&argument.term));
        }
        let expr = self.tail(&argument.term);
        self.evaluate_unlifted(expr, &argument.rep)
    }
}
