//! The uses of the variables in scope, gathered while an expression is walked.
//!
//! Uses are kept on one stack. Those of expressions that run in sequence simply lie on top of each
//! other, and are summed when their variable's binder is reached. Only lambdas and branches need to
//! touch the uses inside them.

use super::blame::{Note, Notes};
use crate::shape::{Graph, Node, Rule};
use lhc_core::ir::Var;
use lhc_core::source::Span;

const END: u32 = u32::MAX;

#[derive(Clone, Copy, Debug)]
pub struct Use {
    pub var: Var,
    pub node: Node,
    pub span: Span,
}

pub struct Tally {
    /// Each use, with the position of the previous one of its variable. One that has been taken
    /// stays behind with the node `ZERO`.
    stack: Vec<(Use, u32)>,
    latest: Vec<u32>,
}

impl Tally {
    pub fn new(var_count: usize) -> Tally {
        Tally { stack: Vec::new(), latest: vec![END; var_count] }
    }

    pub fn mark(&self) -> usize {
        self.stack.len()
    }

    pub fn add(&mut self, used: Use) {
        if used.node != Node::ZERO {
            let previous = std::mem::replace(&mut self.latest[used.var.index()], self.stack.len() as u32);
            self.stack.push((used, previous));
        }
    }

    fn latest_since(&self, var: Var, mark: usize) -> Option<usize> {
        let position = self.latest[var.index()];
        (position != END && position as usize >= mark).then_some(position as usize)
    }

    /// Adds a use that excludes those added since `mark`.
    pub fn add_alternative(&mut self, graph: &mut Graph, notes: &mut Notes, mark: usize, used: Use) {
        let others = self.take(graph, notes, used.var, mark);
        self.add(Use { node: graph.derive(Rule::Max(others.node, used.node), None), ..used });
    }

    /// Removes the uses of `var` since `mark`, and gives their sum.
    pub fn take(&mut self, graph: &mut Graph, notes: &mut Notes, var: Var, mark: usize) -> Use {
        let mut total = Use { var, node: Node::ZERO, span: Span::NONE };
        while let Some(position) = self.latest_since(var, mark) {
            let (used, previous) = self.stack[position];
            self.stack[position].0.node = Node::ZERO;
            self.latest[var.index()] = previous;
            total.node = if total.node == Node::ZERO {
                used.node
            } else {
                let note = notes.add(Note::Twice(var, total.span, used.span));
                graph.derive(Rule::Sum(total.node, used.node), note)
            };
            total.span = used.span;
        }
        total
    }

    /// Removes all uses since `mark`, and gives one sum for each variable.
    pub fn drain(&mut self, graph: &mut Graph, notes: &mut Notes, mark: usize) -> Vec<Use> {
        let mut sums = Vec::new();
        for position in (mark..self.stack.len()).rev() {
            let (used, _) = self.stack[position];
            if used.node != Node::ZERO {
                sums.push(self.take(graph, notes, used.var, mark));
            }
        }
        self.stack.truncate(mark);
        sums
    }
}
