//! Arrays too large to be worth copying. They are old from the start and never move.
//!
//! Each follows an odd word, which holds its mark and tells it from a static object.

use crate::layout::WORD;
use crate::memory::{HUGE_PAGE, read, write};

/// The size in bytes from which an array is large.
pub(crate) const THRESHOLD: usize = 128 << 10;

const UNMARKED: usize = 1;
const MARKED: usize = 3;

pub(crate) fn is_large(prefix: usize) -> bool {
    prefix & 1 != 0
}

/// Marks a large object, and says whether that is news.
///
/// # Safety
/// `object` came from [`LargeObjects::allocate`] and has not been swept.
pub(crate) unsafe fn mark(object: usize) -> bool {
    // SAFETY: the word before the object is part of its allocation.
    unsafe {
        let news = read(object - WORD) == UNMARKED;
        write(object - WORD, MARKED);
        news
    }
}

#[derive(Debug)]
pub(crate) struct LargeObjects {
    /// The address and size of each.
    objects: Vec<(usize, usize)>,
    pub bytes: usize,
}

impl LargeObjects {
    /// Has `malloc` keep a few megabytes that a sweep frees. It would give them back to the system, and
    /// a loop that makes a large array each time would spend as long again on page faults.
    pub fn new() -> LargeObjects {
        // SAFETY: `mallopt` has no preconditions.
        unsafe {
            libc::mallopt(libc::M_MMAP_THRESHOLD, 8 << 20);
            libc::mallopt(libc::M_TRIM_THRESHOLD, 32 << 20);
        }
        LargeObjects { objects: Vec::new(), bytes: 0 }
    }

    /// The address of `size` bytes, which are zero only if `zeroed`.
    pub fn allocate(&mut self, size: usize, zeroed: bool) -> Option<usize> {
        // SAFETY: the block is checked, and the write and the advice stay inside it.
        let object = unsafe {
            let block =
                if zeroed { libc::calloc(1, size + WORD) } else { libc::malloc(size + WORD) } as usize;
            if block == 0 {
                return None;
            }
            write(block, UNMARKED);
            if size >= 2 * HUGE_PAGE {
                let start = block.next_multiple_of(HUGE_PAGE);
                libc::madvise(
                    start as _,
                    (block + size - start) / HUGE_PAGE * HUGE_PAGE,
                    libc::MADV_HUGEPAGE,
                );
            }
            block + WORD
        };
        self.objects.push((object, size));
        self.bytes += size;
        Some(object)
    }

    pub fn contains(&self, object: usize) -> bool {
        self.objects.iter().any(|&(start, _)| start == object)
    }

    /// Frees the objects without a mark, and unmarks the others.
    pub fn sweep(&mut self) {
        // SAFETY: each object is a live `malloc` block, and one that is freed leaves the list.
        self.objects.retain(|&(object, _)| unsafe {
            let marked = read(object - WORD) == MARKED;
            write(object - WORD, UNMARKED);
            if !marked {
                libc::free((object - WORD) as _);
            }
            marked
        });
        self.bytes = self.objects.iter().map(|&(_, size)| size).sum();
    }
}

impl Drop for LargeObjects {
    fn drop(&mut self) {
        self.sweep();
    }
}
