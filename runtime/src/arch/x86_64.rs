//! x86-64: the pinned register is r15, and results use neither r10 nor r11.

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
        "push rbp", "push rbx", "push r12", "push r13", "push r14", "push r15",
        "mov [rip + {host}], rsp",
        "mov rsp, rsi",
        "mov r15, [rip + {shared} + {next}]",
        "xor ebp, ebp",
        "call rdi",
        "mov [rip + {shared} + {next}], r15",
        "jmp {leave}",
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
        "mov rsp, [rip + {host}]",
        "pop r15", "pop r14", "pop r13", "pop r12", "pop rbx", "pop rbp",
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
        "mov rbp, rdi",
        "mov rsp, rsi",
        "mov rax, rcx",
        "mov r15, [rip + {shared} + {next}]",
        "jmp rdx",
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
        "mov r11, [rip + {shared} + {watermarks}]",
        "sub r11, 8",
        "mov [rip + {shared} + {watermarks}], r11",
        "jmp [r11]",
        shared = sym SHARED, watermarks = const Shared::WATERMARKS,
    )
}
