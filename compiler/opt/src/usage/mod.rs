//! Usage analysis: which thunks are entered, functions called and cells inspected at most once.
//!
//! It follows Wansbrough, *Simple Polymorphic Usage Analysis*, with the zero usage and the split
//! between demand and use of that thesis's appendix C. See docs/usage-analysis.md.

mod annotate;
mod arity;
mod bindings;
mod blame;
mod calls;
mod cells;
mod describe;
mod infer;
mod lanes;
mod tally;

pub use annotate::{annotate, finalise};
pub use arity::raise_arity;
pub use cells::{CellUse, CellUses, cell_uses};
pub use describe::usage_types;
