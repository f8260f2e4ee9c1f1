//! Calls, evaluation and returns.

use super::clif::{Destination, Symbol, scalar_type, tail_signature};
use super::places::slot_offset;
use super::{DOUBLE_REGISTERS, Lowering, Safepoint, WORD_REGISTERS, class};
use crate::stg::flow::{contains, insert};
use crate::stg::reach::Node;
use crate::stg::{Callee, CodeId, Local, Operand};
use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::{
    self, BlockArg, ExceptionTableData, ExceptionTableItem, InstBuilder, Type, Value, types,
};
use cranelift_codegen::isa::CallConv;
use lhc_core::ir::{CFunctionId, Scalar};
use lhc_rt_gc::layout::{Header, Kind, WORD, tag};
use lhc_rt_gc::tables::Role;
use lhc_runtime::abi::Shared;

/// The most locals that stay in registers across the test for a thunk, and how many such tests each
/// stays across. Each costs a store and a load in the path that enters the thunk.
const MAX_CARRIED: usize = 5;
const MAX_CARRIES: u8 = 3;

/// Splits arguments into those that go in registers and those that go through the runtime's memory.
/// With none on the stack, a return address never moves and any function can tail-call any other.
pub fn assign_arguments<T: Copy>(args: &[T], class: impl Fn(T) -> Type) -> (Vec<T>, Vec<T>) {
    let mut left = [WORD_REGISTERS, DOUBLE_REGISTERS];
    args.iter().partition(|&&arg| {
        let left = &mut left[usize::from(class(arg) == types::F64)];
        let fits = *left > 0;
        *left -= usize::from(fits);
        fits
    })
}

fn argument_offset(index: usize) -> i32 {
    (Shared::ARGUMENTS + index * WORD) as i32
}

impl Lowering<'_> {
    pub(super) fn receive_from_memory(&mut self, params: &[Local]) {
        if params.is_empty() {
            return;
        }
        let shared = self.clif.address(Symbol::Shared, 0);
        let live = &self.flow.blocks[0].live;
        for (index, &param) in params.iter().enumerate().filter(|&(_, &param)| contains(live, param)) {
            // With so many parameters, these would only crowd the registers.
            let value = self.fetch(param, shared, argument_offset(index));
            let slot = self.slot_count;
            self.spill(param, value, slot);
            self.state.places.insert(param, super::places::Place { slot: Some(slot), ..Default::default() });
        }
    }

    /// Checks the heap, if that is due, before `args` are passed on and while `live` stay behind.
    pub(super) fn check_before_call(&mut self, args: &[Operand], live: &[Local], node: Node) {
        if self.state.unchecked {
            let mut all = live.to_vec();
            args.iter().for_each(|&arg| insert(&mut all, arg));
            let (in_registers, _) = assign_arguments(args, |arg| class(self.body.rep(arg)));
            let mut kept = Vec::new();
            for local in in_registers.into_iter().filter_map(Operand::local) {
                if !contains(live, local) && !self.is_settled(local, &all) && !kept.contains(&local) {
                    kept.push(local);
                }
            }
            self.check_heap(&all, &kept, node);
        }
    }

    /// Stores the arguments that go through memory, and returns the others.
    fn pass(&mut self, args: &[Operand]) -> Vec<Value> {
        let (in_registers, in_memory) = assign_arguments(args, |arg| class(self.body.rep(arg)));
        if !in_memory.is_empty() {
            let shared = self.clif.address(Symbol::Shared, 0);
            for (index, &arg) in in_memory.iter().enumerate() {
                let value = self.operand(arg);
                self.clif.store(value, shared, argument_offset(index));
            }
        }
        self.operands(&in_registers)
    }

    fn destination(&mut self, callee: Callee, args: &[Value]) -> Destination {
        const HEADER: i32 = -(tag::OBJECT as i32);
        let (arity, evaluated, otherwise) = match callee {
            Callee::Code(code) => return Destination::Symbol(Symbol::Code(code)),
            Callee::Unknown { arity, evaluated, otherwise } => (arity, evaluated, otherwise),
            _ => return Destination::Address(self.clif.load_scalar(Scalar::U32, args[0], HEADER)),
        };
        // No branch is needed: the call's own prediction covers the choice. From a thunk, these
        // loads read a little in front of it, and their results are dropped.
        let entry = self.clif.load_scalar(Scalar::U32, args[0], HEADER);
        let top_byte = self.clif.load(types::I8, args[0], HEADER + Header::TOP_BYTE as i32);
        let wanted = Header::new(Kind::Function, 0, 0).with_number(usize::from(arity)).top_byte();
        let fits = self.clif.ins().icmp_imm_u(IntCC::Equal, top_byte, i64::from(wanted));
        let stub = self.clif.address(Symbol::Code(otherwise), 0);
        let mut address = self.clif.ins().select(fits, entry, stub);
        if !evaluated {
            let tagged = self.clif.ins().band_imm_u(args[0], tag::MASK as i64);
            address = self.clif.ins().select(tagged, address, stub);
        }
        Destination::Address(address)
    }

    /// `nodes` are those before and after the call.
    pub(super) fn call(
        &mut self,
        results: &[Local],
        callee: Callee,
        args: &[Operand],
        live: &[Local],
        nodes: [Node; 2],
    ) {
        if callee.is_compiled() {
            self.check_before_call(args, live, nodes[0]);
        }
        let args = if callee.is_compiled() { self.pass(args) } else { self.operands(args) };
        self.settle(live, &[]);
        self.commit_heap();
        let types: Vec<Type> = results.iter().map(|&result| class(self.body.rep(result.into()))).collect();
        let values = match callee {
            Callee::Routine(routine) => {
                self.call_runtime(Symbol::Routine(routine), routine.uses_heap_pointer(), &args, &types)
            }
            Callee::Service(service) => {
                let allocates = service.signature().result == lhc_rt_services::Kind::Bytes;
                self.call_runtime(Symbol::Service(service), allocates, &args, &types)
            }
            Callee::C(function) => self.call_c_function(function, &args),
            _ => {
                let destination = self.destination(callee, &args);
                let call = self.clif.call(CallConv::Tail, destination, &args, &types);
                self.safepoint(call, nodes[1]);
                self.clif.builder.inst_results(call).to_vec()
            }
        };
        results.iter().zip(values).for_each(|(&result, value)| self.define(result, value));
    }

    fn call_runtime(
        &mut self,
        symbol: Symbol,
        uses_heap_pointer: bool,
        args: &[Value],
        results: &[Type],
    ) -> Vec<Value> {
        if uses_heap_pointer {
            self.clif.lend_heap_pointer();
        }
        let values = self.clif.call_c(symbol, args, results);
        if uses_heap_pointer && !results.is_empty() {
            self.clif.take_back_heap_pointer();
            self.state.unchecked = true;
        }
        values
    }

    fn call_c_function(&mut self, id: CFunctionId, args: &[Value]) -> Vec<Value> {
        let function = &self.context.program.c_functions[id.index()];
        let mut convert = |(&scalar, &arg): (&Scalar, &Value)| {
            // Narrow integers are passed extended, which some C compilers rely on.
            let narrow = self.clif.narrow(scalar, arg);
            if scalar == Scalar::Float { narrow } else { self.clif.widen(scalar, narrow) }
        };
        let args: Vec<Value> = function.params.iter().zip(args).map(&mut convert).collect();
        let is_x86 = self.context.isa.triple().architecture == target_lexicon::Architecture::X86_64;
        let symbol = if is_x86 { Symbol::CEntry(id) } else { Symbol::C(id) };
        let results = self.clif.call_c(symbol, &args, function.result.map(scalar_type).as_slice());
        function
            .result
            .into_iter()
            .zip(results)
            .map(|(scalar, result)| self.clif.widen(scalar, result))
            .collect()
    }

    pub(super) fn tail_call(&mut self, callee: Callee, args: &[Operand], node: Node) {
        self.check_before_call(args, &[], node);
        let args = self.pass(args);
        self.commit_heap();
        let destination = self.destination(callee, &args);
        self.clif.tail_call(destination, &args);
    }

    /// Goes to `done`, with the value and then `others`, unless `pointer` is a thunk that has not run.
    /// In that case the lowering goes on, and this returns the address of its code.
    fn leave_if_evaluated(
        &mut self,
        pointer: Operand,
        value: Value,
        done: ir::Block,
        others: &[Value],
    ) -> Value {
        // A constant that needs evaluating is a thunk.
        if pointer.local().is_some() {
            let tagged = self.clif.ins().band_imm_u(value, tag::MASK as i64);
            self.leave_if(tagged, done, &[&[value], others].concat());
        }
        let code = self.clif.load_scalar(Scalar::U32, value, 0);
        let tagged = self.clif.ins().band_imm_u(code, tag::MASK as i64);
        let ((indirection, _), (unevaluated, _)) = (self.clif.block(&[]), self.clif.block(&[]));
        self.clif.branch(tagged, (indirection, &[]), (unevaluated, &[]));
        // With a load of its own, the value can take the thunk's register, and no path needs a move.
        self.clif.switch_to(indirection);
        let result = self.clif.load(types::I64, value, 0);
        self.clif.jump(done, &[&[result], others].concat());
        self.clif.switch_to(unevaluated);
        code
    }

    pub(super) fn evaluate(&mut self, result: Local, pointer: Operand, live: &[Local], node: Node) {
        let thunk = self.operand(pointer);
        let worth_carrying = |&local: &Local| {
            !self.is_settled(local, live)
                && !self.flow.crosses_call[local.index()]
                && self.state.places[&local].carried < MAX_CARRIES
        };
        let carried: Vec<Local> = live.iter().copied().filter(worth_carrying).take(MAX_CARRIED).collect();
        self.settle(live, &carried);
        self.commit_heap();
        let values = self.values(&carried);
        let (done, params) = self.clif.block(&[&[types::I64], &self.clif.types_of(&values)[..]].concat());
        let mut code = self.leave_if_evaluated(pointer, thunk, done, &values);

        let fast = self.state.clone();
        self.settle(live, &[]);
        if self.state.unchecked {
            let next = self.heap_pointer();
            let full = self.is_full(next);
            let checked = self.clif.address(Symbol::Code(self.context.unit.support.check_and_enter), 0);
            code = self.clif.ins().select(full, checked, code);
        }
        let (call, value) = self.clif.call_aside(Destination::Address(code), &[thunk], &[types::I64]);
        self.safepoint(call, node);
        let values = [value, self.values(&carried)].concat();
        self.clif.jump(done, &values);

        self.clif.switch_to(done);
        self.state = fast;
        self.define(result, params[0]);
        for (&local, &param) in carried.iter().zip(&params[1..]) {
            let place = self.place(local);
            place.value = Some(param);
            place.carried += 1;
        }
    }

    /// Evaluation in tail position.
    pub(super) fn enter(&mut self, pointer: Operand, node: Node) {
        self.check_before_call(&[pointer], &[], node);
        let thunk = self.operand(pointer);
        self.commit_heap();
        let (done, params) = self.clif.block(&[types::I64]);
        let code = self.leave_if_evaluated(pointer, thunk, done, &[]);
        self.clif.tail_call(Destination::Address(code), &[thunk]);
        self.clif.switch_to(done);
        self.return_values(&params);
    }

    pub(super) fn return_operands(&mut self, results: &[Operand]) {
        let values = self.operands(results);
        if self.state.unchecked {
            let next = self.heap_pointer();
            let (full, slow, (rest, _)) = (self.is_full(next), self.clif.cold_block(), self.clif.block(&[]));
            self.clif.branch(full, (slow, &[]), (rest, &[]));
            self.clif.switch_to(slow);
            let values = self.clif.detach(&values);
            self.clif.tail_call(self.collector(results.iter().copied()), &values);
            self.clif.switch_to(rest);
        }
        self.return_values(&values);
    }

    /// Fills the results that the signature has and `values` lack.
    pub(super) fn return_values(&mut self, values: &[Value]) {
        let typed = values.iter().copied().zip(self.clif.types_of(values));
        let (doubles, words): (Vec<_>, Vec<_>) = typed.partition(|&(_, ty)| ty == types::F64);
        let (mut words, mut doubles) = (words.into_iter(), doubles.into_iter());
        let wanted = self.clif.builder.func.signature.returns.clone();
        let results: Vec<Value> = (wanted.iter())
            .map(|result| match result.value_type {
                types::F64 => doubles.next().map_or_else(|| self.clif.ins().f64const(0.0), |given| given.0),
                _ => words.next().map_or_else(|| self.clif.word(0), |given| given.0),
            })
            .collect();
        self.clif.ins().return_(&results);
    }

    /// The frame is the handler record: a throw finds it as it walks the stack.
    pub(super) fn catch(&mut self, action: Operand, handler: Operand, run: CodeId, recover: CodeId) {
        let (action, handler) = (self.operand(action), self.operand(handler));
        let (attempt, _) = self.clif.block(&[]);
        let (returned, results) = self.clif.block(&[types::I64]);
        let (thrown, exception) = self.clif.block(&[types::I64]);
        let stack = self.clif.ins().get_stack_pointer(types::I64);
        let resume = self.clif.ins().get_exception_handler_address(types::I64, attempt, 0);
        self.slot_count = 3;
        for (slot, value) in (0..).zip([handler, stack, resume]) {
            self.clif.store(value, self.frame, slot_offset(slot));
        }
        self.clif.jump(attempt, &[]);

        self.clif.switch_to(attempt);
        let signature = self.clif.import_signature(tail_signature(&[types::I64], &[types::I64]));
        let run = self.clif.function(Symbol::Code(run), signature);
        let graph = &mut self.clif.builder.func.dfg;
        let normal = graph.block_call(returned, &[BlockArg::TryCallRet(0)]);
        let exceptional = ExceptionTableItem::Default(graph.block_call(thrown, &[BlockArg::TryCallExn(0)]));
        let table = graph.exception_tables.push(ExceptionTableData::new(signature, normal, [exceptional]));
        let call = self.clif.ins().try_call(run, &[action], table);
        self.record(call, Safepoint { node: None, role: Role::Catch, pointer_slots: vec![0] });

        self.clif.switch_to(returned);
        self.return_values(&results);
        self.clif.switch_to(thrown);
        let handler = self.clif.load(types::I64, self.frame, slot_offset(0));
        self.clif.tail_call(Destination::Symbol(Symbol::Code(recover)), &[handler, exception[0]]);
    }
}
