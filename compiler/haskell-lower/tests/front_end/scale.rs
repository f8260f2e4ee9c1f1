//! Large and deep programs compile, and those past a limit are refused.

use crate::{compile, compile_file, on_large_stack, options, output};

fn joined(count: usize, separator: &str, item: impl Fn(usize) -> String) -> String {
    (0..count).map(item).collect::<Vec<_>>().join(separator)
}

/// Checks the output, and that the Core has at most `nodes` more nodes than a small program's.
fn check(text: &str, expected: &str, nodes: usize) {
    on_large_stack(|| {
        let program = compile(text);
        let size: usize = program.globals.iter().map(|global| global.rhs.node_count()).sum();
        assert!(size <= nodes + 5000, "{size} nodes");
        assert_eq!(output(&program).trim_end(), expected);
    });
}

fn refusal(text: &str) -> String {
    on_large_stack(|| compile_file("Main.hs", text, &options()).map(drop).unwrap_err())
}

#[test]
fn a_long_list() {
    check(&format!("main = print (length [{}])", joined(100_000, ",", |n| n.to_string())), "100000", 500_000);
}

#[test]
fn a_long_do_block() {
    let statements = joined(5000, "\n", |n| format!("  x{} <- return (x{n} + 1)\n  let y{n} = x{n}", n + 1));
    check(&format!("main = do\n  let x0 = 0 :: Int\n{statements}\n  print x5000"), "5000", 100_000);
}

#[test]
fn many_constructors() {
    let constructors = joined(1000, " | ", |n| format!("C{n} Int"));
    let clauses = joined(1000, "\n", |n| format!("same (C{n} _) (C{n} _) = {n}"));
    let main = "main = print (same (C999 1) (C999 2), C3 1 < C4 0, C5 5 == C5 5, C7 7)";
    check(
        &format!("data T = {constructors} deriving (Eq, Ord, Show)\n{clauses}\nsame _ _ = -1\n{main}"),
        "(999,True,True,C7 7)",
        60_000,
    );
}

#[test]
fn many_definitions() {
    let chain = joined(10_000, "\n", |n| format!("f{} x = f{n} x + 1", n + 1));
    check(&format!("f0 x = x\n{chain}\nmain = print (f10000 0)"), "10000", 80_000);
}

#[test]
fn deep_nesting() {
    for (open, close) in [
        ("succ (", ")"),
        ("let x = ", " in x + 1"),
        ("case 1 of { n -> n + ", " }"),
        ("if False then 0 else 1 + ", ""),
    ] {
        check(
            &format!("main = print ({}(0 :: Int){})", open.repeat(5000), close.repeat(5000)),
            "5000",
            50_000,
        );
    }
    check(
        &format!("main = print (length (show {}(){}))", "[".repeat(5000), "]".repeat(5000)),
        "10002",
        100_000,
    );
}

/// Types that stay unknown until defaulting, in chains that would use up the checker's allowance.
#[test]
fn deep_nesting_without_annotations() {
    for (open, close) in [("let x = ", " in x + 1"), ("(\\x -> ", ") (x + 1)")] {
        let nested = format!("{}x{}", open.repeat(5000), close.repeat(5000));
        check(&format!("x = 0\nmain = print ({})", nested.replace("= x in", "= 0 in")), "5000", 50_000);
    }
}

#[test]
fn nested_definitions_that_are_each_used_at_two_types() {
    let close = ") in f (0 :: Int) + 0 * fst (0, f (0 :: Integer))";
    let nested = format!("{}0{}", "let f n = length (show n) + (".repeat(40), close.repeat(40));
    check(&format!("main = print ({nested})"), "40", 150_000);
}

#[test]
fn matches_that_would_grow_exponentially() {
    let row = |pair| {
        format!("f {} = {pair}", joined(60, " ", |at| if at / 2 == pair { "True" } else { "_" }.into()))
    };
    let arguments = joined(60, " ", |at| if at < 58 && at % 2 == 1 { "False" } else { "True" }.into());
    check(&format!("{}\nmain = print (f {arguments})", joined(30, "\n", row)), "29", 1000);
}

#[test]
fn superclasses_that_come_from_each_other() {
    let classes =
        "class A a where { a :: a }\nclass A a => B a\nclass B a => C a\ninstance C a => B a\ninstance C ()";
    let program = format!("{classes}\nf :: C a => a\nf = a\nmain = print (fst (1, f :: ()))");
    check(&program, "1", 0);
}

#[test]
fn limits_are_stated() {
    let deep = format!("main = print {}1{}", "(".repeat(30_000), ")".repeat(30_000));
    assert!(refusal(&deep).contains("nested more than"));
    let doubling = joined(8, "\n", |n| format!("f{} x = f{n} (f{n} x)", n + 1));
    assert!(refusal(&format!("f0 x = (x, x)\n{doubling}\nmain = return ()")).contains("grow too large"));
    let synonyms = joined(8, "\n", |n| format!("type T{} a = T{n} (T{n} a)", n + 1));
    assert!(
        refusal(&format!("type T0 a = (a, a)\n{synonyms}\nmain = return ()"))
            .contains("expands to a type of more than")
    );
    let macros = joined(40, "\n", |n| format!("#define M{} M{n} M{n}", n + 1));
    assert!(refusal(&format!("{{-# LANGUAGE CPP #-}}\n{macros}\nmain = M40")).contains("expand too far"));
}
