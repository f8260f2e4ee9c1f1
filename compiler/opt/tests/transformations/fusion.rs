//! The examples of "The Long Way to Deforestation" are named by their section.

use crate::support::{allocations_per_step, assert_allocates, optimised, without_fusion};
use lhc_opt::Options;

const LISTS: &str = "
data List a = Nil | Cons a (List a)
upto lo hi = if lo > hi then Nil else Cons lo (upto (lo + 1) hi)
each f xs = case xs of { Nil -> Nil; Cons y ys -> Cons (f y) (each f ys) }
keep p xs = case xs of { Nil -> Nil; Cons y ys -> if p y then Cons y (keep p ys) else keep p ys }
add xs = case xs of { Nil -> 0; Cons y ys -> y + add ys }
count xs = case xs of { Nil -> 0; Cons _ ys -> 1 + count ys }
fold f acc xs = case xs of { Nil -> acc; Cons y ys -> fold f (f acc y) ys }
append xs ys = case xs of { Nil -> ys; Cons z zs -> Cons z (append zs ys) }
bind xs f = case xs of { Nil -> Nil; Cons y ys -> append (f y) (bind ys f) }
rev xs acc = case xs of { Nil -> acc; Cons y ys -> rev ys (Cons y acc) }
{-# NOINLINE opaque #-}
opaque xs = xs
";

/// What became of each structure of type `subject`: `fused`, or the reason that it stays.
fn verdicts(source: &str, subject: &str) -> Vec<&'static str> {
    let remarks = optimised(&format!("{LISTS}{source}"), 20, &Options::default()).remarks;
    let about = remarks.iter().filter(|remark| remark.topic == "fusion" && remark.subject == subject);
    about.map(|remark| remark.reason.unwrap_or(remark.outcome)).collect()
}

#[track_caller]
fn assert_gone(source: &str) {
    let source = format!("{LISTS}{source}");
    assert_allocates(0, &source, &Options::default());
    assert!(allocations_per_step(&source, &without_fusion()) > 0, "there was nothing to fuse");
}

#[track_caller]
fn assert_kept(source: &str, reason: &str) {
    let verdicts = verdicts(source, "List");
    assert!(verdicts.contains(&reason), "{verdicts:?}");
    let source = format!("{LISTS}{source}");
    assert!(
        allocations_per_step(&source, &Options::default())
            <= allocations_per_step(&source, &without_fusion())
    );
}

#[test]
fn section_2_2_an_option_meets_its_consumer_across_a_call() {
    let source = "data Option a = None | Some a
{-# NOINLINE producer #-}
producer y = if y > 3 then Some 123 else None
{-# NOINLINE consumer #-}
consumer x = case x of { Some v -> v + 1; None -> 0 }
main = consumer (producer size)";
    assert_eq!(verdicts(source, "Option"), ["fused"]);
}

#[test]
fn section_2_3_a_branch_that_fails_runs_only_if_its_case_does() {
    let source = "data Option a = None | Some a
{-# NOINLINE make #-}
make n = if n > 0 then Some n else None
{-# NOINLINE foo #-}
foo x y = if x then (case y of { Some v -> error (show v); None -> 1 }) else 0
main = foo (size < 0) (make size)";
    assert_eq!(verdicts(source, "Option"), ["fused"]);
}

#[test]
fn section_2_4_sum_of_enumerate() {
    assert_gone(
        "enumerate n = if n >= 0 then Cons n (enumerate (n - 1)) else Nil\nmain = add (enumerate size)",
    );
}

#[test]
fn section_2_5_map_of_map_builds_one_list() {
    let twice = |maps| format!("{LISTS}main = let xs = {maps} (opaque (upto 1 size)) in add xs + count xs");
    let (two, one) =
        (twice("each (\\x -> x + size) $ each (\\x -> x * 2) $"), twice("each (\\x -> x * 2 + size) $"));
    assert_allocates(allocations_per_step(&one, &Options::default()), &two, &Options::default());
}

#[test]
fn section_2_6_2_an_accumulating_producer_stays() {
    assert_kept("main = add (each (\\x -> x + 1) (rev (upto 1 size) Nil))", "accumulator");
}

#[test]
fn section_2_6_2_an_accumulating_consumer_fuses() {
    let verdicts = verdicts("main = rev (each (\\x -> x + 1) (upto 1 size)) Nil", "List");
    assert_eq!(verdicts.iter().filter(|&&verdict| verdict == "fused").count(), 2, "{verdicts:?}");
}

#[test]
fn section_2_6_3_a_producer_inside_an_extra_constructor() {
    assert_gone("main = add (each (\\x -> x + 1) (Cons 0 (each (\\x -> x * 2) (upto 1 size))))");
}

#[test]
fn section_2_6_3_a_producer_inside_an_extra_case_is_unrolled() {
    assert_gone("main = case upto 1 size of { Nil -> 0; Cons a rest -> a + add (each (\\x -> x * 2) rest) }");
}

#[test]
fn section_2_6_3_misaligned_recursions_are_unrolled() {
    let source = "pairs xs = case xs of { Nil -> 0; Cons x rest -> case rest of { Nil -> 0; Cons y more -> x * y + pairs more } }
mk n = if n > 1 then Cons (n - 1) (Cons n (Cons (n + 1) (mk (n - 3)))) else Nil
main = pairs (mk (3 * size))";
    assert_gone(source);
}

#[test]
fn section_2_7_two_consumers_keep_the_list() {
    assert_kept("main = let xs = upto 1 size in add xs + count xs", "two-consumers");
}

#[test]
fn section_2_7_a_cyclic_rewriting_is_refused() {
    let source = "again n xs = if n == 0 then xs else again (n - 1) (each (\\x -> x + 1) xs)
{-# NOINLINE spin #-}
spin xs = case xs of { Nil -> Nil; Cons y ys -> if y > size then Nil else Cons (y + 1) (spin (spin ys)) }
main = seq (spin (upto 1 5)) 0";
    assert!(!verdicts(source, "List").contains(&"fused"));
}

#[test]
fn appendix_a_2_a_chain_fuses_at_once() {
    assert_gone("main = add (each (\\x -> x + size) (each (\\x -> x * 3) (upto 1 size)))");
}

#[test]
fn appendix_a_3_continuations_are_not_accumulated() {
    let source = "indexSum i xs = case xs of { Nil -> 0; Cons _ ys -> i + indexSum (i + 1) ys }
main = indexSum 1 (rev (upto 1 size) Nil)";
    assert_kept(source, "accumulator");
}

#[test]
fn a_list_that_one_consumer_walks_twice_stays() {
    let source = "{-# NOINLINE often #-}
often n xs = if n == 0 then 0 else add xs + often (n - 1) xs
main = often 3 (upto 1 size)";
    assert_kept(source, "used-twice");
}

#[test]
fn a_list_in_a_mutable_cell_stays() {
    assert_kept("main = let xs = upto 1 size in newIORef xs >> print (add xs)", "escapes");
}

#[test]
fn a_literal_stays() {
    let cells = (1..40).fold("Nil".to_string(), |rest, element| format!("(Cons {element} {rest})"));
    assert_kept(&format!("main = size + add {cells}"), "literal");
}

#[test]
fn seq_is_a_consumer() {
    let source = "{-# NOINLINE force #-}
force xs = seq xs 0
main = let xs = if size > 0 then error \"forced\" else upto 1 size in force xs + (if size > 0 then 0 else add xs)";
    let result = optimised(&format!("{LISTS}{source}"), 5, &Options::default());
    assert!(result.outcome.stderr.contains("forced"), "{:?}", result.outcome);
}

#[test]
fn an_infinite_producer_stays_lazy() {
    assert_gone(
        "from n = Cons n (from (n + 1))
first n xs = if n == 0 then Nil else case xs of { Nil -> Nil; Cons y ys -> Cons y (first (n - 1) ys) }
main = add (first size (keep even (from 1)))",
    );
}

#[test]
fn a_left_fold_becomes_a_loop() {
    assert_gone("main = fold (\\a x -> a + x) 0 (keep odd (each (\\x -> x * x) (upto 1 size)))");
}

#[test]
fn appends_fuse() {
    assert_gone("main = fold (\\a x -> a + x) 0 (append (upto 1 size) (append (upto 5 size) (upto 9 size)))");
}

#[test]
fn a_nest_of_binds_becomes_nested_loops() {
    assert_gone(
        "main = fold (\\a x -> a + x) 0 (bind (upto 1 size) (\\x -> bind (upto 1 3) (\\y -> Cons (x * y) Nil)))",
    );
}

#[test]
fn zip_fuses_with_one_producer() {
    let source = "dot xs ys = case xs of { Nil -> 0; Cons a as -> case ys of { Nil -> 0; Cons b bs -> a * b + dot as bs } }
main = dot (upto 1 size) (upto 2 (size + 1))";
    let mut verdicts = verdicts(source, "List");
    verdicts.sort_unstable();
    assert_eq!(verdicts, ["fused", "second-producer"]);
}

#[test]
fn a_tree_fuses() {
    assert_gone(
        "data Tree = Leaf Int | Node Tree Tree
grow lo hi = if lo == hi then Leaf lo else let mid = (lo + hi) `div` 2 in Node (grow lo mid) (grow (mid + 1) hi)
mirror t = case t of { Leaf x -> Leaf (x * 2); Node l r -> Node (mirror r) (mirror l) }
weigh t = case t of { Leaf x -> x; Node l r -> weigh l + 2 * weigh r }
main = weigh (mirror (grow 1 size))",
    );
}

#[test]
fn mutually_recursive_producers_and_consumers_fuse() {
    assert_gone(
        "data Even = End | Even Int Odd
data Odd = Stop | Odd Int Even
evens n = if n == 0 then End else Even n (odds (n - 1))
odds n = if n == 0 then Stop else Odd (n * n) (evens (n - 1))
plus acc e = case e of { End -> acc; Even x o -> minus (acc + x) o }
minus acc o = case o of { Stop -> acc; Odd x e -> plus (acc - x) e }
main = plus 0 (evens size)",
    );
}

#[test]
fn effects_keep_their_order() {
    let source = "loop xs = case xs of { Nil -> return (); Cons y ys -> print y >> loop ys }
main = loop (each (\\x -> 6 `div` (3 - x)) (upto 1 size))";
    assert_eq!(optimised(&format!("{LISTS}{source}"), 5, &Options::default()).outcome.stdout, "3\n6\n");
    assert!(verdicts(source, "List").iter().all(|&verdict| verdict == "fused"));
}
