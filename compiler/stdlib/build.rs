//! Lists every module under `lib/`, so that the crate can embed them.

use std::path::{Path, PathBuf};
use std::{env, fs, io};

fn collect(folder: &Path, prefix: &str, modules: &mut Vec<(String, PathBuf)>) -> io::Result<()> {
    for entry in fs::read_dir(folder)? {
        let path = entry?.path();
        let name = format!("{prefix}{}", path.file_stem().unwrap_or_default().to_string_lossy());
        if path.is_dir() {
            collect(&path, &format!("{name}."), modules)?;
        } else if path.extension().is_some_and(|extension| extension == "hs") {
            modules.push((name, path));
        }
    }
    Ok(())
}

fn main() -> io::Result<()> {
    println!("cargo::rerun-if-changed=lib");
    let mut modules = Vec::new();
    collect(&env::current_dir()?.join("lib"), "", &mut modules)?;
    modules.sort();
    let rows: String =
        modules.iter().map(|(name, path)| format!("({name:?}, include_str!({path:?})),\n")).collect();
    let out = PathBuf::from(env::var_os("OUT_DIR").expect("cargo sets OUT_DIR"));
    fs::write(out.join("modules.rs"), format!("&[\n{rows}]"))
}
