//! `lhc explain`, in both its forms.

use std::process::Command;

const PROGRAM: &str = "\
upto lo hi = if lo > hi then [] else lo : upto (lo + 1) hi
{-# NOINLINE spin #-}
spin n bogus = if n == 0 then 0 else spin (n - 1) (bogus + 1)
main =
  let xs = upto 1 10
  in sum xs
     + length xs + sum (upto 1 (spin 5 0))
";

fn explain(source: &str, flags: &[&str]) -> String {
    let folder = tempfile::tempdir().expect("a temporary folder");
    std::fs::write(folder.path().join("main.core"), source).expect("the program is written");
    let mut command = Command::new(env!("CARGO_BIN_EXE_lhc"));
    let output =
        command.current_dir(&folder).args(["explain", "main.core"]).args(flags).output().expect("lhc runs");
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    String::from_utf8(output.stdout).expect("the report is UTF-8")
}

#[test]
fn the_text_has_every_topic_and_only_the_users_code() {
    let text = explain(PROGRAM, &[]);
    for expected in [
        "main.core:3:1: spin :: a^ω -> b^1 -> ",
        "main.core:3:8: removed-parameter `bogus`",
        ": fused `",
        "main.core:1:43: updated [used-twice] `upto (lo + 1) hi`",
    ] {
        assert!(text.contains(expected), "no {expected:?} in\n{text}");
    }
    let mut located = text.lines().filter(|line| line.contains(".core:"));
    assert!(located.all(|line| line.trim_start().starts_with("main.core:")), "{text}");
}

#[test]
fn json_gives_the_places_that_force_an_update() {
    let text = explain(PROGRAM, &["--format", "json", "--topic", "usage", "--no-fusion"]);
    let report: serde_json::Value = serde_json::from_str(&text).expect("the report is JSON");
    assert_eq!(report["version"], 1);
    let remarks = report["remarks"].as_array().expect("there is a list of remarks");
    assert!(remarks.iter().all(|remark| remark["topic"] == "usage"));
    assert!(remarks.iter().any(|remark| remark["outcome"] == "single-entry"), "{text}");
    let updated = remarks.iter().find(|remark| remark["outcome"] == "updated").expect("a thunk is updated");
    assert_eq!(updated["reason"], "used-twice");
    let places = updated["related"].as_array().expect("there is a list of places");
    assert!(places.iter().any(|place| place["location"]["line"].as_u64() >= Some(6)), "{text}");
}

#[test]
fn passes_that_are_off_say_nothing() {
    let flags = ["--topic", "usage,uve,fusion", "--usage=off", "--no-uve", "--no-fusion"];
    assert_eq!(explain(PROGRAM, &flags), "Nothing to report.\n");
}

#[test]
fn shared_work_is_reported_where_it_is_written() {
    let source = "\
{-# NOINLINE slow #-}
slow n = if n == 0 then 0 else slow (n - 1) + 1 + slow (n - 1)
{-# NOINLINE each #-}
each f n = if n == 0 then 0 else f n + each f (n - 1)
main = each (\\x -> x * slow 9) 5
";
    let text = explain(source, &["--topic", "sharing"]);
    assert!(
        text.contains(": reused `slow (n - 1)`") && text.contains("main.core:5:24: cached `slow 9`"),
        "{text}"
    );
}
