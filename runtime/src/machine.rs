//! The state of the one program that is running, and the ways in and out of it.

use crate::abi::{Module, SHARED, ThunkSite};
use crate::settings::{Settings, show_size};
use crate::stack::Stack;
use crate::{arch, statistics};
use lhc_rt_gc::{Config, Cursors, Failure, Heap};
use lhc_rt_services::{INTERRUPTED, World};
use std::ffi::OsString;
use std::io::Write;
use std::path::Path;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::sync::{Mutex, MutexGuard, PoisonError};

/// How a run ended.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Outcome {
    Finished,
    Exited(i32),
    /// With a message of one line.
    Fault(String),
    Interrupted,
}

/// Why compiled code was abandoned.
#[derive(Debug)]
pub(crate) enum Fault {
    Exit(i32),
    Interrupt,
    Loop,
    StackLimit,
    Heap(Failure),
    Uncaught,
    SecondEntry(&'static ThunkSite),
    Crash(&'static str),
}

pub(crate) struct Machine {
    pub heap: Heap,
    pub stack: Stack,
    pub world: World,
    pub rethrow_code: u32,
    fault: Option<Fault>,
    sites: Option<&'static [ThunkSite]>,
    settings: Settings,
    name: String,
}

static mut MACHINE: Option<Machine> = None;
static IN_USE: Mutex<()> = Mutex::new(());

/// # Safety
/// The caller is called by compiled code or holds the [`Runtime`], and keeps one reference at a time.
#[inline(always)]
pub(crate) unsafe fn machine() -> &'static mut Machine {
    let machine = &raw mut MACHINE;
    // SAFETY: a `Runtime` exists, so the machine does, and only its thread is here.
    unsafe { (*machine).as_mut().unwrap_unchecked() }
}

/// # Safety
/// As for [`machine`].
#[inline(always)]
pub(crate) unsafe fn cursors() -> &'static mut Cursors {
    let shared = &raw mut SHARED;
    // SAFETY: the caller's promise.
    unsafe { &mut (*shared).cursors }
}

pub(crate) fn stack_limit() -> &'static AtomicUsize {
    let shared = &raw const SHARED;
    // SAFETY: this field is only ever used atomically.
    unsafe { &(*shared).stack_limit }
}

/// Abandons compiled code.
///
/// # Safety
/// Compiled code is running on this thread.
pub(crate) unsafe fn fail(fault: Fault) -> ! {
    // SAFETY: the caller's promise. The runtime's frames at most leak.
    unsafe {
        machine().fault = Some(fault);
        arch::leave()
    }
}

/// Makes interruptible code stop soon. A signal handler may call it.
pub fn interrupt() {
    stack_limit().store(usize::MAX, Relaxed);
    INTERRUPTED.store(true, Relaxed);
}

/// The thread of the runtime that catches interrupts, or 0.
static CATCHING_THREAD: AtomicUsize = AtomicUsize::new(0);

extern "C" fn on_interrupt(signal: libc::c_int) {
    let thread = CATCHING_THREAD.load(Relaxed) as libc::pthread_t;
    // SAFETY: a signal handler may call both, and the thread lasts as long as its runtime.
    unsafe {
        if thread == libc::pthread_self() {
            interrupt();
        } else if thread != 0 {
            // Only a signal to that very thread ends its wait for input.
            libc::pthread_kill(thread, signal);
        }
    }
}

/// A heap, a stack and a world. A process has one at a time; a second waits for the first to go.
#[derive(Debug)]
pub struct Runtime {
    _lock: MutexGuard<'static, ()>,
}

impl Runtime {
    /// `args` begins with the program's name. An error is a message of one line.
    /// `max_allocation` is at least that of every module that will be loaded.
    pub fn start(args: Vec<OsString>, max_allocation: usize) -> Result<Runtime, String> {
        let lock = IN_USE.lock().unwrap_or_else(PoisonError::into_inner);
        let mut settings = Settings::from_environment(max_allocation)?;
        let (stack, heap) = loop {
            // SAFETY: the lock is held.
            match reserve(&settings, unsafe { cursors() }) {
                Ok(memory) => break memory,
                Err(_) if settings.shrink() => {}
                Err(_) => return Err("cannot reserve address space for the heap (see `ulimit -v`)".into()),
            }
        };
        let name = program_name(&args);
        let world = World::new(args);
        // SAFETY: the lock is held. With SIGPIPE ignored, a closed pipe is an error that `World` sees.
        unsafe {
            libc::signal(libc::SIGPIPE, libc::SIG_IGN);
            MACHINE = Some(Machine {
                heap,
                stack,
                world,
                rethrow_code: 0,
                fault: None,
                sites: None,
                settings,
                name,
            });
        }
        Ok(Runtime { _lock: lock })
    }

    fn machine(&mut self) -> (&mut Machine, &mut Cursors) {
        // SAFETY: this is the runtime, borrowed for as long as the references.
        unsafe { (machine(), cursors()) }
    }

    /// Makes a program known, and keeps `roots` alive for good.
    ///
    /// # Safety
    /// The compiler made `module`, `roots` are static objects of it or immediates, and all of it
    /// stays in memory for as long as the runtime.
    pub unsafe fn load(&mut self, module: &Module, roots: &[usize]) {
        let (machine, _) = self.machine();
        machine.rethrow_code = module.rethrow_code as u32;
        // SAFETY: the caller's promise.
        unsafe {
            machine.heap.register(module.table, module.share_code as u32);
            roots.iter().for_each(|&root| machine.heap.add_permanent_root(root));
            if !module.sites.is_null() {
                machine.sites = Some(std::slice::from_raw_parts(module.sites, module.site_count));
            }
        }
    }

    /// Runs compiled code to its end, and flushes its output.
    ///
    /// # Safety
    /// `entry` is that of a loaded module. If an earlier run did not finish, all loaded code is
    /// interruptible and [`Runtime::recover`] has been called.
    pub unsafe fn run(&mut self, entry: usize) -> Outcome {
        let (machine, _) = self.machine();
        stack_limit().store(machine.stack.limit(), Relaxed);
        INTERRUPTED.store(false, Relaxed);
        let (start, end) = (machine.stack.start(), machine.stack.end());
        // SAFETY: the caller's promise; no reference to the machine is live meanwhile.
        unsafe { Stack::guard_with_signals(start, || arch::enter(entry, end)) };
        let (machine, _) = self.machine();
        let flushed = machine.world.flush();
        let message = match machine.fault.take() {
            None | Some(Fault::Exit(0)) if !flushed => return Outcome::Exited(1),
            None => return Outcome::Finished,
            Some(Fault::Exit(status)) => return Outcome::Exited(status),
            Some(Fault::Interrupt) => return Outcome::Interrupted,
            Some(Fault::Loop) => "<<loop>>".into(),
            Some(Fault::StackLimit) => limit_message("stack", machine.settings.stack_max, "LHC_STACK_MAX"),
            Some(Fault::Heap(Failure::Full)) => {
                limit_message("heap", machine.settings.heap_max, "LHC_HEAP_MAX")
            }
            Some(Fault::Heap(Failure::Damaged(message))) => message,
            Some(Fault::Uncaught) => "uncaught exception".into(),
            Some(Fault::SecondEntry(site)) => {
                let (position, name) = statistics::describe(site);
                format!("{position}: the single-entry thunk `{name}` was entered twice")
            }
            Some(Fault::Crash(what)) => format!("the program crashed: {what}"),
        };
        Outcome::Fault(message)
    }

    /// After a run that did not finish, makes what the roots reach usable again.
    pub fn recover(&mut self) {
        let (machine, cursors) = self.machine();
        machine.heap.recover(cursors);
        machine.stack.clear();
    }

    /// From now on, Ctrl-C calls [`interrupt`].
    pub fn catch_interrupts(&mut self) {
        // SAFETY: the structure is plain data. Without SA_RESTART, the signal also ends a read.
        unsafe {
            CATCHING_THREAD.store(libc::pthread_self() as usize, Relaxed);
            let mut action: libc::sigaction = std::mem::zeroed();
            action.sa_sigaction = on_interrupt as *const () as usize;
            libc::sigaction(libc::SIGINT, &action, std::ptr::null_mut());
        }
    }

    pub fn world(&mut self) -> &mut World {
        &mut self.machine().0.world
    }

    pub fn allocated_bytes(&mut self) -> u64 {
        let (machine, cursors) = self.machine();
        machine.heap.statistics(cursors).allocated_bytes
    }

    /// Ends a program: reports a fault, writes the statistics, and gives the exit status.
    pub fn finish(&mut self, outcome: Outcome) -> i32 {
        let (machine, cursors) = self.machine();
        let mut status = match outcome {
            Outcome::Finished => 0,
            Outcome::Exited(status) => status,
            Outcome::Fault(message) => complain(&machine.name, &message),
            Outcome::Interrupted => 128 + libc::SIGINT,
        };
        if let Some(path) = &machine.settings.statistics {
            let text = statistics::json(&machine.heap.statistics(cursors), machine.sites);
            if let Err(error) = statistics::write(path.as_ref(), &text) {
                let message = format!("cannot write LHC_STATS to {}: {error}", path.to_string_lossy());
                status = status.max(complain(&machine.name, &message));
            }
        }
        status
    }
}

impl Drop for Runtime {
    fn drop(&mut self) {
        CATCHING_THREAD.store(0, Relaxed);
        INTERRUPTED.store(false, Relaxed);
        // SAFETY: the lock is still held, and no compiled code is running.
        unsafe { MACHINE = None };
    }
}

fn reserve(settings: &Settings, cursors: &mut Cursors) -> std::io::Result<(Stack, Heap)> {
    let stack = Stack::new(settings.stack_max)?;
    let Settings { heap_max, stack_max, nursery, nursery_max, max_allocation, stress, .. } = *settings;
    let barrier = arch::barrier as *const () as usize;
    let stack_end = stack.end();
    let config =
        Config { heap_max, stack_max, stack_end, nursery, nursery_max, max_allocation, stress, barrier };
    Ok((stack, Heap::new(config, cursors)?))
}

fn limit_message(what: &str, limit: usize, variable: &str) -> String {
    format!(
        "{what} overflow: the {what} limit of {} is reached (set {variable} to raise it)",
        show_size(limit)
    )
}

pub(crate) fn program_name(args: &[OsString]) -> String {
    args.first()
        .and_then(|path| Path::new(path).file_name())
        .unwrap_or_default()
        .to_string_lossy()
        .into_owned()
}

/// Prints a message, and gives the exit status of a fault.
pub(crate) fn complain(name: &str, message: &str) -> i32 {
    // Nothing is left to tell if standard error fails too.
    let _ = std::io::stderr().write_all(format!("{name}: {message}\n").as_bytes());
    1
}
