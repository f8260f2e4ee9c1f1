//! The programs under `benches` stay correct, at sizes that take no time.

mod support;

use std::path::Path;
use support::{for_each_program, lhc, run};

fn output(source: &Path, flags: &[&str]) -> Result<String, String> {
    let size = if source.ends_with("raytrace.core") || source.ends_with("raytrace.hs") { "12" } else { "1" };
    let ran = run(lhc().arg("run").arg(source).args(flags).args(["--", size]));
    if ran.status == Some(0) && !ran.stdout.is_empty() { Ok(ran.stdout) } else { Err(ran.stderr) }
}

#[test]
fn each_core_program_optimised_agrees_with_its_twin_unoptimised() {
    for_each_program(&["benches"], |program| {
        if program.source.extension().is_some_and(|extension| extension == "hs") {
            return Ok(());
        }
        let core = output(&program.source, &["--instrument"])?;
        let twin = output(&program.source.with_extension("hs"), &["-O0"])?;
        if core == twin { Ok(()) } else { Err(format!("it prints {core}and its twin {twin}")) }
    });
}
