//! Bindings: which are moved to their one use, which are floated, and what they make known.

use super::Phase;
use super::occurrence::Occurrence;
use super::state::{Known, NOT_SPECULABLE, Simplifier, Substitute};
use super::unfolding::Function;
use crate::query::is_selector;
use lhc_core::ir::{Atom, Binding, Expr, Inline, Pattern, Rep, Step, Var};
use std::rc::Rc;

/// The number of primitives and loads that are cheaper than building a thunk for them.
const SPECULATION_LIMIT: u64 = 10;

impl Simplifier<'_> {
    pub fn bind(&mut self, binding: Box<Binding>) {
        let var = binding.var;
        if self.can_suspend(&binding, self.occurrences.of[var]) {
            self.substitutes[var] = Substitute::Suspended(binding);
        } else {
            self.bind_here(*binding);
        }
    }

    /// Whether `binding` can move to its use without repeating work or allocation.
    pub fn can_suspend(&self, binding: &Binding, uses: Occurrence) -> bool {
        uses.count == 1
            && !uses.loop_breaker
            && self.program.vars[binding.var].inline != Inline::Never
            && match &binding.rhs {
                Expr::Lambda(_) => !uses.repeated || !uses.passed,
                rhs => !(uses.repeated || uses.captured && is_selector(rhs)),
            }
    }

    /// Simplifies a binding where it stands, and returns the atom that now names it.
    ///
    /// If a thunk turns out to build a value after some lets and cheap, safe primitives, those
    /// move out and the thunk is gone: `let x = case add# a 1 of b -> I# b` allocates no thunk.
    pub fn bind_here(&mut self, Binding { var, rhs, .. }: Binding) -> Atom {
        let mark = self.mark();
        let tail = self.expr(rhs, Vec::new());
        let floats = self.speculation_cost(mark) <= SPECULATION_LIMIT && is_value_or_alias(&tail);
        let rhs = if floats { tail } else { self.close(mark, tail) };
        if let Expr::Atom(atom) = rhs {
            self.substitutes[var] = Substitute::Atom(atom);
            return atom;
        }
        let binding = self.define(var, rhs, false);
        self.push(Step::Let(binding), 0);
        var.into()
    }

    pub fn bind_parameters(&mut self, params: &[Var], args: Vec<Atom>) {
        params.iter().zip(args).for_each(|(&param, arg)| self.bind_parameter(param, arg));
    }

    pub fn bind_parameter(&mut self, param: Var, arg: Atom) {
        let (arg, uses, rep) = (self.resolve(arg), self.occurrences.of[param], self.program.vars[param].rep);
        if let Some(binding) = self.suspended(arg) {
            if uses.count == 0 {
                return;
            }
            if self.can_suspend(binding, uses) && (rep == Rep::Lazy || binding.rhs.is_value()) {
                self.substitutes[param] =
                    self.take_suspended(arg).map_or(Substitute::Itself, Substitute::Suspended);
                return;
            }
        }
        self.substitutes[param] = Substitute::Atom(self.operand(arg, rep));
    }

    /// The output atom for an argument in a position of representation `expected`.
    pub fn operand(&mut self, atom: Atom, expected: Rep) -> Atom {
        let mut atom = self.resolve(atom);
        if let Some(binding) = self.take_suspended(atom) {
            atom = self.bind_here(*binding);
        }
        match atom {
            Atom::Var(var) if expected == Rep::Value && self.rep(atom) == Rep::Lazy => {
                let binder = self.program.vars.derive(var, Rep::Value);
                let scrutinee = self.emit(Expr::var(var));
                self.push(
                    Step::Case { scrutinee, binder, pattern: Pattern::Default, fields: Vec::new() },
                    NOT_SPECULABLE,
                );
                self.learn(var, Known::Alias(binder.into()));
                binder.into()
            }
            _ => atom,
        }
    }

    /// Simplifies a recursive group into `output`.
    pub fn bind_recursive(&mut self, bindings: Vec<Binding>, output: &mut Vec<Binding>) {
        self.declare_recursive(&bindings);
        for binding in bindings {
            if self.is_called_once(&binding) {
                let var = binding.var;
                self.substitutes[var] = Substitute::Suspended(Box::new(binding));
            } else {
                self.bind_member(binding, output);
            }
        }
    }

    pub fn is_called_once(&self, binding: &Binding) -> bool {
        let uses = self.occurrences.of[binding.var];
        matches!(binding.rhs, Expr::Lambda(_)) && !uses.passed && self.can_suspend(binding, uses)
    }

    /// Makes the arities of a recursive group known before its members are simplified.
    pub fn declare_recursive(&mut self, bindings: &[Binding]) {
        for binding in bindings {
            if let Expr::Lambda(lambda) = &binding.rhs {
                self.set_evaluated(binding.var);
                self.known[binding.var] = Known::Function(Rc::new(Function::opaque(&lambda.params)));
            }
        }
    }

    /// Simplifies a global or a member of a recursive group. Lets that float out of it join `output`.
    pub fn bind_member(&mut self, Binding { var, rhs, .. }: Binding, output: &mut Vec<Binding>) {
        let (mark, floated) = (self.mark(), output.len());
        let tail = self.expr(rhs, Vec::new());
        if self.speculation_cost(mark) == 0 && is_value_or_alias(&tail) {
            self.drain_lets(mark, output);
        }
        let mut rhs = self.close(mark, tail);
        if self.is_global[var] {
            output[floated..].iter().for_each(|binding| self.is_global[binding.var] = true);
            if self.phase == Phase::BeforeFusion && !self.always_fails(&rhs) {
                self.outline_failures(&mut rhs, var, output);
            }
        }
        let loop_breaker = self.occurrences.of[var].loop_breaker;
        if let Expr::Atom(atom) = rhs
            && !loop_breaker
            && self.program.vars[var].inline != Inline::Never
        {
            self.substitutes[var] = Substitute::Atom(atom);
            if !self.program.roots().any(|root| root == var) {
                return;
            }
        }
        output.push(self.define(var, rhs, loop_breaker));
    }

    fn set_evaluated(&mut self, var: Var) {
        if !self.program.exports.contains(&var) {
            self.program.vars[var].rep = Rep::Value;
        }
    }

    /// Records what a simplified binding tells about its variable.
    fn define(&mut self, var: Var, rhs: Expr, recursive: bool) -> Binding {
        if rhs.is_value() {
            self.set_evaluated(var);
        } else {
            self.program.vars[var].rep = Rep::Lazy;
        }
        let info = self.program.vars[var];
        self.known[var] = match &rhs {
            Expr::Con(con, fields, _) if info.rep == Rep::Value && info.inline != Inline::Never => {
                Known::Con(*con, fields[..].into())
            }
            Expr::Lambda(lambda) => Known::Function(Rc::new(self.describe_function(var, lambda, recursive))),
            thunk if self.never_returns(thunk) => Known::Diverges,
            _ => Known::Nothing,
        };
        Binding::new(var, rhs)
    }
}

fn is_value_or_alias(expr: &Expr) -> bool {
    expr.is_value() || matches!(expr, Expr::Atom(_))
}
