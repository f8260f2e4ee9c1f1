//! Lowers Core to machine code through Cranelift.
//!
//! `convert` turns Core into `stg`, `lower` turns that into Cranelift IR, and `compile` gives the
//! machine code and `data` to an object file or to the `jit`. The program must pass the lint.

mod compile;
mod convert;
mod data;
mod error;
mod jit;
mod link;
mod lower;
mod options;
mod stg;

pub use error::Error;
pub use jit::{Entry, Export, Loaded, Session, run};
pub use lhc_runtime::{Outcome, interrupt};
pub use link::{LinkOptions, link};
pub use options::{Options, Target};

use compile::{Prepared, Product};
use cranelift_object::{ObjectBuilder, ObjectModule};
use lhc_core::ir::Program;
use lhc_core::source::SourceMap;

/// An ELF object file that defines `main`. It is not position-independent.
pub fn object(program: &Program, sources: &SourceMap, options: &Options) -> Result<Vec<u8>, Error> {
    let builder = ObjectBuilder::new(options.isa()?, "lhc", cranelift_module::default_libcall_names())?;
    let mut module = ObjectModule::new(builder);
    Prepared::new(program, sources, options, Product::Object, None)?.define(&mut module)?;
    module.finish().emit().map_err(Error::internal)
}

/// The Cranelift IR of every function.
pub fn clif(program: &Program, sources: &SourceMap, options: &Options) -> Result<String, Error> {
    Prepared::new(program, sources, options, Product::Clif, None)?.text()
}

/// Cranelift's listing of the machine code of every function.
pub fn assembly(program: &Program, sources: &SourceMap, options: &Options) -> Result<String, Error> {
    Prepared::new(program, sources, options, Product::Assembly, None)?.text()
}
