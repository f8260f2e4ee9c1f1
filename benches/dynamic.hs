-- Dynamic programming by tables that are defined in terms of themselves.
module Main (main) where

import Data.Char (ord)
import Prelude hiding (concat, concatMap, drop, foldl, foldr, fst, head, last, length, map, max,
                       maximum, min, null, repeat, replicate, reverse, scanl, snd, tail, take, zip,
                       zipWith)
import System.Environment (getArgs)

default (Int, Double)

data Memo a = Memo a (Memo a) (Memo a)

data Cell = Cell Int [Int]

-- An infinite tree that holds a function's value at every positive number.
tabulate :: (Int -> a) -> Memo a
tabulate f =
  let grow key stride = Memo (f (key + stride)) (grow key (2 * stride)) (grow (key + stride) (2 * stride))
  in grow 0 1

recall :: Memo a -> Int -> a
recall memo key = case memo of
  Memo here evens odds -> if key == 1 then here else recall (if key `mod` 2 == 0 then evens else odds) (key `div` 2)

memoise :: ((Int -> a) -> Int -> a) -> Int -> a
memoise step = let table = tabulate (step (recall table)) in recall table

editDistance :: [Int] -> [Int] -> Int
editDistance xs ys =
  let nextRow above x =
        let row = (head above + 1) : zipWith min (zipWith (\left up -> 1 + min left up) row (tail above))
                                                 (zipWith (\y corner -> if x == y then corner else corner + 1) ys above)
        in row
      rows = upto 0 (length ys) : zipWith nextRow rows xs
  in last (last rows)

score :: Cell -> Int
score cell = case cell of Cell n _ -> n

better :: Cell -> Cell -> Cell
better a b = if score a >= score b then a else b

extend :: Int -> Int -> Cell -> Cell
extend gain item cell = case cell of Cell n items -> Cell (n + gain) (item : items)

chosen :: Cell -> [Int]
chosen cell = case cell of Cell _ items -> reverse items

commonSubsequence :: [Int] -> [Int] -> [Int]
commonSubsequence xs ys =
  let nextRow above x =
        let step left entry = case entry of
              (y, neighbours) -> if x == y then extend 1 x (fst neighbours) else better left (snd neighbours)
        in scanl step (Cell 0 []) (zip ys (zip above (tail above)))
  in chosen (last (foldl nextRow (replicate (length ys + 1) (Cell 0 [])) xs))

-- Each item, a weight and a value, may be taken any number of times.
knapsack :: Int -> [(Int, Int)] -> [Int]
knapsack capacity items =
  let allow without item = case item of
        (weight, value) ->
          let with = append (take weight without) (zipWith better (drop weight without) (map (extend value weight) with))
          in with
  in chosen (index (foldl allow (repeat (Cell 0 [])) items) capacity)

-- The cheapest way to multiply a chain of matrices. A key packs the two ends of a range.
matrixChain :: [Int] -> Int
matrixChain sizes =
  let count = length sizes
      step best key =
        let i = key `div` count
            j = key `mod` count
            outer = index sizes i * index sizes j
            costs = map (\k -> best (i * count + k) + best (k * count + j) + outer * index sizes k) (upto (i + 1) (j - 1))
        in if null costs then 0 else foldl min (head costs) (tail costs)
  in memoise step (count - 1)

longestCollatz :: Int -> Int
longestCollatz limit =
  let step steps k = if k == 1 then 0 else 1 + steps (if k `mod` 2 == 0 then k `div` 2 else 3 * k + 1)
  in maximum (map (memoise step) (upto 1 limit))

problems :: Int -> [Int]
problems seed =
  let draws count range k = map (\r -> 1 + r `mod` range) (take count (randoms (seed * 7 + k)))
  in [ editDistance (draws 120 4 0) (draws 130 4 1)
     , checksum (commonSubsequence (draws 120 6 2) (draws 110 6 3))
     , checksum (knapsack 600 (zip (map (\w -> w + 10) (draws 20 50 4)) (draws 20 90 5)))
     , matrixChain (draws 28 40 6)
     , longestCollatz (500 + seed `mod` 100)
     ]

run :: Int -> Int
run n = checksum (concatMap problems (upto 1 n))

main :: IO ()
main = do
  args <- getArgs
  print (run (foldl (\n c -> 10 * n + ord c - 48) 0 (head args)))

-- General-purpose definitions.

fst :: (a, b) -> a
fst p = case p of (a, _) -> a

snd :: (a, b) -> b
snd p = case p of (_, b) -> b

min :: Int -> Int -> Int
min a b = if a <= b then a else b

max :: Int -> Int -> Int
max a b = if a >= b then a else b

null :: [a] -> Bool
null xs = case xs of { [] -> True; _ : _ -> False }

head :: [a] -> a
head xs = case xs of { [] -> error "head: empty list"; y : _ -> y }

tail :: [a] -> [a]
tail xs = case xs of { [] -> []; _ : ys -> ys }

last :: [a] -> a
last xs = case xs of { [] -> error "last: empty list"; y : ys -> if null ys then y else last ys }

index :: [a] -> Int -> a
index xs n = case xs of
  [] -> error "index: past the end"
  y : ys -> if n == 0 then y else index ys (n - 1)

upto :: Int -> Int -> [Int]
upto lo hi = if lo > hi then [] else lo : upto (lo + 1) hi

repeat :: a -> [a]
repeat x = let xs = x : xs in xs

replicate :: Int -> a -> [a]
replicate n x = if n <= 0 then [] else x : replicate (n - 1) x

append :: [a] -> [a] -> [a]
append xs ys = case xs of { [] -> ys; z : zs -> z : append zs ys }

map :: (a -> b) -> [a] -> [b]
map f xs = case xs of { [] -> []; y : ys -> f y : map f ys }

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

reverse :: [a] -> [a]
reverse xs = foldl (\acc x -> x : acc) [] xs

length :: [a] -> Int
length xs = foldl (\n _ -> n + 1) 0 xs

maximum :: [Int] -> Int
maximum xs = foldl max (head xs) (tail xs)

take :: Int -> [a] -> [a]
take n xs = if n <= 0 then [] else case xs of { [] -> []; y : ys -> y : take (n - 1) ys }

drop :: Int -> [a] -> [a]
drop n xs = if n <= 0 then xs else case xs of { [] -> []; _ : ys -> drop (n - 1) ys }

zipWith :: (a -> b -> c) -> [a] -> [b] -> [c]
zipWith f xs ys = case xs of
  [] -> []
  a : as -> case ys of { [] -> []; b : bs -> f a b : zipWith f as bs }

zip :: [a] -> [b] -> [(a, b)]
zip xs ys = zipWith (\a b -> (a, b)) xs ys

randoms :: Int -> [Int]
randoms seed = let next = (seed * 48271) `mod` 2147483647 in seq next (next : randoms next)

checksum :: [Int] -> Int
checksum xs = foldl (\h x -> (h * 31 + x) `mod` 1000000007) 7 xs
