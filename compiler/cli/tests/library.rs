//! The programs under `tests/library/base` print what they printed when built by GHC 9.0.2.

mod support;

use support::{Way, check_programs};

#[test]
fn base_behaves_like_ghcs() {
    let scratch = tempfile::tempdir().expect("there is a temporary folder");
    let environment = [("LC_ALL", "C"), ("TMPDIR", scratch.path().to_str().expect("its path is UTF-8"))];
    check_programs(&["tests/library/base"], Way::Executable, &["--instrument"], &environment);
}
