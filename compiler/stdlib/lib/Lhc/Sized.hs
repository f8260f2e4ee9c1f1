{-# LANGUAGE NoImplicitPrelude, MagicHash, BangPatterns, CPP #-}

-- | Integers of a fixed width, other than 'Int'. Each is a word, extended with its sign or with zeros.
module Lhc.Sized where

import Lhc.Base
import Lhc.Bits
import Lhc.Enum
import Lhc.Integer
import Lhc.Ix
import Lhc.List
import Lhc.Num
import Lhc.Prim
import Lhc.Raise
import Lhc.Read
import Lhc.Real
import Lhc.Show

data Int8 = I8# Int#
data Int16 = I16# Int#
data Int32 = I32# Int#
data Int64 = I64# Int#
data Word8 = W8# Word#
data Word16 = W16# Word#
data Word32 = W32# Word#
data Word64 = W64# Word#

-- | All that the types differ in. The last three ignore their argument, so tests on them fold away.
class Sized a where
  held :: a -> Int
  holding :: Int -> a
  widthOf :: a -> Int
  hasSign :: a -> Bool
  typeName :: a -> String

-- | Keeps the low bits.
narrowed :: Sized a => Int -> a
narrowed n = narrowedLike undefined n
{-# INLINE narrowed #-}

narrowedLike :: Sized a => a -> Int -> a
narrowedLike like n
  | widthOf like == 64 = holding n
  | hasSign like = holding (unsafeShiftR (unsafeShiftL n (64 - widthOf like)) (64 - widthOf like))
  | otherwise = holding (lowBits like n)
{-# INLINE narrowedLike #-}

lowBits :: Sized a => a -> Int -> Int
lowBits like n = if widthOf like == 64 then n else n .&. (unsafeShiftL 1 (widthOf like) - 1)
{-# INLINE lowBits #-}

-- | Whether the type has values above 'maxBound' of 'Int'.
isWide :: Sized a => a -> Bool
isWide like = widthOf like == 64 && not (hasSign like)
{-# INLINE isWide #-}

-- | An 'Int' in the same order as the value.
rank :: Sized a => a -> Int
rank x = if isWide x then xor (held x) minBound else held x
{-# INLINE rank #-}

fromRank :: Sized a => a -> Int -> a
fromRank like n = holding (if isWide like then xor n minBound else n)

lowest :: Sized a => a -> a
lowest like = holding (if hasSign like then unsafeShiftL (-1) (widthOf like - 1) else 0)

sizedQuot, sizedRem, sizedDiv, sizedMod :: Sized a => a -> a -> a
sizedQuot a b = dividing quot quotUnsigned# True a b
sizedDiv a b = dividing div quotUnsigned# True a b
sizedRem a b = dividing rem remUnsigned# False a b
sizedMod a b = dividing mod remUnsigned# False a b
{-# INLINE sizedQuot #-}
{-# INLINE sizedDiv #-}
{-# INLINE sizedRem #-}
{-# INLINE sizedMod #-}

dividing :: Sized a => (Int -> Int -> Int) -> (Int# -> Int# -> Int#) -> Bool -> a -> a -> a
dividing signed unsigned mayOverflow a b = case (held a, held b) of
  (n@(I# n#), d@(I# d#))
    | not (hasSign a) -> if d == 0 then arithmeticError DivideByZero else holding (I# (unsigned n# d#))
    | mayOverflow && d == -1 && n == held (lowest a) -> arithmeticError Overflow
    | otherwise -> holding (signed n d)
{-# INLINE dividing #-}

sizedToInteger :: Sized a => a -> Integer
sizedToInteger x = case held x of I# n -> if isWide x then integerFromUnsigned n else IS n
{-# INLINE sizedToInteger #-}

convertSized :: (Sized a, Num b) => a -> b
convertSized x = case held x of I# n -> if isWide x then fromWord (W# (int2Word# n)) else fromInteger (IS n)
{-# INLINE convertSized #-}

showsSized :: Sized a => Int -> a -> ShowS
showsSized precedence x = case held x of I# n -> if isWide x then showsUnsigned# n else showsInt# precedence n

sizedShiftRight, sizedRotate :: Sized a => a -> Int -> a
sizedShiftRight x by
  | hasSign x = holding (shiftR (held x) by)
  | otherwise = holding (checkedShift (shiftInZeros (held x) by) 0 by)
sizedRotate x by =
  let !bits = lowBits x (held x)
      !left = by .&. (widthOf x - 1)
   in narrowed (unsafeShiftL bits left .|. shiftInZeros bits (widthOf x - left))
{-# INLINE sizedShiftRight #-}
{-# INLINE sizedRotate #-}

shiftInZeros :: Int -> Int -> Int
shiftInZeros (I# n) (I# by) = I# (uncheckedIShiftRL# n by)

sizedToEnum :: (Sized a, Bounded a, Show a) => Int -> a
sizedToEnum n = check (narrowed n)
  where
    check x
      | held x == n && (hasSign x || n >= 0) = x
      | otherwise = enumFailure "toEnum" x ("tag (" ++ shows n (") is outside of bounds " ++ show bounds))
      where bounds = (lowest x, asTypeOf maxBound x)

sizedFromEnum :: (Sized a, Show a) => a -> Int
sizedFromEnum x
  | isWide x && held x < 0 =
      enumFailure "fromEnum" x ("value (" ++ shows x (") is outside of Int's bounds " ++ show bounds))
  | otherwise = held x
  where bounds = (minBound, maxBound) :: (Int, Int)

sizedSucc, sizedPred :: (Sized a, Bounded a, Eq a) => a -> a
sizedSucc x =
  if x == maxBound then enumFailure "succ" x "tried to take `succ' of maxBound" else holding (held x + 1)
sizedPred x =
  if x == minBound then enumFailure "pred" x "tried to take `pred' of minBound" else holding (held x - 1)

enumFailure :: Sized a => String -> a -> String -> b
enumFailure method like problem = error ("Enum." ++ method ++ '{' : typeName like ++ "}: " ++ problem)
{-# NOINLINE enumFailure #-}

#define SIZED(T, C, TO_INT, FROM_INT, WIDTH, SIGNED, NAME) \
instance Sized T where { \
  held (C x) = I# (TO_INT x); \
  holding (I# n) = C (FROM_INT n); \
  widthOf _ = WIDTH; \
  hasSign _ = SIGNED; \
  typeName _ = NAME }; \
instance Eq T where { a == b = held a == held b }; \
instance Ord T where { \
  compare a b = compare (rank a) (rank b); \
  a < b = rank a < rank b; \
  a <= b = rank a <= rank b; \
  a > b = rank a > rank b; \
  a >= b = rank a >= rank b }; \
instance Bounded T where { minBound = lowest undefined; maxBound = complement minBound }; \
instance Show T where { showsPrec = showsSized }; \
instance Read T where { \
  readsPrec precedence text = [(narrowed n, rest) | (n, rest) <- readsPrec precedence text] }; \
instance Num T where { \
  a + b = narrowed (held a + held b); \
  a - b = narrowed (held a - held b); \
  a * b = narrowed (held a * held b); \
  negate x = narrowed (negate (held x)); \
  abs x = if SIGNED then narrowed (abs (held x)) else x; \
  signum x = holding (if SIGNED then signum (held x) else fromEnum (held x /= 0)); \
  fromInteger n = narrowed (fromInteger n); \
  fromWord w = narrowed (fromWord w); \
  {-# INLINE fromInteger #-} }; \
instance Real T where { toRational x = toInteger x :% 1 }; \
instance Enum T where { \
  succ = sizedSucc; \
  pred = sizedPred; \
  toEnum = sizedToEnum; \
  fromEnum = sizedFromEnum; \
  enumFrom = boundedEnumFrom; \
  enumFromThen x y = enumFromThenTo x y (if y >= x then maxBound else minBound); \
  enumFromTo x z = map (fromRank x) (enumFromTo (rank x) (rank z)); \
  enumFromThenTo x y z = map (fromRank x) (enumFromThenTo (rank x) (rank y) (rank z)) }; \
instance Integral T where { \
  quot a b = sizedQuot a b; \
  rem a b = sizedRem a b; \
  div a b = sizedDiv a b; \
  mod a b = sizedMod a b; \
  quotRem a b = let { !q = quot a b; !r = a - q * b } in (q, r); \
  divMod a b = let { !q = div a b; !r = a - q * b } in (q, r); \
  toInteger x = sizedToInteger x; \
  convertIntegral x = convertSized x }; \
instance Ix T where { \
  range = enumRange; \
  unsafeIndex (low, _) i = held i - held low; \
  inRange = isBetween }; \
instance Bits T where { \
  a .&. b = holding (held a .&. held b); \
  a .|. b = holding (held a .|. held b); \
  xor a b = holding (xor (held a) (held b)); \
  complement x = narrowed (complement (held x)); \
  shiftL x by = narrowed (shiftL (held x) by); \
  shiftR x by = sizedShiftRight x by; \
  unsafeShiftL x by = narrowed (unsafeShiftL (held x) by); \
  unsafeShiftR x by = holding (if SIGNED then unsafeShiftR (held x) by else shiftInZeros (held x) by); \
  rotate x by = sizedRotate x by; \
  zeroBits = 0; \
  bit = bitDefault; \
  testBit = testBitDefault; \
  bitSizeMaybe _ = Just WIDTH; \
  popCount x = popCount (lowBits x (held x)); \
  isSigned _ = SIGNED; \
  {-# INLINE shiftL #-}; \
  {-# INLINE shiftR #-} }; \
instance FiniteBits T where { \
  finiteBitSize _ = WIDTH; \
  countLeadingZeros x = countLeadingZeros (lowBits x (held x)) - (64 - WIDTH); \
  countTrailingZeros x = min WIDTH (countTrailingZeros (held x)) }

foreign import prim "coerce#" sameInt# :: Int# -> Int#

SIZED(Int8, I8#, sameInt#, sameInt#, 8, True, "Int8")
SIZED(Int16, I16#, sameInt#, sameInt#, 16, True, "Int16")
SIZED(Int32, I32#, sameInt#, sameInt#, 32, True, "Int32")
SIZED(Int64, I64#, sameInt#, sameInt#, 64, True, "Int64")
SIZED(Word8, W8#, word2Int#, int2Word#, 8, False, "Word8")
SIZED(Word16, W16#, word2Int#, int2Word#, 16, False, "Word16")
SIZED(Word32, W32#, word2Int#, int2Word#, 32, False, "Word32")
SIZED(Word64, W64#, word2Int#, int2Word#, 64, False, "Word64")
SIZED(Word, W#, word2Int#, int2Word#, 64, False, "Word")
