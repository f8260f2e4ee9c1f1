//! Keeps reports pointing at the user's code when library code is copied into it.

use lhc_core::ir::{Expr, Program, Var};
use lhc_core::source::Span;

/// A function without a position is not the library's: it may hold the user's code.
pub fn is_from_library(function: Var, program: &Program) -> bool {
    let span = program.vars[function].span;
    span != Span::NONE && !program.is_user_code(span)
}

/// Gives the library's parts of `copy` the position of the user's call that it was copied for.
pub fn blame_call(copy: &mut Expr, call: Span, program: &mut Program) {
    if !program.is_user_code(call) {
        return;
    }
    copy.walk_mut(&mut |expr| {
        expr.for_binders(|&var| {
            if !program.is_user_code(program.vars[var].span) {
                program.vars[var].span = call;
            }
        });
        if let Expr::Con(_, _, span) | Expr::App(_, _, span) = expr
            && !program.is_user_code(*span)
        {
            *span = call;
        }
    });
}

/// A wrapper calls its worker at the function's `definition`. In a copy, that becomes the `call`.
pub fn move_calls(copy: &mut Expr, definition: Span, call: Span) {
    copy.walk_mut(&mut |expr| match expr {
        Expr::App(_, _, span) if *span == definition => *span = call,
        _ => {}
    });
}
