//! The functions of figure 4.1 in Wansbrough's thesis.

use lhc_core::source::SourceMap;
use lhc_opt::Options;

const FUNCTIONS: &str = "
data List a = Nil | Cons a (List a)
data Pair a b = Pair a b
plus a b = a + b
id x = x
and a b = case a of { True -> b; False -> False }
apply f x = f x
plus3 a b c = a + b + c
flip f x y = f y x
compose f g x = f (g x)
map f xs = case xs of { Nil -> Nil; Cons y ys -> Cons (f y) (map f ys) }
foldr f z xs = case xs of { Nil -> z; Cons y ys -> f y (foldr f z ys) }
build g = g Cons Nil
augment g xs = g Cons xs
zipWith f xs ys = case xs of
  Nil -> Nil
  Cons a as -> case ys of { Nil -> Nil; Cons b bs -> Cons (f a b) (zipWith f as bs) }
mkPair a b = Pair a b
fst p = case p of Pair a _ -> a
main = 0
";

#[test]
fn the_typings_of_figure_4_1() {
    let mut sources = SourceMap::default();
    let program = lhc_core::text::compile(&mut sources, "figure.core", FUNCTIONS).expect("it compiles");
    let mut types = lhc_opt::usage::usage_types(&program, &Options::default());
    types.retain(|remark| sources.is_user_code(remark.span));
    types.sort_by_key(|remark| remark.span);
    let lines: Vec<_> = types.iter().map(|remark| format!("{} :: {}", remark.subject, remark.message)).collect();
    println!("{}", lines.join("\n"));
    assert_eq!(lines, [""]);
}
