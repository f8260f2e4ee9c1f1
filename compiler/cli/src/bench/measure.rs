//! Measuring one program after another in every configuration.

use super::binary;
use super::ghc::{self, Ghc};
use super::own::{self, Lhc};
use super::process::{Finished, Launcher};
use super::programs::Program;
use super::report::{CompileTime, Configuration, Counts, Measurements, Outcome, ProgramResults, Stage};
use super::terminal::printable;
use crate::failure::{Failure, complain};
use indicatif::ProgressBar;
use serde::Deserialize;
use std::fs::File;
use std::io::{self, BufReader, Read};
use std::path::{Path, PathBuf};
use std::process::Command;

pub enum Contender {
    Lhc(Lhc),
    Ghc(Ghc),
}

impl Contender {
    pub fn configuration(&self) -> Configuration {
        match self {
            Contender::Lhc(lhc) => lhc.configuration(),
            Contender::Ghc(ghc) => ghc.configuration(),
        }
    }
}

pub struct Build {
    pub executable: PathBuf,
    pub compile: CompileTime,
    pub code_bytes: Option<u64>,
}

/// What a runtime says of one run.
#[derive(Default, Deserialize)]
pub struct Statistics {
    pub allocated_bytes: Option<u64>,
    pub max_live_bytes: Option<u64>,
    pub gc_seconds: Option<f64>,
}

pub struct Bench<'a> {
    pub launcher: &'a Launcher,
    pub contenders: &'a [Contender],
    pub runs: u32,
    pub progress: ProgressBar,
}

/// A build that has given the right output so far.
struct Entrant {
    executable: PathBuf,
    measured: Measurements,
}

/// An entrant, or how it dropped out.
type Standing = Result<Entrant, Outcome>;

fn failed(stage: Stage) -> impl Fn(String) -> Outcome {
    move |reason| Outcome::Failed { stage, reason }
}

impl Bench<'_> {
    /// Stops early if it is interrupted.
    pub fn measure_all(&self, programs: &[Program]) -> Result<Vec<ProgramResults>, Failure> {
        // Building and checking take about as long as three timed runs.
        self.progress
            .set_length((programs.len() * self.contenders.len()) as u64 * (3 + u64::from(self.runs)));
        let mut results = Vec::new();
        for (done, program) in programs.iter().enumerate() {
            if self.progress.is_hidden() {
                complain(&format!("[{}/{}] {}\n", done + 1, programs.len(), printable(&program.name)));
            }
            let folder = tempfile::tempdir_in(self.launcher.scratch())
                .map_err(|error| Failure::System(format!("cannot make a temporary folder: {error}")))?;
            let outcomes = Trial { bench: self, program, folder: folder.path(), reference: None }.run();
            if self.launcher.interrupted() {
                break;
            }
            let source = program.given.display().to_string();
            results.push(ProgramResults { name: program.name.clone(), source, results: outcomes });
        }
        self.progress.finish_and_clear();
        Ok(results)
    }
}

/// The measuring of one program.
struct Trial<'a> {
    bench: &'a Bench<'a>,
    program: &'a Program,
    folder: &'a Path,
    /// The file with the right output, and where that came from.
    reference: Option<(PathBuf, String)>,
}

impl Trial<'_> {
    fn run(mut self) -> Vec<Outcome> {
        let contenders = self.bench.contenders;
        self.reference = self.program.expected_output.clone().map(|path| {
            let name = path.file_name().unwrap_or_default().display().to_string();
            (path, name)
        });
        // Without a recorded output, GHC's is the reference, or else the baseline's.
        let mut order: Vec<usize> = (0..contenders.len()).collect();
        order.sort_by_key(|&place| matches!(contenders[place], Contender::Lhc(_)));
        let mut standings: Vec<(usize, Standing)> =
            order.into_iter().map(|place| (place, self.prepare(place))).collect();
        standings.sort_by_key(|&(place, _)| place);

        for round in 0..self.bench.runs as usize {
            // Each round starts with another contender, so that none always follows the same one.
            for turn in 0..standings.len() {
                let (place, standing) = &mut standings[(round + turn) % contenders.len()];
                self.announce(*place, &format!("run {} of {}", round + 1, self.bench.runs));
                if let Ok(entrant) = standing
                    && let Err(reason) = self.time(entrant, &contenders[*place])
                {
                    *standing = Err(failed(Stage::Run)(reason));
                }
                self.bench.progress.inc(1);
            }
        }
        let conclude = |entrant: Entrant| Outcome::Ok(Box::new(entrant.measured));
        standings.into_iter().map(|(_, standing)| standing.map_or_else(|out| out, conclude)).collect()
    }

    fn announce(&self, place: usize, step: &str) {
        let name = self.bench.contenders[place].configuration().name;
        self.bench.progress.set_message(format!("{}: {name}: {step}", printable(&self.program.name)));
    }

    /// Builds, and runs once for the output and the statistics. That also warms the file cache.
    fn prepare(&mut self, place: usize) -> Standing {
        self.announce(place, "building");
        let folder = self.folder.join(place.to_string());
        let standing = match std::fs::create_dir(&folder) {
            Err(error) => Err(failed(Stage::Build)(error.to_string())),
            Ok(()) => match &self.bench.contenders[place] {
                Contender::Lhc(lhc) => self.prepare_own(lhc, &folder),
                Contender::Ghc(ghc) => self.prepare_ghc(ghc, &folder),
            },
        };
        self.bench.progress.inc(3);
        standing
    }

    fn prepare_own(&mut self, lhc: &Lhc, folder: &Path) -> Standing {
        let (program, launcher) = (self.program, self.bench.launcher);
        let build = lhc.build(program, folder, launcher).map_err(failed(Stage::Build))?;
        let statistics = folder.join("statistics");
        let mut command = Command::new(&build.executable);
        self.execute(command.env("LHC_STATS", &statistics)).map_err(failed(Stage::Run))?;
        self.adopt_output(lhc.configuration()).map_err(failed(Stage::Run))?;
        let mut entrant = Entrant::new(build, own::read_statistics(&statistics).unwrap_or_default());
        if lhc.counts {
            let instrumented =
                lhc.build_instrumented(program, folder, launcher).map_err(failed(Stage::Build))?;
            let counts = self.count(&instrumented, &statistics).map_err(failed(Stage::InstrumentedRun))?;
            entrant.measured.counts = Some(counts);
        }
        Ok(entrant)
    }

    fn count(&self, instrumented: &Path, statistics: &Path) -> Result<Counts, String> {
        self.execute(Command::new(instrumented).env("LHC_STATS", statistics))?;
        own::read_statistics(statistics)
    }

    fn prepare_ghc(&mut self, ghc: &Ghc, folder: &Path) -> Standing {
        let source = self.program.haskell_source.as_ref().ok_or(Outcome::NoHaskellSource)?;
        let build =
            ghc.build(self.program, source, folder, self.bench.launcher).map_err(failed(Stage::Build))?;
        let nurseries = [vec![], vec![ghc::LARGE_NURSERY.to_owned()]];
        let statistics = ["default", "large"].map(|name| folder.join(name));
        let mut best = [f64::INFINITY; 2];
        for nursery in [0, 1, 1, 0] {
            let options = [&nurseries[nursery][..], &ghc::statistics_options(&statistics[nursery])].concat();
            let finished =
                self.execute(&mut ghc_command(&build.executable, &options)).map_err(failed(Stage::Run))?;
            self.adopt_output(ghc.configuration()).map_err(failed(Stage::Run))?;
            best[nursery] = best[nursery].min(finished.cpu_seconds);
        }
        let faster = usize::from(best[1] < best[0]);
        let mut entrant = Entrant::new(build, ghc::statistics(&statistics[faster]));
        entrant.measured.runtime_options.clone_from(&nurseries[faster]);
        Ok(entrant)
    }

    fn time(&self, entrant: &mut Entrant, contender: &Contender) -> Result<(), String> {
        let finished = self.execute(&mut match contender {
            Contender::Lhc(_) => Command::new(&entrant.executable),
            Contender::Ghc(_) => ghc_command(&entrant.executable, &entrant.measured.runtime_options),
        })?;
        entrant.measured.cpu_seconds.push(finished.cpu_seconds);
        entrant.measured.peak_memory_bytes = entrant.measured.peak_memory_bytes.max(finished.peak_bytes);
        Ok(())
    }

    /// Runs a build of the program, and checks its exit status and output.
    fn execute(&self, command: &mut Command) -> Result<Finished, String> {
        command.args(&self.program.arguments).current_dir(self.program.folder());
        let finished = self.bench.launcher.run(command, self.program.input.as_deref())?;
        if finished.status.code() != Some(self.program.expected_status) {
            return Err(finished.describe_end());
        }
        let Some((expected, origin)) = &self.reference else { return Ok(finished) };
        match first_different_line(expected, &self.bench.launcher.output()) {
            Ok(None) => Ok(finished),
            Ok(Some(line)) => Err(format!("the output differs from {origin} at line {line}")),
            Err(error) => Err(format!("cannot compare the output with {origin}: {error}")),
        }
    }

    /// Makes the last run's output the reference, if there is none yet.
    fn adopt_output(&mut self, from: Configuration) -> Result<(), String> {
        if self.reference.is_none() {
            let path = self.folder.join("reference");
            std::fs::rename(self.bench.launcher.output(), &path).map_err(|error| error.to_string())?;
            self.reference = Some((path, format!("that of the first run of {}", from.name)));
        }
        Ok(())
    }
}

impl Entrant {
    fn new(build: Build, statistics: Statistics) -> Entrant {
        let measured = Measurements {
            allocated_bytes: statistics.allocated_bytes,
            max_live_bytes: statistics.max_live_bytes,
            gc_seconds: statistics.gc_seconds,
            code_bytes: build.code_bytes,
            executable_bytes: binary::loaded_bytes(&build.executable),
            compile: build.compile,
            ..Measurements::default()
        };
        Entrant { executable: build.executable, measured }
    }
}

/// After `--RTS`, GHC's runtime leaves all arguments to the program.
fn ghc_command(executable: &Path, options: &[String]) -> Command {
    let mut command = Command::new(executable);
    command.env_remove("GHCRTS").arg("+RTS").args(options).arg("--RTS");
    command
}

fn first_different_line(expected: &Path, found: &Path) -> io::Result<Option<usize>> {
    let mut expected = BufReader::new(File::open(expected)?).bytes();
    let mut found = BufReader::new(File::open(found)?).bytes();
    let mut line = 1;
    loop {
        match (expected.next().transpose()?, found.next().transpose()?) {
            (None, None) => return Ok(None),
            (a, b) if a != b => return Ok(Some(line)),
            (byte, _) => line += usize::from(byte == Some(b'\n')),
        }
    }
}
