//! Gives a call its own copy for each constant that an argument may be, which makes the copy invariant.
//!
//! ```text
//! let ops = if batch then script else parse input     =>    if batch then run start script
//! in run start ops                                          else run start (parse input)
//! ```
//!
//! This is right only if the call is strict in that argument.

use crate::query::{code_size, for_tails, for_tails_mut};
use crate::strictness::strict_lets;
use crate::table::VarTable;
use lhc_core::ir::{Atom, Binding, Expr, JoinPoint, Program, Rep, Var, Vars};
use rustc_hash::FxHashMap;
use std::mem::take;

/// The largest user of a choice that is copied.
const MAX_SIZE: usize = 24;

pub fn split_choices(program: &mut Program) {
    let mut is_constant = VarTable::<bool>::default();
    for global in &program.globals {
        is_constant[global.var] =
            global.is_thunk() || matches!(&global.rhs, Expr::Con(_, fields, _) if fields.len() > 1);
    }
    let constant = |tail: &Expr| {
        if let Expr::Atom(Atom::Var(var)) = *tail { is_constant[var].then_some(var) } else { None }
    };
    let is_choice = |expr: &Expr| {
        let Expr::Let(binding, body) = expr else { return false };
        let (mut constants, mut ends_in_call) = (0, true);
        for_tails(&binding.rhs, &mut |tail| constants += usize::from(constant(tail).is_some()));
        if constants == 0 || code_size(body, MAX_SIZE) * constants > MAX_SIZE {
            return false;
        }
        for_tails(body, &mut |tail| ends_in_call &= matches!(tail, Expr::App(..)));
        ends_in_call
    };
    let mut any = false;
    program.globals.iter().for_each(|global| global.rhs.walk(&mut |expr| any |= is_choice(expr)));
    if !any {
        return;
    }
    let is_strict = strict_lets(program);
    let Program { globals, vars, .. } = program;
    for global in globals {
        global.rhs.walk_mut(&mut |expr| {
            if is_choice(expr)
                && let Expr::Let(binding, body) = expr
                && is_strict(binding.var)
            {
                *expr = split(binding, take(&mut **body), constant, vars);
            }
        });
    }
}

fn split(
    binding: &mut Binding,
    user: Expr,
    constant: impl Fn(&Expr) -> Option<Var>,
    vars: &mut Vars,
) -> Expr {
    let (chosen, label) = (binding.var, vars.derive(binding.var, Rep::Void));
    for_tails_mut(&mut binding.rhs, &mut |tail| {
        if let Some(constant) = constant(tail) {
            *tail = user.fresh_copy(vars, &mut FxHashMap::from_iter([(chosen, constant)]));
        } else if !matches!(tail, Expr::Jump(..)) {
            let other = vars.copy(chosen);
            *tail = Expr::let_in(other, take(tail), Expr::Jump(label, vec![other.into()]));
        }
    });
    Expr::join(JoinPoint { label, params: vec![chosen], body: user }, take(&mut binding.rhs))
}
