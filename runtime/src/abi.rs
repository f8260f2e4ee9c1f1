//! What compiled code and the runtime know of each other, beyond the layout of the heap.

use crate::{routines, services};
use lhc_rt_gc::Cursors;
use lhc_rt_services::Service;
use std::mem::offset_of;
use std::sync::atomic::AtomicUsize;

/// A frame larger than this touches the stack at these intervals, so that it cannot step over the guard.
pub const PROBE_INTERVAL: usize = 256 << 10;

/// The variables that compiled code reads and writes.
#[repr(C)]
pub struct Shared {
    pub(crate) cursors: Cursors,
    /// Interruptible code stops when the stack pointer is below this.
    pub(crate) stack_limit: AtomicUsize,
    /// The arguments of a call that do not fit in registers.
    pub(crate) arguments: [usize; Shared::MAX_ARGUMENTS],
}

impl Shared {
    pub const SYMBOL: &str = "lhc_shared";
    pub const MAX_ARGUMENTS: usize = 1 << 16;
    pub const HEAP_POINTER: usize = offset_of!(Shared, cursors.next);
    pub const REMEMBERED: usize = offset_of!(Shared, cursors.remembered);
    pub(crate) const WATERMARKS: usize = offset_of!(Shared, cursors.watermarks);
    pub const STACK_LIMIT: usize = offset_of!(Shared, stack_limit);
    pub const ARGUMENTS: usize = offset_of!(Shared, arguments);
}

#[unsafe(export_name = "lhc_shared")]
pub(crate) static mut SHARED: Shared = Shared {
    cursors: Cursors { next: 0, remembered: 0, watermarks: 0 },
    stack_limit: AtomicUsize::new(0),
    arguments: [0; Shared::MAX_ARGUMENTS],
};

/// Describes one compiled program. Every field is a word.
#[derive(Clone, Copy, Debug)]
#[repr(C)]
pub struct Module {
    /// The code that runs the program, or 0.
    pub entry: usize,
    /// The collector's table.
    pub table: *mut u32,
    /// The code of a shared thunk that evaluates its one field.
    pub share_code: usize,
    /// The code of a thunk that throws its one field.
    pub rethrow_code: usize,
    /// The most bytes that its code allocates between two heap checks.
    pub max_allocation: usize,
    /// Null unless the program is instrumented.
    pub sites: *const ThunkSite,
    pub site_count: usize,
}

/// The counts of one place that makes thunks, in an instrumented program. Every field is a word.
#[derive(Debug)]
#[repr(C)]
pub struct ThunkSite {
    pub thunks: usize,
    pub entered: usize,
    /// Thunks that were entered more than once.
    pub reentered: usize,
    pub updates: usize,
    pub single_entry: usize,
    /// Both are C strings.
    pub name: *const std::ffi::c_char,
    pub position: *const std::ffi::c_char,
}

macro_rules! routines {
    ($($(#[$doc:meta])* $variant:ident $function:ident;)*) => {
        /// A C function of the runtime. Its arguments and result are words.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        pub enum Routine { $($(#[$doc])* $variant),* }

        impl Routine {
            pub const ALL: &[Routine] = &[$(Routine::$variant),*];

            pub fn symbol(self) -> &'static str {
                match self { $(Routine::$variant => stringify!($function)),* }
            }

            fn address(self) -> *const u8 {
                match self { $(Routine::$variant => routines::$function as *const u8),* }
            }
        }
    };
}

routines! {
    /// `(argc, argv, module)`: runs a program and gives its exit status.
    Main lhc_main;
    /// `(roots, count, frame pointer)`: answers a failed heap check.
    Collect lhc_collect;
    /// `(exception, frame pointer)`
    Raise lhc_raise;
    /// `(status)`
    Exit lhc_exit;
    /// A thunk has entered itself.
    Loop lhc_loop;
    /// `(site)`: a single-entry thunk was entered again.
    SecondEntry lhc_second_entry;
    /// The stack pointer is below the limit, which an interrupt raises.
    Stop lhc_stop;
    /// `(thunk)`
    EnterStaticThunk lhc_enter_static_thunk;
    /// `(distance)`: makes room before the arguments of an unknown call that are not in registers.
    ShiftArguments lhc_shift_arguments;
    /// These four take the arguments of their primitives.
    NewArray lhc_new_array;
    NewBytes lhc_new_bytes;
    CopyArray lhc_copy_array;
    CopyBytes lhc_copy_bytes;
}

impl Routine {
    /// Whether it needs the allocation pointer in [`Shared`], and may change it there.
    pub fn uses_heap_pointer(self) -> bool {
        use Routine::*;
        !matches!(self, Main | EnterStaticThunk | ShiftArguments | CopyArray | CopyBytes)
    }
}

/// The C function of a service. It uses the allocation pointer as a routine does if it gives bytes.
pub fn service_symbol(service: Service) -> String {
    format!("lhc_{}", service.signature().name.trim_end_matches('#'))
}

/// Where a symbol of the runtime is in this process.
pub fn address_of(symbol: &str) -> Option<*const u8> {
    if symbol == Shared::SYMBOL {
        return Some((&raw const SHARED).cast());
    }
    let name = symbol.strip_prefix("lhc_")?;
    let is_named = |service: &&Service| service.signature().name.trim_end_matches('#') == name;
    let routine = Routine::ALL.iter().find(|routine| routine.symbol() == symbol);
    routine
        .map(|routine| routine.address())
        .or_else(|| Service::ALL.iter().find(is_named).map(services::address))
}
