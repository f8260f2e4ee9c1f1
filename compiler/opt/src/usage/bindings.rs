//! Constraints for definitions: top-level, `let` and join points.
//!
//! # Free variables of named functions
//!
//! ```text
//! let go xs = case xs of { [] -> rest; y : ys -> y : go ys }
//! ```
//!
//! Multiplying the body's uses by the number of calls would make `rest` many, which is the thesis's
//! obstacle in `queens` (6.9.1). We treat free variables like parameters instead: each call, the
//! recursive ones too, uses them as a whole run of the function does. Here that is the larger of
//! "once" and "as the recursive call does", whose least solution is once. Join points work alike.

use super::blame::Note;
use super::infer::{Block, Walker};
use super::lanes::{CALL, COUNTS, DEMAND, FORCE, USES, both};
use super::tally::Use;
use crate::shape::{Key, Node, Port, Role, Shape};
use lhc_core::graph::Component;
use lhc_core::ir::{Atom, Binding, Expr, Join, JoinPoint, Lambda, Pattern, Var};
use lhc_core::source::Span;

/// The most free variables that are charged at each call, and the most in a whole group.
const MAX_CAPTURED: usize = 48;
const MAX_GROUP_CAPTURED: usize = 512;
/// How many of a join point's last uses are charged at each jump.
const MAX_JUMP_USES: usize = 192;
/// How many expression nodes of a recursive group are searched for its free variables.
const SEARCH_LIMIT: usize = 2000;

/// What a thunk merely passes on. The collector may replace such a thunk by the thing it names.
pub enum Selection<'a> {
    Variable(&'a Var),
    /// A part of the value of a `case`'s binder.
    Field(Var, Key),
}

pub fn selection(rhs: &Expr) -> Option<Selection<'_>> {
    match rhs {
        Expr::Atom(Atom::Var(var)) => Some(Selection::Variable(var)),
        Expr::Case(case) if matches!(case.scrutinee, Expr::Atom(_)) => {
            let [alt] = &case.alts[..] else { return None };
            let (Pattern::Con(con), Expr::Atom(Atom::Var(var))) = (alt.pattern, &alt.body) else {
                return None;
            };
            let index = alt.fields.iter().position(|field| field == var)?;
            Some(Selection::Field(case.binder, Key::Field(con, index as u32)))
        }
        _ => None,
    }
}

fn as_lambda(binding: &Binding) -> Option<&Lambda> {
    match &binding.rhs {
        Expr::Lambda(lambda) => Some(lambda),
        _ => None,
    }
}

impl Walker<'_> {
    pub fn global_group(&mut self, component: &Component) {
        let program = self.program;
        let bindings = component.members.iter().map(|&index| &program.globals[index]);
        self.inference.open_group(&component.members);
        for binding in bindings.clone() {
            self.inference.declare(
                &program.vars,
                binding.var,
                as_lambda(binding).map_or(&[], |it| &it.params),
            );
            // Counting every global would make the uses of each function as long as its call graph.
            if component.recursive || self.inference.outside_uses(binding.var) > 1 {
                self.vars[binding.var.index()].uncounted = true;
            } else {
                self.global_totals.insert(binding.var, self.inference.graph.node_at(0));
            }
        }
        for binding in bindings {
            let total = self.global_totals.get(&binding.var).copied().unwrap_or_else(|| {
                let note = self.notes.add(Note::Global(binding.var));
                self.inference.graph.noted_constant(COUNTS, note, None)
            });
            if let Some(lambda) = as_lambda(binding) {
                let captured = self.function(binding.var, lambda);
                self.finish_function(binding.var, lambda, &captured, total);
            } else {
                let signature = self.inference.signature(binding.var);
                let shape = signature.map_or(Shape::UNKNOWN, |signature| signature.result.shape);
                self.value(binding, Port { node: total, shape });
            }
            self.charge_globals();
        }
        self.inference.close_group(program);
    }

    fn charge_globals(&mut self) {
        for used in self.drain(0) {
            if let Some(&total) = self.global_totals.get(&used.var) {
                self.inference.graph.copy(used.node, COUNTS, total);
            }
        }
    }

    pub fn roots(&mut self) {
        let program = self.program;
        self.here = Span::NONE;
        if let Some(entry) = &program.entry {
            let node = self.constant(FORCE);
            self.occurrence(entry, &[Atom::VOID], Port { node, shape: Shape::UNKNOWN });
        }
        for export in &program.exports {
            self.occurrence(export, &[], Port::UNKNOWN);
        }
        self.charge_globals();
    }

    /// Walks the body of a function that has been declared, and gives its uses of free variables.
    fn function(&mut self, var: Var, lambda: &Lambda) -> Vec<Use> {
        let signature = self.inference.signature(var).expect("the function is declared");
        let (params, result) = (signature.params.clone(), signature.result);
        self.locate(var);
        self.site(Role::Result, lambda.params[0], result);
        let mark = self.block_body(&lambda.params, &params, &lambda.body, result);
        self.drain(mark)
    }

    /// Returns where the uses of the block's free variables start.
    fn block_body(&mut self, params: &[Var], ports: &[Port], body: &Expr, result: Port) -> usize {
        let mark = self.tally.mark();
        self.expr(body, result);
        for (&param, port) in params.iter().zip(ports) {
            let total = self.total(param);
            self.inference.graph.copy(total, COUNTS, port.node);
        }
        mark
    }

    /// Charges the free variables that the calls of a function have not been charged for.
    fn finish_function(&mut self, var: Var, lambda: &Lambda, captured: &[Use], runs: Node) {
        let span = self.program.vars[var].span;
        self.repeat(captured, runs, |var| Note::Captured(var, span));
        self.site(Role::Runs, lambda.params[0], Port { node: runs, shape: Shape::NONE });
    }

    /// A constructor or thunk, all of whose uses `port` holds.
    fn value(&mut self, binding: &Binding, port: Port) {
        self.locate(binding.var);
        if !binding.is_thunk() {
            return self.expr(&binding.rhs, port);
        }
        self.site(Role::Binding, binding.var, port);
        let selection = selection(&binding.rhs);
        if let Some(Selection::Variable(var)) = selection {
            return self.occurrence(var, &[], port);
        }
        let node = self.masked(port.node, USES);
        self.expr(&binding.rhs, Port { node, ..port });
        if let Some(Selection::Field(cell, key)) = selection {
            let slot = self.inference.slot(self.inference.shape(cell), key);
            self.inference.graph.copy(port.node, both(DEMAND), slot.node);
        }
    }

    fn add_block(&mut self, var: Var, params: Vec<Port>, captured: Vec<Use>) {
        self.vars[var.index()].block = Some(self.blocks.len() as u32);
        self.blocks.push(Block { params, captured });
    }

    pub fn let_in(&mut self, binding: &Binding, body: &Expr, port: Port) {
        let vars = &self.program.vars;
        let Some(lambda) = as_lambda(binding) else {
            let shape = self.inference.bind_fresh(vars, binding.var);
            self.expr(body, port);
            let node = self.total(binding.var);
            return self.value(binding, Port { node, shape });
        };
        let group = std::slice::from_ref(binding);
        let region = self.inference.open_local(group);
        self.inference.declare(vars, binding.var, &lambda.params);
        let mut captured = self.function(binding.var, lambda);
        self.inference.close_local(region, group);
        if captured.len() <= MAX_CAPTURED {
            self.add_block(binding.var, Vec::new(), std::mem::take(&mut captured));
        }
        self.expr(body, port);
        let runs = self.total(binding.var);
        self.finish_function(binding.var, lambda, &captured, runs);
    }

    pub fn let_rec(&mut self, bindings: &[Binding], body: &Expr, port: Port) {
        let vars = &self.program.vars;
        let region = self.inference.open_local(bindings);
        let mut values = Vec::new();
        let mut functions = Vec::new();
        for binding in bindings {
            if let Some(lambda) = as_lambda(binding) {
                functions.push((binding.var, lambda));
            } else {
                let shape = self.inference.bind_fresh(vars, binding.var);
                values.push((binding, Port { node: self.inference.graph.node(), shape }));
            }
        }
        let free = self.likely_free(functions.iter().map(|(_, lambda)| &lambda.body));
        for &(var, lambda) in &functions {
            self.inference.declare(vars, var, &lambda.params);
            self.vars[var.index()].uncounted = true;
            self.add_recursive_block(var, Vec::new(), &free);
        }
        for &(var, lambda) in &functions {
            let captured = self.function(var, lambda);
            self.tie(var, &captured);
        }
        self.inference.close_local(region, bindings);
        for &(binding, port) in &values {
            self.value(binding, port);
        }
        self.expr(body, port);
        for (binding, port) in values {
            let total = self.total(binding.var);
            self.inference.graph.copy(total, COUNTS, port.node);
        }
    }

    pub fn join(&mut self, join: &Join, port: Port) {
        if let (false, [point]) = (join.recursive, &join.points[..]) {
            let params = self.bind_point(point);
            let mark = self.block_body(&point.params, &params, &point.body, port);
            // The point runs at most once, so uses that are left behind, on every path, are sound.
            let captured = self.drain(mark.max(self.tally.mark().saturating_sub(MAX_JUMP_USES)));
            self.add_block(point.label, params, captured);
        } else {
            let free = self.likely_free(join.points.iter().map(|point| &point.body));
            let params: Vec<_> = join.points.iter().map(|point| self.bind_point(point)).collect();
            for (point, params) in join.points.iter().zip(&params) {
                self.add_recursive_block(point.label, params.clone(), &free);
            }
            for (point, params) in join.points.iter().zip(&params) {
                let mark = self.block_body(&point.params, params, &point.body, port);
                let captured = self.drain(mark);
                self.tie(point.label, &captured);
            }
        }
        self.expr(&join.body, port);
    }

    fn bind_point(&mut self, point: &JoinPoint) -> Vec<Port> {
        let (inference, vars) = (&mut self.inference, &self.program.vars);
        let bind = |&param| Port { node: inference.graph.node(), shape: inference.bind_fresh(vars, param) };
        point.params.iter().map(bind).collect()
    }

    pub fn jump(&mut self, label: Var, atoms: &[Atom]) {
        let block = self.vars[label.index()].block.expect("a label is in scope") as usize;
        for (position, atom) in atoms.iter().enumerate() {
            self.atom(atom, self.blocks[block].params[position]);
        }
        for &used in &self.blocks[block].captured {
            self.tally.add(used);
        }
    }

    fn add_recursive_block(&mut self, var: Var, params: Vec<Port>, free: &[Var]) {
        let span = self.program.vars[var].span;
        let captured = free.iter().map(|&var| Use { var, node: self.inference.graph.node(), span }).collect();
        self.add_block(var, params, captured);
    }

    /// Relates what the body of a recursive block was found to use to what its calls were charged.
    fn tie(&mut self, var: Var, captured: &[Use]) {
        let block = self.vars[var.index()].block.expect("the block has been added") as usize;
        for used in captured {
            if let Some(charged) = self.blocks[block].captured.iter().find(|charged| charged.var == used.var)
            {
                self.inference.graph.copy(used.node, COUNTS, charged.node);
            } else {
                let note = self.notes.add(Note::Captured(used.var, self.program.vars[var].span));
                let runs = self.inference.graph.noted_constant(both(CALL), note, None);
                self.repeat(&[*used], runs, |_| Note::Captured(used.var, used.span));
            }
        }
    }

    /// The variables that the bodies of a recursive group are expected to use. It may miss some.
    fn likely_free<'e>(&mut self, bodies: impl ExactSizeIterator<Item = &'e Expr>) -> Vec<Var> {
        let limit = MAX_CAPTURED.min(MAX_GROUP_CAPTURED / bodies.len().max(1));
        let stamp = self.next_stamp();
        let mut free = Vec::new();
        let mut pending: Vec<&Expr> = bodies.collect();
        for _ in 0..SEARCH_LIMIT {
            let Some(expr) = pending.pop().filter(|_| free.len() < limit) else { break };
            expr.for_children(|child| pending.push(child));
            expr.for_uses(|&var| {
                // Variables that the group itself binds have no shape, signature or block yet.
                let state = self.vars[var.index()];
                let counted = self.inference.shape(var) != Shape::NONE
                    || (self.inference.signature(var).is_some() && !state.uncounted);
                let captured = state.block.map_or(&[][..], |block| &self.blocks[block as usize].captured);
                for var in captured.iter().map(|used| used.var).chain(counted.then_some(var)) {
                    if std::mem::replace(&mut self.vars[var.index()].stamp, stamp) != stamp {
                        free.push(var);
                    }
                }
            });
        }
        free.truncate(limit);
        free
    }
}
