//! How large the nursery is, and when the old generation is collected.

const KB: usize = 1 << 10;
const MB: usize = 1 << 20;

/// Fits a second-level cache.
const MIN_NURSERY: usize = MB;
pub(crate) const MAX_NURSERY: usize = 32 * MB;
const MIN_OLD_GROWTH: usize = 512 * KB;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Policy {
    pub nursery: usize,
    fixed_nursery: bool,
    /// The size of the old generation at which the next collection is major, with no stack.
    pub major_at: usize,
    heap_max: usize,
    /// The deepest stack since the last major collection.
    stack: usize,
    /// Minor collections in a row that copied next to nothing.
    quiet: u32,
}

impl Policy {
    pub fn new(nursery: Option<usize>, heap_max: usize) -> Policy {
        Policy {
            nursery: nursery.unwrap_or(MIN_NURSERY),
            fixed_nursery: nursery.is_some(),
            major_at: MIN_OLD_GROWTH.min(heap_max),
            heap_max,
            stack: 0,
            quiet: 0,
        }
    }

    /// A larger nursery gives objects more time to die, so it grows while much survives. It stays
    /// in proportion to `in_use`, so that small programs stay small and in the cache.
    pub fn after_minor(&mut self, copied: usize, in_use: usize) {
        if self.fixed_nursery {
            return;
        }
        self.quiet = if copied < self.nursery / 256 { self.quiet + 1 } else { 0 };
        if copied > self.nursery / 32 && self.nursery < 2 * in_use {
            self.nursery = (self.nursery * 2).min(MAX_NURSERY);
        } else if self.quiet >= 8 {
            self.nursery = (self.nursery / 2).max(MIN_NURSERY);
            self.quiet = 0;
        }
    }

    pub fn observe_stack(&mut self, stack: usize) {
        self.stack = self.stack.max(stack);
    }

    /// A major collection walks the whole stack, so a deep one puts it off.
    pub fn wants_major(&self, old: usize) -> bool {
        old > (self.major_at + self.stack / 2).min(self.heap_max.max(self.major_at))
    }

    /// A major collection costs in proportion to what is `live`, so the next waits in proportion.
    /// A large heap waits less, unless it is only growing.
    pub fn after_major(&mut self, before: usize, live: usize) {
        let growing = live > before - before / 8;
        let growth = live + if growing { live } else { live.min(64 * MB) };
        self.major_at = (live + growth.max(MIN_OLD_GROWTH)).min(self.heap_max).max(live + live / 8);
        self.stack = 0;
    }
}
