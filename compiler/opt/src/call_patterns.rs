//! Specialises a recursive function on a constructor that its own calls build just for it to match.
//!
//! ```text
//! f t = case t of { Node l r -> .. f (Node a b) ..; .. }
//!   =>
//! f t = ..        f' l r = .. f' a b ..
//! ```
//!
//! Worker/wrapper does this for types with one constructor; this covers the others.

use crate::query::{code_size, is_product};
use lhc_core::ir::{Atom, Binding, Case, ConId, Expr, Inline, Lambda, Pattern, Program, Rep, Var};
use rustc_hash::FxHashMap;

const MAX_SIZE: usize = 200;
const MAX_COPIES: usize = 3;
const MAX_FIELDS: usize = 4;

/// Returns whether anything changed.
pub fn specialise_call_patterns(program: &mut Program) -> bool {
    let mut globals = std::mem::take(&mut program.globals);
    let mut copies = Vec::new();
    for global in &mut globals {
        let Expr::Lambda(lambda) = &mut global.rhs else { continue };
        if program.vars[global.var].inline == Inline::Auto && code_size(&lambda.body, MAX_SIZE) <= MAX_SIZE {
            specialise(global.var, lambda, program, &mut copies);
        }
    }
    let changed = !copies.is_empty();
    globals.append(&mut copies);
    program.globals = globals;
    changed
}

fn specialise(function: Var, lambda: &mut Lambda, program: &mut Program, copies: &mut Vec<Binding>) {
    let Some(opening) = opening_case(lambda) else { return };
    let Expr::Atom(Atom::Var(matched)) = opening.scrutinee else { return };
    let Some(place) = lambda.params.iter().position(|&param| param == matched) else { return };
    let is_opened = |con: ConId| {
        let keeps_whole =
            |body: &Expr| body.free_vars().iter().any(|&var| var == matched || var == opening.binder);
        !is_product(con, program)
            && (1..=MAX_FIELDS).contains(&program.con(con).fields.len())
            // Boxing a word allocates nothing.
            && program.con(con).fields != [Rep::Word]
            && opening.alts.iter().any(|alt| alt.pattern == Pattern::Con(con) && !keeps_whole(&alt.body))
    };
    let opened: Vec<ConId> = (opening.alts.iter())
        .filter_map(|alt| if let Pattern::Con(con) = alt.pattern { Some(con) } else { None })
        .filter(|&con| is_opened(con))
        .collect();

    let mut built = FxHashMap::default();
    let mut made: Vec<(ConId, Var)> = Vec::new();
    let arity = lambda.params.len();
    lambda.body.walk_mut(&mut |expr| match expr {
        Expr::Let(binding, _) => match &binding.rhs {
            Expr::Con(con, fields, _) if opened.contains(con) => {
                drop(built.insert(binding.var, (*con, fields.clone())))
            }
            _ => {}
        },
        Expr::App(head, args, _) if *head == function && args.len() == arity => {
            let Some((con, fields)) = args[place].var().and_then(|arg| built.get(&arg)) else { return };
            let existing = made.iter().find(|(pattern, _)| pattern == con).map(|&(_, copy)| copy);
            if existing.is_none() && made.len() == MAX_COPIES {
                return;
            }
            *head = existing.unwrap_or_else(|| {
                made.push((*con, program.vars.derive(function, Rep::Value)));
                made[made.len() - 1].1
            });
            args.splice(place..=place, fields.iter().copied());
        }
        _ => {}
    });

    for (con, copy) in made {
        let mut renaming = FxHashMap::default();
        let Expr::Lambda(mut lambda) =
            Expr::Lambda(Box::new(lambda.clone())).fresh_copy(&mut program.vars, &mut renaming)
        else {
            continue;
        };
        let whole = lambda.params[place];
        program.vars[whole].rep = Rep::Value;
        let fields: Vec<Var> =
            program.con(con).fields.clone().into_iter().map(|rep| program.vars.derive(whole, rep)).collect();
        let cell =
            Expr::Con(con, fields.iter().map(|&field| field.into()).collect(), program.vars[whole].span);
        lambda.params.splice(place..=place, fields);
        copies.push(Binding::new(copy, Expr::lambda(lambda.params, Expr::let_in(whole, cell, lambda.body))));
    }
}

/// The `case` that a function starts with, after any bindings.
fn opening_case(lambda: &Lambda) -> Option<&Case> {
    let mut body = &lambda.body;
    loop {
        body = match body {
            Expr::Let(_, inner) | Expr::LetRec(_, inner) => inner,
            Expr::Join(join) => &join.body,
            Expr::Case(case) => return Some(case),
            _ => return None,
        };
    }
}
