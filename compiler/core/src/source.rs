//! Source files and positions in them.

mod decode;

pub use decode::{UNDECODABLE, UNDECODABLE_HINT, decode};

use serde::{Deserialize, Serialize};
use std::sync::{Arc, OnceLock};

/// A range of bytes in the one address space that a [`SourceMap`] lays its files out in.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord, Serialize, Deserialize)]
pub struct Span {
    pub start: u32,
    pub end: u32,
}

impl Span {
    /// The span of what the compiler made up. No file covers it.
    pub const NONE: Span = Span { start: 0, end: 0 };

    /// From the start of `self` to the end of `last`.
    pub fn to(self, last: Span) -> Span {
        Span { start: self.start, end: last.end.max(self.end) }
    }
}

/// Whose code a file holds. Reports leave the library's code out.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Origin {
    User,
    Library,
}

#[derive(Clone, Debug)]
pub struct SourceFile {
    pub name: String,
    pub text: Arc<str>,
    /// The position of the file's first byte.
    pub base: u32,
    pub origin: Origin,
    line_starts: OnceLock<Vec<usize>>,
}

impl SourceFile {
    /// The number, from 1, of the line that holds the byte at `offset`, and where that line starts.
    pub(crate) fn line_at(&self, offset: usize) -> (usize, usize) {
        let starts = self.line_starts.get_or_init(|| {
            std::iter::once(0).chain(self.text.match_indices('\n').map(|(at, _)| at + 1)).collect()
        });
        let line = starts.partition_point(|&start| start <= offset);
        (line, starts[line - 1])
    }
}

/// A position as people read it: lines and columns count from 1, columns in characters.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Location<'a> {
    pub file: &'a str,
    pub line: usize,
    pub column: usize,
}

impl std::fmt::Display for Location<'_> {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(out, "{}:{}:{}", self.file, self.line, self.column)
    }
}

#[derive(Clone, Debug, Default)]
pub struct SourceMap {
    files: Vec<SourceFile>,
}

impl SourceMap {
    /// Adds a file and returns the position of its first byte.
    pub fn add(&mut self, name: impl Into<String>, text: impl Into<Arc<str>>, origin: Origin) -> u32 {
        let base = self.files.last().map_or(1, |last| last.base + last.text.len() as u32 + 1);
        let (name, text) = (name.into(), text.into());
        self.files.push(SourceFile { name, text, base, origin, line_starts: OnceLock::new() });
        base
    }

    pub fn files(&self) -> &[SourceFile] {
        &self.files
    }

    pub fn file(&self, span: Span) -> Option<&SourceFile> {
        let after = self.files.partition_point(|file| file.base <= span.start);
        self.files[..after].last()
    }

    /// The extent of each of the user's files.
    pub fn user_files(&self) -> Vec<Span> {
        let extent = |file: &SourceFile| Span { start: file.base, end: file.base + file.text.len() as u32 };
        self.files.iter().filter(|file| file.origin == Origin::User).map(extent).collect()
    }

    pub fn is_user_code(&self, span: Span) -> bool {
        self.file(span).is_some_and(|file| file.origin == Origin::User)
    }

    pub fn locate(&self, span: Span) -> Option<Location<'_>> {
        let file = self.file(span)?;
        let offset = (span.start - file.base) as usize;
        let (line, line_start) = file.line_at(offset);
        let column = file.text.get(line_start..offset)?.chars().count() + 1;
        Some(Location { file: &file.name, line, column })
    }
}
