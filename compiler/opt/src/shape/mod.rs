//! The inference that the usage analysis and useless-variable elimination share.
//!
//! A *shape* is the structure that a program gives a value: the argument and result of a function,
//! the fields of constructors. Shapes are found by unification, may be cyclic, and may be function
//! and data at once, so inference never fails. Each part of a shape carries a *node*, a small set of
//! facts, and an analysis relates nodes by directed constraints. A let-bound definition gets a
//! *scheme*, which every use instantiates afresh.
//!
//! Nothing here knows what the facts mean, beyond counting to "many".

mod graph;
mod inference;
mod recursion;
mod scheme;
mod store;
mod summary;
mod versions;

pub use graph::{Bits, Graph, Node, NoteId, Rule, many};
pub use inference::{Inference, Port, Role, Signature, Site};
pub use recursion::split_recursion;
pub use scheme::{Scheme, ShapeRef};
pub use store::{Key, Shape};
pub use summary::{Input, Output};
pub use versions::{Solution, specialise};

/// Identifies a part of the program for as long as the program is left in place.
pub fn address<T>(part: &T) -> usize {
    std::ptr::from_ref(part).addr()
}
