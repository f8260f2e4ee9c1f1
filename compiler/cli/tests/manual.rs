//! The manual of the Core language is true: its examples run, and its table of names is complete.

mod support;

use lhc_core::machine::{Config, run};
use lhc_core::source::SourceMap;
use lhc_core::text::{Session, compile};

fn manual() -> String {
    std::fs::read_to_string(support::root().join("docs/core-language.md")).unwrap()
}

#[test]
fn each_example_prints_what_follows_it() {
    let manual = manual();
    let blocks = |language| manual.split("```").filter_map(move |block| block.strip_prefix(language));
    assert!(blocks("core\n").count() >= 3 && blocks("core\n").count() == blocks("output\n").count());
    for (example, output) in blocks("core\n").zip(blocks("output\n")) {
        let program = compile(&mut SourceMap::default(), "example.core", example).unwrap();
        assert_eq!(run(&program, &Config::default()).stdout, output);
    }
}

#[test]
fn every_builtin_variable_is_listed() {
    let manual = manual().replace("\\|", "|");
    let session = Session::new(&mut SourceMap::default());
    let variables = session.names().filter(|name| !name.starts_with(|c: char| c.is_uppercase() || c == ':'));
    let missing: Vec<&str> = variables.filter(|name| !manual.contains(&format!("`{name}`"))).collect();
    assert_eq!(missing, [""; 0]);
}
