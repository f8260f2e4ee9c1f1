//! Memory for the JIT's code and data. It lies below 2 GB, because a header holds only 32 bits of
//! a code address.

use cranelift_jit::{BranchProtection, JITMemoryKind, JITMemoryProvider};
use cranelift_module::{ModuleError, ModuleResult};
use lhc_rt_gc::Reservation;
use std::io;

const CHUNK: usize = 4 << 20;
const FIRST_ADDRESS: usize = 256 << 20;
const END_ADDRESS: usize = 2 << 30;

unsafe extern "C" {
    /// The C compiler's own. On aarch64 it cleans the data cache before it invalidates the instruction
    /// cache, where the crate that flushes the pipelines does only the second.
    fn __clear_cache(start: *mut libc::c_char, end: *mut libc::c_char);
}

#[derive(Default)]
pub struct LowMemory {
    chunks: Vec<Reservation>,
    /// What is left of the chunks in use.
    code: std::ops::Range<usize>,
    data: std::ops::Range<usize>,
    /// The code that is not executable yet. Each range starts a page.
    unfinished: Vec<std::ops::Range<usize>>,
}

impl JITMemoryProvider for LowMemory {
    fn allocate(&mut self, size: usize, align: u64, kind: JITMemoryKind) -> io::Result<*mut u8> {
        let executable = matches!(kind, JITMemoryKind::Executable);
        let free = if executable { &mut self.code } else { &mut self.data };
        let mut fresh = free.start.next_multiple_of(align as usize) + size > free.end;
        if fresh {
            let size = size.max(1).next_multiple_of(CHUNK);
            let first = self.chunks.last().map_or(FIRST_ADDRESS, Reservation::end);
            let chunk =
                Reservation::at_one_of((first..END_ADDRESS.saturating_sub(size)).step_by(CHUNK), size)?;
            *free = chunk.start()..chunk.end();
            self.chunks.push(chunk);
        }
        fresh |= self.unfinished.is_empty();
        if executable && fresh {
            self.unfinished.push(free.start..free.start);
        }
        let start = free.start.next_multiple_of(align as usize);
        free.start = start + size;
        if let Some(unfinished) = self.unfinished.last_mut().filter(|_| executable) {
            unfinished.end = free.start;
        }
        Ok(start as *mut u8)
    }

    unsafe fn free_memory(&mut self) {
        *self = LowMemory::default();
    }

    fn finalize(&mut self, _: BranchProtection) -> ModuleResult<()> {
        for code in self.unfinished.drain(..) {
            // SAFETY: the range lies in one of our chunks, and its pages hold nothing but this code.
            unsafe {
                __clear_cache(code.start as _, code.end as _);
                if libc::mprotect(code.start as _, code.len(), libc::PROT_READ | libc::PROT_EXEC) != 0 {
                    return Err(failure(io::Error::last_os_error()));
                }
            }
        }
        // SAFETY: `sysconf` has no preconditions.
        self.code.start =
            self.code.start.next_multiple_of(unsafe { libc::sysconf(libc::_SC_PAGESIZE) } as usize);
        wasmtime_internal_jit_icache_coherence::pipeline_flush_mt().map_err(failure)
    }
}

fn failure(error: impl std::fmt::Display) -> ModuleError {
    ModuleError::Allocation { err: io::Error::other(format!("cannot make code executable: {error}")) }
}
