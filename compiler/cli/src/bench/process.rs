//! Running one child process, and what it used.

use crate::failure::Failure;
use crate::interrupt::{self, Postponed};
use std::fs::File;
use std::io::Read;
use std::os::unix::process::ExitStatusExt;
use std::path::{Path, PathBuf};
use std::process::{Command, ExitStatus, Stdio};
use std::time::{Duration, Instant};
use tempfile::TempDir;
use wait4::Wait4;

/// Starts children one at a time, with their output in files of its own folder.
pub struct Launcher {
    scratch: TempDir,
    timeout: Duration,
    /// Dropped after the folder.
    signals: Postponed,
}

pub struct Finished {
    pub status: ExitStatus,
    /// User and system time, with that of the processes that the child waited for.
    pub cpu_seconds: f64,
    pub wall_seconds: f64,
    pub peak_bytes: Option<u64>,
    /// The start of standard error.
    pub complaint: String,
}

impl Launcher {
    pub fn new(timeout: Duration) -> Result<Launcher, Failure> {
        let cannot = |error| Failure::System(format!("cannot prepare for measuring: {error}"));
        let signals = interrupt::postpone();
        let base = std::path::absolute(std::env::temp_dir()).map_err(cannot)?;
        let scratch = TempDir::with_prefix_in("lhc-bench-", base).map_err(cannot)?;
        Ok(Launcher { scratch, timeout, signals })
    }

    pub fn interrupted(&self) -> bool {
        self.signals.is_pending()
    }

    /// A folder for temporary files, which goes when the launcher does.
    pub fn scratch(&self) -> &Path {
        self.scratch.path()
    }

    /// The file that holds the last child's standard output.
    pub fn output(&self) -> PathBuf {
        self.scratch().join("stdout")
    }

    pub fn run(&self, command: &mut Command, input: Option<&Path>) -> Result<Finished, String> {
        let name = Path::new(command.get_program()).display().to_string();
        let cannot = |error| format!("cannot run {name}: {error}");
        let errors = self.scratch().join("stderr");
        let stdin = input.map(File::open).transpose().map_err(cannot)?.map_or(Stdio::null(), Stdio::from);
        command.stdin(stdin).env("LC_ALL", "C.UTF-8").env("TMPDIR", self.scratch());
        command.stdout(File::create(self.output()).map_err(cannot)?);
        command.stderr(File::create(&errors).map_err(cannot)?);
        let start = Instant::now();
        let mut child = interrupt::spawn_group(command).map_err(cannot)?;
        let mut seen_peak = None;
        let used = loop {
            seen_peak = peak_so_far(child.id()).map(|bytes| (bytes, start.elapsed())).or(seen_peak);
            if let Some(used) = child.try_wait4().map_err(cannot)? {
                break used;
            }
            if let Some(why) = self.reason_to_stop(start) {
                interrupt::stop_group(child);
                return Err(why);
            }
            // Looking ever less often keeps the wall time within a few percent, at no cost to the child.
            std::thread::sleep(
                (start.elapsed() / 50).clamp(Duration::from_micros(500), Duration::from_millis(50)),
            );
        };
        let (cpu, wall) = (used.rusage.utime + used.rusage.stime, start.elapsed());
        // A look that came early, or at a very short run, says nothing of the peak.
        let seen_late = seen_peak.filter(|&(_, when)| (wall - when) * 5 < cpu).map(|(bytes, _)| bytes);
        Ok(Finished {
            status: used.status,
            cpu_seconds: cpu.as_secs_f64(),
            wall_seconds: wall.as_secs_f64(),
            peak_bytes: true_peak(used.rusage.maxrss, seen_late),
            complaint: beginning_of(&errors),
        })
    }

    /// Runs a command that has to succeed.
    pub fn run_tool(&self, command: &mut Command) -> Result<Finished, String> {
        let finished = self.run(command, None)?;
        if finished.status.success() { Ok(finished) } else { Err(finished.describe_end()) }
    }

    fn reason_to_stop(&self, start: Instant) -> Option<String> {
        const MAX_OUTPUT_BYTES: u64 = 1 << 30;
        let is_huge =
            |name| self.scratch().join(name).metadata().is_ok_and(|file| file.len() > MAX_OUTPUT_BYTES);
        if self.interrupted() {
            Some("interrupted".into())
        } else if start.elapsed() > self.timeout {
            Some(format!("no result after {} s (see --timeout)", self.timeout.as_secs()))
        } else {
            (is_huge("stdout") || is_huge("stderr")).then(|| "more than 1 GB of output".into())
        }
    }
}

impl Finished {
    pub fn describe_end(&self) -> String {
        let end = match self.status.code() {
            Some(code) => format!("exit status {code}"),
            None => format!("killed by signal {}", self.status.signal().unwrap_or_default()),
        };
        if self.complaint.is_empty() { end } else { format!("{end}\n{}", self.complaint) }
    }
}

/// Linux starts a child's reported peak at that of its parent. Where that may have hidden the
/// child's own, the last one seen while it ran takes its place.
fn true_peak(reported: u64, seen: Option<u64>) -> Option<u64> {
    const COUNTER_ERROR: u64 = 1 << 20;
    let may_be_inherited = peak_so_far(std::process::id()).is_some_and(|own| reported <= own + COUNTER_ERROR);
    if may_be_inherited { seen } else { Some(reported) }
}

fn peak_so_far(process: u32) -> Option<u64> {
    let status = std::fs::read_to_string(format!("/proc/{process}/status")).ok()?;
    let kilobytes = status.lines().find_map(|line| line.strip_prefix("VmHWM:")?.strip_suffix("kB"))?;
    Some(1024 * kilobytes.trim().parse::<u64>().ok()?)
}

fn beginning_of(path: &Path) -> String {
    const LINES: usize = 8;
    let mut bytes = Vec::new();
    _ = File::open(path).and_then(|file| file.take(2000).read_to_end(&mut bytes));
    String::from_utf8_lossy(&bytes).trim().lines().take(LINES).collect::<Vec<_>>().join("\n")
}
