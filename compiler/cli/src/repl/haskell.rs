//! Haskell at the prompt.

use super::front_end::{Checked, FrontEnd, Progress, Unit};
use lhc_core::source::SourceMap;
use lhc_haskell_lower::{self as haskell, Compiled, Options, Session};
use std::path::Path;

pub struct Haskell {
    session: Session,
    options: Options,
}

impl Haskell {
    pub fn new(sources: &mut SourceMap, options: Options) -> Checked<Haskell> {
        Ok(Haskell { session: Session::new(sources, None, &options)?, options })
    }
}

impl FrontEnd for Haskell {
    fn progress(&self, text: &str) -> Progress {
        match self.session.progress(text) {
            haskell::Progress::Complete => Progress::Complete,
            haskell::Progress::Incomplete => Progress::Incomplete,
            haskell::Progress::Signature => Progress::Signature,
        }
    }

    fn submit(&mut self, sources: &mut SourceMap, name: &str, text: &str) -> Checked<Unit> {
        self.session.submit(sources, name, text).map(convert)
    }

    fn load(&mut self, sources: &mut SourceMap, file: &Path, text: &str) -> Checked<Unit> {
        self.session = Session::new(sources, Some((&file.to_string_lossy(), text)), &self.options)?;
        Ok(convert(Compiled::default()))
    }

    fn isolate(&mut self, sources: &mut SourceMap, name: &str, text: &str) -> Checked<Unit> {
        self.session
            .isolate(sources, name, text)
            .map(|program| convert(Compiled { program, ..Compiled::default() }))
    }

    fn type_of(&mut self, sources: &mut SourceMap, name: &str, text: &str) -> Checked<String> {
        self.session.type_of(sources, name, text)
    }

    fn info(&mut self, sources: &mut SourceMap, name: &str, text: &str) -> Checked<String> {
        self.session.info(sources, name, text)
    }

    fn names(&self, prefix: &str) -> Vec<String> {
        self.session.names().filter(|name| name.starts_with(prefix)).collect()
    }
}

/// An export is one specialised version of a definition, so none goes by the definition's name.
fn convert(Compiled { program, imports, exports }: Compiled) -> Unit {
    Unit { program, imports, exports: exports.into_iter().map(|key| (key, String::new())).collect() }
}
