//! Finding the programs to measure, and the files beside them.

use crate::driver::{Language, read_source};
use crate::failure::Failure;
use crate::flags::{HaskellFlags, respell};
use clap::Parser;
use std::collections::HashSet;
use std::ffi::OsString;
use std::path::{Path, PathBuf};

/// All paths but `given` are absolute, since a program is built and run in its own folder.
pub struct Program {
    pub name: String,
    pub given: PathBuf,
    pub source: PathBuf,
    /// What GHC builds: the source itself, or the Haskell file beside a Core one.
    pub haskell_source: Option<PathBuf>,
    /// `-i`, `-X`, `-D`, `-cpp` and `-fglasgow-exts`, which both compilers spell alike.
    pub language_flags: Vec<OsString>,
    pub arguments: Vec<String>,
    pub input: Option<PathBuf>,
    pub expected_output: Option<PathBuf>,
    pub expected_status: i32,
}

impl Program {
    pub fn folder(&self) -> &Path {
        self.source.parent().unwrap_or(Path::new("/"))
    }
}

/// Whether a file is named like one that says how to build or run a program.
pub fn is_companion(path: &Path) -> bool {
    path.extension()
        .is_some_and(|found| ["args", "stdin", "stdout", "exit", "flags"].iter().any(|it| found == *it))
}

pub fn find(paths: &[PathBuf], flags: &HaskellFlags) -> Result<Vec<Program>, Failure> {
    let mut found = Vec::new();
    for path in paths {
        if path.is_dir() {
            let before = found.len();
            search(path, path, &mut found)?;
            if found.len() == before {
                return Err(Failure::Call(format!(
                    "there is no .core, .hs or .lhs program in {}",
                    path.display()
                )));
            }
        } else {
            read_source(path)?;
            found.push((name_of(path, path.parent().unwrap_or(path)), path.clone()));
        }
    }
    let mut seen = HashSet::new();
    found.retain(|(_, path)| seen.insert(path.canonicalize().unwrap_or_else(|_| path.clone())));
    let is_ambiguous = |name: &String| found.iter().filter(|(other, _)| other == name).count() > 1;
    let unique =
        |name, path: &Path| if is_ambiguous(name) { path.display().to_string() } else { name.clone() };
    found.iter().map(|(name, path)| describe(unique(name, path), path, flags)).collect()
}

fn search(root: &Path, folder: &Path, found: &mut Vec<(String, PathBuf)>) -> Result<(), Failure> {
    let entries = folder.read_dir().and_then(|entries| entries.map(|entry| Ok(entry?.path())).collect());
    let mut entries: Vec<PathBuf> = entries.map_err(|error| unreadable(folder, error))?;
    entries.retain(|path| path.file_name().is_some_and(|name| !name.as_encoded_bytes().starts_with(b".")));
    entries.sort();
    for path in entries {
        if path.is_dir() {
            // A link could lead back here.
            if !path.is_symlink() {
                search(root, &path, found)?;
            }
        } else if is_program(&path) {
            found.push((name_of(&path, root), path));
        }
    }
    Ok(())
}

fn is_program(path: &Path) -> bool {
    match Language::of(path) {
        None => false,
        Some(Language::Core) => true,
        Some(Language::Haskell) if path.with_extension("core").exists() => false,
        // A file that cannot be read is kept, so that it is seen to fail.
        Some(Language::Haskell) => {
            read_source(path).map_or(true, |(_, text)| module_name(&text).is_none_or(|name| name == "Main"))
        }
    }
}

/// The name in a module's header, in plain or literate source.
fn module_name(text: &str) -> Option<&str> {
    let mut rest = text;
    while let Some((before, after)) = rest.split_once("module") {
        let line = before.rsplit('\n').next().unwrap_or_default();
        let starts_line = line.trim_start_matches('>').trim().is_empty() || line.trim_end().ends_with("-}");
        let name = after.trim_start_matches(|c: char| c.is_whitespace() || c == '>');
        let end = name.find(|c: char| !c.is_alphanumeric() && !"._'".contains(c)).unwrap_or(name.len());
        let following = name[end..].trim_start_matches(|c: char| c.is_whitespace() || c == '>');
        let is_header = ["(", "where", "--", "{-"].iter().any(|start| following.starts_with(start));
        if starts_line
            && is_header
            && after.starts_with(char::is_whitespace)
            && name.starts_with(char::is_uppercase)
        {
            return Some(&name[..end]);
        }
        rest = after;
    }
    None
}

/// The path below `root` without its extension. A `Main` is called after its folder.
fn name_of(path: &Path, root: &Path) -> String {
    let mut name = path.strip_prefix(root).unwrap_or(path).with_extension("");
    if name.ends_with("Main") {
        name.pop();
    }
    if name.as_os_str().is_empty() {
        let whole = std::path::absolute(path).unwrap_or_default();
        name = whole.parent().and_then(Path::file_name).unwrap_or("Main".as_ref()).into();
    }
    name.display().to_string()
}

#[derive(Parser)]
#[command(no_binary_name = true, disable_help_flag = true)]
struct FlagsFile {
    #[command(flatten)]
    flags: HaskellFlags,
}

fn describe(name: String, given: &Path, flags: &HaskellFlags) -> Result<Program, Failure> {
    let source = std::path::absolute(given).map_err(|error| unreadable(given, error))?;
    let beside = |extension| Some(source.with_extension(extension)).filter(|path| path.is_file());
    let words_of = |extension| beside(extension).map_or(Ok(Vec::new()), |path| words(&path));
    let malformed = |extension, why: &str| unreadable(&given.with_extension(extension), why);

    let own_flags = words_of("flags")?.into_iter().map(|word| respell(&word).to_owned());
    let own_flags = FlagsFile::try_parse_from(own_flags)
        .map_err(|_| malformed("flags", "it may hold only -i, -X, -D, -cpp and -fglasgow-exts flags"))?;
    let here = std::env::current_dir().unwrap_or_default();
    let mut language_flags = spell(flags, &here);
    language_flags.extend(spell(&own_flags.flags, source.parent().unwrap_or(&here)));
    let expected_status = match words_of("exit")?.as_slice() {
        [] => Some(0),
        [status] => status.parse().ok(),
        _ => None,
    };
    Ok(Program {
        name,
        given: given.into(),
        haskell_source: match Language::of(&source) {
            Some(Language::Core) => beside("hs").or_else(|| beside("lhs")),
            _ => Some(source.clone()),
        },
        language_flags,
        arguments: words_of("args")?,
        input: beside("stdin"),
        expected_output: beside("stdout"),
        expected_status: expected_status.ok_or_else(|| malformed("exit", "it must hold one number"))?,
        source,
    })
}

fn spell(flags: &HaskellFlags, base: &Path) -> Vec<OsString> {
    let folders =
        flags.search.iter().map(|folder| OsString::from_iter(["-i".as_ref(), base.join(folder).as_os_str()]));
    let extensions = flags.extensions.iter().map(|name| format!("-X{name}").into());
    let macros = flags.defines.iter().map(|definition| format!("-D{definition}").into());
    folders.chain(extensions).chain(macros).chain(flags.switches().map(OsString::from)).collect()
}

/// The words of a file, quoted as in a shell. Nothing is expanded, and `#` starts no comment.
fn words(path: &Path) -> Result<Vec<String>, Failure> {
    const HASH_STAND_IN: &str = "\0";
    let text = lhc_core::source::decode(&std::fs::read(path).map_err(|error| unreadable(path, error))?);
    let words = shlex::split(&text.replace('#', HASH_STAND_IN))
        .ok_or_else(|| unreadable(path, "a quote is not closed"))?;
    Ok(words.into_iter().map(|word| word.replace(HASH_STAND_IN, "#")).collect())
}

fn unreadable(path: &Path, why: impl std::fmt::Display) -> Failure {
    Failure::Call(format!("cannot read {}: {why}", path.display()))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_module_header_is_found_in_plain_and_literate_text() {
        assert_eq!(
            module_name("-- This module Does things\nmodule Data.Heap (Heap) where"),
            Some("Data.Heap")
        );
        assert_eq!(module_name("The\nmodule Parser is next.\n\n> module\n>   Main where"), Some("Main"));
        assert_eq!(module_name("{-# LANGUAGE CPP #-} module Util where"), Some("Util"));
        assert_eq!(module_name("modules = []\nmain = print modules"), None);
    }

    #[test]
    fn a_main_module_is_named_after_its_folder() {
        assert_eq!(name_of("set/real/grep/Main.hs".as_ref(), "set".as_ref()), "real/grep");
        assert_eq!(name_of("/set/grep/Main.lhs".as_ref(), "/set/grep".as_ref()), "grep");
        assert_eq!(name_of("set/tree.core".as_ref(), "set".as_ref()), "tree");
    }
}
