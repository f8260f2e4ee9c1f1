{-# LANGUAGE NoImplicitPrelude, MagicHash, BangPatterns #-}

-- | Bitwise operations.
module Lhc.Bits where

import Lhc.Base
import Lhc.Integer
import Lhc.Num
import Lhc.Prim
import Lhc.Raise

infixl 8 `shift`, `rotate`, `shiftL`, `shiftR`, `rotateL`, `rotateR`, `unsafeShiftL`, `unsafeShiftR`
infixl 7 .&.
infixl 6 `xor`
infixl 5 .|.

class Eq a => Bits a where
  (.&.), (.|.), xor :: a -> a -> a
  complement :: a -> a
  shift, rotate, shiftL, shiftR, unsafeShiftL, unsafeShiftR, rotateL, rotateR :: a -> Int -> a
  setBit, clearBit, complementBit :: a -> Int -> a
  zeroBits :: a
  bit :: Int -> a
  testBit :: a -> Int -> Bool
  bitSizeMaybe :: a -> Maybe Int
  bitSize, popCount :: a -> Int
  isSigned :: a -> Bool

  shift x by = if by < 0 then shiftR x (negate by) else if by > 0 then shiftL x by else x
  rotate x by = if by < 0 then rotateR x (negate by) else if by > 0 then rotateL x by else x
  shiftL x by = shift x by
  shiftR x by = shift x (negate by)
  unsafeShiftL x by = shiftL x by
  unsafeShiftR x by = shiftR x by
  rotateL x by = rotate x by
  rotateR x by = rotate x (negate by)
  setBit x place = x .|. bit place
  clearBit x place = x .&. complement (bit place)
  complementBit x place = xor x (bit place)
  zeroBits = clearBit (bit 0) 0
  bitSize x = maybe (error# "bitSize is undefined"#) id (bitSizeMaybe x)

class Bits b => FiniteBits b where
  finiteBitSize, countLeadingZeros, countTrailingZeros :: b -> Int

  countLeadingZeros x = zerosUntil (\count -> testBit x (finiteBitSize x - 1 - count)) (finiteBitSize x)
  countTrailingZeros x = zerosUntil (testBit x) (finiteBitSize x)

zerosUntil :: (Int -> Bool) -> Int -> Int
zerosUntil isSet size = until (\count -> count >= size || isSet count) (+ 1) 0

bitDefault :: (Bits a, Num a) => Int -> a
bitDefault place = shiftL 1 place
{-# INLINE bitDefault #-}

testBitDefault :: (Bits a, Num a) => a -> Int -> Bool
testBitDefault x place = x .&. bit place /= 0
{-# INLINE testBitDefault #-}

popCountDefault :: (Bits a, Num a) => a -> Int
popCountDefault = go 0
  where go !count x = if x == 0 then count else go (count + 1) (x .&. (x - 1))

instance Bits Int where
  I# a .&. I# b = I# (andI# a b)
  I# a .|. I# b = I# (orI# a b)
  xor (I# a) (I# b) = I# (xorI# a b)
  complement (I# n) = I# (xorI# n -1#)
  shiftL x by = checkedShift (unsafeShiftL x by) 0 by
  shiftR x by = checkedShift (unsafeShiftR x by) (unsafeShiftR x 63) by
  unsafeShiftL (I# n) (I# by) = I# (uncheckedIShiftL# n by)
  unsafeShiftR (I# n) (I# by) = I# (uncheckedIShiftRA# n by)
  rotate (I# n) (I# by) = I# (orI# (uncheckedIShiftL# n by) (uncheckedIShiftRL# n (negateInt# by)))
  zeroBits = 0
  bit = bitDefault
  testBit = testBitDefault
  bitSizeMaybe _ = Just 64
  popCount (I# n) = I# (popCountI# n)
  isSigned _ = True
  {-# INLINE shiftL #-}
  {-# INLINE shiftR #-}

-- | Picks between a word shifted in the hardware, and one from which all bits have gone.
checkedShift :: Int -> Int -> Int -> Int
checkedShift !shifted !emptied (I# by)
  | isTrue# (ltUnsigned# by 64#) = shifted
  | isTrue# (by ># 0#) = emptied
  | otherwise = arithmeticError Overflow
{-# INLINE checkedShift #-}

instance FiniteBits Int where
  finiteBitSize _ = 64
  countLeadingZeros (I# n) = I# (leadingZeros# n)
  countTrailingZeros (I# n) = I# (trailingZeros# n)

instance Bits Bool where
  (.&.) = (&&)
  (.|.) = (||)
  xor = (/=)
  complement = not
  shift x by = by == 0 && x
  rotate x _ = x
  bit place = place == 0
  testBit x place = place == 0 && x
  bitSizeMaybe _ = Just 1
  popCount x = if x then 1 else 0
  isSigned _ = False

instance FiniteBits Bool where
  finiteBitSize _ = 1

foreign import prim "integer_and#" bigAnd# :: ByteArray# -> ByteArray# -> ByteArray#
foreign import prim "integer_or#" bigOr# :: ByteArray# -> ByteArray# -> ByteArray#
foreign import prim "integer_xor#" bigXor# :: ByteArray# -> ByteArray# -> ByteArray#
foreign import prim "integer_shift_right#" bigShiftRight# :: ByteArray# -> Int# -> ByteArray#
foreign import prim "integer_test_bit#" bigTestBit# :: ByteArray# -> Int# -> Int#
foreign import prim "integer_pop_count#" bigPopCount# :: ByteArray# -> Int#

instance Bits Integer where
  IS a .&. IS b = IS (andI# a b)
  x .&. (!y) = andLarge x y
  IS a .|. IS b = IS (orI# a b)
  x .|. (!y) = orLarge x y
  xor (IS a) (IS b) = IS (xorI# a b)
  xor x !y = xorLarge x y
  complement x = IS -1# - x
  shiftL x (I# by) = integerShiftLeft x by
  shiftR (IS n) by = case shiftR (I# n) by of I# shifted -> IS shifted
  shiftR (IB bytes) (I# by) = shiftLargeRight bytes by
  rotate = shift
  zeroBits = 0
  bit = bitDefault
  testBit (IS n) place = shiftR (I# n) place .&. 1 /= 0
  testBit (IB bytes) (I# place) = isTrue# (bigTestBit# bytes place)
  bitSizeMaybe _ = Nothing
  bitSize _ = error# "Data.Bits.bitSize(Integer)"#
  popCount (IS n) = signum (I# n) * popCount (abs (I# n))
  popCount (IB bytes) = I# (bigPopCount# bytes)
  isSigned _ = True

andLarge, orLarge, xorLarge :: Integer -> Integer -> Integer
andLarge x (IS mask) | isTrue# (mask >=# 0#) = IS (andI# (integerToInt# x) mask)
andLarge x y = fromBig (bigAnd# (toBig x) (toBig y))
orLarge x y = fromBig (bigOr# (toBig x) (toBig y))
xorLarge x y = fromBig (bigXor# (toBig x) (toBig y))
{-# NOINLINE andLarge #-}
{-# NOINLINE orLarge #-}
{-# NOINLINE xorLarge #-}

shiftLargeRight :: ByteArray# -> Int# -> Integer
shiftLargeRight bytes by =
  if isTrue# (by <# 0#) then arithmeticError Overflow else fromBig (bigShiftRight# bytes by)
{-# NOINLINE shiftLargeRight #-}
