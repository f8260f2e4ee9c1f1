//! Running programs in this process.

mod memory;

use crate::compile::{Prepared, Product};
use crate::convert::MAX_SESSION_ALLOCATION;
use crate::stg::Operand;
use crate::{Error, Options, Target};
use cranelift_jit::{JITBuilder, JITModule};
use lhc_core::ir::{Expr, PrimOp, Program};
use lhc_core::source::SourceMap;
use lhc_runtime::abi::{self, Module};
use lhc_runtime::{Outcome, Runtime};
use std::ffi::{CString, OsString};
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

/// Compiles and runs a program, reports any fault, and returns the exit status.
/// `args` begins with the program's name.
pub fn run(
    program: &Program,
    sources: &SourceMap,
    options: &Options,
    args: Vec<OsString>,
) -> Result<i32, Error> {
    let prepared = Prepared::new(program, sources, options, Product::Jit, None)?;
    let mut module = new_module(options)?;
    // Code comes before the heap, which takes what address space is left.
    let (descriptor, _) = define(program, &prepared, &mut module)?;
    drop(prepared);
    if descriptor.entry == 0 {
        return Err(Error::new("the program has no `main`"));
    }
    let mut runtime = Runtime::start(args, descriptor.max_allocation).map_err(Error::new)?;
    // SAFETY: the module outlives the runtime, and nothing runs after this entry.
    let outcome = unsafe {
        runtime.load(&descriptor, &[]);
        runtime.run(descriptor.entry)
    };
    Ok(runtime.finish(outcome))
}

fn new_module(options: &Options) -> Result<JITModule, Error> {
    if options.target != Target::host() {
        return Err(Error::new(format!("code for {} cannot run in this process", options.target)));
    }
    let mut builder = JITBuilder::with_isa(options.isa()?, cranelift_module::default_libcall_names());
    builder.symbol_lookup_fn(Box::new(|name| abi::address_of(name).or_else(|| c_function(name))));
    builder.memory_provider(Box::new(memory::LowMemory::default()));
    Ok(JITModule::new(builder))
}

/// Puts a program in memory, and returns its descriptor and the values of its exports.
fn define(
    program: &Program,
    prepared: &Prepared,
    module: &mut JITModule,
) -> Result<(Module, Vec<usize>), Error> {
    check_c_functions(program)?;
    let data = prepared.define(module)?;
    module.finalize_definitions()?;
    let (data, _) = module.get_finalized_data(data);
    let value = |&export: &Operand| match export {
        Operand::Word(value) => value as usize,
        _ => data as usize + prepared.layout.address(export).expect("an export is static").1 as usize,
    };
    // SAFETY: the data begins with the descriptor.
    Ok((unsafe { data.cast::<Module>().read() }, prepared.unit.exports.iter().map(value).collect()))
}

/// A value that a program of a session exported. It stays alive for as long as the session.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Export {
    session: u64,
    value: usize,
}

/// The entry of a program of a session.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Entry {
    session: u64,
    code: usize,
}

#[derive(Clone, Debug)]
pub struct Loaded {
    /// One for each of the program's exports.
    pub exports: Vec<Export>,
    pub entry: Option<Entry>,
}

/// Programs that run one after the other on one heap. Their code can be interrupted.
///
/// A process has one session at a time: a second waits for the first to be dropped.
pub struct Session {
    /// Dropped before the module, whose memory it points into.
    runtime: Runtime,
    module: JITModule,
    options: Options,
    id: u64,
}

impl Session {
    pub fn new(options: &Options, args: Vec<OsString>) -> Result<Session, Error> {
        static SESSIONS: AtomicU64 = AtomicU64::new(0);
        Ok(Session {
            module: new_module(options)?,
            runtime: Runtime::start(args, MAX_SESSION_ALLOCATION).map_err(Error::new)?,
            options: options.clone(),
            id: SESSIONS.fetch_add(1, Relaxed),
        })
    }

    /// Compiles a program, given a value for each of its imports.
    pub fn load(
        &mut self,
        program: &Program,
        sources: &SourceMap,
        imports: &[Export],
    ) -> Result<Loaded, Error> {
        assert!(
            imports.iter().all(|import| import.session == self.id),
            "an import comes from another session"
        );
        let imports: Vec<usize> = imports.iter().map(|import| import.value).collect();
        let prepared = Prepared::new(program, sources, &self.options, Product::Jit, Some(&imports))?;
        let (module, values) = define(program, &prepared, &mut self.module)?;
        // SAFETY: the JIT's memory outlives the runtime, which was started for a session's code.
        unsafe { self.runtime.load(&module, &values) };
        Ok(Loaded {
            exports: values.into_iter().map(|value| Export { session: self.id, value }).collect(),
            entry: (module.entry != 0).then_some(Entry { session: self.id, code: module.entry }),
        })
    }

    /// Runs an entry and flushes its output. However it ends, every export is still usable.
    pub fn run(&mut self, entry: Entry) -> Outcome {
        assert_eq!(entry.session, self.id, "the entry comes from another session");
        // SAFETY: this session loaded the entry as interruptible code, and recovers after each run.
        let outcome = unsafe { self.runtime.run(entry.code) };
        if outcome != Outcome::Finished {
            self.runtime.recover();
        }
        outcome
    }

    /// From now on, Ctrl-C ends a run with [`Outcome::Interrupted`], and does nothing between runs.
    pub fn catch_interrupts(&mut self) {
        self.runtime.catch_interrupts();
    }

    /// From now on, standard output shows each character at once.
    pub fn unbuffer_output(&mut self) {
        self.runtime.world().unbuffer_output();
    }

    /// Whether the runs since the last call left standard output in the middle of a line.
    pub fn take_open_line(&mut self) -> bool {
        self.runtime.world().take_open_line()
    }

    /// By all runs so far.
    pub fn allocated_bytes(&mut self) -> u64 {
        self.runtime.allocated_bytes()
    }
}

/// Looks in the libraries that an executable would be linked with.
fn c_function(name: &str) -> Option<*const u8> {
    let name = CString::new(name).ok()?;
    // SAFETY: both names are C strings. A search of libm covers libc, which it depends on.
    let address = unsafe { libc::dlsym(libc::dlopen(c"libm.so.6".as_ptr(), libc::RTLD_LAZY), name.as_ptr()) };
    (!address.is_null()).then_some(address.cast_const().cast())
}

/// Cranelift panics on a symbol that it cannot find.
fn check_c_functions(program: &Program) -> Result<(), Error> {
    let mut missing = None;
    if program.c_functions.iter().any(|function| c_function(&function.symbol).is_none()) {
        for binding in &program.globals {
            binding.rhs.walk(&mut |expr| {
                if let Expr::Prim(PrimOp::CCall(id), _) = expr {
                    let symbol = &program.c_functions[id.index()].symbol;
                    missing = missing.or(c_function(symbol).is_none().then_some(symbol));
                }
            });
        }
    }
    missing.map_or(Ok(()), |symbol| {
        Err(Error::new(format!("the system's C libraries have no function `{symbol}`")))
    })
}
