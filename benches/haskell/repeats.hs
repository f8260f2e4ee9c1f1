-- Work that is written twice: recursive calls, index arithmetic with its bounds checks, and a key in a fold.
module Main (main) where

import Control.Monad (forM_, when)
import Data.Array.ST (newListArray, readArray, runSTUArray, writeArray)
import Data.Array.Unboxed (UArray, elems)
import Data.List (foldl1')
import System.Environment (getArgs)

data Tree = Leaf | Node Tree Tree

lopsided :: Int -> Tree
lopsided n = if n <= 0 then Leaf else Node (lopsided (n - 1)) (lopsided (n `quot` 4))

height :: Tree -> Int
height Leaf = 0
height (Node l r) = if height l > height r then 1 + height l else 1 + height r

shortestPaths :: Int -> UArray (Int, Int) Int
shortestPaths n = runSTUArray $ do
  distance <- newListArray ((1, 1), (n, n)) [(31 * i + 17 * j) `mod` 101 + 1 | i <- [1 .. n], j <- [1 .. n]]
  forM_ [1 .. n] $ \via -> forM_ [1 .. n] $ \from -> forM_ [1 .. n] $ \to -> do
    first <- readArray distance (from, via)
    second <- readArray distance (via, to)
    direct <- readArray distance (from, to)
    when (first + second < direct) $ writeArray distance (from, to) (first + second)
  return distance

nearestProduct :: Integer -> Integer -> (Integer, Integer)
nearestProduct limit target = foldl1' closer [(a, b) | a <- [1 .. limit], b <- [1 .. limit]]
  where
    closer best next = if miss next < miss best then next else best
    miss (a, b) = abs (a * a * b - target)

main :: IO ()
main = do
  [n] <- map read <$> getArgs
  print (height (lopsided (30 + n)))
  print (sum (elems (shortestPaths (2 * n))))
  print (nearestProduct (fromIntegral (10 * n)) 123456789)
