//! Keeps one of each set of top-level functions or constants that differ only in their variables.
//!
//! Specialisation and fusion make many: every `"text" ++ rest` fuses to the same loop. Thunks are
//! not merged, since sharing one could keep its value alive for longer.

use crate::encoding::Encoder;
use crate::query::global_order;
use crate::table::VarTable;
use lhc_core::ir::{Atom, Binding, Expr, Program};
use rustc_hash::FxHashMap;
use std::collections::hash_map::Entry;

/// Larger groups are not compared; they are rarely equal.
const MAX_NODES: usize = 600;

pub fn merge_equal_globals(program: &mut Program) {
    let mut encoder = Encoder::new(&program.texts);
    let (mut seen, mut shared) = (FxHashMap::default(), VarTable::<bool>::default());
    for part in global_order(program) {
        let group: Vec<&Binding> = part.members.iter().map(|&index| &program.globals[index]).collect();
        let can_merge =
            |member: &&Binding| !member.is_thunk() && program.roots().all(|root| root != member.var);
        if !group.iter().all(can_merge)
            || group.iter().map(|member| member.rhs.node_count()).sum::<usize>() > MAX_NODES
        {
            continue;
        }
        // Functions of different names stay apart, so that reports and profiles name both.
        let functions = group.iter().filter(|member| matches!(member.rhs, Expr::Lambda(_)));
        let names: Vec<&str> = functions.map(|member| program.vars.name(member.var)).collect();
        let (binders, bodies) = (group.iter().map(|it| it.var), group.iter().map(|it| &it.rhs));
        match seen.entry((names, encoder.encode(binders, bodies, &program.vars))) {
            Entry::Vacant(entry) => drop(entry.insert(group)),
            Entry::Occupied(entry) => {
                for (duplicate, first) in group.iter().zip(entry.get()) {
                    encoder.same_as[duplicate.var] = Some(first.var.into());
                    shared[first.var] = true;
                }
            }
        }
    }
    let replaced = encoder.same_as;
    program.globals.retain(|global| replaced[global.var].is_none());
    for global in &mut program.globals {
        global.rhs.walk_mut(&mut |expr| {
            expr.for_uses_mut(|var| *var = replaced[*var].and_then(Atom::var).unwrap_or(*var))
        });
        if let Expr::Lambda(lambda) = &mut global.rhs {
            lambda.one_shot &= !shared[global.var];
        }
    }
}
