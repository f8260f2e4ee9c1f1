//! Which effects could be told apart from an exception thrown just before them.

use crate::query::for_tails;
use crate::table::VarTable;
use lhc_core::ir::{Atom, Behaviour, Expr, PrimOp, Program, Rep, Var};

pub struct Effects {
    /// Whether any code could read mutable memory after an exception.
    writes_can_be_seen: bool,
}

impl Effects {
    pub fn of(program: &Program) -> Effects {
        let is_open = !program.exports.is_empty() || !program.imports.is_empty();
        let (mut definitions, mut handlers) = (VarTable::<Option<&Expr>>::default(), Vec::new());
        for global in &program.globals {
            definitions[global.var] = Some(&global.rhs);
            global.rhs.walk(&mut |expr| match expr {
                Expr::Let(binding, _) => definitions[binding.var] = Some(&binding.rhs),
                Expr::LetRec(group, _) => {
                    group.iter().for_each(|binding| definitions[binding.var] = Some(&binding.rhs))
                }
                Expr::Prim(PrimOp::Catch, args) => handlers.push(args[1]),
                _ => {}
            });
        }
        let is_blind = |handler: &Atom| {
            handler.var().is_some_and(|handler| exits_without_reading(handler, &definitions, program))
        };
        Effects { writes_can_be_seen: is_open || !handlers.iter().all(is_blind) }
    }

    pub fn can_be_seen(&self, op: PrimOp, program: &Program) -> bool {
        use PrimOp::*;
        match op {
            NewCache | ReadCache | WriteCache => false,
            NewCell | NewArray | NewBytes | ReadCell | ReadArray | ReadBytes(_) => false,
            WriteCell | WriteArray | WriteBytes(_) | CopyArray | CopyBytes => self.writes_can_be_seen,
            _ => op.signature(program).behaviour == Behaviour::Effect,
        }
    }
}

/// Whether a handler ends the program, and none of the IO that it does reads mutable memory.
/// The handler that front ends put around `main` is like that.
fn exits_without_reading(handler: Var, definitions: &VarTable<Option<&Expr>>, program: &Program) -> bool {
    let Some(Expr::Lambda(lambda)) = definitions[handler] else { return false };
    let mut blind = true;
    for_tails(&lambda.body, &mut |tail| {
        blind &=
            matches!(tail, Expr::Prim(PrimOp::Exit | PrimOp::Raise, _) | Expr::Jump(..) | Expr::Unreachable);
    });
    let (mut visited, mut pending) = (VarTable::<bool>::default(), vec![&lambda.body]);
    while let Some(code) = pending.pop().filter(|_| blind) {
        code.walk(&mut |expr| match expr {
            Expr::Prim(PrimOp::ReadCell | PrimOp::ReadArray | PrimOp::ReadBytes(_) | PrimOp::Catch, _) => {
                blind = false
            }
            Expr::App(head, args, _) if args.iter().any(|arg| arg.rep(&program.vars) == Rep::Void) => {
                match definitions[*head] {
                    Some(Expr::Lambda(callee)) if callee.params.len() == args.len() => {
                        if !std::mem::replace(&mut visited[*head], true) {
                            pending.push(&callee.body);
                        }
                    }
                    _ => blind = false,
                }
            }
            _ => {}
        });
    }
    blind
}
