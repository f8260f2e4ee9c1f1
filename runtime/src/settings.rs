//! The environment variables that a program reads at start-up.

use lhc_rt_gc::Heap;
use std::ffi::OsString;
use std::num::NonZeroU64;

const MB: usize = 1 << 20;
/// Beyond this, a limit only wastes address space.
const MAX_SIZE: usize = 1 << 42;

#[derive(Debug)]
pub struct Settings {
    pub heap_max: usize,
    pub stack_max: usize,
    pub nursery: Option<usize>,
    pub nursery_max: usize,
    pub max_allocation: usize,
    pub stress: Option<NonZeroU64>,
    pub statistics: Option<OsString>,
}

impl Settings {
    pub fn from_environment(max_allocation: usize) -> Result<Settings, String> {
        let size = |name| setting(name, "a size such as 64m", parse_size);
        let (memory, address_space) = (physical_memory(), free_address_space());
        let nursery = size("LHC_NURSERY")?;
        let nursery_max = (1 << (address_space / 64).max(MB).ilog2()).min(Heap::MAX_ADAPTIVE_NURSERY);
        let fixed_part = Heap::fixed_address_space(nursery.unwrap_or(nursery_max), max_allocation);
        // Copying needs room for the live data twice, and about three times as much address space.
        let heap_max = size("LHC_HEAP_MAX")?.unwrap_or(memory / 5 * 2);
        let stack_max = size("LHC_STACK_MAX")?.unwrap_or(memory / 4);
        Ok(Settings {
            heap_max: heap_max.min((address_space.saturating_sub(fixed_part) / 6).max(MB)),
            stack_max: stack_max.min((address_space / 10).max(MB)),
            nursery,
            nursery_max,
            max_allocation,
            stress: setting("LHC_GC_STRESS", "a whole number", |text| text.parse().ok())?
                .and_then(NonZeroU64::new),
            statistics: variable("LHC_STATS"),
        })
    }

    /// Asks for about half the address space, unless little is asked already.
    pub fn shrink(&mut self) -> bool {
        let half = self.heap_max.max(self.stack_max).max(self.nursery_max) / 2;
        if half < MB {
            return false;
        }
        self.heap_max = self.heap_max.min(half);
        self.stack_max = self.stack_max.min(half);
        self.nursery_max = self.nursery_max.min(1 << (half / 4).max(MB).ilog2());
        true
    }
}

fn variable(name: &str) -> Option<OsString> {
    std::env::var_os(name).filter(|value| !value.is_empty())
}

fn setting<T>(name: &str, expected: &str, parse: fn(&str) -> Option<T>) -> Result<Option<T>, String> {
    let Some(value) = variable(name) else { return Ok(None) };
    let text = value.to_string_lossy();
    let shown = || text.replace(|c: char| c < ' ', "?");
    parse(text.trim()).map(Some).ok_or_else(|| format!("{name} is `{}`, but must be {expected}", shown()))
}

/// A positive number of bytes, with an optional suffix `k`, `m`, `g` or `t`.
fn parse_size(text: &str) -> Option<usize> {
    let (digits, suffix) = text.split_at(text.find(|c: char| !c.is_ascii_digit()).unwrap_or(text.len()));
    let shift = match suffix.to_ascii_lowercase().as_str() {
        "" | "b" => 0,
        "k" | "kb" => 10,
        "m" | "mb" => 20,
        "g" | "gb" => 30,
        "t" | "tb" => 40,
        _ => return None,
    };
    let count: usize = digits.parse().ok().filter(|&count| count > 0)?;
    Some(count.saturating_mul(1 << shift).min(MAX_SIZE))
}

/// A size as the environment variables take it, rounded down.
pub fn show_size(bytes: usize) -> String {
    let fits = |&(shift, _): &(u32, &str)| bytes.is_multiple_of(1 << shift) || bytes >> shift >= 100;
    let (shift, suffix) = [(30, "g"), (20, "m"), (10, "k")].into_iter().find(fits).unwrap_or((0, ""));
    format!("{}{suffix}", bytes >> shift)
}

fn physical_memory() -> usize {
    // SAFETY: `sysconf` has no preconditions.
    let (pages, page) = unsafe { (libc::sysconf(libc::_SC_PHYS_PAGES), libc::sysconf(libc::_SC_PAGESIZE)) };
    if pages > 0 && page > 0 { pages as usize * page as usize } else { 4 << 30 }
}

/// What `ulimit -v` leaves.
fn free_address_space() -> usize {
    let mut limit = libc::rlimit { rlim_cur: libc::RLIM_INFINITY, rlim_max: libc::RLIM_INFINITY };
    // SAFETY: the pointer is to a live `rlimit`, which a failed call leaves as it is.
    unsafe { libc::getrlimit(libc::RLIMIT_AS, &mut limit) };
    if limit.rlim_cur == libc::RLIM_INFINITY {
        return usize::MAX;
    }
    let usage = std::fs::read_to_string("/proc/self/statm").unwrap_or_default();
    let pages: usize = usage.split(' ').next().and_then(|pages| pages.parse().ok()).unwrap_or(0);
    // SAFETY: `sysconf` has no preconditions.
    (limit.rlim_cur as usize).saturating_sub(pages * unsafe { libc::sysconf(libc::_SC_PAGESIZE) } as usize)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn sizes_are_read_and_shown() {
        for (text, bytes) in [("1", 1), ("64k", 64 << 10), ("64m", 64 << 20), ("3g", 3 << 30)] {
            assert_eq!(parse_size(text), Some(bytes));
            assert_eq!(show_size(bytes), text);
        }
        assert_eq!(parse_size("2GB"), Some(2 << 30));
        assert_eq!(parse_size("99999999999t"), Some(MAX_SIZE));
        for text in ["", "0", "m", "-1", "1.5g", "64x", "6 4"] {
            assert_eq!(parse_size(text), None, "{text}");
        }
    }
}
