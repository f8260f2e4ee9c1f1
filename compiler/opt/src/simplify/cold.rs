//! Moves the branches that only report a failure out of their function.
//!
//! What is left is smaller, so it is inlined more often and each copy costs less to compile.

use super::state::{Known, Simplifier};
use super::unfolding::Function;
use crate::query::{call_size, code_size, for_tails, has_effects};
use lhc_core::ir::{Atom, Binding, Expr, Inline, PrimOp, Rep, Var};
use lhc_core::source::Span;
use rustc_hash::FxHashMap;
use std::rc::Rc;

/// A larger branch that never returns is more likely the rest of the program than an error report.
const MAX_COLD_SIZE: usize = 200;
/// A branch moves only if that saves this much.
const MIN_SAVING: usize = 6;

impl Simplifier<'_> {
    pub fn always_fails(&self, rhs: &Expr) -> bool {
        self.never_returns(if let Expr::Lambda(lambda) = rhs { &lambda.body } else { rhs })
    }

    /// `expr` is output, and part of the global `owner`.
    pub fn outline_failures(&mut self, expr: &mut Expr, owner: Var, globals: &mut Vec<Binding>) {
        let is_branching = matches!(expr, Expr::Case(case) if case.alts.len() > 1);
        let mut is_scrutinee = true;
        expr.for_children_mut(|child| {
            let is_branch = is_branching && !std::mem::take(&mut is_scrutinee);
            if !is_branch || !self.outline(child, owner, globals) {
                self.outline_failures(child, owner, globals);
            }
        });
    }

    fn outline(&mut self, branch: &mut Expr, owner: Var, globals: &mut Vec<Binding>) -> bool {
        let size = code_size(branch, MAX_COLD_SIZE);
        if !(MIN_SAVING..=MAX_COLD_SIZE).contains(&size) || !self.never_returns(branch) {
            return false;
        }
        let mut throws = true;
        for_tails(branch, &mut |tail| {
            throws &= !matches!(tail, Expr::Jump(..) | Expr::Prim(PrimOp::Exit, _))
        });
        let mut free = branch.free_vars();
        free.retain(|&var| !self.is_global[var]);
        if !throws || size < call_size(free.len()) + MIN_SAVING {
            return false;
        }
        let vars = &mut self.program.vars;
        let mut renaming: FxHashMap<Var, Var> =
            free.iter().map(|&var| (var, vars.derive(var, vars[var].rep))).collect();
        let mut params: Vec<Var> = free.iter().map(|var| renaming[var]).collect();
        let mut args: Vec<Atom> = free.into_iter().map(Atom::Var).collect();
        let body = branch.fresh_copy(vars, &mut renaming);
        let marker = if has_effects(&body, self.program) {
            Some(Atom::VOID)
        } else {
            args.is_empty().then_some(Atom::word(0))
        };
        let vars = &mut self.program.vars;
        let function = vars.fresh("failure", Rep::Value, Span::NONE);
        vars[function].inline = Inline::Never;
        params.extend(marker.map(|atom| vars.derive(function, atom.rep(vars))));
        args.extend(marker);
        *branch = Expr::App(function, args, vars[owner].span);
        self.known[function] =
            Known::Function(Rc::new(Function { never_returns: true, ..Function::opaque(&params) }));
        self.is_global[function] = true;
        globals.push(Binding::new(function, Expr::lambda(params, body)));
        true
    }
}
