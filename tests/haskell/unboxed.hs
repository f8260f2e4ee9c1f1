-- Unboxed values and tuples, and calls of C.
{-# LANGUAGE MagicHash, UnboxedTuples, BangPatterns #-}
module Main (main) where

import Foreign.C.Types
import GHC.Exts
import GHC.IO (IO (..))

foreign import ccall "math.h cbrt" cubeRoot :: Double -> Double
foreign import ccall unsafe "powf" power :: CFloat -> CFloat -> CFloat
foreign import ccall "toupper" upper :: Char -> Char
foreign import ccall "static stdlib.h abs" absolute :: CInt -> IO CInt
foreign import ccall srand :: CUInt -> IO ()

data Point = Point { px :: Int#, py :: Double#, name :: String }

data Mixed = Mixed Int# Double# Char# Word# Float# | Plain deriving (Eq, Ord, Show)

split :: Int# -> (# Int#, (# Bool, Double# #) #)
split 0# = undefined
split -1# = (# 0#, (# False, -0.5## #) #)
split n = (# n *# 2#, (# True, int2Double# n #) #)

total :: (# Int#, Int #) -> Int
total (# a, b #) = I# a + b

sumTo :: Int# -> Int#
sumTo n = go 0# 1# where
  go acc i | isTrue# (i ># n) = acc
           | otherwise = let next = acc +# i in go next (i +# 1#)

vowel :: Char# -> Bool
vowel 'a'# = True
vowel _ = False

counter :: IO Int
counter = IO $ \s0 -> case newMutVar# (1 :: Int) s0 of
  (# s1, cell #) -> let s2 = writeMutVar# cell 41 s1 in case readMutVar# cell s2 of
    (# s3, n #) -> (# s3, n + 1 #)

main :: IO ()
main = do
  print (I# (sumTo 100#), vowel 'a'#, vowel 'b'#, W# 0xff##, F# 1.5#)
  print [case split n of (# a, (# b, d #) #) -> (I# a, b, D# d) | I# n <- [3, -1]]
  print (case (# 1#, 2 #) of pair -> total pair + total pair)
  let !(I# k) = 7
      point = (Point k 2.5## "p") { px = k +# 1# }
  print (I# (px point), D# (py point), name point, map (\(I# n) -> I# ((+# 1#) n)) [1])
  let mixed n = Mixed n -2.5## 'c'# 3## 1.0#
  print (Just (mixed -1#), mixed 1# == mixed 1#, compare (mixed 1#) (mixed 2#), mixed 1# < Plain)
  print (tagToEnum# (sumTo 1#) :: Ordering, I# (dataToTag# Plain))
  counter >>= print
  print (round (cubeRoot 27) :: Int, power 2 3, upper 'q')
  srand 1
  absolute (-4) >>= print
