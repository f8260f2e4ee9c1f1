//! IO, big integers and number text, shared by the runtime and the reference machine.
//!
//! A service is a safe function of words, doubles and byte arrays. None panics on any argument.
//! Text crosses the boundary in one form, [`text`]: a byte array of 32-bit code points.
//! An effect that can fail gives a negative word or an empty array, and [`error`] says why.

pub mod bytes;
pub mod directory;
mod dispatch;
pub mod error;
pub mod float;
pub mod handle;
pub mod integer;
mod io;
pub mod math;
mod output;
pub mod process;
mod table;
pub mod text;
pub mod unicode;
mod world;

pub use dispatch::{Argument, Outcome, WrongArguments};
pub use output::{Output, Owned};
pub use table::{Kind, Purity, Service, Signature};
pub use world::{INTERRUPTED, World};
