//! Constraints over counts, solved as they arrive.
//!
//! A node holds sixteen *lanes*. Each counts to zero, one or many, with a live bit in the low half
//! of the word and a many bit in the high half. Bits are only ever set, so a constraint fires a
//! bounded number of times and solving is linear.

use rustc_hash::FxHashMap;
use std::ops::Range;

pub type Bits = u32;

pub const LIVE: Bits = 0xffff;

/// The many bits of the given lanes.
pub const fn many(lanes: Bits) -> Bits {
    lanes << 16
}

/// How many generalisations enclose the outermost place that can see a node or shape.
pub type Level = u8;

const CONSTANT: Level = Level::MAX;
const END: u32 = u32::MAX;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Node(u32);

impl Node {
    pub const ZERO: Node = Node(0);
    /// What unknown code may do.
    pub const TOP: Node = Node(1);

    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// A lower bound on a node.
#[derive(Clone, Copy, Debug)]
pub enum Rule {
    Copy {
        from: Node,
        mask: Bits,
    },
    /// `gives`, once `from` has one of `any`. Both lie in the same half of the word.
    Trigger {
        from: Node,
        any: Bits,
        gives: Bits,
    },
    Max(Node, Node),
    Sum(Node, Node),
    /// `value`, times the count in one lane of `guard`.
    Scale {
        guard: Node,
        lane: Bits,
        value: Node,
    },
}

impl Rule {
    fn operands(self) -> [Node; 2] {
        match self {
            Rule::Copy { from, .. } | Rule::Trigger { from, .. } => [from, Node::ZERO],
            Rule::Max(left, right) | Rule::Sum(left, right) => [left, right],
            Rule::Scale { guard, value, .. } => [guard, value],
        }
    }

    #[inline]
    fn evaluate(self, get: impl Fn(Node) -> Bits) -> Bits {
        let [first, second] = self.operands();
        let (first, second) = (get(first), get(second));
        match self {
            Rule::Copy { mask, .. } => first & mask,
            Rule::Trigger { any, gives, .. } if first & any != 0 => gives,
            Rule::Max(..) => first | second,
            Rule::Sum(..) => first | second | many(first & second),
            Rule::Scale { lane, .. } if first & lane != 0 => {
                second | if first & many(lane) != 0 { many(second) } else { 0 }
            }
            Rule::Trigger { .. } | Rule::Scale { .. } => 0,
        }
    }
}

/// An analysis's own number for the reason behind a constraint.
pub type NoteId = Option<u32>;

/// How a lane came to be many.
#[derive(Clone, Copy, Debug)]
pub struct Cause {
    pub note: NoteId,
    /// The node and lane that were many before it. There is none where two single uses met.
    pub from: Option<(Node, Bits)>,
}

#[derive(Default)]
struct Trace {
    notes: Vec<NoteId>,
    causes: FxHashMap<(Node, Bits), Cause>,
}

struct NodeData {
    value: Bits,
    /// The part of `value` that no constraint accounts for.
    initial: Bits,
    /// A list through `Constraint::next_watcher`; an entry is twice a constraint plus an operand.
    watchers: u32,
    incoming: u32,
    level: Level,
}

struct Constraint {
    rule: Rule,
    target: Node,
    next_watcher: [u32; 2],
    next_incoming: u32,
}

/// The nodes and constraints that one group of definitions gave rise to.
#[derive(Clone, Debug)]
pub struct Region {
    pub nodes: Range<usize>,
    pub constraints: Range<usize>,
    pub level: Level,
}

pub struct Graph {
    nodes: Vec<NodeData>,
    constraints: Vec<Constraint>,
    constants: FxHashMap<Bits, Node>,
    changed: Vec<Node>,
    trace: Option<Trace>,
    /// The level of new nodes.
    pub level: Level,
}

impl Graph {
    pub fn new(traced: bool) -> Graph {
        let mut graph = Graph {
            nodes: Vec::new(),
            constraints: Vec::new(),
            constants: FxHashMap::default(),
            changed: Vec::new(),
            trace: traced.then(Trace::default),
            level: 0,
        };
        graph.constant(0);
        graph.constant(Bits::MAX);
        graph
    }

    pub fn node(&mut self) -> Node {
        self.node_at(self.level)
    }

    pub fn node_at(&mut self, level: Level) -> Node {
        self.nodes.push(NodeData { value: 0, initial: 0, watchers: END, incoming: END, level });
        Node(self.nodes.len() as u32 - 1)
    }

    pub fn node_count(&self) -> usize {
        self.nodes.len()
    }

    pub fn constraint_count(&self) -> usize {
        self.constraints.len()
    }

    pub fn constant(&mut self, bits: Bits) -> Node {
        if let Some(&node) = self.constants.get(&bits) {
            return node;
        }
        let node = self.unshared_constant(bits);
        self.constants.insert(bits, node);
        node
    }

    fn unshared_constant(&mut self, bits: Bits) -> Node {
        let node = self.node_at(CONSTANT);
        self.nodes[node.index()].value = bits;
        node
    }

    /// A constant whose many lanes are blamed on `note`, and then on the same lanes of `origin`.
    pub fn noted_constant(&mut self, bits: Bits, note: NoteId, origin: Option<Node>) -> Node {
        if self.trace.is_none() || bits & !LIVE == 0 {
            return self.constant(bits);
        }
        let node = self.unshared_constant(bits);
        self.record(node, bits, note, |_, lane| origin.map(|origin| (origin, lane)));
        node
    }

    pub fn value(&self, node: Node) -> Bits {
        self.nodes[node.index()].value
    }

    pub fn is_constant(&self, node: Node) -> bool {
        self.nodes[node.index()].level == CONSTANT
    }

    /// Whether some constraint depends on the node.
    pub fn is_read(&self, node: Node) -> bool {
        self.nodes[node.index()].watchers != END
    }

    pub fn lower(&mut self, node: Node, level: Level) {
        self.nodes[node.index()].level = level;
    }

    /// Whether only `region` and the instances of its schemes can raise the node.
    pub fn belongs(&self, node: Node, region: &Region) -> bool {
        region.nodes.contains(&node.index())
            && (region.level..CONSTANT).contains(&self.nodes[node.index()].level)
    }

    /// A node whose value is that of `rule`.
    pub fn derive(&mut self, rule: Rule, note: NoteId) -> Node {
        let [first, second] = rule.operands();
        match rule {
            Rule::Max(..) | Rule::Sum(..) if first == Node::ZERO => return second,
            Rule::Max(..) | Rule::Sum(..) if second == Node::ZERO => return first,
            Rule::Max(..) if first == second => return first,
            Rule::Scale { .. } if first == Node::ZERO || second == Node::ZERO => return Node::ZERO,
            Rule::Scale { lane, .. }
                if self.is_constant(first) && self.value(first) & (lane | many(lane)) == lane =>
            {
                return second;
            }
            _ => {}
        }
        if !(self.is_constant(first) && self.is_constant(second)) {
            let node = self.node();
            self.connect(rule, node, note);
            self.propagate();
            return node;
        }
        let bits = rule.evaluate(|node| self.value(node));
        if self.trace.is_none() || bits & !LIVE == 0 {
            return self.constant(bits);
        }
        let node = self.unshared_constant(bits);
        self.record(node, bits, note, |graph, lane| graph.source(rule, lane));
        node
    }

    /// Makes `target` at least `rule`.
    pub fn require(&mut self, rule: Rule, target: Node, note: NoteId) {
        if !rule.operands().iter().all(|&operand| self.is_constant(operand)) {
            self.connect(rule, target, note);
        } else if target != Node::TOP {
            self.nodes[target.index()].initial |= rule.evaluate(|node| self.value(node));
            self.apply(rule, target, note);
        }
        self.propagate();
    }

    pub fn copy(&mut self, from: Node, mask: Bits, target: Node) {
        self.require(Rule::Copy { from, mask }, target, None);
    }

    pub fn raise(&mut self, target: Node, bits: Bits) {
        self.copy(Node::TOP, bits, target);
    }

    /// Like `require`, but even a constant stays a constraint, which `solve` can leave out, and
    /// what the target gains waits for `propagate`.
    pub fn connect(&mut self, rule: Rule, target: Node, note: NoteId) {
        if target == Node::TOP {
            return;
        }
        debug_assert!(!self.is_constant(target));
        let id = self.constraints.len() as u32;
        let mut next_watcher = [END; 2];
        for (position, operand) in rule.operands().into_iter().enumerate() {
            let operand = &mut self.nodes[operand.index()];
            if operand.level != CONSTANT {
                next_watcher[position] = std::mem::replace(&mut operand.watchers, 2 * id + position as u32);
            }
        }
        let next_incoming = std::mem::replace(&mut self.nodes[target.index()].incoming, id);
        self.constraints.push(Constraint { rule, target, next_watcher, next_incoming });
        if let Some(trace) = &mut self.trace {
            trace.notes.push(note);
        }
        self.apply(rule, target, note);
    }

    fn apply(&mut self, rule: Rule, target: Node, note: NoteId) {
        let gained = rule.evaluate(|node| self.value(node)) & !self.value(target);
        if gained != 0 {
            self.record(target, gained, note, |graph, lane| graph.source(rule, lane));
            self.nodes[target.index()].value |= gained;
            if self.is_read(target) {
                self.changed.push(target);
            }
        }
    }

    pub fn propagate(&mut self) {
        while let Some(node) = self.changed.pop() {
            let mut watcher = self.nodes[node.index()].watchers;
            while watcher != END {
                let id = watcher as usize / 2;
                let Constraint { rule, target, next_watcher, .. } = self.constraints[id];
                self.apply(rule, target, self.trace.as_ref().and_then(|trace| trace.notes[id]));
                watcher = next_watcher[watcher as usize % 2];
            }
        }
    }

    fn record(
        &mut self,
        node: Node,
        gained: Bits,
        note: NoteId,
        source: impl Fn(&Graph, Bits) -> Option<(Node, Bits)>,
    ) {
        if self.trace.is_none() {
            return;
        }
        for lane in (0..16).map(|position| 1 << position).filter(|&lane| gained & many(lane) != 0) {
            let from = source(self, lane);
            if let Some(trace) = &mut self.trace {
                trace.causes.insert((node, lane), Cause { note, from });
            }
        }
    }

    /// The operand and lane on whose account `rule` makes `lane` many.
    fn source(&self, rule: Rule, lane: Bits) -> Option<(Node, Bits)> {
        let is_many = |node| self.value(node) & many(lane) != 0;
        match rule {
            Rule::Trigger { from, any, .. } => {
                Some((from, 1 << (((self.value(from) & any) >> 16).trailing_zeros() % 16)))
            }
            Rule::Scale { value, .. } if is_many(value) => Some((value, lane)),
            Rule::Scale { guard, lane, .. } => Some((guard, lane)),
            _ => rule.operands().into_iter().find(|&node| is_many(node)).map(|node| (node, lane)),
        }
    }

    pub fn cause(&self, node: Node, lane: Bits) -> Option<Cause> {
        self.trace.as_ref()?.causes.get(&(node, lane)).copied()
    }

    pub fn incoming(&self, node: Node) -> impl Iterator<Item = Rule> + '_ {
        let at = |id: u32| self.constraints.get(id as usize);
        std::iter::successors(at(self.nodes[node.index()].incoming), move |last| at(last.next_incoming))
            .map(|constraint| constraint.rule)
    }

    /// Starts a region one level further in.
    pub fn open(&mut self) -> Region {
        self.level += 1;
        let (nodes, constraints) = (self.nodes.len(), self.constraints.len());
        Region { nodes: nodes..nodes, constraints: constraints..constraints, level: self.level }
    }

    pub fn close(&mut self, region: &mut Region) {
        self.level -= 1;
        region.nodes.end = self.nodes.len();
        region.constraints.end = self.constraints.len();
    }

    /// Solves `region` by itself, from `seeds`, and gives the value of each of its nodes. Nodes that
    /// do not belong to it keep their present values, with `outer_bits` added unless they are constant.
    /// The constraints in `skipped`, which is sorted, are left out.
    pub fn solve(
        &self,
        region: &Region,
        seeds: &[(Node, Bits)],
        outer_bits: Bits,
        skipped: &[usize],
    ) -> Vec<Bits> {
        let start = region.nodes.start;
        let outer = |node| self.value(node) | if self.is_constant(node) { 0 } else { outer_bits };
        let mut values: Vec<Bits> = (region.nodes.clone().map(|index| Node(index as u32)))
            .map(
                |node| {
                    if self.belongs(node, region) { self.nodes[node.index()].initial } else { outer(node) }
                },
            )
            .collect();
        for &(node, bits) in seeds {
            values[node.index() - start] |= bits;
        }
        let mut pending = Vec::new();
        for newest in region.constraints.clone() {
            pending.push(newest);
            while let Some(id) = pending.pop() {
                let Constraint { rule, target, .. } = self.constraints[id];
                if !self.belongs(target, region) || skipped.binary_search(&id).is_ok() {
                    continue;
                }
                let get = |node: Node| {
                    values.get(node.index().wrapping_sub(start)).copied().unwrap_or_else(|| outer(node))
                };
                let bits = rule.evaluate(get);
                let value = &mut values[target.index() - start];
                if bits & !*value == 0 {
                    continue;
                }
                *value |= bits;
                let mut watcher = self.nodes[target.index()].watchers;
                while watcher != END {
                    let id = watcher as usize / 2;
                    if id <= newest {
                        pending.push(id);
                    }
                    watcher = self.constraints[id].next_watcher[watcher as usize % 2];
                }
            }
        }
        values
    }
}
