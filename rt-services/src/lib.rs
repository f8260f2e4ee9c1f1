//! IO, big integers and number text, shared by the runtime and the reference machine.

pub mod math;
mod table;

pub use table::{Kind, Purity, Service, Signature};
