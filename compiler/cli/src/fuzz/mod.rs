//! `lhc fuzz`: differential testing of the compiler on generated programs.

mod check;
mod native;

use crate::failure::Status;
use crate::output;
use check::{Checked, Plan, check};
use indicatif::ProgressBar;
use lhc_core::generate;
use std::collections::BTreeMap;
use std::path::PathBuf;

#[derive(clap::Args)]
pub struct Args {
    /// The seed of the first program
    #[arg(long, default_value_t = 0)]
    seed: u64,
    /// How many programs to try
    #[arg(long, default_value_t = 1000)]
    count: u64,
    /// Also run every Nth program as machine code; 0 for none
    #[arg(long, value_name = "N", default_value_t = 1)]
    native: u64,
    /// Stop after this many failures
    #[arg(long, value_name = "COUNT", default_value_t = 5)]
    failures: u64,
    /// Stop after this much time
    #[arg(long, value_name = "SECONDS")]
    seconds: Option<u64>,
    /// Print the first program and stop
    #[arg(long)]
    print: bool,
    /// Save each shrunk failure in this folder, as well as printing it
    #[arg(long, value_name = "DIR")]
    save: Option<PathBuf>,
}

pub fn run(args: Args) -> Status {
    if args.print {
        return output::print(generate::program(args.seed).to_string()).map(|()| 0);
    }
    check::keep_panics_quiet();
    let progress = ProgressBar::new(args.count);
    let (mut tried, mut failures, mut tally) = (0, 0, BTreeMap::<String, u64>::new());
    for seed in (0..args.count).map(|index| args.seed.wrapping_add(index)) {
        let program = generate::program(seed);
        let plan = Plan::new(seed, seed.checked_rem(args.native) == Some(0));
        match check(&program.to_string(), &plan) {
            Checked::Passed(facts) => facts.into_iter().for_each(|fact| *tally.entry(fact).or_default() += 1),
            Checked::Failed(fault) => {
                let same = |text: &str| check(text, &plan).fault().filter(|it| it.kind == fault.kind);
                // Most steps of shrinking give text that does not compile, which says nothing new.
                let shrunk = if fault.kind == check::REJECTED {
                    program
                } else {
                    program.shrink(|it| same(it).is_some())
                };
                let detail = same(&shrunk.to_string()).map_or(fault.detail.clone(), |it| it.detail);
                let notes = format!("seed {seed}: {}\n{plan}\n{detail}", fault.kind);
                let report = notes.lines().map(|line| format!("-- {line}\n")).collect::<String>()
                    + &shrunk.to_string();
                progress.suspend(|| output::print(format!("{report}\n")))?;
                if let Some(folder) = &args.save {
                    output::write_file(&folder.join(format!("seed-{seed}.core")), report.as_bytes())?;
                }
                failures += 1;
            }
        }
        tried += 1;
        progress.inc(1);
        let out_of_time = args.seconds.is_some_and(|limit| progress.elapsed().as_secs() >= limit);
        if failures >= args.failures.max(1) || out_of_time {
            break;
        }
    }
    progress.finish_and_clear();
    let share =
        |(fact, count): (String, u64)| format!("{:>6.1}%  {fact}\n", 100.0 * count as f64 / tried as f64);
    output::print(format!(
        "{tried} programs, {failures} failures\n{}",
        tally.into_iter().map(share).collect::<String>()
    ))?;
    Ok(u8::from(failures > 0))
}
