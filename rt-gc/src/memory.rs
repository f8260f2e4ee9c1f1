//! Address space, and words in it.

use std::io;

/// Enough for every page size that Linux uses on the two targets.
pub(crate) const PAGE: usize = 64 << 10;
pub(crate) const HUGE_PAGE: usize = 2 << 20;

/// # Safety
/// `address` is aligned and readable.
#[inline(always)]
pub(crate) unsafe fn read(address: usize) -> usize {
    // SAFETY: the caller's promise.
    unsafe { *(address as *const usize) }
}

/// # Safety
/// `address` is aligned and writable.
#[inline(always)]
pub(crate) unsafe fn write(address: usize, word: usize) {
    // SAFETY: the caller's promise.
    unsafe { *(address as *mut usize) = word }
}

/// Starts loading memory that will be read soon.
#[inline(always)]
pub(crate) fn prefetch(address: usize) {
    // SAFETY: a prefetch has no effect, whatever the address.
    unsafe {
        #[cfg(target_arch = "x86_64")]
        std::arch::asm!("prefetcht0 [{}]", in(reg) address, options(nostack, readonly, preserves_flags));
        #[cfg(target_arch = "aarch64")]
        std::arch::asm!("prfm pldl1keep, [{}]", in(reg) address, options(nostack, readonly, preserves_flags));
    }
}

/// A range of addresses.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Region {
    pub start: usize,
    pub size: usize,
}

impl Region {
    pub fn between(start: usize, end: usize) -> Region {
        Region { start, size: end - start }
    }

    pub fn end(self) -> usize {
        self.start + self.size
    }

    #[inline(always)]
    pub fn contains(self, address: usize) -> bool {
        address.wrapping_sub(self.start) < self.size
    }
}

/// Zeroed memory that costs nothing until it is touched.
#[derive(Debug)]
pub struct Reservation(Region);

impl Reservation {
    pub fn anywhere(size: usize) -> io::Result<Reservation> {
        Reservation::near(0, size)
    }

    /// Memory at the first of `addresses` where it fits.
    pub fn at_one_of(addresses: impl Iterator<Item = usize>, size: usize) -> io::Result<Reservation> {
        for address in addresses {
            let reservation = Reservation::near(address, size)?;
            if reservation.start() == address {
                return Ok(reservation);
            }
        }
        Err(io::ErrorKind::OutOfMemory.into())
    }

    fn near(hint: usize, size: usize) -> io::Result<Reservation> {
        let flags = libc::MAP_PRIVATE | libc::MAP_ANONYMOUS | libc::MAP_NORESERVE;
        // SAFETY: without MAP_FIXED, a new mapping replaces nothing.
        let start = unsafe { libc::mmap(hint as _, size, libc::PROT_READ | libc::PROT_WRITE, flags, -1, 0) };
        if start == libc::MAP_FAILED {
            return Err(io::Error::last_os_error());
        }
        Ok(Reservation(Region { start: start as usize, size }))
    }

    pub fn start(&self) -> usize {
        self.0.start
    }

    pub fn end(&self) -> usize {
        self.0.end()
    }

    /// Says whether the whole pages between two addresses should be backed by huge pages.
    pub fn use_huge_pages(&self, start: usize, end: usize, wanted: bool) {
        let advice = if wanted { libc::MADV_HUGEPAGE } else { libc::MADV_NOHUGEPAGE };
        // SAFETY: this advice does not change the contents.
        unsafe { self.advise(start, end, advice) }
    }

    /// Gives the whole pages between two addresses back to the system.
    ///
    /// # Safety
    /// Nothing needs their contents.
    pub unsafe fn release(&self, start: usize, end: usize) {
        // SAFETY: the caller's promise.
        unsafe { self.advise(start, end, libc::MADV_DONTNEED) }
    }

    unsafe fn advise(&self, start: usize, end: usize, advice: libc::c_int) {
        let start = start.max(self.start()).next_multiple_of(PAGE);
        let end = end.min(self.end()) / PAGE * PAGE;
        if start < end {
            // SAFETY: the range lies in this mapping. Advice that fails is only advice.
            unsafe { libc::madvise(start as _, end - start, advice) };
        }
    }
}

impl Drop for Reservation {
    fn drop(&mut self) {
        // SAFETY: the mapping is ours alone.
        unsafe { libc::munmap(self.0.start as _, self.0.size) };
    }
}
