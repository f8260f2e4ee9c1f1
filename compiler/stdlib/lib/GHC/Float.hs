{-# LANGUAGE MagicHash #-}

-- | Direct conversions between floating-point numbers and other machine types.
module GHC.Float
  ( Double (..), Float (..), Floating (..), RealFloat (..), floatToDigits
  , float2Double, double2Float, int2Double, double2Int, int2Float, float2Int
  , castDoubleToWord64, castWord64ToDouble, castFloatToWord32, castWord32ToFloat, showFloat
  ) where

import Lhc.Bits
import Lhc.Double
import Lhc.Float
import Lhc.FloatText
import Lhc.Prim
import Lhc.Sized
import Numeric (showFloat)

int2Double :: Int -> Double
int2Double = fromIntegral

double2Int :: Double -> Int
double2Int (D# x) = I# (double2Int# x)

int2Float :: Int -> Float
int2Float = fromIntegral

float2Int :: Float -> Int
float2Int = double2Int . float2Double

castDoubleToWord64 :: Double -> Word64
castDoubleToWord64 (D# x) = W64# (int2Word# (doubleToBits# x))

castWord64ToDouble :: Word64 -> Double
castWord64ToDouble (W64# bits) = D# (bitsToDouble# (word2Int# bits))

-- A Float is held as a Double, whose fraction has 29 more bits and whose exponent's bias is 896 more.

castFloatToWord32 :: Float -> Word32
castFloatToWord32 x = fromIntegral (shiftR bits 32 .&. 0x80000000 .|. magnitude)
  where
    bits = castDoubleToWord64 (float2Double x)
    magnitude
      | abs x < encodeFloat 1 (-126) = truncate (scaleFloat 149 (float2Double (abs x)))
      | isNaN x || isInfinite x = shiftR bits 29 .&. 0x7FFFFFFF
      | otherwise = shiftR (clearBit bits 63) 29 - shiftL 896 23

castWord32ToFloat :: Word32 -> Float
castWord32ToFloat bits = if testBit bits 31 then negate (double2Float magnitude) else double2Float magnitude
  where
    unsigned = fromIntegral (clearBit bits 31)
    magnitude = case shiftR unsigned 23 of
      0 -> encodeFloat (toInteger unsigned) (-149)
      255 -> castWord64ToDouble (shiftL (unsigned + shiftL 1792 23) 29)
      _ -> castWord64ToDouble (shiftL (unsigned + shiftL 896 23) 29)
