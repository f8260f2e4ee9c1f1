//! The C functions behind [`Routine`](crate::abi::Routine).
//!
//! # Safety
//!
//! Only compiled code calls them, with the arguments that `Routine` describes.

use crate::abi::{Module, SHARED, ThunkSite};
use crate::arch;
use crate::machine::{Fault, Runtime, complain, cursors, fail, machine, program_name, stack_limit};
use crate::stack::ensure_room;
use lhc_rt_gc::layout::{Header, WORD, array, tag};
use lhc_rt_gc::{Failure, Heap};
use std::ffi::{CStr, OsStr, OsString, c_char, c_int};
use std::os::unix::ffi::OsStrExt;
use std::sync::atomic::Ordering::Relaxed;

#[unsafe(no_mangle)]
pub unsafe extern "C" fn lhc_main(count: c_int, args: *const *const c_char, module: &Module) -> c_int {
    // An executable does not carry the printer of backtraces that the default hook would call.
    std::panic::set_hook(Box::new(|panic| {
        _ = complain("internal error in lhc's runtime", &panic.to_string())
    }));
    // SAFETY: these are the arguments of C's `main`, and the module is part of the executable.
    unsafe {
        let arg = |index| OsStr::from_bytes(CStr::from_ptr(*args.add(index)).to_bytes()).to_owned();
        let args: Vec<OsString> = (0..count as usize).map(arg).collect();
        let name = program_name(&args);
        match Runtime::start(args, module.max_allocation) {
            Ok(runtime) => {
                // The system takes the memory back faster than we could.
                let mut runtime = std::mem::ManuallyDrop::new(runtime);
                runtime.load(module, &[]);
                let outcome = runtime.run(module.entry);
                runtime.finish(outcome)
            }
            Err(message) => complain(&name, &message),
        }
    }
}

pub(crate) unsafe fn or_fail<T>(result: Result<T, Failure>) -> T {
    // SAFETY: see the module's note.
    result.unwrap_or_else(|failure| unsafe { fail(Fault::Heap(failure)) })
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn lhc_collect(roots: *mut usize, count: usize, frame: usize) {
    ensure_room();
    // SAFETY: see the module's note.
    unsafe {
        let machine = machine();
        let majors = machine.heap.statistics(cursors()).major_collections;
        or_fail(machine.heap.collect(cursors(), std::slice::from_raw_parts_mut(roots, count), frame));
        machine.stack.observe(frame, machine.heap.statistics(cursors()).major_collections != majors);
    }
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn lhc_raise(exception: usize, frame: usize) -> ! {
    ensure_room();
    // SAFETY: see the module's note.
    unsafe {
        let machine = machine();
        match machine.heap.unwind(cursors(), frame, exception, machine.rethrow_code) {
            Some(handler) => {
                arch::resume(handler.frame_pointer, handler.stack_pointer, handler.address, exception)
            }
            None => fail(Fault::Uncaught),
        }
    }
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn lhc_exit(status: i64) -> ! {
    // SAFETY: see the module's note.
    unsafe { fail(Fault::Exit(status as i32)) }
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn lhc_loop() -> ! {
    // SAFETY: see the module's note.
    unsafe { fail(Fault::Loop) }
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn lhc_second_entry(site: &'static ThunkSite) -> ! {
    // SAFETY: see the module's note.
    unsafe { fail(Fault::SecondEntry(site)) }
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn lhc_stop() -> ! {
    let interrupted = stack_limit().load(Relaxed) == usize::MAX;
    // SAFETY: see the module's note.
    unsafe { fail(if interrupted { Fault::Interrupt } else { Fault::StackLimit }) }
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn lhc_enter_static_thunk(thunk: usize) {
    ensure_room();
    // SAFETY: see the module's note.
    unsafe { machine().heap.enter_static_thunk(thunk) }
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn lhc_shift_arguments(distance: usize) {
    // SAFETY: both the distance and the count are at most the greatest arity.
    unsafe {
        let arguments = (&raw mut SHARED.arguments).cast::<usize>();
        arguments.copy_to(arguments.add(distance), Header::MAX_ARITY);
    }
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn lhc_new_array(length: usize, element: usize) -> usize {
    ensure_room();
    // SAFETY: see the module's note.
    unsafe { or_fail(machine().heap.new_array(cursors(), length, element)) }
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn lhc_new_bytes(length: usize) -> usize {
    ensure_room();
    // SAFETY: see the module's note.
    unsafe { or_fail(machine().heap.new_bytes(cursors(), length, true)) }
}

/// The address of a byte among the elements of an array.
pub(crate) fn element(value: usize, offset: usize) -> *mut u8 {
    (value - tag::OBJECT + array::ELEMENTS + offset) as *mut u8
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn lhc_copy_array(source: usize, from: usize, target: usize, to: usize, count: isize) {
    if count > 0 {
        // SAFETY: the primitive requires both ranges to be in bounds.
        unsafe {
            element(source, from * WORD).copy_to(element(target, to * WORD), count as usize * WORD);
            Heap::note_array_writes(cursors(), target, to, count as usize);
        }
    }
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn lhc_copy_bytes(source: usize, from: usize, target: usize, to: usize, count: isize) {
    if count > 0 {
        // SAFETY: the primitive requires both ranges to be in bounds.
        unsafe { element(source, from).copy_to(element(target, to), count as usize) }
    }
}
