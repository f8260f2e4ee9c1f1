//! The shape of the Core that programs become.

use crate::{compile, compile_file, on_large_stack, options, output};
use lhc_core::ir::{Atom, Expr, Pattern, Program, Rep};
use std::fs;

fn versions<'p>(program: &'p Program, name: &str) -> Vec<&'p Expr> {
    program
        .globals
        .iter()
        .filter(|global| program.vars.name(global.var) == name)
        .map(|global| &global.rhs)
        .collect()
}

fn count(expr: &Expr, is_counted: impl Fn(&Expr) -> bool) -> usize {
    let mut count = 0;
    expr.walk(&mut |node| count += usize::from(is_counted(node)));
    count
}

/// The number of fields of each class's run-time dictionary.
fn dictionaries(program: &Program) -> Vec<(&str, usize)> {
    program
        .cons
        .iter()
        .filter_map(|con| Some((con.name.strip_suffix("Dictionary")?, con.fields.len())))
        .collect()
}

fn check(text: &str, expected: &str, inspect: impl FnOnce(&Program) + Send) {
    on_large_stack(|| {
        let program = compile(text);
        assert_eq!(output(&program), expected);
        inspect(&program);
    });
}

#[test]
fn overloading_leaves_no_dictionary() {
    let text = "import Control.Monad.State\n\
        class Shape a where { area :: a -> Double }\n\
        instance Shape Double where area r = r * r\n\
        instance Shape a => Shape [a] where area = sum . map area\n\
        norm xs = go 0 xs where { go s [] = s; go s (y : ys) = go (s + y * y) ys }\n\
        step :: MonadState Int m => m ()\nstep = modify (+ 1)\n\
        main = print (area [[1.5 :: Double]], norm [3 :: Int], norm [0.5], execState (step >> step) 0)";
    check(text, "(2.25,9,0.25,2)\n", |program| {
        assert_eq!(versions(program, "norm").len(), 2);
        assert!(
            dictionaries(program)
                .iter()
                .all(|class| !["Shape", "Num", "Monad", "MonadState"].contains(&class.0))
        );
    });
}

#[test]
fn a_run_time_dictionary_holds_only_what_is_selected() {
    let text = "class Big a where { one, two, three :: a -> Int }\n\
        instance Big () where { one _ = 1; two _ = 2; three _ = 3 }\n\
        data Some = forall a. Big a => Some a\n\
        main = print [two x | Some x <- [Some ()]]";
    check(text, "[2]\n", |program| {
        assert!(dictionaries(program).contains(&("Big", 1)));
        assert!(versions(program, "three").is_empty());
    });
}

#[test]
fn polymorphic_recursion_is_specialised_only_so_far() {
    let text = "nest :: Show a => Int -> a -> String\nnest 0 x = show x\n\
        nest n x = if even n then nest (n - 1) [x] else nest (n - 1) (Just x)\n\
        main = print (length (nest 40 ()))";
    check(text, "142\n", |program| assert!(versions(program, "nest").len() <= 8));
}

#[test]
fn each_value_is_tested_once_on_any_path() {
    fn check_paths(expr: &Expr, tested: &mut Vec<Atom>) {
        let before = tested.len();
        if let Expr::Case(case) = expr
            && let Expr::Atom(subject) = case.scrutinee
        {
            assert!(!tested.contains(&subject), "a value is tested twice");
            tested.extend([subject, case.binder.into()]);
        }
        expr.for_children(|child| check_paths(child, tested));
        tested.truncate(before);
    }
    let text = "merge :: [Bool] -> [Bool] -> Int\nmerge [] _ = 0\nmerge xs [] | null xs = 1\nmerge (True : _) (_ : _) = 2\n\
        merge (_ : _) [False] = 3\nmerge (False : _) _ = 4\nmerge _ _ = 5\nmain = print (merge [False] [False])";
    check(text, "3\n", |program| {
        let merge = versions(program, "merge")[0];
        check_paths(merge, &mut Vec::new());
        // Nor is a test hidden in a join point, but for that of the one guard.
        let tests = |expr: &Expr| count(expr, |node| matches!(node, Expr::Case(_)));
        let hides_tests = |node: &Expr| matches!(node, Expr::Join(join) if tests(&join.points[0].body) > 1);
        assert_eq!(count(merge, hides_tests), 0);
    });
}

#[test]
fn overloaded_literal_patterns_become_a_switch() {
    let text =
        "name 1 = 'a'\nname 2 = 'b'\nname 30 = 'c'\nname _ = 'z'\nmain = print (name (2 :: Int), name 30)";
    check(text, "('b','c')\n", |program| {
        for version in versions(program, "name") {
            let is_switch = |node: &Expr| matches!(node, Expr::Case(case) if case.alts.len() == 4 && case.alts[2].pattern == Pattern::Word(30));
            assert_eq!(
                (count(version, is_switch), count(version, |node| matches!(node, Expr::App(..)))),
                (1, 0)
            );
        }
    });
}

#[test]
fn newtypes_are_erased_and_strict_numbers_unboxed() {
    let text = "newtype Age = Age Int\ndata P = P !Age !Double !Bool Char\n\
        main = case P (Age 1) 2 True 'c' of P (Age a) d _ _ -> print (a, d)";
    check(text, "(1,2.0)\n", |program| {
        let fields = |name| program.cons.iter().find(|con| con.name == name).map(|con| &con.fields[..]);
        assert_eq!(fields("P"), Some(&[Rep::Word, Rep::Double, Rep::Value, Rep::Lazy][..]));
        assert_eq!(fields("Age"), None);
    });
}

#[test]
fn a_failed_match_names_its_place() {
    let text = "import Control.Exception\nf :: Int -> Int\nf 0 = 0\nf 1 = 1\n\
        main = evaluate (f 2) `catch` \\e -> putStr (show (e :: PatternMatchFail)) >> return 0";
    check(text, "Main.hs:(3,1)-(4,7): Non-exhaustive patterns in function f\n", |_| {});
}

#[test]
fn files_as_people_save_them() {
    let clean = "main = do\n        let größe = \"é\"\n        print größe -- caf\u{e9}";
    let latin_1 = [&clean.as_bytes()[..clean.len() - 2], b"\xe9"].concat();
    let utf_16: Vec<u8> =
        "\u{feff}".encode_utf16().chain(clean.encode_utf16()).flat_map(u16::to_le_bytes).collect();
    let others = [
        format!("\u{feff}{clean}"),
        format!("#!/usr/bin/env lhc\n{clean}"),
        clean.replace('\n', "\r\n"),
        clean.replacen("        ", "\t", 1),
    ];
    for bytes in others.map(String::into_bytes).into_iter().chain([latin_1, utf_16]) {
        check(&lhc_core::source::decode(&bytes), "\"\\233\"\n", |_| {});
    }
}

#[test]
fn a_module_of_the_users_hides_the_librarys_only_from_the_user() {
    let folder = tempfile::tempdir().unwrap();
    fs::create_dir(folder.path().join("Data")).unwrap();
    fs::write(folder.path().join("Data/List.hs"), "module Data.List where\nsort = \"mine\"").unwrap();
    let options = lhc_haskell_lower::Options { search: vec![folder.path().into()], ..options() };
    let text = "import Data.List\nimport qualified Data.Map as M\nmain = print (sort, M.fromList [(2, 'b'), (1, 'a')])";
    let printed = on_large_stack(|| output(&compile_file("Main.hs", text, &options).unwrap()));
    assert_eq!(printed, "(\"mine\",fromList [(1,'a'),(2,'b')])\n");
}

#[test]
fn spacing_that_the_report_allows_and_ghc_does_not() {
    let text = "{-# LANGUAGE BangPatterns #-}\nimport Data.Array\nf all @ (x : _) ~ (!i) = (all, map (!i) [x], map (!(i + 1)) [x])\n\
        main = case f [listArray (0, 1) \"ab\"] 0 of (_, a, b) -> print (a, b)";
    check(text, "(\"a\",\"b\")\n", |_| {});
}

#[test]
fn only_a_match_that_refines_a_type_marks_the_program_and_its_dump() {
    let declaration = "data T a where { I :: T Int; Any :: T a }";
    let [plain, refining] = ["Any", "I"].map(|pattern| {
        let text = format!("{declaration}\nf :: T a -> ()\nf {pattern} = ()\nmain = print (f I)");
        crate::on_large_stack(|| {
            let program = compile(&text);
            let dump = lhc_core::text::print(&program);
            let read_back = lhc_core::text::compile(&mut Default::default(), "dump.core", &dump).unwrap();
            (program.mixes_types, read_back.mixes_types)
        })
    });
    assert_eq!((plain, refining), ((false, false), (true, true)));
}
