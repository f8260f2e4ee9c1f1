//! Faulty programs beside their rendered errors. `INSTA_UPDATE=always cargo test` records new wording.

use lhc_core::diagnostic::render_all;
use lhc_core::source::SourceMap;
use lhc_core::text::compile;

fn reports(header: &str, programs: &[&str]) -> String {
    let report = |program: &&str| {
        let mut sources = SourceMap::default();
        let Err(errors) = compile(&mut sources, "main.core", &format!("{header}{program}")) else {
            panic!("accepted:\n{program}");
        };
        assert!(errors.iter().all(|it| sources.is_user_code(it.span) && !it.hints.is_empty()), "{errors:?}");
        format!("======\n{program}\n------\n{}", render_all(&errors, &sources, false))
    };
    programs.iter().map(report).collect::<Vec<_>>().join("\n")
}

#[test]
fn lexical() {
    let rendered = reports(
        "",
        &[
            "main = \"open\nother = 'ab'",
            "main = 1 {- open {- shut -}",
            "main = (\"\\q\", 99999999999999999999, “x”)",
            "main = 1\n{-# UNTYPED #-}",
        ],
    );
    insta::assert_snapshot!(rendered);
}

#[test]
fn syntax() {
    let rendered = reports(
        "",
        &[
            "a = (1 + 2\nb = if a then 1\nc = case a of\nmain = 1 +",
            "main = let x = 1\n         y = 2\n  in x",
            "f x = x\n  g y = y\nmain = f 1)",
            "main = do\n  x <- getLine",
            "import Data.List\nclass C a\ndata R = R { x :: Int }\nf :: Eq a => a\nnewtype N = N Int",
            "main = 1 < 2 < 3",
            "main = let {-# ONCE #-} x = 1 in x",
        ],
    );
    insta::assert_snapshot!(rendered);
}

#[test]
fn scope() {
    let rendered = reports(
        "",
        &[
            "",
            "total xs = lenght xs\nmain = (totl [], Nothign, 1 + True)",
            "f 0 = 1\nf n = 2\ng x x = x\nh :: Int\nmain = 1",
            "data T = A b | A Tree | B Maybe | C Integer\ntype Loop = [Loop]\nmain = 1",
            "main = case Just 1 of Just x y -> x",
        ],
    );
    insta::assert_snapshot!(rendered);
}

#[test]
fn types() {
    let rendered = reports(
        "",
        &[
            "a = 1.5 + 1\nb = if 1 then 2 else 'c'\nc = 'a' == 'b'\nmain = [not, True]",
            "self x = x x\nmain = 1",
            "same :: a -> b\nsame x = x\nmain = 1",
            "f x = let { g :: a -> a; g y = x } in g\nmain = 1",
            "one :: Int -> Int\none a b = a\nmain = one 1 2",
            "main = do\n  putStrLn getLine\n  5",
            "f g = (g 1, g True)\nmain = case 1 of [] -> 0",
            "data Box = Box (Int -> Int)\nmain = [Box id]",
            "describe :: a -> String\ndescribe x = show x\nmain = 1",
        ],
    );
    insta::assert_snapshot!(rendered);
}

#[test]
fn a_type_that_doubles_again_and_again_is_refused() {
    let doubling: String = (0..30).map(|n| format!("f{} x = f{n} (f{n} x)\n", n + 1)).collect();
    let check = move || {
        compile(&mut SourceMap::default(), "main.core", &format!("f0 x = (x, x)\n{doubling}main = 1"))
    };
    let errors = std::thread::Builder::new().stack_size(256 << 20).spawn(check).unwrap().join().unwrap();
    assert_eq!(errors.err().unwrap()[0].message, "the type of this is too large");
}

#[test]
fn representations() {
    let rendered = reports(
        "{-# UNTYPED #-}\n{-# EXPORT f #-}\n",
        &[
            "f x = add# x 1#",
            "f n# = add# n#",
            "f x = Just x x",
            "g x! = x!\nf y = g y",
            "f x = let y! = f x in y!",
            "f x = case x of Just n# -> n#",
            "f n# = case n# of { 0# -> 1#; _ -> 1.0## }",
            "g x = 1#\nf x = let !(# a #) = g x in a",
            "f x = join# j y = y in Just (jump# j x)",
            "f x = join# j y = y in jump# j x x",
            "f x = (# x, x, x, x, x, x, x #)",
            "f x = case x of { Nothing -> x; [] -> x }",
            "f n# = fromTag# Maybe n#",
        ],
    );
    insta::assert_snapshot!(rendered);
}
