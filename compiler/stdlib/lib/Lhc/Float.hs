{-# LANGUAGE NoImplicitPrelude, MagicHash, BangPatterns #-}

-- | 'Float' is held as a double, and rounded after each operation. For the basic operations that
-- gives exactly the single-precision result.
module Lhc.Float where

import Lhc.Base
import Lhc.Double
import Lhc.Enum
import Lhc.Num
import Lhc.Prim
import Lhc.Real
import Lhc.Show

foreign import prim "math_exp_single#" expFloat# :: Float# -> Float#
foreign import prim "math_expm1_single#" expm1Float# :: Float# -> Float#
foreign import prim "math_log_single#" logFloat# :: Float# -> Float#
foreign import prim "math_log1p_single#" log1pFloat# :: Float# -> Float#
foreign import prim "math_sin_single#" sinFloat# :: Float# -> Float#
foreign import prim "math_cos_single#" cosFloat# :: Float# -> Float#
foreign import prim "math_tan_single#" tanFloat# :: Float# -> Float#
foreign import prim "math_asin_single#" asinFloat# :: Float# -> Float#
foreign import prim "math_acos_single#" acosFloat# :: Float# -> Float#
foreign import prim "math_atan_single#" atanFloat# :: Float# -> Float#
foreign import prim "math_sinh_single#" sinhFloat# :: Float# -> Float#
foreign import prim "math_cosh_single#" coshFloat# :: Float# -> Float#
foreign import prim "math_tanh_single#" tanhFloat# :: Float# -> Float#
foreign import prim "math_pow_single#" powerFloat# :: Float# -> Float# -> Float#
foreign import prim "coerce#" exactFloat# :: Double# -> Float#

float2Double :: Float -> Double
float2Double (F# x) = D# (float2Double# x)
{-# INLINE float2Double #-}

-- | The second is for values that need no rounding.
double2Float, exactFloat :: Double -> Float
double2Float (D# x) = F# (double2Float# x)
exactFloat (D# x) = F# (exactFloat# x)
{-# INLINE double2Float #-}
{-# INLINE exactFloat #-}

instance Eq Float where
  a == b = float2Double a == float2Double b

instance Ord Float where
  compare a b = compare (float2Double a) (float2Double b)
  a < b = float2Double a < float2Double b
  a <= b = float2Double a <= float2Double b
  a > b = float2Double a > float2Double b
  a >= b = float2Double a >= float2Double b

instance Num Float where
  a + b = double2Float (float2Double a + float2Double b)
  a - b = double2Float (float2Double a - float2Double b)
  a * b = double2Float (float2Double a * float2Double b)
  negate x = exactFloat (negate (float2Double x))
  abs x = exactFloat (abs (float2Double x))
  signum x = exactFloat (signum (float2Double x))
  fromInteger n = double2Float (fromInteger n)
  fromWord w = double2Float (fromWord w)
  {-# INLINE fromInteger #-}

instance Fractional Float where
  a / b = double2Float (float2Double a / float2Double b)
  fromRational ratio = double2Float (nearestTo 1# 0x1000000# ratio)
  fromDouble = double2Float

instance Real Float where
  toRational (F# x) = floatToRational 1# (float2Double# x)
  convertReal x = fromDouble (float2Double x)

instance RealFrac Float where
  properFraction x = case splitWhole 1# (float2Double x) of (whole, part) -> (whole, exactFloat part)
  truncate x = roundingBy 1# truncate# (float2Double x)
  floor x = roundingBy 1# floor# (float2Double x)
  ceiling x = roundingBy 1# ceiling# (float2Double x)
  round x = roundingBy 1# round# (float2Double x)
  {-# INLINE truncate #-}
  {-# INLINE floor #-}
  {-# INLINE ceiling #-}
  {-# INLINE round #-}

instance Floating Float where
  pi = 3.141592653589793
  sqrt x = double2Float (sqrt (float2Double x))
  F# x ** F# y = F# (powerFloat# x y)
  exp (F# x) = F# (expFloat# x)
  expm1 (F# x) = F# (expm1Float# x)
  log (F# x) = F# (logFloat# x)
  log1p (F# x) = F# (log1pFloat# x)
  sin (F# x) = F# (sinFloat# x)
  cos (F# x) = F# (cosFloat# x)
  tan (F# x) = F# (tanFloat# x)
  asin (F# x) = F# (asinFloat# x)
  acos (F# x) = F# (acosFloat# x)
  atan (F# x) = F# (atanFloat# x)
  sinh (F# x) = F# (sinhFloat# x)
  cosh (F# x) = F# (coshFloat# x)
  tanh (F# x) = F# (tanhFloat# x)
  asinh x = double2Float (asinh (float2Double x))
  acosh x = double2Float (acosh (float2Double x))
  atanh x = double2Float (atanh (float2Double x))
  log1pexp = softPlus
  log1mexp = logOfComplement

instance RealFloat Float where
  floatRadix _ = 2
  floatDigits _ = 24
  floatRange _ = (-125, 128)
  decodeFloat (F# x) = decode 1# (float2Double# x)
  encodeFloat mantissa scale = double2Float (encodeFloat mantissa scale)
  isNaN x = x /= x
  isInfinite x = isInfinite (float2Double x)
  isDenormalized x = x /= 0 && abs x < 1.17549435e-38
  isNegativeZero x = isNegativeZero (float2Double x)
  isIEEE _ = True

instance Enum Float where
  succ x = x + 1
  pred x = x - 1
  toEnum = fromIntegral
  fromEnum = truncate
  enumFrom = fractionsFrom
  enumFromThen = fractionsFromThen
  enumFromTo = fractionsFromTo
  enumFromThenTo = fractionsFromThenTo

instance Show Float where
  showsPrec precedence (F# x) rest = showsSignedText precedence (showFloat# (float2Double# x) 1#) rest
