//! What the reference machine counts, and the faults that it reports.

use lhc_core::machine::{Config, Counts, End, Outcome, run};
use lhc_core::source::SourceMap;
use lhc_core::text::compile;

/// Runs `body` as the whole of an untyped entry, with nothing around it.
fn bare(definitions: &str, body: &str) -> Outcome {
    let text = format!("{{-# UNTYPED #-}}\n{{-# ENTRY start #-}}\n{definitions}\nstart void# = {body}");
    let program = compile(&mut SourceMap::default(), "test.core", &text).unwrap();
    run(&program, &Config { fuel: 10_000, ..Config::default() })
}

#[test]
fn a_shared_thunk_is_looked_up_at_each_use_and_updated_once() {
    let outcome = bare("same x = x", "let t = same Nothing in let !_ = t in let !_ = t in (# #)");
    // `t` twice, `same` and `x`.
    assert_eq!(outcome.counts, Counts { lookups: 4, allocations: 1, updates: 1, thunks: 1 });
}

#[test]
fn a_single_entry_thunk_is_not_updated() {
    let outcome = bare("same x = x", "let {-# ONCE #-} t = same Nothing in let !_ = t in (# #)");
    assert_eq!((outcome.end, outcome.counts.updates), (End::Exit(0), 0));
}

#[test]
fn a_loop_on_words_costs_its_jumps_and_allocates_nothing() {
    let body = "joinrec# go n# = case n# of { 0# -> (# #); _ -> jump# go (sub# n# 1#) } in jump# go 9#";
    assert_eq!(bare("", body).counts, Counts { lookups: 10, ..Counts::default() });
}

#[test]
fn second_entries_are_reported() {
    for (body, message) in [
        ("let {-# ONCE #-} t = id 1 in let !_ = t + t in (# #)", "single-entry thunk `t`"),
        ("let f = \\{-# ONCE #-} x -> x in let !_ = f 1 + f 2 in (# #)", "one-shot lambda `f`"),
        (
            "let f = \\{-# ONCE #-} x y -> y in let g = f 1 in let !_ = g 1 + g 2 in (# #)",
            "one-shot lambda `f`",
        ),
    ] {
        let end = bare("", body).end;
        assert!(matches!(&end, End::SecondEntry(fault) if fault.message.contains(message)), "{end:?}");
    }
}

#[test]
fn a_program_that_breaks_the_rules_goes_wrong() {
    let definitions = "call f x = f x\nstrict x! = (# #)\nword n# = n#";
    for (body, message) in [
        ("call strict (id 1)", "`x` is Value, but it is given a thunk"),
        ("call word 1", "`n` is Word, but it is given the constructor `I#`"),
        ("call 1 1", "the constructor `I#` is applied to arguments"),
        ("case id Nothing of [] -> (# #)", "meets patterns of another type"),
        ("case id filler# of [] -> (# #)", "a filler meets patterns"),
        ("let !(# a #) = call id 1 in (# #)", "`_` is Void"),
        ("let !_# = quot# 1# 0# in (# #)", "`quot#` is not defined on the word 1 and the word 0"),
        ("readArray# (newArray# 2# ()) 2#", "`readArray#` is not defined on an array and the word 2"),
        ("let !_# = textByte# (add# \"ab\"# 2#) in (# #)", "`textByte#`"),
        ("raiseIo# ()", "an exception escapes"),
        ("unreachable#", "unreachable#"),
    ] {
        let end = bare(definitions, body).end;
        assert!(matches!(&end, End::Wrong(fault) if fault.message.contains(message)), "{body}: {end:?}");
    }
}

#[test]
fn endless_programs_are_stopped() {
    assert_eq!(bare("", "start void#").end, End::OutOfFuel);
    assert_eq!(bare("", "let x = x + 1 in let !_ = x in (# #)").end, End::Loop);
    assert_eq!(bare("", "let !_! = newArray# 4000000000000# () in (# #)").end, End::OutOfMemory);
}

#[test]
fn long_lists_and_deep_recursion_survive_collections_on_a_small_stack() {
    let text = "main = let xs = [1 .. 30000] in foldr (+) 0 xs + length xs";
    let program = compile(&mut SourceMap::default(), "test.core", text).unwrap();
    assert_eq!(run(&program, &Config::default()).stdout, "450045000\n");
}
