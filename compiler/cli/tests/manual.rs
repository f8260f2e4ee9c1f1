//! The manual is true: its examples run and print what it shows, and its table of Core's names is complete.

mod support;

use lhc_core::machine::{Config, run};
use lhc_core::source::SourceMap;
use lhc_core::text::{Session, compile};
use std::fs;

fn page(name: &str) -> String {
    fs::read_to_string(support::root().join("docs").join(name)).unwrap()
}

fn blocks<'a>(page: &'a str, language: &str) -> Vec<&'a str> {
    let fenced = page.split("```").skip(1).step_by(2);
    fenced.filter_map(|block| block.strip_prefix(language)?.strip_prefix('\n')).collect()
}

/// Whether `output` is `shown`, but for spacing and what each `...` leaves out.
fn is_shown_by(output: &str, shown: &str) -> bool {
    let words = |text: &str| format!(" {} ", text.split_whitespace().collect::<Vec<_>>().join(" "));
    let (output, shown) = (words(output), words(shown));
    let Some((first, later)) = shown.split_once(" ...") else { return output == shown };
    let (middle, last) = later.rsplit_once(" ...").unwrap_or(("", later));
    let inside = output.strip_prefix(first).and_then(|rest| rest.strip_suffix(last));
    let mut parts = middle.split(" ...");
    inside.and_then(|inside| parts.try_fold(inside, |rest, part| Some(rest.split_once(part)?.1))).is_some()
}

/// Each piece of code on the page is from a file in `folder`, and each command there prints what follows it.
fn check_walkthrough(name: &str, language: &str, folder: &str) {
    let (page, folder) = (page(name), support::root().join(folder));
    let files = fs::read_dir(&folder).unwrap().map(|entry| fs::read(entry.unwrap().path()).unwrap());
    let files: Vec<String> = files.filter_map(|bytes| String::from_utf8(bytes).ok()).collect();
    let (pieces, sessions) = (blocks(&page, language), blocks(&page, "console"));
    assert!(!pieces.is_empty() && !sessions.is_empty());
    for piece in pieces {
        assert!(files.iter().any(|file| file.contains(piece)), "no example holds\n{piece}");
    }
    for step in sessions.iter().flat_map(|session| session.split("$ lhc ").skip(1)) {
        let (arguments, shown) = step.split_once('\n').unwrap();
        let ran = support::run(support::lhc().current_dir(&folder).args(shlex::split(arguments).unwrap()));
        let output = ran.stdout + &ran.stderr;
        assert!(is_shown_by(&output, shown), "`lhc {arguments}` prints\n{output}\ninstead of\n{shown}");
        assert_eq!(ran.status, Some(shown.contains("error: ").into()), "lhc {arguments}");
    }
}

#[test]
fn the_tutorial_is_true() {
    check_walkthrough("tutorial.md", "haskell", "examples/tutorial");
}

#[test]
fn the_page_on_targeting_core_is_true() {
    check_walkthrough("targeting-core.md", "core", "examples/targeting");
}

#[test]
fn only_an_ellipsis_leaves_output_out() {
    let output = "name  time  size\nwalk  3 ms  80.0 MB\n";
    for shown in ["name time size walk 3 ms 80.0 MB", "... walk ... 80.0 MB", "name ... walk ... ms ..."] {
        assert!(is_shown_by(output, shown), "{shown}");
    }
    for shown in ["name time size", "walk ...", "... 0.0 MB", "name ... ms ... walk ..."] {
        assert!(!is_shown_by(output, shown), "{shown}");
    }
}

#[test]
fn each_core_example_prints_what_follows_it() {
    let manual = page("core-language.md");
    let (examples, outputs) = (blocks(&manual, "core"), blocks(&manual, "output"));
    assert!(examples.len() >= 3 && examples.len() == outputs.len());
    for (example, output) in examples.into_iter().zip(outputs) {
        let program = compile(&mut SourceMap::default(), "example.core", example).unwrap();
        assert_eq!(run(&program, &Config::default()).stdout, output);
    }
}

#[test]
fn every_builtin_variable_is_listed() {
    let manual = page("core-language.md").replace("\\|", "|");
    let session = Session::new(&mut SourceMap::default());
    let variables = session.names().filter(|name| !name.starts_with(|c: char| c.is_uppercase() || c == ':'));
    let missing: Vec<&str> = variables.filter(|name| !manual.contains(&format!("`{name}`"))).collect();
    assert_eq!(missing, [""; 0]);
}
