{-# LANGUAGE NoImplicitPrelude, MagicHash, BangPatterns #-}

-- | The floating-point classes, and 'Double'.
module Lhc.Double where

import Lhc.Base
import Lhc.Enum
import Lhc.Integer
import Lhc.Num
import Lhc.Prim
import Lhc.Real
import Lhc.Show

infixr 8 **

class Fractional a => Floating a where
  pi :: a
  exp, log, sqrt, sin, cos, tan, asin, acos, atan, sinh, cosh, tanh, asinh, acosh, atanh :: a -> a
  (**), logBase :: a -> a -> a
  log1p, expm1, log1pexp, log1mexp :: a -> a

  x ** y = exp (log x * y)
  logBase base x = log x / log base
  sqrt x = x ** 0.5
  tan x = sin x / cos x
  tanh x = sinh x / cosh x
  log1p x = log (1 + x)
  expm1 x = exp x - 1
  log1pexp x = log1p (exp x)
  log1mexp x = log1p (negate (exp x))

class (RealFrac a, Floating a) => RealFloat a where
  floatRadix :: a -> Integer
  floatDigits :: a -> Int
  floatRange :: a -> (Int, Int)
  decodeFloat :: a -> (Integer, Int)
  encodeFloat :: Integer -> Int -> a
  exponent :: a -> Int
  significand :: a -> a
  scaleFloat :: Int -> a -> a
  isNaN, isInfinite, isDenormalized, isNegativeZero, isIEEE :: a -> Bool
  atan2 :: a -> a -> a

  exponent x = case decodeFloat x of (mantissa, scale) -> if mantissa == 0 then 0 else scale + floatDigits x
  significand x = encodeFloat (fst (decodeFloat x)) (negate (floatDigits x))
  scaleFloat by x
    | by == 0 || x == 0 || isNaN x || isInfinite x = x
    | otherwise = case (decodeFloat x, floatRange x) of
        ((mantissa, scale), (low, high)) ->
          -- Any more would make no difference, and might wrap around.
          let enough = high - low + 4 * floatDigits x
           in encodeFloat mantissa (scale + max (negate enough) (min enough by))
  atan2 y x
    | x > 0 = atan (y / x)
    | isNaN x || isNaN y = x + y
    | y < 0 || isNegativeZero y = negate (leftAngle (negate y) x)
    | otherwise = leftAngle y x

-- | The angle of a point that is neither below the horizontal axis nor right of the vertical one.
leftAngle :: RealFloat a => a -> a -> a
leftAngle y x
  | y > 0 = if x == 0 then pi / 2 else pi + atan (y / x)
  | x < 0 || isNegativeZero x = pi
  | otherwise = y

-- | 'log1pexp' and 'log1mexp' in forms that neither overflow nor cancel.
softPlus, logOfComplement :: (Ord a, Floating a) => a -> a
softPlus x
  | x <= 18 = log1p (exp x)
  | x <= 100 = x + exp (negate x)
  | otherwise = x
logOfComplement x = if x > negate (log 2) then log (negate (expm1 x)) else log1p (negate (exp x))

foreign import prim "math_exp#" expDouble# :: Double# -> Double#
foreign import prim "math_expm1#" expm1Double# :: Double# -> Double#
foreign import prim "math_log#" logDouble# :: Double# -> Double#
foreign import prim "math_log1p#" log1pDouble# :: Double# -> Double#
foreign import prim "math_sin#" sinDouble# :: Double# -> Double#
foreign import prim "math_cos#" cosDouble# :: Double# -> Double#
foreign import prim "math_tan#" tanDouble# :: Double# -> Double#
foreign import prim "math_asin#" asinDouble# :: Double# -> Double#
foreign import prim "math_acos#" acosDouble# :: Double# -> Double#
foreign import prim "math_atan#" atanDouble# :: Double# -> Double#
foreign import prim "math_sinh#" sinhDouble# :: Double# -> Double#
foreign import prim "math_cosh#" coshDouble# :: Double# -> Double#
foreign import prim "math_tanh#" tanhDouble# :: Double# -> Double#
foreign import prim "math_asinh#" asinhDouble# :: Double# -> Double#
foreign import prim "math_acosh#" acoshDouble# :: Double# -> Double#
foreign import prim "math_atanh#" atanhDouble# :: Double# -> Double#
foreign import prim "math_pow#" (**##) :: Double# -> Double# -> Double#

foreign import prim "float_encode#" encodeBig# :: ByteArray# -> Int# -> Double#
foreign import prim "float_encode_word#" encodeInt# :: Int# -> Int# -> Double#

-- The last argument of these is 1 for a Float and 0 for a Double.
foreign import prim "float_truncate#" truncateBig# :: Double# -> Int# -> ByteArray#
foreign import prim "float_from_ratio#" fromRatio# :: ByteArray# -> ByteArray# -> Int# -> Double#
foreign import prim "float_show#" showFloat# :: Double# -> Int# -> ByteArray#

instance Eq Double where
  D# a == D# b = isTrue# (a ==## b)

instance Ord Double where
  compare a b = if a < b then LT else if a == b then EQ else GT
  D# a < D# b = isTrue# (a <## b)
  D# a <= D# b = isTrue# (a <=## b)
  D# a > D# b = isTrue# (b <## a)
  D# a >= D# b = isTrue# (b <=## a)

instance Num Double where
  D# a + D# b = D# (a +## b)
  D# a - D# b = D# (a -## b)
  D# a * D# b = D# (a *## b)
  negate (D# x) = D# (negateDouble# x)
  abs (D# x) = D# (fabsDouble# x)
  signum x = if x > 0 then 1 else if x < 0 then D# -1.0## else x
  fromInteger (IS n) = D# (int2Double# n)
  fromInteger (IB bytes) = D# (encodeBig# bytes 0#)
  fromWord (W# w) = case word2Int# w of
    n | isTrue# (n >=# 0#) -> D# (int2Double# n)
      -- Half the value, with the lost bit kept for rounding.
      | otherwise -> D# (int2Double# (orI# (uncheckedIShiftRL# n 1#) (andI# n 1#)) *## 2.0##)
  {-# INLINE fromInteger #-}

instance Fractional Double where
  D# a / D# b = D# (a /## b)
  fromRational ratio = nearestTo 0# 0x20000000000000# ratio
  fromDouble x = x

-- | Where both terms are at most @exact@, the hardware's division is the correctly rounded answer.
nearestTo :: Int# -> Int# -> Rational -> Double
nearestTo _ exact (IS n :% IS d)
  | isTrue# (leUnsigned# (n +# exact) (2# *# exact)), isTrue# (leUnsigned# d exact) =
      D# (int2Double# n /## int2Double# d)
nearestTo single _ (n :% d) = nearestToLarge single n d
{-# INLINE nearestTo #-}

nearestToLarge :: Int# -> Integer -> Integer -> Double
nearestToLarge single n d = D# (fromRatio# (toBig n) (toBig d) single)
{-# NOINLINE nearestToLarge #-}

instance Real Double where
  toRational (D# x) = floatToRational 0# x
  convertReal x = fromDouble x

instance RealFrac Double where
  properFraction x = splitWhole 0# x
  truncate x = roundingBy 0# truncate# x
  floor x = roundingBy 0# floor# x
  ceiling x = roundingBy 0# ceiling# x
  round x = roundingBy 0# round# x
  {-# INLINE truncate #-}
  {-# INLINE floor #-}
  {-# INLINE ceiling #-}
  {-# INLINE round #-}

-- | From 2^52 up, every number is whole.
mayHaveFraction :: Double -> Bool
mayHaveFraction x = abs x < 4503599627370496
{-# INLINE mayHaveFraction #-}

roundingBy :: Num b => Int# -> (Double# -> Int#) -> Double -> b
roundingBy single rounding x@(D# raw)
  | mayHaveFraction x = case rounding raw of n -> fromInteger (IS n)
  | otherwise = fromInteger (wholeToInteger single raw)
{-# INLINE roundingBy #-}

wholeToInteger :: Int# -> Double# -> Integer
wholeToInteger single x = fromBig (truncateBig# x single)
{-# NOINLINE wholeToInteger #-}

truncate#, floor#, ceiling#, round# :: Double# -> Int#
truncate# x = double2Int# x
floor# x = case double2Int# x of n -> n -# (x <## int2Double# n)
ceiling# x = case double2Int# x of n -> n +# (int2Double# n <## x)
-- Adding 2^52 pushes the fraction out, and the hardware rounds ties to even.
round# x = case double2Int# ((fabsDouble# x +## 4503599627370496.0##) -## 4503599627370496.0##) of
  size -> if isTrue# (x <## 0.0##) then negateInt# size else size

splitWhole :: Num b => Int# -> Double -> (b, Double)
splitWhole single x@(D# raw)
  | x == 0 = (fromInteger (IS 0#), 0)
  | mayHaveFraction x = case double2Int# raw of n -> (fromInteger (IS n), D# (raw -## int2Double# n))
  | otherwise = (fromInteger (wholeToInteger single raw), 0)

instance Floating Double where
  pi = 3.141592653589793
  sqrt (D# x) = D# (sqrtDouble# x)
  D# x ** D# y = D# (x **## y)
  exp (D# x) = D# (expDouble# x)
  expm1 (D# x) = D# (expm1Double# x)
  log (D# x) = D# (logDouble# x)
  log1p (D# x) = D# (log1pDouble# x)
  sin (D# x) = D# (sinDouble# x)
  cos (D# x) = D# (cosDouble# x)
  tan (D# x) = D# (tanDouble# x)
  asin (D# x) = D# (asinDouble# x)
  acos (D# x) = D# (acosDouble# x)
  atan (D# x) = D# (atanDouble# x)
  sinh (D# x) = D# (sinhDouble# x)
  cosh (D# x) = D# (coshDouble# x)
  tanh (D# x) = D# (tanhDouble# x)
  asinh (D# x) = D# (asinhDouble# x)
  acosh (D# x) = D# (acoshDouble# x)
  atanh (D# x) = D# (atanhDouble# x)
  log1pexp = softPlus
  log1mexp = logOfComplement

instance RealFloat Double where
  floatRadix _ = 2
  floatDigits _ = 53
  floatRange _ = (-1021, 1024)
  decodeFloat (D# x) = decode 0# x
  encodeFloat (IS n) (I# scale) = D# (encodeInt# n scale)
  encodeFloat (IB bytes) (I# scale) = D# (encodeBig# bytes scale)
  isNaN x = x /= x
  isInfinite x = abs x > 1.7976931348623157e308
  isDenormalized x = x /= 0 && abs x < 2.2250738585072014e-308
  isNegativeZero (D# x) = I# (doubleToBits# x) == minBound
  isIEEE _ = True

decode :: Int# -> Double# -> (Integer, Int)
decode single x =
  let !mantissa = IS (floatMantissa# x single); !scale = I# (floatExponent# x single) in (mantissa, scale)

instance Enum Double where
  succ x = x + 1
  pred x = x - 1
  toEnum = fromIntegral
  fromEnum = truncate
  enumFrom = fractionsFrom
  enumFromThen = fractionsFromThen
  enumFromTo = fractionsFromTo
  enumFromThenTo = fractionsFromThenTo

instance Show Double where
  showsPrec precedence (D# x) rest = showsSignedText precedence (showFloat# x 0#) rest
