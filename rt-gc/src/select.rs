//! Running selector thunks during collection, so that `snd p` does not keep `fst p` alive.
//!
//! After Wadler, "Fixing some space leaks with a garbage collector".

use crate::copy::Copier;
use crate::layout::{Header, Kind, WORD, static_thunk, tag};
use crate::memory::{read, write};

/// How deep selectors of selectors are followed. The rest waits for the next collection.
const MAX_DEPTH: u32 = 64;

impl<const MAJOR: bool> Copier<'_, MAJOR> {
    /// Replaces the header of a condemned selector if its record is evaluated, and says whether it did.
    ///
    /// # Safety
    /// As for all of [`Copier`].
    pub(crate) unsafe fn select(&self, selector: usize, depth: u32) -> bool {
        // SAFETY: as for all of `Copier`.
        unsafe {
            let Some(field) = self.selected(selector, read(selector + WORD), depth) else { return false };
            let single_entry = |thunk| Header(read(thunk)).has(Header::SINGLE_ENTRY);
            // If the field may be entered only once, it is the selector's update that shares it.
            if field & tag::MASK == tag::THUNK && single_entry(field) && !single_entry(selector) {
                self.share(selector, field);
            } else {
                write(selector, field);
            }
            true
        }
    }

    /// The same for a top-level selector, which cannot be forwarded to another thunk.
    ///
    /// # Safety
    /// As for all of [`Copier`].
    pub(crate) unsafe fn select_static(&self, selector: usize) -> bool {
        // SAFETY: as for all of `Copier`.
        unsafe {
            match self.selected(selector, read(selector + static_thunk::RECORD), 0) {
                None => return false,
                Some(field) if field & tag::MASK == tag::THUNK => self.share(selector, field),
                Some(value) => write(selector, value),
            }
            true
        }
    }

    unsafe fn share(&self, selector: usize, thunk: usize) {
        // SAFETY: a selector has room for one field.
        unsafe {
            write(selector, Header::new(Kind::Thunk, 1, 0).with(self.share_code as usize).0);
            write(selector + WORD, thunk);
        }
    }

    /// The field that a selector takes, unless its record is unevaluated or the field is itself.
    unsafe fn selected(&self, selector: usize, record: usize, mut depth: u32) -> Option<usize> {
        // SAFETY: the compiler makes selectors only for types of one constructor, so an evaluated
        // record that is not a filler has the field.
        unsafe {
            let place = Header(read(selector)).selected_field();
            let mut record = self.resolve(record);
            while record & tag::MASK == tag::THUNK {
                depth += 1;
                let selectable = self.is_condemned(record) && Header(read(record)).is(Kind::Selector);
                if !selectable || depth > MAX_DEPTH || !self.select(record, depth) {
                    return None;
                }
                record = self.resolve(record);
            }
            if tag::is_immediate(record) {
                return None;
            }
            let fields = (record & !tag::MASK) + if tag::is_pair(record) { 0 } else { WORD };
            Some(self.resolve(read(fields + place * WORD))).filter(|&field| field != selector)
        }
    }

    /// Follows indirections and forwarding addresses.
    unsafe fn resolve(&self, mut value: usize) -> usize {
        // SAFETY: as for all of `Copier`.
        unsafe {
            while !tag::is_immediate(value) {
                let object = value & !tag::MASK;
                let first = read(object);
                if tag::is_pair(value) {
                    return if first == 0 { read(object + WORD) } else { value };
                } else if Header::is_header(first) {
                    break;
                }
                value = first | value & tag::MASK;
            }
            value
        }
    }
}
