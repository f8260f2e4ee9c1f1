//! Running Cranelift on every piece of code, in parallel, and handing the results to a module.

use crate::convert::{Mode, convert};
use crate::data::{Blob, DataLayout};
use crate::lower::{self, Collector, Context, Lowered, Symbol};
use crate::stg::reach::{Reach, diverging_codes};
use crate::stg::{CodeId, Unit};
use crate::{Error, Options};
use cranelift_codegen::binemit::Reloc;
use cranelift_codegen::control::ControlPlane;
use cranelift_codegen::ir::{ExternalName, Signature, UserFuncName};
use cranelift_codegen::isa::{CallConv, OwnedTargetIsa};
use cranelift_codegen::{CompiledCode, FinalizedRelocTarget};
use cranelift_frontend::FunctionBuilderContext;
use cranelift_module::{
    DataDescription, DataId, FuncId, FuncOrDataId, Linkage, Module, ModuleReloc, ModuleRelocTarget,
};
use lhc_core::ir::{CFunctionId, Program};
use lhc_core::source::SourceMap;
use lhc_rt_gc::layout::WORD;
use lhc_rt_gc::tables::SiteSpec;
use rayon::prelude::*;
use rustc_hash::FxHashMap;
use std::collections::BTreeSet;

/// A header has no tag, which takes 8. The rest keeps short functions within a fetch block.
const CODE_ALIGNMENT: u64 = 32;
/// With fewer blocks than this, threads cost more than they save.
const PARALLEL_BLOCKS: usize = 200;
/// The lowering recurses along a chain of fields, which is as long as a pattern is deep.
const WORKER_STACK: usize = 16 << 20;

/// What the code is for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Product {
    Object,
    Jit,
    Clif,
    Assembly,
}

/// A program in STG, with all that its lowering needs.
pub struct Prepared<'a> {
    program: &'a Program,
    pub unit: Unit,
    pub layout: DataLayout,
    reach: Reach,
    diverges: Vec<bool>,
    isa: OwnedTargetIsa,
    mode: Mode,
    product: Product,
}

#[derive(Clone, Copy, Debug)]
enum Job {
    Code(CodeId),
    Collector(Collector),
    Main,
}

/// One function in machine code, or as text.
#[derive(Debug)]
struct Function {
    job: Job,
    alignment: u64,
    bytes: Vec<u8>,
    /// The target is `None` for the function itself.
    relocations: Vec<(u32, Reloc, Option<Symbol>, i64)>,
    sites: Vec<SiteSpec>,
    symbols: Vec<Symbol>,
    text: String,
}

impl<'a> Prepared<'a> {
    pub fn new(
        program: &'a Program,
        sources: &SourceMap,
        options: &Options,
        product: Product,
        session_imports: Option<&[usize]>,
    ) -> Result<Prepared<'a>, Error> {
        let mode = match session_imports {
            Some(_) => Mode::Interruptible,
            None if options.instrument => Mode::Instrumented,
            None => Mode::Plain,
        };
        let unit = convert(program, sources, mode, session_imports.unwrap_or_default())?;
        let (layout, reach, diverges) =
            (DataLayout::new(program, &unit), Reach::of(&unit), diverging_codes(&unit));
        Ok(Prepared { program, unit, layout, reach, diverges, isa: options.isa()?, mode, product })
    }

    fn context(&self) -> Context<'_> {
        Context {
            program: self.program,
            unit: &self.unit,
            layout: &self.layout,
            reach: &self.reach,
            diverges: &self.diverges,
            isa: &*self.isa,
            mode: self.mode,
            in_process: self.product == Product::Jit,
            named: matches!(self.product, Product::Clif | Product::Assembly),
        }
    }

    /// Every function: the unit's code in order, and then the stubs.
    fn functions(&self) -> Result<Vec<Function>, Error> {
        let jobs: Vec<Job> = (0..self.unit.codes.len() as u32).map(|code| Job::Code(CodeId(code))).collect();
        let mut functions = self.run_jobs(&jobs)?;
        let collectors: BTreeSet<Collector> = (functions.iter().flat_map(|function| &function.symbols))
            .filter_map(
                |symbol| if let Symbol::Collector(collector) = symbol { Some(*collector) } else { None },
            )
            .collect();
        let main = (self.product != Product::Jit && self.unit.entry.is_some()).then_some(Job::Main);
        functions.extend(
            self.run_jobs(&collectors.into_iter().map(Job::Collector).chain(main).collect::<Vec<_>>())?,
        );
        Ok(functions)
    }

    fn run_jobs(&self, jobs: &[Job]) -> Result<Vec<Function>, Error> {
        let context = self.context();
        let blocks = |job: &Job| {
            if let Job::Code(code) = job { self.unit.codes[code.index()].body.blocks.len() } else { 1 }
        };
        let scratch = || (cranelift_codegen::Context::new(), FunctionBuilderContext::new());
        let run =
            |scratch: &mut (_, _), &job: &Job| self.run_job(&context, job, &mut scratch.0, &mut scratch.1);
        let is_large = jobs.iter().map(blocks).sum::<usize>() >= PARALLEL_BLOCKS;
        // Where the system refuses threads, this one does it all.
        match is_large.then(|| rayon::ThreadPoolBuilder::new().stack_size(WORKER_STACK).build()) {
            Some(Ok(pool)) => pool.install(|| jobs.par_iter().map_init(scratch, run).collect()),
            _ => {
                let mut scratch = scratch();
                jobs.iter().map(|job| run(&mut scratch, job)).collect()
            }
        }
    }

    fn name(&self, context: &Context, job: Job) -> String {
        job.symbol().map_or_else(|| "main".into(), |symbol| symbol.name(context))
    }

    fn run_job(
        &self,
        context: &Context,
        job: Job,
        cranelift: &mut cranelift_codegen::Context,
        scratch: &mut FunctionBuilderContext,
    ) -> Result<Function, Error> {
        cranelift.clear();
        let lowered = match job {
            Job::Code(code) => lower::code(context, code, &mut cranelift.func, scratch),
            Job::Collector(shape) => lower::collector(context, shape, &mut cranelift.func, scratch),
            Job::Main => lower::main(context, &mut cranelift.func, scratch),
        };
        let mut function = Function {
            job,
            alignment: CODE_ALIGNMENT,
            bytes: Vec::new(),
            relocations: Vec::new(),
            sites: Vec::new(),
            symbols: Vec::new(),
            text: String::new(),
        };
        if self.product == Product::Clif {
            cranelift.func.name = UserFuncName::testcase(self.name(context, job));
            function.text = format!("{}\n", cranelift.func.display());
        } else {
            cranelift.set_disasm(self.product == Product::Assembly);
            if let Err(error) = cranelift.compile(&*self.isa, &mut ControlPlane::default()) {
                return Err(Error::internal(format!(
                    "Cranelift refused `{}`: {:?}",
                    self.name(context, job),
                    error.inner
                )));
            }
            let code = cranelift.take_compiled_code().expect("the function has just been compiled");
            match &code.vcode {
                Some(assembly) => function.text = format!("{}:\n{assembly}\n", self.name(context, job)),
                None => function.take_code(&code, &lowered, &cranelift.func)?,
            }
        }
        function.symbols = lowered.symbols;
        Ok(function)
    }

    pub fn text(&self) -> Result<String, Error> {
        Ok(self.functions()?.into_iter().map(|function| function.text).collect())
    }

    /// Defines the whole program in `module`, and returns the data that begins with its descriptor.
    pub fn define(&self, module: &mut dyn Module) -> Result<DataId, Error> {
        let functions = self.functions()?;
        let context = self.context();
        let mut names = Names { context: &context, declared: FxHashMap::default() };
        for function in &functions {
            let id = match function.job.symbol() {
                Some(symbol) => names.function(module, symbol)?,
                None => module.declare_function("main", Linkage::Export, &any_signature())?,
            };
            let mut relocations = Vec::with_capacity(function.relocations.len());
            for &(offset, kind, symbol, addend) in &function.relocations {
                let target =
                    symbol.map_or(Ok(FuncOrDataId::Func(id)), |symbol| names.declare(module, symbol))?;
                relocations.push(ModuleReloc { offset, kind, name: target.into(), addend });
            }
            module.define_function_bytes(id, function.alignment, &function.bytes, &relocations)?;
        }
        let symbols = functions.iter().flat_map(|function| &function.symbols);
        let called: BTreeSet<CFunctionId> = symbols
            .filter_map(|symbol| if let Symbol::CEntry(id) = symbol { Some(*id) } else { None })
            .collect();
        called.into_iter().try_for_each(|function| names.define_c_entry(module, function))?;
        let sites = functions.iter().map(|function| &function.sites[..]);
        for (symbol, blob) in self.layout.blobs(&self.unit, &self.reach, sites) {
            names.define_data(module, symbol, blob)?;
        }
        names.data(module, Symbol::Data)
    }
}

impl Job {
    fn symbol(self) -> Option<Symbol> {
        match self {
            Job::Code(code) => Some(Symbol::Code(code)),
            Job::Collector(shape) => Some(Symbol::Collector(shape)),
            Job::Main => None,
        }
    }
}

impl Function {
    fn take_code(
        &mut self,
        code: &CompiledCode,
        lowered: &Lowered,
        source: &cranelift_codegen::ir::Function,
    ) -> Result<(), Error> {
        let buffer = &code.buffer;
        self.alignment = self.alignment.max(buffer.alignment.into());
        self.bytes = buffer.data().to_vec();
        for relocation in buffer.relocs() {
            let (symbol, extra) = match &relocation.target {
                FinalizedRelocTarget::ExternalName(ExternalName::User(name)) => {
                    (Some(lowered.symbols[source.params.user_named_funcs()[*name].index as usize]), 0)
                }
                FinalizedRelocTarget::Func(offset) => (None, i64::from(*offset)),
                other => {
                    return Err(Error::internal(format!(
                        "Cranelift calls {other:?}, which the runtime lacks"
                    )));
                }
            };
            self.relocations.push((relocation.offset, relocation.kind, symbol, relocation.addend + extra));
        }
        let (Some(slot), Some(frame)) = (lowered.frame, buffer.frame_layout()) else { return Ok(()) };
        let located: Vec<_> =
            buffer.get_srclocs_sorted().iter().filter(|range| !range.loc.is_default()).collect();
        for return_offset in buffer.call_sites().map(|site| site.ret_addr) {
            let range = located.get(located.partition_point(|range| range.end < return_offset));
            let Some(range) = range.filter(|range| range.start < return_offset) else { continue };
            let safepoint = &lowered.safepoints[range.loc.bits() as usize];
            self.sites.push(SiteSpec {
                return_offset,
                node: safepoint.node,
                slots_below_frame_pointer: frame.frame_to_fp_offset - frame.stackslots[slot].offset,
                role: safepoint.role,
                pointer_slots: safepoint.pointer_slots.clone(),
            });
        }
        if self.sites.len() != lowered.safepoints.len() {
            return Err(Error::internal("a call has lost its stack map"));
        }
        Ok(())
    }
}

/// Calls declare their own signatures, so the module's idea of a function's does not matter.
fn any_signature() -> Signature {
    Signature::new(CallConv::SystemV)
}

/// Declares symbols in a module as they are met.
struct Names<'a> {
    context: &'a Context<'a>,
    declared: FxHashMap<Symbol, FuncOrDataId>,
}

impl Names<'_> {
    fn declare(&mut self, module: &mut dyn Module, symbol: Symbol) -> Result<FuncOrDataId, Error> {
        if let Some(&id) = self.declared.get(&symbol) {
            return Ok(id);
        }
        let linkage = if symbol.is_imported() { Linkage::Import } else { Linkage::Local };
        // One JIT module takes many programs, whose names would clash.
        let name = (symbol.is_imported() || !self.context.in_process).then(|| symbol.name(self.context));
        let is_data = matches!(symbol, Symbol::Data | Symbol::Table | Symbol::Texts | Symbol::Shared);
        let writable = symbol != Symbol::Texts;
        let id = match name {
            Some(name) if is_data => {
                FuncOrDataId::Data(module.declare_data(&name, linkage, writable, false)?)
            }
            Some(name) => FuncOrDataId::Func(module.declare_function(&name, linkage, &any_signature())?),
            None if is_data => FuncOrDataId::Data(module.declare_anonymous_data(writable, false)?),
            None => FuncOrDataId::Func(module.declare_anonymous_function(&any_signature())?),
        };
        self.declared.insert(symbol, id);
        Ok(id)
    }

    fn function(&mut self, module: &mut dyn Module, symbol: Symbol) -> Result<FuncId, Error> {
        let FuncOrDataId::Func(id) = self.declare(module, symbol)? else {
            unreachable!("{symbol:?} is code")
        };
        Ok(id)
    }

    fn data(&mut self, module: &mut dyn Module, symbol: Symbol) -> Result<DataId, Error> {
        let FuncOrDataId::Data(id) = self.declare(module, symbol)? else {
            unreachable!("{symbol:?} is data")
        };
        Ok(id)
    }

    /// On x86-64, a variadic function takes a bound on its floating-point arguments in `al`. An import
    /// does not say whether it is one, and Cranelift cannot set that register.
    fn define_c_entry(&mut self, module: &mut dyn Module, function: CFunctionId) -> Result<(), Error> {
        let (bytes, offset, kind, addend): (&[u8], _, _, _) = if self.context.in_process {
            // mov al, 8; jmp [rip]; the address
            (&[0xb0, 8, 0xff, 0x25, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0], 8, Reloc::Abs8, 0)
        } else {
            // mov al, 8; jmp
            (&[0xb0, 8, 0xe9, 0, 0, 0, 0], 3, Reloc::X86CallPCRel4, -4)
        };
        let name = self.declare(module, Symbol::C(function))?.into();
        let id = self.function(module, Symbol::CEntry(function))?;
        Ok(module.define_function_bytes(id, 16, bytes, &[ModuleReloc { offset, kind, name, addend }])?)
    }

    fn define_data(&mut self, module: &mut dyn Module, symbol: Symbol, blob: Blob) -> Result<(), Error> {
        let mut description = DataDescription::new();
        description.define(blob.bytes.into());
        description.set_align(WORD as u64);
        for (at, target, offset) in blob.addresses {
            let target =
                description.import_global_value(ModuleRelocTarget::from(self.declare(module, target)?));
            description.write_data_addr(at as u32, target, offset);
        }
        let id = self.data(module, symbol)?;
        Ok(module.define_data(id, &description)?)
    }
}
