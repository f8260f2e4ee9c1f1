//! The C preprocessor, in the traditional mode that GHC runs it in.
//!
//! Each file's output keeps that file's line numbers, so positions need no `#line` markers.

mod condition;
mod macros;

use crate::read::Source;
use lhc_core::diagnostic::Diagnostic;
use lhc_core::source::{SourceMap, Span};
use macros::{Fault, Macros};
use std::ops::Range;

const MAX_INCLUDE_DEPTH: usize = 32;
const MAX_FILES: usize = 1000;

const PREDEFINED: &[&str] = &[
    "__LHC__ 1",
    "__GLASGOW_HASKELL__ 900",
    "linux_HOST_OS 1",
    "MIN_VERSION_GLASGOW_HASKELL(a,b,c,d) ((a)*100+(b)<900||(a)*100+(b)==900&&(c)<=2)",
];

/// The versions of the packages that come with GHC 9.0.2, for `MIN_VERSION_base(a,b,c)` and its like.
const PACKAGES: &[(&str, [u32; 3])] = &[
    ("base", [4, 15, 1]),
    ("array", [0, 5, 4]),
    ("containers", [0, 6, 4]),
    ("deepseq", [1, 4, 5]),
    ("mtl", [2, 2, 2]),
    ("pretty", [1, 1, 3]),
    ("transformers", [0, 5, 6]),
];

pub struct File {
    pub name: String,
    pub text: String,
}

#[derive(Default)]
pub struct Output {
    /// The main file first.
    pub files: Vec<File>,
    /// Ranges of those files, in reading order.
    pub pieces: Vec<(usize, Range<usize>)>,
}

struct Conditional {
    active: bool,
    /// Whether no later branch can be chosen.
    settled: bool,
    line: usize,
}

struct Preprocessor<'a> {
    source: &'a Source<'a>,
    sources: &'a mut SourceMap,
    macros: Macros,
    output: Output,
}

pub fn preprocess(
    source: &Source,
    code: &str,
    defines: &[String],
    sources: &mut SourceMap,
) -> Result<Output, Diagnostic> {
    let mut macros = Macros::default();
    for definition in PREDEFINED {
        macros.define(definition);
    }
    for (package, [x, y, z]) in PACKAGES {
        macros.define(&format!(
            "MIN_VERSION_{package}(a,b,c) ((a)<{x}||(a)=={x}&&((b)<{y}||(b)=={y}&&(c)<={z}))"
        ));
    }
    for definition in defines {
        let (name, text) = definition.split_once('=').unwrap_or((definition, "1"));
        macros.define(&format!("{name} {text}"));
    }
    let mut preprocessor = Preprocessor { source, sources, macros, output: Output::default() };
    preprocessor.file(source.name, code, 0)?;
    Ok(preprocessor.output)
}

impl Preprocessor<'_> {
    fn file(&mut self, name: &str, text: &str, depth: usize) -> Result<(), Diagnostic> {
        let file = self.output.files.len();
        self.output.files.push(File { name: name.into(), text: String::new() });
        let stripped = without_comments(text);
        let lines: Vec<&str> = stripped.lines().collect();
        let mut output = String::with_capacity(text.len());
        let mut conditionals: Vec<Conditional> = Vec::new();
        let (mut next, mut piece_start) = (0, 0);
        while next < lines.len() {
            let first = next;
            let mut line = lines[first].to_owned();
            next += 1;
            if line.strip_prefix('#').is_some_and(|rest| rest.trim_start().starts_with(char::is_alphabetic)) {
                while line.ends_with('\\') && next < lines.len() {
                    line.pop();
                    line.push_str(lines[next]);
                    next += 1;
                }
                let included =
                    self.directive(&line[1..], first, &mut conditionals).and_then(|wanted| match wanted {
                        Some(_) if depth == MAX_INCLUDE_DEPTH || self.output.files.len() == MAX_FILES => {
                            Err("`#include` is nested too deeply".into())
                        }
                        Some(wanted) => (self.source.include)(name, wanted).map(Some),
                        None => Ok(None),
                    });
                if let Some((name, text)) =
                    included.map_err(|message| self.fault(name, text, first, message))?
                {
                    self.output.pieces.push((file, piece_start..output.len()));
                    piece_start = output.len();
                    self.file(&name, &text, depth + 1)?;
                }
            } else if conditionals.last().is_none_or(|conditional| conditional.active) {
                self.macros.define(&format!("__LINE__ {next}"));
                self.macros.define(&format!("__FILE__ {name:?}"));
                loop {
                    match self.macros.expand(&line) {
                        Ok(expanded) => break output.push_str(&expanded),
                        Err(Fault::OpenArguments) if next < lines.len() => {
                            line = format!("{line} {}", lines[next]);
                            next += 1;
                        }
                        Err(fault) => return Err(self.fault(name, text, first, fault.to_string())),
                    }
                }
            }
            output.extend((first..next).map(|_| '\n'));
        }
        if let Some(open) = conditionals.last() {
            return Err(self.fault(name, text, open.line, "this conditional has no `#endif`".into()));
        }
        self.output.pieces.push((file, piece_start..output.len()));
        self.output.files[file].text = output;
        Ok(())
    }

    /// Obeys a directive, or gives the name of the file that it includes.
    fn directive<'t>(
        &mut self,
        text: &'t str,
        line: usize,
        conditionals: &mut Vec<Conditional>,
    ) -> Result<Option<&'t str>, String> {
        let (word, rest) = macros::split_word(text.trim_start());
        let rest = rest.trim();
        let active = conditionals.last().is_none_or(|conditional| conditional.active);
        let unmatched = || format!("`#{word}` without `#if`");
        match word {
            "if" | "ifdef" | "ifndef" => {
                let holds = match word {
                    _ if !active => false,
                    "if" => condition::holds(rest, &self.macros)?,
                    _ => self.macros.is_defined(macros::split_word(rest).0) == (word == "ifdef"),
                };
                conditionals.push(Conditional { active: holds, settled: holds || !active, line });
            }
            "elif" | "else" => {
                let open = conditionals.last_mut().ok_or_else(unmatched)?;
                open.active = !open.settled && (word == "else" || condition::holds(rest, &self.macros)?);
                open.settled |= open.active;
            }
            "endif" => _ = conditionals.pop().ok_or_else(unmatched)?,
            _ if !active => {}
            "define" => self.macros.define(rest),
            "undef" => self.macros.undefine(rest),
            "include" => {
                let name = rest.strip_prefix(['"', '<']).and_then(|name| name.split(['"', '>']).next());
                return name.map(Some).ok_or_else(|| "`#include` needs a file name in quotes".into());
            }
            "error" => return Err(format!("#error {rest}")),
            "warning" | "pragma" | "line" => {}
            _ => return Err(format!("unknown preprocessor directive `#{word}`")),
        }
        Ok(None)
    }

    fn fault(&mut self, name: &str, text: &str, line: usize, message: String) -> Diagnostic {
        let base = self.sources.add(name, text, self.source.origin);
        let start = base + text.split_inclusive('\n').take(line).map(str::len).sum::<usize>() as u32;
        let length = text.lines().nth(line).map_or(0, str::len) as u32;
        Diagnostic::new(Span { start, end: start + length }, message)
    }
}

/// Removes C comments but for their line breaks. An empty one stays: it pastes words in a macro.
fn without_comments(text: &str) -> String {
    let mut output = String::with_capacity(text.len());
    let mut rest = text;
    while let Some(at) = rest.find(['/', '"', '\'']) {
        output.push_str(&rest[..at]);
        rest = &rest[at..];
        let comment_end = rest.strip_prefix("/*").and_then(|inside| inside.find("*/")).filter(|&end| end > 0);
        let length = comment_end.map_or_else(|| macros::quoted_length(rest), |end| end + 4);
        match comment_end {
            Some(_) => output.extend(rest[..length].matches('\n')),
            None => output.push_str(&rest[..length]),
        }
        rest = &rest[length..];
    }
    output + rest
}
