{-# LANGUAGE NoImplicitPrelude, MagicHash, BangPatterns #-}

-- | Indices of arrays.
module Lhc.Ix where

import Lhc.Base
import Lhc.Enum
import Lhc.Num
import Lhc.Prim
import Lhc.Raise
import Lhc.Show

class Ord a => Ix a where
  range :: (a, a) -> [a]
  index, unsafeIndex :: (a, a) -> a -> Int
  inRange :: (a, a) -> a -> Bool
  rangeSize, unsafeRangeSize :: (a, a) -> Int
  -- | 'index' in an array of the given size, never outside it even if the instance is faulty.
  arrayIndex# :: (a, a) -> Int -> a -> Int

  index bounds i = if inRange bounds i then unsafeIndex bounds i else error# "Error in array index"#
  unsafeIndex bounds i = index bounds i
  rangeSize bounds@(_, high) = if inRange bounds high then unsafeIndex bounds high + 1 else 0
  unsafeRangeSize bounds@(_, high) = unsafeIndex bounds high + 1
  arrayIndex# bounds (I# size) i = case index bounds i of
    I# k -> if isTrue# (ltUnsigned# k size) then I# k else outsideArray k size
  {-# INLINE index #-}
  {-# INLINE arrayIndex# #-}

outsideArray :: Int# -> Int# -> a
outsideArray k size = error ("Error in array index; " ++ shows (I# k) (" not in range [0.." ++ shows (I# size) ")"))
{-# NOINLINE outsideArray #-}

indexError :: Show a => (a, a) -> a -> String -> b
indexError bounds i name =
  error ("Ix{" ++ name ++ "}.index: Index (" ++ shows i (") out of range (" ++ shows bounds ")"))
{-# NOINLINE indexError #-}

checkedIndex :: (Ix a, Show a) => String -> (a, a) -> a -> Int
checkedIndex name bounds i = if inRange bounds i then unsafeIndex bounds i else indexError bounds i name
{-# INLINE checkedIndex #-}

enumRange :: Enum a => (a, a) -> [a]
enumRange (low, high) = enumFromTo low high

enumIndex :: Enum a => (a, a) -> a -> Int
enumIndex (low, _) i = fromEnum i - fromEnum low

isBetween :: Ord a => (a, a) -> a -> Bool
isBetween (low, high) i = low <= i && i <= high
{-# INLINE isBetween #-}

instance Ix Int where
  range = enumRange
  unsafeIndex (low, _) i = i - low
  inRange (!low, !high) !i = low <= i && i <= high
  index (I# low, I# high) (I# i)
    | isTrue# (low <=# i), isTrue# (i <=# high) = I# (i -# low)
    | otherwise = intIndexError low high i
  arrayIndex# (I# low, I# high) (I# size) (I# i) = case i -# low of
    k -> if isTrue# (ltUnsigned# k size) then I# k else intIndexError low high i
  {-# INLINE inRange #-}
  {-# INLINE index #-}
  {-# INLINE arrayIndex# #-}

intIndexError :: Int# -> Int# -> Int# -> a
intIndexError low high i = indexError (I# low, I# high) (I# i) "Int"
{-# NOINLINE intIndexError #-}

instance Ix Integer where
  range = enumRange
  unsafeIndex (low, _) i = fromInteger (i - low)
  inRange = isBetween
  index = checkedIndex "Integer"

instance Ix Char where
  range = enumRange
  unsafeIndex = enumIndex
  inRange = isBetween
  index = checkedIndex "Char"

instance Ix Bool where
  range = enumRange
  unsafeIndex = enumIndex
  inRange = isBetween
  index = checkedIndex "Bool"

instance Ix Ordering where
  range = enumRange
  unsafeIndex = enumIndex
  inRange = isBetween
  index = checkedIndex "Ordering"

instance Ix () where
  range ((), ()) = [()]
  unsafeIndex ((), ()) () = 0
  inRange ((), ()) () = True

instance (Ix a, Ix b) => Ix (a, b) where
  range ((la, lb), (ha, hb)) = [(a, b) | a <- range (la, ha), b <- range (lb, hb)]
  unsafeIndex ((la, lb), (ha, hb)) (a, b) =
    unsafeIndex (la, ha) a * unsafeRangeSize (lb, hb) + unsafeIndex (lb, hb) b
  inRange ((la, lb), (ha, hb)) (a, b) = inRange (la, ha) a && inRange (lb, hb) b
  {-# INLINE unsafeIndex #-}
  {-# INLINE inRange #-}

-- A longer tuple is indexed as the pair of all but its last component, and that one.

split3 :: (a, b, c) -> ((a, b), c)
split3 (a, b, c) = ((a, b), c)

instance (Ix a, Ix b, Ix c) => Ix (a, b, c) where
  range (low, high) = [(a, b, c) | ((a, b), c) <- range (split3 low, split3 high)]
  unsafeIndex (low, high) i = unsafeIndex (split3 low, split3 high) (split3 i)
  inRange (low, high) i = inRange (split3 low, split3 high) (split3 i)
