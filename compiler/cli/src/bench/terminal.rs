//! The report as plain tables.

use super::columns::{self, Cells, Table, Tone};
use super::report::Report;

const BOLD: &str = "1";

pub fn render(report: &Report, colour: bool) -> String {
    let paint = |code: &str, text: &str| {
        if colour && !code.is_empty() { format!("\x1b[{code}m{text}\x1b[0m") } else { text.to_owned() }
    };
    let mut tables: Vec<Table> =
        report.comparisons.iter().map(|it| columns::comparison(report, it)).collect();
    // The amounts of the configuration in question give the ratios their scale.
    tables.insert(0, columns::amounts(report, report.comparisons.last().map_or(0, |last| last.subject)));
    let mut sections: Vec<String> = tables.iter().map(|table| render_table(table, &paint)).collect();
    for (heading, reason) in report.failures() {
        let reason: String = reason.lines().map(|line| format!("    {}\n", printable(line))).collect();
        sections.push(format!("{}\n{reason}", paint(tone_code(Tone::Bad), &printable(&heading))));
    }
    let mut notes = columns::warnings(report);
    if !report.comparisons.is_empty() {
        notes.insert(
            0,
            "Ratios below 1 are gains. Their means are geometric; those of percentages are arithmetic."
                .into(),
        );
    }
    sections.extend((!notes.is_empty()).then(|| notes.iter().map(|note| printable(note) + "\n").collect()));
    sections.join("\n")
}

fn render_table(table: &Table, paint: &impl Fn(&str, &str) -> String) -> String {
    let names: Vec<String> = table.rows.iter().map(|row| printable(&row.name)).collect();
    let name_width = names.iter().map(|name| name.chars().count()).max().unwrap_or(0);
    let mut widths: Vec<usize> = table.headings.iter().map(|heading| heading.len()).collect();
    for row in &table.rows {
        if let Cells::Values(_, cells) = &row.cells {
            widths.iter_mut().zip(cells).for_each(|(width, cell)| *width = cell.len().max(*width));
        }
    }
    let mut text = format!("{}\n{:name_width$}", paint(BOLD, &table.title), "");
    text.extend(table.headings.iter().zip(&widths).map(|(heading, width)| format!("  {heading:>width$}")));
    for (row, name) in table.rows.iter().zip(names) {
        let weight = if row.is_summary { BOLD } else { "" };
        text += &format!("\n{}", paint(weight, &format!("{name:name_width$}")));
        match &row.cells {
            Cells::Missing(tone, why) => text += &format!("  {}", paint(tone_code(*tone), why)),
            Cells::Values(tone, cells) => {
                for (place, (cell, width)) in cells.iter().zip(&widths).enumerate() {
                    let code = if place == 0 && *tone != Tone::Plain { tone_code(*tone) } else { weight };
                    text += &paint(code, &format!("  {cell:>width$}"));
                }
            }
        }
    }
    text + "\n"
}

fn tone_code(tone: Tone) -> &'static str {
    match tone {
        Tone::Plain => "",
        Tone::Good => "32",
        Tone::Bad => "31",
    }
}

/// A file's name or a program's message, made unable to control the terminal.
pub fn printable(text: &str) -> String {
    text.chars()
        .map(|c| if c.is_control() { c.escape_default().to_string() } else { c.to_string() })
        .collect()
}
