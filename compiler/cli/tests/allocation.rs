//! What optimised programs allocate. The counts are deterministic, so these pin the optimiser's gains.

mod support;

use support::{lhc, root, run};

const MEGABYTE: u64 = 1 << 20;

fn allocated(program: &str, flags: &[&str], args: &[&str]) -> u64 {
    let stats = tempfile::NamedTempFile::new().expect("there is a temporary file");
    let mut command = lhc();
    command
        .arg("run")
        .arg(root().join(program))
        .args(flags)
        .arg("--")
        .args(args)
        .env("LHC_STATS", stats.path());
    let ran = run(&mut command);
    assert_eq!(ran.status, Some(0), "{program}: {}", ran.stderr);
    let text = std::fs::read_to_string(stats.path()).expect("the statistics are written");
    let stats: serde_json::Value = serde_json::from_str(&text).expect("they are JSON");
    stats["allocated_bytes"].as_u64().expect("they count allocation")
}

#[test]
fn fused_and_useless_structures_are_never_built() {
    for name in ["pipeline", "tree", "mutual", "useless"] {
        let bytes = allocated(&format!("tests/programs/large/{name}.core"), &[], &[]);
        assert!(bytes < MEGABYTE, "{name} allocates {bytes} bytes");
    }
}

#[test]
fn haskell_benchmarks_stay_within_their_allocation() {
    for (name, megabytes) in
        [("invariants", 3), ("quadrature", 1), ("search", 6), ("numbers", 12), ("repeats", 1), ("stages", 13)]
    {
        let bytes = allocated(&format!("benches/haskell/{name}.hs"), &[], &["2"]);
        assert!(bytes < megabytes * MEGABYTE, "{name} allocates {bytes} bytes");
    }
}
