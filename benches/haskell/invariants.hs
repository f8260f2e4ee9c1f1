-- Comprehensions whose inner lists and tests do not depend on the outer variable.
module Main (main) where

import Data.List (foldl', sort)
import System.Environment (getArgs)

partitions :: Int -> Int -> [[Int]]
partitions _ 0 = [[]]
partitions largest n = [k : rest | k <- [1 .. min largest n], rest <- partitions k (n - k)]

score :: Int -> Int
score n = foldl' (+) 0 [weight * head parts | weight <- [1 .. 200], parts <- partitions n n]

aboveMedian :: [Int] -> [Int]
aboveMedian xs = [x | x <- xs, x > sort xs !! (length xs `div` 2)]

main :: IO ()
main = do
  [n] <- map read <$> getArgs
  print [score (20 + i `mod` 5) + sum (aboveMedian [(i + j * j) `mod` 1009 | j <- [1 .. 2000]]) | i <- [1 .. n]]
