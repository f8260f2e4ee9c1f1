//! Rewrites each fused value as a function of what its consumer needs.
//!
//! The paper builds `\needs -> branch` at each constructor, and floats the lambdas out afterwards.
//! Here they are placed where they would end up: every function, thunk and constructor whose value
//! is fused takes the arguments, and passes them down to its tails.
//!
//! ```text
//! upto a b  = if a > b then [] else a : upto (a + 1) b
//! sum n xs  = case xs of { [] -> n; y : ys -> sum (n + y) ys }
//!   =>
//! upto a b n = if a > b then nil n else cons a (\m -> upto (a + 1) b m) n
//! sum n xs   = xs n        nil n = n        cons y ys n = sum (n + y) ys
//! ```
//!
//! Each branch becomes one global function that all its producers share, so nothing is copied
//! here; the simplifier inlines the branches that are small or have one producer.

use super::captures::Captures;
use super::select::{PLACEHOLDER, Plans};
use super::strategy::{Strategies, StrategyId};
use crate::query::is_selector;
use crate::strictness::strict_in_branches;
use crate::table::VarTable;
use lhc_core::ir::{Atom, Binding, Case, Expr, Join, Lambda, Pattern, Program, Rep, Var};
use rustc_hash::{FxHashMap, FxHashSet};
use std::mem::take;

pub fn elaborate(program: &mut Program, strategies: &Strategies, plans: &Plans) {
    let consumer = |id: StrategyId| strategies.all[id.index()].consumers[0];
    let strict = strict_in_branches(program, strategies.live().map(|id| consumer(id).0));
    let (mut branches, mut lifted) = (FxHashMap::default(), VarTable::<Option<Var>>::default());
    for id in strategies.live() {
        let (plan, owner) = (&plans.of_strategy[&id], consumer(id).1);
        branches.insert(id, plan.patterns.iter().map(|_| program.vars.derive(owner, Rep::Value)).collect());
        for &callee in &plan.captures.callees {
            if lifted[callee].is_none() {
                lifted[callee] = Some(program.vars.derive(callee, Rep::Value));
            }
        }
    }
    let mut globals = take(&mut program.globals);
    let mut elaborator =
        Elaborator { program, strategies, plans, strict, branches, lifted, made: Vec::new() };
    globals.iter_mut().for_each(|global| elaborator.binding(global));
    globals.append(&mut elaborator.made);
    program.globals = globals;
}

struct Elaborator<'a> {
    program: &'a mut Program,
    strategies: &'a Strategies,
    plans: &'a Plans,
    /// For each consumer's binder, the variables that its branches are sure to evaluate.
    strict: FxHashMap<Var, FxHashSet<Var>>,
    /// The global that each branch of a consumer becomes.
    branches: FxHashMap<StrategyId, Vec<Var>>,
    /// The global that a local function or join point becomes.
    lifted: VarTable<Option<Var>>,
    made: Vec<Binding>,
}

fn atoms(vars: &[Var]) -> Vec<Atom> {
    vars.iter().map(|&var| Atom::Var(var)).collect()
}

fn captured_atoms(captures: &Captures) -> Vec<Atom> {
    atoms(&captures.vars).into_iter().chain(captures.effects.then_some(Atom::VOID)).collect()
}

impl Elaborator<'_> {
    fn params_for(&mut self, strategy: Option<StrategyId>, like: Var) -> Vec<Var> {
        let reps = strategy.map_or(&[][..], |id| &self.plans.of_strategy[&id].arguments);
        reps.iter().map(|&rep| self.program.vars.derive(like, rep)).collect()
    }

    fn binding(&mut self, binding: &mut Binding) {
        // A selector thunk stays one, so that the collector can still shortcut it.
        let stays = is_selector(&binding.rhs) && !self.strategies.touches(&binding.rhs);
        let strategy = self.strategies.of_var(binding.var).filter(|_| !stays);
        let params = self.params_for(strategy, binding.var);
        self.expr(&mut binding.rhs, &atoms(&params));
        if !params.is_empty() {
            binding.rhs =
                Expr::Lambda(Box::new(Lambda { params, body: take(&mut binding.rhs), one_shot: true }));
        }
        if let (Some(global), Expr::Lambda(lambda)) = (self.lifted[binding.var], &mut binding.rhs) {
            let captures = &self.plans.of_callee[&binding.var];
            let params: Vec<Var> = lambda.params.iter().map(|&param| self.program.vars.copy(param)).collect();
            let args = [captured_atoms(captures), atoms(&params)].concat();
            let call = Expr::App(global, args, self.program.vars[global].span);
            let (own, body) =
                (std::mem::replace(&mut lambda.params, params), std::mem::replace(&mut lambda.body, call));
            self.outline(global, &[], captures, own, body);
        }
    }

    /// Defines `global = \before captures after -> body`.
    fn outline(&mut self, global: Var, before: &[Var], captures: &Captures, after: Vec<Var>, mut body: Expr) {
        let copies: Vec<Var> = captures
            .vars
            .iter()
            .map(|&var| self.program.vars.derive(var, self.program.vars[var].rep))
            .collect();
        let renaming: FxHashMap<Var, Var> =
            captures.vars.iter().copied().zip(copies.iter().copied()).collect();
        body.walk_mut(&mut |expr| expr.for_uses_mut(|var| *var = renaming.get(var).copied().unwrap_or(*var)));
        let void = captures.effects.then(|| self.program.vars.derive(global, Rep::Void));
        let mut params: Vec<Var> = before.iter().copied().chain(copies).chain(void).chain(after).collect();
        if params.is_empty() {
            params.push(self.program.vars.derive(global, Rep::Word));
        }
        self.made.push(Binding::new(global, Expr::lambda(params, body)));
    }

    /// Rewrites `expr`, and applies the result to `args`.
    fn expr(&mut self, expr: &mut Expr, args: &[Atom]) {
        let site = if let Expr::Con(..) = expr { self.strategies.of_site(expr) } else { None };
        match expr {
            Expr::Atom(Atom::Var(var)) if !args.is_empty() => {
                *expr = Expr::App(*var, args.to_vec(), self.program.vars[*var].span);
            }
            Expr::Con(..) if let Some(id) = site => *expr = self.producer(id, take(expr), args),
            Expr::Lambda(lambda) => {
                let params = self.params_for(self.strategies.of_result(lambda.params[0]), lambda.params[0]);
                self.expr(&mut lambda.body, &atoms(&params));
                lambda.params.extend(params);
            }
            Expr::App(head, own, _) => {
                own.extend(args);
                if let Some(global) = self.lifted[*head] {
                    own.splice(0..0, captured_atoms(&self.plans.of_callee[head]));
                    *head = global;
                }
            }
            Expr::Jump(label, own) if let Some(global) = self.lifted[*label] => {
                let mut all = [&captured_atoms(&self.plans.of_callee[label]), own, args].concat();
                if all.is_empty() {
                    all.push(PLACEHOLDER);
                }
                *expr = Expr::App(global, all, self.program.vars[global].span);
            }
            Expr::Let(binding, body) => {
                self.binding(binding);
                self.expr(body, args);
            }
            Expr::LetRec(bindings, body) => {
                bindings.iter_mut().for_each(|binding| self.binding(binding));
                self.expr(body, args);
            }
            Expr::Case(case) if let Some(id) = self.strategies.of_var(case.binder) => {
                *expr = self.consumer(id, case, args)
            }
            Expr::Case(case) => {
                self.expr(&mut case.scrutinee, &[]);
                case.alts.iter_mut().for_each(|alt| self.expr(&mut alt.body, args));
            }
            Expr::Join(join) => {
                self.join(join, args);
                if join.points.is_empty() {
                    *expr = take(&mut join.body);
                }
            }
            _ => {}
        }
    }

    fn producer(&mut self, id: StrategyId, site: Expr, args: &[Atom]) -> Expr {
        let Expr::Con(con, mut fields, span) = site else { unreachable!("a site is a constructor") };
        let patterns = &self.plans.of_strategy[&id].patterns;
        let matching =
            patterns.iter().position(|&pattern| pattern == Pattern::Con(con) || pattern == Pattern::Default);
        let like = self.branches[&id][0];
        // Where other values share the place, it has not been given the arguments.
        let params = self.params_for(args.is_empty().then_some(id), like);
        let call = matching.map_or(Expr::Unreachable, |index| {
            if patterns[index] == Pattern::Default {
                fields.clear();
            }
            Expr::App(self.branches[&id][index], [&fields, args, &atoms(&params)].concat(), span)
        });
        if params.is_empty() { call } else { Expr::lambda(params, call) }
    }

    fn consumer(&mut self, id: StrategyId, case: &mut Case, args: &[Atom]) -> Expr {
        let plan = &self.plans.of_strategy[&id];
        let needs_placeholder = plan.captures.vars.is_empty() && !plan.captures.effects && args.is_empty();
        for (index, alt) in case.alts.iter_mut().enumerate() {
            let mut params = self.params_like(args, case.binder);
            self.expr(&mut alt.body, &atoms(&params));
            params.extend(needs_placeholder.then(|| self.program.vars.derive(case.binder, Rep::Word)));
            self.outline(self.branches[&id][index], &alt.fields, &plan.captures, params, take(&mut alt.body));
        }
        let mut all = [&captured_atoms(&plan.captures), args].concat();
        all.extend(needs_placeholder.then_some(PLACEHOLDER));
        self.expr(&mut case.scrutinee, &all);

        // The call may be unknown, which would hide that the branches are strict in an accumulator.
        let is_forced = |&&var: &&Var| {
            self.program.vars[var].rep == Rep::Lazy
                && self.strategies.of_var(var).is_none()
                && self.strict.get(&case.binder).is_some_and(|strict| strict.contains(&var))
        };
        let forced: Vec<Var> = plan.captures.vars.iter().filter(is_forced).copied().collect();
        forced.into_iter().fold(take(&mut case.scrutinee), |call, var| {
            Expr::strict_let(self.program.vars.derive(var, Rep::Value), Expr::var(var), call)
        })
    }

    fn params_like(&mut self, args: &[Atom], like: Var) -> Vec<Var> {
        let like_arg = |arg: &Atom| {
            let rep = arg.rep(&self.program.vars);
            self.program.vars.derive(like, rep)
        };
        args.iter().map(like_arg).collect()
    }

    fn join(&mut self, join: &mut Join, args: &[Atom]) {
        join.points.retain_mut(|point| {
            let Some(global) = self.lifted[point.label] else {
                self.expr(&mut point.body, args);
                return true;
            };
            let params = self.params_like(args, point.label);
            self.expr(&mut point.body, &atoms(&params));
            let after = [take(&mut point.params), params].concat();
            self.outline(global, &[], &self.plans.of_callee[&point.label], after, take(&mut point.body));
            false
        });
        self.expr(&mut join.body, args);
    }
}
