//! Finds the functions that always return a freshly built product, and plans each function's split.
//!
//! Unboxing a result puts a `case` around each of the function's tail calls. That keeps them tail
//! calls only if the callee is unboxed in the same way, so a function that ends in an unknown call
//! or by forcing a thunk is left alone. Functions that tail-call each other get equal shapes.

use super::analysis::{Facts, Need, Signature};
use super::plan::Plan;
use crate::query::{call_size, code_size, is_product, is_scalar_box};
use crate::table::VarTable;
use lhc_core::graph::Component;
use lhc_core::ir::{
    Atom, Binding, Case, ConId, Expr, Inline, Join, Lambda, Lit, Pattern, PrimResult, Program, Rep, Var,
};
use std::rc::Rc;

/// Results are unboxed this many constructors deep.
const MAX_DEPTH: usize = 3;
/// Up to this size, a call through a wrapper costs a good part of what the function does.
const TINY_SIZE: usize = 16;

#[derive(Clone, Default)]
pub struct Split {
    pub params: Vec<Plan>,
    pub result: Option<ResultPlan>,
}

#[derive(Clone)]
pub enum ResultPlan {
    Value(Plan),
    Tuple(Vec<(Rep, Plan)>),
}

#[derive(Clone, Default, PartialEq)]
enum Shape {
    /// No value has been seen.
    #[default]
    Nothing,
    Leaf(Rep),
    Con(ConId, Rc<[Shape]>),
    Tuple(Rc<[Shape]>),
    /// The result of a tail call that must stay one.
    Unknown,
}

pub fn plan_functions(program: &Program, order: &[Component], facts: &Facts) -> VarTable<Option<Split>> {
    let (values, results, splits) = Default::default();
    let mut planner = Planner { program, facts, values, results, splits };
    for part in order {
        let members: Vec<&Binding> = part.members.iter().map(|&index| &program.globals[index]).collect();
        planner.group(&members, part.recursive);
    }
    planner.splits
}

struct Planner<'a> {
    program: &'a Program,
    facts: &'a Facts,
    /// What is known of the variables that will not be bound to a box from outside.
    values: VarTable<Option<Shape>>,
    /// What each function and join point returns.
    results: VarTable<Shape>,
    splits: VarTable<Option<Split>>,
}

impl Planner<'_> {
    fn merge(&self, left: &Shape, right: &Shape) -> Shape {
        let fieldwise =
            |left: &[Shape], right: &[Shape]| left.iter().zip(right).map(|(a, b)| self.merge(a, b)).collect();
        match (left, right) {
            (Shape::Nothing, other) | (other, Shape::Nothing) => other.clone(),
            (Shape::Con(con, left), Shape::Con(other, right)) if con == other => {
                Shape::Con(*con, fieldwise(left, right))
            }
            (Shape::Tuple(left), Shape::Tuple(right)) if left.len() == right.len() => {
                Shape::Tuple(fieldwise(left, right))
            }
            (Shape::Unknown | Shape::Tuple(_), _) | (_, Shape::Unknown | Shape::Tuple(_)) => Shape::Unknown,
            (Shape::Leaf(Rep::Lazy), _) | (_, Shape::Leaf(Rep::Lazy)) => Shape::Leaf(Rep::Lazy),
            // Opening a box of one number costs a load, and saves an allocation on the other paths.
            (Shape::Con(con, _), Shape::Leaf(Rep::Value)) | (Shape::Leaf(Rep::Value), Shape::Con(con, _))
                if is_scalar_box(*con, self.program) && !self.program.mixes_types =>
            {
                Shape::Con(*con, [Shape::Leaf(self.program.con(*con).fields[0])].into())
            }
            (Shape::Con(..), Shape::Con(..)) => Shape::Unknown,
            (Shape::Leaf(rep), _) | (_, Shape::Leaf(rep)) => Shape::Leaf(*rep),
        }
    }

    fn atom(&self, atom: Atom) -> Shape {
        let known = atom.var().and_then(|var| self.values[var].clone());
        match (known, atom) {
            (Some(shape), _) => shape,
            // A filler must not be opened, and a lazy leaf never is.
            (None, Atom::Lit(Lit::Filler)) => Shape::Leaf(Rep::Lazy),
            (None, _) => Shape::Leaf(atom.rep(&self.program.vars)),
        }
    }

    fn fields(&self, atoms: &[Atom]) -> Rc<[Shape]> {
        atoms.iter().map(|&atom| truncated(&self.atom(atom), MAX_DEPTH - 1)).collect()
    }

    fn expr(&mut self, expr: &Expr) -> Shape {
        match expr {
            Expr::Atom(Atom::Var(var)) if self.facts.fails[*var] => Shape::Nothing,
            Expr::Atom(atom) => match self.atom(*atom) {
                Shape::Leaf(Rep::Lazy) => Shape::Unknown,
                shape => shape,
            },
            Expr::Con(con, args, _) if is_product(*con, self.program) => Shape::Con(*con, self.fields(args)),
            Expr::Con(..) => Shape::Leaf(Rep::Value),
            Expr::Tuple(args) => Shape::Tuple(self.fields(args)),
            Expr::Lambda(lambda) => {
                self.expr(&lambda.body);
                Shape::Leaf(Rep::Value)
            }
            Expr::App(head, args, _) | Expr::Jump(head, args) => match &self.facts.signatures[*head] {
                Some(signature) if signature.params.len() == args.len() => self.results[*head].clone(),
                _ => Shape::Unknown,
            },
            Expr::Prim(op, _) => match op.signature(self.program).result {
                PrimResult::One(rep) => Shape::Leaf(rep),
                PrimResult::Tuple(reps) => Shape::Tuple(reps.iter().map(|&rep| Shape::Leaf(rep)).collect()),
                PrimResult::Never => Shape::Nothing,
            },
            Expr::Let(binding, body) => {
                if self.facts.needs[binding.var] != Need::Never {
                    self.group(&[binding], false);
                }
                self.expr(body)
            }
            Expr::LetRec(bindings, body) => {
                self.group(&bindings.iter().collect::<Vec<_>>(), true);
                self.expr(body)
            }
            Expr::Case(case) => self.case(case),
            Expr::Join(join) => self.join(join),
            Expr::Unreachable => Shape::Nothing,
        }
    }

    fn case(&mut self, case: &Case) -> Shape {
        let scrutinee = self.expr(&case.scrutinee);
        self.values[case.binder] =
            matches!(scrutinee, Shape::Con(..) | Shape::Nothing).then(|| scrutinee.clone());
        let mut result = Shape::Nothing;
        for alt in &case.alts {
            for (index, &field) in alt.fields.iter().enumerate() {
                self.values[field] = match (&scrutinee, alt.pattern) {
                    (Shape::Con(_, fields), Pattern::Con(_)) | (Shape::Tuple(fields), Pattern::Tuple) => {
                        fields.get(index).filter(|shape| **shape != Shape::Unknown).cloned()
                    }
                    (Shape::Nothing, _) => Some(Shape::Nothing),
                    _ => None,
                };
            }
            let branch = self.expr(&alt.body);
            result = self.merge(&result, &branch);
        }
        result
    }

    fn join(&mut self, join: &Join) -> Shape {
        for point in &join.points {
            self.plan_params(point.label, &point.params);
            if self.facts.is_tall[point.label] {
                self.results[point.label] = Shape::Unknown;
            }
        }
        let mut changed = true;
        while std::mem::take(&mut changed) {
            for point in &join.points {
                changed |= self.update_result(point.label, &point.body) && join.recursive;
            }
        }
        self.expr(&join.body)
    }

    fn update_result(&mut self, var: Var, body: &Expr) -> bool {
        let found = self.expr(body);
        let merged = self.merge(&self.results[var], &found);
        merged != std::mem::replace(&mut self.results[var], merged.clone())
    }

    fn group(&mut self, members: &[&Binding], recursive: bool) {
        let mut functions = Vec::new();
        for member in members {
            let Expr::Lambda(lambda) = &member.rhs else { continue };
            if self.is_worth_splitting(member.var, &lambda.body, lambda.params.len(), recursive)
                && (recursive || !self.only_gains_a_wrapper(member.var, lambda))
            {
                self.plan_params(member.var, &lambda.params);
                functions.push((member.var, &lambda.body));
            } else if !self.facts.signatures[member.var]
                .as_ref()
                .is_some_and(|signature| signature.usage.diverges)
            {
                self.results[member.var] = Shape::Unknown;
            }
        }
        let mut changed = true;
        while std::mem::take(&mut changed) {
            for &(var, body) in &functions {
                changed |= self.update_result(var, body) && recursive;
            }
        }
        for member in members {
            let result = self.result_plan(&self.results[member.var]);
            if let Some(split) = &mut self.splits[member.var] {
                split.result = result;
                continue;
            }
            let shape = self.expr(&member.rhs);
            if !recursive && (member.rhs.is_value() || self.facts.needs[member.var] == Need::Strict) {
                let is_known = matches!(shape, Shape::Con(..) | Shape::Nothing);
                self.values[member.var] = Some(if is_known { shape } else { Shape::Leaf(Rep::Value) });
            }
        }
    }

    fn is_worth_splitting(&self, var: Var, body: &Expr, arity: usize, recursive: bool) -> bool {
        let gets_inlined = !recursive
            && match self.program.vars[var].inline {
                Inline::Always => true,
                Inline::Auto => code_size(body, call_size(arity)) <= call_size(arity),
                Inline::Never => false,
            };
        let fails = self.facts.signatures[var].as_ref().is_none_or(|signature| signature.usage.diverges);
        let is_unanalysed = recursive && self.facts.is_tall[var];
        self.facts.called[var] && !is_unanalysed && !gets_inlined && !fails
    }

    /// Whether a tiny function that is also passed on would be split to evaluate a parameter, and to unbox none.
    fn only_gains_a_wrapper(&self, var: Var, lambda: &Lambda) -> bool {
        let Some(signature) = &self.facts.signatures[var] else { return false };
        if !self.facts.passed[var] || code_size(&lambda.body, TINY_SIZE) > TINY_SIZE {
            return false;
        }
        let plans = self.param_plans(signature);
        plans.contains(&Plan::Evaluate) && !plans.iter().any(|plan| matches!(plan, Plan::Unbox(..)))
    }

    fn param_plans(&self, signature: &Signature) -> Vec<Plan> {
        let demand_on = |param| signature.usage.demands.get(&param).cloned();
        Plan::for_params(&signature.params, demand_on, self.program)
    }

    fn plan_params(&mut self, var: Var, params: &[Var]) {
        let Some(signature) = self.facts.signatures[var].as_ref().filter(|_| self.splits[var].is_none())
        else {
            return;
        };
        let plans = self.param_plans(signature);
        for (&param, plan) in params.iter().zip(&plans) {
            self.values[param] = Some(self.shape_of(plan, self.program.vars[param].rep));
        }
        self.splits[var] = Some(Split { params: plans, result: None });
    }

    fn shape_of(&self, plan: &Plan, rep: Rep) -> Shape {
        match plan {
            Plan::Keep => Shape::Leaf(rep),
            Plan::Drop => Shape::Leaf(if rep.is_pointer() { Rep::Lazy } else { rep }),
            Plan::Evaluate => Shape::Leaf(Rep::Value),
            Plan::Unbox(con, plans) => {
                let reps = &self.program.con(*con).fields;
                Shape::Con(
                    *con,
                    plans.iter().zip(reps).map(|(plan, &rep)| self.shape_of(plan, rep)).collect(),
                )
            }
        }
    }

    /// The deepest unboxing of `shape` that fits in the result registers.
    fn result_plan(&self, shape: &Shape) -> Option<ResultPlan> {
        (1..=MAX_DEPTH).rev().find_map(|depth| match truncated(shape, depth) {
            shape @ Shape::Con(..) => {
                let plan = self.component_plan(&shape, Rep::Value);
                (plan.width() <= Expr::MAX_RESULTS).then_some(ResultPlan::Value(plan))
            }
            Shape::Tuple(fields) => {
                let component = |field: &Shape| match field {
                    Shape::Leaf(rep) if !rep.is_pointer() => Some((*rep, Plan::Keep)),
                    Shape::Leaf(_) | Shape::Con(..) => {
                        Some((Rep::Lazy, self.component_plan(field, Rep::Lazy)))
                    }
                    _ => None,
                };
                let plans: Vec<(Rep, Plan)> = fields.iter().map(component).collect::<Option<_>>()?;
                let fits = plans.iter().map(|(_, plan)| plan.width()).sum::<usize>() <= Expr::MAX_RESULTS;
                let gains = plans.iter().any(|(_, plan)| *plan != Plan::Keep);
                (fits && gains).then_some(ResultPlan::Tuple(plans))
            }
            _ => None,
        })
    }

    fn component_plan(&self, shape: &Shape, rep: Rep) -> Plan {
        match shape {
            Shape::Con(con, fields) => {
                let reps = &self.program.con(*con).fields;
                Plan::Unbox(
                    *con,
                    fields.iter().zip(reps).map(|(field, &rep)| self.component_plan(field, rep)).collect(),
                )
            }
            Shape::Leaf(Rep::Value) if rep == Rep::Lazy => Plan::Evaluate,
            _ => Plan::Keep,
        }
    }
}

fn truncated(shape: &Shape, depth: usize) -> Shape {
    let inner = |fields: &[Shape]| fields.iter().map(|field| truncated(field, depth - 1)).collect();
    match shape {
        Shape::Con(..) if depth == 0 => Shape::Leaf(Rep::Value),
        Shape::Con(con, fields) => Shape::Con(*con, inner(fields)),
        Shape::Tuple(fields) if depth > 0 => Shape::Tuple(inner(fields)),
        other => other.clone(),
    }
}
