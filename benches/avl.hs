-- Balanced trees: a persistent AVL map under insertions, deletions, look-ups, unions and folds.
module Main (main) where

import Data.Char (ord)
import Prelude hiding (Maybe (..), concat, concatMap, foldl, foldr, fst, head, map, max, snd, take)
import System.Environment (getArgs)

default (Int, Double)

data Tree a = Tip | Node Int (Tree a) Int a (Tree a)

data Command = Insert Int Int | Delete Int | Adjust Int

height :: Tree a -> Int
height t = case t of { Tip -> 0; Node h _ _ _ _ -> h }

node :: Tree a -> Int -> a -> Tree a -> Tree a
node l k v r = let h = 1 + max (height l) (height r) in seq h (Node h l k v r)

slope :: Tree a -> Int
slope t = case t of { Tip -> 0; Node _ l _ _ r -> height l - height r }

rotateRight :: Tree a -> Tree a
rotateRight t = case t of
  Tip -> t
  Node _ l k v r -> case l of { Tip -> t; Node _ ll lk lv lr -> node ll lk lv (node lr k v r) }

rotateLeft :: Tree a -> Tree a
rotateLeft t = case t of
  Tip -> t
  Node _ l k v r -> case r of { Tip -> t; Node _ rl rk rv rr -> node (node l k v rl) rk rv rr }

balance :: Tree a -> Int -> a -> Tree a -> Tree a
balance l k v r =
  let lean = height l - height r
  in if lean > 1
       then rotateRight (node (if slope l < 0 then rotateLeft l else l) k v r)
       else if lean < 0 - 1
         then rotateLeft (node l k v (if slope r > 0 then rotateRight r else r))
         else node l k v r

insertWith :: (a -> a -> a) -> Int -> a -> Tree a -> Tree a
insertWith f key value t = case t of
  Tip -> node Tip key value Tip
  Node h l k v r ->
    if key < k
      then balance (insertWith f key value l) k v r
      else if key > k then balance l k v (insertWith f key value r) else Node h l k (f value v) r

find :: Int -> Tree a -> Maybe a
find key t = case t of
  Tip -> Nothing
  Node _ l k v r -> if key < k then find key l else if key > k then find key r else Just v

takeLeast :: Tree a -> Maybe ((Int, a), Tree a)
takeLeast t = case t of
  Tip -> Nothing
  Node _ l k v r -> case takeLeast l of
    Nothing -> Just ((k, v), r)
    Just found -> Just (fst found, balance (snd found) k v r)

delete :: Int -> Tree a -> Tree a
delete key t = case t of
  Tip -> Tip
  Node _ l k v r ->
    if key < k
      then balance (delete key l) k v r
      else if key > k
        then balance l k v (delete key r)
        else case takeLeast r of
          Nothing -> l
          Just found -> balance l (fst (fst found)) (snd (fst found)) (snd found)

foldTree :: (Int -> a -> b -> b) -> b -> Tree a -> b
foldTree f z t = case t of
  Tip -> z
  Node _ l k v r -> foldTree f (f k v (foldTree f z r)) l

mapTree :: (a -> b) -> Tree a -> Tree b
mapTree f t = case t of
  Tip -> Tip
  Node h l k v r -> Node h (mapTree f l) k (f v) (mapTree f r)

toList :: Tree a -> [(Int, a)]
toList t = foldTree (\k v rest -> (k, v) : rest) [] t

unionWith :: (a -> a -> a) -> Tree a -> Tree a -> Tree a
unionWith f a b = foldl (\t entry -> insertWith f (fst entry) (snd entry) t) a (toList b)

command :: Int -> Command
command r =
  let key = (r `div` 8) `mod` 3000
  in case r `mod` 8 of
       0 -> Delete key
       1 -> Delete key
       2 -> Adjust key
       _ -> Insert key (r `mod` 101)

perform :: Tree Int -> Command -> Tree Int
perform t c = case c of
  Insert key value -> insertWith (\new old -> new + old) key value t
  Delete key -> delete key t
  Adjust key -> case find key t of
    Nothing -> t
    Just value -> insertWith (\new _ -> new) (key + 1) (value `div` 2) t

session :: Int -> Tree Int
session seed = foldl perform Tip (map command (take 6000 (randoms seed)))

summary :: Int -> [Int]
summary seed =
  let merged = unionWith max (session seed) (mapTree (\v -> v * 3) (session (seed + 1000)))
  in [height merged, checksum (map (\entry -> fst entry * snd entry) (toList merged))]

run :: Int -> Int
run n = checksum (concatMap summary (upto 1 n))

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

max :: Int -> Int -> Int
max a b = if a >= b then a else b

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

take :: Int -> [a] -> [a]
take n xs = if n <= 0 then [] else case xs of { [] -> []; y : ys -> y : take (n - 1) ys }

randoms :: Int -> [Int]
randoms seed = let next = (seed * 48271) `mod` 2147483647 in seq next (next : randoms next)

checksum :: [Int] -> Int
checksum xs = foldl (\h x -> (h * 31 + x) `mod` 1000000007) 7 xs
