-- A game tree: four-in-a-row played by alpha-beta search over a lazily grown, pruned and scored tree.
module Main (main) where

import Data.Char (ord)
import Prelude hiding (abs, any, concat, concatMap, drop, filter, foldl, foldr, fst, head, length,
                       map, max, null, repeat, replicate, reverse, snd, sum, tail, take, zipWith)
import System.Environment (getArgs)

default (Int, Double)

data Tree a = Node a [Tree a]

-- The player to move, 1 or -1, and the columns, each from the top piece down.
data Position = Position Int [[Int]]

width, height, won :: Int
width = 5
height = 4
won = 100000

grow :: (a -> [a]) -> a -> Tree a
grow next a = Node a (map (grow next) (next a))

prune :: Int -> Tree a -> Tree a
prune depth tree = case tree of
  Node a children -> Node a (if depth == 0 then [] else map (prune (depth - 1)) children)

mapTree :: (a -> b) -> Tree a -> Tree b
mapTree f tree = case tree of Node a children -> Node (f a) (map (mapTree f) children)

grid :: Position -> [[Int]]
grid position = case position of
  Position _ columns -> map (\column -> take height (append (reverse column) (repeat 0))) columns

windows :: [a] -> [[a]]
windows xs = if null (drop 3 xs) then [] else take 4 xs : windows (tail xs)

diagonals :: [[Int]] -> [[Int]]
diagonals columns = map (\four -> zipWith index four (from 0)) (windows columns)

rowsOfFour :: Position -> [[Int]]
rowsOfFour position =
  let columns = grid position
  in concat [concatMap windows columns, concatMap windows (transpose columns), diagonals columns, diagonals (reverse columns)]

-- What a row of four is worth to player 1.
worth :: [Int] -> Int
worth cells =
  let pieces = filter (\c -> c /= 0) cells
      balance = sum pieces
  in if abs balance /= length pieces then 0 else if abs balance == 4 then won * balance else balance * balance * balance

-- What a position is worth to the player to move.
estimate :: Position -> Int
estimate position = case position of Position player _ -> player * sum (map worth (rowsOfFour position))

finished :: Position -> Bool
finished position = any (\cells -> abs (sum cells) == 4) (rowsOfFour position)

placements :: Int -> [[Int]] -> [[[Int]]]
placements player columns = case columns of
  [] -> []
  column : others ->
    let later = map (\changed -> column : changed) (placements player others)
    in if length column < height then ((player : column) : others) : later else later

moves :: Position -> [Position]
moves position = case position of
  Position player columns -> if finished position then [] else map (Position (0 - player)) (placements player columns)

alphaBeta :: Int -> Int -> Tree Int -> Int
alphaBeta alpha beta tree = case tree of
  Node value children ->
    let search best remaining = case remaining of
          [] -> best
          child : others ->
            let score = max best (0 - alphaBeta (0 - beta) (0 - best) child)
            in if score >= beta then score else search score others
    in if null children then value else search alpha children

evaluate :: Int -> Position -> Int
evaluate depth position = alphaBeta (0 - 100 * won) (100 * won) (mapTree estimate (prune depth (grow moves position)))

-- The positions of a game in which both players look ahead.
play :: Int -> Position -> [Position]
play depth position =
  let scored = map (\next -> (evaluate depth next, next)) (moves position)
      best = foldl (\a b -> if fst b < fst a then b else a) (head scored) (tail scored)
  in position : (if null scored then [] else play depth (snd best))

opening :: Int -> Position
opening seed =
  let step position r = let options = moves position in index options (r `div` 7 `mod` length options)
  in foldl step (Position 1 (replicate width [])) (take 3 (drop 1 (randoms seed)))

run :: Int -> Int
run n = checksum (concatMap (\seed -> map estimate (play 3 (opening seed))) (upto 1 n))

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

abs :: Int -> Int
abs a = if a < 0 then 0 - a else a

null :: [a] -> Bool
null xs = case xs of { [] -> True; _ : _ -> False }

head :: [a] -> a
head xs = case xs of { [] -> error "head: empty list"; y : _ -> y }

tail :: [a] -> [a]
tail xs = case xs of { [] -> []; _ : ys -> ys }

index :: [a] -> Int -> a
index xs n = case xs of
  [] -> error "index: past the end"
  y : ys -> if n == 0 then y else index ys (n - 1)

from :: Int -> [Int]
from n = seq n (n : from (n + 1))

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

reverse :: [a] -> [a]
reverse xs = foldl (\acc x -> x : acc) [] xs

length :: [a] -> Int
length xs = foldl (\n _ -> n + 1) 0 xs

sum :: [Int] -> Int
sum xs = foldl (\a b -> a + b) 0 xs

any :: (a -> Bool) -> [a] -> Bool
any p xs = foldr (\x rest -> p x || rest) False xs

take :: Int -> [a] -> [a]
take n xs = if n <= 0 then [] else case xs of { [] -> []; y : ys -> y : take (n - 1) ys }

drop :: Int -> [a] -> [a]
drop n xs = if n <= 0 then xs else case xs of { [] -> []; _ : ys -> drop (n - 1) ys }

zipWith :: (a -> b -> c) -> [a] -> [b] -> [c]
zipWith f xs ys = case xs of
  [] -> []
  a : as -> case ys of { [] -> []; b : bs -> f a b : zipWith f as bs }

transpose :: [[a]] -> [[a]]
transpose rows = foldr (zipWith (\x column -> x : column)) (repeat []) rows

randoms :: Int -> [Int]
randoms seed = let next = (seed * 48271) `mod` 2147483647 in seq next (next : randoms next)

checksum :: [Int] -> Int
checksum xs = foldl (\h x -> (h * 31 + x) `mod` 1000000007) 7 xs
