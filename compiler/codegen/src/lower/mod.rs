//! STG to Cranelift IR: the one lowering behind object files and the JIT.
//!
//! No value stays in a register across a call: the lowering keeps its own frame slots, and so knows
//! the roots at each call. Cranelift then rarely needs a callee-saved register, which it would save
//! on every path. The IR comes out in its final shape, and Cranelift's mid-end is not run on it.

mod arithmetic;
mod calls;
mod clif;
mod control;
mod division;
mod heap;
mod places;
mod singles;
mod stubs;

pub use clif::{Collector, Symbol};
pub use stubs::{collector, main};

use crate::convert::Mode;
use crate::data::DataLayout;
use crate::stg::flow::{After, Flow, contains};
use crate::stg::reach::{Node, Reach};
use crate::stg::{BlockId, Body, CodeId, End, Local, Operand, Step, Unit};
use clif::Clif;
use control::Arrival;
use cranelift_codegen::ir::{self, InstBuilder, StackSlotData, StackSlotKind, Value, types};
use cranelift_codegen::isa::TargetIsa;
use cranelift_frontend::FunctionBuilderContext;
use lhc_core::ir::{Program, Rep};
use lhc_rt_gc::layout::WORD;
use lhc_rt_gc::tables::Role;
use places::{Recipe, State};

/// The argument and result registers that both targets have. Further arguments go through memory.
pub const WORD_REGISTERS: usize = 6;
const DOUBLE_REGISTERS: usize = 8;

/// What the lowering of every piece of code reads.
pub struct Context<'a> {
    pub program: &'a Program,
    pub unit: &'a Unit,
    pub layout: &'a DataLayout,
    pub reach: &'a Reach,
    pub diverges: &'a [bool],
    pub isa: &'a dyn TargetIsa,
    pub mode: Mode,
    /// Whether the code is for the JIT.
    pub in_process: bool,
    /// Whether the IR is for people, and so refers to symbols by name.
    pub named: bool,
}

/// A call during which the collector or a throw may look at the frame.
/// The call's source location is its index among these.
#[derive(Clone, Debug)]
pub struct Safepoint {
    pub node: Node,
    pub role: Role,
    pub pointer_slots: Vec<u32>,
}

/// What goes with a function's IR.
#[derive(Debug, Default)]
pub struct Lowered {
    /// By the index in their external names.
    pub symbols: Vec<Symbol>,
    pub safepoints: Vec<Safepoint>,
    /// The one stack slot, which holds all of ours.
    pub frame: Option<ir::StackSlot>,
}

struct Lowering<'a> {
    clif: Clif<'a>,
    context: &'a Context<'a>,
    body: &'a Body,
    flow: &'a Flow,
    /// The nodes of this code's points, by block and step.
    nodes: &'a [Vec<Node>],
    state: State,
    /// How control gets to each block that is still to be lowered, or that a loop returns to.
    arrivals: Vec<Option<Arrival>>,
    /// The address of the frame's slots, which every use folds into its addressing mode.
    frame: Value,
    slot_count: u32,
    safepoints: Vec<Safepoint>,
    /// Cold blocks that all the code's exits share.
    slow_update: Option<ir::Block>,
    stop: Option<ir::Block>,
}

pub fn code(
    context: &Context,
    code: CodeId,
    function: &mut ir::Function,
    scratch: &mut FunctionBuilderContext,
) -> Lowered {
    let body = &context.unit.codes[code.index()].body;
    let flow = Flow::of(body, context.diverges);
    let params = &body.blocks[0].params;
    let (in_registers, in_memory) = calls::assign_arguments(params, |param| class(body.rep(param.into())));
    let param_types: Vec<_> = in_registers.iter().map(|&param| class(body.rep(param.into()))).collect();
    let (mut clif, values) =
        Clif::begin(context, function, scratch, clif::tail_signature(&param_types, &result_types(body)));
    let slot = clif.builder.create_sized_stack_slot(StackSlotData::new(StackSlotKind::ExplicitSlot, 0, 3));
    let frame = clif.ins().stack_addr(types::I64, slot, 0);
    let mut lowering = Lowering {
        clif,
        context,
        body,
        flow: &flow,
        nodes: &context.reach.points[code.index()],
        state: State::default(),
        arrivals: body.blocks.iter().map(|_| None).collect(),
        frame,
        slot_count: 0,
        safepoints: Vec::new(),
        slow_update: None,
        stop: None,
    };
    in_registers.into_iter().zip(values).for_each(|(param, value)| lowering.define(param, value));
    lowering.receive_from_memory(&in_memory);
    lowering.poll();
    lowering.blocks_from(BlockId(0));
    for &block in &flow.order.blocks[1..] {
        if lowering.arrive(block) {
            lowering.blocks_from(block);
        }
    }
    lowering.shared_exits();
    let Lowering { clif, slot_count, safepoints, .. } = lowering;
    let symbols = clif.finish();
    function.sized_stack_slots[slot].size = slot_count * WORD as u32;
    Lowered { symbols, safepoints, frame: Some(slot) }
}

fn class(rep: Rep) -> ir::Type {
    if rep == Rep::Double { types::F64 } else { types::I64 }
}

/// Enough results for each of the body's returns. Words and doubles take registers independently,
/// so a caller may expect fewer, or whatever a tail call gives.
fn result_types(body: &Body) -> Vec<ir::Type> {
    let (mut words, mut doubles) = (0, 0);
    for block in &body.blocks {
        match &block.end {
            End::Return(results) => {
                let count = results.iter().filter(|&&result| body.rep(result) == Rep::Double).count();
                (words, doubles) = (words.max(results.len() - count), doubles.max(count));
            }
            End::Enter(_) | End::Update { .. } | End::Catch { .. } => words = words.max(1),
            _ => {}
        }
    }
    [vec![types::I64; words], vec![types::F64; doubles]].concat()
}

impl Lowering<'_> {
    /// In a register or a slot. In calls and on the heap, a single is a double.
    fn class_of(&self, local: Local) -> ir::Type {
        if contains(&self.body.singles, local) { types::F32 } else { class(self.body.reps[local.index()]) }
    }

    /// What is still needed before a step, or before the end if `step` is their number.
    fn node(&self, block: BlockId, step: usize) -> Node {
        self.nodes.get(block.index()).and_then(|nodes| nodes[step])
    }

    /// Lowers a block, and those after it that only it jumps to.
    fn blocks_from(&mut self, first: BlockId) {
        let mut next = Some(first);
        while let Some(block) = next {
            let (body, flow) = (self.body, self.flow);
            let steps = body.blocks[block.index()].steps.iter().zip(&flow.blocks[block.index()].steps);
            for (index, (step, after)) in steps.enumerate() {
                match (step, after) {
                    (_, After::Useless) => {}
                    (&Step::Evaluate { result, value }, After::Call(live)) => {
                        self.evaluate(result, value, live, self.node(block, index + 1));
                    }
                    (Step::Call { results, callee, args }, After::Call(live)) => {
                        self.call(
                            results,
                            *callee,
                            args,
                            live,
                            [self.node(block, index), self.node(block, index + 1)],
                        );
                    }
                    (&Step::Box { result, word }, _) => self.box_word(result, word, block, index),
                    _ => self.step(step),
                }
            }
            next = self.end(block);
        }
    }

    fn step(&mut self, step: &Step) {
        match *step {
            Step::Allocate(ref objects) => self.allocate(objects),
            Step::Unbox { result, value } => self.unbox(result, value),
            Step::Field { result, base, offset } => self.defer(result, Recipe::Field(base, offset)),
            Step::Load { result, address, offset, scalar } => {
                let address = self.operand(address);
                let value = self.clif.load_scalar(scalar, address, offset);
                self.define(result, value);
            }
            Step::Store { value, address, offset, scalar } => {
                let (value, address) = (self.operand(value), self.operand(address));
                self.clif.store_scalar(scalar, value, address, offset);
            }
            Step::Copy { result, value } => {
                let value = self.operand(value);
                self.define(result, value);
            }
            Step::Compute { result, op, ref args } => {
                let values = self.operands(args);
                let divisor = if let Some(&Operand::Word(word)) = args.get(1) { Some(word) } else { None };
                let value = self.clif.compute(op, &values, divisor);
                self.define(result, value);
            }
            Step::Written(object) => self.write_barrier(object),
            Step::WantHeapCheck => self.state.unchecked = true,
            Step::Box { .. } | Step::Evaluate { .. } | Step::Call { .. } => {
                unreachable!("these need their context")
            }
        }
    }

    fn operand(&mut self, operand: Operand) -> Value {
        let layout = self.context.layout;
        match operand {
            Operand::Local(local) if self.class_of(local) == types::F32 => {
                let single = self.value(local);
                self.clif.ins().fpromote(types::F64, single)
            }
            Operand::Local(local) => self.value(local),
            Operand::Word(word) => self.clif.word(word),
            Operand::Double(bits) => self.clif.ins().f64const(f64::from_bits(bits)),
            Operand::FramePointer => self.clif.ins().get_frame_pointer(types::I64),
            Operand::Shared => self.clif.address(Symbol::Shared, 0),
            _ => {
                let (symbol, offset) = layout.address(operand).expect("every other operand is an address");
                self.clif.address(symbol, offset)
            }
        }
    }

    fn operands(&mut self, operands: &[Operand]) -> Vec<Value> {
        operands.iter().map(|&operand| self.operand(operand)).collect()
    }
}
