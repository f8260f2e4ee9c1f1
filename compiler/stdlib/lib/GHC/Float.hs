{-# LANGUAGE MagicHash #-}

-- | Direct conversions between floating-point numbers and other machine types.
module GHC.Float
  ( Double (..), Float (..), Floating (..), RealFloat (..), floatToDigits
  , float2Double, double2Float, int2Double, double2Int, int2Float, float2Int
  , castDoubleToWord64, castWord64ToDouble
  ) where

import Lhc.Double
import Lhc.Float
import Lhc.FloatText
import Lhc.Prim
import Lhc.Sized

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
