use crate::support::optimised;
use lhc_opt::Options;

/// `source` takes time exponential in `size`, unless it reuses its recursive calls.
#[track_caller]
fn assert_reuses(source: &str) {
    let result = optimised(source, 12, &Options::default());
    assert!(result.outcome.counts.lookups < 500, "{:?}\n{}", result.outcome.counts, result.core);
}

fn occurrences(source: &str, text: &str) -> usize {
    optimised(source, 12, &Options::default()).core.matches(text).count()
}

#[test]
fn a_repeated_call_that_gives_a_number_runs_once() {
    assert_reuses("moves n = if n == 0 then 0 else moves (n - 1) + 1 + moves (n - 1)\nmain = moves size");
}

#[test]
fn a_tail_call_reuses_the_call_that_was_tested() {
    assert_reuses(
        "{-# NOINLINE upto #-}\nupto a b = if a > b then [] else a : upto (a + 1) b\n\
         largest xs = case xs of { [] -> 0; y : ys -> if y > largest ys then y else largest ys }\n\
         main = largest (upto 1 size)",
    );
}

#[test]
fn a_repeated_call_that_gives_a_structure_goes_through_a_cache() {
    let source = "data Tree = Leaf | Node Int Tree\n\
         {-# NOINLINE top #-}\ntop t = case t of { Leaf -> 0; Node n _ -> n }\n\
         grow n = if n == 0 then Leaf else if top (grow (n - 1)) < 0 then Leaf else\n\
         \x20 case grow (n - 1) of { Leaf -> Node 1 Leaf; Node m t -> Node (m + n) t }\n\
         main = top (grow size)";
    assert_reuses(source);
    assert_eq!(occurrences(source, "readCache#"), 1);
}

#[test]
fn a_repeated_call_that_gives_a_pair_runs_once() {
    assert_reuses(
        "{-# NOINLINE opaque #-}\nopaque n = if n < 0 then opaque n else n\n\
         pair n = if n == 0 then (0, 1) else case pair (n - 1) of\n\
         \x20 (a, _) -> if opaque a < 0 then (0, 0) else case pair (n - 1) of (_, b) -> (b, opaque (a + b))\n\
         main = case pair size of (a, _) -> a",
    );
}

#[test]
fn a_cheap_producer_runs_again_rather_than_being_kept() {
    let source = "{-# NOINLINE upto #-}\nupto a b = if a > b then [] else a : upto (a + 1) b\n\
         {-# NOINLINE total #-}\ntotal xs = case xs of { [] -> 0; y : ys -> y + total ys }\n\
         {-# NOINLINE count #-}\ncount xs = case xs of { [] -> 0; y : ys -> y * 2 + count ys }\n\
         main = total (upto 1 size) + count (upto 1 size)";
    assert_eq!((occurrences(source, "upto! 1#"), occurrences(source, "readCache#")), (2, 0));
}

#[test]
fn repeated_arithmetic_and_tests_go() {
    let source = "{-# NOINLINE f #-}\nf a b = if a * b < a + 77 then (if a * b < a + 77 then a * b else 555) else 0\n\
         main = f size (size - 9)";
    assert_eq!((occurrences(source, "mul# a# b#"), occurrences(source, "555")), (1, 0));
}
