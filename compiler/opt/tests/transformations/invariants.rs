use crate::support::optimised;
use lhc_opt::Options;

const SLOW: &str = "
{-# NOINLINE slow #-}
slow n = if n == 0 then 0 else 1 + slow (n - 1)
{-# NOINLINE each #-}
each f n = if n == 0 then 0 else f n + each f (n - 1)
";

/// `source` repeats `slow size` for `size` turns, unless that is shared.
#[track_caller]
fn assert_linear(source: &str) {
    let result = optimised(&format!("{SLOW}{source}"), 200, &Options::default());
    assert!(result.outcome.counts.lookups < 200 * 20, "{:?}\n{}", result.outcome.counts, result.core);
}

#[test]
fn a_closed_expression_is_computed_once() {
    assert_linear("main = each (\\x -> x * slow size) size");
}

#[test]
fn an_expression_is_computed_once_for_each_value_of_its_variables() {
    assert_linear(
        "{-# NOINLINE scaled #-}\nscaled n = each (\\x -> x * slow n) n\nmain = scaled size + scaled (size + 1)",
    );
}

#[test]
fn a_parameter_that_the_recursion_keeps_is_invariant() {
    assert_linear(
        "{-# NOINLINE loop #-}\nloop n i acc = if i == 0 then acc else loop n (i - 1) (acc + i * slow n)\n\
         main = loop size size 0 + loop (size - 1) size 0",
    );
}

#[test]
fn a_call_on_a_choice_of_constants_is_computed_once() {
    assert_linear(
        "{-# NOINLINE work #-}\nwork xs = case xs of { [] -> 0; y : ys -> each (\\x -> slow (x `mod` 2) + y) size + work ys }\n\
         script = [1, 2]\n{-# NOINLINE pair #-}\npair x = (x, x)\n\
         main = each (\\x -> fst (pair (work (if x > 0 then script else [x])))) size",
    );
}

#[test]
fn what_only_the_exit_of_a_loop_needs_gets_no_cache() {
    let source =
        "{-# NOINLINE loop #-}\nloop n i = if i == 0 then [slow n] else loop n (i - 1)\nmain = loop size 5";
    let core = optimised(&format!("{SLOW}{source}"), 10, &Options::default()).core;
    assert!(!core.contains("newCache# in"), "{core}");
}

#[test]
fn effects_are_repeated() {
    let source = "loop n = when (n > 0) (print (slow 3) >> loop (n - 1))\nmain = loop size";
    assert_eq!(optimised(&format!("{SLOW}{source}"), 3, &Options::default()).outcome.stdout, "3\n3\n3\n");
}
