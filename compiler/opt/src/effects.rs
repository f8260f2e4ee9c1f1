//! Which effects could be told apart from an exception thrown just before them.

use crate::query::for_tails;
use crate::table::VarTable;
use lhc_core::ir::{Atom, Behaviour, Binding, Expr, Lambda, PrimOp, Program, Rep};
use rustc_hash::FxHashSet;

pub struct Effects {
    /// Whether any code could read mutable memory after an exception.
    writes_can_be_seen: bool,
}

impl Effects {
    pub fn of(program: &Program) -> Effects {
        let is_open = !program.exports.is_empty() || !program.imports.is_empty();
        let mut definitions = Definitions::default();
        for global in &program.globals {
            define(global, &mut definitions);
            global.rhs.walk(&mut |expr| match expr {
                Expr::Let(binding, _) => define(binding, &mut definitions),
                Expr::LetRec(group, _) => group.iter().for_each(|binding| define(binding, &mut definitions)),
                _ => {}
            });
        }
        let handlers = Handlers { program, definitions };
        // The handlers inside a blind function run only on the way out.
        let is_blind =
            |global: &Binding| handlers.is_blind(global.var.into()) || handlers.all_are_blind(&global.rhs);
        Effects { writes_can_be_seen: is_open || !program.globals.iter().all(is_blind) }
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

type Definitions<'a> = VarTable<Option<&'a Lambda>>;

fn define<'a>(binding: &'a Binding, definitions: &mut Definitions<'a>) {
    if let Expr::Lambda(lambda) = &binding.rhs {
        definitions[binding.var] = Some(lambda);
    }
}

/// A handler is *blind* if it ends the program, and none of the IO that it does reads mutable
/// memory. The handler that front ends put around `main` is like that.
struct Handlers<'a> {
    program: &'a Program,
    definitions: Definitions<'a>,
}

impl Handlers<'_> {
    fn all_are_blind(&self, code: &Expr) -> bool {
        let mut blind = true;
        code.walk(&mut |expr| {
            if let Expr::Prim(PrimOp::Catch, args) = expr {
                blind = blind && self.is_blind(args[1]);
            }
        });
        blind
    }

    /// Whether a function never returns, and does no IO that reads mutable memory.
    fn is_blind(&self, function: Atom) -> bool {
        self.ends_program(function, true) && self.never_reads(function)
    }

    /// With `may_retry`, it may also end in a `catch#` of such an action whose handler is itself.
    fn ends_program(&self, function: Atom, may_retry: bool) -> bool {
        let Some(lambda) = function.var().and_then(|var| self.definitions[var]) else { return false };
        let mut ends = true;
        for_tails(&lambda.body, &mut |tail| {
            ends &= match tail {
                Expr::Prim(PrimOp::Exit, _) | Expr::Jump(..) | Expr::Unreachable => true,
                Expr::Prim(PrimOp::Catch, args) => {
                    may_retry && args[1] == function && self.ends_program(args[0], false)
                }
                _ => false,
            }
        });
        ends
    }

    fn never_reads(&self, function: Atom) -> bool {
        let (mut visited, mut pending, mut blind) = (FxHashSet::default(), vec![function], true);
        while let Some(function) = pending.pop().filter(|_| blind) {
            let Some(lambda) = function.var().and_then(|var| self.definitions[var]) else { return false };
            if !visited.insert(function) {
                continue;
            }
            lambda.body.walk(&mut |expr| match expr {
                Expr::Prim(PrimOp::ReadCell | PrimOp::ReadArray | PrimOp::ReadBytes(_), _) => blind = false,
                Expr::Prim(PrimOp::Catch, args) => pending.extend(args),
                Expr::App(head, args, _)
                    if args.iter().any(|arg| arg.rep(&self.program.vars) == Rep::Void) =>
                {
                    blind &= self.definitions[*head].is_some_and(|callee| callee.params.len() == args.len());
                    pending.push((*head).into());
                }
                _ => {}
            });
        }
        blind
    }
}
