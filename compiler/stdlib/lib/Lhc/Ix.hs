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
  shape# :: (a, a) -> Shape
  -- | 'index' in an array of the given shape, never outside it even if the instance is faulty.
  arrayIndex# :: (a, a) -> Shape -> a -> Int
  -- | For a type that is indexed like 'Int', the number that stands for each value.
  ordinal# :: Maybe (a -> Int)

  index bounds i = if inRange bounds i then unsafeIndex bounds i else error# "Error in array index"#
  unsafeIndex bounds i = index bounds i
  rangeSize bounds@(_, high) = if inRange bounds high then unsafeIndex bounds high + 1 else 0
  unsafeRangeSize bounds@(_, high) = unsafeIndex bounds high + 1
  shape# bounds = Shape (arraySize bounds) 0 0 0 0 0
  arrayIndex# bounds shape i = slowIndex bounds shape i
  ordinal# = Nothing
  {-# INLINE index #-}
  {-# INLINE arrayIndex# #-}

-- | What an array works out from its bounds once, so that an access need not take them apart: its
-- size, the first axis's lower bound, and the lower bound and length of a second and a third axis.
-- An axis that is not indexed like 'Int' makes all but the size unused.
data Shape = Shape !Int !Int !Int !Int !Int !Int

shapeSize :: Shape -> Int
shapeSize (Shape size _ _ _ _ _) = size
{-# INLINE shapeSize #-}

arraySize :: Ix a => (a, a) -> Int
arraySize bounds = let size = rangeSize bounds in if size < 0 then error# "Negative range size"# else size

-- | 1 if the first is from 0 to just below the second, and otherwise 0.
below :: Int -> Int -> Int#
below (I# k) (I# limit) = ltUnsigned# k limit
{-# INLINE below #-}

slowIndex :: Ix a => (a, a) -> Shape -> a -> Int
slowIndex bounds (Shape size@(I# n) _ _ _ _ _) i = case index bounds i of
  k@(I# offset) -> if isTrue# (below k size) then k else outsideArray offset n
{-# INLINE slowIndex #-}

outsideArray :: Int# -> Int# -> a
outsideArray k size =
  error ("Error in array index; " ++ shows (I# k) (" not in range [0.." ++ shows (I# size) ")"))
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
  shape# bounds@(low, _) = Shape (arraySize bounds) low 0 0 0 0
  arrayIndex# _ (Shape (I# size) (I# low) _ _ _ _) (I# i) = case i -# low of
    k -> if isTrue# (ltUnsigned# k size) then I# k else intIndexError low (low +# size -# 1#) i
  ordinal# = Just id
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
  ordinal# = Just ord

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
  shape# bounds@((la, lb), (_, hb)) = case (arraySize bounds, ordinal#, ordinal#) of
    (size, Just first, Just second) | size > 0 -> Shape size (first la) (second lb) (rangeSize (lb, hb)) 0 0
    (size, _, _) -> Shape size 0 0 0 0 0
  arrayIndex# bounds shape@(Shape size la lb width _ _) i@(a, b) = case (ordinal#, ordinal#) of
    (Just first, Just second) ->
      let !row = first a - la
          !column = second b - lb
          !k = row * width + column
      -- The test of the row is against a product that wraps around.
      in if isTrue# (below column width `andI#` below row size `andI#` below k size)
           then k
           else error# "Error in array index"#
    _ -> slowIndex bounds shape i
  {-# INLINE unsafeIndex #-}
  {-# INLINE inRange #-}
  {-# INLINE arrayIndex# #-}

-- A longer tuple is indexed as the pair of all but its last component, and that one.

split3 :: (a, b, c) -> ((a, b), c)
split3 (a, b, c) = ((a, b), c)

instance (Ix a, Ix b, Ix c) => Ix (a, b, c) where
  range (low, high) = [(a, b, c) | ((a, b), c) <- range (split3 low, split3 high)]
  unsafeIndex (low, high) i = unsafeIndex (split3 low, split3 high) (split3 i)
  inRange (low, high) i = inRange (split3 low, split3 high) (split3 i)
  shape# bounds@((la, lb, lc), (_, hb, hc)) = case (arraySize bounds, ordinal#, ordinal#, ordinal#) of
    (size, Just first, Just second, Just third) | size > 0 ->
      Shape size (first la) (second lb) (rangeSize (lb, hb)) (third lc) (rangeSize (lc, hc))
    (size, _, _, _) -> Shape size 0 0 0 0 0
  arrayIndex# bounds shape@(Shape size la lb height lc width) i@(a, b, c) = case (ordinal#, ordinal#, ordinal#) of
    (Just first, Just second, Just third) ->
      let !plane = first a - la
          !row = second b - lb
          !column = third c - lc
          !k = (plane * height + row) * width + column
      in if isTrue# (below column width `andI#` below row height `andI#` below plane size `andI#` below k size)
           then k
           else error# "Error in array index"#
    _ -> slowIndex bounds shape i
  {-# INLINE arrayIndex# #-}
