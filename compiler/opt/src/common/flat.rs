//! Finds the variables whose values lead to no other data, such as boxed numbers and `Integer`s.

use crate::table::VarTable;
use lhc_core::ir::{Atom, Binding, ConId, Expr, Pattern, PrimOp, Program};
use rustc_hash::FxHashSet;

pub fn flat_values(globals: &[Binding], program: &Program) -> VarTable<bool> {
    let mut field_of = VarTable::<Option<(ConId, usize)>>::default();
    let (mut byte_fields, mut matched) = (FxHashSet::default(), Vec::new());
    let mut visit = |expr: &Expr| match expr {
        Expr::Case(case) => {
            for alt in &case.alts {
                let Pattern::Con(con) = alt.pattern else { continue };
                alt.fields.iter().enumerate().for_each(|(index, &var)| field_of[var] = Some((con, index)));
                matched.push((case.binder, con));
                if let Expr::Atom(Atom::Var(var)) = case.scrutinee {
                    matched.push((var, con));
                }
            }
        }
        // The only pointers that these take are byte arrays.
        Expr::Prim(PrimOp::Service(_) | PrimOp::IndexBytes(_) | PrimOp::BytesLength, _) => {
            expr.for_uses(|&var| byte_fields.extend(field_of[var]));
        }
        _ => {}
    };
    globals.iter().for_each(|global| global.rhs.walk(&mut visit));
    let is_flat_con = |&con: &ConId| {
        let mut fields = program.con(con).fields.iter().enumerate();
        fields.all(|(index, rep)| !rep.is_pointer() || byte_fields.contains(&(con, index)))
    };
    let is_flat_type: Vec<bool> =
        program.datas.iter().map(|data| data.cons.iter().all(is_flat_con)).collect();
    let mut is_flat = VarTable::default();
    for (var, con) in matched {
        is_flat[var] = is_flat_type[program.con(con).data.index()];
    }
    is_flat
}
