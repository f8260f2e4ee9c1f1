//! Walking the native stack, and the watermarks that save walking all of it.
//!
//! A watermark is a return address replaced by that of the runtime's *barrier*, which pops the real
//! one from a side stack. Frames older than a watermark point only to old objects, and none of them
//! can run before the barrier has. There is a watermark every so many frames, so that a deep stack
//! is not walked again while it unwinds.
//!
//! # Safety
//!
//! `frame` is the frame pointer of compiled code that has no roots itself. Each frame holds its
//! caller's frame pointer and then its return address, and the oldest holds zero.

use crate::copy::{Copier, Tops};
use crate::heap::{Cursors, Heap};
use crate::layout::{Header, Kind, WORD};
use crate::memory::{read, write};
use crate::tables::{Role, Site, Tables};

/// Where a throw goes on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Handler {
    pub frame_pointer: usize,
    pub stack_pointer: usize,
    pub address: usize,
}

/// One frame, seen from the frame that it called.
pub(crate) struct Frame {
    pub pointer: usize,
    pub site: Option<Site>,
    /// Where the address that returns to this frame is.
    return_slot: usize,
    pub watermarked: bool,
}

/// The frames older than a given one, youngest first.
#[derive(Clone)]
pub(crate) struct Frames<'a> {
    tables: &'a Tables,
    callee: usize,
    barrier: usize,
    watermarks: usize,
}

impl<'a> Frames<'a> {
    /// # Safety
    /// See the module's note. `frame` may be zero, for no frames.
    pub unsafe fn new(tables: &'a Tables, frame: usize, barrier: usize, cursors: &Cursors) -> Frames<'a> {
        Frames { tables, callee: frame, barrier, watermarks: cursors.watermarks }
    }
}

impl Iterator for Frames<'_> {
    type Item = Frame;

    #[inline(always)]
    fn next(&mut self) -> Option<Frame> {
        // SAFETY: the promise made to `new`.
        unsafe {
            if self.callee == 0 || read(self.callee) == 0 {
                return None;
            }
            let return_slot = self.callee + WORD;
            let mut address = read(return_slot);
            let watermarked = address == self.barrier;
            if watermarked {
                self.watermarks -= WORD;
                address = read(self.watermarks);
            }
            self.callee = read(self.callee);
            Some(Frame { pointer: self.callee, site: self.tables.site(address), return_slot, watermarked })
        }
    }
}

/// Which frames get watermarks.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Spacing {
    /// So many of the youngest frames get none, and what they hold ages as usual.
    pub young_frames: usize,
    pub interval: usize,
}

impl<const MAJOR: bool> Copier<'_, MAJOR> {
    #[inline(always)]
    unsafe fn scan_frame(&mut self, tops: &mut Tops, frame: &Frame) {
        let Some(site) = frame.site else { return };
        // SAFETY: the site says which slots hold values.
        site.for_roots(frame.pointer, |slot| unsafe { self.root(tops, slot) });
        if MAJOR && let Some(node) = site.node() {
            self.reach_node(node);
        }
    }

    /// Scans the frames after the young ones, and sets watermarks among them. It has to run while
    /// nothing ages, so that all they reach becomes old.
    pub(crate) unsafe fn scan_old_frames(
        &mut self,
        mut tops: Tops,
        frames: Frames,
        spacing: Spacing,
        cursors: &mut Cursors,
    ) -> Tops {
        let barrier = frames.barrier;
        let mut new_watermarks = Vec::new();
        let mut next_watermark = spacing.young_frames;
        let mut watermarked = false;
        // SAFETY: see the module's note. The side stack has a word for each frame that fits the stack.
        unsafe {
            for (depth, frame) in frames.enumerate() {
                watermarked |= frame.watermarked;
                if watermarked && !MAJOR {
                    break;
                }
                if !watermarked && depth == next_watermark {
                    new_watermarks.push(frame.return_slot);
                    next_watermark += spacing.interval;
                }
                if watermarked || depth >= spacing.young_frames {
                    self.scan_frame(&mut tops, &frame);
                    if tops.work - self.work_start > 256 * WORD {
                        tops = self.drain(tops);
                    }
                }
            }
            for slot in new_watermarks.into_iter().rev() {
                write(cursors.watermarks, read(slot));
                cursors.watermarks += WORD;
                write(slot, barrier);
            }
            self.drain(tops)
        }
    }

    /// Scans the frames before the first watermark.
    pub(crate) unsafe fn scan_young_frames(&mut self, tops: &mut Tops, frames: Frames) {
        for frame in frames.take_while(|frame| !frame.watermarked) {
            // SAFETY: see the module's note.
            unsafe { self.scan_frame(tops, &frame) };
        }
    }
}

impl Heap {
    /// Finds the nearest handler, and overwrites each thunk under evaluation before it with one that
    /// has the code `rethrow` and holds `exception`.
    ///
    /// # Safety
    /// See the module's note. The caller goes on at the handler, or abandons the stack.
    pub unsafe fn unwind(
        &mut self,
        cursors: &mut Cursors,
        frame: usize,
        exception: usize,
        rethrow: u32,
    ) -> Option<Handler> {
        self.tables.index();
        // SAFETY: the caller's promise. A thunk under evaluation has room for one field.
        unsafe {
            for frame in Frames::new(&self.tables, frame, self.config.barrier, cursors) {
                if frame.watermarked {
                    cursors.watermarks -= WORD;
                }
                let Some(site) = frame.site else { continue };
                let slot = |index| read(site.slot(frame.pointer, index));
                match site.role() {
                    Role::Plain => {}
                    Role::Update(index) => {
                        let thunk = slot(index);
                        write(thunk, Header::new(Kind::Thunk, 1, 0).with(rethrow as usize).0);
                        write(thunk + WORD, exception);
                        cursors.remember(thunk);
                    }
                    Role::Catch => {
                        let frame_pointer = frame.pointer;
                        return Some(Handler { frame_pointer, stack_pointer: slot(1), address: slot(2) });
                    }
                }
            }
        }
        None
    }
}
