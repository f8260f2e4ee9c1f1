//! Core at the prompt.

use super::front_end::{Checked, FrontEnd, Key, Progress, Unit};
use lhc_core::source::SourceMap;
use lhc_core::text::{self, DefId, Input, Session, classify};
use std::path::Path;

pub struct Core(Session);

impl Core {
    pub fn new(sources: &mut SourceMap) -> Core {
        Core(Session::new(sources))
    }
}

impl FrontEnd for Core {
    fn progress(&self, text: &str) -> Progress {
        let is_name = |word: &str| {
            word.starts_with(char::is_lowercase)
                && word.chars().all(|c| c.is_alphanumeric() || "_'".contains(c))
        };
        let is_new = |name: &str| is_name(name) && !self.0.defines(name);
        let has_equation = text.lines().skip(1).any(|line| line.starts_with(|c: char| !c.is_whitespace()));
        let is_signature =
            text.split_once("::").is_some_and(|(names, _)| names.split(',').map(str::trim).all(is_new));
        match classify(&without_let(text)) {
            Input::Incomplete => Progress::Incomplete,
            _ if is_signature && !has_equation => Progress::Signature,
            _ => Progress::Complete,
        }
    }

    fn submit(&mut self, sources: &mut SourceMap, name: &str, text: &str) -> Checked<Unit> {
        let text = without_let(text);
        let is_expression = match classify(&text) {
            Input::Expression => true,
            Input::Declarations => false,
            // This will fail, and the reading only decides how the error is put.
            Input::Incomplete => classify(&format!("{text} x")) != Input::Declarations,
        };
        let unit = if is_expression {
            self.0.evaluate(sources, name, &text)
        } else {
            self.0.define(sources, name, &text)
        };
        unit.map(convert)
    }

    fn load(&mut self, sources: &mut SourceMap, file: &Path, text: &str) -> Checked<Unit> {
        self.0.define(sources, &file.to_string_lossy(), text).map(convert)
    }

    fn isolate(&mut self, sources: &mut SourceMap, name: &str, text: &str) -> Checked<Unit> {
        self.0.isolate(sources, name, text).map(convert)
    }

    fn type_of(&mut self, sources: &mut SourceMap, name: &str, text: &str) -> Checked<String> {
        self.0.type_of(sources, name, text)
    }

    fn names(&self, prefix: &str) -> Vec<String> {
        self.0.names().filter(|name| name.starts_with(prefix)).map(String::from).collect()
    }
}

/// Blanks out the `let` of `let x = 1`, which keeps every column where it was.
fn without_let(text: &str) -> String {
    let indent = text.len() - text.trim_start().len();
    let blanked = text[indent..].strip_prefix("let ").map(|rest| format!("{}    {rest}", &text[..indent]));
    let defines =
        |blanked: &String| classify(text) != Input::Expression && classify(blanked) == Input::Declarations;
    blanked.filter(defines).unwrap_or_else(|| text.into())
}

fn convert(unit: text::Unit) -> Unit {
    let key = |def: DefId| def.index() as Key;
    Unit {
        program: unit.program,
        imports: unit.imports.into_iter().map(key).collect(),
        exports: unit.exports.into_iter().map(|(def, name)| (key(def), name)).collect(),
    }
}
