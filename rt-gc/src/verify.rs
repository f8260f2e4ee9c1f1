//! A check of the heap just after a collection, independent of the copying loop.
//!
//! It confirms that every reachable pointer leads to a well-formed object in a space that is in use,
//! that each pointer from an old object to a young one is remembered, that frames beyond a
//! watermark hold no young object, and that old cells and arrays are watched.

use crate::heap::{Cursors, Heap};
use crate::layout::{Header, Kind, WORD, array, tag};
use crate::memory::read;
use crate::stack::Frames;
use rustc_hash::FxHashSet;

/// Code and static objects lie below this address.
const STATIC_END: usize = 1 << 32;

impl Heap {
    /// # Safety
    /// The arguments are those of the collection that has just ended.
    pub(crate) unsafe fn verify(
        &self,
        cursors: &Cursors,
        registers: &[usize],
        frame: usize,
    ) -> Result<(), String> {
        let mut pending: Vec<usize> = [registers, &self.static_thunks, &self.permanent_roots].concat();
        let remembered: FxHashSet<usize> = self.remembered_fields.iter().copied().collect();
        let is_young = |value| !tag::is_immediate(value) && self.survivors.contains(value);
        let mut seen = FxHashSet::default();
        // SAFETY: the caller's promise for the frames; an object is read only once its place is checked.
        unsafe {
            let mut watermarked = false;
            for frame in Frames::new(&self.tables, frame, self.config.barrier, cursors) {
                watermarked |= frame.watermarked;
                let first = pending.len();
                frame.site.inspect(|site| site.for_roots(frame.pointer, |slot| pending.push(read(slot))));
                if watermarked && let Some(&value) = pending[first..].iter().find(|&&value| is_young(value)) {
                    return Err(damage(value, "is young, but held by a frame beyond a watermark"));
                }
            }
            while let Some(value) = pending.pop() {
                if tag::is_immediate(value) || !seen.insert(value) {
                    continue;
                }
                let (first, count) = self.fields(value).map_err(|why| damage(value, why))?;
                for field in (0..count).map(|index| first + index * WORD) {
                    if is_young(read(field)) && !is_young(value) && !remembered.contains(&field) {
                        return Err(damage(
                            value,
                            "is old and points to a young object, but is not remembered",
                        ));
                    }
                    pending.push(read(field));
                }
            }
        }
        Ok(())
    }

    /// The address and number of an object's pointers.
    unsafe fn fields(&self, value: usize) -> Result<(usize, usize), &'static str> {
        let object = value & !tag::MASK;
        let space = [self.old, self.survivors].into_iter().find(|space| space.contains(object));
        if space.is_none() && !(WORD..STATIC_END).contains(&object) && !self.large.contains(object) {
            return Err("lies in no space that is in use");
        }
        // SAFETY: the object lies in mapped memory.
        let (first, length) = unsafe { (read(object), || read(object + array::LENGTH)) };
        let header = Header(first);
        let is_thunk = value & tag::MASK == tag::THUNK;
        let (fields, size) = if tag::is_pair(value) {
            ((object, 2), 2 * WORD)
        } else if is_thunk && first & tag::MASK != tag::THUNK {
            ((object, 1), WORD)
        } else if !Header::is_header(first) {
            return Err("has no header");
        } else if is_thunk != (header.is(Kind::Thunk) || header.is(Kind::Selector)) {
            return Err("has a tag that does not suit its header");
        } else if header.is(Kind::Array) {
            ((object + array::ELEMENTS, length()), array::size(length()))
        } else if header.is(Kind::Bytes) {
            ((object, 0), array::bytes_size(length()))
        } else {
            ((object + WORD, header.pointers()), (1 + header.pointers() + header.raw_words()) * WORD)
        };
        let mutable = value & tag::MASK == tag::OBJECT && (header.is(Kind::Cell) || header.is(Kind::Array));
        if mutable && header.has(Header::WATCHED) == self.survivors.contains(object) {
            return Err("is watched but young, or old but not watched");
        }
        if space.is_some_and(|space| object + size > space.end()) {
            return Err("runs past the end of its space");
        }
        Ok(fields)
    }
}

fn damage(value: usize, why: &str) -> String {
    format!("the heap is damaged: the object {value:#x} {why}")
}
