//! Moves closed functions and small constants to the top level.
//!
//! That leaves their parents small enough to inline, and lets fusion copy them for each caller.
//! Thunks stay where they are: at the top level they could hold memory for longer.

use crate::query::is_scalar_box;
use crate::table::VarTable;
use lhc_core::ir::{Binding, Expr, Program};
use std::mem::take;

/// The level of what is not bound locally.
const GLOBAL: u32 = u32::MAX;

pub fn hoist(program: &mut Program) {
    let mut globals = take(&mut program.globals);
    let mut hoister = Hoister { program, levels: VarTable::default(), hoisted: Vec::new() };
    for mut global in globals.drain(..) {
        hoister.expr(&mut global.rhs, 0);
        hoister.hoisted.push(global);
    }
    program.globals = hoister.hoisted;
}

struct Hoister<'a> {
    program: &'a Program,
    /// How deep each local variable's binder is.
    levels: VarTable<Option<u32>>,
    hoisted: Vec<Binding>,
}

impl Hoister<'_> {
    /// Returns the outermost level among the local variables that `expr`, at `level`, uses.
    fn expr(&mut self, expr: &mut Expr, level: u32) -> u32 {
        expr.for_binders(|&var| self.levels[var] = Some(level));
        let (bindings, body) = match expr {
            Expr::Let(binding, body) => (std::slice::from_mut(&mut **binding), body),
            Expr::LetRec(bindings, body) => (&mut bindings[..], body),
            _ => {
                let mut outermost = GLOBAL;
                expr.for_uses(|&var| outermost = outermost.min(self.levels[var].unwrap_or(GLOBAL)));
                expr.for_children_mut(|child| outermost = outermost.min(self.expr(child, level + 1)));
                return outermost;
            }
        };
        let needed =
            bindings.iter_mut().map(|binding| self.expr(&mut binding.rhs, level + 1)).min().unwrap_or(GLOBAL);
        if needed < level || !bindings.iter().all(|binding| self.can_hoist(&binding.rhs)) {
            return needed.min(self.expr(body, level + 1));
        }
        for binding in bindings {
            self.levels[binding.var] = None;
            if let Expr::Lambda(lambda) = &mut binding.rhs {
                lambda.one_shot = false;
            }
            self.hoisted.push(Binding::new(binding.var, take(&mut binding.rhs)));
        }
        *expr = take(&mut **body);
        self.expr(expr, level)
    }

    fn can_hoist(&self, rhs: &Expr) -> bool {
        match rhs {
            Expr::Con(con, fields, _) => fields.is_empty() || is_scalar_box(*con, self.program),
            rhs => rhs.is_value(),
        }
    }
}
