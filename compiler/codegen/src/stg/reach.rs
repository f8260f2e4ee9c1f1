//! Whole-program facts about code: what never returns, and what can still reach a top-level thunk.
//!
//! The second is the graph of nodes that [`lhc_rt_gc::tables`] describes. It has a node for the rest
//! of a function after each call, so `main` does not keep a top-level list alive while it walks it.

use super::flow::Order;
use super::{Body, Callee, End, Operand, Step, Unit};
use lhc_rt_gc::layout::tag;

pub fn never_returns(callee: Callee, diverges: &[bool]) -> bool {
    matches!(callee, Callee::Code(code) if diverges[code.index()])
}

/// For each piece of code, whether it has no way to return.
pub fn diverging_codes(unit: &Unit) -> Vec<bool> {
    let mut tail_callers = vec![Vec::new(); unit.codes.len()];
    let mut returning = Vec::new();
    for (index, code) in unit.codes.iter().enumerate() {
        for block in &code.body.blocks {
            match block.end {
                End::TailCall(Callee::Code(callee), _) => tail_callers[callee.index()].push(index),
                End::Jump(..) | End::Switch { .. } | End::Unreachable => {}
                _ => returning.push(index),
            }
        }
    }
    spread(returning, &tail_callers).into_iter().map(|returns| !returns).collect()
}

/// Which vertices `edges` lead to from `pending`.
pub fn spread(mut pending: Vec<usize>, edges: &[Vec<usize>]) -> Vec<bool> {
    let mut reached = vec![false; edges.len()];
    while let Some(vertex) = pending.pop() {
        if !std::mem::replace(&mut reached[vertex], true) {
            pending.extend(&edges[vertex]);
        }
    }
    reached
}

pub type Node = Option<u32>;

pub struct Reach {
    /// The children of each node.
    pub nodes: Vec<Vec<u32>>,
    pub of_code: Vec<Node>,
    pub of_static: Vec<Node>,
    /// By code and block: the nodes before each step and before the end. They are filled in only
    /// around calls and at the end, and not at all in code without a node.
    pub points: Vec<Vec<Vec<Node>>>,
}

impl Reach {
    pub fn of(unit: &Unit) -> Reach {
        // Codes and statics are numbered together, codes first.
        let codes = unit.codes.len();
        let mut users = vec![Vec::new(); codes + unit.statics.len()];
        for (index, code) in unit.codes.iter().enumerate() {
            for block in &code.body.blocks {
                block
                    .steps
                    .iter()
                    .for_each(|step| step_targets(step, codes, |target| users[target].push(index)));
                end_targets(&block.end, codes, |target| users[target].push(index));
            }
        }
        for (index, object) in unit.statics.iter().enumerate() {
            object
                .words
                .iter()
                .filter_map(|&word| target(word, codes))
                .for_each(|to| users[to].push(codes + index));
        }
        let thunks = (0..unit.statics.len()).filter(|&index| unit.statics[index].tag == tag::THUNK);
        let reaches = spread(thunks.map(|index| codes + index).collect(), &users);

        let mut graph = Graph { nodes: Vec::new(), of_target: Vec::new(), codes };
        graph.of_target = reaches.iter().map(|&reaches| reaches.then(|| graph.add(Vec::new()))).collect();
        for (index, object) in unit.statics.iter().enumerate() {
            if let Some(node) = graph.of_target[codes + index] {
                let children = object.words.iter().filter_map(|&word| graph.of_target[target(word, codes)?]);
                graph.nodes[node as usize] = children.collect();
            }
        }
        let points = (unit.codes.iter().enumerate())
            .map(|(index, code)| {
                graph.of_target[index].map_or(Vec::new(), |node| graph.add_body(&code.body, node))
            })
            .collect();
        let of_static = graph.of_target.split_off(codes);
        Reach { nodes: graph.nodes, of_code: graph.of_target, of_static, points }
    }
}

struct Graph {
    nodes: Vec<Vec<u32>>,
    of_target: Vec<Node>,
    codes: usize,
}

impl Graph {
    fn add(&mut self, children: Vec<u32>) -> u32 {
        self.nodes.push(children);
        self.nodes.len() as u32 - 1
    }

    /// Reduces `children` to at most one node that stands for them all.
    fn gather(&mut self, children: &mut Vec<u32>) -> Node {
        children.sort_unstable();
        children.dedup();
        if children.len() > 1 {
            *children = vec![self.add(std::mem::take(children))];
        }
        children.first().copied()
    }

    fn add_body(&mut self, body: &Body, node: u32) -> Vec<Vec<Node>> {
        let order = Order::of(body);
        let mut starts: Vec<Node> =
            order.is_loop.iter().map(|&is_loop| is_loop.then(|| self.add(Vec::new()))).collect();
        starts[0] = Some(node);
        let mut points = vec![Vec::new(); body.blocks.len()];
        for index in order.blocks.iter().rev().map(|block| block.index()) {
            let block = &body.blocks[index];
            let mut before = vec![None; block.steps.len() + 1];
            let mut ahead: Vec<u32> =
                order.successors[index].iter().filter_map(|next| starts[next.index()]).collect();
            end_targets(&block.end, self.codes, |target| ahead.extend(self.of_target[target]));
            before[block.steps.len()] = self.gather(&mut ahead);
            for (place, step) in block.steps.iter().enumerate().rev() {
                let calls = matches!(step, Step::Call { .. } | Step::Evaluate { .. });
                if calls {
                    before[place + 1] = self.gather(&mut ahead);
                }
                step_targets(step, self.codes, |target| ahead.extend(self.of_target[target]));
                if calls {
                    before[place] = self.gather(&mut ahead);
                }
            }
            match starts[index] {
                Some(node) => self.nodes[node as usize] = ahead,
                None => starts[index] = self.gather(&mut ahead),
            }
            points[index] = before;
        }
        points
    }
}

fn target(operand: Operand, codes: usize) -> Option<usize> {
    match operand {
        Operand::Header(code, _) => Some(code.index()),
        Operand::Static(object) => Some(codes + object.index()),
        _ => None,
    }
}

fn step_targets(step: &Step, codes: usize, mut visit: impl FnMut(usize)) {
    if let Step::Call { callee: Callee::Code(code), .. } = step {
        visit(code.index());
    }
    step.for_operands(|operand| target(operand, codes).into_iter().for_each(&mut visit));
}

fn end_targets(end: &End, codes: usize, mut visit: impl FnMut(usize)) {
    if let End::TailCall(Callee::Code(code), _) = end {
        visit(code.index());
    }
    end.for_operands(|operand| target(operand, codes).into_iter().for_each(&mut visit));
}
