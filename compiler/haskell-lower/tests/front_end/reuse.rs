//! One compiler for several programs.

use crate::{on_large_stack, options, output};
use lhc_core::source::SourceMap;
use lhc_haskell_lower::Compiler;

#[test]
fn a_program_sees_nothing_of_the_one_before() {
    on_large_stack(|| {
        let (mut compiler, mut sources) = (Compiler::new(&options()), SourceMap::default());
        let mut run =
            |text: &str| compiler.compile(&mut sources, "Main.hs", text).ok().map(|program| output(&program));
        let with_instance =
            |shown| format!("instance Show (a -> b) where show _ = {shown:?}\nmain = print id");
        assert_eq!(run(&with_instance("first")).as_deref(), Some("first\n"));
        assert_eq!(run("main = print id"), None);
        assert_eq!(run(&with_instance("second")).as_deref(), Some("second\n"));
    });
}
