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

    for target in TARGETS {
        let cross_rustc = env::var_os(CROSS_RUSTC).filter(|rustc| target != host && !rustc.is_empty());
        let required = target == host || cross_rustc.is_some();
        let rustc = cross_rustc.unwrap_or_else(|| variable("RUSTC"));
        let object = if required || has_standard_library(&rustc, target) {
            build(&workspace, &out, &rustc, target)
        } else {
            Vec::new()
        };
        fs::write(out.join(format!("{target}.o")), object).expect("OUT_DIR is writable");
    }
}

fn has_standard_library(rustc: &OsString, target: &str) -> bool {
    let output = Command::new(rustc).args(["--print", "target-libdir", "--target", target]).output();
    output.is_ok_and(|output| Path::new(String::from_utf8_lossy(&output.stdout).trim()).is_dir())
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
    fs::read(without_debug_information(&object).unwrap_or(object)).expect("cargo has built the runtime")
}

/// The standard library's is most of the file. Without the tool, the linker drops it instead.
fn without_debug_information(object: &Path) -> Option<PathBuf> {
    let libraries =
        Command::new(env::var_os("RUSTC")?).args(["--print", "target-libdir"]).output().ok()?.stdout;
    let tool =
        Path::new(String::from_utf8(libraries).ok()?.trim()).with_file_name("bin").join("rust-objcopy");
    let stripped = object.with_extension("stripped.o");
    Command::new(tool)
        .arg("--strip-debug")
        .args([object, &stripped])
        .status()
        .ok()?
        .success()
        .then_some(stripped)
}
