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

/// Each is at least as precise as the figure's. The variables that the figure needs for partial
/// application are absent, since each use of a function adds those constraints for itself.
const TYPES: &str = "\
plus :: a^1 -> b^1 -> c^ω
id :: a^1/u1 -> a^u1
and :: a^1 -> b^1/u1 -> b^u1
apply :: (a^d1/u1 -> b^u2)^1 -> a^d1/u1 -> b^u2
plus3 :: a^1 -> b^1 -> c^1 -> d^ω
flip :: (a^d1/u1 -> (b^d2/u2 -> c^u3)^1)^1 -> b^d2/u2 -> a^d1/u1 -> c^u3
compose :: (a^ω/u1 -> b^u2)^1 -> (c^d1/u3 -> a^u1)^1 -> c^d1/u3 -> b^u2
map :: (a^d1/u1 -> b^(u2|u3|u4))^ω -> {Cons a^d1/u1 self^1}^1 -> {Cons b^ω/u2 self^ω/u4}^u3
foldr :: (a^d1/u1 -> (b^ω/u2 -> b^(u2|u3))^1)^ω -> b^1/(u2|u3) -> {Cons a^d1/u1 self^1}^1 -> b^u3
build :: ((a^(d1|u1|u2)/(u1|u2|u3) -> (b^(d2|u2)/(u2|u4) -> {Cons a^d1/u3 b^d2/u4}^u2)^u1)^ω -> (c^ω -> d^u5)^1)^1 -> d^u5
augment :: ((a^(d1|u1|u2)/(u1|u2|u3) -> (b^(d2|u2)/(u2|u4) -> {Cons a^d1/u3 b^d2/u4}^u2)^u1)^ω -> (c^d3/u5 -> d^u6)^1)^1 -> c^d3/u5 -> d^u6
zipWith :: (a^d1/u1 -> (b^d2/u2 -> c^(u3|u4|u5))^1)^ω -> {Cons a^d1/u1 self^1}^1 -> {Cons b^d2/u2 self^1}^1 -> {Cons c^ω/u3 self^ω/u5}^u4
mkPair :: a^(d1|u1)/(u1|u2) -> b^(d2|u1)/(u1|u3) -> {Pair a^d1/u2 b^d2/u3}^u1
fst :: {Pair a^1/u1 b^0}^1 -> a^u1";

#[test]
fn the_typings_of_figure_4_1() {
    let mut sources = SourceMap::default();
    let program = lhc_core::text::compile(&mut sources, "figure.core", FUNCTIONS).expect("it compiles");
    let mut types = lhc_opt::usage::usage_types(&program, &Options::default());
    types.retain(|remark| sources.is_user_code(remark.span));
    types.sort_by_key(|remark| remark.span);
    let lines: Vec<_> =
        types.iter().map(|remark| format!("{} :: {}", remark.subject, remark.message)).collect();
    assert_eq!(lines, TYPES.lines().collect::<Vec<_>>());
}
