//! Carries out what the analyses decided: strict lets, workers and wrappers.

use super::analysis::{Facts, Need};
use super::plan::{Builder, Plan};
use super::results::{ResultPlan, Split};
use crate::query::for_tails_mut;
use crate::table::VarTable;
use lhc_core::ir::{Atom, Binding, Expr, Inline, Lambda, Lit, Program, Rep, Var};
use std::mem::take;

pub fn apply(program: &mut Program, facts: &Facts, splits: &VarTable<Option<Split>>) {
    let mut globals = take(&mut program.globals);
    Splitter { program, facts, splits }.group(&mut globals);
    program.globals = globals;
}

struct Splitter<'a> {
    program: &'a mut Program,
    facts: &'a Facts,
    splits: &'a VarTable<Option<Split>>,
}

impl<'a> Splitter<'a> {
    fn split_of(&self, var: Var) -> Option<&'a Split> {
        let changes =
            |split: &&Split| split.result.is_some() || split.params.iter().any(|plan| *plan != Plan::Keep);
        self.splits[var].as_ref().filter(changes)
    }

    fn group(&mut self, bindings: &mut Vec<Binding>) {
        for index in 0..bindings.len() {
            let worker = self.binding(&mut bindings[index]);
            bindings.extend(worker);
        }
    }

    /// Transforms a binding. If that makes it a wrapper, returns its worker.
    fn binding(&mut self, binding: &mut Binding) -> Option<Binding> {
        self.expr(&mut binding.rhs);
        let (Expr::Lambda(lambda), Some(split)) = (&mut binding.rhs, self.split_of(binding.var)) else {
            return None;
        };
        let function = binding.var;
        let worker = self.program.vars.derive(function, Rep::Value);
        if self.program.vars[function].inline == Inline::Never {
            self.program.vars[worker].inline = Inline::Never;
        }
        self.program.vars[function].inline = Inline::Always;
        let wrapper = self.wrapper(lambda, split, worker);
        let mut lambda = std::mem::replace(&mut **lambda, wrapper);
        if let Some(plan) = &split.result {
            for_tails_mut(&mut lambda.body, &mut |tail| {
                if !matches!(tail, Expr::Jump(..) | Expr::Unreachable) {
                    *tail = self.unbox_result(take(tail), plan, function);
                }
            });
        }
        self.rebuild_params(&mut lambda.params, &split.params, &mut lambda.body);
        if lambda.params.is_empty() {
            // Without a parameter the worker would be a thunk, and its result would be kept.
            lambda.params.push(self.program.vars.derive(function, Rep::Word));
        }
        Some(Binding::new(worker, Expr::Lambda(Box::new(lambda))))
    }

    fn expr(&mut self, expr: &mut Expr) {
        match expr {
            Expr::Let(binding, body) => {
                self.expr(body);
                let need = self.facts.needs[binding.var];
                // What is never needed may mention what has been dropped, so it goes too.
                if need == Need::Never {
                    binding.rhs = Expr::Atom(Atom::Lit(Lit::Filler));
                } else if let Some(worker) = self.binding(binding) {
                    *expr = Expr::Let(Box::new(worker), Box::new(take(expr)));
                    return;
                }
                if need != Need::Lazy && binding.is_thunk() {
                    self.program.vars[binding.var].rep = Rep::Value;
                    *expr = Expr::strict_let(binding.var, take(&mut binding.rhs), take(&mut **body));
                }
            }
            Expr::LetRec(bindings, body) => {
                self.group(bindings);
                self.expr(body);
            }
            Expr::Join(join) => {
                for point in &mut join.points {
                    self.expr(&mut point.body);
                    if let Some(split) = self.split_of(point.label) {
                        self.rebuild_params(&mut point.params, &split.params, &mut point.body);
                    }
                }
                self.expr(&mut join.body);
            }
            Expr::Jump(label, args) => {
                let (Some(split), Some(signature)) = (self.split_of(*label), &self.facts.signatures[*label])
                else {
                    return;
                };
                let (mut builder, mut parts) = (Builder::new(self.program), Vec::new());
                for ((plan, &arg), &param) in split.params.iter().zip(&*args).zip(&signature.params) {
                    builder.unpack(plan, arg, param, &mut parts);
                }
                *expr = builder.finish(Expr::Jump(*label, parts));
            }
            _ => expr.for_children_mut(|child| self.expr(child)),
        }
    }

    fn rebuild_params(&mut self, params: &mut Vec<Var>, plans: &[Plan], body: &mut Expr) {
        let (mut builder, mut parts) = (Builder::new(self.program), Vec::new());
        plans.iter().zip(&*params).for_each(|(plan, &param)| builder.rebuild(plan, param, &mut parts));
        *body = builder.finish(take(body));
        *params = parts;
    }

    fn wrapper(&mut self, original: &Lambda, split: &Split, worker: Var) -> Lambda {
        let params: Vec<Var> = original.params.iter().map(|&param| self.program.vars.copy(param)).collect();
        let span = self.program.vars[worker].span;
        let (mut builder, mut args) = (Builder::new(self.program), Vec::new());
        split
            .params
            .iter()
            .zip(&params)
            .for_each(|(plan, &param)| builder.unpack(plan, param.into(), param, &mut args));
        if args.is_empty() {
            args.push(Atom::word(0));
        }
        let call = Expr::App(worker, args, span);
        let Some(result) = &split.result else {
            return Lambda { params, body: builder.finish(call), one_shot: original.one_shot };
        };
        let (mut rebuilder, mut parts) = (Builder::new(builder.program), Vec::new());
        let mut rebuild = |rep, plan| {
            let target = rebuilder.program.vars.derive(worker, rep);
            rebuilder.rebuild(plan, target, &mut parts);
            Atom::Var(target)
        };
        let tail = match result {
            ResultPlan::Value(plan) => Expr::Atom(rebuild(Rep::Value, plan)),
            ResultPlan::Tuple(plans) => {
                Expr::Tuple(plans.iter().map(|(rep, plan)| rebuild(*rep, plan)).collect())
            }
        };
        let tail = rebuilder.finish(tail);
        match parts[..] {
            [only] if travels_bare(only.into(), builder.program) => builder.evaluate(call, only),
            _ => builder.receive_tuple(call, parts, worker),
        }
        Lambda { params, body: builder.finish(tail), one_shot: original.one_shot }
    }

    fn unbox_result(&mut self, tail: Expr, result: &ResultPlan, like: Var) -> Expr {
        let (mut builder, mut parts) = (Builder::new(self.program), Vec::new());
        match result {
            ResultPlan::Value(plan) => {
                let value = builder.program.vars.derive(like, Rep::Value);
                builder.evaluate(tail, value);
                builder.unpack(plan, value.into(), like, &mut parts);
            }
            ResultPlan::Tuple(plans) => {
                // Every tail returns these evaluated. A test here would stand after a tail call.
                let received =
                    |(rep, plan): &(Rep, Plan)| if *plan == Plan::Keep { *rep } else { Rep::Value };
                let fields: Vec<Var> =
                    plans.iter().map(|part| builder.program.vars.derive(like, received(part))).collect();
                builder.receive_tuple(tail, fields.clone(), like);
                plans
                    .iter()
                    .zip(fields)
                    .for_each(|((_, plan), field)| builder.unpack(plan, field.into(), like, &mut parts));
            }
        }
        let tail = match parts[..] {
            [only] if travels_bare(only, builder.program) => Expr::Atom(only),
            _ => Expr::Tuple(parts),
        };
        builder.finish(tail)
    }
}

/// Whether a lone result needs no tuple around it to keep it from being evaluated.
fn travels_bare(atom: Atom, program: &Program) -> bool {
    !matches!(atom.rep(&program.vars), Rep::Lazy | Rep::Void)
}
