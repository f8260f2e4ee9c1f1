//! The first tests are the examples of Kobayashi's paper, by their numbers there.

use crate::support::{Checked, check};
use lhc_opt::Options;
use lhc_opt::uve::eliminate;

fn eliminated(source: &str) -> Checked {
    check(source, Options::default(), eliminate)
}

/// The number of fields of each constructor of that name that the program still builds.
fn widths(checked: &Checked, name: &str) -> Vec<usize> {
    let mut widths = Vec::new();
    for global in &checked.program.globals {
        global.rhs.walk(&mut |expr| match expr {
            lhc_core::ir::Expr::Con(con, atoms, _) if checked.program.con(*con).name == name => {
                widths.push(atoms.len());
            }
            _ => {}
        });
    }
    widths.sort_unstable();
    widths
}

const PAIR: &str = "data P a b = P a b\nfirst p = case p of P a _ -> a\nsecond p = case p of P _ b -> b\n";

#[test]
fn example_3_1_a_projection_that_nothing_uses() {
    let checked = eliminated(&format!("{PAIR}main = (\\x -> (\\z -> first x + 1) (second x + 1)) (P 1 2)"));
    assert_eq!(widths(&checked, "P"), [1]);
    assert!(checked.bindings("second").is_empty());
}

#[test]
fn example_3_2_a_parameter_that_only_feeds_itself() {
    let checked = eliminated(
        "loop a bogus j = if j > 100 then a else loop (a + j) (bogus + 2) (j + 1)\nmain = loop 0 3 1",
    );
    assert_eq!(checked.arities("loop"), [2]);
    assert_eq!(checked.subjects("removed-parameter"), ["bogus"]);
    assert!(checked.after.thunks + 100 <= checked.before.thunks);
}

#[test]
fn example_3_3_through_unknown_functions() {
    let checked = eliminated(
        "f1 x y = x
f2 x y = x + x
f3 x y = y
main = let { g = if 1 < 2 then f1 else f2; h = if 2 < 1 then f1 else f3 } in g 5 h",
    );
    assert_eq!([checked.arities("f1"), checked.arities("f2")], [[1], [1]]);
    assert!(checked.bindings("f3").is_empty() && checked.bindings("h").is_empty());
}

#[test]
fn example_3_4_part_of_a_structure() {
    let checked = eliminated(&format!("{PAIR}f (P x (P y z)) = x + z\nmain = f (P 1 (P 2 3))"));
    assert_eq!(widths(&checked, "P"), [1, 2]);
}

#[test]
fn example_3_5_needs_polymorphism() {
    let checked = eliminated(&format!(
        "{PAIR}main = let {{ f g x = g x; useless = 1 + 1 }}
  in f (\\v -> case v of P x _ -> x) (P 1 useless) + f (\\v -> case v of P x y -> x + y) (P 2 3)"
    ));
    assert!(checked.bindings("useless").is_empty());
    assert_eq!(widths(&checked, "P"), [1, 2]);
}

#[test]
fn example_3_6_a_binding_that_nothing_uses() {
    let checked = eliminated(&format!("{PAIR}f x = let y = first x in x\nmain = second (f (P 1 2))"));
    assert!(checked.subjects("removed-binding").contains(&"y"));
}

#[test]
fn section_6_2_effects_stay() {
    let checked =
        eliminated("f x y = if x < 0 then return () else print x >> f (x - 1) (y + 1)\nmain = f 2 3");
    assert_eq!(checked.arities("f"), [1]);
}

#[test]
fn a_field_of_recursive_data_goes_with_its_code() {
    let checked = eliminated(
        "data Tree = Leaf | Node Int Int Tree Tree
grow n = if n == 0 then Leaf else let costly = sum [1 .. n] in Node n costly (grow (n - 1)) (grow (n - 1))
total t = case t of { Leaf -> 0; Node n _ l r -> n + total l + total r }
main = total (grow 4)",
    );
    assert!(checked.bindings("costly").is_empty());
    assert_eq!(widths(&checked, "Node"), [3]);
}

#[test]
fn a_function_is_copied_for_the_caller_that_needs_less() {
    let checked = eliminated(&format!(
        "{PAIR}both n = let {{ cheap = n + 1; costly = sum [1 .. n] }} in P cheap costly
main = (case both 5 of P a _ -> a) + (case both 6 of P a b -> a + b)"
    ));
    assert_eq!(checked.subjects("specialised"), ["both"]);
    assert_eq!((checked.bindings("cheap").len(), checked.bindings("costly").len()), (2, 1));
}

#[test]
fn a_useless_result_is_not_returned() {
    let checked = eliminated(
        "{-# UNTYPED #-}
split n = let { low = n - 1; high = n + 1 } in (# low, high #)
main = print (let !(# a, b #) = split 4 in a + 0)",
    );
    assert_eq!(checked.subjects("removed-result"), ["b"]);
    assert!(checked.bindings("high").is_empty());
}

#[test]
fn a_forced_argument_is_not_useless() {
    let checked = eliminated("f x y = seq y x\nmain = f 1 (error \"forced\")");
    assert_eq!(checked.arities("f"), [2]);
}

#[test]
fn a_strict_field_is_still_evaluated() {
    let checked = eliminated("data S = S Int !Int\nmain = case id (S 1 (error \"forced\")) of S a _ -> a");
    assert_eq!(widths(&checked, "S"), [1]);
}

#[test]
fn a_last_parameter_stays_if_the_rest_is_applied_alone() {
    let checked = eliminated("f x y = if x == 0 then error \"early\" else x\nmain = seq (f 0) (f 1 2)");
    assert_eq!(checked.arities("f"), [2]);
}

#[test]
fn a_function_does_not_become_a_thunk() {
    let checked = eliminated("numbers unit = [1 .. 10]\nmain = sum (numbers ()) + length (numbers ())");
    assert_eq!(checked.arities("numbers"), [1]);
}

#[test]
fn what_escapes_keeps_its_layout() {
    let checked =
        eliminated(&format!("{PAIR}main = newIORef (P 1 2) >>= readIORef >>= \\p -> print (first p)"));
    assert_eq!(widths(&checked, "P"), [2]);
}
