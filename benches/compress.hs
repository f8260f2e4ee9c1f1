-- Compression: move-to-front, Huffman coding and bit packing, there and back again.
module Main (main) where

import Data.Char (ord)
import Prelude hiding (all, concat, concatMap, drop, filter, foldl, foldr, fst, head, iterate,
                       length, map, null, scanl, snd, span, take, takeWhile, zipWith)
import System.Environment (getArgs)

default (Int, Double)

data Code = Leaf Int | Fork Code Code

data Search a = Tip | Entry (Search a) Int a (Search a)

fromAscending :: [(Int, a)] -> Search a
fromAscending entries =
  let half = length entries `div` 2
  in case drop half entries of
       [] -> Tip
       middle : larger -> Entry (fromAscending (take half entries)) (fst middle) (snd middle) (fromAscending larger)

find :: Search a -> Int -> a
find tree key = case tree of
  Tip -> error "find: no such symbol"
  Entry l k value r -> if key < k then find l key else if key > k then find r key else value

mapAccum :: (s -> a -> (s, b)) -> s -> [a] -> [b]
mapAccum f state xs = case xs of
  [] -> []
  y : ys -> case f state y of (next, out) -> out : mapAccum f next ys

toFront :: Int -> [Int] -> [Int]
toFront symbol symbols = symbol : remove symbol symbols

remove :: Int -> [Int] -> [Int]
remove symbol symbols = case symbols of
  [] -> []
  s : others -> if s == symbol then others else s : remove symbol others

alphabet :: [Int]
alphabet = upto 0 31

moveToFront, moveBack :: [Int] -> [Int]
moveToFront message =
  mapAccum (\recent s -> (toFront s recent, length (takeWhile (\r -> r /= s) recent))) alphabet message
moveBack places = mapAccum (\recent place -> let s = index recent place in (toFront s recent, s)) alphabet places

frequencies :: [Int] -> [(Int, Code)]
frequencies message = map (\s -> (1 + length (filter (\m -> m == s) message), Leaf s)) alphabet

huffman :: [(Int, Code)] -> Code
huffman weighted =
  let insert tree trees = case span (\other -> fst other <= fst tree) trees of
        (lighter, heavier) -> append lighter (tree : heavier)
      combine trees = case trees of
        [] -> error "huffman: no symbols"
        a : rest -> case rest of
          [] -> snd a
          b : others -> combine (insert (fst a + fst b, Fork (snd a) (snd b)) others)
  in combine (sortBy (\a b -> fst a < fst b) weighted)

codewords :: Code -> [(Int, [Bool])]
codewords code =
  let under bit branch = map (\entry -> (fst entry, bit : snd entry)) (codewords branch)
  in case code of
       Leaf s -> [(s, [])]
       Fork l r -> append (under False l) (under True r)

encode :: Code -> [Int] -> [Bool]
encode code message = concatMap (find (fromAscending (sortBy (\a b -> fst a < fst b) (codewords code)))) message

decode :: Code -> [Bool] -> [Int]
decode root input =
  let walk code bits = case code of
        Leaf s -> s : walk root bits
        Fork l r -> case bits of { [] -> []; bit : more -> walk (if bit then r else l) more }
  in walk root input

pack :: [Bool] -> [Int]
pack bits =
  if null bits
    then []
    else foldr (\bit byte -> 2 * byte + (if bit then 1 else 0)) 0 (take 8 bits) : pack (drop 8 bits)

unpack :: [Int] -> [Bool]
unpack bytes = concatMap (\byte -> map (\b -> b `mod` 2 == 1) (take 8 (iterate (\b -> b `div` 2) byte))) bytes

-- A signal that drifts, so that recent symbols come again.
signal :: Int -> [Int]
signal seed = scanl (\level r -> (level + r `mod` 5 - 2) `mod` 32) 0 (take 4000 (randoms seed))

roundTrip :: Int -> [Int]
roundTrip seed =
  let message = signal seed
      places = moveToFront message
      code = huffman (frequencies places)
      bytes = pack (encode code places)
      restored = moveBack (decode code (unpack bytes))
  in if all (\ok -> ok) (zipWith (\a b -> a == b) message restored)
       then [length bytes, checksum bytes]
       else error "the message was damaged"

run :: Int -> Int
run n = checksum (concatMap roundTrip (upto 1 n))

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

scanl :: (b -> a -> b) -> b -> [a] -> [b]
scanl f acc xs = acc : (case xs of { [] -> []; y : ys -> scanl f (f acc y) ys })

concat :: [[a]] -> [a]
concat xss = foldr append [] xss

concatMap :: (a -> [b]) -> [a] -> [b]
concatMap f xs = concat (map f xs)

length :: [a] -> Int
length xs = foldl (\n _ -> n + 1) 0 xs

all :: (a -> Bool) -> [a] -> Bool
all p xs = foldr (\x rest -> p x && rest) True xs

take :: Int -> [a] -> [a]
take n xs = if n <= 0 then [] else case xs of { [] -> []; y : ys -> y : take (n - 1) ys }

drop :: Int -> [a] -> [a]
drop n xs = if n <= 0 then xs else case xs of { [] -> []; _ : ys -> drop (n - 1) ys }

takeWhile :: (a -> Bool) -> [a] -> [a]
takeWhile p xs = case xs of { [] -> []; y : ys -> if p y then y : takeWhile p ys else [] }

span :: (a -> Bool) -> [a] -> ([a], [a])
span p xs = case xs of
  [] -> ([], [])
  y : ys -> if p y then let rest = span p ys in (y : fst rest, snd rest) else ([], xs)

zipWith :: (a -> b -> c) -> [a] -> [b] -> [c]
zipWith f xs ys = case xs of
  [] -> []
  a : as -> case ys of { [] -> []; b : bs -> f a b : zipWith f as bs }

sortBy :: (a -> a -> Bool) -> [a] -> [a]
sortBy before xs =
  let merge as bs = case as of
        [] -> bs
        a : moreAs -> case bs of
          [] -> as
          b : moreBs -> if before b a then b : merge as moreBs else a : merge moreAs bs
      pairs runs = case runs of
        [] -> []
        a : rest -> case rest of { [] -> runs; b : others -> merge a b : pairs others }
      mergeAll runs = case runs of
        [] -> []
        a : rest -> if null rest then a else mergeAll (pairs runs)
  in mergeAll (map (\x -> [x]) xs)

randoms :: Int -> [Int]
randoms seed = let next = (seed * 48271) `mod` 2147483647 in seq next (next : randoms next)

checksum :: [Int] -> Int
checksum xs = foldl (\h x -> (h * 31 + x) `mod` 1000000007) 7 xs
