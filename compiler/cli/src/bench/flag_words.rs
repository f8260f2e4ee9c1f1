//! The optimiser flags as words, to hand on to `lhc build`.

use crate::flags::OptimiserFlags;
use clap::parser::ValueSource;
use clap::{Arg, ArgMatches, Args, Command, Error, FromArgMatches};

/// Accepts what [`OptimiserFlags`] does, and keeps the last word for each flag that was given.
pub struct FlagWords(pub Vec<String>);

impl Args for FlagWords {
    fn augment_args(command: Command) -> Command {
        OptimiserFlags::augment_args(command)
    }

    fn augment_args_for_update(command: Command) -> Command {
        OptimiserFlags::augment_args_for_update(command)
    }
}

impl FromArgMatches for FlagWords {
    fn from_arg_matches(matches: &ArgMatches) -> Result<Self, Error> {
        let flags = OptimiserFlags::augment_args(Command::new("flags"));
        Ok(FlagWords(flags.get_arguments().filter_map(|flag| spell(flag, matches)).collect()))
    }

    fn update_from_arg_matches(&mut self, matches: &ArgMatches) -> Result<(), Error> {
        Self::from_arg_matches(matches).map(|words| *self = words)
    }
}

fn spell(flag: &Arg, matches: &ArgMatches) -> Option<String> {
    let id = flag.get_id().as_str();
    matches.value_source(id).filter(|&source| source == ValueSource::CommandLine)?;
    let value = matches.get_raw(id)?.next_back()?.display();
    Some(match flag.get_long() {
        Some(long) if flag.get_action().takes_values() => format!("--{long}={value}"),
        Some(long) => format!("--{long}"),
        None => format!("-{}{value}", flag.get_short()?),
    })
}
