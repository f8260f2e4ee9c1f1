//! Heap object layout and the generational copying collector.
//!
//! [`layout`] and [`tables`] are the contract with the code generator. [`Heap`] is the collector.

mod copy;
mod heap;
mod large;
pub mod layout;
mod memory;
mod policy;
mod select;
mod stack;
pub mod tables;
#[cfg(test)]
mod tests;
mod verify;

pub use heap::{Config, Cursors, Failure, Heap, Statistics};
pub use memory::Reservation;
pub use stack::Handler;
