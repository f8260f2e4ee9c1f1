//! Linking an object file with the runtime, through the system's C compiler.

use crate::{Error, Target};
use std::ffi::{OsStr, OsString};
use std::io::{self, ErrorKind};
use std::path::Path;
use std::process::{Command, Output, Stdio};
use std::{env, fs};
use tempfile::{NamedTempFile, TempDir};

/// Made by the build script. A runtime that it could not build is empty.
const X86_64_RUNTIME: &[u8] = include_bytes!(concat!(env!("OUT_DIR"), "/x86_64-unknown-linux-gnu.o"));
const AARCH64_RUNTIME: &[u8] = include_bytes!(concat!(env!("OUT_DIR"), "/aarch64-unknown-linux-gnu.o"));

#[derive(Clone, Debug, Default)]
pub struct LinkOptions {
    pub target: Target,
    /// Link the C libraries in too.
    pub static_link: bool,
}

/// Writes an executable. It replaces `output` in one step, or leaves it as it was.
/// `run` runs the linker as [`Command::output`] does, and may stop it.
pub fn link(
    object: &[u8],
    output: &Path,
    options: &LinkOptions,
    run: impl FnOnce(&mut Command) -> io::Result<Output>,
) -> Result<(), Error> {
    let cannot_write = |error| Error::new(format!("cannot write {}: {error}", output.display()));
    let runtime = runtime(options.target)?;
    let folder =
        std::path::absolute(output).map_err(cannot_write)?.parent().unwrap_or(Path::new("/")).to_owned();
    if !folder.is_dir() {
        return Err(Error::new(format!(
            "cannot write {}: there is no folder {}",
            output.display(),
            folder.display()
        )));
    }
    // Even a build that is killed should leave nothing beside the output. No path here starts with a dash.
    let scratch = TempDir::with_prefix("lhc-")
        .or_else(|_| TempDir::with_prefix_in(".lhc", &folder))
        .map_err(cannot_write)?;
    let cannot_prepare = |error| {
        let folder = scratch.path().parent().unwrap_or(&folder).display();
        Error::new(format!("cannot write temporary files in {folder}: {error}; TMPDIR names another folder"))
    };
    let [program_file, runtime_file, executable] =
        ["program.o", "runtime.o", "linked"].map(|name| scratch.path().join(name));
    fs::write(&program_file, object)
        .and_then(|()| fs::write(&runtime_file, runtime))
        .map_err(cannot_prepare)?;

    let linker = linker(options.target);
    let mut command = Command::new(&linker);
    command.arg("-o").args([&executable, &program_file, &runtime_file]).stdin(Stdio::null());
    command.env("TMPDIR", scratch.path());
    command.args([
        "-no-pie",
        "-static-libgcc",
        "-Wl,--gc-sections,--as-needed,--strip-debug,-z,noexecstack",
        "-lm",
    ]);
    // Before glibc 2.34 these are libraries of their own.
    command.args(["-lpthread", "-ldl"]).args(options.static_link.then_some("-static"));
    command.args(prefers_gold(&linker).then_some("-fuse-ld=gold"));
    let name = linker.to_string_lossy();
    let result = run(&mut command).map_err(|error| match error.kind() {
        ErrorKind::NotFound => {
            Error::new(format!("cannot find the linker `{name}`: {}", linker_advice(options.target)))
        }
        _ => Error::new(format!("cannot run the linker `{name}`: {error}")),
    })?;
    if !result.status.success() {
        let messages =
            String::from_utf8_lossy(&result.stderr).replace(&format!("{}/", scratch.path().display()), "");
        return Err(Error::new(format!(
            "the linker `{name}` failed ({}):\n{}",
            result.status,
            messages.trim_end()
        )));
    }
    if !executable.is_file() {
        return Err(Error::new(format!("the linker `{name}` wrote no executable")));
    }
    if fs::rename(&executable, output).is_ok() {
        return Ok(());
    }
    // The temporary folder is on another file system.
    let copy = NamedTempFile::with_prefix_in(".lhc", &folder).map_err(cannot_write)?.into_temp_path();
    fs::copy(&executable, &copy).and_then(|_| Ok(copy.persist(output)?)).map_err(cannot_write)
}

fn runtime(target: Target) -> Result<&'static [u8], Error> {
    let carried = match target {
        Target::X86_64 => X86_64_RUNTIME,
        Target::Aarch64 => AARCH64_RUNTIME,
    };
    if carried.is_empty() {
        let script =
            if target == Target::Aarch64 { " (or scripts/install-aarch64.sh in lhc's source)" } else { "" };
        return Err(Error::new(format!(
            "this lhc has no runtime for {target}: run `rustup target add {target}`{script}, \
             and then build or install lhc again"
        )));
    }
    Ok(carried)
}

fn linker(target: Target) -> OsString {
    env::var_os("LHC_LINKER").filter(|name| !name.is_empty()).unwrap_or_else(|| match target {
        _ if target == Target::host() => "cc".into(),
        Target::X86_64 => "x86_64-linux-gnu-gcc".into(),
        Target::Aarch64 => "aarch64-linux-gnu-gcc".into(),
    })
}

/// gold takes half the time of GNU ld, which is much of the build of a small program.
fn prefers_gold(linker: &OsStr) -> bool {
    let folders = env::var_os("PATH").unwrap_or_default();
    cfg!(target_arch = "x86_64")
        && linker == "cc"
        && env::split_paths(&folders).any(|folder| folder.join("ld.gold").is_file())
}

fn linker_advice(target: Target) -> String {
    let packages = match target {
        _ if target == Target::host() => "gcc libc6-dev",
        Target::X86_64 => "gcc-x86-64-linux-gnu libc6-dev-amd64-cross",
        Target::Aarch64 => "gcc-aarch64-linux-gnu libc6-dev-arm64-cross",
    };
    let otherwise = if target == Target::host() { " `lhc run` needs no linker." } else { "" };
    format!(
        "install it (on Debian or Ubuntu, `apt install {packages}`), or name another in LHC_LINKER.{otherwise}"
    )
}
