//! Large programs of the shapes that strain the back end give the right results.

mod support;

use support::project::Project;
use support::run;

fn each(count: usize, separator: &str, item: impl Fn(usize) -> String) -> String {
    (0..count).map(item).collect::<Vec<_>>().join(separator)
}

/// Runs a Core program unoptimised, with frequent collections.
#[track_caller]
fn check(source: &str, expected: impl std::fmt::Display) {
    let ran = run(Project::new(source).command("run -O0 --lint main.core").env("LHC_GC_STRESS", "7"));
    assert_eq!((ran.stdout, &*ran.stderr), (format!("{expected}\n"), ""));
}

/// Bytes of code and data, which should grow as the program does.
fn object_size(source: &str) -> usize {
    let project = Project::new(source);
    assert_eq!(project.lhc("build -O0 --emit=obj main.core").stderr, "");
    project.read("main.o").len()
}

/// Unoptimised, each statement is a lambda that has all earlier results free.
fn long_block(count: usize) -> String {
    let statements = each(count, "", |i| format!("  x{i} <- return ({i} * 2)\n"));
    format!("main = do\n{statements}  print (sum [{}])", each(count, ",", |i| format!("x{i}")))
}

/// Values of every representation, all live across calls, a loop and a branch.
fn wide_frame(count: usize, ending: &str) -> String {
    let definitions = each(count, "", |i| {
        format!(
            "  let p{i} = id (I# {i}#) in let !(I# w{i}#) = id (I# {i}#) in let !d{i}## = wordToDouble# w{i}# in\n"
        )
    });
    format!("{{-# UNTYPED #-}}\nmain :: Int\nmain =\n{definitions}{ending}")
}

fn total_of_frame(count: usize) -> String {
    let steps = each(count, "", |i| {
        format!(
            "let !(I# a{i}#) = p{i} in let !t{}# = add# (add# t{i}# a{i}#) (add# w{i}# (doubleToWord# d{i}##)) in ",
            i + 1
        )
    });
    format!(
        "  joinrec# loop n# t0# = case n# of {{ 0# -> I# t0#; _ -> {steps}jump# loop (sub# n# 1#) t{count}# }}\n  \
         in jump# loop 2# 0#"
    )
}

#[test]
fn a_long_block_may_keep_every_result() {
    check(&long_block(400), 399 * 400);
    assert!(object_size(&long_block(1200)) < 4 * object_size(&long_block(400)));
}

#[test]
fn a_frame_may_hold_any_number_of_values() {
    let program = |count| wide_frame(count, &total_of_frame(count));
    check(&program(100), 3 * 99 * 100);
    assert!(object_size(&program(400)) < 5 * object_size(&program(100)));
}

#[test]
fn a_thunk_may_capture_more_than_an_object_holds() {
    let count = 520;
    let body = total_of_frame(count).replace('\n', "");
    check(&wide_frame(count, &format!("  let total = {body} in id total")), 3 * (count - 1) * count);
}

#[test]
fn a_wide_frame_lets_go_of_what_it_no_longer_needs() {
    let count = 300;
    let values = each(count, "", |i| format!("  let !v{i}! = id (I# {i}#) in\n"));
    let uses = each(count, "", |i| format!("  let !u{i}! = id v{i}! in\n"));
    let source = format!(
        "{{-# UNTYPED #-}}\nmain :: Int\nmain =\n  let long = [1 .. 300000] in let kept = id 1 in\n{values}{uses}  \
         let !size! = length long in size! + kept"
    );
    let ran = run(Project::new(source).command("run -O0 main.core").env("LHC_HEAP_MAX", "1m"));
    assert_eq!((&*ran.stdout, &*ran.stderr), ("300001\n", ""));
}

#[test]
fn long_lists_wide_types_and_deep_nests_run_in_both_languages() {
    let (count, depth) = (300, 120);
    let nest = |open: &dyn Fn(usize) -> String, inner: &str, close: &str| {
        format!("{}{inner}{}", each(depth, "", open), close.repeat(depth))
    };
    let definitions = [
        format!("data T = {} deriving Show", each(count, " | ", |i| format!("C{i}{}", ["", " Int"][i % 2]))),
        format!("numbers x = sum [{}]", each(count, ",", |i| format!("x + {i}"))),
        format!("pairs x = sum (map (\\(a, b) -> a + length b) [{}]) + x", each(count, ",", |_| "(1, \"a\")".into())),
        format!("lets x0 = {}", nest(&|i| format!("let x{} = length (show x{i}) in x{i} + (", i + 1), "0", ")")),
        format!("lambdas x0 = {}", nest(&|i| format!("(\\x{} -> ", i + 1), "x0 + x1", ") 2")),
        format!("cases x = {}", nest(&|_| "case show x of { [] -> 0; _ -> 1 + ".into(), "x", "}")),
        format!("ifs x = {}", nest(&|i| format!("(if x == {} then 0 else x + ", i + 2), "0", ")")),
        format!("calls x = {}", nest(&|_| "succ (".into(), "x", ")")),
        "main = getArgs >>= \\args -> print (C299 1, map ($ 1 + length args) [numbers, pairs, lets, lambdas, cases, ifs, calls])".into(),
    ];
    let project = Project::new(definitions.join("\n"));
    project.write("main.hs", format!("import System.Environment\n{}", definitions.join("\n")));
    for line in ["run main.core -O0", "run main.hs -O2"] {
        let ran = project.lhc(line);
        assert_eq!((&*ran.stdout, &*ran.stderr), ("(C299 1,[45150,601,120,3,121,120,121])\n", ""), "{line}");
    }
}
