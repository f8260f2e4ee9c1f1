-- Arrays, unboxed and boxed, mutable and lazy: a sieve, shortest paths, a sort and a table.
module Main (main) where

import Control.Monad
import Control.Monad.ST
import Data.Array.ST
import Data.Array.Unboxed
import Data.STRef
import System.Environment (getArgs)

randoms :: Int -> [Int]
randoms = tail . iterate (\x -> x * 48271 `mod` 2147483647)

primes :: Int -> Int
primes seed = length (filter id (elems sieve))
  where
    limit = 200000 + seed
    sieve = runSTUArray $ do
      flags <- newArray (2, limit) True
      forM_ (takeWhile (\i -> i * i <= limit) [2 ..]) $ \i -> do
        isPrime <- readArray flags i
        when isPrime $ forM_ [i * i, i * i + i .. limit] $ \j -> writeArray flags j False
      return flags

allPairs :: Int -> Int
allPairs seed = sum (elems closure)
  where
    n = 60 :: Int
    closure = runSTUArray $ do
      d <- newListArray ((1, 1), (n, n)) (map (`mod` 1000) (randoms seed))
      forM_ [1 .. n] $ \k -> forM_ [1 .. n] $ \i -> forM_ [1 .. n] $ \j -> do
        through <- (+) <$> readArray d (i, k) <*> readArray d (k, j)
        direct <- readArray d (i, j)
        when (through < direct) (writeArray d (i, j) through)
      return d

quicksort :: STUArray s Int Int -> Int -> Int -> ST s ()
quicksort a low high = when (low < high) $ do
  pivot <- readArray a high
  boundary <- newSTRef low
  forM_ [low .. high] $ \i -> do
    x <- readArray a i
    when (x <= pivot) $ do
      j <- readSTRef boundary
      readArray a j >>= writeArray a i
      writeArray a j x
      modifySTRef' boundary (+ 1)
  middle <- subtract 1 <$> readSTRef boundary
  quicksort a low (middle - 1)
  quicksort a (middle + 1) high

median :: Int -> Int
median seed = sorted ! 5000 + maximum (elems histogram)
  where
    sorted = runSTUArray (newListArray (0, 9999) (randoms seed) >>= \a -> quicksort a 0 9999 >> return a)
    histogram = accumArray (+) 0 (0, 99) [(x `mod` 100, 1) | x <- elems sorted] :: UArray Int Int

editDistance :: Int -> Int
editDistance seed = table ! (n, n)
  where
    n = 120
    word k = listArray (1, n) (map (`mod` 4) (randoms k)) :: UArray Int Int
    (a, b) = (word seed, word (seed + 1))
    table = array ((0, 0), (n, n)) [((i, j), cost i j) | i <- [0 .. n], j <- [0 .. n]] :: Array (Int, Int) Int
    cost 0 j = j
    cost i 0 = i
    cost i j = minimum [table ! (i - 1, j) + 1, table ! (i, j - 1) + 1, table ! (i - 1, j - 1) + fromEnum (a ! i /= b ! j)]

main :: IO ()
main = do
  [n] <- map read <$> getArgs
  mapM_ (\part -> print (sum (map part [1 .. n]))) [primes, allPairs, median, editDistance]
