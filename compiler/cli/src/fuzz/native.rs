//! Runs an optimised program as machine code, in a process of its own.

use crate::cost::stages::same_result;
use crate::interrupt::{self, Postponed};
use lhc_core::machine::{Counts, End, Outcome};
use std::fs::{self, File};
use std::io;
use std::path::Path;
use std::process::{Command, ExitStatus, Stdio};
use std::time::{Duration, Instant};

const TIME_LIMIT: Duration = Duration::from_secs(30);

pub struct Native {
    linked: bool,
    instrument: bool,
    /// Collect at every so many heap checks.
    stress: Option<u32>,
}

impl Native {
    pub fn new(random: &mut fastrand::Rng) -> Self {
        let stress = random.bool().then(|| random.u32(1..8));
        Native { linked: random.u32(0..8) == 0, instrument: random.u32(0..3) == 0, stress }
    }

    pub fn runner(&self) -> &'static str {
        if self.linked { "an executable" } else { "the JIT" }
    }

    /// Compiles `dump` with no further optimisation. A fault comes as its kind and its details.
    pub fn check(&self, dump: &str, expected: &Outcome) -> Result<(), (String, String)> {
        let (status, stdout, stderr) = self.run(dump).map_err(|error| (error.to_string(), String::new()))?;
        let end = status.code().map_or(End::OutOfFuel, End::Exit);
        // Status 1 is also that of a compiler error or a runtime fault, which these programs never deserve.
        let expected_message =
            ["fault", "undefined", "!e", "arithmetic overflow"].iter().any(|it| stderr.contains(it));
        let outcome = Outcome { stdout, stderr, end, counts: Counts::default() };
        if same_result(expected, &outcome)
            && (status.success() || expected_message || outcome.stderr == expected.stderr)
        {
            return Ok(());
        }
        let detail = format!(
            "instrument: {}, LHC_GC_STRESS: {:?}\nexpected: {}, {:?}\nfound:    {:?}, errors {:?}",
            self.instrument, self.stress, expected.end, expected.stdout, outcome.stdout, outcome.stderr
        );
        Err((format!("{} disagrees ({status})", self.runner()), detail))
    }

    fn run(&self, dump: &str) -> io::Result<(ExitStatus, String, String)> {
        let signals = interrupt::postpone();
        let scratch = tempfile::tempdir()?;
        let folder = scratch.path();
        let (source, executable) = (folder.join("program.core"), folder.join("program"));
        fs::write(&source, dump)?;
        let mut command = Command::new(std::env::current_exe()?);
        command.arg(if self.linked { "build" } else { "run" }).arg(source).args(["-O0", "--lint"]);
        command.args(self.instrument.then_some("--instrument"));
        if self.linked {
            let built = Self::wait(folder, &signals, command.arg("-o").arg(&executable))?;
            if !built.0.success() {
                return Ok(built);
            }
            command = Command::new(executable);
        }
        Self::wait(
            folder,
            &signals,
            command.envs(self.stress.map(|every| ("LHC_GC_STRESS", every.to_string()))),
        )
    }

    fn wait(
        folder: &Path,
        signals: &Postponed,
        command: &mut Command,
    ) -> io::Result<(ExitStatus, String, String)> {
        let (stdout, stderr) = (folder.join("stdout"), folder.join("stderr"));
        let mut child = command
            .stdin(Stdio::null())
            .stdout(File::create(&stdout)?)
            .stderr(File::create(&stderr)?)
            .spawn()?;
        let start = Instant::now();
        while child.try_wait()?.is_none() {
            if start.elapsed() > TIME_LIMIT || signals.is_pending() {
                child.kill()?;
            }
            std::thread::sleep(Duration::from_millis(2));
        }
        let text = |path| fs::read(path).map(|bytes| String::from_utf8_lossy(&bytes).into_owned());
        Ok((child.wait()?, text(stdout)?, text(stderr)?))
    }
}
