//! Calls, and the decision to inline one.

use super::occurrence::Occurrence;
use super::state::{Continuation, Frame, Known, Simplifier};
use super::unfolding::{Function, ParamUse, Policy, Unfolding};
use crate::position::{blame_call, move_calls};
use crate::query::call_size;
use lhc_core::ir::{Atom, Expr, Lambda, Rep, Var};
use lhc_core::source::Span;

/// The growth allowed for inlining a call about which nothing is known.
const PLAIN_GROWTH: usize = 3;
/// The growth allowed where an argument or the context can simplify the body.
const PROMISING_GROWTH: usize = 22;
/// The worth of turning an unknown call into a known one.
const KNOWN_CALL_WORTH: usize = 16;
/// The worth of a result that meets its `case` or its further arguments.
const KNOWN_RESULT_WORTH: usize = 4;
/// Wrappers and tiny functions are still inlined when the fuel is this far overdrawn.
const OVERDRAFT: isize = 2000;
/// Ends the unfolding of programs that recurse through their arguments without naming themselves.
const MAX_DEPTH: u32 = 8;
const MAX_JUMP_DEPTH: u32 = MAX_DEPTH + 4;

/// What a call site knows about an argument.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Argument {
    Unknown,
    /// A thunk made for this call alone.
    Delayed,
    Data,
    Function,
}

impl Simplifier<'_> {
    pub fn call(&mut self, head: Var, mut args: Vec<Atom>, span: Span, mut next: Continuation) -> Expr {
        let Known::Function(callee) = self.known[head].clone() else {
            args.iter_mut().for_each(|arg| *arg = self.operand(*arg, Rep::Lazy));
            return self.resume(Expr::App(head, args, span), next);
        };
        let arity = callee.params.len();
        if args.len() >= arity
            && let Some(unfolding) = &callee.unfolding
            && self.should_inline(&callee, unfolding, &args, &next)
        {
            self.call_depth += 1;
            let mut copy = Expr::Lambda(Box::new(self.copy_unfolding(unfolding)));
            if !self.program.is_user_code(self.program.vars[head].span) {
                blame_call(&mut copy, span, self.program);
            } else if unfolding.policy == Policy::Always {
                move_calls(&mut copy, self.program.vars[head].span, span);
            }
            next.push(Frame::Apply(args, span));
            return self.expr(copy, next);
        }
        for (index, arg) in args.iter_mut().enumerate() {
            *arg = self
                .operand(*arg, callee.params.get(index).map_or(Rep::Lazy, |&param| self.rep(param.into())));
        }
        if args.len() < arity {
            // A partial application is a value. As a lambda it can be inlined and called directly.
            let params: Vec<Var> =
                callee.params[args.len()..].iter().map(|&param| self.program.vars.copy(param)).collect();
            params.iter().for_each(|&param| self.occurrences.of[param] = Occurrence::MANY);
            args.extend(params.iter().map(|&param| Atom::Var(param)));
            return self.expr(Expr::lambda(params, Expr::App(head, args, span)), next);
        }
        if callee.never_returns {
            args.truncate(arity);
            next.clear();
        }
        self.resume(Expr::App(head, args, span), next)
    }

    pub fn inline_jump(&mut self, target: &Function, args: &[Atom]) -> Option<Lambda> {
        let unfolding = target.unfolding.as_ref()?;
        // A chain of small join points, each copied into all later ones, would grow quadratically.
        self.call_depth = 1 + args.iter().filter_map(|arg| Some(self.depths[arg.var()?])).max().unwrap_or(0);
        if self.call_depth > MAX_JUMP_DEPTH && unfolding.size > 1 {
            return None;
        }
        let gain = self.argument_gain(unfolding, args);
        let pays = unfolding.size <= 1 || gain > 0 && unfolding.size <= gain + PROMISING_GROWTH / 4;
        pays.then(|| self.copy_unfolding(unfolding))
    }

    fn copy_unfolding(&mut self, unfolding: &Unfolding) -> Lambda {
        let mut copy = unfolding.lambda.clone();
        self.freshen(&mut copy.params, [&mut copy.body]);
        self.fuel -= 1 + unfolding.size as isize;
        self.progress += 1;
        copy
    }

    fn should_inline(
        &self,
        callee: &Function,
        unfolding: &Unfolding,
        args: &[Atom],
        next: &Continuation,
    ) -> bool {
        if self.call_depth >= MAX_DEPTH {
            return false;
        }
        let call = call_size(callee.params.len());
        if unfolding.policy == Policy::Always
            || unfolding.size <= call && unfolding.policy != Policy::ToSpecialise
        {
            return self.fuel > -OVERDRAFT;
        }
        if self.fuel <= 0 || callee.never_returns {
            return false;
        }
        let specialises = |(&arg, param): (&Atom, &ParamUse)| {
            param.called_in_loop && self.argument(arg) == Argument::Function
        };
        if args.iter().zip(&unfolding.params).any(specialises) {
            return true;
        }
        let meets_context = unfolding.builds_result && (args.len() > callee.params.len() || !next.is_empty());
        let gain = self.argument_gain(unfolding, args) + if meets_context { KNOWN_RESULT_WORTH } else { 0 };
        let growth = if gain > 0 { PROMISING_GROWTH } else { PLAIN_GROWTH };
        unfolding.policy == Policy::WhereItPays && unfolding.size <= call + gain + growth
    }

    fn argument_gain(&self, unfolding: &Unfolding, args: &[Atom]) -> usize {
        let gain = |(&arg, param): (&Atom, &ParamUse)| match self.argument(arg) {
            Argument::Data => param.tested,
            Argument::Function if param.called => KNOWN_CALL_WORTH,
            Argument::Delayed if param.tested > 0 || param.called => 3,
            _ => 0,
        };
        args.iter().zip(&unfolding.params).map(gain).sum()
    }

    fn argument(&self, atom: Atom) -> Argument {
        let atom = self.resolve(atom);
        match (self.suspended(atom), self.known_of(atom)) {
            (Some(binding), _) => self.suspended_argument(&binding.rhs),
            (_, Known::Function(_)) => Argument::Function,
            (_, Known::Con(..)) => Argument::Data,
            _ if atom.var().is_none() => Argument::Data,
            _ => Argument::Unknown,
        }
    }

    fn suspended_argument(&self, rhs: &Expr) -> Argument {
        match rhs {
            Expr::Con(..) => Argument::Data,
            Expr::Lambda(_) => Argument::Function,
            Expr::Let(_, body) => self.suspended_argument(body),
            Expr::Atom(atom) => self.argument(*atom),
            Expr::App(head, args, _) => match self.known_of(self.resolve((*head).into())) {
                Known::Function(callee) if args.len() < callee.params.len() => Argument::Function,
                _ => Argument::Delayed,
            },
            _ => Argument::Delayed,
        }
    }
}
