//! How large the nursery is, and when the old generation is collected.

const KB: usize = 1 << 10;
const MB: usize = 1 << 20;

/// Fits a second-level cache.
pub(crate) const MIN_NURSERY: usize = MB;
const MIN_OLD_GROWTH: usize = 512 * KB;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Policy {
    pub nursery: usize,
    fixed_nursery: bool,
    nursery_max: usize,
    /// The size of the old generation at which the next collection is major, with no stack.
    pub major_at: usize,
    heap_max: usize,
    /// The deepest stack since the last major collection.
    stack: usize,
    /// A moving average of what minor collections copy.
    copied: usize,
    /// Minor collections in a row that copied next to nothing.
    quiet: u32,
}

impl Policy {
    pub fn new(nursery: Option<usize>, nursery_max: usize, heap_max: usize) -> Policy {
        Policy {
            nursery: nursery.unwrap_or(MIN_NURSERY),
            fixed_nursery: nursery.is_some(),
            nursery_max,
            major_at: MIN_OLD_GROWTH.min(heap_max),
            heap_max,
            stack: 0,
            copied: 0,
            quiet: 0,
        }
    }

    /// A larger nursery gives objects more time to die, and copying a byte costs several times what
    /// allocating it did. So it grows while even a little survives, but beyond a few megabytes only
    /// in proportion to `in_use`, so that small programs stay small.
    pub fn after_minor(&mut self, copied: usize, in_use: usize) {
        if self.fixed_nursery {
            return;
        }
        self.copied = (3 * self.copied + copied) / 4;
        self.quiet = if copied < self.nursery / 1024 { self.quiet + 1 } else { 0 };
        let wanted = match self.nursery / self.copied.max(1) {
            0..16 => in_use.max(8 * MB),
            16..48 => in_use.max(4 * MB),
            48..96 => 2 * MB,
            _ => 0,
        };
        if self.nursery < wanted {
            self.nursery = (self.nursery * 2).min(self.nursery_max);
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
        self.major_at =
            (live + growth.max(MIN_OLD_GROWTH)).min(self.heap_max).max(live.min(self.heap_max) / 8 * 9);
        self.stack = 0;
    }
}
