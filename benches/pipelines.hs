-- List pipelines and nests of the kind that comprehensions stand for.
module Main (main) where

import Data.Char (ord)
import Prelude hiding (concat, concatMap, filter, foldl, foldr, fst, gcd, head, iterate, length,
                       map, max, maximum, repeat, scanl, snd, sum, tail, take, takeWhile, zip,
                       zipWith)
import System.Environment (getArgs)

default (Int, Double)

data Sale = Sale Int Int Int

for :: [a] -> (a -> [b]) -> [b]
for xs f = concatMap f xs

when :: Bool -> [a] -> [a]
when condition xs = if condition then xs else []

gcd :: Int -> Int -> Int
gcd a b = if b == 0 then a else gcd b (a `rem` b)

triples :: Int -> [(Int, Int, Int)]
triples limit =
  for (upto 1 limit) (\c ->
  for (upto 1 c) (\b ->
  for (upto 1 b) (\a ->
  when (a * a + b * b == c * c && gcd a b == 1) [(a, b, c)])))

perimeter :: (Int, Int, Int) -> Int
perimeter t = case t of (a, b, c) -> a + b + c

divisors :: Int -> [Int]
divisors k = filter (\d -> k `rem` d == 0) (upto 1 (k `div` 2))

abundant :: Int -> [Int]
abundant limit = filter (\k -> sum (divisors k) > k) (upto 1 limit)

dot :: [Int] -> [Int] -> Int
dot xs ys = sum (zipWith (\a b -> a * b) xs ys)

multiply :: [[Int]] -> [[Int]] -> [[Int]]
multiply a b = let columns = transpose b in map (\row -> map (\column -> dot row column `mod` 10007) columns) a

matrix :: Int -> Int -> [[Int]]
matrix side seed = map (\i -> map (\j -> (i * seed + j * j) `mod` 19) (upto 1 side)) (upto 1 side)

tails :: [a] -> [[a]]
tails xs = case xs of { [] -> []; _ : ys -> xs : tails ys }

movingSums :: Int -> [Int] -> [Int]
movingSums width xs = map (\window -> sum (take width window)) (tails xs)

bestSegment :: [Int] -> Int
bestSegment xs = maximum (scanl (\best x -> max 0 (best + x)) 0 xs)

digitsOf :: Int -> [Int]
digitsOf k = map (\m -> m `rem` 10) (takeWhile (\m -> m > 0) (iterate (\m -> m `div` 10) k))

harshad :: Int -> Int -> Int
harshad lo hi = length (filter (\k -> k `rem` sum (digitsOf k) == 0) (upto lo hi))

-- A join of sales with prices, grouped by region.
revenues :: [Sale] -> [(Int, Int)] -> [Int]
revenues sales prices =
  for (upto 0 4) (\region ->
    [sum (for sales (\sale -> case sale of
            Sale place item quantity ->
              when (place == region) (for prices (\price -> when (fst price == item) [quantity * snd price]))))])

queries :: Int -> [Int]
queries i =
  let m = matrix 24 i
      sales = map (\r -> Sale (r `mod` 5) (r `div` 5 `mod` 40) (r `mod` 9)) (take 800 (randoms i))
  in [ sum (map perimeter (triples (70 + i `mod` 10)))
     , sum (abundant (400 + i `mod` 50))
     , checksum (concat (multiply m (multiply m m)))
     , maximum (movingSums 12 (map (\r -> r `mod` 100) (take 2000 (randoms i))))
     , bestSegment (map (\r -> r `mod` 201 - 100) (take 10000 (randoms i)))
     , harshad (1000 * i) (1000 * i + 4000)
     , checksum (revenues sales (zip (from 0) (map (\k -> 3 + k * i `mod` 50) (upto 1 40))))
     ]

run :: Int -> Int
run n = checksum (concatMap queries (upto 1 n))

main :: IO ()
main = do
  args <- getArgs
  print (run (foldl (\n c -> 10 * n + ord c - 48) 0 (head args)))

-- General-purpose definitions.

fst :: (a, b) -> a
fst p = case p of (a, _) -> a

snd :: (a, b) -> b
snd p = case p of (_, b) -> b

max :: Int -> Int -> Int
max a b = if a >= b then a else b

head :: [a] -> a
head xs = case xs of { [] -> error "head: empty list"; y : _ -> y }

tail :: [a] -> [a]
tail xs = case xs of { [] -> []; _ : ys -> ys }

from :: Int -> [Int]
from n = seq n (n : from (n + 1))

upto :: Int -> Int -> [Int]
upto lo hi = if lo > hi then [] else lo : upto (lo + 1) hi

iterate :: (a -> a) -> a -> [a]
iterate f x = x : iterate f (f x)

repeat :: a -> [a]
repeat x = let xs = x : xs in xs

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

scanl :: (b -> a -> b) -> b -> [a] -> [b]
scanl f acc xs = acc : (case xs of { [] -> []; y : ys -> scanl f (f acc y) ys })

concat :: [[a]] -> [a]
concat xss = foldr append [] xss

concatMap :: (a -> [b]) -> [a] -> [b]
concatMap f xs = concat (map f xs)

length :: [a] -> Int
length xs = foldl (\n _ -> n + 1) 0 xs

sum :: [Int] -> Int
sum xs = foldl (\a b -> a + b) 0 xs

maximum :: [Int] -> Int
maximum xs = foldl max (head xs) (tail xs)

take :: Int -> [a] -> [a]
take n xs = if n <= 0 then [] else case xs of { [] -> []; y : ys -> y : take (n - 1) ys }

takeWhile :: (a -> Bool) -> [a] -> [a]
takeWhile p xs = case xs of { [] -> []; y : ys -> if p y then y : takeWhile p ys else [] }

zipWith :: (a -> b -> c) -> [a] -> [b] -> [c]
zipWith f xs ys = case xs of
  [] -> []
  a : as -> case ys of { [] -> []; b : bs -> f a b : zipWith f as bs }

zip :: [a] -> [b] -> [(a, b)]
zip xs ys = zipWith (\a b -> (a, b)) xs ys

transpose :: [[a]] -> [[a]]
transpose rows = foldr (zipWith (\x column -> x : column)) (repeat []) rows

randoms :: Int -> [Int]
randoms seed = let next = (seed * 48271) `mod` 2147483647 in seq next (next : randoms next)

checksum :: [Int] -> Int
checksum xs = foldl (\h x -> (h * 31 + x) `mod` 1000000007) 7 xs
