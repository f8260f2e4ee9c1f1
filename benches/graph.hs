-- Graph algorithms: shortest paths with a leftist heap, components from depth-first forests, a spanning tree.
module Main (main) where

import Data.Char (ord)
import Prelude hiding (Maybe (..), concat, concatMap, foldl, foldr, fst, head, length, map, reverse,
                       snd, sum, take)
import System.Environment (getArgs)

default (Int, Double)

-- A total map from natural numbers, as a binary trie.
data Table a = Unset | Fork (Maybe a) (Table a) (Table a)

data Heap a = Empty | Heap Int Int a (Heap a) (Heap a)

data Rose = Rose Int [Rose]

data Edge = Edge Int Int Int

get :: Int -> Table a -> Maybe a
get key table = case table of
  Unset -> Nothing
  Fork here evens odds -> if key == 0 then here else get (key `div` 2) (if key `mod` 2 == 0 then evens else odds)

put :: Int -> a -> Table a -> Table a
put key value table = case table of
  Unset -> put key value (Fork Nothing Unset Unset)
  Fork here evens odds ->
    if key == 0
      then Fork (Just value) evens odds
      else if key `mod` 2 == 0
        then Fork here (put (key `div` 2) value evens) odds
        else Fork here evens (put (key `div` 2) value odds)

getOr :: a -> Int -> Table a -> a
getOr fallback key table = case get key table of { Nothing -> fallback; Just value -> value }

has :: Int -> Table a -> Bool
has key table = case get key table of { Nothing -> False; Just _ -> True }

rank :: Heap a -> Int
rank heap = case heap of { Empty -> 0; Heap r _ _ _ _ -> r }

meld :: Heap a -> Heap a -> Heap a
meld a b =
  let join p x l r = if rank l >= rank r then Heap (rank r + 1) p x l r else Heap (rank l + 1) p x r l
  in case a of
       Empty -> b
       Heap _ p x al ar -> case b of
         Empty -> a
         Heap _ q y bl br -> if p <= q then join p x al (meld ar b) else join q y bl (meld a br)

push :: Int -> a -> Heap a -> Heap a
push priority x heap = meld (Heap 1 priority x Empty Empty) heap

source, target, weight :: Edge -> Int
source e = case e of Edge v _ _ -> v
target e = case e of Edge _ w _ -> w
weight e = case e of Edge _ _ cost -> cost

flipEdge :: Edge -> Edge
flipEdge e = Edge (target e) (source e) (weight e)

adjacency :: [Edge] -> Table [Edge]
adjacency edges = foldl (\table e -> put (source e) (e : getOr [] (source e) table) table) Unset edges

-- Vertices in order of priority, each with the priority at which it was reached.
bestFirst :: (Int -> Edge -> Int) -> Table [Edge] -> Int -> [(Int, Int)]
bestFirst priority graph start =
  let visit done frontier = case frontier of
        Empty -> []
        Heap _ p v l r ->
          if has v done
            then visit done (meld l r)
            else (v, p) : visit (put v () done)
                                (foldr (\e -> push (priority p e) (target e)) (meld l r) (getOr [] v graph))
  in visit Unset (push 0 start Empty)

-- The infinite tree of all paths from a vertex.
paths :: Table [Edge] -> Int -> Rose
paths graph v = Rose v (map (\e -> paths graph (target e)) (getOr [] v graph))

prune :: Table () -> [Rose] -> ([Rose], Table ())
prune seen forest = case forest of
  [] -> ([], seen)
  tree : others -> case tree of
    Rose v children ->
      if has v seen
        then prune seen others
        else case prune (put v () seen) children of
          (kept, afterChildren) -> case prune afterChildren others of
            (siblings, afterAll) -> (Rose v kept : siblings, afterAll)

depthFirst :: Table [Edge] -> [Int] -> [Rose]
depthFirst graph roots = fst (prune Unset (map (paths graph) roots))

postorder :: [Rose] -> [Int] -> [Int]
postorder forest after = foldr (\tree rest -> case tree of Rose v children -> postorder children (v : rest)) after forest

components :: Int -> [Edge] -> [[Int]]
components count edges =
  let order = reverse (postorder (depthFirst (adjacency (map flipEdge edges)) (upto 0 (count - 1))) [])
  in map (\tree -> postorder [tree] []) (depthFirst (adjacency edges) order)

analyse :: Int -> [Int]
analyse seed =
  let count = 600
      edge r = Edge (r `mod` count) (r `div` 1000 `mod` count) (1 + r `mod` 97)
      edges = map edge (take (3 * count) (randoms seed))
      distances = bestFirst (\d e -> d + weight e) (adjacency edges) (source (head edges))
      spanning = bestFirst (\_ e -> weight e) (adjacency (append edges (map flipEdge edges))) 0
  in [sum (map snd distances), sum (map snd spanning), checksum (map length (components count edges))]

run :: Int -> Int
run n = checksum (concatMap analyse (upto 1 n))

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

reverse :: [a] -> [a]
reverse xs = foldl (\acc x -> x : acc) [] xs

length :: [a] -> Int
length xs = foldl (\n _ -> n + 1) 0 xs

sum :: [Int] -> Int
sum xs = foldl (\a b -> a + b) 0 xs

take :: Int -> [a] -> [a]
take n xs = if n <= 0 then [] else case xs of { [] -> []; y : ys -> y : take (n - 1) ys }

randoms :: Int -> [Int]
randoms seed = let next = (seed * 48271) `mod` 2147483647 in seq next (next : randoms next)

checksum :: [Int] -> Int
checksum xs = foldl (\h x -> (h * 31 + x) `mod` 1000000007) 7 xs
