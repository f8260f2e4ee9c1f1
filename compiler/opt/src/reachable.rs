//! Drops the globals that no root reaches, and the table entries of variables that are gone.

use crate::table::VarTable;
use lhc_core::ir::{Binding, Program, Var};

/// Returns what it dropped.
pub fn drop_unreachable(program: &mut Program) -> Vec<Binding> {
    let mut place = VarTable::<Option<u32>>::default();
    for (index, global) in (0..).zip(&program.globals) {
        place[global.var] = Some(index);
    }
    let mut reached = vec![false; program.globals.len()];
    let mut pending: Vec<u32> = program.roots().filter_map(|root| place[root].take()).collect();
    while let Some(index) = pending.pop() {
        reached[index as usize] = true;
        let rhs = &program.globals[index as usize].rhs;
        rhs.walk(&mut |expr| expr.for_uses(|&var| pending.extend(place[var].take())));
    }
    let mut reached = reached.into_iter();
    program.globals.extract_if(.., |_| reached.next() == Some(false)).collect()
}

/// Numbers the variables densely again, which keeps every later side table small.
pub fn compact_vars(program: &mut Program) {
    let mut renamed = vec![u32::MAX; program.vars.count()];
    let mut order = Vec::new();
    let mut rename = |var: &mut Var| {
        let slot = &mut renamed[var.index()];
        if *slot == u32::MAX {
            *slot = order.len() as u32;
            order.push(*var);
        }
        *var = Var(*slot);
    };
    program.entry.iter_mut().chain(&mut program.exports).chain(&mut program.imports).for_each(&mut rename);
    for global in &mut program.globals {
        rename(&mut global.var);
        global.rhs.walk_mut(&mut |expr| {
            expr.for_binders_mut(&mut rename);
            expr.for_uses_mut(&mut rename);
        });
    }
    program.vars.renumber(&order);
}
