{-# LANGUAGE NoImplicitPrelude, MagicHash #-}

-- | The class of numbers.
module Lhc.Num where

import Lhc.Base
import Lhc.Integer
import Lhc.Prim

infixl 7 *
infixl 6 +, -

class Num a where
  (+), (-), (*) :: a -> a -> a
  negate, abs, signum :: a -> a
  fromInteger :: Integer -> a

  -- | Private: lets @fromIntegral@ convert a 64-bit unsigned value without building an 'Integer'.
  fromWord :: Word -> a

  -- | Private: @genericLength@, which needs no stack where addition is strict.
  countOf :: [b] -> a

  countOf [] = fromInteger (IS 0#)
  countOf (_ : rest) = fromInteger (IS 1#) + countOf rest
  x - y = x + negate y
  negate x = fromInteger (IS 0#) - x
  fromWord (W# w) = fromInteger (integerFromUnsigned (word2Int# w))

subtract :: Num a => a -> a -> a
subtract x y = y - x

instance Num Int where
  I# a + I# b = I# (a +# b)
  I# a - I# b = I# (a -# b)
  I# a * I# b = I# (a *# b)
  negate (I# n) = I# (0# -# n)
  abs (I# n) = case uncheckedIShiftRA# n 63# of sign -> I# (xorI# n sign -# sign)
  signum (I# n) = I# ((0# <# n) -# (n <# 0#))
  fromInteger n = I# (integerToInt# n)
  fromWord (W# w) = I# (word2Int# w)
  countOf xs = I# (countFrom# 0# xs)

instance Num Integer where
  (+) = integerAdd
  (-) = integerSub
  (*) = integerMul
  negate = integerNegate
  abs n = if isTrue# (integerSign# n <# 0#) then integerNegate n else n
  signum n = IS (integerSign# n)
  fromInteger n = n
  countOf xs = IS (countFrom# 0# xs)

countFrom# :: Int# -> [a] -> Int#
countFrom# count [] = count
countFrom# count (_ : rest) = countFrom# (count +# 1#) rest
