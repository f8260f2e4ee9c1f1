//! Spare buffers for each thread. Without them, `malloc` costs more than arithmetic on a few limbs.

use super::limbs::{Limb, ZERO};
use std::cell::Cell;
use std::mem::ManuallyDrop;

const LARGEST_KEPT: usize = 1 << 17;

/// Never dropped, which spares every use a check for a registered destructor.
type Spare = Cell<ManuallyDrop<Vec<Limb>>>;

thread_local! {
    /// A division holds one while it multiplies.
    static SPARES: [Spare; 2] = const { [const { Cell::new(ManuallyDrop::new(Vec::new())) }; 2] };
}

#[derive(Clone, Copy)]
pub(super) enum User {
    Multiplication,
    Division,
}

/// Lends that many limbs, holding anything.
#[inline(always)]
pub(super) fn with<T>(user: User, length: usize, work: impl FnOnce(&mut [Limb]) -> T) -> T {
    let mut buffer = ManuallyDrop::into_inner(SPARES.with(|spares| spares[user as usize].take()));
    if buffer.len() < length {
        buffer = vec![ZERO; length.next_multiple_of(256)];
    }
    let result = work(&mut buffer[..length]);
    if buffer.len() <= LARGEST_KEPT {
        let unused = SPARES.with(|spares| spares[user as usize].replace(ManuallyDrop::new(buffer)));
        drop(ManuallyDrop::into_inner(unused));
    }
    result
}
