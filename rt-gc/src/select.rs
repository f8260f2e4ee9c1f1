//! Running selector thunks during collection, so that `snd p` does not keep `fst p` alive.
//!
//! After Wadler, "Fixing some space leaks with a garbage collector".

use crate::copy::Copier;
use crate::layout::{Header, Kind, WORD, tag};
use crate::memory::{read, write};

/// How deep selectors of selectors are followed. The rest waits for the next collection.
const MAX_DEPTH: u32 = 64;

impl<const MAJOR: bool> Copier<'_, MAJOR> {
    /// Replaces the header of a condemned selector if its record is evaluated, and says whether it did.
    ///
    /// # Safety
    /// As for all of [`Copier`].
    pub(crate) unsafe fn select(&self, selector: usize, depth: u32) -> bool {
        // SAFETY: the compiler makes selectors only for types of one constructor, so an evaluated
        // record that is not a filler has the field.
        unsafe {
            let header = Header(read(selector));
            let mut record = self.resolve(read(selector + WORD));
            let mut depth = depth + 1;
            while record & tag::MASK == tag::THUNK {
                let selectable = self.is_condemned(record) && Header(read(record)).is(Kind::Selector);
                if !selectable || depth > MAX_DEPTH || !self.select(record, depth) {
                    return false;
                }
                record = self.resolve(record);
                depth += 1;
            }
            if tag::is_immediate(record) {
                return false;
            }
            let fields = (record & !tag::MASK) + if tag::is_pair(record) { 0 } else { WORD };
            let field = self.resolve(read(fields + header.selected_field() * WORD));
            if field == selector {
                return false;
            }
            let unshared = field & tag::MASK == tag::THUNK && Header(read(field)).has(Header::SINGLE_ENTRY);
            if unshared && !header.has(Header::SINGLE_ENTRY) {
                // The field may be entered only once, and it is the selector's update that shares it.
                write(selector, Header::new(Kind::Thunk, 1, 0).with(self.share_code as usize).0);
                write(selector + WORD, field);
            } else {
                write(selector, field);
            }
            true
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
