-- Lazy streams: formal power series modulo a prime, regular numbers and primes, all defined by recursion on themselves.
module Main (main) where

import Data.Char (ord)
import Prelude hiding (concat, concatMap, foldl, foldr, head, map, round)
import System.Environment (getArgs)

default (Int, Double)

data Stream a = Cons a (Stream a)

first :: Stream a -> a
first s = case s of Cons x _ -> x

rest :: Stream a -> Stream a
rest s = case s of Cons _ xs -> xs

mapStream :: (a -> b) -> Stream a -> Stream b
mapStream f s = case s of Cons x xs -> Cons (f x) (mapStream f xs)

zipStreams :: (a -> b -> c) -> Stream a -> Stream b -> Stream c
zipStreams f s t = case s of Cons x xs -> case t of Cons y ys -> Cons (f x y) (zipStreams f xs ys)

unfold :: (a -> a) -> a -> Stream a
unfold f x = seq x (Cons x (unfold f (f x)))

prefix :: Int -> Stream a -> [a]
prefix n s = if n == 0 then [] else first s : prefix (n - 1) (rest s)

modulus :: Int
modulus = 998244353

power :: Int -> Int -> Int
power base e =
  if e == 0
    then 1
    else let half = power (base * base `mod` modulus) (e `div` 2)
         in if e `mod` 2 == 0 then half else half * base `mod` modulus

add :: Stream Int -> Stream Int -> Stream Int
add s t = zipStreams (\a b -> (a + b) `mod` modulus) s t

scale :: Int -> Stream Int -> Stream Int
scale k s = mapStream (\a -> k * a `mod` modulus) s

multiply :: Stream Int -> Stream Int -> Stream Int
multiply s t = Cons (first s * first t `mod` modulus) (add (scale (first s) (rest t)) (multiply (rest s) t))

integral :: Int -> Stream Int -> Stream Int
integral constant s =
  Cons constant (zipStreams (\a k -> a * power k (modulus - 2) `mod` modulus) s (unfold (\k -> k + 1) 1))

derivative :: Stream Int -> Stream Int
derivative s = zipStreams (\a k -> a * k `mod` modulus) (rest s) (unfold (\k -> k + 1) 1)

-- The exponential of a series without a constant term.
exponential :: Stream Int -> Stream Int
exponential s = let e = integral 1 (multiply (derivative s) e) in e

-- Binary trees with a weight on each node.
trees :: Int -> Stream Int
trees weight = let t = Cons 1 (scale weight (multiply t t)) in t

-- The square of a sine plus the square of its cosine.
circle :: Int -> Stream Int
circle radius =
  let sine = integral 0 cosine
      cosine = integral radius (scale (modulus - 1) sine)
  in add (multiply sine sine) (multiply cosine cosine)

union :: Stream Int -> Stream Int -> Stream Int
union s t = case s of
  Cons a as -> case t of
    Cons b bs -> if a < b then Cons a (union as t) else if a > b then Cons b (union s bs) else Cons a (union as bs)

without :: Stream Int -> Stream Int -> Stream Int
without s t = case s of
  Cons a as -> case t of
    Cons b bs -> if a < b then Cons a (without as t) else if a > b then without s bs else without as bs

regular :: Int -> Stream Int
regular factor =
  let times k = mapStream (\x -> k * x) numbers
      numbers = Cons 1 (union (times 2) (union (times 3) (union (times 5) (times factor))))
  in numbers

primesFrom :: Int -> Stream Int
primesFrom start =
  let multiples p = unfold (\m -> m + p) (p * p)
      unionAll ss = case ss of Cons s others -> Cons (first s) (union (rest s) (unionAll others))
      primes = Cons start (without (unfold (\k -> k + 1) (start + 1)) (unionAll (mapStream multiples primes)))
  in primes

round :: Int -> [Int]
round i =
  map checksum
    [ prefix 150 (trees i)
    , prefix 100 (circle i)
    , prefix 120 (exponential (Cons 0 (unfold (\k -> k + i) 1)))
    , prefix 5000 (regular (7 + 2 * (i `mod` 6)))
    , prefix 1000 (primesFrom (2 + i `mod` 2))
    ]

run :: Int -> Int
run n = checksum (concatMap round (upto 1 n))

main :: IO ()
main = do
  args <- getArgs
  print (run (foldl (\n c -> 10 * n + ord c - 48) 0 (head args)))

-- General-purpose definitions.

head :: [a] -> a
head xs = case xs of { [] -> error "head: empty list"; y : _ -> y }

upto :: Int -> Int -> [Int]
upto lo hi = if lo > hi then [] else lo : upto (lo + 1) hi

append :: [a] -> [a] -> [a]
append xs ys = case xs of { [] -> ys; z : zs -> z : append zs ys }

map :: (a -> b) -> [a] -> [b]
map f xs = case xs of { [] -> []; y : ys -> f y : map f ys }

foldr :: (a -> b -> b) -> b -> [a] -> b
foldr f z xs = case xs of { [] -> z; y : ys -> f y (foldr f z ys) }

foldl :: (b -> a -> b) -> b -> [a] -> b
foldl f acc xs = case xs of { [] -> acc; y : ys -> let next = f acc y in seq next (foldl f next ys) }

concat :: [[a]] -> [a]
concat xss = foldr append [] xss

concatMap :: (a -> [b]) -> [a] -> [b]
concatMap f xs = concat (map f xs)

checksum :: [Int] -> Int
checksum xs = foldl (\h x -> (h * 31 + x) `mod` 1000000007) 7 xs
