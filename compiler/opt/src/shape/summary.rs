//! The closure of a region's constraints: each node of an interface in terms of the others.
//!
//! Sums and products do not distribute over joins, so their exact closure can be exponential. We
//! first solve the region as if every input were live once. What is many then is taken to be many
//! always, and what is dead then is dead always. Everything else depends on single input bits, and
//! one backward search from each output finds which.

use super::graph::{Bits, Graph, LIVE, Node, Region, Rule, many};
use rustc_hash::FxHashMap;

/// With more dependences than this, an output's lanes are taken to be live.
const PRECISE_DEPENDENCES: usize = 12;
/// With more than this even so, they are taken to be many.
const MAX_DEPENDENCES: usize = 32;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Input {
    /// An index into the nodes of an instance: its context, and then its slots.
    Instance(u32),
    /// A node that all instances share.
    Outer(Node),
}

/// A part of an output: a copy of the bits `gives` of the input, or all those bits once the input
/// has one of `trigger`.
#[derive(Clone, Copy, Debug)]
pub struct Dependence {
    pub input: Input,
    pub trigger: Option<Bits>,
    pub gives: Bits,
}

#[derive(Clone, Debug, Default)]
pub struct Output {
    pub constant: Bits,
    pub dependences: Vec<Dependence>,
}

pub struct Summariser<'a> {
    graph: &'a Graph,
    region: &'a Region,
    /// The solution in which every input is live.
    assumed: Vec<Bits>,
    inputs: FxHashMap<Node, u32>,
    seen: Vec<Bits>,
    touched: Vec<usize>,
    pending: Vec<(Node, Bits)>,
    /// Steps left. It keeps the work linear in the size of the region.
    fuel: usize,
}

impl<'a> Summariser<'a> {
    /// `inputs` are all the nodes that instances of any of the region's schemes may raise.
    pub fn new(graph: &'a Graph, region: &'a Region, inputs: impl Iterator<Item = Node>) -> Self {
        let seeds: Vec<_> = inputs.map(|node| (node, LIVE)).collect();
        Summariser {
            graph,
            region,
            assumed: graph.solve(region, &seeds, LIVE, &[]),
            inputs: FxHashMap::default(),
            seen: vec![0; region.nodes.len()],
            touched: Vec::new(),
            pending: Vec::new(),
            fuel: 4000 + 8 * region.constraints.len(),
        }
    }

    /// Sets the inputs of the scheme that the next outputs belong to.
    pub fn set_inputs(&mut self, nodes: &[Node]) {
        self.inputs.clear();
        self.inputs.extend(nodes.iter().copied().zip(0..));
    }

    fn assumed(&self, node: Node) -> Bits {
        match self.assumed.get(node.index().wrapping_sub(self.region.nodes.start)) {
            Some(&bits) => bits,
            None if self.graph.is_constant(node) => self.graph.value(node),
            None => self.graph.value(node) | LIVE,
        }
    }

    fn certain(&self, node: Node) -> Bits {
        self.graph.value(node) | (self.assumed(node) & !LIVE)
    }

    fn possible(&self, node: Node) -> Bits {
        let live = self.assumed(node) & LIVE;
        live | many(live)
    }

    pub fn output(&mut self, node: Node) -> Output {
        let mut output = Output { constant: self.certain(node), dependences: Vec::new() };
        let open = self.possible(node) & !output.constant;
        if open == 0 {
            return output;
        }
        let mut triggers = Vec::new();
        self.expand(node, open, &mut Some(&mut triggers));
        for (input, gives) in self.search(Some(&mut triggers), Some(node)) {
            output.dependences.push(Dependence { input, trigger: None, gives });
        }
        // One search serves all the triggers that give the same bits.
        triggers.sort_unstable();
        for same in triggers.chunk_by(|first, second| first.0 == second.0) {
            self.pending.extend(same.iter().map(|&(_, node, any)| (node, any)));
            for (input, any) in self.search(None, None) {
                let gives = same[0].0;
                let known = |other: &&mut Dependence| other.input == input && other.trigger == Some(any);
                match output.dependences.iter_mut().take(MAX_DEPENDENCES).find(known) {
                    Some(other) => other.gives |= gives,
                    None => output.dependences.push(Dependence { input, trigger: Some(any), gives }),
                }
            }
        }
        if output.dependences.len() > PRECISE_DEPENDENCES {
            output.constant |= output.dependences.iter().fold(0, |bits, next| bits | next.gives) & LIVE;
            output.dependences.retain(|dependence| dependence.gives & !LIVE != 0);
        }
        if self.fuel == 0 || output.dependences.len() > MAX_DEPENDENCES {
            return Output { constant: output.constant | open, dependences: Vec::new() };
        }
        output
    }

    /// Follows the pending bits back to inputs other than `skipped`.
    fn search(
        &mut self,
        mut triggers: Option<&mut Vec<(Bits, Node, Bits)>>,
        skipped: Option<Node>,
    ) -> Vec<(Input, Bits)> {
        let mut found = Vec::new();
        while let Some((node, wanted)) = self.pending.pop() {
            let wanted = wanted & self.possible(node) & !self.certain(node);
            if wanted == 0 || self.graph.is_constant(node) || Some(node) == skipped {
                continue;
            }
            if !self.graph.belongs(node, self.region) {
                found.push((Input::Outer(node), wanted));
            } else if let Some(&index) = self.inputs.get(&node) {
                found.push((Input::Instance(index), wanted));
            } else {
                let index = node.index() - self.region.nodes.start;
                let unseen = wanted & !self.seen[index];
                if unseen != 0 {
                    self.seen[index] |= unseen;
                    self.touched.push(index);
                    self.expand(node, unseen, &mut triggers);
                }
            }
        }
        for index in self.touched.drain(..) {
            self.seen[index] = 0;
        }
        found.sort_unstable();
        found.dedup_by(|next, kept| {
            let same = next.0 == kept.0;
            kept.1 |= if same { next.1 } else { 0 };
            same
        });
        found
    }

    /// Queues the bits that could set `wanted` in `node`. Those that set other bits than themselves
    /// go to `triggers` if it is given, as (bits given, node, bits tested).
    fn expand(&mut self, node: Node, wanted: Bits, triggers: &mut Option<&mut Vec<(Bits, Node, Bits)>>) {
        let graph = self.graph;
        for rule in graph.incoming(node) {
            if self.fuel == 0 {
                return;
            }
            self.fuel -= 1;
            let mut trigger = |pending: &mut Vec<_>, from, any, gives: Bits| match triggers {
                _ if gives == 0 => {}
                Some(triggers) => triggers.push((gives, from, any)),
                None => pending.push((from, any)),
            };
            match rule {
                Rule::Copy { from, mask } => self.pending.push((from, wanted & mask)),
                Rule::Max(left, right) | Rule::Sum(left, right) => {
                    self.pending.extend([(left, wanted), (right, wanted)]);
                }
                Rule::Trigger { from, any, gives } => trigger(&mut self.pending, from, any, wanted & gives),
                Rule::Scale { guard, lane, value } if self.assumed(guard) & lane != 0 => {
                    // A live bit needs both operands. We keep the guard if the value is certain.
                    let (certain, possible) = (self.certain(value), self.possible(value));
                    trigger(&mut self.pending, guard, lane, wanted & certain & LIVE);
                    trigger(&mut self.pending, guard, many(lane), wanted & possible & !LIVE);
                    self.pending.push((value, wanted));
                }
                Rule::Scale { .. } => {}
            }
        }
    }
}
