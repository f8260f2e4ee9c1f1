//! The flags that several commands share.

use crate::failure::Failure;
use clap::{Args, ValueEnum};
use lhc_opt::{DataScheme, Level, Options, UsageMode};
use std::path::PathBuf;

/// Puts the spellings that come from GHC into forms that clap reads.
pub fn respell(word: &str) -> &str {
    match word {
        "-cpp" => "--cpp",
        "-fglasgow-exts" => "--glasgow-exts",
        "-O" => "-O1",
        _ => word,
    }
}

/// A program, and how to read it.
#[derive(Args, Clone, Debug)]
pub struct Source {
    /// The program: a .core, .hs or .lhs file
    pub file: PathBuf,
    #[command(flatten)]
    pub haskell: HaskellFlags,
}

impl Source {
    pub fn haskell_options(&self) -> Result<lhc_haskell_lower::Options, Failure> {
        let mut options = self.haskell.options()?;
        // The front end looks beside the file by its name as text, which loses bytes that are not UTF-8.
        if let Some(folder) = self.file.parent().filter(|folder| folder.to_str().is_none()) {
            options.search.insert(0, folder.into());
        }
        Ok(options)
    }
}

#[derive(Args, Clone, Debug, Default)]
#[command(next_help_heading = "Haskell")]
pub struct HaskellFlags {
    /// Also look for modules in DIR
    #[arg(short = 'i', value_name = "DIR", value_delimiter = ':')]
    pub search: Vec<PathBuf>,
    /// Turn on a language extension, as in -XLambdaCase
    #[arg(short = 'X', value_name = "EXT")]
    pub extensions: Vec<String>,
    /// Run the C preprocessor on each module; also written -cpp
    #[arg(long)]
    pub cpp: bool,
    /// Turn on what GHC's -fglasgow-exts does; also written that way
    #[arg(long, hide = true)]
    pub glasgow_exts: bool,
    /// Define a macro for the C preprocessor
    #[arg(short = 'D', value_name = "NAME[=TEXT]")]
    pub defines: Vec<String>,
}

impl HaskellFlags {
    /// The flags without a value that are set, as GHC spells them.
    pub fn switches(&self) -> impl Iterator<Item = &'static str> {
        let switches = [(self.cpp, "-cpp"), (self.glasgow_exts, "-fglasgow-exts")];
        switches.into_iter().filter(|switch| switch.0).map(|switch| switch.1)
    }

    pub fn options(&self) -> Result<lhc_haskell_lower::Options, Failure> {
        let mut options = lhc_haskell_lower::Options { search: self.search.clone(), ..Default::default() };
        let extensions = self.extensions.iter().map(|name| format!("-X{name}"));
        let defines = self.defines.iter().map(|definition| format!("-D{definition}"));
        for flag in self.switches().map(String::from).chain(extensions).chain(defines) {
            options.language.apply_flag(&flag).map_err(Failure::Call)?;
        }
        Ok(options)
    }
}

#[derive(Clone, Copy, Debug, ValueEnum)]
enum Usage {
    Off,
    Mono,
    Poly,
}

#[derive(Clone, Copy, Debug, ValueEnum)]
enum UsageData {
    Many,
    Equal,
    Full,
    Deep,
}

#[derive(Args, Clone, Debug)]
#[command(next_help_heading = "Optimiser")]
pub struct OptimiserFlags {
    /// 0: only drop unreachable code; 1: simplify; 2: everything
    #[arg(short = 'O', value_name = "LEVEL", default_value_t = 2, value_parser = clap::value_parser!(u8).range(0..=2))]
    level: u8,
    /// The usage analysis, which finds single-entry thunks and one-shot lambdas
    #[arg(long, value_name = "MODE", default_value = "poly")]
    usage: Usage,
    /// How far the usage analysis follows values into constructors
    #[arg(long, value_name = "SCHEME", default_value = "deep")]
    usage_data: UsageData,
    /// Do not deforest
    #[arg(long)]
    no_fusion: bool,
    /// Do not eliminate useless variables
    #[arg(long)]
    no_uve: bool,
    /// Check the program's invariants after each pass
    #[arg(long)]
    pub lint: bool,
    /// Print the time of each stage on standard error
    #[arg(long)]
    pub timings: bool,
    /// Count thunks and updates at run time, and abort if a single-entry thunk is entered twice
    #[arg(long)]
    pub instrument: bool,
}

impl OptimiserFlags {
    pub fn options(&self) -> Options {
        Options {
            level: [Level::O0, Level::O1, Level::O2][usize::from(self.level)],
            usage: match self.usage {
                Usage::Off => UsageMode::Off,
                Usage::Mono => UsageMode::Mono,
                Usage::Poly => UsageMode::Poly,
            },
            data_scheme: match self.usage_data {
                UsageData::Many => DataScheme::Many,
                UsageData::Equal => DataScheme::Equal,
                UsageData::Full => DataScheme::Full,
                UsageData::Deep => DataScheme::Deep,
            },
            fusion: !self.no_fusion,
            uve: !self.no_uve,
            ..Options::default()
        }
    }
}
