//! `lhc improves`: looks for a context in which one definition differs from another, or costs more.

use crate::cost::stages::same_result;
use crate::driver::{Language, read_source};
use crate::failure::{Failure, Status, enter_stage};
use crate::flags::{OptimiserFlags, Source};
use crate::output;
use lhc_core::generate::{Contexts, HOLE};
use lhc_core::machine::{self, Config, End, Outcome};
use lhc_core::source::SourceMap;
use lhc_core::text::{self, Session};

#[derive(clap::Args)]
pub struct Args {
    #[command(flatten)]
    source: Source,
    /// The name of the original definition
    old: String,
    /// The name of the one that should never cost more
    new: String,
    /// How many contexts to generate
    #[arg(long, value_name = "COUNT", default_value_t = 1000, value_parser = clap::value_parser!(u64).range(1..))]
    contexts: u64,
    /// The seed of the first context
    #[arg(long, default_value_t = 0)]
    seed: u64,
    /// Give up on a context after this many calls, jumps and thunk entries
    #[arg(long, value_name = "STEPS", default_value_t = 30_000)]
    fuel: u64,
    /// Accepted as on other commands; the definitions are compared as written
    #[command(flatten)]
    _flags: OptimiserFlags,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Finding {
    Cheaper,
    Equal,
    /// Both fail after the same output, and a failure has no cost to compare.
    BothUndefined,
    /// The original needs more fuel than there is.
    Unfinished,
    Costlier,
    Different,
}

fn judge([old, new]: &[Outcome; 2]) -> Finding {
    let unfinished = |outcome: &Outcome| matches!(outcome.end, End::OutOfFuel | End::OutOfMemory);
    let compatible = old.stdout.starts_with(&new.stdout) || new.stdout.starts_with(&old.stdout);
    match (&old.end, old.counts.lookups.cmp(&new.counts.lookups)) {
        _ if !compatible => Finding::Different,
        _ if unfinished(old) => Finding::Unfinished,
        (End::Exit(0), _) if unfinished(new) => Finding::Costlier,
        _ if unfinished(new) => Finding::Unfinished,
        _ if !same_result(old, new) => Finding::Different,
        (End::Exit(0), std::cmp::Ordering::Less) => Finding::Costlier,
        (End::Exit(0), std::cmp::Ordering::Equal) => Finding::Equal,
        (End::Exit(0), std::cmp::Ordering::Greater) => Finding::Cheaper,
        _ => Finding::BothUndefined,
    }
}

enum Comparison {
    Core(Box<text::Comparison>),
    Haskell(Box<lhc_haskell_lower::Comparison>),
}

struct Trial {
    comparison: Comparison,
    sources: SourceMap,
    config: Config,
}

impl Trial {
    fn new(args: &Args) -> Result<Trial, Failure> {
        let (language, text) = read_source(&args.source.file)?;
        let (mut sources, name) = (SourceMap::default(), args.source.file.to_string_lossy());
        let names = [args.old.as_str(), &args.new];
        let comparison = match language {
            Language::Core => {
                let mut session = Session::new(&mut sources);
                let included = session.include(&mut sources, &name, &text);
                included.map(|_| text::Comparison::new(session, names).map(Box::new).map(Comparison::Core))
            }
            Language::Haskell => {
                let options = args.source.haskell.options()?;
                lhc_haskell_lower::Comparison::new(&mut sources, &name, &text, &options, names)
                    .map(|comparison| comparison.map(Box::new).map(Comparison::Haskell))
            }
        };
        let comparison = comparison.map_err(|errors| Failure::diagnostics(&errors, &sources))?;
        let comparison = comparison.map_err(|why| Failure::Call(format!("{name}: {why}")))?;
        Ok(Trial { comparison, sources, config: Config { fuel: args.fuel, ..Config::default() } })
    }

    /// The definitions' type, and the contexts for it.
    fn subject(&mut self) -> (&str, &mut Contexts) {
        match &mut self.comparison {
            Comparison::Core(it) => (&it.ty, &mut it.contexts),
            Comparison::Haskell(it) => (&it.ty, &mut it.contexts),
        }
    }

    fn run(&mut self, context: &str) -> Option<[Outcome; 2]> {
        let programs = match &mut self.comparison {
            Comparison::Core(it) => it.fill(&mut self.sources, context)?,
            Comparison::Haskell(it) => it.fill(&mut self.sources, context)?,
        };
        Some(programs.map(|program| machine::run(&program, &self.config)))
    }
}

pub fn run(args: Args) -> Status {
    enter_stage("the improvement check");
    let mut trial = Trial::new(&args)?;
    let mut findings = Vec::new();
    for seed in (0..args.contexts).map(|index| args.seed.wrapping_add(index)) {
        let context = trial.subject().1.generate(seed);
        let Some(outcomes) = trial.run(&context.to_string()) else {
            let why = "no context can be written for this type, as the file hides a name that it needs";
            return Err(Failure::Call(format!("{}: {why}", args.source.file.display())));
        };
        let finding = judge(&outcomes);
        if let Finding::Costlier | Finding::Different = finding {
            let shrunk =
                context.shrink(|text| trial.run(text).is_some_and(|it| judge(&it) == finding)).to_string();
            let outcomes = trial.run(&shrunk).unwrap_or(outcomes);
            return output::print(refutation(&args, finding, &shrunk, &outcomes)).map(|()| 1);
        }
        findings.push(finding);
    }
    let count = |wanted| findings.iter().filter(|&&finding| finding == wanted).count();
    let Args { old, new, contexts, fuel, .. } = &args;
    output::print(format!(
        "`{new}` improves on `{old}` in all {contexts} contexts tried, at type {}\n\
         {:>7} where it costs less\n\
         {:>7} where it costs the same\n\
         {:>7} where both are undefined\n\
         {:>7} left open after {fuel} steps\n\
         This is evidence, not proof: another context may still tell them apart.\n",
        trial.subject().0,
        count(Finding::Cheaper),
        count(Finding::Equal),
        count(Finding::BothUndefined),
        count(Finding::Unfinished),
    ))?;
    Ok(0)
}

fn refutation(args: &Args, finding: Finding, context: &str, outcomes: &[Outcome; 2]) -> String {
    let Args { old, new, .. } = args;
    let what = if finding == Finding::Costlier { "it costs more" } else { "the results differ" };
    let mut report =
        format!("`{new}` does not improve on `{old}`: {what} in the context\n\n    {context}\n\n");
    for (name, outcome) in [old, new].into_iter().zip(outcomes) {
        let end = match &outcome.end {
            End::Exit(0) => String::new(),
            End::Exit(_) => format!(", then the error {:?}", outcome.stderr.trim_end()),
            other => format!(", then {other}"),
        };
        report += &format!(
            "with {HOLE} = {name}: {} lookups, result {:?}{end}\n",
            outcome.counts.lookups, outcome.stdout
        );
    }
    report
}
