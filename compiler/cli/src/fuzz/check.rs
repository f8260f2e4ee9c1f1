//! Everything that is asked of the compiler on one generated program.

use super::native::Native;
use crate::cost::stages::{Stages, Verdict, same_result};
use lhc_core::diagnostic::render_all;
use lhc_core::ir::Program;
use lhc_core::lint::lint;
use lhc_core::machine::{self, Config, End, Outcome};
use lhc_core::source::SourceMap;
use lhc_core::text;
use lhc_opt::{Level, Options, Pass, UsageMode};
use std::collections::BTreeSet;
use std::fmt;
use std::ops::ControlFlow;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::Mutex;

pub const REJECTED: &str = "the front end rejects the program";

/// A program that needs more steps than this is left out.
const FUEL: u64 = 100_000;

/// The configuration in which a program is tested.
pub struct Plan {
    options: Options,
    passes: Vec<Pass>,
    /// Whether some passes were left out at random. The cost is promised only for whole pipelines.
    partial: bool,
    native: Option<Native>,
}

impl Plan {
    /// With `native`, the program also runs as machine code.
    pub fn new(seed: u64, native: bool) -> Plan {
        let mut random = fastrand::Rng::with_seed(!seed);
        let mut options = Options { explain: true, ..Options::default() };
        match random.u32(0..16) {
            0 => options.level = Level::O0,
            1 => options.level = Level::O1,
            2 => options.usage = UsageMode::Off,
            3 => options.usage = UsageMode::Mono,
            4 => options.fusion = false,
            5 => options.uve = false,
            _ => {}
        }
        let partial = random.u32(0..3) == 0;
        let enabled = lhc_opt::passes().iter().filter(|pass| (pass.enabled)(&options));
        let passes = enabled.filter(|_| !partial || random.bool()).copied().collect();
        Plan { options, passes, partial, native: native.then(|| Native::new(&mut random)) }
    }
}

impl fmt::Display for Plan {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let names: Vec<&str> = self.passes.iter().map(|pass| pass.name).collect();
        write!(out, "{:?}, usage {:?}, passes: {}", self.options.level, self.options.usage, names.join(" "))
    }
}

pub struct Fault {
    /// Shrinking keeps this the same.
    pub kind: String,
    pub detail: String,
}

pub enum Checked {
    /// With what was exercised, for the statistics.
    Passed(BTreeSet<String>),
    Failed(Fault),
}

impl Checked {
    pub fn fault(self) -> Option<Fault> {
        if let Checked::Failed(fault) = self { Some(fault) } else { None }
    }
}

static LAST_PANIC: Mutex<(String, String)> = Mutex::new((String::new(), String::new()));

/// Records the place and message of a panic, instead of reporting an internal error.
pub fn keep_panics_quiet() {
    std::panic::set_hook(Box::new(|panic| {
        if let Ok(mut last) = LAST_PANIC.lock() {
            *last = (panic.location().map(ToString::to_string).unwrap_or_default(), panic.to_string());
        }
    }));
}

pub fn check(source: &str, plan: &Plan) -> Checked {
    match catch_unwind(AssertUnwindSafe(|| check_all(source, plan))) {
        Ok(Ok(facts)) => Checked::Passed(facts),
        Ok(Err(fault)) => Checked::Failed(fault),
        Err(_) => {
            let (place, detail) = LAST_PANIC.lock().map(|last| last.clone()).unwrap_or_default();
            Checked::Failed(Fault { kind: format!("panic at {place}"), detail })
        }
    }
}

fn fault(kind: impl Into<String>, detail: String) -> Fault {
    Fault { kind: kind.into(), detail }
}

fn check_lint(program: &Program, stage: &str) -> Result<(), Fault> {
    lint(program)
        .first()
        .map_or(Ok(()), |first| Err(fault(format!("lint after {stage}"), first.message.clone())))
}

fn check_all(source: &str, plan: &Plan) -> Result<BTreeSet<String>, Fault> {
    let mut sources = SourceMap::default();
    let compiled = text::compile(&mut sources, "generated.core", source);
    let mut program =
        compiled.map_err(|errors| fault(REJECTED, render_all(&errors[..1], &sources, false)))?;
    check_lint(&program, "the front end")?;
    let mut stages = Stages::start(&program, Config { fuel: FUEL, ..Config::default() });
    let original = stages.original().clone();
    match &original.end {
        End::Exit(_) => {}
        End::OutOfFuel | End::OutOfMemory | End::Loop => return Ok(["left out: runs too long".into()].into()),
        wrong => return Err(fault("the unoptimised program goes wrong", wrong.to_string())),
    }
    // Once an error is certain, a pass may run the code before it in any order, and so at any cost.
    let fails = original.end != End::Exit(0) || original.stdout.contains("failed");
    let mut outcome = Ok(());
    let remarks = lhc_opt::optimise(&mut program, &plan.passes, &plan.options, |pass, program, _| {
        outcome = check_lint(program, pass.name).and_then(|()| {
            stages.add(pass.name, program);
            let changed =
                stages.first(Verdict::Changed).map(|it| ("changes the result", stages.difference(it)));
            let costlier = stages.first(Verdict::Costlier).filter(|_| !fails && !plan.partial);
            let found = changed.or_else(|| costlier.map(|_| ("raises the cost", stages.table())));
            found.map_or(Ok(()), |(what, detail)| Err(fault(format!("{} {what}", pass.name), detail)))
        });
        if outcome.is_ok() { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
    });
    outcome?;
    let dump = check_dump(&program, &original)?;
    let users = remarks.iter().filter(|remark| sources.is_user_code(remark.span));
    let mut facts: BTreeSet<String> =
        users.map(|remark| format!("{}: {}", remark.topic, remark.outcome)).collect();
    facts.extend(stages.gainful().map(|name| format!("cost lowered by {name}")));
    facts.extend(fails.then(|| "raises an error".into()));
    if let Some(native) = &plan.native {
        native.check(&dump, &original).map_err(|(kind, detail)| fault(kind, detail))?;
        facts.insert(format!("also run by {}", native.runner()));
    }
    Ok(facts)
}

/// The dump of `program`, after checking that it reads back with the same meaning.
fn check_dump(program: &Program, expected: &Outcome) -> Result<String, Fault> {
    let (dump, mut sources) = (text::print(program), SourceMap::default());
    let reread = text::compile(&mut sources, "dump.core", &dump);
    let reread =
        reread.map_err(|errors| fault("the dump is rejected", render_all(&errors[..1], &sources, false)))?;
    let outcome = machine::run(&reread, &Config { fuel: FUEL * 1000, ..Config::default() });
    if same_result(expected, &outcome) {
        Ok(dump)
    } else {
        Err(fault("the dump behaves differently", format!("{outcome:?}")))
    }
}
