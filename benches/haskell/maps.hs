-- Data.Map and Data.Set: counting, shortest paths on a grid, and the game of life.
module Main (main) where

import Data.List (foldl')
import qualified Data.Map.Strict as Map
import qualified Data.Set as Set
import System.Environment (getArgs)

type Cell = (Int, Int)

randoms :: Int -> [Int]
randoms = tail . iterate (\x -> x * 48271 `mod` 2147483647)

frequencies :: Int -> Int
frequencies seed = Map.foldlWithKey' (\acc word count -> acc + length word * count * count) 0 counts
  where counts = Map.fromListWith (+) [(show (r `mod` 1500), 1) | r <- take 6000 (randoms seed)]

shortest :: Int -> Int
shortest seed = sum (go (Set.singleton (0, (0, 0))) Map.empty)
  where
    costs = Map.fromList (zip [(x, y) | x <- [0 .. 49], y <- [0 .. 49]] (map (`mod` 9) (randoms seed)))
    go :: Set.Set (Int, Cell) -> Map.Map Cell Int -> Map.Map Cell Int
    go frontier done = case Set.minView frontier of
      Nothing -> done
      Just ((distance, cell@(x, y)), rest)
        | cell `Map.member` done -> go rest done
        | otherwise -> go (foldl' (flip Set.insert) rest steps) (Map.insert cell distance done)
        where steps = [(distance + cost, next) | next <- [(x + 1, y), (x - 1, y), (x, y + 1), (x, y - 1)], Just cost <- [Map.lookup next costs]]

life :: Int -> Int
life seed = Set.size (Set.unions (take 12 (iterate step start)))
  where
    start = Set.fromList [(r `mod` 24, r `div` 24 `mod` 24) | r <- take 250 (randoms seed)]
    step cells = Map.keysSet (Map.filterWithKey (\cell n -> n == 3 || n == 2 && cell `Set.member` cells) (neighbours cells))
    neighbours cells =
      Map.unionsWith (+) [Map.fromSet (const (1 :: Int)) (Set.map (\(x, y) -> (x + dx, y + dy)) cells) | dx <- [-1 .. 1], dy <- [-1 .. 1], (dx, dy) /= (0, 0)]

main :: IO ()
main = do
  [n] <- map read <$> getArgs
  mapM_ (\part -> print (sum (map part [1 .. n]))) [frequencies, shortest, life]
