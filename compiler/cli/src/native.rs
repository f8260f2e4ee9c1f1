//! `lhc build` and `lhc run`.

use crate::driver::{Compilation, Language};
use crate::failure::{Failure, Status};
use crate::flags::{OptimiserFlags, Source};
use crate::{interrupt, output};
use lhc_codegen::{LinkOptions, Options, Target};
use std::ffi::OsString;
use std::path::{Path, PathBuf};

#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
enum Emit {
    /// A linked executable
    Exe,
    /// An object file
    Obj,
    /// Cranelift's IR
    Clif,
    /// Assembly
    Asm,
}

#[derive(clap::Args)]
pub struct BuildArgs {
    /// Where to write [default: FILE's stem in the current folder; standard output for clif and asm]
    #[arg(short, long, value_name = "OUT")]
    output: Option<PathBuf>,
    /// What to write
    #[arg(long, value_name = "KIND", default_value = "exe")]
    emit: Emit,
    /// The machine to compile for, such as aarch64-unknown-linux-gnu [default: this one]
    #[arg(long, value_name = "TRIPLE")]
    target: Option<Target>,
    /// Link the C libraries in too, so that the executable needs nothing
    #[arg(long = "static")]
    static_link: bool,
    #[command(flatten)]
    source: Source,
    #[command(flatten)]
    flags: OptimiserFlags,
}

#[derive(clap::Args)]
pub struct RunArgs {
    #[command(flatten)]
    source: Source,
    /// The program's own arguments; put `--` before any that starts with a dash
    #[arg(help_heading = None::<&str>)]
    args: Vec<OsString>,
    #[command(flatten)]
    flags: OptimiserFlags,
}

fn options(flags: &OptimiserFlags, target: Option<Target>) -> Options {
    Options { target: target.unwrap_or_else(Target::host), instrument: flags.instrument, verify: flags.lint }
}

pub fn build(args: BuildArgs) -> Status {
    let mut compilation = Compilation::optimised(&args.source, &args.flags)?;
    let options = options(&args.flags, args.target);
    if let Emit::Clif | Emit::Asm = args.emit {
        let listing = if args.emit == Emit::Clif { lhc_codegen::clif } else { lhc_codegen::assembly };
        let text = compilation.stage("code generator", |it| listing(&it.program, &it.sources, &options));
        output::deliver(args.output.as_deref(), &text?, &compilation.sources)?;
    } else {
        let path = binary_path(&args)?;
        output::check_target(&path, &compilation.sources)?;
        let object =
            compilation.stage("code generator", |it| lhc_codegen::object(&it.program, &it.sources, &options));
        let object = object?;
        if args.emit == Emit::Obj {
            output::write_file(&path, &object)?;
        } else {
            let link_options = LinkOptions { target: options.target, static_link: args.static_link };
            compilation.stage("linker", |_| link(&object, &path, &link_options))?;
        }
    }
    compilation.report_timings();
    Ok(0)
}

fn binary_path(args: &BuildArgs) -> Result<PathBuf, Failure> {
    let mut default = args.source.file.file_stem().unwrap_or_default().to_owned();
    if args.emit == Emit::Obj {
        default.push(".o");
    }
    let path = args.output.clone().unwrap_or_else(|| default.into());
    if Language::of(&path).is_some() {
        let message = format!(
            "cannot write {}: that is the name of a source file; choose another with -o",
            path.display()
        );
        return Err(Failure::Call(message));
    }
    Ok(path)
}

fn link(object: &[u8], path: &Path, options: &LinkOptions) -> Result<(), Failure> {
    let signals = interrupt::postpone();
    if !output::is_device(path) {
        return Ok(lhc_codegen::link(object, path, options, |linker| signals.output(linker))?);
    }
    let scratch_failure = |error| Failure::System(format!("cannot use a temporary folder: {error}"));
    let folder = tempfile::tempdir().map_err(scratch_failure)?;
    let linked = folder.path().join("program");
    lhc_codegen::link(object, &linked, options, |linker| signals.output(linker))?;
    let executable = std::fs::read(linked).map_err(scratch_failure)?;
    // A pipe may keep us waiting.
    drop((folder, signals));
    output::write_file(path, &executable)
}

pub fn run(args: RunArgs) -> Status {
    let mut compilation = Compilation::optimised(&args.source, &args.flags)?;
    let options = options(&args.flags, None);
    let name = args.source.file.file_stem().unwrap_or_default().to_owned();
    let arguments = std::iter::once(name).chain(args.args).collect();
    let status = compilation
        .stage("JIT and program", |it| lhc_codegen::run(&it.program, &it.sources, &options, arguments));
    compilation.report_timings();
    Ok(status? as u8)
}
