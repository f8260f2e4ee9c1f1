//! A coarse estimate of whether a call is worth remembering.

use crate::query::{for_tails, global_order};
use crate::table::VarTable;
use lhc_core::ir::{Binding, Expr, Program};

/// A loop that only produces cells, which cost as much to keep as to produce again.
const LIGHT: u8 = 1;
/// Two light loops, or any other loop. Code without loops weighs nothing.
pub const HEAVY: u8 = 2;
/// A loop around heavy work, which costs more to repeat than fusion could save.
pub const NESTED: u8 = 7;

pub type Weights = VarTable<Option<u8>>;

pub fn of_globals(program: &Program) -> Weights {
    let mut weights = Weights::default();
    for part in global_order(program) {
        let group: Vec<&Binding> = part.members.iter().map(|&index| &program.globals[index]).collect();
        weigh_group(&group, part.recursive, &mut weights);
    }
    weights
}

/// Weighs the functions of a group, and those inside it.
fn weigh_group(group: &[&Binding], recursive: bool, weights: &mut Weights) -> u8 {
    let functions = || group.iter().filter(|binding| matches!(binding.rhs, Expr::Lambda(_)));
    functions().for_each(|binding| weights[binding.var] = Some(0));
    let mut total = group.iter().map(|binding| weigh(&binding.rhs, recursive, weights)).fold(0, add);
    if recursive {
        let (mut produces, mut returns) = (false, false);
        for binding in functions() {
            let Expr::Lambda(lambda) = &binding.rhs else { continue };
            for_tails(&lambda.body, &mut |tail| {
                produces |= matches!(tail, Expr::Con(_, fields, _) if fields.len() > 1);
                returns |= !matches!(tail, Expr::Prim(..) | Expr::Unreachable);
            });
        }
        total = add(total, total);
        total = add(total, if produces || !returns { LIGHT } else { HEAVY });
    }
    functions().for_each(|binding| weights[binding.var] = Some(total));
    total
}

fn weigh(expr: &Expr, in_loop: bool, weights: &mut Weights) -> u8 {
    match expr {
        Expr::App(head, ..) => weights[*head].unwrap_or(u8::from(in_loop)),
        Expr::Let(binding, body) if matches!(binding.rhs, Expr::Lambda(_)) => {
            add(weigh_group(&[binding], false, weights), weigh(body, in_loop, weights))
        }
        Expr::LetRec(bindings, body) => add(
            weigh_group(&bindings.iter().collect::<Vec<_>>(), true, weights),
            weigh(body, in_loop, weights),
        ),
        // One branch runs.
        Expr::Case(case) => {
            let branch = case.alts.iter().map(|alt| weigh(&alt.body, in_loop, weights)).max().unwrap_or(0);
            add(branch, weigh(&case.scrutinee, in_loop, weights))
        }
        _ => {
            let mut total = if matches!(expr, Expr::Join(join) if join.recursive) { LIGHT } else { 0 };
            expr.for_children(|child| total = add(total, weigh(child, in_loop, weights)));
            total
        }
    }
}

pub fn add(left: u8, right: u8) -> u8 {
    (left + right).min(NESTED)
}
