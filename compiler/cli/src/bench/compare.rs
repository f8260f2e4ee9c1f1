//! From measurements to ratios and their means.

use super::report::{Comparison, Compiler, Configuration, Figures, Measurements, ProgramResults, share};
use super::statistics::{LogRatio, geometric_mean, mean};

/// Less allocation counts as this much, so that one loop that allocates nothing cannot take the
/// geometric mean to zero.
const ALLOCATION_FLOOR: u64 = 1_000_000;

/// Each later configuration of lhc against the first, and the last one against GHC.
pub fn all(configurations: &[Configuration], programs: &[ProgramResults]) -> Vec<Comparison> {
    let own = configurations.iter().filter(|it| it.compiler == Compiler::Lhc).count();
    let against_first = (1..own).map(|subject| (subject, 0));
    let against_ghc = (own..configurations.len()).map(|ghc| (own - 1, ghc));
    against_first
        .chain(against_ghc)
        .map(|(subject, baseline)| comparison(subject, baseline, programs))
        .collect()
}

fn comparison(subject: usize, baseline: usize, programs: &[ProgramResults]) -> Comparison {
    let compare = |program: &ProgramResults| {
        Some(figures(program.results[subject].measurements()?, program.results[baseline].measurements()?))
    };
    let rows: Vec<_> = programs.iter().map(compare).collect();
    let times: Vec<LogRatio> = rows.iter().flatten().map(|&(time, _)| time).collect();
    let column =
        |pick: fn(&Figures) -> Option<f64>| rows.iter().flatten().filter_map(move |(_, row)| pick(row));
    let mean = LogRatio::combined(&times).map(|time| Figures {
        time: time.estimate(),
        allocation: geometric_mean(column(|row| row.allocation)),
        peak_memory: geometric_mean(column(|row| row.peak_memory)),
        code_size: geometric_mean(column(|row| row.code_size)),
        compile_time: geometric_mean(column(|row| row.compile_time)),
        updates_avoided: mean(column(|row| row.updates_avoided)),
        effectiveness: mean(column(|row| row.effectiveness)),
    });
    Comparison { subject, baseline, programs: rows.iter().map(|row| row.map(|(_, it)| it)).collect(), mean }
}

fn figures(subject: &Measurements, baseline: &Measurements) -> (LogRatio, Figures) {
    let ratio = |pick: fn(&Measurements) -> Option<u64>| {
        share(pick(subject)?, pick(baseline)?).filter(|&it| it > 0.0)
    };
    let time = LogRatio::paired(&subject.cpu_seconds, &baseline.cpu_seconds);
    let compile_time = subject.compile.cpu_seconds / baseline.compile.cpu_seconds;
    let figures = Figures {
        time: time.estimate(),
        allocation: ratio(|it| Some(it.allocated_bytes?.max(ALLOCATION_FLOOR))),
        peak_memory: ratio(|it| it.peak_memory_bytes),
        // GHC's own code leaves the libraries out and lhc's does not, so only executables compare.
        code_size: ratio(|it| it.code_bytes).or_else(|| ratio(|it| it.executable_bytes)),
        compile_time: Some(compile_time).filter(|ratio| ratio.is_normal()),
        updates_avoided: ratio_of_updates(subject, baseline).map(|kept| 1.0 - kept),
        effectiveness: subject.counts.and_then(|counts| counts.effectiveness()),
    };
    (time, figures)
}

fn ratio_of_updates(subject: &Measurements, baseline: &Measurements) -> Option<f64> {
    share(subject.counts?.updates, baseline.counts?.updates)
}
