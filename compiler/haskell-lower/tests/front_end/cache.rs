//! The library cache never changes a result.

use crate::{compile_file, on_large_stack, options};
use lhc_core::text::print;
use lhc_haskell_lower::Options;
use std::fs;
use std::path::{Path, PathBuf};

const PROGRAM: &str = "import Data.Maybe\nmain = print (fromJust (Just 1.5), head \"\")";

fn core_with(cache: Option<&Path>, library: Option<&Path>) -> String {
    let options = Options { cache: cache.map(Into::into), library: library.map(Into::into), ..options() };
    on_large_stack(|| print(&compile_file("Main.hs", PROGRAM, &options).unwrap()))
}

fn entries(cache: &Path) -> Vec<PathBuf> {
    let folders =
        fs::read_dir(cache).unwrap().flat_map(|folder| fs::read_dir(folder.unwrap().path()).unwrap());
    folders.map(|entry| entry.unwrap().path()).collect()
}

#[test]
fn cold_warm_damaged_and_unwritable_caches_agree() {
    let folder = tempfile::tempdir().unwrap();
    let cache = folder.path().join("cache");
    let cold = core_with(Some(&cache), None);
    let stamps = || entries(&cache).iter().map(|path| fs::metadata(path).unwrap().modified().unwrap()).max();
    let written = stamps();
    assert!(written.is_some());
    assert_eq!(core_with(Some(&cache), None), cold);
    assert_eq!(stamps(), written, "a warm cache is only read");

    for (index, path) in entries(&cache).into_iter().enumerate() {
        let mut bytes = fs::read(&path).unwrap();
        let middle = bytes.len() / 2;
        match index % 3 {
            0 => bytes[middle] ^= 1,
            1 => bytes.truncate(middle),
            _ => bytes.clear(),
        }
        fs::write(path, bytes).unwrap();
    }
    assert_eq!(core_with(Some(&cache), None), cold);

    let file = folder.path().join("file");
    fs::write(&file, "").unwrap();
    assert_eq!(core_with(Some(&file.join("cache")), None), cold);
}

#[test]
fn a_changed_module_is_checked_again_with_those_that_depend_on_it() {
    let folder = tempfile::tempdir().unwrap();
    let library = folder.path().join("lib");
    let write = |module: &str, text: &str| {
        let path = library.join(module.replace('.', "/")).with_extension("hs");
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, text).unwrap();
    };
    lhc_stdlib::modules().for_each(|module| write(module, lhc_stdlib::source(module).unwrap()));
    write("Data.Maybe", "module Data.Maybe where\nimport Data.Inner\nfromJust _ = inner");
    let cache = options().cache;
    for (definition, constructor) in [("inner = LT", "LT"), ("inner = Left () :: Either () ()", "Left")] {
        write("Data.Inner", &format!("module Data.Inner where\n{definition}"));
        assert!(core_with(cache.as_deref(), Some(&library)).contains(&format!("\"{constructor}")));
    }
}
