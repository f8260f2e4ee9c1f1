//! `lhc improves` on the laws under `examples/`, and the optimiser on generated programs.

mod support;

use support::{Ran, lhc, root, run};

fn improves(example: &str, old: &str, new: &str) -> Ran {
    let file = root().join(format!("examples/{example}.core"));
    run(lhc().arg("improves").arg(file).args([old, new, "--contexts", "60", "--fuel", "3000"]))
}

#[test]
fn the_fusion_laws_are_improvements_and_their_converses_are_not() {
    for law in ["fixed-point-fusion", "map-fusion", "fold-fusion", "short-cut-fusion"] {
        let ran = improves(law, "old", "new");
        assert_eq!(ran.status, Some(0), "{law}: {ran:?}");
        assert!(
            ran.stdout.contains("all 60 contexts") && ran.stdout.contains("evidence, not proof"),
            "{ran:?}"
        );
        let ran = improves(law, "new", "old");
        assert!(ran.status == Some(1) && ran.stdout.contains("it costs more"), "{law}: {ran:?}");
    }
}

/// The context that refutes an example, which must have been shrunk to a readable size.
fn refutation(example: &str, finding: &str) -> String {
    let ran = improves(example, "old", "new");
    assert!(ran.status == Some(1) && ran.stdout.contains(finding), "{ran:?}");
    let context = ran.stdout.lines().nth(2).unwrap_or_default();
    assert!(context.contains("hole") && context.len() < 140, "{context}");
    context.into()
}

#[test]
fn lost_sharing_is_refuted_by_using_a_partial_application_twice() {
    assert!(refutation("refuted-lost-sharing", "it costs more").contains("shared"));
}

#[test]
fn short_cut_fusion_with_seq_is_refuted_by_an_undefined_argument() {
    assert!(refutation("refuted-short-cut-seq", "the results differ").contains("undefined"));
}

#[test]
fn definitions_that_cannot_be_compared_are_a_wrong_call() {
    for (new, message) in
        [("missing", "`missing` is not defined"), ("main", "but `main` has type `([Int], [Int])`")]
    {
        let ran = improves("map-fusion", "old", new);
        assert!(ran.status == Some(2) && ran.stderr.contains(message), "{ran:?}");
    }
}

#[test]
fn generated_programs_keep_their_result_and_cost_in_every_stage() {
    let ran = run(lhc().args(["fuzz", "--count", "60", "--native", "4"]));
    assert_eq!(ran.status, Some(0), "{}{}", ran.stdout, ran.stderr);
    for exercised in
        ["60 programs, 0 failures", "fusion: fused", "uve: removed-field", "usage: single-entry", "the JIT"]
    {
        assert!(ran.stdout.contains(exercised), "no `{exercised}` in\n{}", ran.stdout);
    }
}

#[test]
fn a_local_loop_does_not_go_through_its_wrapper() {
    let source = tempfile::Builder::new().suffix(".core").tempfile().expect("there is a temporary file");
    let program = "\
repeated n x = if n <= 0 then x else repeated (n - 1) (foldl (\\_ _ -> x) x (replicate 5 1))
main = if repeated 7 False then 0 else repeated 7 6
";
    std::fs::write(source.path(), program).expect("the program is written");
    let ran = run(lhc().args(["cost", "--passes", "--no-fusion"]).arg(source.path()));
    assert!(ran.status == Some(0) && !ran.stdout.contains("RAISES THE COST"), "{ran:?}");
}
