use crate::support::{Checked, check};
use lhc_opt::usage::raise_arity;
use lhc_opt::{Options, UsageMode};

fn raised(source: &str) -> Checked {
    check(source, Options::default(), raise_arity)
}

const LOOP: &str = "loop n i = when (i < n) (print i >> loop n (i + 1))\n";

#[test]
fn a_recursive_action_takes_the_world() {
    assert_eq!(raised(&format!("{LOOP}main = loop 3 0")).arities("loop"), [3]);
}

#[test]
fn nothing_is_raised_without_the_analysis() {
    let options = Options { usage: UsageMode::Off, ..Options::default() };
    assert_eq!(check(&format!("{LOOP}main = loop 3 0"), options, raise_arity).arities("loop"), [2]);
}

#[test]
fn an_action_that_runs_twice_keeps_the_original() {
    let checked = raised(&format!("{LOOP}main = let a = loop 2 0 in a >> a >> loop 3 0"));
    assert_eq!(checked.arities("loop"), [2, 3]);
}

#[test]
fn a_function_that_shares_one_of_its_own_results_is_split() {
    let checked = raised(
        "data S = Say Int | Both S S | Twice S
run s = case s of
  Say n -> print n
  Both a b -> run a >> run b
  Twice a -> let action = run a in action >> action
main = run (Both (Say 1) (Twice (Both (Say 2) (Say 3))))",
    );
    let arities = checked.arities("run");
    assert_eq!((arities.first(), arities.last()), (Some(&1), Some(&2)));
}

#[test]
fn an_action_under_a_handler_is_raised() {
    let source = format!("{LOOP}main = catch (loop 3 0 >> error \"x\") (\\_ -> loop 1 0)");
    assert_eq!(raised(&source).arities("loop"), [3]);
}

#[test]
fn several_levels_are_raised_at_once() {
    let checked = raised(
        "done s = return s
bind m k s = m s >>= k
count n = if n == 0 then done else bind (\\s -> return (s + n)) (count (n - 1))
main = count 5 0 >>= print",
    );
    assert_eq!(checked.arities("count"), [3]);
}

#[test]
fn a_left_fold_through_foldr_gets_its_accumulator() {
    let checked = raised(
        "go xs = case xs of { [] -> id; y : ys -> let next = go ys in \\acc -> next (acc + y) }
main = go [1, 2, 3] 0",
    );
    assert_eq!((checked.arities("go"), checked.arities("next")), (vec![2], vec![1]));
}

#[test]
fn shared_work_stays_outside_the_lambda() {
    let checked =
        raised("adder n = let k = sum [1 .. n] in \\x -> x + k\nmain = let f = adder 100 in f 1 + f 2");
    assert_eq!(checked.arities("adder"), [1]);
    assert!(checked.after.lookups < checked.before.lookups + 20);
}

#[test]
fn a_result_that_is_forced_keeps_its_definedness() {
    let checked = raised(
        "f n = if n == 0 then error \"none\" else \\x -> x + n\nmain = let g = f 0 in seq g (print 1 >> print (g 1))",
    );
    assert_eq!(checked.arities("f"), [1]);
}

#[test]
fn new_parameters_have_the_representation_of_the_arguments() {
    let checked = raised(
        "{-# UNTYPED #-}
pick c = if c then \\n# d## -> I# n# else \\n# d## -> 0
main = print (pick True 1# 2.0## + pick False 3# 4.0##)",
    );
    assert_eq!(checked.arities("pick"), [3]);
}
