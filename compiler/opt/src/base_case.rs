//! Tests a recursive function's base case before it calls itself.
//!
//! Cranelift saves every callee-saved register that a function uses on entry, even on a path that
//! returns at once. In a tree recursion half of all calls take that path.
//!
//! ```text
//! fib n = if n < 2 then 1 else fib (n - 1) + ..   =>   .. (if m < 2 then 1 else fib m) + ..
//! ```

use crate::query::{can_speculate, code_size};
use lhc_core::ir::{Alt, Atom, Expr, Lambda, Pattern, Program, Rep, Var};
use rustc_hash::FxHashMap;

/// The most code that is copied to each call.
const GUARD_SIZE: usize = 16;

pub fn inline_base_cases(program: &mut Program) {
    let mut globals = std::mem::take(&mut program.globals);
    for global in &mut globals {
        let Expr::Lambda(lambda) = &mut global.rhs else { continue };
        let (function, arity) = (global.var, lambda.params.len());
        let mut calls = 0;
        lambda.body.walk(&mut |expr| {
            calls += usize::from(
                matches!(expr, Expr::Case(case) if calls_itself(&case.scrutinee, function, arity)),
            );
        });
        // A function that walks a list meets its base case once, which is not worth the code.
        let mut all_calls = 0;
        lambda.body.walk(&mut |expr| all_calls += usize::from(calls_itself(expr, function, arity)));
        if calls == 0 || all_calls < 2 {
            continue;
        }
        let Some(guard) = guard(function, lambda, program) else { continue };
        guard_calls(&mut lambda.body, function, &guard, &lambda.params, program);
    }
    program.globals = globals;
}

fn calls_itself(expr: &Expr, function: Var, arity: usize) -> bool {
    matches!(expr, Expr::App(head, args, _) if *head == function && args.len() == arity)
}

/// Code that does the cheap paths of `lambda` itself, and calls `function` for the others.
fn guard(function: Var, lambda: &Lambda, program: &Program) -> Option<Expr> {
    let args = lambda.params.iter().map(|&param| Atom::Var(param)).collect();
    let call = Expr::App(function, args, program.vars[function].span);
    let body = cheap_paths(&lambda.body, &call, GUARD_SIZE, program)?;
    let is_test = matches!(body, Expr::Case(_));
    let mut calls = 0;
    body.walk(&mut |expr| calls += usize::from(matches!(expr, Expr::App(..))));
    (is_test && calls == 1 && code_size(&body, usize::MAX) <= GUARD_SIZE + code_size(&call, usize::MAX))
        .then_some(body)
}

/// `expr` with `call` on each path that does real work; `None` if all do.
fn cheap_paths(expr: &Expr, call: &Expr, depth: usize, program: &Program) -> Option<Expr> {
    let is_instant = |expr: &Expr| match expr {
        Expr::Atom(atom) => atom.rep(&program.vars) != Rep::Lazy,
        Expr::Prim(op, args) => can_speculate(*op, args, program),
        Expr::Con(_, fields, _) => fields.is_empty(),
        Expr::Tuple(_) => true,
        _ => false,
    };
    let Expr::Case(case) = expr else { return is_instant(expr).then(|| expr.clone()) };
    if depth == 0 || case.alts.len() > GUARD_SIZE || !is_instant(&case.scrutinee) {
        return None;
    }
    let paths: Vec<_> =
        case.alts.iter().map(|alt| cheap_paths(&alt.body, call, depth - 1, program)).collect();
    let mut alts: Vec<_> = (case.alts.iter().zip(&paths))
        .filter_map(|(alt, path)| Some(Alt::new(alt.pattern, alt.fields.clone(), path.clone()?)))
        .collect();
    if alts.is_empty() {
        return None;
    }
    if alts.len() < paths.len() {
        if alts.last().is_some_and(|alt| alt.pattern == Pattern::Default) {
            // The default is cheap, so the costly alternatives must be named.
            let costly = case.alts.iter().zip(&paths).filter(|(_, path)| path.is_none());
            let named = costly.map(|(alt, _)| Alt::new(alt.pattern, alt.fields.clone(), call.clone()));
            alts.splice(0..0, named);
        } else {
            alts.push(Alt::default(call.clone()));
        }
    }
    Some(Expr::case(case.scrutinee.clone(), case.binder, alts))
}

fn guard_calls(expr: &mut Expr, function: Var, guard: &Expr, params: &[Var], program: &mut Program) {
    expr.for_children_mut(|child| guard_calls(child, function, guard, params, program));
    if let Expr::Case(case) = expr
        && calls_itself(&case.scrutinee, function, params.len())
        && let Expr::App(_, args, _) = &case.scrutinee
    {
        let mut copy = guard.fresh_copy(&mut program.vars, &mut FxHashMap::default());
        copy.walk_mut(&mut |part| {
            for atom in part.atoms_mut() {
                *atom = params
                    .iter()
                    .position(|&param| Atom::Var(param) == *atom)
                    .map_or(*atom, |index| args[index]);
            }
        });
        case.scrutinee = copy;
    }
}
