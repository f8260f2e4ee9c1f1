//! Damaged programs get an error or well-formed Core, and never a panic.
//!
//! `LHC_MUTATIONS=100000 cargo test -p lhc-haskell-lower mutations` makes a long run.

use crate::{compile_file, on_large_stack, options};
use std::fs;
use std::panic::catch_unwind;
use std::path::Path;

const EXTRAS: &[&str] = &[
    "_",
    "~",
    "!",
    "@",
    "#",
    "(#",
    "#)",
    "1#",
    "::",
    "=>",
    "->",
    "..",
    "{",
    "}",
    "`",
    "'",
    "\"",
    "\\",
    "\n",
    "-",
    "forall a.",
    "where",
    "deriving",
    "()",
    "[]",
    "a",
    "undefined",
    "λ",
    "\u{ffff}",
    "{-",
    "\n#if",
];

/// Words and single other characters.
fn pieces(text: &str) -> Vec<&str> {
    let is_word = |c: char| c.is_alphanumeric() || "_'#".contains(c);
    let (mut pieces, mut rest) = (Vec::new(), text);
    while let Some(first) = rest.chars().next() {
        let length =
            if is_word(first) { rest.find(|c| !is_word(c)).unwrap_or(rest.len()) } else { first.len_utf8() };
        pieces.extend(rest.split_at_checked(length).map(|(piece, after)| {
            rest = after;
            piece
        }));
    }
    pieces
}

fn mutate(text: &str, random: &mut fastrand::Rng) -> String {
    let mut pieces = pieces(text);
    for _ in 0..random.usize(1..=2) {
        let (at, other) = (random.usize(..pieces.len()), random.usize(..pieces.len()));
        // Replacing a word by one of its own sort mostly gets past the parser.
        let sort = |piece: &str| {
            piece
                .chars()
                .next()
                .map(|c| (c.is_uppercase(), c.is_lowercase(), c.is_numeric(), c.is_whitespace()))
        };
        let similar = pieces[other..].iter().find(|piece| sort(piece) == sort(pieces[at])).copied();
        match random.u32(..8) {
            0 => drop(pieces.drain(at..(at + random.usize(1..6)).min(pieces.len()))),
            1 => pieces.insert(at, EXTRAS[random.usize(..EXTRAS.len())]),
            2 => pieces[at] = EXTRAS[random.usize(..EXTRAS.len())],
            3 => pieces.swap(at, other),
            _ => pieces[at] = similar.unwrap_or(""),
        }
    }
    pieces.concat()
}

#[test]
fn damaged_programs_never_panic() {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("../../tests/haskell");
    let mut paths: Vec<_> = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()).collect();
    paths.retain(|path| path.extension().is_some_and(|extension| extension == "hs"));
    paths.sort();
    let count = std::env::var("LHC_MUTATIONS").map_or(150, |count| count.parse().unwrap());
    let (mut accepted, mut panicked) = (0, Vec::new());
    for seed in 0..count {
        let path = &paths[seed % paths.len()];
        let text = mutate(&fs::read_to_string(path).unwrap(), &mut fastrand::Rng::with_seed(seed as u64));
        match on_large_stack(|| {
            catch_unwind(|| compile_file(path.to_str().unwrap(), &text, &options()).is_ok())
        }) {
            Ok(is_accepted) => accepted += usize::from(is_accepted),
            Err(_) => {
                let saved = Path::new(env!("CARGO_TARGET_TMPDIR")).join(format!("mutation-{seed}.hs"));
                fs::write(&saved, text).unwrap();
                panicked.push(saved);
            }
        }
    }
    assert!(panicked.is_empty(), "these panic: {panicked:?}");
    assert!(0 < accepted && accepted < count, "{accepted} of {count} were accepted");
}
