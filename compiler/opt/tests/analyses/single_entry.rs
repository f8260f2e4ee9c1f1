//! In these programs a thunk's name says what the analysis must make of it: `once…` or `shared…`.

use crate::support::{Checked, check, compile};
use lhc_core::ir::Expr;
use lhc_opt::usage::{CellUse, annotate, cell_uses, finalise};
use lhc_opt::{DataScheme, Options, UsageMode};

fn analysed(source: &str) -> Checked {
    check(source, Options::default(), finalise)
}

#[track_caller]
fn assert_named_flags(source: &str) {
    let checked = analysed(source);
    let words = source.split(|c: char| !c.is_alphanumeric());
    let names: Vec<_> = words.filter(|word| word.starts_with("once") || word.starts_with("shared")).collect();
    assert!(!names.is_empty());
    for name in names {
        let expected = if name.starts_with("once") { (1, 0) } else { (0, 1) };
        assert_eq!(checked.updates(name), expected, "`{name}`");
    }
}

#[test]
fn a_shared_argument_does_not_poison_another_call() {
    let source = "f x = x + 1\nmain = let { shared = 2 + 3; once = 5 + 6 } in shared + f shared + f once";
    assert_named_flags(source);
    let mono = check(source, Options { usage: UsageMode::Mono, ..Options::default() }, finalise);
    assert_eq!((mono.updates("once"), mono.updates("shared")), ((1, 0), (0, 1)));
}

#[test]
fn a_shared_partial_application_shares_only_its_own_argument() {
    assert_named_flags(
        "g x y = x + y - 1
main = let { shared1 = 1 + 2; once1 = 3 + 4; once2 = 5 + 6; shared2 = g shared1; once3 = g once2 }
       in shared2 3 + shared2 4 + g once1 1 + once3 1",
    );
}

#[test]
fn polymorphism_keeps_the_results_of_two_calls_apart() {
    let source = "wrap x = Just x
open m = case m of { Just x -> x; Nothing -> 0 }
main = let { shared1 = 1 + 2; once = 3 + 4; shared2 = wrap shared1 } in open shared2 + open shared2 + open (wrap once)";
    assert_named_flags(source);
    let with = |usage| check(source, Options { usage, ..Options::default() }, finalise);
    assert_eq!(with(UsageMode::Mono).updates("once"), (0, 1));
    let off = with(UsageMode::Off);
    assert_eq!(off.after, off.before);
}

#[test]
fn local_functions_are_polymorphic() {
    assert_named_flags(
        "main = let { apply f x = f x; once = 1 + 2; shared = 3 + 4 } in apply (\\a -> a + 1) once + apply (\\a -> a * a) shared",
    );
}

#[test]
fn each_field_of_a_shared_pair_is_counted_by_itself() {
    assert_named_flags(
        "main = let { once1 = 1 + 2; once2 = 3 + 4; p = (once1, once2)
           ; shared = 5 + 6; once3 = 7 + 8; q = (shared, once3) }
       in fst p + snd p + fst q + fst q + snd q",
    );
}

#[test]
fn an_ignored_argument_is_not_a_use() {
    assert_named_flags("main = let once = 1 + 2 in const 1 once + const once once");
}

#[test]
fn forcing_a_function_is_not_calling_it() {
    assert_named_flags("main = let shared = (let once = 1 + 2 in \\x -> x + once) in seq shared (shared 10)");
}

#[test]
fn only_one_branch_counts() {
    assert_named_flags(
        "f c = let { once = c + 1; shared = c + 2 } in if shared > 0 then once + shared else once\nmain = f 1 + f 2",
    );
}

#[test]
fn a_free_variable_of_a_loop_that_only_its_end_uses() {
    assert_named_flags(
        "f n = let { once = [n + 1] ++ []; shared = n * 2
          ; go xs = case xs of { [] -> once; y : ys -> y + shared : go ys } } in go [1, 2, 3]
main = sum (f 1) + sum (f 2)",
    );
}

#[test]
fn a_tree_has_many_ends() {
    assert_named_flags(
        "main = let { shared = 1 + 2; go n = if n == 0 then shared else go (n - 1) + go (n - 1) } in go 3",
    );
}

#[test]
fn mutual_recursion() {
    assert_named_flags(
        "ping n x y = if n == 0 then x + y else pong (n - 1) x y
pong n x y = if n == 0 then x else y + ping (n - 1) x y
main = let { once = 1 + 2; shared = 3 + 4 } in ping 4 once shared",
    );
}

#[test]
fn a_list_that_is_merged_gives_each_tail_once() {
    assert_named_flags(
        "from n = let once = from (n + 2) in n : once
merge xs ys = case xs of
  [] -> ys
  a@(x : xs') -> case ys of { [] -> a; b@(y : ys') -> if x < y then x : merge xs' b else y : merge a ys' }
main = sum (take 20 (merge (from 0) (from 1)))",
    );
}

#[test]
fn a_shared_tail_does_not_poison_the_cells_before_it() {
    assert_named_flags(
        "app xs ys = case xs of { [] -> ys; z : zs -> let once = app zs ys in z : once }
main = let shared = map (+ 1) [1, 2, 3] in sum (app [4, 5] shared) + sum shared",
    );
}

#[test]
fn knots_are_shared() {
    assert_named_flags("main = let { shared = 1 + 2; xs = shared : xs } in sum (take 3 xs)");
}

#[test]
fn what_a_cell_holds_is_shared() {
    assert_named_flags(
        "main = do
  let { shared1 = 1 + 2; shared2 = 3 + 4 }
  r <- newIORef (Just shared1, \\x -> x + shared2)
  p <- readIORef r
  print (maybe 0 (snd p) (fst p))",
    );
}

#[test]
fn a_list_in_a_cell_does_not_poison_the_cells_before_it() {
    assert_named_flags(
        "app xs ys = case xs of { [] -> ys; z : zs -> let once = app zs ys in z : once }
main = do
  let { shared1 = 1 + 2; shared2 = map id [3]; stored = shared1 : shared2 }
  r <- newIORef stored
  again <- readIORef r
  print (sum (app [4, 5] stored) + sum again)",
    );
}

#[test]
fn a_function_from_a_cell_may_share_its_argument() {
    assert_named_flags(
        "fetch r = readIORef r
main = do
  r <- newIORef (Just (\\p -> fst p + fst p))
  m <- fetch r
  let shared = 1 + 2
  print (maybe 0 (\\f -> f (shared, 0)) m)",
    );
}

#[test]
fn what_is_exported_may_be_used_in_any_way() {
    assert_named_flags(
        "{-# UNTYPED #-}
{-# EXPORT f #-}
f x = let { shared = x + 1; once = x + 2 } in (shared, once + 1)
main = print (1 + 1)",
    );
}

#[test]
fn the_collector_may_skip_a_selector() {
    assert_named_flags(
        "main = let { shared1 = 1 + 2; p = id (shared1, 0); shared2 = case p of (a, _) -> a } in shared2 + shared2",
    );
}

#[test]
fn data_schemes_differ_in_precision() {
    let source = "main = let { a = 1 + 2; p = (a, 1); b = 3 + 4; q = (b, 1 + 1); c = 5 + 6; r = (c, 1) }
  in fst p + (case q of (x, y) -> x + y * y) + fst r + snd r";
    let single_entry = |data_scheme| {
        let checked = check(source, Options { data_scheme, ..Options::default() }, finalise);
        ["a", "b", "c"].map(|name| checked.updates(name).0)
    };
    assert_eq!(single_entry(DataScheme::Many), [0, 0, 0]);
    assert_eq!(single_entry(DataScheme::Equal), [1, 0, 0]);
    assert_eq!(single_entry(DataScheme::Full), [1, 1, 0]);
    assert_eq!(single_entry(DataScheme::Deep), [1, 1, 1]);
}

#[test]
fn specialisation_cascades_from_the_call_sites() {
    let checked = analysed(
        "upto n = if n == 0 then [] else let rest = upto (n - 1) in n : rest
numbers n = upto (n + 1)
main = let xs = numbers 5 in sum xs + length xs + sum (numbers 6) + sum (numbers 7)",
    );
    assert_eq!(checked.updates("rest"), (1, 1));
    assert_eq!(checked.subjects("specialised"), ["numbers", "upto"]);
}

#[test]
fn lambdas_that_run_once_are_one_shot() {
    let source =
        "twice f = f 1 + f 2\napply f = f 1\nmain = twice (\\many -> many) + apply (\\single -> single)";
    let program = check(source, Options::default(), annotate).program;
    let mut flags = Vec::new();
    for global in &program.globals {
        global.rhs.walk(&mut |expr| {
            if let Expr::Lambda(lambda) = expr {
                flags.push((program.vars.name(lambda.params[0]), lambda.one_shot));
            }
        });
    }
    assert!(flags.contains(&("single", true)) && flags.contains(&("many", false)), "{flags:?}");
}

#[test]
fn an_update_is_blamed_on_a_place_in_the_source() {
    let checked = analysed(
        "square x = x
  * x
repeatedly f = f 1 + f 2
main = let { a = 1 + 2; b = 3 + 4 } in square a + repeatedly
  (\\y -> y + b)",
    );
    let blame = |name| {
        let remark = checked.remarks.iter().find(|remark| remark.subject == name).expect("there is a remark");
        let lines = remark.related.iter().filter(|it| checked.sources.is_user_code(it.0));
        (remark.reason, lines.filter_map(|it| Some(checked.sources.locate(it.0)?.line)).collect::<Vec<_>>())
    };
    assert_eq!(blame("a"), (Some("used-twice"), vec![4, 1, 1]));
    assert_eq!(blame("b").0, Some("captured"));
    assert_eq!(blame("b").1.last(), Some(&3));
}

#[test]
fn cells_that_are_matched_once_are_told_from_the_others() {
    let (program, _) = compile(
        "data T = Single Int | Double Int
value t = case t of { Single n -> n; Double n -> n }
f n = let { a = Single n; b = Double n } in seq a (value a + value b + value b)
main = f 1",
    );
    let uses = cell_uses(&program, &Options::default());
    let mut found = Vec::new();
    for global in &program.globals {
        global.rhs.walk(&mut |expr| {
            if let Expr::Con(con, ..) = expr {
                found.push((program.con(*con).name.as_str(), uses.of(expr) == CellUse::Once));
            }
        });
    }
    assert!(found.contains(&("Single", true)) && found.contains(&("Double", false)), "{found:?}");
}
