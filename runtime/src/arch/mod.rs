//! The four things that need assembly: entering and leaving compiled code, resuming at a handler,
//! and the return barrier.
//!
//! Compiled code uses Cranelift's `tail` convention, with the allocation pointer in the pinned register.

#[cfg(target_arch = "aarch64")]
mod aarch64;
#[cfg(target_arch = "x86_64")]
mod x86_64;

#[cfg(target_arch = "aarch64")]
pub use aarch64::{barrier, enter, leave, resume};
#[cfg(target_arch = "x86_64")]
pub use x86_64::{barrier, enter, leave, resume};

/// The stack pointer of the caller of `enter`.
static mut HOST_STACK: usize = 0;
