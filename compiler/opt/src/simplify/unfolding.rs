//! What a function's callers know about it: its arity, and the body and its worth if it is small.

use super::state::{Known, Simplifier};
use super::static_arguments;
use crate::query::{code_size, for_tails};
use lhc_core::ir::{Atom, Expr, Inline, JoinPoint, Lambda, PrimResult, Var};

/// No function above this size is copied, except on request.
const FUNCTION_LIMIT: usize = 250;
/// The limit for a function marked `INLINE`.
const REQUESTED_LIMIT: usize = 600;
const JOIN_LIMIT: usize = 24;
/// The code that is worth adding to save a closure.
const CLOSURE_WORTH: usize = 80;

pub struct Function {
    pub params: Vec<Var>,
    /// For a join point: which parameters its jumps leave out.
    pub dropped: Vec<bool>,
    pub never_returns: bool,
    pub unfolding: Option<Unfolding>,
}

pub struct Unfolding {
    /// Simplified, and with its occurrences analysed.
    pub lambda: Lambda,
    pub size: usize,
    pub policy: Policy,
    pub params: Vec<ParamUse>,
    /// Whether it can end by building a constructor, tuple or function.
    pub builds_result: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Policy {
    Always,
    WhereItPays,
    /// A recursive function, rewritten as a local loop: it pays only for a known function argument.
    ToSpecialise,
}

/// What is gained by knowing an argument.
#[derive(Clone, Copy, Default)]
pub struct ParamUse {
    /// The code that goes if it is a known constructor or literal.
    pub tested: usize,
    pub called: bool,
    pub called_in_loop: bool,
}

impl Function {
    pub fn opaque(params: &[Var]) -> Function {
        Function { params: params.to_vec(), dropped: Vec::new(), never_returns: false, unfolding: None }
    }

    pub fn drops(&self, index: usize) -> bool {
        self.dropped.get(index) == Some(&true)
    }
}

impl Simplifier<'_> {
    pub fn describe_function(&mut self, var: Var, lambda: &Lambda, recursive: bool) -> Function {
        let mut function = Function::opaque(&lambda.params);
        function.never_returns = self.never_returns(&lambda.body);
        let (policy, limit) = match self.program.vars[var].inline {
            Inline::Never => return function,
            // Specialising one would expose calls that specialise the others, and so on for ever.
            _ if self.occurrences.of[var].mutually_recursive => return function,
            _ if recursive => (Policy::ToSpecialise, FUNCTION_LIMIT),
            Inline::Always => (Policy::Always, REQUESTED_LIMIT),
            Inline::Auto if self.is_small_and_only_called(var, lambda) => (Policy::Always, FUNCTION_LIMIT),
            Inline::Auto => (Policy::WhereItPays, FUNCTION_LIMIT),
        };
        if code_size(&lambda.body, limit) > limit {
            return function;
        }
        let copy = if recursive {
            let uses = self.param_uses(&lambda.params, &lambda.body);
            static_arguments::as_local_loop(var, lambda, &uses, &mut self.program.vars)
        } else {
            Some(lambda.clone())
        };
        function.unfolding = copy.map(|copy| self.unfolding(copy, policy));
        function
    }

    /// Whether inlining a one-shot function at all its calls, which saves its closure, adds little code.
    fn is_small_and_only_called(&self, var: Var, lambda: &Lambda) -> bool {
        let uses = self.occurrences.of[var];
        lambda.one_shot
            && !uses.passed
            && code_size(&lambda.body, CLOSURE_WORTH) * uses.count as usize <= CLOSURE_WORTH
    }

    pub fn describe_join(&mut self, point: &JoinPoint) -> Function {
        let mut function = Function::opaque(&point.params);
        if code_size(&point.body, JOIN_LIMIT) <= JOIN_LIMIT {
            let copy = Lambda { params: point.params.clone(), body: point.body.clone(), one_shot: false };
            function.unfolding = Some(self.unfolding(copy, Policy::WhereItPays));
        }
        function
    }

    fn unfolding(&mut self, mut lambda: Lambda, policy: Policy) -> Unfolding {
        self.occurrences.analyse_unfolding(&mut lambda, policy == Policy::Always, self.program);
        let mut builds_result = false;
        for_tails(&lambda.body, &mut |tail| {
            builds_result |= tail.is_value() || matches!(tail, Expr::Tuple(_))
        });
        let params = self.param_uses(&lambda.params, &lambda.body);
        Unfolding { size: code_size(&lambda.body, usize::MAX), lambda, policy, params, builds_result }
    }

    fn param_uses(&self, params: &[Var], body: &Expr) -> Vec<ParamUse> {
        let mut uses = vec![ParamUse::default(); params.len()];
        self.add_param_uses(params, body, false, &mut uses);
        uses
    }

    fn add_param_uses(&self, params: &[Var], expr: &Expr, in_loop: bool, uses: &mut [ParamUse]) {
        let place = |atom: Atom| params.iter().position(|&param| Atom::Var(param) == atom);
        match expr {
            Expr::Case(case) => {
                if let Expr::Atom(atom) = case.scrutinee
                    && let Some(index) = place(atom)
                {
                    uses[index].tested += 2;
                    if case.alts.len() > 1 {
                        let sizes = case.alts.iter().map(|alt| 1 + code_size(&alt.body, FUNCTION_LIMIT));
                        let (total, largest) =
                            sizes.fold((0, 0), |(total, largest), size| (total + size, size.max(largest)));
                        uses[index].tested += total - largest;
                    }
                }
            }
            Expr::Prim(_, args) => {
                args.iter().filter_map(|&arg| place(arg)).for_each(|index| uses[index].tested += 1)
            }
            Expr::App(head, args, _) => {
                if let Some(index) = place((*head).into()) {
                    // A second call counts like a loop.
                    uses[index].called_in_loop |= in_loop || uses[index].called;
                    uses[index].called = true;
                }
                if let Known::Function(callee) = &self.known[*head]
                    && let Some(unfolding) = &callee.unfolding
                {
                    for (&arg, inner) in args.iter().zip(&unfolding.params) {
                        if let Some(index) = place(arg) {
                            uses[index].called |= inner.called;
                            uses[index].called_in_loop |= inner.called_in_loop;
                        }
                    }
                }
            }
            _ => {}
        }
        let in_loop =
            in_loop || matches!(expr, Expr::LetRec(..)) || matches!(expr, Expr::Join(join) if join.recursive);
        expr.for_children(|child| self.add_param_uses(params, child, in_loop, uses));
    }

    /// Whether every way out of some output is an exception or an exit.
    pub fn never_returns(&self, expr: &Expr) -> bool {
        match expr {
            Expr::Let(_, body) | Expr::LetRec(_, body) => self.never_returns(body),
            Expr::Case(case) => case.alts.iter().all(|alt| self.never_returns(&alt.body)),
            Expr::Join(join) => {
                join.points.iter().all(|point| self.never_returns(&point.body))
                    && self.never_returns(&join.body)
            }
            Expr::Unreachable | Expr::Jump(..) => true,
            Expr::Prim(op, _) => op.signature(self.program).result == PrimResult::Never,
            Expr::Atom(atom) => matches!(self.known_of(*atom), Known::Diverges),
            Expr::App(head, args, _) => {
                matches!(&self.known[*head], Known::Function(callee) if callee.never_returns && args.len() >= callee.params.len())
            }
            Expr::Con(..) | Expr::Tuple(_) | Expr::Lambda(_) => false,
        }
    }
}
