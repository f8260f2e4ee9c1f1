//! The copying loop.
//!
//! It goes depth first, with a stack of the fields still to be fixed. The copies therefore need not
//! be parseable, which lets pairs do without headers, and a list ends up in the order it is read.
//!
//! A copied object holds its new address in place of its header; a copied pair holds zero and then
//! its new address.
//!
//! # Safety
//!
//! Every method takes the heap to be well formed, as `verify` defines it, and its arguments to be
//! values or fields of that heap. The spaces are reserved large enough for all that can be copied.

use crate::large;
use crate::layout::{Header, Kind, WORD, array, static_thunk, tag};
use crate::memory::{Region, prefetch, read, write};
use crate::tables::{Node, Tables};

/// The three pointers that the loop bumps. They go by value, so that they stay in registers.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Tops {
    pub old: usize,
    pub survivors: usize,
    pub work: usize,
}

/// What to do with a thunk that is marked [`Header::RUNNING`], in a major collection.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Running {
    Keep,
    /// Nothing could restart it, so it lets go of its fields.
    Empty,
    /// Its evaluation was abandoned.
    Restart,
}

const RECENT_CODES: usize = 512;

pub(crate) struct Copier<'a, const MAJOR: bool> {
    /// The nursery and the survivors of the last collection.
    pub young: Region,
    /// The old objects, in a major collection.
    pub old: Region,
    /// Objects from here go to the survivor space. All others are promoted.
    pub aging: Region,
    pub new_survivors: Region,
    /// All the spaces, but neither static nor large objects.
    pub spaces: Region,
    pub work_start: usize,
    /// Fields of old objects that are left pointing to survivors.
    pub remembered_fields: &'a mut Vec<usize>,
    /// The top-level thunks that are not fresh.
    pub static_thunks: &'a mut Vec<usize>,
    pub tables: &'a Tables,
    pub epoch: u32,
    pub running: Running,
    /// The code of a shared thunk that evaluates its one pointer.
    pub share_code: u32,
    pub nodes: Vec<Node>,
    pub recent_codes: [u32; RECENT_CODES],
}

pub(crate) const NO_RECENT_CODES: [u32; RECENT_CODES] = [0; RECENT_CODES];

impl<const MAJOR: bool> Copier<'_, MAJOR> {
    #[inline(always)]
    pub fn is_condemned(&self, address: usize) -> bool {
        self.young.contains(address) | (MAJOR && self.old.contains(address))
    }

    /// Fixes a root that lies outside the heap, and leaves what it points to as work.
    #[inline(always)]
    pub unsafe fn root(&mut self, tops: &mut Tops, slot: usize) {
        // SAFETY: see the module's note.
        unsafe { write(slot, self.evacuate(tops, read(slot))) }
    }

    /// Notes that `field`, which holds `value`, has to be fixed.
    #[inline(always)]
    pub unsafe fn push(&self, tops: &mut Tops, field: usize, value: usize) {
        if (MAJOR || self.young.contains(value)) && !tag::is_immediate(value) {
            // SAFETY: the work stack has a word for every word that can be copied.
            unsafe { write(tops.work, field) };
            tops.work += WORD;
            prefetch(value);
        }
    }

    /// Does all the work there is.
    #[inline(never)]
    pub unsafe fn drain(&mut self, mut tops: Tops) -> Tops {
        // SAFETY: see the module's note.
        unsafe {
            loop {
                while tops.work != self.work_start {
                    tops.work -= WORD;
                    let field = read(tops.work);
                    let (field, value) = self.copy_spine(&mut tops, field, read(field));
                    let value = self.evacuate(&mut tops, value);
                    self.fix(field, value);
                }
                match self.nodes.pop() {
                    Some(node) if MAJOR => tops = self.follow_node(tops, node),
                    _ => return tops,
                }
            }
        }
    }

    #[inline(always)]
    unsafe fn fix(&mut self, field: usize, value: usize) {
        // SAFETY: see the module's note.
        unsafe { write(field, value) };
        if self.new_survivors.contains(value) & !self.new_survivors.contains(field) {
            self.remember(field);
        }
    }

    /// Copies the cells of a list of immediates without going through the work stack, which would
    /// put a store and a load between each cell and the next. Returns the field that is left to fix.
    #[inline(always)]
    unsafe fn copy_spine(&mut self, tops: &mut Tops, mut field: usize, mut value: usize) -> (usize, usize) {
        // SAFETY: see the module's note.
        unsafe {
            while tag::is_pair(value) && self.is_condemned(value) {
                let from = value & !tag::MASK;
                let (first, second) = (read(from), read(from + WORD));
                if !tag::is_immediate(first) {
                    break;
                }
                let to = self.reserve(tops, from, 2 * WORD);
                let moved = to | value & tag::MASK;
                write(to, first);
                write(from, 0);
                write(from + WORD, moved);
                self.fix(field, moved);
                // Evaluating a selector may read the copy before this field is fixed.
                write(to + WORD, second);
                (field, value) = (to + WORD, second);
            }
        }
        (field, value)
    }

    #[cold]
    #[inline(never)]
    fn remember(&mut self, field: usize) {
        self.remembered_fields.push(field);
    }

    #[inline(always)]
    fn reserve(&self, tops: &mut Tops, from: usize, bytes: usize) -> usize {
        if self.aging.contains(from) {
            tops.survivors += bytes;
            tops.survivors - bytes
        } else {
            tops.old += bytes;
            tops.old - bytes
        }
    }

    /// Where `value` is after this collection. Its fields are left as work.
    #[inline(always)]
    unsafe fn evacuate(&mut self, tops: &mut Tops, mut value: usize) -> usize {
        // SAFETY: see the module's note.
        unsafe {
            loop {
                if tag::is_immediate(value) {
                    return value;
                }
                let from = value & !tag::MASK;
                if !self.is_condemned(from) {
                    if MAJOR && !self.spaces.contains(from) && read(from - WORD) != 0 {
                        *tops = self.reach_unmoving(*tops, from);
                    }
                    return value;
                }
                let first = read(from);
                if tag::is_pair(value) {
                    let second = read(from + WORD);
                    if first == 0 {
                        return second;
                    }
                    let to = self.reserve(tops, from, 2 * WORD);
                    let moved = to | value & tag::MASK;
                    write(to, first);
                    write(to + WORD, second);
                    write(from, 0);
                    write(from + WORD, moved);
                    self.push(tops, to + WORD, second);
                    self.push(tops, to, first);
                    return moved;
                }
                if !Header::is_header(first) {
                    value = first | value & tag::MASK;
                    continue;
                }
                let header = Header(first);
                if header.is_plain() && !(MAJOR && header.is(Kind::Thunk) && header.has(Header::RUNNING)) {
                    return self.copy(tops, from, header) | value & tag::MASK;
                }
                *tops = self.move_unusual(*tops, value, header);
            }
        }
    }

    /// Copies an object whose header gives its size, and returns its new address.
    #[inline(always)]
    unsafe fn copy(&mut self, tops: &mut Tops, from: usize, header: Header) -> usize {
        let pointers_end = header.pointers() * WORD;
        let mut offset = pointers_end + header.raw_words() * WORD;
        let to = self.reserve(tops, from, offset + WORD);
        // SAFETY: see the module's note.
        unsafe {
            write(to, header.0);
            write(from, to);
            // Last field first, so that the first is fixed first and a list leaves no work behind.
            while offset != 0 {
                let word = read(from + offset);
                write(to + offset, word);
                if offset <= pointers_end {
                    self.push(tops, to + offset, word);
                }
                offset -= WORD;
            }
        }
        if MAJOR && !header.is(Kind::Constructor) {
            self.reach_code(header.code());
        }
        to
    }

    /// Leaves in the object's header either where it went, or a plain header.
    #[inline(never)]
    unsafe fn move_unusual(&mut self, mut tops: Tops, value: usize, header: Header) -> Tops {
        let from = value & !tag::MASK;
        // SAFETY: see the module's note.
        unsafe {
            let to = if header.is(Kind::Selector) {
                if self.select(from, 0) {
                    return tops;
                }
                self.copy(&mut tops, from, header)
            } else if header.is(Kind::Thunk) {
                let header = self.settle_running(header);
                self.copy(&mut tops, from, header)
            } else if header.is(Kind::Cell) {
                if MAJOR && header.raw_words() == Header::CACHE.raw_words() {
                    write(from + WORD, tag::NULLARY);
                    write(from + 2 * WORD, 0);
                }
                let header = self.watch(from, header);
                self.copy(&mut tops, from, header)
            } else {
                let length = read(from + array::LENGTH);
                let of_pointers = header.is(Kind::Array);
                let size = if of_pointers { array::size(length) } else { array::bytes_size(length) };
                let to = self.reserve(&mut tops, from, size);
                std::ptr::copy_nonoverlapping(from as *const u8, to as *mut u8, size);
                if of_pointers {
                    write(to, self.watch(from, header).0);
                    self.scan_array(&mut tops, to, true);
                }
                to
            };
            write(from, to | value & tag::MASK);
        }
        tops
    }

    fn watch(&self, from: usize, header: Header) -> Header {
        if self.aging.contains(from) { header } else { header.with(Header::WATCHED) }
    }

    fn settle_running(&self, header: Header) -> Header {
        let emptied = Header::new(Kind::Thunk, 0, 1).with(Header::RUNNING | Header::SINGLE_ENTRY);
        match self.running {
            Running::Empty if header.pointers() > 0 => emptied.with(header.code() as usize),
            Running::Restart if !header.has(Header::SINGLE_ENTRY) => Header(header.0 & !Header::RUNNING),
            _ => header,
        }
    }

    /// Makes work of the elements under marked cards, or of all, and clears the cards.
    unsafe fn scan_array(&self, tops: &mut Tops, object: usize, all: bool) {
        // SAFETY: see the module's note.
        unsafe {
            let length = read(object + array::LENGTH);
            let elements = object + array::ELEMENTS;
            let cards = elements + length * WORD;
            for group in (0..array::cards(length).div_ceil(WORD)).rev() {
                let marks = read(cards + group * WORD);
                if marks == 0 && !all {
                    continue;
                }
                write(cards + group * WORD, 0);
                for (card, _) in
                    marks.to_le_bytes().iter().enumerate().rev().filter(|&(_, &mark)| all || mark != 0)
                {
                    let first = (group * WORD + card) << array::CARD_BITS;
                    for index in (first..length.min(first + (1 << array::CARD_BITS))).rev() {
                        let field = elements + index * WORD;
                        self.push(tops, field, read(field));
                    }
                }
            }
        }
    }

    /// Makes work of the fields of an object that stays where it is.
    #[inline(always)]
    pub unsafe fn scan_in_place(&mut self, tops: &mut Tops, object: usize) {
        // SAFETY: see the module's note.
        unsafe {
            let first = read(object);
            if !Header::is_header(first) {
                return self.push(tops, object, first);
            }
            let header = Header(first);
            if header.is(Kind::Cell) || header.is(Kind::Array) {
                write(object, header.with(Header::WATCHED).0);
            }
            if header.is(Kind::Array) {
                self.scan_array(tops, object, MAJOR);
            }
            for field in (1..=header.pointers()).map(|index| object + index * WORD) {
                self.push(tops, field, read(field));
            }
        }
    }

    /// Marks a large object, or the node of a static one.
    #[inline(never)]
    unsafe fn reach_unmoving(&mut self, mut tops: Tops, object: usize) -> Tops {
        // SAFETY: the word before such an object says which it is.
        unsafe {
            let prefix = read(object - WORD);
            if !large::is_large(prefix) {
                self.reach_node(Node::at(prefix));
            } else if large::mark(object) {
                self.scan_in_place(&mut tops, object);
            }
        }
        tops
    }

    #[inline(always)]
    fn reach_code(&mut self, code: u32) {
        let recent = &mut self.recent_codes[(code >> 5) as usize % RECENT_CODES];
        if *recent != code {
            *recent = code;
            self.reach_new_code(code);
        }
    }

    #[inline(never)]
    fn reach_new_code(&mut self, code: u32) {
        if let Some(node) = self.tables.node_of_code(code) {
            self.reach_node(node);
        }
    }

    #[inline(always)]
    pub fn reach_node(&mut self, node: Node) {
        if node.mark(self.epoch) {
            self.nodes.push(node);
        }
    }

    #[inline(never)]
    unsafe fn follow_node(&mut self, mut tops: Tops, node: Node) -> Tops {
        // SAFETY: a node's thunk is a top-level thunk.
        unsafe {
            if let Some(thunk) = node.thunk() {
                let fresh = read(thunk + static_thunk::FRESH_HEADER);
                let header = Header(read(thunk));
                let running =
                    Header::is_header(header.0) && header.is(Kind::Thunk) && header.has(Header::RUNNING);
                if running && self.running == Running::Restart {
                    write(thunk, fresh);
                } else if header.0 == fresh && header.is(Kind::Selector) && self.select_static(thunk) {
                    self.static_thunks.push(thunk);
                }
                // Once it has been entered, its value or its frames say what it still needs.
                if read(thunk) != fresh {
                    self.scan_in_place(&mut tops, thunk);
                    return tops;
                }
            }
        }
        node.children().for_each(|child| self.reach_node(child));
        tops
    }
}
