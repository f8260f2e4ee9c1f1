{-# LANGUAGE NoImplicitPrelude, MagicHash, BangPatterns #-}

-- | The Prelude's functions on lists. Each looks at a cell once, so that it can fuse with the
-- cell's producer.
module Lhc.List where

import Lhc.Base
import Lhc.Num
import Lhc.Prim
import Lhc.Raise

infixl 9 !!
infix 4 `elem`

head, last :: [a] -> a
head (x : _) = x
head [] = error# "Prelude.head: empty list"#
last (x : xs) = lastOr x xs
last [] = error# "Prelude.last: empty list"#

lastOr :: a -> [a] -> a
lastOr x [] = x
lastOr _ (x : xs) = lastOr x xs

tail, init :: [a] -> [a]
tail (_ : xs) = xs
tail [] = error# "Prelude.tail: empty list"#
init (x : xs) = initAfter x xs
init [] = error# "Prelude.init: empty list"#

initAfter :: a -> [a] -> [a]
initAfter _ [] = []
initAfter previous (x : xs) = previous : initAfter x xs

null :: [a] -> Bool
null [] = True
null (_ : _) = False

length :: [a] -> Int
length xs = lengthPlus 0 xs

lengthPlus :: Int -> [a] -> Int
lengthPlus !count [] = count
lengthPlus count (_ : xs) = lengthPlus (count + 1) xs

(!!) :: [a] -> Int -> a
xs !! index = if index < 0 then error# "Prelude.!!: negative index"# else elementAt index xs

elementAt :: Int -> [a] -> a
elementAt !_ [] = error# "Prelude.!!: index too large"#
elementAt index (x : xs) = if index == 0 then x else elementAt (index - 1) xs

map :: (a -> b) -> [a] -> [b]
map _ [] = []
map f (x : xs) = f x : map f xs

filter :: (a -> Bool) -> [a] -> [a]
filter _ [] = []
filter keep (x : xs) = if keep x then x : filter keep xs else filter keep xs

reverse :: [a] -> [a]
reverse xs = reverseOnto [] xs

reverseOnto :: [a] -> [a] -> [a]
reverseOnto done [] = done
reverseOnto done (x : xs) = reverseOnto (x : done) xs

foldr :: (a -> b -> b) -> b -> [a] -> b
foldr _ end [] = end
foldr f end (x : xs) = f x (foldr f end xs)

foldl, foldl' :: (b -> a -> b) -> b -> [a] -> b
foldl _ acc [] = acc
foldl f acc (x : xs) = foldl f (f acc x) xs
foldl' _ !acc [] = acc
foldl' f acc (x : xs) = foldl' f (f acc x) xs

foldr1, foldl1, foldl1' :: (a -> a -> a) -> [a] -> a
foldr1 f (x : xs) = foldrFrom f x xs
foldr1 _ [] = error# "Prelude.foldr1: empty list"#
foldl1 f (x : xs) = foldl f x xs
foldl1 _ [] = error# "Prelude.foldl1: empty list"#
foldl1' f (x : xs) = foldl' f x xs
foldl1' _ [] = error# "Prelude.foldl1': empty list"#

foldrFrom :: (a -> a -> a) -> a -> [a] -> a
foldrFrom _ previous [] = previous
foldrFrom f previous (x : xs) = f previous (foldrFrom f x xs)

sumOnto, productOnto :: Num a => a -> [a] -> a
sumOnto total [] = total
sumOnto total (x : xs) = sumOnto (total + x) xs
productOnto total [] = total
productOnto total (x : xs) = productOnto (total * x) xs

maximum, minimum :: Ord a => [a] -> a
maximum (x : xs) = maximumFrom x xs
maximum [] = error# "Prelude.maximum: empty list"#
minimum (x : xs) = minimumFrom x xs
minimum [] = error# "Prelude.minimum: empty list"#

maximumFrom, minimumFrom :: Ord a => a -> [a] -> a
maximumFrom !best [] = best
maximumFrom best (x : xs) = maximumFrom (max best x) xs
minimumFrom !best [] = best
minimumFrom best (x : xs) = minimumFrom (min best x) xs

and, or :: [Bool] -> Bool
and [] = True
and (x : xs) = if x then and xs else False
or [] = False
or (x : xs) = if x then True else or xs

any, all :: (a -> Bool) -> [a] -> Bool
any _ [] = False
any holds (x : xs) = if holds x then True else any holds xs
all _ [] = True
all holds (x : xs) = if holds x then all holds xs else False

elem :: Eq a => a -> [a] -> Bool
elem _ [] = False
elem wanted (x : xs) = if wanted == x then True else elem wanted xs

find :: (a -> Bool) -> [a] -> Maybe a
find _ [] = Nothing
find wanted (x : xs) = if wanted x then Just x else find wanted xs

lookup :: Eq a => a -> [(a, b)] -> Maybe b
lookup _ [] = Nothing
lookup wanted ((key, value) : rest) = if wanted == key then Just value else lookup wanted rest

concat :: [[a]] -> [a]
concat [] = []
concat (xs : rest) = xs ++ concat rest

concatMap :: (a -> [b]) -> [a] -> [b]
concatMap _ [] = []
concatMap f (x : xs) = f x ++ concatMap f xs

scanl, scannedAfter :: (b -> a -> b) -> b -> [a] -> [b]
scanl f acc xs = acc : scannedAfter f acc xs
scannedAfter _ _ [] = []
scannedAfter f acc (x : xs) = let next = f acc x in next : scannedAfter f next xs

scanr :: (a -> b -> b) -> b -> [a] -> [b]
scanr _ end [] = [end]
scanr f end (x : xs) = let later = scanr f end xs in f x (head later) : later

scanl1, scanr1 :: (a -> a -> a) -> [a] -> [a]
scanl1 _ [] = []
scanl1 f (x : xs) = scanl f x xs
scanr1 _ [] = []
scanr1 _ [x] = [x]
scanr1 f (x : xs) = let later = scanr1 f xs in f x (head later) : later

iterate :: (a -> a) -> a -> [a]
iterate f x = x : iterate f (f x)

repeat :: a -> [a]
repeat x = let ring = x : ring in ring

replicate :: Int -> a -> [a]
replicate count x = if count <= 0 then [] else x : replicate (count - 1) x

cycle :: [a] -> [a]
cycle [] = error# "Prelude.cycle: empty list"#
cycle xs = let ring = xs ++ ring in ring

take, drop :: Int -> [a] -> [a]
take count xs
  | count <= 0 = []
  | otherwise = case xs of
      [] -> []
      x : rest -> x : take (count - 1) rest
drop count xs
  | count <= 0 = xs
  | otherwise = case xs of
      [] -> []
      _ : rest -> drop (count - 1) rest

splitAt :: Int -> [a] -> ([a], [a])
splitAt count xs
  | count <= 0 = ([], xs)
  | otherwise = case xs of
      [] -> ([], [])
      x : rest -> let (front, back) = splitAt (count - 1) rest in (x : front, back)

takeWhile, dropWhile :: (a -> Bool) -> [a] -> [a]
takeWhile _ [] = []
takeWhile holds (x : xs) = if holds x then x : takeWhile holds xs else []
dropWhile _ [] = []
dropWhile holds whole@(x : xs) = if holds x then dropWhile holds xs else whole

span, break :: (a -> Bool) -> [a] -> ([a], [a])
span _ [] = ([], [])
span holds whole@(x : xs)
  | holds x = let (front, back) = span holds xs in (x : front, back)
  | otherwise = ([], whole)
break _ [] = ([], [])
break stops whole@(x : xs)
  | stops x = ([], whole)
  | otherwise = let (front, back) = break stops xs in (x : front, back)

zip :: [a] -> [b] -> [(a, b)]
zip (a : as) (b : bs) = (a, b) : zip as bs
zip _ _ = []

zip3 :: [a] -> [b] -> [c] -> [(a, b, c)]
zip3 (a : as) (b : bs) (c : cs) = (a, b, c) : zip3 as bs cs
zip3 _ _ _ = []

zipWith :: (a -> b -> c) -> [a] -> [b] -> [c]
zipWith f (a : as) (b : bs) = f a b : zipWith f as bs
zipWith _ _ _ = []

zipWith3 :: (a -> b -> c -> d) -> [a] -> [b] -> [c] -> [d]
zipWith3 f (a : as) (b : bs) (c : cs) = f a b c : zipWith3 f as bs cs
zipWith3 _ _ _ _ = []

unzip :: [(a, b)] -> ([a], [b])
unzip [] = ([], [])
unzip ((a, b) : rest) = let (as, bs) = unzip rest in (a : as, b : bs)

unzip3 :: [(a, b, c)] -> ([a], [b], [c])
unzip3 [] = ([], [], [])
unzip3 ((a, b, c) : rest) = let (as, bs, cs) = unzip3 rest in (a : as, b : bs, c : cs)
