-- Parser combinators: prints generated JSON-like documents and parses them back.
module Main (main) where

import Data.Char (chr, ord)
import Prelude hiding (concat, concatMap, foldl, foldr, fst, head, length, map, null, snd, tail,
                       take)
import System.Environment (getArgs)

default (Int, Double)

data Json = Null | Number Int | Text [Char] | Array [Json] | Object [([Char], Json)]

data Reply a = Failed | Parsed a [Char]

data Parser a = Parser ([Char] -> Reply a)

parse :: Parser a -> [Char] -> Reply a
parse p input = case p of Parser f -> f input

succeed :: a -> Parser a
succeed a = Parser (\input -> Parsed a input)

bind :: Parser a -> (a -> Parser b) -> Parser b
bind p f = Parser (\input -> case parse p input of { Failed -> Failed; Parsed a rest -> parse (f a) rest })

orElse :: Parser a -> Parser a -> Parser a
orElse p q = Parser (\input -> case parse p input of { Failed -> parse q input; Parsed a rest -> Parsed a rest })

satisfy :: (Char -> Bool) -> Parser Char
satisfy test = Parser (\input -> case input of { [] -> Failed; c : rest -> if test c then Parsed c rest else Failed })

transform :: (a -> b) -> Parser a -> Parser b
transform f p = bind p (\a -> succeed (f a))

both :: (a -> b -> c) -> Parser a -> Parser b -> Parser c
both f p q = bind p (\a -> transform (f a) q)

keepLeft :: Parser a -> Parser b -> Parser a
keepLeft p q = both (\a _ -> a) p q

keepRight :: Parser a -> Parser b -> Parser b
keepRight p q = both (\_ b -> b) p q

choice :: [Parser a] -> Parser a
choice ps = foldr orElse (Parser (\_ -> Failed)) ps

many, some :: Parser a -> Parser [a]
many p = orElse (some p) (succeed [])
some p = both (\x xs -> x : xs) p (many p)

separated :: Parser a -> Parser b -> Parser [a]
separated p separator = orElse (both (\x xs -> x : xs) p (many (keepRight separator p))) (succeed [])

char :: Char -> Parser Char
char c = satisfy (\d -> ord c == ord d)

string :: [Char] -> Parser [Char]
string s = foldr (\c rest -> both (\x xs -> x : xs) (char c) rest) (succeed []) s

token :: Parser a -> Parser a
token p = keepLeft p (many (char ' '))

enclosed :: Char -> Char -> Parser a -> Parser [a]
enclosed open close p = keepRight (token (char open)) (keepLeft (separated p (token (char ','))) (char close))

natural :: Parser Int
natural = transform (foldl (\n c -> 10 * n + ord c - 48) 0) (some (satisfy (\c -> ord c >= 48 && ord c <= 57)))

quoted :: Parser [Char]
quoted = keepRight (char '"') (keepLeft (many (satisfy (\c -> ord c /= 34))) (char '"'))

json :: Parser Json
json =
  token (choice
    [ transform (\_ -> Null) (string "null")
    , transform Number natural
    , transform Text quoted
    , transform Array (enclosed '[' ']' json)
    , transform Object (enclosed '{' '}' (both (\k v -> (k, v)) (keepLeft quoted (token (char ':'))) json))
    ])

digits :: Int -> [Char]
digits n = append (if n < 10 then [] else digits (n `div` 10)) [chr (48 + n `mod` 10)]

commas :: [[Char]] -> [Char]
commas items = if null items then [] else append (head items) (concatMap (append ", ") (tail items))

render :: Json -> [Char]
render document = case document of
  Null -> "null"
  Number n -> digits n
  Text s -> concat ["\"", s, "\""]
  Array items -> concat ["[", commas (map render items), "]"]
  Object fields -> concat ["{", commas (map (\f -> concat [render (Text (fst f)), ": ", render (snd f)]) fields), "}"]

word :: Int -> [Char]
word seed = map (\r -> chr (97 + r `mod` 26)) (take (3 + seed `mod` 7) (randoms seed))

generate :: Int -> Int -> Json
generate depth seed =
  let children = map (\r -> 1 + r `div` 3) (take (2 + seed `mod` 5) (randoms seed))
  in if depth == 0
       then case seed `mod` 5 of { 0 -> Null; 1 -> Text (word seed); 2 -> Text (word seed); _ -> Number (seed `mod` 100000) }
       else if seed `mod` 2 == 0
         then Array (map (generate (depth - 1)) children)
         else Object (map (\s -> (word s, generate (depth - 1) s)) children)

leaves :: Json -> [Int]
leaves document = case document of
  Null -> [0]
  Number n -> [n]
  Text s -> map ord s
  Array items -> concatMap leaves items
  Object fields -> concatMap (\f -> length (fst f) : leaves (snd f)) fields

roundTrip :: Int -> Int
roundTrip seed = case parse json (render (generate 4 seed)) of
  Failed -> error "the document does not parse"
  Parsed document rest -> checksum (leaves document) + length rest

run :: Int -> Int
run n = checksum (map roundTrip (upto 1 n))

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

tail :: [a] -> [a]
tail xs = case xs of { [] -> []; _ : ys -> ys }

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

length :: [a] -> Int
length xs = foldl (\n _ -> n + 1) 0 xs

take :: Int -> [a] -> [a]
take n xs = if n <= 0 then [] else case xs of { [] -> []; y : ys -> y : take (n - 1) ys }

randoms :: Int -> [Int]
randoms seed = let next = (seed * 48271) `mod` 2147483647 in seq next (next : randoms next)

checksum :: [Int] -> Int
checksum xs = foldl (\h x -> (h * 31 + x) `mod` 1000000007) 7 xs
