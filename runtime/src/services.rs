//! A C entry point for each service.

use crate::machine::{Fault, cursors, fail, machine};
use crate::routines::{element, or_fail};
use crate::stack::ensure_room;
use lhc_rt_gc::Heap;
use lhc_rt_gc::layout::{array, tag};
use lhc_rt_services::{INTERRUPTED, Output, Service, for_each_service};
use std::sync::atomic::Ordering::Relaxed;

/// # Safety
/// `value` is a byte array. The slice is used before anything collects.
unsafe fn bytes<'a>(value: usize) -> &'a [u8] {
    // SAFETY: the caller's promise.
    unsafe {
        std::slice::from_raw_parts(
            element(value, 0),
            *((value - tag::OBJECT + array::LENGTH) as *const usize),
        )
    }
}

/// # Safety
/// Compiled code is calling, and has handed over the allocation pointer.
unsafe fn to_heap(bytes: Vec<u8>) -> usize {
    // SAFETY: the caller's promise; the new array has the length that is copied.
    unsafe {
        let value = or_fail(machine().heap.new_bytes(cursors(), bytes.len(), false));
        element(value, 0).copy_from_nonoverlapping(bytes.as_ptr(), bytes.len());
        value
    }
}

/// An interrupt makes a read give up, which the program must not take for a failure.
///
/// # Safety
/// Compiled code is calling.
#[inline(always)]
unsafe fn unless_interrupted<T>(result: T) -> T {
    if INTERRUPTED.load(Relaxed) {
        // SAFETY: the caller's promise.
        unsafe { fail(Fault::Interrupt) }
    }
    result
}

/// Lets a service write its result on the heap. Only an entry point makes one, as it calls the service.
struct OnHeap;

impl Output for OnHeap {
    type Array = usize;

    #[inline(always)]
    fn fill(self, words: usize, write: impl FnOnce(&mut [[u8; 8]]) -> usize) -> usize {
        // SAFETY: compiled code has handed over the allocation pointer. The slice is the new array's
        // elements, and allocating moves none of the service's arguments.
        unsafe {
            let value = or_fail(machine().heap.new_bytes(cursors(), 8 * words, false));
            let used = write(std::slice::from_raw_parts_mut(element(value, 0).cast(), words));
            Heap::shorten_bytes(cursors(), value, 8 * used.min(words));
            value
        }
    }
}

macro_rules! c_type {
    (Word) => {
        i64
    };
    (Double) => {
        f64
    };
    (Bytes) => {
        usize
    };
    (Unit) => {
        ()
    };
}

macro_rules! convert {
    (Bytes, $conversion:ident, $value:expr) => {
        $conversion($value)
    };
    ($kind:ident, $conversion:ident, $value:expr) => {
        $value
    };
}

macro_rules! call {
    (Pure, $result:ident, $function:path, $($arg:expr),*) => { convert!($result, to_heap, $function($($arg),*)) };
    (InPlace, Bytes, $function:path, $($arg:expr),*) => { $function(OnHeap, $($arg),*) };
    (Effect, $result:ident, $function:path, $($arg:expr),*) => {
        convert!($result, to_heap, unless_interrupted($function(&mut machine().world, $($arg),*)))
    };
}

/// Names the parameters one at a time: each expansion's `arg` is a different variable.
macro_rules! entry_point {
    ($header:tt [$($named:tt)*] $kind:ident $($rest:ident)*) => {
        entry_point!($header [$($named)* (arg $kind)] $($rest)*)
    };
    (($module:ident $function:ident $result:ident $purity:ident) [$(($arg:ident $kind:ident))*]) => {{
        #[unsafe(export_name = concat!("lhc_", stringify!($module), "_", stringify!($function)))]
        unsafe extern "C" fn entry($($arg: c_type!($kind)),*) -> c_type!($result) {
            ensure_room();
            // SAFETY: only compiled code calls this, with arguments of the service's kinds.
            #[allow(unused_unsafe, reason = "a pure service on numbers needs none")]
            unsafe {
                call!($purity, $result, lhc_rt_services::$module::$function, $(convert!($kind, bytes, $arg)),*)
            }
        }
        entry as *const u8
    }};
}

macro_rules! entry_points {
    ($($variant:ident $module:ident::$function:ident($($param:ident),*) -> $result:ident, $purity:ident;)*) => {
        pub fn address(service: &Service) -> *const u8 {
            match service {
                $(Service::$variant => entry_point!(($module $function $result $purity) [] $($param)*)),*
            }
        }
    };
}

for_each_service!(entry_points);
