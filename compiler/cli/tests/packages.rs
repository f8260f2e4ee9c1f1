//! The programs under `tests/library/packages` print what they printed with GHC 9.0.2's packages.

mod support;

use support::{Way, check_programs};

#[test]
fn the_packages_behave_like_ghcs() {
    check_programs(&["tests/library/packages"], Way::Executable, &["--instrument"], &[]);
}
