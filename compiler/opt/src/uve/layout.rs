//! Decides which parameters, results and fields disappear.
//!
//! Code is not polymorphic in layout. So every slot of a scheme is in one *class* with that slot of
//! each instance, and a position goes only if nothing in its class reads it. A type variable has no
//! slots, and ties nothing together. Whatever unknown code can see is in the class of `Node::TOP`.
//!
//! # A function's last parameter
//!
//! Without its last parameter, a function would run as soon as it has the others. That can turn a
//! partial application into a shared thunk, or make it diverge. So a parameter goes only if a later
//! one of the same lambda stays, or if it always comes in the same call as the one before it.

use super::Remarks;
use super::infer::{Analysis, Layout};
use crate::query::has_effects;
use crate::shape::Node;
use ena::unify::{InPlaceUnificationTable, UnifyKey};
use lhc_core::ir::{ConId, DataId, Expr, Program, Rep, Var};
use lhc_core::source::Span;
use rustc_hash::{FxHashMap, FxHashSet};
use std::collections::BTreeMap;
use std::ops::Range;

/// The fields that each constructor of a type loses.
pub type Reduction = BTreeMap<ConId, Vec<bool>>;

/// Keys are addresses in the program, as in `Layout`.
#[derive(Default)]
pub struct Plan {
    /// Which parameters and pattern variables go.
    pub removed_vars: FxHashSet<Var>,
    /// Which atoms of a call, jump, tuple or constructor go.
    pub removed_atoms: FxHashMap<usize, Vec<bool>>,
    /// The data types to declare, each a reduced form of an existing one.
    pub types: Vec<(DataId, Reduction)>,
    /// The constructor expressions and `case`s that change to one of `types`.
    pub retyped: FxHashMap<usize, usize>,
    /// Likewise for uses of constant constructors.
    pub constants: Vec<(usize, Var, ConId, usize)>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
struct Class(u32);

impl UnifyKey for Class {
    type Value = ();

    fn index(&self) -> u32 {
        self.0
    }

    fn from_index(index: u32) -> Class {
        Class(index)
    }

    fn tag() -> &'static str {
        "Class"
    }
}

/// What is known of the positions in one class.
#[derive(Clone, Copy, Default)]
struct Facts {
    /// Something binds it. If not, the function called can only fail, and its calls stay as they are.
    bound: bool,
    needed: bool,
    /// It is sometimes given, or taken, apart from the argument before it.
    separate: bool,
    ends_call: bool,
    ends_lambda: bool,
}

struct Planner<'a> {
    program: &'a Program,
    analysis: &'a Analysis,
    classes: InPlaceUnificationTable<Class>,
    /// The class of each of the analysis's positions.
    positions: Vec<usize>,
    facts: Vec<Facts>,
    plan: Plan,
}

pub fn plan(program: &Program, analysis: &Analysis, remarks: &mut Remarks) -> Plan {
    let count = analysis.inference.graph.node_count();
    let mut classes = InPlaceUnificationTable::new();
    classes.reserve(count);
    for _ in 0..count {
        classes.new_key(());
    }
    for (first, second) in analysis.inference.store.links.iter().flatten() {
        classes.union(Class(first.index() as u32), Class(second.index() as u32));
    }
    let facts = vec![Facts::default(); count];
    let mut planner =
        Planner { program, analysis, classes, positions: Vec::new(), facts, plan: Plan::default() };
    planner.positions = analysis.positions.iter().map(|&node| planner.class(node)).collect();
    planner.find_needed_positions();
    planner.remove_positions(remarks);
    planner.remove_fields(remarks);
    planner.plan
}

impl Planner<'_> {
    fn class(&mut self, node: Node) -> usize {
        self.classes.find(Class(node.index() as u32)).0 as usize
    }

    fn find_needed_positions(&mut self) {
        let (analysis, unknown) = (self.analysis, self.class(Node::TOP));
        let (facts, classes) = (&mut self.facts, &self.positions);
        facts[unknown].needed = true;
        for layout in &analysis.layouts {
            if let Layout::Lambda { params: vars, positions } | Layout::Binders { vars, positions } = layout {
                for (&var, &class) in vars.iter().zip(&classes[positions.clone()]) {
                    facts[class].bound = true;
                    facts[class].needed |= analysis.is_needed(var) || self.program.vars[var].rep == Rep::Void;
                }
            }
            if let Layout::Lambda { positions, .. } | Layout::Call { positions, .. } = layout {
                facts[classes[positions.start]].separate = true;
            }
            if let Layout::Call { positions, .. } = layout {
                facts[classes[positions.end - 1]].ends_call = true;
            }
        }
        let lambdas = || {
            analysis.layouts.iter().filter_map(|layout| match layout {
                Layout::Lambda { positions, .. } => Some(&classes[positions.clone()]),
                _ => None,
            })
        };
        for pair in lambdas().flat_map(|params| params.windows(2)) {
            facts[pair[1]].separate |= facts[pair[0]].ends_call;
        }
        for params in lambdas() {
            if let Some(&last) = params.iter().rfind(|&&class| facts[class].needed || facts[class].separate) {
                facts[last].ends_lambda = true;
            }
        }
    }

    fn removed(&self, positions: &Range<usize>) -> impl Iterator<Item = bool> + Clone + '_ {
        let facts = self.positions[positions.clone()].iter().map(|&class| self.facts[class]);
        facts.map(|facts| facts.bound && !facts.needed && !facts.ends_lambda)
    }

    fn remove_positions(&mut self, remarks: &mut Remarks) {
        let mut plan = std::mem::take(&mut self.plan);
        let unremarkable =
            if remarks.0.is_some() { results_of_actions(self.program) } else { FxHashSet::default() };
        for layout in &self.analysis.layouts {
            match layout {
                Layout::Lambda { params: vars, positions } | Layout::Binders { vars, positions } => {
                    let (outcome, message) = match layout {
                        Layout::Lambda { .. } => {
                            ("removed-parameter", "this parameter is useless, and is not passed")
                        }
                        _ => ("removed-result", "this result is useless, and is not passed on"),
                    };
                    for (&var, _) in vars.iter().zip(self.removed(positions)).filter(|&(_, removed)| removed)
                    {
                        plan.removed_vars.insert(var);
                        if !unremarkable.contains(&var) {
                            remarks.add(
                                outcome,
                                self.program.vars[var].span,
                                self.program.vars.name(var),
                                message,
                            );
                        }
                    }
                }
                Layout::Call { at, positions } | Layout::Atoms { at, positions }
                    if self.removed(positions).any(|removed| removed) =>
                {
                    plan.removed_atoms.insert(*at, self.removed(positions).collect());
                }
                _ => {}
            }
        }
        self.plan = plan;
    }

    /// For each class, the fields that are built there and never read.
    fn reductions(&mut self) -> FxHashMap<usize, Reduction> {
        let (program, analysis, unknown) = (self.program, self.analysis, self.class(Node::TOP));
        let mut reductions: FxHashMap<usize, Reduction> = FxHashMap::default();
        for layout in &analysis.layouts {
            if let &Layout::Build { con, class, context, .. } = layout
                && analysis.is_looked_at(context)
            {
                let (class, width) = (self.class(class), program.con(con).fields.len());
                if class != unknown && width > 0 {
                    reductions.entry(class).or_default().entry(con).or_insert_with(|| vec![true; width]);
                }
            }
        }
        for layout in &analysis.layouts {
            let &Layout::Match { ref alts, class, .. } = layout else { continue };
            let Some(reduction) = reductions.get_mut(&self.class(class)) else { continue };
            for (con, fields) in alts {
                for (removed, &var) in reduction.get_mut(con).into_iter().flatten().zip(fields) {
                    *removed &= !analysis.is_needed(var);
                }
            }
        }
        reductions.retain(|_, reduction| {
            reduction.retain(|_, removed| removed.contains(&true));
            !reduction.is_empty()
        });
        reductions
    }

    fn remove_fields(&mut self, remarks: &mut Remarks) {
        let reductions = self.reductions();
        // Classes that lose the same fields share their new type.
        let mut by_reduction: FxHashMap<&Reduction, usize> = FxHashMap::default();
        let mut by_class: FxHashMap<usize, usize> = FxHashMap::default();
        for layout in &self.analysis.layouts {
            let (class, data) = match *layout {
                Layout::Build { class, con, .. } | Layout::Constant { class, con, .. } => {
                    (self.class(class), self.program.con(con).data)
                }
                Layout::Match { class, data, .. } => (self.class(class), data),
                _ => continue,
            };
            let Some(reduction) = reductions.get(&class) else { continue };
            let plan = &mut self.plan;
            let new_type = *by_class.entry(class).or_insert_with(|| {
                *by_reduction.entry(reduction).or_insert_with(|| {
                    plan.types.push((data, reduction.clone()));
                    plan.types.len() - 1
                })
            });
            match *layout {
                Layout::Build { at, con, span, context, .. } => {
                    plan.retyped.insert(at, new_type);
                    if let Some(removed) = reduction.get(&con)
                        && self.analysis.is_looked_at(context)
                    {
                        plan.removed_atoms.insert(at, removed.clone());
                        report_fields(remarks, &self.program.con(con).name, span, removed);
                    }
                }
                Layout::Match { at, ref alts, .. } => {
                    plan.retyped.insert(at, new_type);
                    for (con, fields) in alts {
                        let fields = fields.iter().zip(reduction.get(con).into_iter().flatten());
                        plan.removed_vars
                            .extend(fields.filter(|&(_, &removed)| removed).map(|(&var, _)| var));
                    }
                }
                Layout::Constant { occurrence, var, con, .. } => {
                    plan.constants.push((occurrence, var, con, new_type))
                }
                _ => {}
            }
        }
    }
}

/// Nearly every statement of a `do` block drops one of these.
fn results_of_actions(program: &Program) -> FxHashSet<Var> {
    let mut results = FxHashSet::default();
    for global in &program.globals {
        global.rhs.walk(&mut |expr| match expr {
            Expr::Case(case)
                if matches!(case.scrutinee, Expr::App(..)) && has_effects(&case.scrutinee, program) =>
            {
                results.extend(&case.alts[0].fields);
            }
            _ => {}
        });
    }
    results
}

fn report_fields(remarks: &mut Remarks, con: &str, span: Span, removed: &[bool]) {
    for (number, _) in (1..).zip(removed).filter(|&(_, &removed)| removed) {
        remarks.add(
            "removed-field",
            span,
            con,
            format_args!("field {number} is never read, and is not stored"),
        );
    }
}
