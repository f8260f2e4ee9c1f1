//! What fusion needs to know of the cells that each constructor expression builds.

use super::infer::{Analysis, Purpose, analyse};
use super::lanes::{INSPECT, is_many};
use crate::shape::{Node, address};
use crate::{Options, UsageMode};
use lhc_core::ir::{Expr, Program};
use lhc_core::source::Span;
use rustc_hash::FxHashMap;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum CellUse {
    /// Each cell is matched against constructors at most once. It may also be forced.
    Once,
    /// The reason and places are known only if the options ask for explanations.
    Many { reason: &'static str, related: Vec<(Span, String)> },
}

pub struct CellUses<'a> {
    program: &'a Program,
    analysis: Analysis,
    nodes: FxHashMap<usize, Node>,
}

/// Fusion is a switch of its own, so this analyses the program under `--usage=off` too.
pub fn cell_uses<'a>(program: &'a Program, options: &Options) -> CellUses<'a> {
    let usage = if options.usage == UsageMode::Off { UsageMode::Poly } else { options.usage };
    let analysis = analyse(program, &Options { usage, ..options.clone() }, Purpose::Cells, options.explain);
    CellUses { program, nodes: analysis.cells.iter().copied().collect(), analysis }
}

impl CellUses<'_> {
    /// `con` is a constructor expression of the program itself, not a copy of one.
    pub fn of(&self, con: &Expr) -> CellUse {
        let node = self.nodes.get(&address(con)).copied().unwrap_or(Node::TOP);
        let graph = &self.analysis.inference.graph;
        if !is_many(graph.value(node), INSPECT) {
            return CellUse::Once;
        }
        let blame = self.analysis.notes.blame(self.program, graph, node, INSPECT);
        CellUse::Many { reason: blame.reason, related: blame.places }
    }
}
