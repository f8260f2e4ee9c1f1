-- What looks the same on each turn of a loop, but is not: none of it may be shared.
module Main (main) where

import Control.Exception
import Control.Monad
import Control.Monad.ST
import Data.Array.IO
import Data.Array.ST
import Data.Array.Unboxed
import Data.Array.Unsafe (unsafeFreeze)
import Data.IORef
import Data.List (sort)
import Data.STRef
import System.IO.Unsafe (unsafeInterleaveIO)

size :: Int
size = 50
{-# NOINLINE size #-}

snapshots :: IO ()
snapshots = do
  cells <- newArray (0, size) 0 :: IO (IOUArray Int Int)
  boxes <- newArray (0, size) 0 :: IO (IOArray Int Int)
  forM_ [1 .. 3] $ \turn -> do
    writeArray cells turn turn
    writeArray boxes turn (2 * turn)
    frozen <- unsafeFreeze cells :: IO (UArray Int Int)
    boxed <- unsafeFreeze boxes :: IO (Array Int Int)
    print (sum (sort (elems frozen)), sum (sort (elems boxed)))

freshState :: Int -> Int
freshState n = runST $ do
  total <- newSTRef 0
  forM_ [1 .. n] $ \turn -> do
    counts <- newListArray (0, size) (sort [size, size - 1 .. 0]) :: ST s (STUArray s Int Int)
    readArray counts 1 >>= writeArray counts 1 . (+ turn)
    getElems counts >>= modifySTRef total . (+) . sum
  readSTRef total

deferred :: IO ()
deferred = do
  counter <- newIORef (0 :: Int)
  forM_ [1 .. 3 :: Int] $ \_ -> do
    value <- unsafeInterleaveIO (modifyIORef counter (+ sum (sort [1 .. size])) >> readIORef counter)
    print (length (show value) + value)

failures :: IO ()
failures = forM_ [1 .. 3 :: Int] $ \turn -> do
  result <- try (evaluate (turn + maximum (sort (map (`div` (size - 50)) [1 .. size]))))
  print (result :: Either ArithException Int)

main :: IO ()
main = snapshots >> print (freshState 4) >> deferred >> failures
