{-# LANGUAGE BangPatterns #-}
-- | The big-endian Patricia trie behind "Data.IntMap" and "Data.IntSet", after Okasaki and Gill,
-- "Fast mergeable integer maps". Not for programs to import.
--
-- A fork holds one number, its pivot: the least key that could be on its right. The pivot's lowest
-- set bit is the one on which the sides differ, and the bits above that are common to all the keys.
-- A fork between negative keys and the others has the pivot 0. So a signed comparison finds the
-- way down, and the leaves are in ascending order.
module Data.IntMap.Trie
  ( IntMap (..), Cut (..), outside, link, fork, lookup, alter, merge, disjointBy, isSubmapOfBy, cut
  , lookupMin, lookupMax, lookupBelow, lookupAbove, updateMin, updateMax, mapMaybe, foldrWithKey
  , foldrWithKey', foldlWithKey, foldlWithKey', equal, splitRoot, fromAscending
  ) where

import Data.Bits (countLeadingZeros, unsafeShiftL, xor, (.&.))
import Prelude hiding (lookup)

-- | 'Nil' stands only at the root.
data IntMap a = Fork !Int !(IntMap a) !(IntMap a) | Leaf !Int a | Nil

-- | What lies below a key, at it, and above it.
data Cut a = Cut !(IntMap a) !(Maybe a) !(IntMap a)

-- | The bits that all keys under a pivot share.
commonBits :: Int -> Int
commonBits pivot = pivot `xor` negate pivot
{-# INLINE commonBits #-}

-- | Whether a key cannot be under a pivot.
outside :: Int -> Int -> Bool
outside key pivot = (key `xor` pivot) .&. commonBits pivot /= 0
{-# INLINE outside #-}

-- | Whether the first pivot is on a higher bit than the second.
wider :: Int -> Int -> Bool
wider p q = commonBits p `xor` minBound < commonBits q `xor` minBound
{-# INLINE wider #-}

-- | Joins two tries that do not overlap, given the key or pivot of each. Neither is empty.
link :: Int -> IntMap a -> Int -> IntMap a -> IntMap a
link j a k b = if j < k then Fork (pivotBetween j k) a b else Fork (pivotBetween k j) b a

-- | The pivot that parts a key from a greater one.
pivotBetween :: Int -> Int -> Int
pivotBetween j k = k .&. ((-1) `unsafeShiftL` (63 - countLeadingZeros (j `xor` k)))
{-# INLINE pivotBetween #-}

-- | As 'link', but either may be empty.
linkAny :: Int -> IntMap a -> Int -> IntMap a -> IntMap a
linkAny !_ Nil !_ b = b
linkAny _ a _ Nil = a
linkAny j a k b = link j a k b

-- | A fork whose sides may be empty.
fork :: Int -> IntMap a -> IntMap a -> IntMap a
fork !_ Nil !r = r
fork _ l Nil = l
fork p l r = Fork p l r
{-# INLINE fork #-}

leaf :: Int -> Maybe a -> IntMap a
leaf k = maybe Nil (Leaf k)
{-# INLINE leaf #-}

lookup :: Int -> IntMap a -> Maybe a
lookup !key m = go m
  where
    go (Fork p l r) = if key < p then go l else go r
    go (Leaf k x) | k == key = Just x
    go _ = Nothing
{-# INLINE lookup #-}

alter :: (Maybe a -> Maybe a) -> Int -> IntMap a -> IntMap a
alter f !key m = go m
  where
    go t@(Fork p l r)
      | outside key p = beside p t
      | key < p = fork p (go l) r
      | otherwise = fork p l (go r)
    go t@(Leaf k x) = if k == key then leaf k (f (Just x)) else beside k t
    go Nil = leaf key (f Nothing)
    beside !k t = maybe t (\x -> link key (Leaf key x) k t) (f Nothing)
{-# INLINE alter #-}

-- | Combines the values under common keys, and hands each part that only one side has to a function.
merge
  :: (Int -> a -> b -> Maybe c) -> (IntMap a -> IntMap c) -> (IntMap b -> IntMap c)
  -> IntMap a -> IntMap b -> IntMap c
merge both onlyLeft onlyRight = go
  where
    go Nil b = onlyRight b
    go a Nil = onlyLeft a
    go a@(Leaf j x) b@(Leaf k y) = if j == k then leaf j (both j x y) else apart j a k b
    go a@(Fork p l r) b@(Leaf k _) = intoLeft a p l r k b
    go a@(Leaf j _) b@(Fork q l r) = intoRight j a b q l r
    go a@(Fork p al ar) b@(Fork q bl br)
      | p == q = fork p (go al bl) (go ar br)
      | wider p q = intoLeft a p al ar q b
      | otherwise = intoRight p a b q bl br
    intoLeft a !p l r !k b
      | outside k p = apart p a k b
      | k < p = fork p (go l b) (onlyLeft r)
      | otherwise = fork p (onlyLeft l) (go r b)
    intoRight !j a b !q l r
      | outside j q = apart j a q b
      | j < q = fork q (go a l) (onlyRight r)
      | otherwise = fork q (onlyRight l) (go a r)
    apart !j a !k b = linkAny j (onlyLeft a) k (onlyRight b)
{-# INLINE merge #-}

-- | Whether the values under each common key pass a test.
disjointBy :: (a -> b -> Bool) -> IntMap a -> IntMap b -> Bool
disjointBy apart = go
  where
    go Nil _ = True
    go _ Nil = True
    go (Leaf k x) b = maybe True (apart x) (lookup k b)
    go a (Leaf k y) = maybe True (`apart` y) (lookup k a)
    go a@(Fork p al ar) b@(Fork q bl br)
      | p == q = go al bl && go ar br
      | wider p q = outside q p || go (if q < p then al else ar) b
      | otherwise = outside p q || go a (if p < q then bl else br)

isSubmapOfBy :: (a -> b -> Bool) -> IntMap a -> IntMap b -> Bool
isSubmapOfBy within = go
  where
    go Nil _ = True
    go (Leaf k x) b = maybe False (within x) (lookup k b)
    go a@(Fork p al ar) (Fork q bl br)
      | p == q = go al bl && go ar br
      | otherwise = wider q p && not (outside p q) && go a (if p < q then bl else br)
    go _ _ = False

-- | A set of keys has only one trie.
equal :: Eq a => IntMap a -> IntMap a -> Bool
equal (Fork p al ar) (Fork q bl br) = p == q && equal al bl && equal ar br
equal (Leaf j x) (Leaf k y) = j == k && x == y
equal Nil Nil = True
equal _ _ = False

cut :: Int -> IntMap a -> Cut a
cut !key t = case t of
  Fork p l r
    | outside key p -> whole p
    | key < p -> case cut key l of Cut below at above -> Cut below at (fork p above r)
    | otherwise -> case cut key r of Cut below at above -> Cut (fork p l below) at above
  Leaf k x -> if k == key then Cut Nil (Just x) Nil else whole k
  Nil -> Cut Nil Nothing Nil
  where whole k = if key < k then Cut Nil Nothing t else Cut t Nothing Nil

splitRoot :: IntMap a -> [IntMap a]
splitRoot Nil = []
splitRoot (Fork _ l r) = [l, r]
splitRoot t = [t]

lookupMin, lookupMax :: IntMap a -> Maybe (Int, a)
lookupMin (Fork _ l _) = lookupMin l
lookupMin (Leaf k x) = Just (k, x)
lookupMin Nil = Nothing
lookupMax (Fork _ _ r) = lookupMax r
lookupMax (Leaf k x) = Just (k, x)
lookupMax Nil = Nothing

-- | The nearest entry strictly to one side of a key.
lookupBelow, lookupAbove :: Int -> IntMap a -> Maybe (Int, a)
lookupBelow !key m = go Nil m
  where
    go !best t@(Fork p l r)
      | outside key p = lookupMax (if p < key then t else best)
      | key < p = go best l
      | otherwise = go l r
    go best (Leaf k x) = if k < key then Just (k, x) else lookupMax best
    go _ Nil = Nothing
lookupAbove !key m = go Nil m
  where
    go !best t@(Fork p l r)
      | outside key p = lookupMin (if p > key then t else best)
      | key < p = go r l
      | otherwise = go best r
    go best (Leaf k x) = if k > key then Just (k, x) else lookupMin best
    go _ Nil = Nothing

updateMin, updateMax :: (Int -> a -> Maybe a) -> IntMap a -> IntMap a
updateMin f (Fork p l r) = fork p (updateMin f l) r
updateMin f (Leaf k x) = leaf k (f k x)
updateMin _ Nil = Nil
updateMax f (Fork p l r) = fork p l (updateMax f r)
updateMax f (Leaf k x) = leaf k (f k x)
updateMax _ Nil = Nil

mapMaybe :: (Int -> a -> Maybe b) -> IntMap a -> IntMap b
mapMaybe f m = go m
  where
    go (Fork p l r) = fork p (go l) (go r)
    go (Leaf k x) = leaf k (f k x)
    go Nil = Nil
{-# INLINE mapMaybe #-}

foldrWithKey, foldrWithKey' :: (Int -> a -> b -> b) -> b -> IntMap a -> b
foldrWithKey f z m = go m z
  where
    go (Fork _ l r) acc = go l (go r acc)
    go (Leaf k x) acc = f k x acc
    go Nil acc = acc
{-# INLINE foldrWithKey #-}
foldrWithKey' f z m = go m z
  where
    go (Fork _ l r) !acc = go l (go r acc)
    go (Leaf k x) acc = f k x acc
    go Nil acc = acc
{-# INLINE foldrWithKey' #-}

foldlWithKey, foldlWithKey' :: (b -> Int -> a -> b) -> b -> IntMap a -> b
foldlWithKey f z m = go z m
  where
    go acc (Fork _ l r) = go (go acc l) r
    go acc (Leaf k x) = f acc k x
    go acc Nil = acc
{-# INLINE foldlWithKey #-}
foldlWithKey' f z m = go z m
  where
    go !acc (Fork _ l r) = go (go acc l) r
    go acc (Leaf k x) = f acc k x
    go acc Nil = acc
{-# INLINE foldlWithKey' #-}

-- | Forks that wait for their right sides, the narrowest first.
data Pending a = Pending !Int !(IntMap a) !(Pending a) | NonePending

-- | Builds a trie from strictly ascending keys, in linear time.
fromAscending :: [(Int, a)] -> IntMap a
fromAscending [] = Nil
fromAscending ((key, value) : entries) = go NonePending key value entries
  where
    go !pending !j x ((k, y) : rest) = go (open (pivotBetween j k) (Leaf j x) pending) k y rest
    go pending j x [] = close (Leaf j x) pending
    open !p !t (Pending q l rest) | wider p q = open p (Fork q l t) rest
    open p t pending = Pending p t pending
    close !t (Pending q l rest) = close (Fork q l t) rest
    close t NonePending = t
