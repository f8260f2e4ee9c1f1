//! Arguments, environment and clocks.

use crate::error::{Failure, FailureKind};
use crate::{INTERRUPTED, World, text};
use std::ffi::OsString;
use std::path::Path;
use std::sync::atomic::Ordering::Relaxed;
use std::time::{Duration, Instant, SystemTime};

/// How many arguments there are, not counting the program's name.
pub fn arg_count(world: &mut World) -> i64 {
    world.args.len().saturating_sub(1) as i64
}

/// The argument at `index`, from 0.
pub fn arg(world: &mut World, index: i64) -> Vec<u8> {
    world.args.get((index as usize).saturating_add(1)).map(|arg| text::from_os(arg)).unwrap_or_default()
}

/// The program's name, without its folder.
pub fn name(world: &mut World) -> Vec<u8> {
    world.args.first().and_then(|path| Path::new(path).file_name()).map(text::from_os).unwrap_or_default()
}

/// Replaces the name, and removes all arguments.
pub fn reset_args(world: &mut World, name: &[u8]) {
    world.args = vec![text::to_os(name)];
}

pub fn push_arg(world: &mut World, arg: &[u8]) {
    world.args.push(text::to_os(arg));
}

pub fn executable_path(_: &mut World) -> Vec<u8> {
    std::env::current_exe().map(|path| text::from_os(path.as_os_str())).unwrap_or_default()
}

fn environment(world: &mut World) -> &mut Vec<(OsString, OsString)> {
    world.environment.get_or_insert_with(|| std::env::vars_os().collect())
}

pub fn variable_count(world: &mut World) -> i64 {
    environment(world).len() as i64
}

/// The index of the variable with this name, or -1.
pub fn find_variable(world: &mut World, name: &[u8]) -> i64 {
    let name = text::to_os(name);
    environment(world).iter().position(|(known, _)| *known == name).map_or(-1, |index| index as i64)
}

pub fn variable_name(world: &mut World, index: i64) -> Vec<u8> {
    environment(world).get(index as usize).map(|(name, _)| text::from_os(name)).unwrap_or_default()
}

pub fn variable_value(world: &mut World, index: i64) -> Vec<u8> {
    environment(world).get(index as usize).map(|(_, value)| text::from_os(value)).unwrap_or_default()
}

/// An empty value removes the variable.
pub fn set_variable(world: &mut World, name: &[u8], value: &[u8]) -> i64 {
    let done = world.attempt(|world| {
        if name.is_empty() || text::codes(name).any(|code| code == u32::from('=')) {
            return Err(Failure::new(FailureKind::InvalidArgument, ""));
        }
        let name = text::to_os(name);
        environment(world).retain(|(known, _)| *known != name);
        environment(world).extend((!value.is_empty()).then(|| (name, text::to_os(value))));
        Ok(0)
    });
    done.unwrap_or(-2)
}

/// The processor time that the process has used.
pub fn cpu_nanoseconds(_: &mut World) -> i64 {
    cpu_time::ProcessTime::try_now().map_or(0, |time| time.as_duration().as_nanos() as i64)
}

/// Nanoseconds since 1970.
pub fn clock(_: &mut World) -> i64 {
    SystemTime::UNIX_EPOCH.elapsed().map_or(0, |time| time.as_nanos() as i64)
}

/// Waits in short steps, so that an interrupt is noticed.
pub fn sleep(_: &mut World, microseconds: i64) {
    let (start, length) = (Instant::now(), Duration::from_micros(microseconds.max(0) as u64));
    while let Some(left) = length.checked_sub(start.elapsed()).filter(|_| !INTERRUPTED.load(Relaxed)) {
        std::thread::sleep(left.min(Duration::from_millis(50)));
    }
}
