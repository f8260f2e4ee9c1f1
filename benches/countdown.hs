-- Search: all the ways to reach a target from some numbers with the four arithmetic operations.
module Main (main) where

import Data.Char (chr, ord)
import Prelude hiding (concat, concatMap, drop, filter, foldl, foldr, fst, head, length, map, null,
                       snd, take)
import System.Environment (getArgs)

default (Int, Double)

data Op = Add | Sub | Mul | Div

data Expr = Number Int | Apply Op Expr Expr

data Result = Result Expr Int

-- Only natural results count, and one of each pair of mirror images.
allowed :: Op -> Int -> Int -> Bool
allowed op a b = case op of
  Add -> a <= b
  Sub -> a > b
  Mul -> a /= 1 && a <= b
  Div -> b /= 1 && a `mod` b == 0

calculate :: Op -> Int -> Int -> Int
calculate op a b = case op of
  Add -> a + b
  Sub -> a - b
  Mul -> a * b
  Div -> a `div` b

-- Each element with the others.
picks :: [a] -> [(a, [a])]
picks xs = case xs of
  [] -> []
  y : ys -> (y, ys) : map (\p -> (fst p, y : snd p)) (picks ys)

-- Every ordered selection, of any length.
selections :: [a] -> [[a]]
selections xs = [] : concatMap (\p -> map (\rest -> fst p : rest) (selections (snd p))) (picks xs)

-- Every cut into two parts that are not empty.
cuts :: [a] -> [([a], [a])]
cuts xs = case xs of
  [] -> []
  y : ys -> if null ys then [] else ([y], ys) : map (\p -> (y : fst p, snd p)) (cuts ys)

combine :: Result -> Result -> [Result]
combine left right = case left of
  Result l a -> case right of
    Result r b ->
      map (\op -> Result (Apply op l r) (calculate op a b))
          (filter (\op -> allowed op a b) [Add, Sub, Mul, Div])

results :: [Int] -> [Result]
results numbers = case numbers of
  [] -> []
  n : others ->
    if null others
      then [Result (Number n) n]
      else concatMap
             (\cut -> case cut of
                (ls, rs) -> let rights = results rs in concatMap (\l -> concatMap (combine l) rights) (results ls))
             (cuts numbers)

solutions :: [Int] -> Int -> [Expr]
solutions numbers target =
  map (\result -> case result of Result e _ -> e)
      (filter (\result -> case result of Result _ value -> value == target)
              (concatMap results (selections numbers)))

digits :: Int -> [Char]
digits n = append (if n < 10 then [] else digits (n `div` 10)) [chr (48 + n `mod` 10)]

render :: Expr -> [Char]
render e = case e of
  Number n -> digits n
  Apply op l r ->
    let sign = case op of { Add -> "+"; Sub -> "-"; Mul -> "*"; Div -> "/" }
    in concat ["(", render l, sign, render r, ")"]

game :: Int -> [Expr]
game seed =
  let draws = drop 2 (randoms seed)
      small = map (\r -> 1 + r `mod` 10) (take 4 (drop 2 draws))
      large = 25 * (1 + index draws 1 `mod` 4)
  in solutions (large : small) (100 + head draws `mod` 300)

run :: Int -> (Int, Int)
run n =
  let found = map render (concatMap game (upto 1 n))
  in (length found, checksum (map ord (concat found)))

main :: IO ()
main = do
  args <- getArgs
  print (run (foldl (\n c -> 10 * n + ord c - 48) 0 (head args)))

-- General-purpose definitions.

fst :: (a, b) -> a
fst p = case p of (a, _) -> a

snd :: (a, b) -> b
snd p = case p of (_, b) -> b

null :: [a] -> Bool
null xs = case xs of { [] -> True; _ : _ -> False }

head :: [a] -> a
head xs = case xs of { [] -> error "head: empty list"; y : _ -> y }

index :: [a] -> Int -> a
index xs n = case xs of
  [] -> error "index: past the end"
  y : ys -> if n == 0 then y else index ys (n - 1)

upto :: Int -> Int -> [Int]
upto lo hi = if lo > hi then [] else lo : upto (lo + 1) hi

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

length :: [a] -> Int
length xs = foldl (\n _ -> n + 1) 0 xs

take :: Int -> [a] -> [a]
take n xs = if n <= 0 then [] else case xs of { [] -> []; y : ys -> y : take (n - 1) ys }

drop :: Int -> [a] -> [a]
drop n xs = if n <= 0 then xs else case xs of { [] -> []; _ : ys -> drop (n - 1) ys }

randoms :: Int -> [Int]
randoms seed = let next = (seed * 48271) `mod` 2147483647 in seq next (next : randoms next)

checksum :: [Int] -> Int
checksum xs = foldl (\h x -> (h * 31 + x) `mod` 1000000007) 7 xs
