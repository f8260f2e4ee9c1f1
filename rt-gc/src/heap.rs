//! The spaces of the heap, and the order of work in a collection.
//!
//! ```text
//! | survivors 0 | nursery | overshoot | survivors 1 | old 0 | old 1 | lists | watermarks |
//! ```
//!
//! The nursery and the survivors in use are adjacent either way round, so "young" is one range.
//! Every old object lies above the allocation pointer, which is all that a thunk's update tests.

use crate::copy::{Copier, NO_RECENT_CODES, Running, Tops};
use crate::large::{self, LargeObjects};
use crate::layout::{Header, Kind, NURSERY_FULL, WORD, array, static_thunk, tag};
use crate::memory::{HUGE_PAGE, Region, Reservation, read, write};
use crate::policy::{MIN_NURSERY, Policy};
use crate::stack::{Frames, Spacing};
use crate::tables::{Node, Tables};
use std::io;
use std::num::NonZeroU64;
use std::time::{Duration, Instant};

/// How far past the end of the nursery the runtime itself still allocates, and stress puts off a collection.
const SLACK: usize = 512 << 10;
/// How much of a space is touched before huge pages are worth their size.
const SMALL_PAGES: usize = HUGE_PAGE;

#[derive(Clone, Copy, Debug)]
pub struct Config {
    /// The most bytes of live objects.
    pub heap_max: usize,
    pub stack_max: usize,
    /// The frames end below this address.
    pub stack_end: usize,
    /// A fixed size, in place of one that adapts.
    pub nursery: Option<usize>,
    /// What one that adapts may grow to.
    pub nursery_max: usize,
    /// The most bytes that compiled code allocates between two heap checks.
    pub max_allocation: usize,
    /// Makes every heap check fail, and every so many of them collect and verify the heap.
    pub stress: Option<NonZeroU64>,
    /// The address of the code that pops a watermark and jumps to it.
    pub barrier: usize,
}

/// The pointers that compiled code bumps.
#[derive(Clone, Copy, Debug, Default)]
#[repr(C)]
pub struct Cursors {
    /// The allocation pointer, while the runtime has it. Compiled code keeps it in a register.
    pub next: usize,
    /// The top of a stack of objects that were written to and may be old.
    pub remembered: usize,
    /// The top of the stack of return addresses that watermarks replaced.
    pub watermarks: usize,
}

impl Cursors {
    /// # Safety
    /// `object` is a thunk, cell or array of the heap that these cursors belong to.
    pub(crate) unsafe fn remember(&mut self, object: usize) {
        // SAFETY: the list has a word for each word of the heap.
        unsafe { write(self.remembered, object) };
        self.remembered += WORD;
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Failure {
    /// The live objects exceed [`Config::heap_max`], or the system has no more memory.
    Full,
    /// What the verifier found.
    Damaged(String),
}

#[derive(Clone, Copy, Debug, Default)]
pub struct Statistics {
    pub allocated_bytes: u64,
    pub copied_bytes: u64,
    /// Sampled at major collections, and at the minor ones before the first.
    pub max_live_bytes: usize,
    pub max_stack_bytes: usize,
    pub minor_collections: u64,
    pub major_collections: u64,
    pub time: Duration,
}

#[derive(Debug)]
pub struct Heap {
    pub(crate) config: Config,
    memory: Reservation,
    pub(crate) policy: Policy,
    /// All that the nursery may use, overshoot included.
    nursery: Region,
    nursery_end: usize,
    /// Where allocation began after the last collection.
    allocation_start: usize,
    /// The space in use, and then the other.
    survivor_spaces: [Region; 2],
    old_spaces: [Region; 2],
    /// How many bytes of each old space may be in memory.
    resident: [usize; 2],
    pub(crate) survivors: Region,
    pub(crate) old: Region,
    /// The remembered objects, and above them the collector's work stack.
    lists: usize,
    watermarks: usize,
    pub(crate) large: LargeObjects,
    pub(crate) remembered_fields: Vec<usize>,
    /// The top-level thunks that have been entered.
    pub(crate) static_thunks: Vec<usize>,
    /// Top-level thunks for which the next major collection is to count the bytes that they hold.
    weights: Vec<(usize, usize)>,
    pub(crate) permanent_roots: Vec<usize>,
    pub(crate) tables: Tables,
    share_code: u32,
    statistics: Statistics,
    stress_checks: u64,
    /// Grows with each stress collection, and is spent on work that is proportional to the heap.
    stress_credit: usize,
}

/// The nursery, and room for all that can be allocated between its end and the next heap check.
fn young_space(nursery: usize, max_allocation: usize) -> usize {
    (nursery + SLACK + large::THRESHOLD + max_allocation).next_multiple_of(HUGE_PAGE)
}

impl Heap {
    pub const MAX_ADAPTIVE_NURSERY: usize = 32 << 20;
    const MAX_FIXED_NURSERY: usize = 1 << 30;

    /// What a heap reserves whatever its limit.
    pub fn fixed_address_space(nursery: usize, max_allocation: usize) -> usize {
        12 * young_space(nursery.min(Heap::MAX_FIXED_NURSERY), max_allocation) + 4 * HUGE_PAGE
    }

    pub fn new(config: Config, cursors: &mut Cursors) -> io::Result<Heap> {
        let nursery = config.nursery.map(|size| size.clamp(WORD, Heap::MAX_FIXED_NURSERY) / WORD * WORD);
        let nursery_max = nursery.unwrap_or(config.nursery_max).next_multiple_of(MIN_NURSERY);
        let young = young_space(nursery_max, config.max_allocation);
        let old = (config.heap_max + config.heap_max / 8 + 3 * young).next_multiple_of(HUGE_PAGE);
        let watermarks = (config.stack_max / 4).next_multiple_of(HUGE_PAGE);
        // A page before the first object lets compiled code read a little in front of any object.
        let below_end = HUGE_PAGE + young + nursery_max;
        let starts = (4..4096).map(|gigabytes| (gigabytes << 32 | NURSERY_FULL) - below_end);
        let memory = Reservation::at_one_of(starts, HUGE_PAGE + 3 * young + 3 * old + watermarks)?;

        let mut next = memory.start() + HUGE_PAGE;
        let [first_survivors, nursery_space, second_survivors, first_old, second_old, lists, watermarks] =
            [young, young, young, old, old, old, watermarks].map(|size| {
                next += size;
                Region::between(next - size, next)
            });
        let nursery_end = nursery_space.start + nursery_max;
        memory.use_huge_pages(memory.start(), memory.end(), false);
        for space in [first_survivors, second_survivors, first_old, second_old] {
            memory.use_huge_pages(space.start + SMALL_PAGES, space.end(), true);
        }
        memory.use_huge_pages(nursery_space.start, nursery_end - SMALL_PAGES, true);

        let mut heap = Heap {
            config,
            memory,
            policy: Policy::new(nursery, nursery_max, config.heap_max),
            nursery: nursery_space,
            nursery_end,
            allocation_start: 0,
            survivor_spaces: [first_survivors, second_survivors],
            old_spaces: [first_old, second_old],
            resident: [0; 2],
            survivors: Region { start: first_survivors.start, size: 0 },
            old: Region { start: first_old.start, size: 0 },
            lists: lists.start,
            watermarks: watermarks.start,
            large: LargeObjects::new(),
            remembered_fields: Vec::new(),
            static_thunks: Vec::new(),
            weights: Vec::new(),
            permanent_roots: Vec::new(),
            tables: Tables::default(),
            share_code: 0,
            statistics: Statistics::default(),
            stress_checks: 0,
            stress_credit: 0,
        };
        cursors.watermarks = heap.watermarks;
        heap.empty_nursery(cursors);
        Ok(heap)
    }

    /// Makes loaded code known. `share_code` is that of a shared thunk that evaluates its one pointer.
    ///
    /// # Safety
    /// `table` came from a [`TableBuilder`](crate::tables::TableBuilder), has its addresses filled in,
    /// and outlives the heap.
    pub unsafe fn register(&mut self, table: *mut u32, share_code: u32) {
        // SAFETY: the caller's promise.
        unsafe { self.tables.register(table) };
        self.share_code = share_code;
    }

    /// Keeps an immediate or a static object alive for good.
    ///
    /// # Safety
    /// `value` is one of those.
    pub unsafe fn add_permanent_root(&mut self, value: usize) {
        self.permanent_roots.push(value);
    }

    /// Notes that a top-level thunk is being entered.
    ///
    /// # Safety
    /// `thunk` is one, and has a node.
    pub unsafe fn enter_static_thunk(&mut self, thunk: usize) {
        self.static_thunks.push(thunk);
    }

    pub fn config(&self) -> &Config {
        &self.config
    }

    pub fn statistics(&self, cursors: &Cursors) -> Statistics {
        let uncounted = cursors.next.saturating_sub(self.allocation_start) as u64;
        Statistics { allocated_bytes: self.statistics.allocated_bytes + uncounted, ..self.statistics }
    }

    /// A new array of bytes, which are zero only if `zeroed`. It never collects.
    #[inline]
    pub fn new_bytes(
        &mut self,
        cursors: &mut Cursors,
        length: usize,
        zeroed: bool,
    ) -> Result<usize, Failure> {
        if length > self.config.heap_max {
            return Err(Failure::Full);
        }
        let (object, large) = self.allocate(cursors, array::bytes_size(length), zeroed)?;
        // SAFETY: the object is new, and has this size.
        unsafe {
            write(object, Header::new(Kind::Bytes, 0, 0).0);
            write(object + array::LENGTH, length);
            if zeroed && !large {
                std::ptr::write_bytes((object + array::ELEMENTS) as *mut u8, 0, length);
            }
        }
        Ok(object | tag::OBJECT)
    }

    /// Cuts an array of bytes down to `length`, and takes the rest back if it is in the nursery.
    ///
    /// # Safety
    /// `value` is the last object that was allocated, and has at least that length.
    #[inline]
    pub unsafe fn shorten_bytes(cursors: &mut Cursors, value: usize, length: usize) {
        let object = value - tag::OBJECT;
        // SAFETY: the caller's promise.
        unsafe {
            if object + array::bytes_size(read(object + array::LENGTH)) == cursors.next {
                cursors.next = object + array::bytes_size(length);
            }
            write(object + array::LENGTH, length);
        }
    }

    /// A new array of pointers. It never collects.
    ///
    /// # Safety
    /// `element` is a value of this heap.
    pub unsafe fn new_array(
        &mut self,
        cursors: &mut Cursors,
        length: usize,
        element: usize,
    ) -> Result<usize, Failure> {
        if length > self.config.heap_max / WORD {
            return Err(Failure::Full);
        }
        let (object, large) = self.allocate(cursors, array::size(length), true)?;
        // SAFETY: the object is new, and has this size.
        unsafe {
            write(object, Header::new(Kind::Array, 0, 0).with(if large { Header::WATCHED } else { 0 }).0);
            write(object + array::LENGTH, length);
            std::slice::from_raw_parts_mut((object + array::ELEMENTS) as *mut usize, length).fill(element);
            if large && !tag::is_immediate(element) {
                Heap::note_array_writes(cursors, object | tag::OBJECT, 0, length);
            }
        }
        Ok(object | tag::OBJECT)
    }

    /// The write barrier for `count` elements from `first` on.
    ///
    /// # Safety
    /// `value` is an array that has those elements, in the heap that the cursors belong to.
    pub unsafe fn note_array_writes(cursors: &mut Cursors, value: usize, first: usize, count: usize) {
        let object = value - tag::OBJECT;
        // SAFETY: the caller's promise.
        unsafe {
            let cards = object + array::ELEMENTS + read(object + array::LENGTH) * WORD;
            let first_card = first >> array::CARD_BITS;
            std::ptr::write_bytes(
                (cards + first_card) as *mut u8,
                1,
                array::cards(first + count) - first_card,
            );
            if Header(read(object)).has(Header::WATCHED) {
                write(object, read(object) & !Header::WATCHED);
                cursors.remember(object);
            }
        }
    }

    /// An address with room for `size` bytes, and whether it is that of a large object. Only those are `zeroed`.
    #[inline(always)]
    fn allocate(
        &mut self,
        cursors: &mut Cursors,
        size: usize,
        zeroed: bool,
    ) -> Result<(usize, bool), Failure> {
        if size < large::THRESHOLD && cursors.next < self.nursery_end + SLACK {
            cursors.next += size;
            return Ok((cursors.next - size, false));
        }
        Ok((self.allocate_large(cursors, size, zeroed).ok_or(Failure::Full)?, true))
    }

    #[cold]
    fn allocate_large(&mut self, cursors: &mut Cursors, size: usize, zeroed: bool) -> Option<usize> {
        let object = self.large.allocate(size, zeroed)?;
        self.statistics.allocated_bytes += size as u64;
        if self.wants_major() && cursors.next < self.nursery_end {
            // Makes the next heap check fail.
            self.allocation_start += self.nursery_end - cursors.next;
            cursors.next = self.nursery_end;
        }
        Some(object)
    }

    fn wants_major(&self) -> bool {
        self.policy.wants_major(self.old.size + self.large.bytes)
    }

    /// Answers a failed heap check. The roots are `registers` and the frames older than `frame`.
    ///
    /// # Safety
    /// Those are all the roots, and `frame` is zero or as the stack walk needs it.
    pub unsafe fn collect(
        &mut self,
        cursors: &mut Cursors,
        registers: &mut [usize],
        frame: usize,
    ) -> Result<(), Failure> {
        let stack = if frame == 0 { 0 } else { self.config.stack_end - frame };
        self.policy.observe_stack(stack);
        let mut major = self.wants_major();
        let mut verify = false;
        if let Some(interval) = self.config.stress {
            self.stress_checks += 1;
            if !self.stress_checks.is_multiple_of(interval.get()) && cursors.next < self.nursery_end + SLACK {
                return Ok(());
            }
            // A small heap is verified every time, and a large one as often as keeps the cost linear.
            self.stress_credit += 2048;
            verify = self.stress_credit >= self.old.size + self.large.bytes + stack;
            if verify {
                self.stress_credit = 0;
                major |= (self.statistics.minor_collections + self.statistics.major_collections) % 5 == 4;
            }
        }
        let start = Instant::now();
        self.statistics.max_stack_bytes = self.statistics.max_stack_bytes.max(stack);
        // SAFETY: the caller's promise.
        let outcome = unsafe {
            if major {
                self.major(cursors, registers, frame, Running::Keep)
            } else {
                self.minor(cursors, registers, frame);
                Ok(())
            }
        };
        self.statistics.time += start.elapsed();
        if verify {
            // SAFETY: the caller's promise.
            unsafe { self.verify(cursors, registers, frame) }.map_err(Failure::Damaged)?;
        }
        outcome
    }

    /// After the stack was abandoned: keeps what the permanent roots reach, and makes the thunks
    /// that were running in it unevaluated again.
    pub fn recover(&mut self, cursors: &mut Cursors) {
        cursors.watermarks = self.watermarks;
        let mut fits = |heap: &mut Heap| {
            // SAFETY: with no stack, the permanent roots are all the roots.
            unsafe { heap.major(cursors, &mut [], 0, Running::Restart) }.is_ok()
        };
        if fits(self) {
            return;
        }
        // The roots alone fill the heap, so the top-level thunks that hold most of it forget their values.
        self.weights = self.static_thunks.iter().map(|&thunk| (thunk, 0)).collect();
        fits(self);
        for (thunk, bytes) in std::mem::take(&mut self.weights) {
            if bytes > self.config.heap_max / 8 {
                // SAFETY: it is a top-level thunk, and nothing is running.
                unsafe { write(thunk, read(thunk + static_thunk::FRESH_HEADER)) };
            }
        }
        fits(self);
    }

    unsafe fn minor(&mut self, cursors: &mut Cursors, registers: &mut [usize], frame: usize) {
        let old_size = self.old.size;
        // SAFETY: the promise made to `collect`.
        unsafe { self.trace::<false>(cursors, registers, frame, Running::Keep) };
        let copied = self.old.size - old_size + self.survivors.size;
        let in_use = self.old.size + self.survivors.size + self.large.bytes;
        self.statistics.minor_collections += 1;
        self.statistics.copied_bytes += copied as u64;
        if self.statistics.major_collections == 0 {
            self.statistics.max_live_bytes = self.statistics.max_live_bytes.max(in_use);
        }
        let nursery = self.policy.nursery;
        self.policy.after_minor(copied, in_use);
        if self.policy.nursery < nursery {
            // SAFETY: the nursery has just been emptied.
            unsafe { self.memory.release(self.nursery.start, self.nursery_end - self.policy.nursery) };
        }
        self.empty_nursery(cursors);
    }

    unsafe fn major(
        &mut self,
        cursors: &mut Cursors,
        registers: &mut [usize],
        frame: usize,
        running: Running,
    ) -> Result<(), Failure> {
        self.statistics.major_collections += 1;
        let (epoch, before) = (self.epoch(), self.old.size + self.large.bytes);
        self.resident = [self.resident[1], self.resident[0].max(self.old.size)];
        // SAFETY: the promise made to `collect`. A thunk that was not reached will not be entered.
        unsafe {
            self.trace::<true>(cursors, registers, frame, running);
            self.static_thunks.retain(|&thunk| {
                let fresh = read(thunk + static_thunk::FRESH_HEADER);
                if !Node::at(read(thunk - WORD)).is_marked(epoch) {
                    write(thunk, fresh);
                }
                read(thunk) != fresh
            });
        }
        self.large.sweep();
        let copied = self.old.size + self.survivors.size;
        let live = copied + self.large.bytes;
        self.statistics.copied_bytes += copied as u64;
        self.statistics.max_live_bytes = self.statistics.max_live_bytes.max(live);
        self.policy.after_major(before, live);

        self.shrink_old_spaces();
        self.empty_nursery(cursors);
        if live > self.config.heap_max { Err(Failure::Full) } else { Ok(()) }
    }

    /// The space in use keeps the pages that it will fill. The idle one keeps those that a small
    /// heap will need at its next major collection.
    fn shrink_old_spaces(&mut self) {
        let busy = self.policy.major_at.max(self.old.size) + self.policy.nursery;
        let idle = if self.old.size < 32 << 20 { self.old.size.max(SMALL_PAGES) } else { SMALL_PAGES };
        for ((space, resident), kept) in self.old_spaces.iter().zip(&mut self.resident).zip([busy, idle]) {
            let kept = kept.next_multiple_of(HUGE_PAGE);
            if *resident > kept {
                // SAFETY: no object lies in this range.
                unsafe {
                    self.memory
                        .release(space.start + kept, space.start + resident.next_multiple_of(HUGE_PAGE))
                };
                *resident = kept;
            }
        }
    }

    fn epoch(&self) -> u32 {
        (self.statistics.major_collections % u64::from(u32::MAX)) as u32 + 1
    }

    /// Copies what is live. First comes all that must end up old, and then all that may age.
    unsafe fn trace<const MAJOR: bool>(
        &mut self,
        cursors: &mut Cursors,
        registers: &mut [usize],
        frame: usize,
        running: Running,
    ) {
        self.tables.index();
        let [survivor_space, new_survivors] = self.survivor_spaces;
        let young = Region::between(
            self.nursery.start.min(survivor_space.start),
            self.nursery.end().max(survivor_space.end()),
        );
        let spacing = match self.config.stress {
            Some(_) => Spacing { young_frames: 3, interval: 4 },
            None => Spacing { young_frames: 1000, interval: 256 },
        };
        let old_start = self.old_spaces[usize::from(MAJOR)].start;
        let mut tops = Tops {
            old: if MAJOR { old_start } else { self.old.end() },
            survivors: new_survivors.start,
            work: if MAJOR { self.lists } else { cursors.remembered },
        };
        let remembered = (self.lists..tops.work).step_by(WORD);
        let fields = std::mem::take(&mut self.remembered_fields);
        let epoch = self.epoch();
        let mut copier = Copier::<MAJOR> {
            young,
            old: self.old,
            aging: Region::default(),
            new_survivors,
            spaces: Region::between(self.memory.start(), self.memory.end()),
            work_start: tops.work,
            remembered_fields: &mut self.remembered_fields,
            static_thunks: &mut self.static_thunks,
            tables: &self.tables,
            epoch,
            running,
            share_code: self.share_code,
            nodes: Vec::new(),
            recent_codes: NO_RECENT_CODES,
        };
        // SAFETY: the promise made to `collect`; the lists hold objects and fields of this heap.
        unsafe {
            let is_mutable = |object| {
                let first = read(object);
                Header::is_header(first) && (Header(first).is(Kind::Cell) || Header(first).is(Kind::Array))
            };
            let remembered = remembered.map(|entry| read(entry)).filter(|&object| !young.contains(object));
            if MAJOR {
                for (thunk, bytes) in &mut self.weights {
                    let before = tops.old;
                    copier.root(&mut tops, &raw mut *thunk as usize);
                    tops = copier.drain(tops);
                    *bytes = tops.old - before;
                }
                for root in &mut self.permanent_roots {
                    copier.root(&mut tops, &raw mut *root as usize);
                }
                tops = copier.drain(tops);
                copier.running = Running::Empty;
            }
            // What an old thunk points to lives as long as the thunk, so it is promoted at once.
            for thunk in remembered.clone().filter(|&object| !is_mutable(object)) {
                copier.scan_in_place(&mut tops, thunk);
            }
            let frames = Frames::new(&self.tables, frame, self.config.barrier, cursors);
            tops = copier.scan_old_frames(tops, frames, spacing, cursors);

            copier.aging = self.nursery;
            for object in remembered.filter(|&object| is_mutable(object)) {
                copier.scan_in_place(&mut tops, object);
            }
            for field in fields.into_iter().filter(|_| !MAJOR) {
                copier.push(&mut tops, field, read(field));
            }
            copier
                .scan_young_frames(&mut tops, Frames::new(&self.tables, frame, self.config.barrier, cursors));
            for register in registers {
                copier.root(&mut tops, &raw mut *register as usize);
            }
            tops = copier.drain(tops);
        }
        self.old = Region::between(old_start, tops.old);
        self.survivors = Region::between(new_survivors.start, tops.survivors);
        self.survivor_spaces.swap(0, 1);
        if MAJOR {
            self.old_spaces.swap(0, 1);
        }
        self.statistics = self.statistics(cursors);
    }

    fn empty_nursery(&mut self, cursors: &mut Cursors) {
        let size = if self.config.stress.is_some() { 0 } else { self.policy.nursery };
        self.allocation_start = self.nursery_end - size;
        cursors.next = self.allocation_start;
        cursors.remembered = self.lists;
    }
}
