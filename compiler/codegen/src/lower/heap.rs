//! Allocation, heap checks, updates and the write barrier.
//!
//! Objects are written at the allocation pointer with no check, since the nursery has room to
//! overshoot. One check covers all that a path has allocated when it calls, returns or loops.
//! That is where the fewest values are in registers, and it needs no sizes.

use super::clif::{Collector, Destination, Symbol};
use super::places::Recipe;
use super::{DOUBLE_REGISTERS, Lowering, WORD_REGISTERS};
use crate::stg::reach::Node;
use crate::stg::{BlockId, End, Local, Object, Operand};
use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::{self, InstBuilder, Value, types};
use lhc_core::ir::{Rep, Scalar};
use lhc_rt_gc::layout::{Header, Kind, NURSERY_FULL, WORD, tag};
use lhc_runtime::abi::Shared;

const _: () = assert!(NURSERY_FULL == 1 << 31, "the heap check tests the sign of the low half");

impl Lowering<'_> {
    pub(super) fn allocate(&mut self, objects: &[Object]) {
        let (base, start) =
            self.state.heap.unwrap_or_else(|| (self.clif.ins().get_pinned_reg(types::I64), 0));
        let size = |object: &Object| ((object.words.len() + object.padding) * WORD) as i32;
        let mut next = start;
        for object in objects {
            self.defer(object.local, Recipe::Offset(base, next + object.tag as i32));
            next += size(object);
        }
        next = start;
        for object in objects {
            for (index, &word) in object.words.iter().enumerate() {
                let value = self.operand(word);
                self.clif.store(value, base, next + (index * WORD) as i32);
            }
            next += size(object);
        }
        self.state.heap = Some((base, next));
        self.state.unchecked = true;
    }

    /// Brings the pinned register up to date, and returns its new value if it changed.
    pub(super) fn commit_heap(&mut self) -> Option<Value> {
        let (base, allocated) = self.state.heap.take()?;
        let next = self.clif.ins().iadd_imm_s(base, i64::from(allocated));
        self.clif.ins().set_pinned_reg(next);
        Some(next)
    }

    pub(super) fn heap_pointer(&mut self) -> Value {
        self.commit_heap().unwrap_or_else(|| self.clif.ins().get_pinned_reg(types::I64))
    }

    pub(super) fn is_full(&mut self, next: Value) -> Value {
        let low = self.clif.ins().ireduce(types::I32, next);
        self.clif.ins().icmp_imm_s(IntCC::SignedLessThan, low, 0)
    }

    /// Checks the heap. `kept` stay in registers, and the rest of `live` is settled.
    pub(super) fn check_heap(&mut self, live: &[Local], kept: &[Local], node: Node) {
        self.settle(live, kept);
        let next = self.heap_pointer();
        let full = self.is_full(next);
        let values = self.values(kept);
        let slow = self.clif.cold_block();
        let (rest, params) = self.clif.block(&self.clif.types_of(&values));
        self.clif.branch(full, (slow, &[]), (rest, &values));

        self.clif.switch_to(slow);
        let fast = self.state.clone();
        let those = |wanted: fn(Rep) -> bool| {
            let passable = |local: &Local| wanted(self.body.reps[local.index()]) && !self.is_updating(*local);
            kept.iter().copied().filter(passable).collect::<Vec<_>>()
        };
        let words =
            those(Rep::is_pointer).into_iter().chain(those(|rep| rep == Rep::Word)).take(WORD_REGISTERS);
        let passed: Vec<Local> =
            words.chain(those(|rep| rep == Rep::Double).into_iter().take(DOUBLE_REGISTERS)).collect();
        self.settle(live, &passed);
        let args = self.values(&passed);
        let collector = self.collector(passed.iter().map(|&local| local.into()));
        let (call, results) = self.clif.call_aside(collector, &args, &self.clif.types_of(&args));
        self.safepoint(call, node);
        passed.into_iter().zip(results).for_each(|(local, result)| self.place(local).value = Some(result));
        let values = self.values(kept);
        self.clif.jump(rest, &values);

        self.clif.switch_to(rest);
        self.state = fast;
        self.state.unchecked = false;
        kept.iter().zip(params).for_each(|(&local, param)| self.place(local).value = Some(param));
    }

    /// The stub that collects while `operands` are in the argument registers.
    pub(super) fn collector(&self, operands: impl Iterator<Item = Operand>) -> Destination {
        let mut collector = Collector { pointers: 0, words: 0, doubles: 0 };
        for rep in operands.map(|operand| self.body.rep(operand)) {
            collector.pointers |= u8::from(rep.is_pointer()) << collector.words;
            *(if rep == Rep::Double { &mut collector.doubles } else { &mut collector.words }) += 1;
        }
        // Passing on registers that hold nothing is harmless, and makes for fewer stubs.
        collector.words = if collector.words <= 1 { 1 } else { WORD_REGISTERS as u8 };
        collector.doubles = if collector.doubles == 0 { 0 } else { DOUBLE_REGISTERS as u8 };
        Destination::Symbol(Symbol::Collector(collector))
    }

    pub(super) fn box_word(&mut self, result: Local, word: Operand, block: BlockId, step: usize) {
        self.commit_heap();
        let word = self.operand(word);
        let shifted = self.clif.ins().ishl_imm_u(word, i64::from(tag::BITS));
        let small = self.clif.ins().iadd_imm_s(shifted, tag::SMALL as i64);
        let restored = self.clif.ins().sshr_imm_u(small, i64::from(tag::BITS));
        let fits = self.clif.ins().icmp(IntCC::Equal, restored, word);
        let large = self.clif.cold_block();
        // If the code returns at once, the rare path gets an exit of its own, and the heap check with it.
        let source = &self.body.blocks[block.index()];
        let later = &source.steps[step + 1..];
        let exits = later.is_empty()
            && matches!(source.end, End::Return(_) | End::Update { .. })
            && !self.state.unchecked;
        let (rest, params) = self.clif.block(if exits { &[] } else { &[types::I64] });
        self.clif.branch(fits, (rest, &[small][..params.len()]), (large, &[]));

        self.clif.switch_to(large);
        let object = self.clif.ins().get_pinned_reg(types::I64);
        let header = self.clif.word(Header::new(Kind::Constructor, 0, 1).0 as i64);
        self.clif.store(header, object, 0);
        self.clif.store(word, object, WORD as i32);
        let next = self.clif.ins().iadd_imm_s(object, 2 * WORD as i64);
        self.clif.ins().set_pinned_reg(next);
        let boxed = self.clif.ins().iadd_imm_s(object, tag::OBJECT as i64);
        let before = exits.then(|| self.state.clone());
        self.state.unchecked = true;
        if let Some(before) = before {
            self.define(result, boxed);
            self.end(block);
            self.state = before;
        } else {
            self.clif.jump(rest, &[boxed]);
        }
        self.clif.switch_to(rest);
        self.define(result, params.first().copied().unwrap_or(small));
    }

    pub(super) fn unbox(&mut self, result: Local, value: Operand) {
        const _: () = assert!(tag::SMALL & 1 == 1 && tag::OBJECT & 1 == 0);
        let value = self.operand(value);
        let immediate = self.clif.ins().band_imm_u(value, 1);
        let (large, (rest, params)) = (self.clif.cold_block(), self.clif.block(&[types::I64]));
        // After the test, the shift can be done in place.
        let (small, _) = self.clif.block(&[]);
        self.clif.branch(immediate, (small, &[]), (large, &[]));
        self.clif.switch_to(small);
        let word = self.clif.ins().sshr_imm_u(value, i64::from(tag::BITS));
        self.clif.jump(rest, &[word]);
        self.clif.switch_to(large);
        let word = self.clif.load(types::I64, value, WORD as i32 - tag::OBJECT as i32);
        self.clif.jump(rest, &[word]);
        self.clif.switch_to(rest);
        self.define(result, params[0]);
    }

    pub(super) fn update(&mut self, header: Operand, value: Operand, always_remember: bool) {
        let thunk = self.body.updating.expect("an update has a thunk").thunk;
        let (value, header, thunk) = (self.operand(value), self.operand(header), self.value(thunk));
        self.clif.store(header, thunk, 0);
        let next = self.heap_pointer();
        let slow = self.slow_update_block();
        if always_remember {
            return self.clif.jump(slow, &[thunk, value]);
        }
        let old = self.clif.ins().icmp(IntCC::UnsignedGreaterThan, thunk, next);
        self.leave_if(old, slow, &[thunk, value]);
        if self.state.unchecked {
            let full = self.is_full(next);
            self.leave_if(full, slow, &[thunk, value]);
        }
        self.return_values(&[value]);
    }

    fn slow_update_block(&mut self) -> ir::Block {
        *self.slow_update.get_or_insert_with(|| {
            let (block, _) = self.clif.block(&[types::I64; 2]);
            self.clif.builder.set_cold_block(block);
            block
        })
    }

    /// Goes to `exit` if `condition` holds, and otherwise on in a new block.
    pub(super) fn leave_if(&mut self, condition: Value, exit: ir::Block, args: &[Value]) {
        let (rest, _) = self.clif.block(&[]);
        self.clif.branch(condition, (exit, args), (rest, &[]));
        self.clif.switch_to(rest);
    }

    pub(super) fn write_barrier(&mut self, object: Operand) {
        const FLAGS: i32 = Header::TOP_BYTE as i32 - tag::OBJECT as i32;
        const WATCHED: i64 = Header(Header::WATCHED).top_byte() as i64;
        let object = self.operand(object);
        let flags = self.clif.load_scalar(Scalar::U8, object, FLAGS);
        let watched = self.clif.ins().band_imm_u(flags, WATCHED);
        let (remember, (rest, _)) = (self.clif.cold_block(), self.clif.block(&[]));
        self.clif.branch(watched, (remember, &[]), (rest, &[]));

        self.clif.switch_to(remember);
        let flags = self.clif.ins().bxor_imm_u(flags, WATCHED);
        self.clif.store_scalar(Scalar::U8, flags, object, FLAGS);
        let shared = self.clif.address(Symbol::Shared, 0);
        let top = self.clif.load(types::I64, shared, Shared::REMEMBERED as i32);
        let untagged = self.clif.ins().iadd_imm_s(object, -(tag::OBJECT as i64));
        self.clif.store(untagged, top, 0);
        let top = self.clif.ins().iadd_imm_s(top, WORD as i64);
        self.clif.store(top, shared, Shared::REMEMBERED as i32);
        self.clif.jump(rest, &[]);
        self.clif.switch_to(rest);
    }
}
