//! The stack that compiled code runs on, and the signals that turn into faults.

use crate::abi::PROBE_INTERVAL;
use crate::machine::{Fault, fail};
use lhc_rt_gc::Reservation;
use std::arch::asm;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::{io, mem, ptr};

/// No frame steps over this.
const GUARD: usize = 4 * PROBE_INTERVAL;
/// Below the limit, for the runtime's own frames.
const MARGIN: usize = 256 << 10;
/// More than the collector or any service needs.
const RUNTIME_FRAMES: usize = 64 << 10;
const SIGNAL_STACK: usize = 128 << 10;
/// How much is touched before huge pages are worth their size.
const SMALL_PAGES: usize = 2 << 20;
const SIGNALS: [libc::c_int; 6] =
    [libc::SIGSEGV, libc::SIGBUS, libc::SIGILL, libc::SIGFPE, libc::SIGTRAP, libc::SIGABRT];

static GUARD_START: AtomicUsize = AtomicUsize::new(0);

/// From the lowest address: the stack for signals, the guard, the margin, the program's frames.
#[derive(Debug)]
pub struct Stack {
    memory: Reservation,
    /// The lowest frame seen since memory was last given back.
    deepest: usize,
}

impl Stack {
    pub fn new(size: usize) -> io::Result<Stack> {
        let memory = Reservation::anywhere(SIGNAL_STACK + GUARD + MARGIN + size.next_multiple_of(16))?;
        // SAFETY: the guard lies inside the reservation, and nothing uses it.
        if unsafe { libc::mprotect((memory.start() + SIGNAL_STACK) as _, GUARD, libc::PROT_NONE) } != 0 {
            return Err(io::Error::last_os_error());
        }
        memory.use_huge_pages(memory.start(), memory.end(), false);
        let stack = Stack { deepest: memory.end(), memory };
        stack.memory.use_huge_pages(stack.limit(), stack.end() - SMALL_PAGES, true);
        Ok(stack)
    }

    pub fn limit(&self) -> usize {
        self.memory.start() + SIGNAL_STACK + GUARD + MARGIN
    }

    pub fn end(&self) -> usize {
        self.memory.end()
    }

    /// Notes how deep the stack is. If `shrink`, gives back the memory of a much deeper past.
    ///
    /// # Safety
    /// No frame lies more than a megabyte below `frame`.
    pub unsafe fn observe(&mut self, frame: usize, shrink: bool) {
        self.deepest = self.deepest.min(frame);
        if shrink && frame - self.deepest > 32 << 20 {
            // SAFETY: the caller's promise.
            unsafe { self.memory.release(self.limit(), frame - 2 * SMALL_PAGES) };
            self.deepest = frame;
        }
    }

    /// Gives back the memory of a stack that nothing runs on.
    pub fn clear(&mut self) {
        // SAFETY: frames exist only during `guard_with_signals`, which borrows the stack.
        unsafe { self.memory.release(self.limit(), self.end() - SMALL_PAGES) };
    }

    /// Runs `body` while signals on this thread end the program with a fault.
    ///
    /// # Safety
    /// `body` does nothing but enter compiled code.
    pub unsafe fn guard_with_signals(start: usize, body: impl FnOnce()) {
        GUARD_START.store(start + SIGNAL_STACK, Relaxed);
        // SAFETY: the structures are plain data, and all is put back before the stack can go.
        unsafe {
            let signal_stack = libc::stack_t { ss_sp: start as _, ss_flags: 0, ss_size: SIGNAL_STACK };
            let mut old_stack = mem::zeroed();
            libc::sigaltstack(&signal_stack, &mut old_stack);
            let mut action: libc::sigaction = mem::zeroed();
            action.sa_sigaction = on_signal as *const () as usize;
            // The handler does not return, so it must not leave the signal blocked.
            action.sa_flags = libc::SA_SIGINFO | libc::SA_ONSTACK | libc::SA_NODEFER;
            let old_actions = SIGNALS.map(|signal| {
                let mut old = mem::zeroed();
                libc::sigaction(signal, &action, &mut old);
                (signal, old)
            });
            body();
            for (signal, old) in old_actions {
                libc::sigaction(signal, &old, ptr::null_mut());
            }
            libc::sigaltstack(&old_stack, ptr::null_mut());
        }
    }

    pub fn start(&self) -> usize {
        self.memory.start()
    }
}

/// Overflows the stack now if the runtime's own frames might. A fault abandons whatever is running, and
/// that must not be `malloc`, or a service that is changing the buffers which the fault then flushes.
#[inline(always)]
pub fn ensure_room() {
    // SAFETY: the load has no effect but to hit the guard, which is larger than this distance.
    unsafe {
        #[cfg(target_arch = "x86_64")]
        asm!("cmp byte ptr [rsp - {}], 0", const RUNTIME_FRAMES, options(nostack));
        #[cfg(target_arch = "aarch64")]
        asm!("sub {0}, sp, #{1}", "ldrb wzr, [{0}]", out(reg) _, const RUNTIME_FRAMES, options(nostack));
    }
}

extern "C" fn on_signal(signal: libc::c_int, info: *mut libc::siginfo_t, _: *mut libc::c_void) {
    let guard = GUARD_START.load(Relaxed);
    let on_our_thread = guard.wrapping_sub(&raw const guard as usize) < SIGNAL_STACK;
    // SAFETY: the kernel passes valid information. On our signal stack, compiled code is running.
    unsafe {
        if !on_our_thread {
            libc::signal(signal, libc::SIG_DFL);
            libc::raise(signal);
            return;
        }
        let in_guard = ((*info).si_addr() as usize).wrapping_sub(guard) < GUARD;
        fail(match signal {
            libc::SIGSEGV | libc::SIGBUS if in_guard => Fault::StackLimit,
            libc::SIGSEGV | libc::SIGBUS => Fault::Crash("invalid memory access"),
            libc::SIGABRT => Fault::Crash("aborted"),
            _ => Fault::Crash("an invalid operation, such as a primitive outside its domain"),
        })
    }
}
