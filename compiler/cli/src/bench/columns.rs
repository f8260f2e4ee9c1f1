//! The tables that the terminal and the page both show, as text.

use super::report::{Comparison, Estimate, Figures, Measurements, Outcome, Report};
use super::statistics::median;

pub struct Table {
    pub title: String,
    /// Those of the columns after the first, which holds the rows' names.
    pub headings: Vec<&'static str>,
    pub rows: Vec<Row>,
}

pub struct Row {
    pub name: String,
    pub cells: Cells,
    pub is_summary: bool,
}

pub enum Cells {
    /// The tone is that of the first cell.
    Values(Tone, Vec<String>),
    /// Why there are no values.
    Missing(Tone, String),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Tone {
    Plain,
    Good,
    Bad,
}

impl Tone {
    /// A difference counts only if the whole interval is on one side.
    pub fn of(time: Estimate) -> Tone {
        match time.interval {
            Some((_, high)) if high < 1.0 => Tone::Good,
            Some((low, _)) if low > 1.0 => Tone::Bad,
            _ => Tone::Plain,
        }
    }
}

/// A heading, and how to fill a cell. A column with nothing in it is left out.
type Column<T> = (&'static str, fn(&T) -> Option<String>);

const RATIOS: [Column<Figures>; 8] = [
    ("time", |it| Some(ratio(it.time.ratio))),
    ("95% interval", |it| it.time.interval.map(interval)),
    ("allocation", |it| it.allocation.map(ratio)),
    ("memory", |it| it.peak_memory.map(ratio)),
    ("code", |it| it.code_size.map(ratio)),
    ("compile", |it| it.compile_time.map(ratio)),
    ("updates avoided", |it| it.updates_avoided.map(percentage)),
    ("effectiveness", |it| it.effectiveness.map(percentage)),
];

const AMOUNTS: [Column<Measurements>; 10] = [
    ("time", |it| median(&it.cpu_seconds).map(seconds)),
    ("collector", |it| it.gc_seconds.map(seconds)),
    ("allocation", |it| it.allocated_bytes.map(bytes)),
    ("memory", |it| it.peak_memory_bytes.map(bytes)),
    ("code", |it| it.code_bytes.map(bytes)),
    ("executable", |it| it.executable_bytes.map(bytes)),
    ("compile", |it| {
        Some(seconds(it.compile.cpu_seconds) + if it.compile.cached { " (cached)" } else { "" })
    }),
    ("opportunity", |it| it.counts?.opportunity().map(percentage)),
    ("effectiveness", |it| it.counts?.effectiveness().map(percentage)),
    ("runtime options", |it| (!it.runtime_options.is_empty()).then(|| it.runtime_options.join(" "))),
];

pub fn comparison(report: &Report, comparison: &Comparison) -> Table {
    let sides = [comparison.subject, comparison.baseline];
    let columns = in_use(&RATIOS, comparison.programs.iter().flatten());
    let values = |figures: &Figures| Cells::Values(Tone::of(figures.time), fill(&columns, figures));
    let rows = report.programs.iter().zip(&comparison.programs).map(|(program, figures)| Row {
        name: program.name.clone(),
        cells: figures.as_ref().map_or_else(|| missing(report, &program.results, &sides), values),
        is_summary: false,
    });
    let compared = comparison.programs.iter().flatten().count();
    let name = match report.programs.len() {
        all if all == compared => "mean".into(),
        all => format!("mean of {compared} of {all}"),
    };
    let summary =
        comparison.mean.iter().map(|mean| Row { name: name.clone(), cells: values(mean), is_summary: true });
    let [subject, baseline] = sides.map(|side| &report.configurations[side].name);
    Table {
        title: format!("{subject} over {baseline}"),
        headings: columns.iter().map(|column| column.0).collect(),
        rows: rows.chain(summary).collect(),
    }
}

pub fn amounts(report: &Report, place: usize) -> Table {
    let columns = in_use(&AMOUNTS, report.programs.iter().filter_map(|it| it.results[place].measurements()));
    let rows = report.programs.iter().map(|program| Row {
        name: program.name.clone(),
        cells: match program.results[place].measurements() {
            Some(measured) => Cells::Values(Tone::Plain, fill(&columns, measured)),
            None => missing(report, &program.results, &[place]),
        },
        is_summary: false,
    });
    Table {
        title: report.configurations[place].name.clone(),
        headings: columns.iter().map(|column| column.0).collect(),
        rows: rows.collect(),
    }
}

/// What a reader should know before trusting the figures.
pub fn warnings(report: &Report) -> Vec<String> {
    const TOO_SHORT: f64 = 0.02;
    let is_short = |outcome: &Outcome| {
        outcome.measurements().and_then(|it| median(&it.cpu_seconds)).is_some_and(|time| time < TOO_SHORT)
    };
    let short = report.programs.iter().filter(|program| program.results.iter().any(is_short));
    let names: Vec<&str> = short.map(|program| program.name.as_str()).collect();
    let mut warnings = Vec::new();
    if !names.is_empty() {
        warnings.push(format!("Start-up weighs on runs under {}: {}.", seconds(TOO_SHORT), names.join(", ")));
    }
    let mut measured =
        report.programs.iter().flat_map(|program| &program.results).filter_map(Outcome::measurements);
    if measured.any(|it| it.compile.cached) {
        warnings.push("GHC's cached builds keep the compile times from when they were made.".into());
    }
    warnings
}

fn in_use<'a, T: 'a>(columns: &[Column<T>], rows: impl Iterator<Item = &'a T> + Clone) -> Vec<Column<T>> {
    columns.iter().copied().filter(|(_, cell)| rows.clone().any(|row| cell(row).is_some())).collect()
}

fn fill<T>(columns: &[Column<T>], row: &T) -> Vec<String> {
    columns.iter().map(|(_, cell)| cell(row).unwrap_or_else(|| "-".into())).collect()
}

fn missing(report: &Report, results: &[Outcome], places: &[usize]) -> Cells {
    let failed = places.iter().filter(|&&place| matches!(results[place], Outcome::Failed { .. }));
    let names: Vec<&str> = failed.map(|&place| report.configurations[place].name.as_str()).collect();
    if names.is_empty() {
        Cells::Missing(Tone::Plain, "no Haskell source".into())
    } else {
        Cells::Missing(Tone::Bad, format!("FAILED with {}", names.join(" and with ")))
    }
}

pub fn ratio(ratio: f64) -> String {
    if ratio < 0.0995 { format!("{ratio:.3}") } else { format!("{ratio:.2}") }
}

pub fn interval((low, high): (f64, f64)) -> String {
    format!("{} to {}", ratio(low), ratio(high))
}

pub fn percentage(share: f64) -> String {
    format!("{:.1}%", 100.0 * share)
}

fn seconds(seconds: f64) -> String {
    if seconds < 1.0 { format!("{:.0} ms", 1e3 * seconds) } else { format!("{seconds:.2} s") }
}

fn bytes(count: u64) -> String {
    let units = [(1e9, "GB"), (1e6, "MB"), (1e3, "kB")];
    match units.into_iter().find(|&(size, _)| count as f64 >= size) {
        Some((size, unit)) => format!("{:.1} {unit}", count as f64 / size),
        None => format!("{count} B"),
    }
}
