//! How one argument or result travels between a wrapper and its worker, and the code for each end.

use super::demand::{Demand, Whole};
use crate::query::is_scalar_box;
use lhc_core::ir::{Atom, Binding, ConId, Expr, Lit, Pattern, Program, Rep, Step, Var};

/// Unboxing stops where a worker would get more arguments than this.
const MAX_ARGUMENTS: usize = 10;
/// A returned argument is unboxed only if the result can be too.
const MAX_RETURNED_FIELDS: usize = 4;

#[derive(Clone, Debug, PartialEq)]
pub enum Plan {
    Keep,
    Drop,
    Evaluate,
    Unbox(ConId, Vec<Plan>),
}

impl Plan {
    /// The number of atoms that travel.
    pub fn width(&self) -> usize {
        match self {
            Plan::Keep | Plan::Evaluate => 1,
            Plan::Drop => 0,
            Plan::Unbox(_, fields) => fields.iter().map(Plan::width).sum(),
        }
    }

    pub fn for_params(
        params: &[Var],
        demand_on: impl Fn(Var) -> Option<Demand>,
        program: &Program,
    ) -> Vec<Plan> {
        let mut spare = MAX_ARGUMENTS.saturating_sub(params.len());
        params
            .iter()
            .map(|&param| Plan::choose(program.vars[param].rep, demand_on(param), &mut spare, program))
            .collect()
    }

    fn choose(rep: Rep, demand: Option<Demand>, spare: &mut usize, program: &Program) -> Plan {
        let demand = match (rep, demand) {
            (Rep::Void, _) => return Plan::Keep,
            (_, None) => return Plan::Drop,
            (Rep::Value, Some(demand)) => demand,
            (Rep::Lazy, Some(demand)) if demand.strict => demand,
            _ => return Plan::Keep,
        };
        let boxed = if rep == Rep::Lazy { Plan::Evaluate } else { Plan::Keep };
        let Some(con) = demand.product.as_ref().map(|product| product.con) else { return boxed };
        let reps = &program.con(con).fields;
        let pays = match demand.whole {
            Whole::No | Whole::OnFailure => true,
            Whole::Returned => reps.len() <= MAX_RETURNED_FIELDS,
            Whole::Kept => is_scalar_box(con, program),
        };
        let fields: Vec<_> = (0..reps.len()).map(|index| demand.field(con, index)).collect();
        let more = fields.iter().flatten().count().saturating_sub(1);
        if !pays || more > *spare || program.mixes_types {
            return boxed;
        }
        *spare -= more;
        Plan::Unbox(
            con,
            reps.iter().zip(fields).map(|(&rep, field)| Plan::choose(rep, field, spare, program)).collect(),
        )
    }
}

/// Straight-line code under construction, and the atoms or variables that travel.
pub struct Builder<'a> {
    pub program: &'a mut Program,
    steps: Vec<Step>,
}

impl<'a> Builder<'a> {
    pub fn new(program: &'a mut Program) -> Self {
        Builder { program, steps: Vec::new() }
    }

    pub fn finish(self, tail: Expr) -> Expr {
        self.steps.into_iter().rev().fold(tail, |body, step| step.around(body))
    }

    pub fn evaluate(&mut self, scrutinee: Expr, binder: Var) {
        self.steps.push(Step::Case { scrutinee, binder, pattern: Pattern::Default, fields: Vec::new() });
    }

    pub fn receive_tuple(&mut self, scrutinee: Expr, fields: Vec<Var>, like: Var) {
        let binder = self.program.vars.derive(like, Rep::Void);
        self.steps.push(Step::Case { scrutinee, binder, pattern: Pattern::Tuple, fields });
    }

    fn fields(&mut self, con: ConId, like: Var) -> Vec<Var> {
        self.program
            .con(con)
            .fields
            .clone()
            .into_iter()
            .map(|rep| self.program.vars.derive(like, rep))
            .collect()
    }

    /// Takes `atom` apart into `parts`. New variables are named after `like`.
    pub fn unpack(&mut self, plan: &Plan, atom: Atom, like: Var, parts: &mut Vec<Atom>) {
        match plan {
            Plan::Keep => parts.push(atom),
            Plan::Drop => {}
            Plan::Evaluate => {
                let binder = self.program.vars.derive(like, Rep::Value);
                self.evaluate(Expr::Atom(atom), binder);
                parts.push(binder.into());
            }
            Plan::Unbox(con, plans) => {
                let (binder, fields) = (self.program.vars.derive(like, Rep::Value), self.fields(*con, like));
                let (scrutinee, pattern) = (Expr::Atom(atom), Pattern::Con(*con));
                self.steps.push(Step::Case { scrutinee, binder, pattern, fields: fields.clone() });
                plans
                    .iter()
                    .zip(fields)
                    .for_each(|(plan, field)| self.unpack(plan, field.into(), like, parts));
            }
        }
    }

    /// Binds `target` from `parts`, which the caller must bind in turn.
    pub fn rebuild(&mut self, plan: &Plan, target: Var, parts: &mut Vec<Var>) {
        let rep = self.program.vars[target].rep;
        if *plan != Plan::Keep && rep == Rep::Lazy {
            self.program.vars[target].rep = Rep::Value;
        }
        match plan {
            Plan::Keep | Plan::Evaluate => parts.push(target),
            Plan::Drop => self.evaluate(Expr::Atom(Atom::Lit(Lit::filler(rep))), target),
            Plan::Unbox(con, plans) => {
                let fields = self.fields(*con, target);
                plans.iter().zip(&fields).for_each(|(plan, &field)| self.rebuild(plan, field, parts));
                let span = self.program.vars[target].span;
                let cell = Expr::Con(*con, fields.into_iter().map(Atom::Var).collect(), span);
                self.steps.push(Step::Let(Binding::new(target, cell)));
            }
        }
    }
}
