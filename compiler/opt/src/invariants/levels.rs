//! Finds, for each costly expression, the innermost scope that its value depends on.
//!
//! Scopes are the bodies of lambdas and join points, numbered by depth from 1. A set of them is a
//! bit mask. A self-recursive function has two: the outer one binds the parameters that its
//! recursion passes on unchanged.

use crate::query::static_params;
use crate::shape::address;
use crate::table::VarTable;
use crate::weights::{HEAVY, Weights, add};
use lhc_core::ir::{Behaviour, Binding, Expr, PrimOp, Program, Rep, Var};
use rustc_hash::{FxHashMap, FxHashSet};

/// Deeper scopes share this bit, and nothing in them is shared.
pub const DEEPEST: usize = 63;

#[derive(Default)]
pub struct Found {
    /// The level of each costly, pure expression without free labels, by its address.
    pub levels: FxHashMap<usize, usize>,
    /// The branches that leave the innermost loop, by the address of their body.
    pub exits: FxHashSet<usize>,
    /// The functions that have two scopes.
    pub has_static_params: VarTable<bool>,
}

#[derive(Clone, Copy, Default)]
struct Summary {
    depends_on: u64,
    /// The loops that it may continue.
    continues: u64,
    weight: u8,
    has_effects: bool,
    has_jumps: bool,
}

impl Summary {
    fn and(self, other: Summary) -> Summary {
        Summary {
            depends_on: self.depends_on | other.depends_on,
            continues: self.continues | other.continues,
            weight: add(self.weight, other.weight),
            has_effects: self.has_effects || other.has_effects,
            has_jumps: self.has_jumps || other.has_jumps,
        }
    }

    /// What a use of a variable that is bound to this says.
    fn as_value(self) -> Summary {
        Summary { depends_on: self.depends_on, continues: self.continues, ..Summary::default() }
    }

    fn outside(self, depth: usize) -> Summary {
        let kept = if depth < DEEPEST { !bit(depth) } else { u64::MAX };
        Summary { depends_on: self.depends_on & kept, continues: self.continues & kept, ..self }
    }
}

fn bit(depth: usize) -> u64 {
    1 << depth.min(DEEPEST)
}

pub fn analyse(program: &Program, weights: Weights, threshold: u8) -> Found {
    let mut analysis = Analysis {
        program,
        weights,
        threshold,
        vars: VarTable::default(),
        found: Found::default(),
        depth: 0,
        innermost_loop: 0,
    };
    for global in &program.globals {
        analysis.binding(global, true);
        analysis.vars[global.var] = Summary::default();
    }
    analysis.found
}

struct Analysis<'a> {
    program: &'a Program,
    weights: Weights,
    threshold: u8,
    vars: VarTable<Summary>,
    found: Found,
    depth: usize,
    innermost_loop: u64,
}

impl Analysis<'_> {
    fn varying(&self) -> Summary {
        Summary { depends_on: bit(self.depth), ..Summary::default() }
    }

    fn scope(
        &mut self,
        params: impl IntoIterator<Item = Var>,
        inside: impl FnOnce(&mut Self) -> Summary,
    ) -> Summary {
        self.depth += 1;
        params.into_iter().for_each(|param| self.vars[param] = self.varying());
        let summary = inside(self).outside(self.depth);
        self.depth -= 1;
        summary
    }

    fn in_loop(&mut self, is_loop: bool, body: &Expr) -> Summary {
        let outer = std::mem::replace(&mut self.innermost_loop, if is_loop { bit(self.depth) } else { 0 });
        let summary = self.expr(body);
        self.innermost_loop = outer;
        summary
    }

    fn binding(&mut self, binding: &Binding, may_recurse: bool) -> Summary {
        let Expr::Lambda(lambda) = &binding.rhs else {
            let summary = self.expr(&binding.rhs);
            // A thunk that does IO gives a different value each time that it is made.
            let summary = if summary.has_effects { summary.and(self.varying()) } else { summary };
            return Summary { has_jumps: false, ..summary };
        };
        let Some(is_static) =
            may_recurse.then(|| static_params(binding.var, lambda, &self.program.vars)).flatten()
        else {
            return self.expr(&binding.rhs);
        };
        self.found.has_static_params[binding.var] = true;
        let params = |wanted| {
            lambda
                .params
                .iter()
                .zip(&is_static)
                .filter(move |&(_, &fixed)| fixed == wanted)
                .map(|(&param, _)| param)
        };
        let outer = self.vars[binding.var];
        let summary = self.scope(params(true), |this| {
            this.scope(params(false), |this| {
                this.vars[binding.var].continues |= bit(this.depth);
                this.in_loop(true, &lambda.body)
            })
        });
        self.vars[binding.var] = outer;
        summary.as_value()
    }

    fn expr(&mut self, expr: &Expr) -> Summary {
        let mut summary = Summary::default();
        expr.for_uses(|&var| summary = summary.and(self.vars[var]));
        match expr {
            Expr::App(head, args, _) => {
                summary.weight = self.weights[*head].unwrap_or(0);
                summary.has_effects = args.iter().any(|arg| arg.rep(&self.program.vars) == Rep::Void);
            }
            // A value that goes through a cache is the same as without one.
            Expr::Prim(PrimOp::ReadCache | PrimOp::WriteCache, _) => {}
            Expr::Prim(op, _) => {
                summary.has_effects = op.signature(self.program).behaviour == Behaviour::Effect
            }
            Expr::Jump(..) => summary.has_jumps = true,
            Expr::Lambda(lambda) => {
                summary = self
                    .scope(lambda.params.iter().copied(), |this| this.in_loop(false, &lambda.body))
                    .as_value();
            }
            Expr::Let(binding, body) => {
                let rhs = self.binding(binding, false);
                self.vars[binding.var] = rhs.as_value();
                summary = rhs.and(self.expr(body));
            }
            Expr::LetRec(bindings, body) => {
                // What the group depends on is not known until it has been walked.
                bindings.iter().for_each(|binding| self.vars[binding.var] = self.varying());
                let group =
                    bindings.iter().fold(summary, |group, binding| group.and(self.binding(binding, true)));
                summary = group.and(self.expr(body));
            }
            Expr::Case(case) => {
                let scrutinee = Summary { has_jumps: false, ..self.expr(&case.scrutinee) };
                self.note(&case.scrutinee, scrutinee);
                let value =
                    if scrutinee.has_effects { scrutinee.and(self.varying()) } else { scrutinee }.as_value();
                expr.for_binders(|&var| self.vars[var] = value);
                let (mut weight, mut exits) = (0, Vec::new());
                for alt in &case.alts {
                    let branch = self.expr(&alt.body);
                    if self.innermost_loop & !branch.continues != 0 {
                        exits.push(address(&alt.body));
                    }
                    weight = weight.max(branch.weight);
                    summary = summary.and(branch);
                }
                if let Expr::Prim(PrimOp::ReadCache, _) = case.scrutinee {
                    weight = 0;
                }
                if exits.len() < case.alts.len() {
                    self.found.exits.extend(exits);
                }
                summary = Summary { weight, ..summary }.and(scrutinee);
            }
            Expr::Join(join) => {
                for point in join.points.iter().filter(|_| join.recursive) {
                    self.vars[point.label] = Summary { continues: bit(self.depth + 1), ..Summary::default() };
                }
                for point in &join.points {
                    let body = self.scope(point.params.iter().copied(), |this| {
                        if join.recursive { this.in_loop(true, &point.body) } else { this.expr(&point.body) }
                    });
                    summary = summary.and(body);
                }
                for point in &join.points {
                    self.vars[point.label] = Summary { continues: summary.continues, ..Summary::default() };
                }
                summary.weight = add(summary.weight, u8::from(join.recursive) * HEAVY);
                summary = summary.and(self.expr(&join.body));
            }
            _ => {}
        }
        self.note(expr, summary);
        summary
    }

    fn note(&mut self, expr: &Expr, summary: Summary) {
        if summary.weight >= self.threshold && !summary.has_effects && !summary.has_jumps {
            let level = summary.depends_on.checked_ilog2().unwrap_or(0) as usize;
            if level < self.depth.min(DEEPEST) {
                self.found.levels.insert(address(expr), level);
            }
        }
    }
}
