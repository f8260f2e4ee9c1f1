//! Conveniences over Cranelift's builder, and the names of things outside a function.

use super::Context;
use crate::stg::CodeId;
use cranelift_codegen::ir::{
    self, AbiParam, Block, BlockArg, ExtFuncData, ExternalName, FuncRef, GlobalValueData, Inst, InstBuilder,
    MemFlagsData, Signature, Type, UserExternalName, Value, types,
};
use cranelift_codegen::isa::CallConv;
use cranelift_frontend::{FuncInstBuilder, FunctionBuilder, FunctionBuilderContext};
use lhc_core::ir::{CFunctionId, Scalar};
use lhc_rt_services::Service;
use lhc_runtime::abi::{Routine, Shared, service_symbol};
use rustc_hash::FxHashMap;

/// A stub that collects, and then returns the arguments that it was given.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Collector {
    /// A bit for each word register that holds a pointer.
    pub pointers: u8,
    pub words: u8,
    pub doubles: u8,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Symbol {
    Code(CodeId),
    Collector(Collector),
    /// The program's descriptor, counts and static objects.
    Data,
    Texts,
    /// The collector's table.
    Table,
    Shared,
    Routine(Routine),
    Service(Service),
    C(CFunctionId),
    /// On x86-64, the stub through which a C function is called.
    CEntry(CFunctionId),
}

impl Symbol {
    /// Code is numbered because source names repeat.
    pub fn name(self, context: &Context) -> String {
        match self {
            Symbol::Code(code) => {
                format!("{}.{}", context.unit.codes[code.index()].name.replace('\0', ""), code.0)
            }
            Symbol::Collector(Collector { pointers, words, doubles }) => {
                format!("lhc.collect_{pointers}_{words}_{doubles}")
            }
            Symbol::Data => "lhc.data".into(),
            Symbol::Texts => "lhc.texts".into(),
            Symbol::Table => "lhc.table".into(),
            Symbol::Shared => Shared::SYMBOL.into(),
            Symbol::Routine(routine) => routine.symbol().into(),
            Symbol::Service(service) => service_symbol(service),
            Symbol::C(function) => context.program.c_functions[function.index()].symbol.clone(),
            Symbol::CEntry(function) => format!("lhc.c.{}.{}", Symbol::C(function).name(context), function.0),
        }
    }

    pub fn is_imported(self) -> bool {
        matches!(self, Symbol::Shared | Symbol::Routine(_) | Symbol::Service(_) | Symbol::C(_))
    }
}

pub fn signature(convention: CallConv, params: &[Type], results: &[Type]) -> Signature {
    let list = |types: &[Type]| types.iter().map(|&ty| AbiParam::new(ty)).collect();
    Signature { params: list(params), returns: list(results), call_conv: convention }
}

pub fn tail_signature(params: &[Type], results: &[Type]) -> Signature {
    signature(CallConv::Tail, params, results)
}

/// Where a call goes.
#[derive(Clone, Copy, Debug)]
pub enum Destination {
    Symbol(Symbol),
    Address(Value),
}

pub struct Clif<'a> {
    pub builder: FunctionBuilder<'a>,
    context: &'a Context<'a>,
    symbols: Vec<Symbol>,
    names: FxHashMap<Symbol, ExternalName>,
    signatures: FxHashMap<Signature, ir::SigRef>,
}

/// Loads are not `readonly`: the collector moves objects during calls.
const FLAGS: MemFlagsData = MemFlagsData::new().with_notrap();

impl<'a> Clif<'a> {
    /// Starts a function, and returns its parameters.
    pub fn begin(
        context: &'a Context<'a>,
        function: &'a mut ir::Function,
        scratch: &'a mut FunctionBuilderContext,
        signature: Signature,
    ) -> (Clif<'a>, Vec<Value>) {
        function.signature = signature;
        let mut builder = FunctionBuilder::new(function, scratch);
        let entry = builder.create_block();
        builder.append_block_params_for_function_params(entry);
        builder.switch_to_block(entry);
        let params = builder.block_params(entry).to_vec();
        (
            Clif {
                builder,
                context,
                symbols: Vec::new(),
                names: FxHashMap::default(),
                signatures: FxHashMap::default(),
            },
            params,
        )
    }

    pub fn finish(mut self) -> Vec<Symbol> {
        self.builder.seal_all_blocks();
        self.builder.finalize(self.context.isa.frontend_config());
        self.symbols
    }

    pub fn ins(&mut self) -> FuncInstBuilder<'_, 'a> {
        self.builder.ins()
    }

    pub fn word(&mut self, word: i64) -> Value {
        self.ins().iconst(types::I64, word)
    }

    pub fn types_of(&self, values: &[Value]) -> Vec<Type> {
        values.iter().map(|&value| self.builder.func.dfg.value_type(value)).collect()
    }

    /// The instruction that `value` is a result of.
    pub fn definition(&self, value: Value) -> Option<ir::InstructionData> {
        let graph = &self.builder.func.dfg;
        graph.value_def(value).inst().map(|instruction| graph.insts[instruction])
    }

    /// Copies of `values`, for a call on a side path. The register allocator treats a value and all the
    /// block parameters that it flows through as one, so the call's fixed registers would otherwise put
    /// moves on the main path. With the mid-end off, adding zero is a copy that it cannot see through.
    pub fn detach(&mut self, values: &[Value]) -> Vec<Value> {
        let typed = values.iter().zip(self.types_of(values));
        typed
            .map(|(&value, ty)| if ty == types::I64 { self.ins().iadd_imm_s(value, 0) } else { value })
            .collect()
    }

    /// Calls compiled code on a side path.
    pub fn call_aside(
        &mut self,
        destination: Destination,
        args: &[Value],
        results: &[Type],
    ) -> (Inst, Vec<Value>) {
        let args = self.detach(args);
        let call = self.call(CallConv::Tail, destination, &args, results);
        let results = self.builder.inst_results(call).to_vec();
        (call, self.detach(&results))
    }

    /// A new block, and its parameters.
    pub fn block(&mut self, params: &[Type]) -> (Block, Vec<Value>) {
        let block = self.builder.create_block();
        (block, params.iter().map(|&ty| self.builder.append_block_param(block, ty)).collect())
    }

    pub fn cold_block(&mut self) -> Block {
        let block = self.builder.create_block();
        self.builder.set_cold_block(block);
        block
    }

    pub fn switch_to(&mut self, block: Block) {
        self.builder.switch_to_block(block);
    }

    pub fn jump(&mut self, block: Block, args: &[Value]) {
        self.ins().jump(block, &block_args(args));
    }

    pub fn branch(&mut self, condition: Value, then: (Block, &[Value]), otherwise: (Block, &[Value])) {
        self.ins().brif(condition, then.0, &block_args(then.1), otherwise.0, &block_args(otherwise.1));
    }

    pub fn unreachable(&mut self) {
        self.ins().trap(ir::TrapCode::unwrap_user(1));
    }

    pub fn load(&mut self, ty: Type, address: Value, offset: i32) -> Value {
        self.ins().load(ty, FLAGS, address, offset)
    }

    pub fn store(&mut self, value: Value, address: Value, offset: i32) {
        self.ins().store(FLAGS, value, address, offset);
    }

    pub fn load_scalar(&mut self, scalar: Scalar, address: Value, offset: i32) -> Value {
        if scalar == Scalar::U32 {
            // Code addresses are read like this, and a separate extension would stay an instruction.
            return self.ins().uload32(FLAGS, address, offset);
        }
        let value = self.load(scalar_type(scalar), address, offset);
        self.widen(scalar, value)
    }

    pub fn store_scalar(&mut self, scalar: Scalar, value: Value, address: Value, offset: i32) {
        let value = self.narrow(scalar, value);
        self.store(value, address, offset);
    }

    /// From a scalar's own type to a word or double.
    pub fn widen(&mut self, scalar: Scalar, value: Value) -> Value {
        match scalar {
            Scalar::I8 | Scalar::I16 | Scalar::I32 => self.ins().sextend(types::I64, value),
            Scalar::U8 | Scalar::U16 | Scalar::U32 => self.ins().uextend(types::I64, value),
            Scalar::Float => self.ins().fpromote(types::F64, value),
            Scalar::I64 | Scalar::Double => value,
        }
    }

    pub fn narrow(&mut self, scalar: Scalar, value: Value) -> Value {
        match scalar {
            Scalar::I64 | Scalar::Double => value,
            Scalar::Float => self.round(value),
            _ => self.ins().ireduce(scalar_type(scalar), value),
        }
    }

    fn external_name(&mut self, symbol: Symbol) -> ExternalName {
        let name = self.names.entry(symbol).or_insert_with(|| {
            self.symbols.push(symbol);
            if self.context.named {
                return ExternalName::testcase(symbol.name(self.context));
            }
            let name = UserExternalName::new(0, self.symbols.len() as u32 - 1);
            ExternalName::user(self.builder.func.declare_imported_user_function(name))
        });
        name.clone()
    }

    /// An executable is not position-independent, so all is near. The JIT's imports are far.
    fn is_near(&self, symbol: Symbol) -> bool {
        !(symbol.is_imported() && self.context.in_process)
    }

    pub fn address(&mut self, symbol: Symbol, offset: i64) -> Value {
        let colocated = self.is_near(symbol) && i32::try_from(offset).is_ok();
        let name = self.external_name(symbol);
        let global = self.builder.create_global_value(GlobalValueData::Symbol {
            name,
            offset: offset.into(),
            colocated,
            tls: false,
        });
        self.ins().symbol_value(types::I64, global)
    }

    pub fn import_signature(&mut self, signature: Signature) -> ir::SigRef {
        *self
            .signatures
            .entry(signature)
            .or_insert_with_key(|signature| self.builder.import_signature(signature.clone()))
    }

    pub fn function(&mut self, symbol: Symbol, signature: ir::SigRef) -> FuncRef {
        let (name, colocated) = (self.external_name(symbol), self.is_near(symbol));
        self.builder.import_function(ExtFuncData { name, signature, colocated, patchable: false })
    }

    /// Each call declares the signature that it expects.
    pub fn call(
        &mut self,
        convention: CallConv,
        destination: Destination,
        args: &[Value],
        results: &[Type],
    ) -> Inst {
        let signature = self.import_signature(signature(convention, &self.types_of(args), results));
        match destination {
            Destination::Symbol(symbol) => {
                let function = self.function(symbol, signature);
                self.ins().call(function, args)
            }
            Destination::Address(address) => self.ins().call_indirect(signature, address, args),
        }
    }

    pub fn call_c(&mut self, symbol: Symbol, args: &[Value], results: &[Type]) -> Vec<Value> {
        let call = self.call(CallConv::SystemV, Destination::Symbol(symbol), args, results);
        self.builder.inst_results(call).to_vec()
    }

    pub fn tail_call(&mut self, destination: Destination, args: &[Value]) {
        let mut signature = tail_signature(&self.types_of(args), &[]);
        signature.returns.clone_from(&self.builder.func.signature.returns);
        let signature = self.import_signature(signature);
        match destination {
            Destination::Symbol(symbol) => {
                let function = self.function(symbol, signature);
                self.ins().return_call(function, args)
            }
            Destination::Address(address) => self.ins().return_call_indirect(signature, address, args),
        };
    }

    /// Puts the allocation pointer where the runtime reads it.
    pub fn lend_heap_pointer(&mut self) {
        let (next, shared) = (self.ins().get_pinned_reg(types::I64), self.address(Symbol::Shared, 0));
        self.store(next, shared, Shared::HEAP_POINTER as i32);
    }

    pub fn take_back_heap_pointer(&mut self) {
        let shared = self.address(Symbol::Shared, 0);
        let next = self.load(types::I64, shared, Shared::HEAP_POINTER as i32);
        self.ins().set_pinned_reg(next);
    }
}

pub fn scalar_type(scalar: Scalar) -> Type {
    match scalar {
        Scalar::I8 | Scalar::U8 => types::I8,
        Scalar::I16 | Scalar::U16 => types::I16,
        Scalar::I32 | Scalar::U32 => types::I32,
        Scalar::I64 => types::I64,
        Scalar::Float => types::F32,
        Scalar::Double => types::F64,
    }
}

fn block_args(values: &[Value]) -> Vec<BlockArg> {
    values.iter().copied().map(BlockArg::Value).collect()
}
