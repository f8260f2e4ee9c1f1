//! The report as one page that needs no script and no other file.

use super::columns::{self, Cells, Table, Tone};
use super::report::{Comparison, Estimate, Figures, Report};

pub fn render(report: &Report) -> String {
    let comparisons: String = report.comparisons.iter().map(|it| comparison(report, it)).collect();
    let amounts: String = (0..report.configurations.len())
        .map(|place| {
            let amounts = columns::amounts(report, place);
            let version = escape(&report.configurations[place].compiler_version);
            format!(
                "<h3>{} <small>version {version}</small></h3>\n{}",
                escape(&amounts.title),
                table(&amounts)
            )
        })
        .collect();
    let warnings: String = columns::warnings(report)
        .iter()
        .map(|warning| format!("<p class=\"note\">{}</p>\n", escape(warning)))
        .collect();
    format!(
        "<!doctype html>\n<html lang=\"en\">\n<meta charset=\"utf-8\">\n\
         <meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n\
         <title>lhc bench</title>\n<style>\n{style}</style>\n<h1>lhc bench</h1>\n\
         <p class=\"note\">Programs: {programs}. Timed runs of each build: {runs}, interleaved. \
         Machine: {processor}, {cores} cores.</p>\n{warnings}{failures}{comparisons}\
         <h2>Measurements</h2>\n{amounts}{GLOSSARY}</html>\n",
        style = include_str!("report.css"),
        programs = report.programs.len(),
        runs = report.runs,
        processor = escape(&report.machine.processor),
        cores = report.machine.cores,
        failures = failures(report),
    )
}

const GLOSSARY: &str = "<h2>How to read this</h2>\n<dl>\n\
    <dt>Ratios</dt><dd>Below 1 is a gain. Means of ratios are geometric, and those of percentages arithmetic.</dd>\n\
    <dt>Time</dt><dd>CPU time. Whiskers are 95% confidence intervals; a bar is coloured if its interval excludes 1.</dd>\n\
    <dt>Allocation</dt><dd>Bytes taken from the heap. In a ratio, less than 1 MB counts as 1 MB.</dd>\n\
    <dt>Memory</dt><dd>The peak resident size.</dd>\n\
    <dt>Code</dt><dd>The program's own machine code; against GHC, the executable without its symbols.</dd>\n\
    <dt>Updates avoided</dt><dd>The share of the baseline's thunk updates that are gone.</dd>\n\
    <dt>Opportunity</dt><dd>The share of thunks that were entered at most once.</dd>\n\
    <dt>Effectiveness</dt><dd>The share of those that the compiler had marked single-entry.</dd>\n</dl>\n";

fn failures(report: &Report) -> String {
    let items: String = report
        .failures()
        .map(|(heading, reason)| {
            format!("<h3 class=\"bad\">{}</h3>\n<pre>{}</pre>\n", escape(&heading), escape(reason))
        })
        .collect();
    if items.is_empty() { items } else { format!("<h2>Failures</h2>\n{items}") }
}

fn comparison(report: &Report, comparison: &Comparison) -> String {
    let ratios = columns::comparison(report, comparison);
    let figures: Vec<Option<&Figures>> =
        comparison.programs.iter().map(Option::as_ref).chain(comparison.mean.iter().map(Some)).collect();
    let exact = |ratio| Estimate { ratio, interval: None };
    let times = figures.iter().map(|row| row.map(|it| it.time));
    let allocations = figures.iter().map(|row| row.and_then(|it| it.allocation).map(exact));
    format!(
        "<h2>{}</h2>\n{}<div class=\"charts\">\n{}{}</div>\n{}",
        escape(&ratios.title),
        comparison.mean.as_ref().map(tiles).unwrap_or_default(),
        chart("Time", &ratios, times.collect()),
        chart("Allocation", &ratios, allocations.collect()),
        table(&ratios),
    )
}

fn tiles(mean: &Figures) -> String {
    let time = match mean.time.interval {
        Some(interval) => format!("time ({})", columns::interval(interval)),
        None => "time".into(),
    };
    let tiles = [
        (time.as_str(), Some(columns::ratio(mean.time.ratio))),
        ("allocation", mean.allocation.map(columns::ratio)),
        ("memory", mean.peak_memory.map(columns::ratio)),
        ("code", mean.code_size.map(columns::ratio)),
        ("compile time", mean.compile_time.map(columns::ratio)),
        ("updates avoided", mean.updates_avoided.map(columns::percentage)),
        ("effectiveness", mean.effectiveness.map(columns::percentage)),
    ];
    let tiles =
        tiles.into_iter().filter_map(|(label, value)| Some(format!("<div><b>{}</b>{label}</div>\n", value?)));
    format!("<div class=\"tiles\">\n{}</div>\n", tiles.collect::<String>())
}

/// A logarithmic axis between two powers of two, with 1 inside it.
struct Axis {
    low: f64,
    high: f64,
}

impl Axis {
    fn covering(estimates: &[Option<Estimate>]) -> Axis {
        let logs = estimates.iter().flatten().map(|estimate| estimate.ratio.log2());
        let (low, high) = logs.fold((-0.5f64, 0.5f64), |(low, high), log| (low.min(log), high.max(log)));
        Axis { low: low.floor(), high: high.ceil() }
    }

    /// How far along the axis a ratio lies, in percent. What is beyond an end is put at that end.
    fn place(&self, ratio: f64) -> f64 {
        (100.0 * (ratio.log2() - self.low) / (self.high - self.low)).clamp(0.0, 100.0)
    }

    fn span(&self, class: &str, from: f64, to: f64) -> String {
        let (from, to) = (self.place(from.min(to)), self.place(from.max(to)));
        format!("<i class=\"{class}\" style=\"left:{from:.2}%;width:{:.2}%\"></i>", to - from)
    }

    fn ticks(&self) -> impl Iterator<Item = (f64, String)> {
        let step = ((self.high - self.low) / 6.0).ceil() as i32;
        (self.low as i32..=self.high as i32).filter(move |power| power % step == 0).map(|power| {
            let size = 2f64.powi(power.abs());
            (self.place(2f64.powi(power)), if power < 0 { format!("1/{size}") } else { size.to_string() })
        })
    }
}

/// One bar for each row of the table, from 1 to its ratio.
fn chart(title: &str, table: &Table, estimates: Vec<Option<Estimate>>) -> String {
    if estimates.iter().all(Option::is_none) {
        return String::new();
    }
    let axis = Axis::covering(&estimates);
    let grid: String =
        axis.ticks().map(|(place, _)| format!("<i class=\"rule\" style=\"left:{place:.2}%\"></i>")).collect();
    let mut html = format!("<figure>\n<figcaption>{title}</figcaption>\n");
    for (row, estimate) in table.rows.iter().zip(estimates) {
        let (marks, value) = match (estimate, &row.cells) {
            (Some(estimate), _) => {
                let bar = axis.span(&format!("bar {}", class(Tone::of(estimate))), 1.0, estimate.ratio);
                let whisker = estimate.interval.map(|(low, high)| axis.span("whisker", low, high));
                (bar + &whisker.unwrap_or_default(), columns::ratio(estimate.ratio))
            }
            (None, Cells::Missing(tone, why)) => {
                (format!("<em class=\"{}\">{}</em>", class(*tone), escape(why)), String::new())
            }
            (None, Cells::Values(..)) => (String::new(), "-".into()),
        };
        let tag = if row.is_summary { "b" } else { "span" };
        let name = escape(&row.name);
        html += &format!(
            "<{tag} title=\"{name}\">{name}</{tag}><div>{grid}{marks}</div><{tag}>{value}</{tag}>\n"
        );
    }
    let labels: String = axis
        .ticks()
        .map(|(place, label)| format!("<small style=\"left:{place:.2}%\">{label}</small>"))
        .collect();
    html + &format!("<span></span><div>{labels}</div>\n</figure>\n")
}

fn table(table: &Table) -> String {
    let headings: String = table.headings.iter().map(|heading| format!("<th>{heading}</th>")).collect();
    let mut html = format!("<div class=\"scroll\"><table>\n<tr><th>program</th>{headings}</tr>\n");
    for row in &table.rows {
        let cells = match &row.cells {
            Cells::Missing(tone, why) => {
                format!(
                    "<td class=\"why {}\" colspan=\"{}\">{}</td>",
                    class(*tone),
                    table.headings.len().max(1),
                    escape(why)
                )
            }
            Cells::Values(tone, cells) => {
                let tones = std::iter::once(*tone).chain(std::iter::repeat(Tone::Plain));
                cells
                    .iter()
                    .zip(tones)
                    .map(|(cell, tone)| format!("<td class=\"{}\">{cell}</td>", class(tone)))
                    .collect()
            }
        };
        let class = if row.is_summary { " class=\"summary\"" } else { "" };
        html += &format!("<tr{class}><td>{}</td>{cells}</tr>\n", escape(&row.name));
    }
    html + "</table></div>\n"
}

fn class(tone: Tone) -> &'static str {
    match tone {
        Tone::Plain => "plain",
        Tone::Good => "good",
        Tone::Bad => "bad",
    }
}

fn escape(text: &str) -> String {
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;").replace('"', "&quot;")
}
