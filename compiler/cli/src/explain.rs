//! `lhc explain`: what the optimiser did and did not do, at source positions.

use crate::driver::Compilation;
use crate::failure::Status;
use crate::flags::{OptimiserFlags, Source};
use crate::output;
use clap::ValueEnum;
use lhc_core::source::{SourceMap, Span};
use lhc_opt::Options;
use lhc_opt::report::Remark;
use serde::Serialize;
use std::collections::{BTreeMap, HashMap};
use std::fmt::{self, Write};

/// Rises when a field of the JSON form changes its meaning or goes away.
const JSON_VERSION: u32 = 1;
/// The most characters of source that the text form quotes.
const EXCERPT_LENGTH: usize = 48;

#[derive(clap::Args)]
pub struct Args {
    /// Text for people, or JSON for tools
    #[arg(long, value_name = "FORMAT", default_value = "text")]
    format: Format,
    /// Report only on these topics
    #[arg(long, value_name = "TOPIC", value_delimiter = ',')]
    topic: Vec<Topic>,
    /// Report on the library's code too
    #[arg(long)]
    library: bool,
    #[command(flatten)]
    source: Source,
    #[command(flatten)]
    flags: OptimiserFlags,
}

#[derive(Clone, Copy, ValueEnum)]
enum Format {
    Text,
    Json,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, ValueEnum, Serialize)]
#[serde(rename_all = "lowercase")]
enum Topic {
    /// The usage type of each top-level function
    Types,
    /// Useless variables that were removed
    Uve,
    /// Structures that were fused away, or kept
    Fusion,
    /// Work that is cached or reused
    Sharing,
    /// Thunks that are single-entry, or updated
    Usage,
}

impl Topic {
    fn heading(self) -> &'static str {
        match self {
            Topic::Types => "Usage types",
            Topic::Uve => "Useless variables",
            Topic::Fusion => "Fusion",
            Topic::Sharing => "Shared work",
            Topic::Usage => "Thunks",
        }
    }
}

pub fn run(args: Args) -> Status {
    let mut compilation = Compilation::load(&args.source, &args.flags)?;
    let options = Options { explain: true, ..args.flags.options() };
    let wanted = |topic| args.topic.is_empty() || args.topic.contains(&topic);
    let mut remarks = Vec::new();
    if wanted(Topic::Types) {
        remarks = compilation.stage("usage types", |it| lhc_opt::usage::usage_types(&it.program, &options));
    }
    remarks.extend(compilation.optimise(lhc_opt::passes(), &options, |_, _| {})?);
    compilation.report_timings();
    let mut report = Report::new(&remarks, &compilation.sources, args.library);
    report.remarks.retain(|entry| wanted(entry.topic));
    let text = match args.format {
        Format::Text => report.to_string(),
        Format::Json => {
            serde_json::to_string_pretty(&report).expect("a report has only strings as keys") + "\n"
        }
    };
    output::print(text).map(|()| 0)
}

#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Serialize)]
struct Location<'a> {
    file: &'a str,
    line: usize,
    column: usize,
    end_line: usize,
    end_column: usize,
    #[serde(skip)]
    text: &'a str,
}

#[derive(PartialEq, Eq, PartialOrd, Ord, Serialize)]
struct Place<'a> {
    location: Location<'a>,
    message: &'a str,
}

#[derive(PartialEq, Eq, PartialOrd, Ord, Serialize)]
struct Entry<'a> {
    topic: Topic,
    location: Location<'a>,
    outcome: &'a str,
    reason: Option<&'a str>,
    subject: &'a str,
    message: &'a str,
    related: Vec<Place<'a>>,
}

/// Remarks in order of topic and position, without repeats. `Display` gives the text form.
#[derive(Serialize)]
pub struct Report<'a> {
    version: u32,
    remarks: Vec<Entry<'a>>,
}

impl<'a> Report<'a> {
    pub fn new(remarks: &'a [Remark], sources: &'a SourceMap, with_library: bool) -> Report<'a> {
        let mut locator = Locator { sources, with_library, line_starts: HashMap::new() };
        let mut entries: Vec<_> = remarks.iter().filter_map(|remark| locator.entry(remark)).collect();
        entries.sort_unstable();
        // Inlining leaves many copies of one piece of source, which mostly fare alike.
        let gist = |it: &Entry<'a>| (it.topic, it.location.clone(), it.outcome, it.subject, it.message);
        entries.dedup_by(|next, kept| gist(next) == gist(kept));
        Report { version: JSON_VERSION, remarks: entries }
    }
}

struct Locator<'a> {
    sources: &'a SourceMap,
    with_library: bool,
    /// For each file, by its base.
    line_starts: HashMap<u32, Vec<usize>>,
}

impl<'a> Locator<'a> {
    fn entry(&mut self, remark: &'a Remark) -> Option<Entry<'a>> {
        let topic = Topic::from_str(remark.topic, false).ok()?;
        let mut places = remark.related.iter().map(|&(span, _)| span);
        // A structure concerns the user as soon as one of its producers or consumers is theirs.
        let location = match self.locate(remark.span) {
            None if topic == Topic::Fusion => places.find_map(|span| self.locate(span))?,
            location => location?,
        };
        let place =
            |(span, message): &'a (Span, String)| Some(Place { location: self.locate(*span)?, message });
        Some(Entry {
            topic,
            location,
            outcome: remark.outcome,
            reason: remark.reason,
            subject: &remark.subject,
            message: &remark.message,
            related: remark.related.iter().filter_map(place).collect(),
        })
    }

    fn locate(&mut self, span: Span) -> Option<Location<'a>> {
        let sources = self.sources;
        let file = sources.file(span).filter(|_| self.with_library || sources.is_user_code(span))?;
        let starts = self.line_starts.entry(file.base).or_insert_with(|| {
            std::iter::once(0).chain(file.text.match_indices('\n').map(|(at, _)| at + 1)).collect()
        });
        let position = |offset: usize| {
            let line = starts.partition_point(|&start| start <= offset);
            Some((line, file.text.get(starts[line - 1]..offset)?.chars().count() + 1))
        };
        let start = (span.start - file.base) as usize;
        let end = (span.end.max(span.start) - file.base) as usize;
        let ((line, column), (end_line, end_column)) = (position(start)?, position(end)?);
        Some(Location { file: &file.name, line, column, end_line, end_column, text: &file.text[start..end] })
    }
}

impl Location<'_> {
    /// The start of the source text, on one line and without characters that a terminal would obey.
    fn excerpt(&self) -> String {
        let words = self.text.split_whitespace().flat_map(|word| std::iter::once(' ').chain(word.chars()));
        let mut characters =
            words.skip(1).map(|it| if it.is_control() { char::REPLACEMENT_CHARACTER } else { it });
        let excerpt: String = characters.by_ref().take(EXCERPT_LENGTH).collect();
        if characters.next().is_some() { excerpt + "…" } else { excerpt }
    }
}

impl fmt::Display for Location<'_> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "{}:{}:{}", self.file, self.line, self.column)
    }
}

impl fmt::Display for Report<'_> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.remarks.is_empty() {
            return writeln!(out, "Nothing to report.");
        }
        for (index, section) in self.remarks.chunk_by(|first, second| first.topic == second.topic).enumerate()
        {
            if index > 0 {
                out.write_char('\n')?;
            }
            write_section(out, section)?;
        }
        Ok(())
    }
}

fn write_section(out: &mut fmt::Formatter<'_>, entries: &[Entry]) -> fmt::Result {
    let topic = entries[0].topic;
    if topic == Topic::Types {
        writeln!(out, "{}", topic.heading())?;
        return entries
            .iter()
            .try_for_each(|it| writeln!(out, "{}: {} :: {}", it.location, it.subject, it.message));
    }
    let mut counts = BTreeMap::new();
    for entry in entries {
        *counts.entry(entry.outcome).or_insert(0) += 1;
    }
    let counts: Vec<_> = counts.iter().map(|(outcome, count)| format!("{count} {outcome}")).collect();
    writeln!(out, "{} ({})", topic.heading(), counts.join(", "))?;
    for entry in entries {
        write!(out, "{}: {}", entry.location, entry.outcome)?;
        if let Some(reason) = entry.reason {
            write!(out, " [{reason}]")?;
        }
        writeln!(out, " `{}`: {}", entry.location.excerpt(), entry.message)?;
        for place in &entry.related {
            writeln!(out, "    {}: {}", place.location, place.message)?;
        }
    }
    Ok(())
}
