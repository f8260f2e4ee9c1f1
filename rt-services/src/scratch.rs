//! One spare buffer for each thread. Without it, `malloc` costs more than arithmetic on a few limbs.

use std::cell::Cell;
use std::mem::ManuallyDrop;

const LARGEST_KEPT: usize = 1 << 20;

thread_local! {
    /// Never dropped, which spares every use a check for a registered destructor.
    static SPARE: Cell<ManuallyDrop<Vec<u8>>> = const { Cell::new(ManuallyDrop::new(Vec::new())) };
}

/// That many bytes, holding anything.
#[inline]
pub(crate) fn take(length: usize) -> Vec<u8> {
    let mut buffer = ManuallyDrop::into_inner(SPARE.take());
    buffer.resize(length, 0);
    buffer
}

/// Hands back a service's result once it has been copied, for the next one to use.
#[inline]
pub fn recycle(buffer: Vec<u8>) {
    if buffer.capacity() <= LARGEST_KEPT {
        drop(ManuallyDrop::into_inner(SPARE.replace(ManuallyDrop::new(buffer))));
    }
}
