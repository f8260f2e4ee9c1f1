{-# LANGUAGE NoImplicitPrelude, MagicHash, BangPatterns #-}

-- | Floating-point numbers with a chosen number of decimals.
module Lhc.FloatText (Notation (..), formatFloat, floatToDigits) where

import Lhc.Base
import Lhc.Double
import Lhc.Integer
import Lhc.List
import Lhc.Num
import Lhc.Prim
import Lhc.Real
import Lhc.Show

foreign import prim "float_to_digits#" toDigits# :: Int# -> ByteArray# -> Int# -> Int# -> Int# -> ByteArray#
foreign import prim "indexI32#" entry# :: ByteArray# -> Int# -> Int#

-- | The shortest digits that identify a number that is not negative, and the place of the point.
floatToDigits :: RealFloat a => Integer -> a -> ([Int], Int)
floatToDigits base x = case decodeFloat x of
  (mantissa, scale) -> binaryToDigits base mantissa scale (floatDigits x) (fst (floatRange x))

binaryToDigits :: Integer -> Integer -> Int -> Int -> Int -> ([Int], Int)
binaryToDigits base mantissa (I# scale) (I# precision) (I# rangeStart) =
  case toDigits# (integerToInt# base) (toBig mantissa) scale precision rangeStart of
    entries ->
      let collect 0# digits = (digits, I# (entry# entries 0#))
          collect index digits =
            case entry# entries index of digit -> collect (index -# 1#) (I# digit : digits)
       in collect (quotInt# (sizeofByteArray# entries) 4# -# 1#) []
{-# NOINLINE binaryToDigits #-}

data Notation = Scientific | Plain | General

-- | The flag asks for a point in plain notation even when no decimals follow it.
formatFloat :: RealFloat a => Notation -> Bool -> Maybe Int -> a -> String
formatFloat notation keepPoint decimals x
  | isNaN x = "NaN"
  | x < 0 || isNegativeZero x = '-' : formatFloat notation keepPoint decimals (negate x)
  | isInfinite x = "Infinity"
  | otherwise =
      case floatToDigits 10 x of (digits, point) -> formatDigits notation keepPoint decimals digits point

formatDigits :: Notation -> Bool -> Maybe Int -> [Int] -> Int -> String
formatDigits notation keepPoint decimals digits point = case notation of
  Plain -> plain
  General | point >= 0 && point <= 7 -> plain
  _ -> scientific
  where
    places whole = maybe (max 1 (length digits - whole)) (max 0) decimals
    plain =
      let whole = max 1 point
          rounded = roundDigits (whole + places point) (replicate (whole - point) 0 ++ digits)
       in withPoint keepPoint (length rounded - places point) rounded
    scientific =
      let count = 1 + places 1
          rounded = roundDigits count digits
          power = if digits == [0] then 0 else point - 1 + length rounded - count
       in withPoint False 1 (take count rounded) ++ 'e' : show power
{-# NOINLINE formatDigits #-}

withPoint :: Bool -> Int -> [Int] -> String
withPoint keepPoint 0 [] = if keepPoint then "." else ""
withPoint _ 0 digits = '.' : map digitChar digits
withPoint keepPoint whole (digit : rest) = digitChar digit : withPoint keepPoint (whole - 1) rest
withPoint _ _ [] = ""

digitChar :: Int -> Char
digitChar digit = unsafeChr (digit + 48)

-- | The first so many digits, with ties to even; one more if the carry runs off the front.
roundDigits :: Int -> [Int] -> [Int]
roundDigits = go []
  where
    go kept 0 (next : rest)
      | next > 5 || next == 5 && (any (/= 0) rest || odd (head kept)) = carry kept []
    go kept 0 _ = reverse kept
    go kept count [] = reverseOnto (replicate count 0) kept
    go kept count (digit : rest) = go (digit : kept) (count - 1) rest

    carry [] done = 1 : done
    carry (9 : higher) done = carry higher (0 : done)
    carry (digit : higher) done = reverseOnto (digit + 1 : done) higher
