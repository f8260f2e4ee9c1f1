//! Buffered streams of characters, which the `handle` services expose.

mod device;
mod file;
mod stream;
mod terminal;

pub(crate) use device::Device;
pub(crate) use file::{Mode, open, open_temporary};
pub(crate) use stream::{Buffering, Encoding, State, Stop, Stream};
pub(crate) use terminal::Feature;
