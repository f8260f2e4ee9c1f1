//! Any bytes are refused with errors that render, or give a sound program whose dump reads back.

#![no_main]

use lhc_core::diagnostic::render_all;
use lhc_core::lint::lint;
use lhc_core::machine::{self, Config};
use lhc_core::source::{SourceMap, decode};
use lhc_core::text::{compile, print};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let mut sources = SourceMap::default();
    match compile(&mut sources, "input.core", &decode(bytes)) {
        Err(errors) => assert!(render_all(&errors, &sources, false).starts_with("error")),
        Ok(program) => {
            assert_eq!(lint(&program), []);
            let dump = print(&program);
            if let Err(errors) = compile(&mut sources, "dump.core", &dump) {
                panic!("{}\n{dump}", render_all(&errors, &sources, false));
            }
            machine::run(&program, &Config { fuel: 2000, memory: 1 << 24, ..Config::default() });
        }
    }
});
