//! Seeded generators of well-typed Core text, and shrinking of what they make.
//!
//! [`program`] makes whole programs that test the compiler. [`Contexts`] makes uses of a user's
//! definition, which test that another improves on it.

mod context;
mod definitions;
mod expressions;
mod term;
pub mod types;

pub use context::{Contexts, HOLE};
pub use definitions::program;
pub use term::Term;
