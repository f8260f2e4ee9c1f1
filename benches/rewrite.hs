-- Term rewriting: a rule-driven normaliser that does Peano arithmetic and sorts lists.
module Main (main) where

import Data.Char (ord)
import Prelude hiding (Maybe (..), concat, concatMap, filter, foldl, foldr, fst, head, iterate,
                       lookup, map, snd, sum, zipWith)
import System.Environment (getArgs)

default (Int, Double)

data Term = Var Int | Fun Int [Term]

data Rule = Rule Term Term

zero, nil, true, false :: Term
zero = Fun 0 []
nil = Fun 1 []
true = Fun 2 []
false = Fun 3 []

suc, fib, sort, total, countdown :: Term -> Term
suc a = Fun 4 [a]
fib a = Fun 5 [a]
sort a = Fun 6 [a]
total a = Fun 7 [a]
countdown a = Fun 8 [a]

cons, plus, times, atMost, insert :: Term -> Term -> Term
cons a b = Fun 9 [a, b]
plus a b = Fun 10 [a, b]
times a b = Fun 11 [a, b]
atMost a b = Fun 12 [a, b]
insert a b = Fun 13 [a, b]

place :: Term -> Term -> Term -> Term -> Term
place test a b rest = Fun 14 [test, a, b, rest]

rules :: [Rule]
rules =
  let x = Var 0
      y = Var 1
      z = Var 2
  in [ Rule (plus zero y) y
     , Rule (plus (suc x) y) (suc (plus x y))
     , Rule (times zero y) zero
     , Rule (times (suc x) y) (plus y (times x y))
     , Rule (fib zero) zero
     , Rule (fib (suc zero)) (suc zero)
     , Rule (fib (suc (suc x))) (plus (fib x) (fib (suc x)))
     , Rule (atMost zero y) true
     , Rule (atMost (suc x) zero) false
     , Rule (atMost (suc x) (suc y)) (atMost x y)
     , Rule (insert x nil) (cons x nil)
     , Rule (insert x (cons y z)) (place (atMost x y) x y z)
     , Rule (place true x y z) (cons x (cons y z))
     , Rule (place false x y z) (cons y (insert x z))
     , Rule (sort nil) nil
     , Rule (sort (cons x y)) (insert x (sort y))
     , Rule (total nil) zero
     , Rule (total (cons x y)) (plus x (total y))
     , Rule (countdown zero) nil
     , Rule (countdown (suc x)) (cons x (countdown x))
     ]

andThen :: Maybe a -> (a -> Maybe b) -> Maybe b
andThen m f = case m of { Nothing -> Nothing; Just a -> f a }

-- Extends the bindings so that the pattern becomes the term. Patterns are linear.
match :: Term -> Term -> [(Int, Term)] -> Maybe [(Int, Term)]
match template term bindings = case template of
  Var v -> Just ((v, term) : bindings)
  Fun f templates -> case term of
    Var _ -> Nothing
    Fun g terms ->
      if f == g
        then foldl andThen (Just bindings) (zipWith match templates terms)
        else Nothing

firstJust :: [Maybe a] -> Maybe a
firstJust ms = foldr (\m rest -> case m of { Nothing -> rest; Just _ -> m }) Nothing ms

symbol :: Term -> Int
symbol term = case term of { Var _ -> 0 - 1; Fun f _ -> f }

rulesBySymbol :: [[Rule]]
rulesBySymbol = map (\f -> filter (\rule -> case rule of Rule left _ -> symbol left == f) rules) (upto 0 14)

-- Normalises a term whose arguments are already normal.
reduce :: Term -> Term
reduce term =
  let try rule = case rule of
        Rule left right -> andThen (match left term []) (\bindings -> Just (instantiate bindings right))
  in case firstJust (map try (index rulesBySymbol (symbol term))) of
       Nothing -> term
       Just result -> result

instantiate :: [(Int, Term)] -> Term -> Term
instantiate bindings term = case term of
  Var v -> case lookup v bindings of { Nothing -> term; Just bound -> bound }
  Fun f arguments -> reduce (Fun f (map (instantiate bindings) arguments))

numeral :: Int -> Term
numeral n = index (iterate suc zero) n

size :: Term -> Int
size term = case term of { Var _ -> 1; Fun _ arguments -> 1 + sum (map size arguments) }

problems :: Int -> [Term]
problems i =
  [ fib (numeral (10 + i `mod` 5))
  , times (numeral (20 + i `mod` 7)) (plus (numeral 9) (numeral (i `mod` 11)))
  , total (sort (countdown (numeral (15 + i `mod` 9))))
  ]

run :: Int -> Int
run n = checksum (map (\problem -> size (instantiate [] problem)) (concatMap problems (upto 1 n)))

main :: IO ()
main = do
  args <- getArgs
  print (run (foldl (\n c -> 10 * n + ord c - 48) 0 (head args)))

-- General-purpose definitions.

data Maybe a = Nothing | Just a

fst :: (a, b) -> a
fst p = case p of (a, _) -> a

snd :: (a, b) -> b
snd p = case p of (_, b) -> b

head :: [a] -> a
head xs = case xs of { [] -> error "head: empty list"; y : _ -> y }

index :: [a] -> Int -> a
index xs n = case xs of
  [] -> error "index: past the end"
  y : ys -> if n == 0 then y else index ys (n - 1)

upto :: Int -> Int -> [Int]
upto lo hi = if lo > hi then [] else lo : upto (lo + 1) hi

iterate :: (a -> a) -> a -> [a]
iterate f x = x : iterate f (f x)

append :: [a] -> [a] -> [a]
append xs ys = case xs of { [] -> ys; z : zs -> z : append zs ys }

map :: (a -> b) -> [a] -> [b]
map f xs = case xs of { [] -> []; y : ys -> f y : map f ys }

filter :: (a -> Bool) -> [a] -> [a]
filter p xs = case xs of
  [] -> []
  y : ys -> if p y then y : filter p ys else filter p ys

foldr :: (a -> b -> b) -> b -> [a] -> b
foldr f z xs = case xs of { [] -> z; y : ys -> f y (foldr f z ys) }

foldl :: (b -> a -> b) -> b -> [a] -> b
foldl f acc xs = case xs of { [] -> acc; y : ys -> let next = f acc y in seq next (foldl f next ys) }

concat :: [[a]] -> [a]
concat xss = foldr append [] xss

concatMap :: (a -> [b]) -> [a] -> [b]
concatMap f xs = concat (map f xs)

sum :: [Int] -> Int
sum xs = foldl (\a b -> a + b) 0 xs

zipWith :: (a -> b -> c) -> [a] -> [b] -> [c]
zipWith f xs ys = case xs of
  [] -> []
  a : as -> case ys of { [] -> []; b : bs -> f a b : zipWith f as bs }

lookup :: Int -> [(Int, a)] -> Maybe a
lookup key pairs = case pairs of
  [] -> Nothing
  p : rest -> if fst p == key then Just (snd p) else lookup key rest

checksum :: [Int] -> Int
checksum xs = foldl (\h x -> (h * 31 + x) `mod` 1000000007) 7 xs
