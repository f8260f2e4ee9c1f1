-- Data.IntMap, Data.IntSet and Data.Sequence: breadth-first search, union-find and a marble game.
module Main (main) where

import Data.Foldable (foldl')
import qualified Data.IntMap.Strict as IntMap
import qualified Data.IntSet as IntSet
import Data.Sequence (Seq, ViewL (..), ViewR (..), (<|), (><), (|>))
import qualified Data.Sequence as Seq
import System.Environment (getArgs)

randoms :: Int -> [Int]
randoms = tail . iterate (\x -> x * 48271 `mod` 2147483647)

edges :: Int -> [(Int, Int)]
edges seed = [(r `mod` 3000, r `div` 3000 `mod` 3000) | r <- take 9000 (randoms seed)]

depths :: Int -> Int
depths seed = go (Seq.singleton (fst (head (edges seed)), 0)) IntSet.empty 0
  where
    graph = IntMap.fromListWith (++) [(v, [w]) | (v, w) <- edges seed]
    go queue seen total = case Seq.viewl queue of
      EmptyL -> total + IntSet.size seen
      (v, depth) :< rest
        | v `IntSet.member` seen -> go rest seen total
        | otherwise ->
            go (foldl' (\q w -> q |> (w, depth + 1)) rest (IntMap.findWithDefault [] v graph)) (IntSet.insert v seen) $! total + depth

classes :: Int -> Int
classes seed = IntMap.size (foldl' unite IntMap.empty (take 1800 (edges seed)))
  where
    root parents v = maybe v (root parents) (IntMap.lookup v parents)
    unite parents (v, w) = case (root parents v, root parents w) of
      (a, b) | a == b -> parents
             | otherwise -> IntMap.insert (max a b) (min a b) parents

marbles :: Int -> Int
marbles seed = maximum (snd (foldl' play (Seq.singleton 0, IntMap.empty) [1 .. 20000 + seed]))
  where
    play :: (Seq Int, IntMap.IntMap Int) -> Int -> (Seq Int, IntMap.IntMap Int)
    play (circle, scores) marble
      | marble `mod` 23 /= 0 = let next = marble <| turn (turn circle) in next `seq` (next, scores)
      | otherwise = case Seq.splitAt (Seq.length circle - 7) circle of
          (front, back) -> (Seq.drop 1 back >< front, IntMap.insertWith (+) (marble `mod` 40) (marble + Seq.index back 0) scores)
    turn circle = case Seq.viewl circle of { x :< rest -> rest |> x; EmptyL -> circle }

shuffled :: Int -> Int
shuffled seed = case Seq.viewr (foldl' swap (Seq.fromList [1 .. 3000]) (take 4000 (edges seed))) of
  _ :> x -> x
  EmptyR -> 0
  where swap s (i, j) = Seq.update i (Seq.index s j) (Seq.update j (Seq.index s i) s)

main :: IO ()
main = do
  [n] <- map read <$> getArgs
  mapM_ (\part -> print (sum (map part [1 .. n]))) [depths, classes, marbles, shuffled]
