use crate::support::{assert_allocates, optimised, without_fusion};
use lhc_opt::{Level, Options};

fn assert_no_allocation(source: &str) {
    assert_allocates(0, source, &Options { level: Level::O1, ..Options::default() });
    assert_allocates(0, source, &Options::default());
}

#[test]
fn an_int_loop_allocates_nothing() {
    assert_no_allocation(
        "loop acc n = if n == 0 then acc else loop (acc + n * n) (n - 1)\nmain = loop 0 size",
    );
}

#[test]
fn a_double_loop_allocates_nothing() {
    assert_no_allocation(
        "loop acc x n = if n == 0 then acc else loop (acc +. x) (x *. 0.5) (n - 1)\nmain = truncate (loop 0.0 64.0 size)",
    );
}

#[test]
fn a_recursion_returns_its_number_unboxed() {
    assert_no_allocation(
        "total n = if n == 0 then 0.0 else toDouble n +. total (n - 1)\nmain = truncate (total size)",
    );
}

#[test]
fn a_pair_travels_unboxed_in_both_directions() {
    assert_no_allocation(
        "walk p n = case p of (a, b) -> if n == 0 then (a, b) else seq a (seq b (walk (b, a + b) (n - 1)))\n\
         main = case walk (0, 1) size of (a, b) -> a + b",
    );
}

#[test]
fn mutually_recursive_functions_are_unboxed_together() {
    assert_no_allocation(
        "{-# NOINLINE ping #-}\nping n acc = if n == 0 then acc else pong (n - 1) (acc + 1)\n\
         {-# NOINLINE pong #-}\npong n acc = if n == 0 then acc else ping (n - 1) (acc * 2)\nmain = ping size 0",
    );
}

#[test]
fn a_counter_that_is_always_evaluated_needs_no_thunk() {
    let source = "from n = n : from (n + 1)\n\
                  at xs n = case xs of { [] -> 0; y : ys -> if n == 0 then y else at ys (n - 1) }\nmain = at (from 1) size";
    // The cell, its box and the thunk for the tail.
    assert_allocates(3, source, &without_fusion());
}

#[test]
fn an_argument_needed_in_one_branch_stays_lazy() {
    let source =
        "{-# NOINLINE pick #-}\npick n x = if n > 5 then 0 else x + 1\nmain = pick size (error \"unused\")";
    assert_eq!(optimised(source, 10, &Options::default()).outcome.stdout, "0\n");
}

#[test]
fn an_exception_does_not_overtake_output() {
    let source = "{-# NOINLINE report #-}\nreport x = putStrLn \"first\" >> (if x > 0 then print x else print 0)\n\
                  main = report (size `div` (size - 10))";
    assert_eq!(optimised(source, 10, &Options::default()).outcome.stdout, "first\n");
}

#[test]
fn an_exception_does_not_overtake_a_write_or_leave_its_catch() {
    let source = "{-# NOINLINE risky #-}\nrisky cell x = writeIORef cell 1 >> seq x (writeIORef cell 2)\n\
                  main = newIORef 0 >>= \\cell -> catch (risky cell (size `div` (size - 10))) (\\_ -> return ()) >> readIORef cell >>= print";
    assert_eq!(optimised(source, 10, &Options::default()).outcome.stdout, "1\n");
}

#[test]
fn a_constructor_built_only_for_the_next_turn_is_not_built() {
    let source = "data Step = Go Int Int | Back Int Int | Halt Int\n\
                  run s = case s of\n  Halt r -> r\n\
                  \x20 Go n acc -> if n == 0 then run (Halt acc) else run (Back n (acc + n))\n\
                  \x20 Back n acc -> run (Go (n - 1) (acc * 3))\n\
                  {-# NOINLINE start #-}\nstart n = Go n 0\nmain = run (start size) + run (start 2)";
    assert_allocates(0, source, &without_fusion());
}

#[test]
fn a_very_deep_nest_of_loops_keeps_its_meaning_and_its_inner_loops_unboxed() {
    let nest = (0..24).rev().fold("n24 + n3".to_string(), |inner, level| {
        let next = level + 1;
        format!(
            "let {{ loop{level} n{next} total = if n{next} == 0 then total \
             else loop{level} (n{next} - 1) (total + ({inner})) }} in loop{level} {} 0",
            if level == 23 { "size" } else { "(min 1 size)" }
        )
    });
    assert_allocates(0, &format!("main = {nest}"), &without_fusion());
}

#[test]
fn a_tiny_function_that_is_passed_on_gets_no_wrapper() {
    let source = "{-# NOINLINE twice #-}\ntwice f x = f (f x)\n{-# NOINLINE hide #-}\nhide f = f\n\
         main = twice (hide twice negate) size";
    let core = optimised(source, 3, &without_fusion()).core;
    assert!(core.contains("twice!") && !core.contains("twice_1"), "{core}");
}
