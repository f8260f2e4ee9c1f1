//! The one type of error about a user's program.

use crate::source::{SourceFile, SourceMap, Span, UNDECODABLE};
use annotate_snippets::{Annotation, AnnotationKind, Group, Level, Renderer, Snippet};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Diagnostic {
    pub span: Span,
    pub message: String,
    /// Other places that take part in the fault.
    pub related: Vec<(Span, String)>,
    pub hints: Vec<String>,
}

impl Diagnostic {
    pub fn new(span: Span, message: impl Into<String>) -> Self {
        Diagnostic { span, message: message.into(), related: Vec::new(), hints: Vec::new() }
    }

    pub fn related(mut self, span: Span, label: impl Into<String>) -> Self {
        self.related.push((span, label.into()));
        self
    }

    pub fn hint(mut self, hint: impl Into<String>) -> Self {
        self.hints.push(hint.into());
        self
    }

    /// The message with `FILE:LINE:COLUMN`, the source lines, carets and hints.
    pub fn render(&self, sources: &SourceMap, colour: bool) -> String {
        let mut group = Group::with_title(Level::ERROR.primary_title(&self.message));
        let same_file = |file: &SourceFile, span| sources.file(span).is_some_and(|it| it.base == file.base);
        let home = sources.file(self.span);
        if let Some(file) = home {
            let related = self.related.iter().filter(|(span, _)| same_file(file, *span));
            let related =
                related.map(|(span, label)| mark(file, *span, AnnotationKind::Context).label(label));
            let primary = mark(file, self.span, AnnotationKind::Primary);
            group = group.element(snippet(file).annotation(primary).annotations(related));
        }
        for (span, label) in &self.related {
            if let Some(file) = sources.file(*span)
                && !home.is_some_and(|home| same_file(home, *span))
            {
                let context = mark(file, *span, AnnotationKind::Context).label(label);
                group = group.element(snippet(file).annotation(context));
            }
        }
        group = group.elements(self.hints.iter().map(|hint| Level::HELP.message(hint)));
        let renderer = if colour { Renderer::styled() } else { Renderer::plain() };
        renderer.render(&[group]).replace(UNDECODABLE, "\u{FFFD}")
    }
}

/// Renders the first few of `diagnostics`, and says how many more there are.
pub fn render_all(diagnostics: &[Diagnostic], sources: &SourceMap, colour: bool) -> String {
    const SHOWN: usize = 20;
    let mut parts: Vec<String> =
        diagnostics.iter().take(SHOWN).map(|it| it.render(sources, colour)).collect();
    if diagnostics.len() > SHOWN {
        parts.push(format!("... and {} more errors", diagnostics.len() - SHOWN));
    }
    parts.join("\n\n") + "\n"
}

fn snippet(file: &SourceFile) -> Snippet<'_, Annotation<'_>> {
    Snippet::source(&*file.text).path(&file.name)
}

/// Marks the first line of `span`: that finds the place, and keeps a long expression off the screen.
fn mark<'a>(file: &SourceFile, span: Span, kind: AnnotationKind) -> Annotation<'a> {
    let offset = |position: u32| file.text.floor_char_boundary(position.saturating_sub(file.base) as usize);
    let start = offset(span.start);
    let end = offset(span.end).max(start);
    kind.span(start..file.text[start..end].find('\n').map_or(end, |newline| start + newline))
}
