//! `lhc check` and `lhc dump`.

use crate::driver::{Compilation, FRONT_END};
use crate::failure::Status;
use crate::flags::{OptimiserFlags, Source};
use crate::output;
use clap::builder::PossibleValuesParser;
use std::path::PathBuf;

/// What `--after` calls the end of the pipeline.
const LAST: &str = "final";

#[derive(clap::Args)]
pub struct CheckArgs {
    #[command(flatten)]
    source: Source,
    #[command(flatten)]
    flags: OptimiserFlags,
}

pub fn check(args: CheckArgs) -> Status {
    Compilation::load(&args.source, &args.flags)?.report_timings();
    Ok(0)
}

#[derive(clap::Args)]
pub struct DumpArgs {
    /// The pass to stop after. One that the flags turn off leaves the program as it was
    #[arg(long, value_name = "PASS", default_value = LAST, value_parser = pass_names())]
    after: String,
    /// Write to this file instead of standard output
    #[arg(short, long, value_name = "OUT")]
    output: Option<PathBuf>,
    #[command(flatten)]
    source: Source,
    #[command(flatten)]
    flags: OptimiserFlags,
}

fn pass_names() -> PossibleValuesParser {
    let passes = lhc_opt::passes().iter().map(|pass| pass.name);
    PossibleValuesParser::new([FRONT_END].into_iter().chain(passes).chain([LAST]))
}

pub fn dump(args: DumpArgs) -> Status {
    let mut compilation = Compilation::load(&args.source, &args.flags)?;
    let passes = lhc_opt::passes();
    let count = match passes.iter().position(|pass| pass.name == args.after) {
        Some(place) => place + 1,
        None if args.after == FRONT_END => 0,
        None => passes.len(),
    };
    compilation.optimise(&passes[..count], &args.flags.options(), |_, _| {})?;
    let text = compilation.stage("printer", |it| lhc_core::text::print(&it.program));
    output::deliver(args.output.as_deref(), &text, &compilation.sources)?;
    compilation.report_timings();
    Ok(0)
}
