-- Text processing: word frequencies, justified paragraphs, a cipher and run-length coding.
module Main (main) where

import Data.Char (chr, ord)
import Prelude hiding (concat, concatMap, cycle, drop, dropWhile, filter, foldl, foldr, fst, head,
                       iterate, length, map, max, not, null, replicate, scanl, snd, span, sum, tail,
                       take, takeWhile, unlines, words, zipWith)
import System.Environment (getArgs)

default (Int, Double)

isSpace, isUpper, isLetter :: Char -> Bool
isSpace c = ord c == 32 || ord c == 10
isUpper c = ord c >= 65 && ord c <= 90
isLetter c = isUpper c || ord c >= 97 && ord c <= 122

toLower :: Char -> Char
toLower c = if isUpper c then chr (ord c + 32) else c

words :: [Char] -> [[Char]]
words s =
  let start = dropWhile isSpace s
  in if null start then [] else case span (\c -> not (isSpace c)) start of (w, rest) -> w : words rest

unlines :: [[Char]] -> [Char]
unlines ls = concatMap (\l -> append l "\n") ls

before :: [Char] -> [Char] -> Bool
before s t = case t of
  [] -> False
  b : bs -> case s of
    [] -> True
    a : as -> ord a < ord b || ord a == ord b && before as bs

same :: [Char] -> [Char] -> Bool
same s t = not (before s t || before t s)

groupBy :: (a -> a -> Bool) -> [a] -> [[a]]
groupBy alike xs = case xs of
  [] -> []
  y : ys -> case span (alike y) ys of (group, rest) -> (y : group) : groupBy alike rest

digits :: Int -> [Char]
digits n = append (if n < 10 then [] else digits (n `div` 10)) [chr (48 + n `mod` 10)]

commonest :: Int -> [Char] -> [Char]
commonest count text =
  let counted = map (\g -> (length g, head g)) (groupBy same (sortBy before (words (map toLower (filter keep text)))))
      keep c = isLetter c || isSpace c
      line entry = concat [snd entry, ": ", digits (fst entry)]
  in unlines (map line (take count (sortBy (\a b -> fst a > fst b) counted)))

-- Greedy line breaking.
fill :: Int -> [[Char]] -> [[[Char]]]
fill width ws =
  let ends = tail (scanl (\column w -> column + 1 + length w) (0 - 1) ws)
      count = max 1 (length (takeWhile (\column -> column <= width) ends))
  in if null ws then [] else take count ws : fill width (drop count ws)

justify :: Int -> [[Char]] -> [Char]
justify width ws =
  let gaps = max 1 (length ws - 1)
      spare = width - sum (map length ws)
      gap i = replicate (spare `div` gaps + (if i < spare `mod` gaps then 1 else 0)) ' '
  in append (head ws) (concat (zipWith (\i w -> append (gap i) w) (from 0) (tail ws)))

cycle :: [a] -> [a]
cycle xs = let loop = append xs loop in loop

encipher :: [Char] -> [Char] -> [Char]
encipher key text =
  let shift k c = if isLetter c then chr (97 + (ord (toLower c) + ord k - 194) `mod` 26) else c
  in zipWith shift (cycle key) text

runLengths :: [Char] -> [Char]
runLengths text =
  let code group = if null (tail group) then group else append (digits (length group)) [head group]
  in concatMap code (groupBy (\a b -> ord a == ord b) text)

syllables :: [[Char]]
syllables = ["ka", "lo", "mi", "ne", "su", "tha", "rr", "Be", "oo", "qui", "Zan", "e"]

prose :: Int -> [Char]
prose seed =
  let word r = concatMap (\k -> index syllables (k `mod` 12)) (take (1 + r `mod` 3) (iterate (\k -> k `div` 12) (r `div` 3)))
      ending r = case r `mod` 17 of { 0 -> ".\n"; 1 -> ", "; _ -> " " }
  in concatMap (\r -> append (word r) (ending r)) (take 1500 (randoms seed))

reports :: Int -> [[Char]]
reports seed =
  let text = prose seed
      width = 40 + seed `mod` 33
      page = unlines (map (justify width) (fill width (words text)))
  in [commonest 20 text, page, runLengths (encipher "lazy" page)]

run :: Int -> Int
run n = checksum (map ord (concat (concatMap reports (upto 1 n))))

main :: IO ()
main = do
  args <- getArgs
  print (run (foldl (\n c -> 10 * n + ord c - 48) 0 (head args)))

-- General-purpose definitions.

not :: Bool -> Bool
not b = if b then False else True

fst :: (a, b) -> a
fst p = case p of (a, _) -> a

snd :: (a, b) -> b
snd p = case p of (_, b) -> b

max :: Int -> Int -> Int
max a b = if a >= b then a else b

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

iterate :: (a -> a) -> a -> [a]
iterate f x = x : iterate f (f x)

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

take :: Int -> [a] -> [a]
take n xs = if n <= 0 then [] else case xs of { [] -> []; y : ys -> y : take (n - 1) ys }

drop :: Int -> [a] -> [a]
drop n xs = if n <= 0 then xs else case xs of { [] -> []; _ : ys -> drop (n - 1) ys }

takeWhile :: (a -> Bool) -> [a] -> [a]
takeWhile p xs = case xs of { [] -> []; y : ys -> if p y then y : takeWhile p ys else [] }

dropWhile :: (a -> Bool) -> [a] -> [a]
dropWhile p xs = case xs of { [] -> []; y : ys -> if p y then dropWhile p ys else xs }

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
