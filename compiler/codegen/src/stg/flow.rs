//! The order of a body's blocks, and which locals are live where.

use super::reach::never_returns;
use super::{BlockId, Body, End, Local, Operand, Step};

/// A sorted set. Few locals are live at once, however many a body has.
pub type Locals = Vec<Local>;

pub fn insert(set: &mut Locals, operand: Operand) {
    if let Operand::Local(local) = operand
        && let Err(place) = set.binary_search(&local)
    {
        set.insert(place, local);
    }
}

fn remove(set: &mut Locals, local: Local) -> bool {
    set.binary_search(&local).map(|place| set.remove(place)).is_ok()
}

pub fn contains(set: &[Local], local: Local) -> bool {
    set.binary_search(&local).is_ok()
}

/// The reachable blocks, each before its successors unless the edge closes a loop.
pub struct Order {
    pub blocks: Vec<BlockId>,
    /// The place of each block in `blocks`.
    positions: Vec<usize>,
    pub successors: Vec<Vec<BlockId>>,
    pub predecessors: Vec<u32>,
    pub is_loop: Vec<bool>,
}

impl Order {
    pub fn of(body: &Body) -> Order {
        let count = body.blocks.len();
        let successors: Vec<_> = body.blocks.iter().map(|block| block.end.successors()).collect();
        let (mut predecessors, mut is_loop, mut open) =
            (vec![0; count], vec![false; count], vec![false; count]);
        let mut blocks = Vec::with_capacity(count);
        let mut path = vec![(0, 0)];
        while let Some((block, next)) = path.pop() {
            let successor = successors[block].get(next);
            open[block] = successor.is_some();
            let Some(successor) = successor.map(|successor| successor.index()) else {
                blocks.push(BlockId(block as u32));
                continue;
            };
            path.push((block, next + 1));
            predecessors[successor] += 1;
            is_loop[successor] |= open[successor];
            if predecessors[successor] == 1 {
                path.push((successor, 0));
            }
        }
        blocks.reverse();
        let mut positions = vec![0; count];
        blocks.iter().enumerate().for_each(|(position, block)| positions[block.index()] = position);
        Order { blocks, positions, successors, predecessors, is_loop }
    }
}

/// What is known after one step.
#[derive(Clone, Debug)]
pub enum After {
    /// Nothing uses the step.
    Useless,
    Plain,
    /// The step calls, and these outlive it.
    Call(Locals),
}

/// The most that can happen from a block on. A branch is guessed to go where there is more.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Outlook {
    Fails,
    #[default]
    Returns,
    Works,
    Loops,
}

#[derive(Clone, Debug, Default)]
pub struct BlockFlow {
    /// Live at the start, parameters included.
    pub live: Locals,
    pub steps: Vec<After>,
    pub outlook: Outlook,
}

pub struct Flow {
    pub order: Order,
    pub blocks: Vec<BlockFlow>,
    /// For each local: some call of compiled code happens while it is live.
    pub crosses_call: Vec<bool>,
}

impl Flow {
    /// `diverges` says which pieces of code never return.
    pub fn of(body: &Body, diverges: &[bool]) -> Flow {
        let mut flow = Flow {
            order: Order::of(body),
            blocks: vec![BlockFlow::default(); body.blocks.len()],
            crosses_call: vec![false; body.reps.len()],
        };
        loop {
            let mut loops_changed = false;
            for position in (0..flow.order.blocks.len()).rev() {
                let block = flow.order.blocks[position].index();
                let new = flow.analyse(body, block, diverges);
                loops_changed |= flow.order.is_loop[block] && new.live != flow.blocks[block].live;
                flow.blocks[block] = new;
            }
            if !loops_changed {
                return flow;
            }
        }
    }

    /// The locals that a block's end uses or passes on.
    pub fn live_at_end(&self, body: &Body, block: usize) -> Locals {
        let mut live = Locals::new();
        match &body.blocks[block].end {
            End::Jump(target, args) => live = self.live_at_jump(body, *target, args),
            end => {
                for successor in &self.order.successors[block] {
                    live.extend(&self.blocks[successor.index()].live);
                }
                live.sort();
                live.dedup();
                end.for_operands(|operand| insert(&mut live, operand));
            }
        }
        // A throw has to find the thunk, even on a path that never updates it.
        body.updating.inspect(|updating| insert(&mut live, updating.thunk.into()));
        live
    }

    pub fn live_at_jump(&self, body: &Body, target: BlockId, args: &[Operand]) -> Locals {
        let mut live = self.blocks[target.index()].live.clone();
        let params = body.blocks[target.index()].params.iter().zip(args);
        let used: Vec<Operand> =
            params.filter(|&(&param, _)| remove(&mut live, param)).map(|(_, &arg)| arg).collect();
        used.into_iter().for_each(|arg| insert(&mut live, arg));
        live
    }

    fn analyse(&mut self, body: &Body, index: usize, diverges: &[bool]) -> BlockFlow {
        let block = &body.blocks[index];
        let successors = &self.order.successors[index];
        let ahead = |next: &BlockId| {
            let closes_loop = self.order.positions[next.index()] <= self.order.positions[index];
            if closes_loop { Outlook::Loops } else { self.blocks[next.index()].outlook }
        };
        let mut outlook = match block.end {
            End::Unreachable => Outlook::Fails,
            End::TailCall(callee, _) if never_returns(callee, diverges) => Outlook::Fails,
            End::TailCall(..) => Outlook::Works,
            _ => successors.iter().map(ahead).max().unwrap_or(Outlook::Returns),
        };
        let mut live = self.live_at_end(body, index);
        let mut steps = vec![After::Plain; block.steps.len()];
        for (step, after) in block.steps.iter().zip(&mut steps).rev() {
            match step {
                Step::Evaluate { result, .. } => {
                    remove(&mut live, *result);
                    *after = After::Call(live.clone());
                }
                Step::Call { results, callee, .. } => {
                    results.iter().for_each(|&result| _ = remove(&mut live, result));
                    if never_returns(*callee, diverges) {
                        outlook = Outlook::Fails;
                    }
                    if callee.is_compiled() && outlook != Outlook::Fails {
                        live.iter().for_each(|local| self.crosses_call[local.index()] = true);
                    }
                    *after = After::Call(live.clone());
                }
                _ if step.pure_result().is_some_and(|result| !remove(&mut live, result)) => {
                    *after = After::Useless;
                    continue;
                }
                _ => {}
            }
            if outlook == Outlook::Returns && matches!(step, Step::Call { .. } | Step::Allocate(_)) {
                outlook = Outlook::Works;
            }
            step.for_operands(|operand| insert(&mut live, operand));
            if let Step::Allocate(objects) = step {
                objects.iter().rev().for_each(|object| _ = remove(&mut live, object.local));
            }
        }
        BlockFlow { live, steps, outlook }
    }
}
