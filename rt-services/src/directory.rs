//! Files by name. A word result is negative on failure.

use crate::{World, text};
use std::{env, fs, io};

fn status(world: &mut World, result: io::Result<()>) -> i64 {
    world.attempt(|_| Ok(result?)).map_or(-2, |()| 0)
}

/// Nothing (0), a folder (1) or anything else (2), after following links.
pub fn kind(_: &mut World, path: &[u8]) -> i64 {
    fs::metadata(text::to_os(path)).map_or(0, |metadata| if metadata.is_dir() { 1 } else { 2 })
}

pub fn file_size(world: &mut World, path: &[u8]) -> i64 {
    world.attempt(|_| Ok(fs::metadata(text::to_os(path))?.len() as i64)).unwrap_or(-2)
}

pub fn remove_file(world: &mut World, path: &[u8]) -> i64 {
    status(world, fs::remove_file(text::to_os(path)))
}

pub fn create(world: &mut World, path: &[u8]) -> i64 {
    status(world, fs::create_dir(text::to_os(path)))
}

pub fn remove(world: &mut World, path: &[u8]) -> i64 {
    status(world, fs::remove_dir(text::to_os(path)))
}

/// With all that is in it. Links are removed, not followed.
pub fn remove_all(world: &mut World, path: &[u8]) -> i64 {
    status(world, fs::remove_dir_all(text::to_os(path)))
}

pub fn rename(world: &mut World, from: &[u8], to: &[u8]) -> i64 {
    status(world, fs::rename(text::to_os(from), text::to_os(to)))
}

pub fn enter(world: &mut World, path: &[u8]) -> i64 {
    status(world, env::set_current_dir(text::to_os(path)))
}

pub fn current(world: &mut World) -> Vec<u8> {
    world.attempt(|_| Ok(text::from_os(env::current_dir()?.as_os_str()))).unwrap_or_default()
}

/// The names in a folder, each followed by a slash.
pub fn list(world: &mut World, path: &[u8]) -> Vec<u8> {
    let names = world.attempt(|_| {
        let mut names = Vec::new();
        for entry in fs::read_dir(text::to_os(path))? {
            names.extend(text::from_os(&entry?.file_name()).into_iter().chain(text::from_str("/")));
        }
        Ok(names)
    });
    names.unwrap_or_default()
}
