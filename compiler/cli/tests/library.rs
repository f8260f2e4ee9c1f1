//! The programs under `tests/library/base` print what they printed when built by GHC 9.0.2.

mod support;

use support::{Way, check_programs};

#[test]
fn base_behaves_like_ghcs() {
    check_programs(&["tests/library/base"], Way::Executable, &["--instrument"], &[("LC_ALL", "C")]);
}
