use crate::support::{assert_allocates, optimised, without_fusion};

fn core_of(source: &str) -> String {
    optimised(source, 10, &without_fusion()).core
}

#[test]
fn constants_fold_through_calls_and_constructors() {
    let core = core_of("swap p = case p of (a, b) -> (b, a)\nmain = fst (swap (1, 6 * 7 + 1000000)) `div` 2");
    assert!(core.contains("500021"), "{core}");
}

#[test]
fn division_by_zero_is_left_to_run_time() {
    let outcome = optimised("main = if size > 5 then 1 `div` 0 else 2", 10, &without_fusion()).outcome;
    assert!(outcome.stderr.contains("zero"), "{outcome:?}");
}

#[test]
fn case_of_case_shares_a_large_branch() {
    let core = core_of(
        "{-# NOINLINE g #-}\ng x = x + 1\n\
         main = if size > 3 && size < 50 || size == 77 then g (g (g 123456 * size) * size) else 0",
    );
    assert_eq!(core.matches("123456").count(), 1, "{core}");
}

#[test]
fn an_optional_result_that_meets_its_case_is_not_built() {
    let source = "half n = if even n then Just (n `div` 2) else Nothing\n\
                  loop n acc = if n == 0 then acc else case half n of { Nothing -> loop (n - 1) acc; Just h -> loop (n - 1) (acc + h) }\n\
                  main = loop size 0";
    assert_allocates(0, source, &without_fusion());
}

#[test]
fn a_recursive_function_is_specialised_on_its_function_argument() {
    let source = "times f n x = if n == 0 then x else times f (n - 1) (f x)\n\
                  main = times (\\x -> x * 3 + size) size 1 + times (\\x -> x - 1) size 1";
    assert_allocates(0, source, &without_fusion());
}

#[test]
fn work_does_not_move_under_a_lambda() {
    let source = "slow n = if n == 0 then 0 else 1 + slow (n - 1)\n\
                  {-# NOINLINE each #-}\neach f n = if n == 0 then 0 else f n + each f (n - 1)\n\
                  main = let shared = slow size in each (\\x -> x + shared) size";
    let lookups = optimised(source, 300, &without_fusion()).outcome.counts.lookups;
    assert!(lookups < 300 * 10, "{lookups}");
}

#[test]
fn recursion_through_a_data_type_does_not_unfold_for_ever() {
    let source = "data Knot = Knot (Knot -> Int)\nuntie k = case k of Knot f -> f k\n\
                  main = if size < 0 then untie (Knot untie) else 3";
    assert_eq!(optimised(source, 10, &without_fusion()).outcome.stdout, "3\n");
}

#[test]
fn a_function_is_not_confused_with_its_undefined_result() {
    let source = "pick n = if n > 5 then error \"forced\" else \\x -> x + n\nmain = seq (pick size) 1";
    assert!(optimised(source, 10, &without_fusion()).outcome.stderr.contains("forced"));
}

#[test]
fn an_alias_marked_noinline_stays() {
    let core =
        core_of("same x = x\n{-# NOINLINE barrier #-}\nbarrier = same\nmain = barrier size + barrier 1");
    assert!(core.contains("barrier"), "{core}");
}

#[test]
fn mutually_recursive_higher_order_functions_are_not_unrolled() {
    let core = core_of(
        "left f xs n = case xs of { [] -> right f [n, n] (n - 1); y : ys -> if f y then left f ys n else right f ys n }\n\
         right f xs n = case xs of { [] -> if n < 0 then 777777 else left f [n] (n - 1); y : ys -> if f y then right f ys n else left f ys n }\n\
         main = left (\\x -> x > size) [1, 20] size + right even [] 3",
    );
    assert!(core.matches("777777").count() <= 3, "{core}");
}

#[test]
fn nested_branches_grow_linearly() {
    let lines = |depth: usize| {
        let opened: String =
            (0..depth).map(|level| format!("(if size == {level} then {level} else size + ")).collect();
        let source = format!("main = {opened}0{}", ")".repeat(depth));
        optimised(&source, 1000, &without_fusion()).core.lines().count()
    };
    let (small, large) = (lines(100), lines(200));
    assert!(large < small * 5 / 2, "{small} lines, then {large}");
}

#[test]
fn calls_with_all_arguments_build_no_closure_although_another_call_shares_one() {
    assert_allocates(
        0,
        "{-# NOINLINE slow #-}\nslow n = if n < 1 then 0 else slow (n - 1) + 1\n\
         {-# NOINLINE twice #-}\ntwice f x = f (f x)\n\
         scan start = let limit = slow 3 + start in\n\
         \x20 \\n -> if n == 0 then limit else if n < 0 then twice (scan 1) 0 else scan (start + 1) (n - 1)\n\
         main = twice (scan size) 0 + scan 0 size",
        &lhc_opt::Options { usage: lhc_opt::UsageMode::Off, ..Default::default() },
    );
}

#[test]
fn a_function_that_doubles_itself_through_a_data_type_stops_growing() {
    let core = core_of(
        "data Knot = Knot (Knot -> Int)\nboth k = case k of Knot f -> f k + f k\n\
         main = if size < 0 then both (Knot both) else size",
    );
    assert!(core.lines().count() < 50_000, "{} lines", core.lines().count());
}
