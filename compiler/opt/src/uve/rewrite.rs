//! Carries out both steps of the elimination in one pass, from the leaves up, so that each
//! expression is still at its address when it is reached.

use super::Remarks;
use super::infer::{Analysis, RUN, VALUE};
use super::layout::Plan;
use crate::shape::address;
use lhc_core::ir::{Atom, Binding, Case, ConId, DataId, Expr, Lit, Pattern, Program, Rep, Var};
use lhc_core::source::Span;
use rustc_hash::{FxHashMap, FxHashSet};

/// What the analysis found useless, by address or by variable.
pub struct Useless {
    vars: Vec<bool>,
    occurrences: FxHashSet<usize>,
    values: FxHashMap<usize, Rep>,
    bodies: FxHashSet<usize>,
}

impl Useless {
    pub fn new(analysis: &Analysis) -> Useless {
        let lacks = |node, bit| analysis.inference.graph.value(node) & bit == 0;
        Useless {
            vars: analysis.needs.iter().map(|&node| lacks(node, RUN)).collect(),
            occurrences: analysis.occurrences.iter().filter(|it| lacks(it.1, RUN)).map(|it| it.0).collect(),
            values: analysis.values.iter().filter(|it| lacks(it.2, VALUE)).map(|it| (it.0, it.1)).collect(),
            bodies: analysis.bodies.iter().filter(|it| lacks(it.1, RUN)).map(|it| it.0).collect(),
        }
    }
}

struct Rewriter<'a, 'r> {
    /// The program's tables. Its globals are held elsewhere meanwhile.
    program: &'a Program,
    useless: Useless,
    plan: Plan,
    new_types: Vec<DataId>,
    /// The new global for each use of a constant constructor whose type changes.
    constants: FxHashMap<usize, Var>,
    remarks: &'a mut Remarks<'r>,
    changed: bool,
}

pub fn apply(program: &mut Program, useless: Useless, plan: Plan, remarks: &mut Remarks) -> bool {
    let new_types = declare_types(program, &plan);
    let mut new_globals = Vec::new();
    let mut by_con = FxHashMap::default();
    let mut constants = FxHashMap::default();
    for &(occurrence, var, con, new_type) in &plan.constants {
        let con = counterpart(program, con, new_types[new_type]);
        let copy = *by_con.entry((con, var)).or_insert_with(|| {
            let copy = program.vars.copy(var);
            new_globals.push(Binding::new(copy, Expr::Con(con, Vec::new(), Span::NONE)));
            copy
        });
        constants.insert(occurrence, copy);
    }
    let mut globals = std::mem::take(&mut program.globals);
    let changed = !plan.removed_vars.is_empty() || !plan.removed_atoms.is_empty();
    let mut rewriter = Rewriter { program, useless, plan, new_types, constants, remarks, changed };
    rewriter.bindings(&mut globals);
    let changed = rewriter.changed;
    globals.extend(new_globals);
    program.globals = globals;
    changed
}

fn declare_types(program: &mut Program, plan: &Plan) -> Vec<DataId> {
    let declare = |(data, reduction): &(DataId, super::layout::Reduction)| {
        let old = program.datas[data.index()].clone();
        let reduce = |con: &ConId| {
            let mut info = program.con(*con).clone();
            remove(&mut info.fields, reduction.get(con));
            (info.name, info.fields)
        };
        let cons: Vec<_> = old.cons.iter().map(reduce).collect();
        program.add_data(&old.name, cons)
    };
    plan.types.iter().map(declare).collect()
}

fn counterpart(program: &Program, con: ConId, data: DataId) -> ConId {
    program.datas[data.index()].cons[program.con(con).tag as usize]
}

fn remove<T>(items: &mut Vec<T>, removed: Option<&Vec<bool>>) {
    if let Some(removed) = removed {
        let mut removed = removed.iter();
        items.retain(|_| removed.next() != Some(&true));
    }
}

impl Rewriter<'_, '_> {
    fn is_useless(&self, var: Var) -> bool {
        self.useless.vars[var.index()]
    }

    fn bindings(&mut self, bindings: &mut Vec<Binding>) {
        bindings.iter_mut().for_each(|binding| self.binding(binding));
        bindings.retain(|binding| !self.is_useless(binding.var));
    }

    fn binding(&mut self, binding: &mut Binding) {
        if !self.is_useless(binding.var) {
            return self.expr(&mut binding.rhs);
        }
        self.changed = true;
        let vars = &self.program.vars;
        let message = "this value is useless, and is not computed";
        self.remarks.add("removed-binding", vars[binding.var].span, vars.name(binding.var), message);
    }

    fn binders(&self, vars: &mut Vec<Var>) {
        vars.retain(|var| !self.plan.removed_vars.contains(var));
    }

    fn expr(&mut self, expr: &mut Expr) {
        let at = address(expr);
        if self.useless.bodies.contains(&at) {
            self.changed |= !matches!(std::mem::take(expr), Expr::Unreachable);
            return;
        }
        if let Some(&rep) = self.useless.values.get(&at) {
            self.changed = true;
            *expr = Expr::Atom(Atom::Lit(Lit::filler(rep)));
            return;
        }
        expr.for_uses_mut(|var| *var = self.constants.get(&address(var)).copied().unwrap_or(*var));
        match expr {
            Expr::Atom(_) | Expr::Unreachable => {}
            Expr::Con(con, atoms, _) => {
                self.retype(at, con);
                self.atoms(at, atoms);
            }
            Expr::Tuple(atoms) | Expr::Jump(_, atoms) | Expr::Prim(_, atoms) => self.atoms(at, atoms),
            Expr::App(function, atoms, _) => {
                self.atoms(at, atoms);
                if atoms.is_empty() {
                    *expr = Expr::var(*function);
                }
            }
            Expr::Lambda(lambda) => {
                self.binders(&mut lambda.params);
                self.expr(&mut lambda.body);
            }
            Expr::Let(binding, body) => {
                self.binding(binding);
                self.expr(body);
                if self.is_useless(binding.var) {
                    *expr = std::mem::take(body);
                }
            }
            Expr::LetRec(bindings, body) => {
                self.bindings(bindings);
                self.expr(body);
                if bindings.is_empty() {
                    *expr = std::mem::take(body);
                }
            }
            Expr::Case(case) => {
                if self.case(at, case) {
                    *expr = std::mem::take(&mut case.alts[0].body);
                }
            }
            Expr::Join(join) => {
                for point in &mut join.points {
                    self.binders(&mut point.params);
                    self.expr(&mut point.body);
                }
                self.expr(&mut join.body);
            }
        }
    }

    fn retype(&self, at: usize, con: &mut ConId) {
        if let Some(&new_type) = self.plan.retyped.get(&at) {
            *con = counterpart(self.program, *con, self.new_types[new_type]);
        }
    }

    fn atoms(&mut self, at: usize, atoms: &mut Vec<Atom>) {
        for atom in atoms.iter_mut() {
            if let Atom::Var(var) = atom
                && self.useless.occurrences.contains(&address(var))
            {
                let rep = self.program.vars[*var].rep;
                self.changed |= rep != Rep::Void;
                *atom = Atom::Lit(Lit::filler(rep));
            }
        }
        remove(atoms, self.plan.removed_atoms.get(&at));
    }

    /// Tells whether the `case` has nothing left to do.
    fn case(&mut self, at: usize, case: &mut Case) -> bool {
        self.expr(&mut case.scrutinee);
        for alt in &mut case.alts {
            if let Pattern::Con(con) = &mut alt.pattern {
                self.retype(at, con);
            }
            self.binders(&mut alt.fields);
            self.expr(&mut alt.body);
        }
        let alt = &mut case.alts[0];
        if !self.is_useless(case.binder) || alt.pattern == Pattern::Tuple {
            return false;
        }
        (alt.pattern, alt.fields) = (Pattern::Default, Vec::new());
        matches!(case.scrutinee, Expr::Atom(Atom::Lit(_)))
    }
}
