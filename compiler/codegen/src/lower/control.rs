//! The ends of blocks, and how places agree where paths meet.

use super::Lowering;
use super::clif::{Destination, Symbol};
use super::places::{Place, State};
use crate::convert::Mode;
use crate::stg::flow::{Outlook, contains, insert};
use crate::stg::{BlockId, End, Local, Operand};
use cranelift_codegen::ir::condcodes::{CondCode, IntCC};
use cranelift_codegen::ir::{self, InstBuilder, InstructionData, Opcode, Value, types};
use cranelift_frontend::Switch;
use lhc_runtime::abi::{Routine, Shared};

/// More words than this in registers at once would take callee-saved ones.
const MAX_KEPT_WORDS: usize = 8;
const MAX_KEPT_DOUBLES: usize = 12;
/// Up to this many cases are tested one after the other.
const MAX_TESTS: usize = 3;

/// The state in which a block starts. The first path to get there decides it, and the others conform.
pub struct Arrival {
    block: ir::Block,
    state: State,
    /// The locals that are the parameters of the Cranelift block.
    in_registers: Vec<Local>,
}

impl Lowering<'_> {
    /// Starts a block, unless it has been lowered as part of its only predecessor.
    pub(super) fn arrive(&mut self, block: BlockId) -> bool {
        let Some(arrival) = &mut self.arrivals[block.index()] else { return false };
        let is_loop = self.flow.order.is_loop[block.index()];
        self.state = if is_loop { arrival.state.clone() } else { std::mem::take(&mut arrival.state) };
        self.clif.builder.switch_to_block(arrival.block);
        if is_loop {
            self.poll();
        }
        true
    }

    /// Lowers a block's end. Returns the block that goes on from there, if nothing else leads to it.
    pub(super) fn end(&mut self, block: BlockId) -> Option<BlockId> {
        let source = &self.body.blocks[block.index()];
        let node = self.node(block, source.steps.len());
        match source.end {
            End::Return(ref results) => self.return_operands(results),
            End::Enter(pointer) => self.enter(pointer, node),
            End::TailCall(callee, ref args) => self.tail_call(callee, args, node),
            End::Update { header, value, always_remember } => self.update(header, value, always_remember),
            End::Catch { action, handler, run, recover } => self.catch(action, handler, run, recover),
            End::Jump(target, ref args) if self.flow.order.predecessors[target.index()] == 1 => {
                self.bind_params(target, args);
                return Some(target);
            }
            End::Jump(target, ref args) => self.merge(block, target, args),
            End::Switch { key, ref cases, default } => self.switch(block, key, cases, default),
            End::Unreachable => self.clif.unreachable(),
        }
        None
    }

    /// Defines the live parameters of `target`, all at once.
    fn bind_params(&mut self, target: BlockId, args: &[Operand]) {
        let live = &self.flow.blocks[target.index()].live;
        let params = self.body.blocks[target.index()].params.iter().zip(args);
        let bound: Vec<(Local, Value)> = params
            .filter(|&(&param, _)| contains(live, param))
            .map(|(&param, &arg)| (param, self.operand(arg)))
            .collect();
        bound.into_iter().for_each(|(param, value)| self.define(param, value));
    }

    /// Those of `live` that should stay in registers on the way into `target`.
    fn worth_keeping(&self, live: &[Local], first: &[Local], into_loop: bool) -> Vec<Local> {
        let others = live.iter().filter(|&&local| {
            let spilled_anyway = into_loop && self.flow.crosses_call[local.index()];
            !first.contains(&local) && !spilled_anyway
        });
        let mut left = [MAX_KEPT_WORDS, MAX_KEPT_DOUBLES];
        let mut kept = Vec::new();
        for &local in first.iter().chain(others) {
            let left = &mut left[usize::from(self.class_of(local).is_float())];
            if *left > 0 && contains(live, local) && !self.is_settled(local, live) && !kept.contains(&local) {
                *left -= 1;
                kept.push(local);
            }
        }
        kept
    }

    /// Jumps to a block that has other predecessors too.
    fn merge(&mut self, from: BlockId, target: BlockId, args: &[Operand]) {
        let (body, flow) = (self.body, self.flow);
        let is_loop = flow.order.is_loop[target.index()];
        if is_loop && self.state.unchecked {
            let mut live = flow.live_at_jump(body, target, args);
            body.updating.inspect(|updating| insert(&mut live, updating.thunk.into()));
            let passed: Vec<Local> = args.iter().filter_map(|arg| arg.local()).collect();
            let kept = self.worth_keeping(&live, &passed, true);
            self.check_heap(&live, &kept, self.node(from, body.blocks[from.index()].steps.len()));
        }
        self.bind_params(target, args);
        self.commit_heap();
        let mut arrival = match self.arrivals[target.index()].take() {
            Some(arrival) => arrival,
            None => self.first_arrival(target, is_loop),
        };
        // Everything is read before any slot is written, since slots may be changing places.
        let values = self.values(&arrival.in_registers);
        let mut moves = Vec::new();
        for &local in &flow.blocks[target.index()].live {
            if let Some(slot) =
                arrival.state.places[&local].slot.filter(|&slot| self.place(local).slot != Some(slot))
            {
                moves.push((local, self.value(local), slot));
            }
        }
        moves.into_iter().for_each(|(local, value, slot)| self.spill(local, value, slot));
        self.clif.jump(arrival.block, &values);
        arrival.state.unchecked |= self.state.unchecked;
        self.arrivals[target.index()] = Some(arrival);
    }

    fn first_arrival(&mut self, target: BlockId, is_loop: bool) -> Arrival {
        let live = &self.flow.blocks[target.index()].live;
        let in_registers = self.worth_keeping(live, &self.body.blocks[target.index()].params, is_loop);
        self.settle(live, &in_registers);
        let classes: Vec<_> = in_registers.iter().map(|&local| self.class_of(local)).collect();
        let (block, params) = self.clif.block(&classes);
        self.mark_if_cold(target, block);
        let mut state = self.state.clone();
        for (&local, param) in in_registers.iter().zip(params) {
            state.places.insert(local, Place { value: Some(param), ..Place::default() });
        }
        Arrival { block, state, in_registers }
    }

    fn mark_if_cold(&mut self, source: BlockId, block: ir::Block) {
        if self.flow.blocks[source.index()].outlook == Outlook::Fails
            && self.flow.blocks[0].outlook != Outlook::Fails
        {
            self.clif.builder.set_cold_block(block);
        }
    }

    fn switch(&mut self, from: BlockId, key: Operand, cases: &[(i64, BlockId)], default: BlockId) {
        let flow = self.flow;
        let targets = &flow.order.successors[from.index()];
        let blocks: Vec<ir::Block> = targets.iter().map(|_| self.clif.builder.create_block()).collect();
        let block_of = |target: BlockId| blocks[targets.partition_point(|&other| other < target)];
        let cases: Vec<(i64, ir::Block)> =
            cases.iter().map(|&(word, target)| (word, block_of(target))).collect();
        let key = self.operand(key);
        let likeliest = targets
            .iter()
            .copied()
            .max_by_key(|&target| (flow.blocks[target.index()].outlook, target == default));
        self.choose(key, &cases, block_of(default), block_of(likeliest.unwrap_or(default)));

        let state = std::mem::take(&mut self.state);
        for (&target, &block) in targets.iter().zip(&blocks) {
            self.mark_if_cold(target, block);
            self.state = state.restricted(&flow.blocks[target.index()].live);
            if flow.order.predecessors[target.index()] == 1 {
                let state = std::mem::take(&mut self.state);
                self.arrivals[target.index()] = Some(Arrival { block, state, in_registers: Vec::new() });
            } else {
                self.clif.switch_to(block);
                self.merge(from, target, &[]);
            }
        }
    }

    fn choose(&mut self, key: Value, cases: &[(i64, ir::Block)], default: ir::Block, likeliest: ir::Block) {
        match (cases, self.condition(key)) {
            ([], _) => self.clif.jump(default, &[]),
            (&[(0, zero)], condition) => self.fork(condition.unwrap_or(key), default, zero, likeliest),
            (&[(1, one)], Some(condition)) => self.fork(condition, one, default, likeliest),
            (&[ref earlier @ .., (last, target)], _) if cases.len() <= MAX_TESTS => {
                for &(word, target) in earlier {
                    let equal = self.clif.ins().icmp_imm_s(IntCC::Equal, key, word);
                    self.leave_if(equal, target, &[]);
                }
                let equal = self.clif.ins().icmp_imm_s(IntCC::Equal, key, last);
                self.fork(equal, target, default, likeliest);
            }
            _ => {
                let mut switch = Switch::new();
                let mut cases: Vec<(u64, ir::Block)> =
                    cases.iter().map(|&(word, target)| (word as u64, target)).collect();
                cases.sort_unstable();
                for (index, &(word, target)) in cases.iter().enumerate() {
                    switch.set_entry(word.into(), target);
                    // Small holes are filled, so that one table serves.
                    let next = cases.get(index + 1).map(|next| next.0).filter(|next| next - word <= 8);
                    next.into_iter()
                        .flat_map(|next| word + 1..next)
                        .for_each(|hole| switch.set_entry(hole.into(), default));
                }
                switch.emit(&mut self.clif.builder, key, default);
            }
        }
    }

    /// Cranelift falls through to the second block of a branch, so that should be the likelier.
    fn fork(&mut self, condition: Value, then: ir::Block, otherwise: ir::Block, likeliest: ir::Block) {
        if then != likeliest {
            return self.clif.branch(condition, (then, &[]), (otherwise, &[]));
        }
        let opposite = match self.clif.definition(condition) {
            Some(InstructionData::IntCompare { cond, args, .. }) => {
                self.clif.ins().icmp(cond.complement(), args[0], args[1])
            }
            // aarch64 has no single condition for the opposite of a comparison of doubles.
            Some(InstructionData::FloatCompare { .. }) => {
                return self.clif.branch(condition, (then, &[]), (otherwise, &[]));
            }
            _ => self.clif.ins().icmp_imm_u(IntCC::Equal, condition, 0),
        };
        self.clif.branch(opposite, (otherwise, &[]), (then, &[]));
    }

    /// The flag that `word` is the extension of, so that a comparison and its branch are fused.
    fn condition(&self, word: Value) -> Option<Value> {
        let InstructionData::Unary { opcode: Opcode::Uextend, arg } = self.clif.definition(word)? else {
            return None;
        };
        let is_flag =
            !matches!(self.clif.definition(arg)?.opcode(), Opcode::Load | Opcode::Call | Opcode::Ireduce);
        (is_flag && self.clif.types_of(&[arg]) == [types::I8]).then_some(arg)
    }

    /// In interruptible code, stops if the stack is too deep or an interrupt has moved the limit.
    pub(super) fn poll(&mut self) {
        if self.context.mode == Mode::Interruptible {
            let shared = self.clif.address(Symbol::Shared, 0);
            let limit = self.clif.load(types::I64, shared, Shared::STACK_LIMIT as i32);
            let stack = self.clif.ins().get_stack_pointer(types::I64);
            let stopping = self.clif.ins().icmp(IntCC::UnsignedLessThan, stack, limit);
            let stop = *self.stop.get_or_insert_with(|| self.clif.cold_block());
            self.leave_if(stopping, stop, &[]);
        }
    }

    pub(super) fn shared_exits(&mut self) {
        if let Some(block) = self.slow_update {
            self.clif.switch_to(block);
            let args = self.clif.builder.block_params(block).to_vec();
            let args = self.clif.detach(&args);
            self.clif.tail_call(Destination::Symbol(Symbol::Code(self.context.unit.support.remember)), &args);
        }
        if let Some(block) = self.stop {
            self.clif.switch_to(block);
            self.clif.lend_heap_pointer();
            self.clif.call_c(Symbol::Routine(Routine::Stop), &[], &[]);
            self.clif.unreachable();
        }
    }
}
