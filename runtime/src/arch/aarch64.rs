//! aarch64: the pinned register is x21, and x16 and x17 are scratch.

use super::HOST_STACK;
use crate::abi::{SHARED, Shared};
use std::arch::naked_asm;

/// Calls `code` on another stack, under a frame pointer of zero.
///
/// # Safety
/// `code` is compiled code without parameters, and `stack` is the aligned end of a stack.
#[unsafe(naked)]
pub unsafe extern "C" fn enter(code: usize, stack: usize) {
    naked_asm!(
        "stp x29, x30, [sp, #-160]!",
        "stp x19, x20, [sp, #16]", "stp x21, x22, [sp, #32]", "stp x23, x24, [sp, #48]",
        "stp x25, x26, [sp, #64]", "stp x27, x28, [sp, #80]",
        "stp d8, d9, [sp, #96]", "stp d10, d11, [sp, #112]",
        "stp d12, d13, [sp, #128]", "stp d14, d15, [sp, #144]",
        "adrp x16, {host}", "mov x17, sp", "str x17, [x16, :lo12:{host}]",
        "mov sp, x1",
        "adrp x16, {shared}", "add x16, x16, :lo12:{shared}", "ldr x21, [x16, #{next}]",
        "mov x29, #0",
        "blr x0",
        "adrp x16, {shared}", "add x16, x16, :lo12:{shared}", "str x21, [x16, #{next}]",
        "b {leave}",
        host = sym HOST_STACK, shared = sym SHARED, next = const Shared::HEAP_POINTER, leave = sym leave,
    )
}

/// Returns from [`enter`].
///
/// # Safety
/// `enter` is in progress on this thread, and no frame since needs to be dropped.
#[unsafe(naked)]
pub unsafe extern "C" fn leave() -> ! {
    naked_asm!(
        "adrp x16, {host}", "ldr x17, [x16, :lo12:{host}]", "mov sp, x17",
        "ldp x19, x20, [sp, #16]", "ldp x21, x22, [sp, #32]", "ldp x23, x24, [sp, #48]",
        "ldp x25, x26, [sp, #64]", "ldp x27, x28, [sp, #80]",
        "ldp d8, d9, [sp, #96]", "ldp d10, d11, [sp, #112]",
        "ldp d12, d13, [sp, #128]", "ldp d14, d15, [sp, #144]",
        "ldp x29, x30, [sp], #160",
        "ret",
        host = sym HOST_STACK,
    )
}

/// Goes on at the handler of a `try_call`, which takes every other register to be lost.
///
/// # Safety
/// The arguments are those of a handler whose frame is on the stack.
#[unsafe(naked)]
pub unsafe extern "C" fn resume(frame: usize, stack: usize, address: usize, exception: usize) -> ! {
    naked_asm!(
        "mov x29, x0",
        "mov sp, x1",
        "mov x0, x3",
        "adrp x16, {shared}", "add x16, x16, :lo12:{shared}", "ldr x21, [x16, #{next}]",
        "br x2",
        shared = sym SHARED, next = const Shared::HEAP_POINTER,
    )
}

/// Pops a watermark and returns to it.
///
/// # Safety
/// It is only returned to, never called.
#[unsafe(naked)]
pub unsafe extern "C" fn barrier() {
    naked_asm!(
        "adrp x16, {shared}", "add x16, x16, :lo12:{shared}",
        "ldr x17, [x16, #{watermarks}]",
        "ldr x30, [x17, #-8]!",
        "str x17, [x16, #{watermarks}]",
        "br x30",
        shared = sym SHARED, watermarks = const Shared::WATERMARKS,
    )
}
