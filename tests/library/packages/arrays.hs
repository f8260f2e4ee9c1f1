{-# LANGUAGE FlexibleContexts #-}
-- Boxed and unboxed arrays, immutable and mutable: contents, strictness, bounds and sharing.
module Main (main) where

import Control.Exception (evaluate)
import Control.Monad.ST
import qualified Data.Array as A
import Data.Array.Base (numElements, unsafeAt, unsafeRead, unsafeWrite)
import Data.Array.IO
import Data.Array.ST
import Data.Array.Unboxed
import Data.Array.Unsafe
import Data.Int
import Data.Word
import Support.Probe

u :: Int
u = undefined

unboxed :: (IArray UArray e, MArray IOUArray e IO, Show e) => e -> e -> IO ()
unboxed x y = do
  cells <- newArray (-1, 68 :: Int) x
  mapM_ (\i -> writeArray cells i y) [-1, 5, 62, 63, 68]
  frozen <- freeze (cells `asIOU` x)
  let changed = (frozen `asU` x) // [(5, x), (6, y)]
  print (map (changed !) [-1, 0, 5, 6, 61, 62, 63, 64, 68])
  where
    asIOU :: IOUArray Int e -> e -> IOUArray Int e
    asIOU = const
    asU :: UArray Int e -> e -> UArray Int e
    asU = const

boxed :: IO ()
boxed = do
  let grid = A.listArray ((0, 'a'), (1 :: Int, 'c')) [1 :: Int ..]
      three = A.listArray (1, 3) [10, 20, 30] :: Array Int Int
      none = A.listArray (1, 0) [] :: Array Int Int
      fibs = A.array (0, 50) ((0, 0) : (1, 1) : [(i, fibs A.! (i - 1) + fibs A.! (i - 2)) | i <- [2 .. 50]]) :: Array Int Int
  print (Just grid, A.indices grid, fibs A.! 50, none, read (show three) == three)
  print (three A.// [(1, 0), (1, 5)], A.accum (-) three [(2, 1), (2, 2)], A.ixmap (False, True) ((+ 1) . fromEnum) three)
  print (A.accumArray (flip (:)) [] (0, 2) [(n `mod` 3, n) | n <- [1 .. 7 :: Int]], traverse (\x -> ([x], x + 1)) three)
  print (foldr (-) 0 three, foldl (-) 0 three, sum three, maximum three, length grid, none == A.listArray (5, 2) [], compare three (fmap negate three))
  defined "boxed"
    [ A.listArray (1, 2) [u], A.listArray (1, 2) (1 : undefined), A.array (1, 2) [(1, u)], A.array (1, 2) [(3, 0)], A.array (1, 2) [(u, 0)]
    , three A.// [(1, u)], three A.// [(0, 0)], fmap (const u) three, A.accumArray (+) u (1, 2) [], A.accumArray (+) 0 (1, 2) [(1, u)]
    , A.accum (+) three [(1, u)], A.listArray (1, u) [] ]
  defined "elements" [three A.! 0, three A.! 3, three A.! 4, grid A.! (0, 'd'), grid A.! (1, 'a'), A.listArray (1, 2 :: Int) [1] A.! 2, none A.! 1]

-- | Every index in and around the bounds, and some whose offset would wrap around into the array.
axes :: IO ()
axes = do
  let near = [minBound, minBound + 1, -2, -1, 0, 1, 2, 3, maxBound] :: [Int]
      plane = listArray ((-1, 1), (1, 2)) [1 ..] :: UArray (Int, Int) Int
      solid = A.listArray ((0, 'b', -1), (1, 'c', 0)) [1 ..] :: Array (Int, Char, Int) Int
      mixed = A.listArray ((False, 0), (True, 1)) [1 ..] :: Array (Bool, Int) Int
      flat = listArray ((1, 1), (2, 0)) [] :: UArray (Int, Int) Int
  defined "plane" [plane ! (i, j) | i <- near, j <- near]
  defined "solid" [solid ! (i, c, j) | i <- near, c <- "abcd", j <- [-2 .. 1]]
  defined "others" ([mixed ! (b, j) | b <- [False, True], j <- near] ++ [flat ! (i, j) | i <- [0, 1], j <- [0, 1]])
  print (map (plane !) (indices plane), map (solid !) (indices solid), map (mixed !) (indices mixed))

main :: IO ()
main = do
  boxed
  axes
  unboxed False True >> unboxed True False >> unboxed 'a' '\1114111' >> unboxed (0.1 :: Float) (-2) >> unboxed (0.1 :: Double) 1e300
  unboxed (minBound :: Int) maxBound >> unboxed (1 :: Word) maxBound >> unboxed (minBound :: Int8) maxBound >> unboxed (1 :: Word8) maxBound
  unboxed (minBound :: Int16) maxBound >> unboxed (1 :: Word16) maxBound >> unboxed (minBound :: Int32) maxBound
  unboxed (1 :: Word32) maxBound >> unboxed (minBound :: Int64) maxBound >> unboxed (1 :: Word64) maxBound
  let packed = listArray (1, 4) [5, 6] :: UArray Int Int
  print (Just packed, amap even packed, accum (+) packed [(4, 1)], ixmap (0, 1 :: Int) (+ 1) packed, unsafeAt packed 1, numElements packed)
  print (packed == packed // [(3, 0)], compare packed (packed // [(2, 0)]), read (show packed) == packed, array (1, 3) [(2, 'x')] :: UArray Int Char)
  defined "unboxed" [listArray (1, 2) [u], packed // [(5, 0)], accumArray (+) 0 (1, 2) [(2, 1)], listArray (0, maxBound - 1) [], packed]
  cells <- thaw packed :: IO (IOArray Int Int)
  copy <- freeze cells :: IO (Array Int Int)
  writeArray cells 1 u >> unsafeWrite cells 1 7
  other <- mapIndices ('a', 'b') (\c -> fromEnum c - 95) cells >>= mapArray show
  contents <- getAssocs other
  print (copy, contents, cells == cells)
  shared <- newListArray (0, 2) [1, 2, 3] :: IO (IOUArray Int Int)
  alias <- unsafeFreeze shared :: IO (UArray Int Int)
  again <- unsafeThaw alias :: IO (IOUArray Int Int)
  _ <- evaluate alias
  unsafeRead again 2 >>= print
  print (runST ((newArray (0, 0) 1.5 :: ST s (STUArray s Int Double)) >>= castSTUArray >>= \bits -> readArray bits 0) :: Word64)
  print (runSTUArray (newArray_ (0, 2)) :: UArray Int Double, runSTArray (thaw copy >>= \a -> writeArray a 4 9 >> return a), copy)
