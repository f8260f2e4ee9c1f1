//! Signals end lhc at once, except while it has temporary files or children: then it clears up first.

use nix::sys::signal::{Signal, killpg};
use nix::unistd::Pid;
use signal_hook::consts::{SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGXFSZ};
use signal_hook::flag;
use std::io::{self, ErrorKind};
use std::os::unix::process::CommandExt;
use std::process::{Child, Command, Output, Stdio};
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::SeqCst};
use std::sync::mpsc::{RecvTimeoutError, channel};
use std::sync::{Arc, LazyLock};
use std::time::{Duration, Instant};

struct Signals {
    act_at_once: Arc<AtomicBool>,
    /// The signal that has come, or 0.
    pending: Arc<AtomicUsize>,
}

static SIGNALS: LazyLock<Signals> = LazyLock::new(|| {
    let signals = Signals { act_at_once: Arc::new(true.into()), pending: Arc::default() };
    let ignored = ignored_signals().unwrap_or(0);
    // A signal that cannot be caught keeps its usual effect.
    for signal in [SIGINT, SIGTERM, SIGHUP, SIGQUIT].into_iter().filter(|it| ignored >> (it - 1) & 1 == 0) {
        _ = flag::register_usize(signal, signals.pending.clone(), signal as usize);
        _ = flag::register_conditional_default(signal, signals.act_at_once.clone());
    }
    signals
});

/// A bit for each signal that is to be ignored, as under `nohup`.
fn ignored_signals() -> Option<u64> {
    let status = std::fs::read_to_string("/proc/self/status").ok()?;
    u64::from_str_radix(status.lines().find_map(|line| line.strip_prefix("SigIgn:"))?.trim(), 16).ok()
}

/// Makes a write beyond `ulimit -f` an error like any other.
pub fn survive_file_size_limit() {
    _ = flag::register(SIGXFSZ, Arc::default());
}

/// Puts off signals until it is dropped. Whatever needs clearing up is to be made after it.
pub struct Postponed {
    is_outermost: bool,
}

pub fn postpone() -> Postponed {
    Postponed { is_outermost: SIGNALS.act_at_once.swap(false, SeqCst) }
}

impl Postponed {
    pub fn is_pending(&self) -> bool {
        SIGNALS.pending.load(SeqCst) != 0
    }

    /// As [`Command::output`], but a signal ends the command and all that it has started.
    pub fn output(&self, command: &mut Command) -> io::Result<Output> {
        let child = spawn_group(command.stdout(Stdio::piped()).stderr(Stdio::piped()))?;
        let (group, (sender, receiver)) = (group_of(&child), channel());
        std::thread::Builder::new().spawn(move || sender.send(child.wait_with_output()))?;
        loop {
            match receiver.recv_timeout(Duration::from_millis(20)) {
                Err(RecvTimeoutError::Timeout) if !self.is_pending() => {}
                Ok(output) if !self.is_pending() => return output,
                ended => {
                    if ended.is_err() {
                        _ = killpg(group, Signal::SIGKILL);
                        _ = receiver.recv_timeout(GRACE);
                    }
                    return Err(ErrorKind::Interrupted.into());
                }
            }
        }
    }
}

impl Drop for Postponed {
    fn drop(&mut self) {
        if self.is_outermost {
            SIGNALS.act_at_once.store(true, SeqCst);
            if self.is_pending() {
                _ = signal_hook::low_level::emulate_default_handler(SIGNALS.pending.load(SeqCst) as i32);
            }
        }
    }
}

/// How long a child gets to end.
const GRACE: Duration = Duration::from_secs(2);

/// Starts a child that [`stop_group`] can end together with its own children.
pub fn spawn_group(command: &mut Command) -> io::Result<Child> {
    command.process_group(0).spawn()
}

/// Asks first, so that a compiler can end its linker.
pub fn stop_group(mut child: Child) {
    let (group, start) = (group_of(&child), Instant::now());
    _ = killpg(group, Signal::SIGTERM);
    while child.try_wait().is_ok_and(|status| status.is_none()) && start.elapsed() < GRACE {
        std::thread::sleep(Duration::from_millis(5));
    }
    _ = killpg(group, Signal::SIGKILL);
    _ = child.wait();
}

fn group_of(child: &Child) -> Pid {
    Pid::from_raw(child.id() as i32)
}
