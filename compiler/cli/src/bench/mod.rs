//! `lhc bench`: builds programs in several ways, times them side by side, and reports the ratios.
//!
//! `programs` finds what to measure and `measure` does it, through `own`, `ghc` and `process`.
//! The result is a `report::Report`, which `compare` completes and `terminal` and `html` show.

mod binary;
mod columns;
mod compare;
mod flag_words;
mod ghc;
mod html;
mod measure;
mod own;
mod process;
mod programs;
mod report;
mod statistics;
mod terminal;

use crate::driver::Language;
use crate::failure::{Failure, Status, colour, enter_stage};
use crate::flags::HaskellFlags;
use crate::output;
use clap::ValueEnum;
use flag_words::FlagWords;
use ghc::Ghc;
use indicatif::{ProgressBar, ProgressStyle};
use measure::{Bench, Contender};
use own::Lhc;
use process::Launcher;
use report::{Machine, Report};
use std::path::{Path, PathBuf};
use std::time::Duration;

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// Programs (.core, .hs, .lhs), or folders to search for them
    #[arg(required = true, value_name = "PATH")]
    paths: Vec<PathBuf>,
    /// A set of optimiser flags to measure; give it once for each set, the baseline first.
    /// [default: "--usage=off" and "default"]
    #[arg(short, long = "config", value_name = "FLAGS", allow_hyphen_values = true)]
    configs: Vec<String>,
    /// Timed runs of each build
    #[arg(short = 'n', long, value_name = "N", default_value_t = 5, value_parser = clap::value_parser!(u32).range(1..))]
    runs: u32,
    /// Fail a build or a run that takes longer
    #[arg(long, value_name = "SECONDS", default_value_t = 120, value_parser = clap::value_parser!(u64).range(1..))]
    timeout: u64,
    /// Skip the instrumented builds that count thunks and updates
    #[arg(long)]
    no_counts: bool,
    /// Leave GHC out
    #[arg(long, conflicts_with_all = ["ghc", "ghc_cache"])]
    no_ghc: bool,
    /// Require GHC, and optionally say which [default: ghc, if it is installed]
    #[arg(long, value_name = "COMMAND", num_args = 0..=1, require_equals = true, default_missing_value = "ghc")]
    ghc: Option<PathBuf>,
    /// Keep GHC's builds in DIR, each with the time that it took, and reuse them
    #[arg(long, value_name = "DIR")]
    ghc_cache: Option<PathBuf>,
    /// What to print on standard output
    #[arg(long, value_name = "FORMAT", default_value = "text")]
    format: Format,
    /// Also write every measurement to FILE as JSON
    #[arg(long, value_name = "FILE")]
    json: Option<PathBuf>,
    /// Also write a self-contained page with charts to FILE
    #[arg(long, value_name = "FILE")]
    html: Option<PathBuf>,
    #[command(flatten)]
    haskell: HaskellFlags,
    #[command(flatten)]
    optimiser: FlagWords,
}

const EXAMPLES: &str = "\
Optimiser flags outside --config apply to every configuration.

Examples:
  lhc bench benches                                with and without usage analysis, and against GHC
  lhc bench benches -c --no-fusion -c default      what fusion buys
  lhc bench Main.hs -c default --html report.html  against GHC only, with charts";

#[derive(Clone, Copy, ValueEnum)]
enum Format {
    Text,
    Json,
}

pub fn run(args: Args) -> Status {
    enter_stage("the benchmark driver");
    let programs = programs::find(&args.paths, &args.haskell)?;
    for path in args.json.iter().chain(&args.html) {
        check_report_path(path)?;
    }
    if args.json.is_some() && args.json == args.html {
        return Err(Failure::Call("--json and --html name the same file".into()));
    }
    let launcher = Launcher::new(Duration::from_secs(args.timeout))?;
    let contenders = contenders(&args, &launcher)?;
    let bench =
        Bench { launcher: &launcher, contenders: &contenders, runs: args.runs, progress: progress_bar() };
    let results = bench.measure_all(&programs)?;
    // If a signal has come, it takes effect here.
    drop(launcher);

    let configurations: Vec<_> = contenders.iter().map(Contender::configuration).collect();
    let report = Report {
        version: report::VERSION,
        machine: Machine::this(),
        runs: args.runs,
        comparisons: compare::all(&configurations, &results),
        configurations,
        programs: results,
    };
    let json =
        serde_json::to_string_pretty(&report).map_err(|error| Failure::Internal(error.to_string()))? + "\n";
    output::print(match args.format {
        Format::Text => terminal::render(&report, colour(std::io::stdout())),
        Format::Json => json.clone(),
    })?;
    if let Some(path) = &args.json {
        output::write_file(path, json.as_bytes())?;
    }
    if let Some(path) = &args.html {
        output::write_file(path, html::render(&report).as_bytes())?;
    }
    Ok(u8::from(report.failures().next().is_some()))
}

fn contenders(args: &Args, launcher: &Launcher) -> Result<Vec<Contender>, Failure> {
    let usual = ["--usage=off".to_owned(), own::DEFAULT.to_owned()];
    let configs = if args.configs.is_empty() { &usual[..] } else { &args.configs };
    let own =
        configs.iter().map(|config| Lhc::new(config, &args.optimiser, !args.no_counts).map(Contender::Lhc));
    let mut contenders = own.collect::<Result<Vec<_>, _>>()?;
    if args.no_ghc {
        return Ok(contenders);
    }
    let command = args.ghc.as_deref().unwrap_or(Path::new("ghc"));
    match Ghc::find(command, args.ghc_cache.as_deref(), launcher)? {
        Some(ghc) => contenders.push(Contender::Ghc(ghc)),
        None if args.ghc.is_some() => {
            return Err(Failure::Call(format!("cannot run `{} --numeric-version`", command.display())));
        }
        None => {}
    }
    Ok(contenders)
}

/// Refuses now what would otherwise fail, or destroy an input, after the measuring.
fn check_report_path(path: &Path) -> Result<(), Failure> {
    let target = path.canonicalize().unwrap_or_else(|_| path.into());
    let why = if path.is_dir() {
        "it is a folder"
    } else if path.parent().is_some_and(|folder| !folder.as_os_str().is_empty() && !folder.is_dir()) {
        "its folder does not exist"
    } else if !output::is_device(path) && (Language::of(&target).is_some() || programs::is_companion(&target))
    {
        "that is the name of a program or of one of its files"
    } else {
        return Ok(());
    };
    Err(Failure::Call(format!("cannot write {}: {why}", path.display())))
}

fn progress_bar() -> ProgressBar {
    let style = ProgressStyle::with_template("{bar:24} {percent:>3}% {elapsed:>4}  {wide_msg}");
    ProgressBar::new(0).with_style(style.unwrap_or_else(|_| ProgressStyle::default_bar()))
}
