//! The two functions that are written directly in Cranelift IR.

use super::clif::{Clif, Collector, Symbol, signature, tail_signature};
use super::places::slot_offset;
use super::{Context, Lowered};
use cranelift_codegen::ir::{self, InstBuilder, StackSlotData, StackSlotKind, types};
use cranelift_codegen::isa::CallConv;
use cranelift_frontend::FunctionBuilderContext;
use lhc_runtime::abi::Routine;

pub fn collector(
    context: &Context,
    shape: Collector,
    function: &mut ir::Function,
    scratch: &mut FunctionBuilderContext,
) -> Lowered {
    let types = [vec![types::I64; shape.words.into()], vec![types::F64; shape.doubles.into()]].concat();
    let (mut clif, mut values) = Clif::begin(context, function, scratch, tail_signature(&types, &types));
    let pointers: Vec<usize> =
        (0..shape.words.into()).filter(|place| shape.pointers >> place & 1 == 1).collect();
    let size = slot_offset(pointers.len() as u32) as u32;
    let slot = clif.builder.create_sized_stack_slot(StackSlotData::new(StackSlotKind::ExplicitSlot, size, 3));
    let roots = clif.ins().stack_addr(types::I64, slot, 0);
    for (root, &place) in (0..).zip(&pointers) {
        clif.store(values[place], roots, slot_offset(root));
    }
    let (count, frame) = (clif.word(pointers.len() as i64), clif.ins().get_frame_pointer(types::I64));
    clif.lend_heap_pointer();
    clif.call_c(Symbol::Routine(Routine::Collect), &[roots, count, frame], &[]);
    clif.take_back_heap_pointer();
    for (root, &place) in (0..).zip(&pointers) {
        values[place] = clif.load(types::I64, roots, slot_offset(root));
    }
    clif.ins().return_(&values);
    Lowered { symbols: clif.finish(), ..Lowered::default() }
}

/// C's `main`.
pub fn main(context: &Context, function: &mut ir::Function, scratch: &mut FunctionBuilderContext) -> Lowered {
    let signature = signature(CallConv::SystemV, &[types::I32, types::I64], &[types::I32]);
    let (mut clif, mut args) = Clif::begin(context, function, scratch, signature);
    args.push(clif.address(Symbol::Data, 0));
    let status = clif.call_c(Symbol::Routine(Routine::Main), &args, &[types::I32]);
    clif.ins().return_(&status);
    Lowered { symbols: clif.finish(), ..Lowered::default() }
}
