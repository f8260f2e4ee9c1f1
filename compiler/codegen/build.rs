//! Builds the runtime for each target, as the one optimised object file that lhc carries.
//!
//! The host's is required. The other's is built if its Rust standard library is there.

use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

const TARGETS: [&str; 2] = ["x86_64-unknown-linux-gnu", "aarch64-unknown-linux-gnu"];
const SOURCES: [&str; 3] = ["runtime", "rt-gc", "rt-services"];
/// Names a `rustc` for the other target, where the usual one lacks its standard library.
const CROSS_RUSTC: &str = "LHC_CROSS_RUSTC";

fn main() {
    let variable = |name| env::var_os(name).unwrap_or_else(|| panic!("cargo sets {name}"));
    let workspace = Path::new(&variable("CARGO_MANIFEST_DIR")).join("../..");
    let out = PathBuf::from(variable("OUT_DIR"));
    let host = variable("TARGET");
    assert!(TARGETS.iter().any(|&target| target == host), "lhc runs on {}", TARGETS.join(" and "));
    for folder in SOURCES {
        for part in ["src", "Cargo.toml"] {
            println!("cargo::rerun-if-changed={}", workspace.join(folder).join(part).display());
        }
    }
    println!("cargo::rerun-if-env-changed={CROSS_RUSTC}");

    // `rustup target add` changes this file.
    let components = rustc_path(&variable("RUSTC"), &["--print", "sysroot"])
        .map(|root| root.join("lib/rustlib/components"));
    if let Some(components) = components.filter(|file| file.exists()) {
        println!("cargo::rerun-if-changed={}", components.display());
    }

    for target in TARGETS {
        let mut compilers = [Some(variable("RUSTC")), cross_rustc()].into_iter().flatten();
        let rustc = compilers.find(|rustc| target == host || has_standard_library(rustc, target));
        let object = rustc.map_or(Vec::new(), |rustc| build(&workspace, &out, &rustc, target));
        fs::write(out.join(format!("{target}.o")), object).expect("OUT_DIR is writable");
    }
}

/// The one that the user names, or else the one that `scripts/install-aarch64.sh` unpacks.
fn cross_rustc() -> Option<OsString> {
    let setting = |name| env::var_os(name).filter(|value| !value.is_empty());
    let data =
        setting("XDG_DATA_HOME").map(PathBuf::from).or_else(|| Some(env::home_dir()?.join(".local/share")));
    setting(CROSS_RUSTC).or_else(|| Some(data?.join("lhc/cross/rustc").into()))
}

fn rustc_path(rustc: &OsString, args: &[&str]) -> Option<PathBuf> {
    let output = Command::new(rustc).args(args).output().ok()?;
    Some(String::from_utf8(output.stdout).ok()?.trim().into())
}

fn has_standard_library(rustc: &OsString, target: &str) -> bool {
    rustc_path(rustc, &["--print", "target-libdir", "--target", target]).is_some_and(|folder| folder.is_dir())
}

fn build(workspace: &Path, out: &Path, rustc: &OsString, target: &str) -> Vec<u8> {
    // Beside the profiles' folders, so that all profiles and commands share one build.
    let shared = out
        .ancestors()
        .nth(4)
        .filter(|_| out.ancestors().nth(2).is_some_and(|folder| folder.ends_with("build")));
    let folder = shared.unwrap_or(out).join("lhc-runtime").join(target);
    let object = folder.join("runtime.o");
    let mut command = Command::new(env::var_os("CARGO").unwrap_or_else(|| "cargo".into()));
    command.current_dir(workspace).env("RUSTC", rustc);
    // What was asked of the compiler's own build does not apply to users' executables.
    for name in ["RUSTFLAGS", "CARGO_ENCODED_RUSTFLAGS", "RUSTC_WORKSPACE_WRAPPER", "CARGO_BUILD_BUILD_DIR"] {
        command.env_remove(name);
    }
    command.args(["rustc", "--package=lhc-runtime", "--lib", "--crate-type=staticlib", "--profile=runtime"]);
    command.args(["--target", target, "--target-dir"]).arg(&folder);
    // With link-time optimisation, this one object is the whole library but for what libgcc has too.
    let mut emit = OsString::from("--emit=obj=");
    emit.push(&object);
    let status = command.arg("--").arg(emit).status().expect("cargo can be run");
    assert!(status.success(), "the runtime for {target} failed to build");
    fs::read(trimmed(&object).unwrap_or(object)).expect("cargo has built the runtime")
}

/// Drops the debug information, and cuts the standard library's backtrace printer from all that it
/// calls. That is over half of a small executable, and the runtime's panic hook never uses it.
/// Without the tool, executables are just larger.
fn trimmed(object: &Path) -> Option<PathBuf> {
    let tool =
        rustc_path(&env::var_os("RUSTC")?, &["--print", "target-libdir"])?.with_file_name("bin/rust-objcopy");
    let trimmed = object.with_extension("trimmed.o");
    let mut command = Command::new(tool);
    command.args(["--strip-debug", "--wildcard"]);
    command.arg("--remove-section=.rela.text.*3sys9backtrace*print*").args([object, &trimmed]);
    command.status().ok()?.success().then_some(trimmed)
}
