//! Everything that was measured. These types are the JSON format: see docs/benchmarking.md.

use serde::{Deserialize, Serialize};

/// Raised whenever a field goes or changes its meaning.
pub const VERSION: u32 = 1;

#[derive(Serialize)]
pub struct Report {
    pub version: u32,
    pub machine: Machine,
    pub runs: u32,
    pub configurations: Vec<Configuration>,
    pub programs: Vec<ProgramResults>,
    pub comparisons: Vec<Comparison>,
}

#[derive(Serialize)]
pub struct Machine {
    pub processor: String,
    pub cores: usize,
}

#[derive(Clone, Copy, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Compiler {
    Lhc,
    Ghc,
}

#[derive(Serialize)]
pub struct Configuration {
    pub name: String,
    pub compiler: Compiler,
    pub compiler_version: String,
    pub flags: Vec<String>,
}

#[derive(Serialize)]
pub struct ProgramResults {
    pub name: String,
    pub source: String,
    /// One for each configuration, in order.
    pub results: Vec<Outcome>,
}

#[derive(Serialize)]
#[serde(tag = "status", rename_all = "snake_case")]
pub enum Outcome {
    Ok(Box<Measurements>),
    Failed {
        stage: Stage,
        reason: String,
    },
    /// GHC has nothing to build for a Core program without a twin.
    NoHaskellSource,
}

#[derive(Clone, Copy, Serialize)]
#[serde(rename_all = "snake_case")]
pub enum Stage {
    Build,
    Run,
    InstrumentedRun,
}

#[derive(Default, Serialize)]
pub struct Measurements {
    /// One for each round, so that the same places in two configurations are a pair.
    pub cpu_seconds: Vec<f64>,
    pub peak_memory_bytes: Option<u64>,
    pub allocated_bytes: Option<u64>,
    pub max_live_bytes: Option<u64>,
    pub gc_seconds: Option<f64>,
    /// The program's own machine code, without the runtime.
    pub code_bytes: Option<u64>,
    pub executable_bytes: Option<u64>,
    pub compile: CompileTime,
    pub counts: Option<Counts>,
    /// The options that GHC's runtime was given.
    pub runtime_options: Vec<String>,
}

#[derive(Clone, Copy, Default, Serialize, Deserialize)]
pub struct CompileTime {
    pub cpu_seconds: f64,
    pub wall_seconds: f64,
    /// Whether the build, and these times with it, come from an earlier call.
    pub cached: bool,
}

#[derive(Clone, Copy, Serialize, Deserialize)]
pub struct Counts {
    pub thunks: u64,
    pub thunks_entered_at_most_once: u64,
    pub single_entry_thunks: u64,
    pub updates: u64,
}

#[derive(Serialize)]
pub struct Comparison {
    /// Places in the list of configurations. Ratios are the subject's figure over the baseline's.
    pub subject: usize,
    pub baseline: usize,
    /// One for each program, in order; none where either side has no measurements.
    pub programs: Vec<Option<Figures>>,
    pub mean: Option<Figures>,
}

#[derive(Clone, Copy, Serialize)]
pub struct Figures {
    pub time: Estimate,
    pub allocation: Option<f64>,
    pub peak_memory: Option<f64>,
    pub code_size: Option<f64>,
    pub compile_time: Option<f64>,
    /// These two are shares, not ratios.
    pub updates_avoided: Option<f64>,
    pub effectiveness: Option<f64>,
}

#[derive(Clone, Copy, Debug, Serialize)]
pub struct Estimate {
    pub ratio: f64,
    /// The 95% confidence interval, which needs two runs.
    pub interval: Option<(f64, f64)>,
}

impl Report {
    /// Each failure as a heading that names the program, configuration and stage, and its reason.
    pub fn failures(&self) -> impl Iterator<Item = (String, &str)> {
        self.programs.iter().flat_map(|program| {
            program.results.iter().zip(&self.configurations).filter_map(|(outcome, configuration)| {
                let Outcome::Failed { stage, reason } = outcome else { return None };
                let stage = match stage {
                    Stage::Build => "the build",
                    Stage::Run => "a run",
                    Stage::InstrumentedRun => "the instrumented run",
                };
                Some((format!("{}, {}: {stage} failed", program.name, configuration.name), reason.as_str()))
            })
        })
    }
}

impl Outcome {
    pub fn measurements(&self) -> Option<&Measurements> {
        if let Outcome::Ok(measurements) = self { Some(measurements) } else { None }
    }
}

impl Counts {
    /// Of the thunks entered at most once, the share that the compiler marked so.
    pub fn effectiveness(&self) -> Option<f64> {
        share(self.single_entry_thunks, self.thunks_entered_at_most_once)
    }

    /// Of all thunks, the share entered at most once.
    pub fn opportunity(&self) -> Option<f64> {
        share(self.thunks_entered_at_most_once, self.thunks)
    }
}

pub fn share(part: u64, whole: u64) -> Option<f64> {
    (whole > 0).then(|| part as f64 / whole as f64)
}

impl Machine {
    pub fn this() -> Machine {
        let description = std::fs::read_to_string("/proc/cpuinfo").unwrap_or_default();
        let model = description.lines().find_map(|line| line.strip_prefix("model name")?.split_once(':'));
        Machine {
            processor: model.map_or(std::env::consts::ARCH, |(_, name)| name.trim()).into(),
            cores: std::thread::available_parallelism().map_or(1, usize::from),
        }
    }
}
