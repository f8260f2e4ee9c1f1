//! Finds the loops with very many levels of loops inside them.
//!
//! Each round of a loop's fixed point analyses the loops inside it again, at a cost that grows as a
//! high power of the depth. So the outermost loops of a tall nest are analysed once, knowing nothing.

use crate::table::VarTable;
use lhc_core::ir::{Expr, Program};

const MAX_HEIGHT: usize = 16;

/// Marks the functions and labels of those loops.
pub fn tall_loops(program: &Program) -> VarTable<bool> {
    let mut is_tall = VarTable::default();
    for global in &program.globals {
        is_tall[global.var] = height(&global.rhs, &mut is_tall) > MAX_HEIGHT;
    }
    is_tall
}

fn height(expr: &Expr, is_tall: &mut VarTable<bool>) -> usize {
    let (definitions, body): (Vec<_>, _) = match expr {
        Expr::LetRec(bindings, body) => (bindings.iter().map(|it| (it.var, &it.rhs)).collect(), &**body),
        Expr::Join(join) if join.recursive => {
            (join.points.iter().map(|it| (it.label, &it.body)).collect(), &join.body)
        }
        _ => {
            let mut tallest = 0;
            expr.for_children(|child| tallest = tallest.max(height(child, is_tall)));
            return tallest;
        }
    };
    let inside = definitions.iter().map(|(_, rhs)| height(rhs, is_tall)).max().unwrap_or(0);
    definitions.iter().for_each(|&(var, _)| is_tall[var] = inside > MAX_HEIGHT);
    height(body, is_tall).max(inside + 1)
}
