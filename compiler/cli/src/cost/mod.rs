//! `lhc cost`: a program's result and cost on the reference machine.

pub mod stages;

use crate::driver::Compilation;
use crate::failure::{Failure, Status, complain};
use crate::flags::{OptimiserFlags, Source};
use crate::output;
use lhc_core::ir::{Expr, PrimOp, Program};
use lhc_core::machine::{self, Config, End, World};
use lhc_core::source::SourceMap;
use stages::{Stages, Verdict};
use std::ffi::OsString;
use std::io::{IsTerminal, Read};

#[derive(clap::Args)]
pub struct Args {
    /// Show the result and cost after each pass, and fail if a pass changes the result
    #[arg(long)]
    passes: bool,
    /// Stop after this many calls, jumps and thunk entries
    #[arg(long, value_name = "STEPS")]
    fuel: Option<u64>,
    /// Stop when the machine's live heap and stack pass this size
    #[arg(long, value_name = "MEGABYTES", default_value_t = 4096)]
    memory: u32,
    #[command(flatten)]
    source: Source,
    /// The program's own arguments; put `--` before any that starts with a dash
    #[arg(help_heading = None::<&str>)]
    args: Vec<OsString>,
    #[command(flatten)]
    flags: OptimiserFlags,
}

pub fn run(args: Args) -> Status {
    let (fuel, memory) = (args.fuel.unwrap_or(u64::MAX), (args.memory as usize) << 20);
    let config = Config { args: args.args.clone(), fuel, memory, ..Config::default() };
    if args.passes {
        return each_pass(&args, config);
    }
    let mut compilation = Compilation::optimised(&args.source, &args.flags)?;
    let name = args.source.file.file_stem().unwrap_or_default().to_owned();
    let mut world = World::new(std::iter::once(name).chain(args.args).collect());
    let (end, counts) =
        compilation.stage("reference machine", |it| machine::run_in(&it.program, &mut world, &config));
    let complete = world.flush();
    output::print(format!(
        "\nlookups: {}\nallocations: {}\nupdates: {}\n",
        counts.lookups, counts.allocations, counts.updates
    ))?;
    compilation.report_timings();
    match end {
        End::Exit(status) => Ok(if complete { status as u8 } else { 1 }),
        fault => Err(failure(&fault, &compilation.sources)),
    }
}

fn failure(end: &End, sources: &SourceMap) -> Failure {
    match (end, end.diagnostic()) {
        (_, Some(diagnostic)) => Failure::diagnostics(std::slice::from_ref(diagnostic), sources),
        (End::OutOfFuel, _) => {
            Failure::Program("the reference machine ran out of fuel; --fuel gives more\n".into())
        }
        (End::OutOfMemory, _) => {
            Failure::Program("the reference machine ran out of memory; --memory gives more\n".into())
        }
        _ => Failure::Program(format!("{end}\n")),
    }
}

fn each_pass(args: &Args, mut config: Config) -> Status {
    let mut compilation = Compilation::load(&args.source, &args.flags)?;
    compilation.require_entry(&args.source)?;
    // Every run needs the same input; a program that reads none should not wait for it.
    if reads_input(&compilation.program) {
        if std::io::stdin().is_terminal() {
            complain("reading the program's whole input first; end it with Ctrl-D\n");
        }
        let read = std::io::stdin().read_to_end(&mut config.stdin);
        read.map_err(|error| Failure::System(format!("cannot read standard input: {error}")))?;
    }
    let mut stages = compilation.stage("reference machine", |it| Stages::start(&it.program, config));
    if !matches!(stages.original().end, End::Exit(_) | End::Loop) {
        return Err(failure(&stages.original().end, &compilation.sources));
    }
    compilation
        .optimise(lhc_opt::passes(), &args.flags.options(), |pass, program| stages.add(pass.name, program))?;
    output::print(stages.table())?;
    compilation.report_timings();
    let Some(stage) = stages.first(Verdict::Changed) else { return Ok(0) };
    complain(&format!("error: the pass `{}` changes the result\n{}", stage.name, stages.difference(stage)));
    Ok(1)
}

fn reads_input(program: &Program) -> bool {
    const READERS: [&str; 5] = ["get_char#", "look_ahead#", "at_end#", "read_line#", "read_chunk#"];
    let mut found = false;
    for global in &program.globals {
        global.rhs.walk(&mut |expr| {
            if let Expr::Prim(op @ PrimOp::Service(_), _) = expr {
                found |= READERS.iter().any(|reader| op.name().ends_with(reader));
            }
        });
    }
    found
}
