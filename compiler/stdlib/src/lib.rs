//! The Haskell libraries that lhc carries: the sources under `lib/`.

/// Each module's name and text, in order of name.
static MODULES: &[(&str, &str)] = include!(concat!(env!("OUT_DIR"), "/modules.rs"));

/// The text of a module such as `Data.List`.
pub fn source(module: &str) -> Option<&'static str> {
    MODULES.binary_search_by_key(&module, |&(name, _)| name).ok().map(|index| MODULES[index].1)
}

/// The names of all modules.
pub fn modules() -> impl Iterator<Item = &'static str> {
    MODULES.iter().map(|&(name, _)| name)
}
