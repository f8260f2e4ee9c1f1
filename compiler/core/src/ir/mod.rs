//! The intermediate representation that every front end produces and every pass rewrites.
//!
//! It records representations, not types. Arguments are atoms, so `let` is the only way to delay
//! a computation and `case` the only way to sequence one. Every binder in a program is distinct.
//!
//! # Effects
//!
//! Effects happen in the order that `case` gives them. An IO action is a function of one
//! [`Rep::Void`] argument that returns an unboxed tuple of its result. The argument carries
//! nothing; it marks the call. A call may have visible effects only if it passes a void argument,
//! so no pass adds or drops a void parameter except to keep that true.

mod expr;
mod prim;
mod program;
mod step;
mod walk;

pub use expr::{Alt, Atom, Binding, Case, Expr, Join, JoinPoint, Lambda, Lit, Pattern, Update};
pub use prim::{Behaviour, PrimOp, PrimResult, PrimSignature, Scalar};
pub use program::{
    CFunction, CFunctionId, ConId, ConInfo, DataId, DataInfo, Inline, NameId, Program, Rep, TextId, Var,
    VarInfo, Vars,
};
pub use step::Step;
