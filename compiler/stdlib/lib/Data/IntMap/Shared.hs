{-# LANGUAGE BangPatterns #-}
-- | The operations that make no new values, and so are the same for lazy and strict integer maps.
module Data.IntMap.Shared
  ( IntMap, Key, empty, null, size, lookup, member, notMember, findWithDefault, (!), (!?), (\\)
  , lookupLT, lookupGT, lookupLE, lookupGE, delete, union, unions, difference, intersection
  , restrictKeys, withoutKeys, disjoint, compose, isSubmapOf, isSubmapOfBy, isProperSubmapOf
  , isProperSubmapOfBy, foldr, foldl, foldr', foldl', foldrWithKey, foldlWithKey, foldrWithKey'
  , foldlWithKey', foldMapWithKey, elems, keys, assocs, keysSet, toList, toAscList, toDescList
  , filter, filterWithKey, partition, partitionWithKey, split, splitLookup, splitRoot, lookupMin
  , lookupMax, findMin, findMax, deleteMin, deleteMax, deleteFindMin, deleteFindMax, minView, maxView
  , minViewWithKey, maxViewWithKey
  ) where

import Data.Containers.Support
import qualified Data.Foldable as Foldable
import Data.IntMap.Trie
import Data.IntSet (IntSet, Key)
import qualified Data.IntSet as IntSet
import Prelude hiding (filter, foldl, foldr, lookup, null)

infixl 9 !, !?, \\

empty :: IntMap a
empty = Nil

null :: IntMap a -> Bool
null Nil = True
null _ = False

size :: IntMap a -> Int
size m = foldl' (\n _ -> n + 1) 0 m

-- Searching

member, notMember :: Key -> IntMap a -> Bool
member key m = maybe False (const True) (lookup key m)
notMember key m = not (member key m)

findWithDefault :: a -> Key -> IntMap a -> a
findWithDefault fallback key m = maybe fallback id (lookup key m)

(!) :: IntMap a -> Key -> a
(!) m key = case lookup key m of
  Just x -> x
  Nothing -> absentKey key

absentKey :: Key -> a
absentKey key = error ("IntMap.!: key " ++ show key ++ " is not an element of the map")
{-# NOINLINE absentKey #-}

(!?) :: IntMap a -> Key -> Maybe a
m !? key = lookup key m

lookupLT, lookupGT, lookupLE, lookupGE :: Key -> IntMap a -> Maybe (Key, a)
lookupLT key m = lookupBelow key m
lookupGT key m = lookupAbove key m
lookupLE key m = if key == maxBound then lookupMax m else lookupBelow (key + 1) m
lookupGE key m = if key == minBound then lookupMin m else lookupAbove (key - 1) m

delete :: Key -> IntMap a -> IntMap a
delete key m = alter (const Nothing) key m

-- Two maps

union :: IntMap a -> IntMap a -> IntMap a
union a b = merge (\_ x _ -> Just x) id id a b

unions :: Foldable f => f (IntMap a) -> IntMap a
unions ms = Foldable.foldl' union Nil ms

difference, (\\), intersection :: IntMap a -> IntMap b -> IntMap a
difference a b = merge (\_ _ _ -> Nothing) id (const Nil) a b
a \\ b = difference a b
intersection a b = merge (\_ x _ -> Just x) (const Nil) (const Nil) a b

restrictKeys, withoutKeys :: IntMap a -> IntSet -> IntMap a
restrictKeys m s = intersection m (keysOnly s)
withoutKeys m s = difference m (keysOnly s)

keysOnly :: IntSet -> IntMap ()
keysOnly s = fromAscending [(key, ()) | key <- IntSet.toAscList s]

disjoint :: IntMap a -> IntMap b -> Bool
disjoint a b = disjointBy (\_ _ -> False) a b

compose :: IntMap c -> IntMap Int -> IntMap c
compose second !first = if null second then Nil else mapMaybe (\_ key -> lookup key second) first

isSubmapOf, isProperSubmapOf :: Eq a => IntMap a -> IntMap a -> Bool
isSubmapOf a b = isSubmapOfBy (==) a b
isProperSubmapOf a b = isProperSubmapOfBy (==) a b

isProperSubmapOfBy :: (a -> b -> Bool) -> IntMap a -> IntMap b -> Bool
isProperSubmapOfBy p a b = isSubmapOfBy p a b && size a < size b

-- Folds

foldr, foldr' :: (a -> b -> b) -> b -> IntMap a -> b
foldr f z m = foldrWithKey (\_ x acc -> f x acc) z m
{-# INLINE foldr #-}
foldr' f z m = foldrWithKey' (\_ x acc -> f x acc) z m
{-# INLINE foldr' #-}

foldl, foldl' :: (b -> a -> b) -> b -> IntMap a -> b
foldl f z m = foldlWithKey (\acc _ x -> f acc x) z m
{-# INLINE foldl #-}
foldl' f z m = foldlWithKey' (\acc _ x -> f acc x) z m
{-# INLINE foldl' #-}

foldMapWithKey :: Monoid m => (Key -> a -> m) -> IntMap a -> m
foldMapWithKey f m = go m
  where
    go (Fork _ l r) = go l <> go r
    go (Leaf k x) = f k x
    go Nil = mempty
{-# INLINE foldMapWithKey #-}

elems :: IntMap a -> [a]
elems m = foldr (:) [] m

keys :: IntMap a -> [Key]
keys m = foldrWithKey (\k _ rest -> k : rest) [] m

assocs, toList, toAscList, toDescList :: IntMap a -> [(Key, a)]
assocs m = toAscList m
toList m = toAscList m
toAscList m = foldrWithKey (\k x rest -> (k, x) : rest) [] m
toDescList m = foldlWithKey (\rest k x -> (k, x) : rest) [] m

keysSet :: IntMap a -> IntSet
keysSet m = IntSet.fromDistinctAscList (keys m)

-- Parts

filter :: (a -> Bool) -> IntMap a -> IntMap a
filter p m = filterWithKey (\_ x -> p x) m

filterWithKey :: (Key -> a -> Bool) -> IntMap a -> IntMap a
filterWithKey p m = mapMaybe (\k x -> if p k x then Just x else Nothing) m

partition :: (a -> Bool) -> IntMap a -> (IntMap a, IntMap a)
partition p m = partitionWithKey (\_ x -> p x) m

partitionWithKey :: (Key -> a -> Bool) -> IntMap a -> (IntMap a, IntMap a)
partitionWithKey p m = toTuple (go m)
  where
    go (Fork pivot l r) = case go l of
      Pair yesL noL -> case go r of Pair yesR noR -> Pair (fork pivot yesL yesR) (fork pivot noL noR)
    go t@(Leaf k x) = if p k x then Pair t Nil else Pair Nil t
    go Nil = Pair Nil Nil

split :: Key -> IntMap a -> (IntMap a, IntMap a)
split key m = case cut key m of Cut below _ above -> (below, above)

splitLookup :: Key -> IntMap a -> (IntMap a, Maybe a, IntMap a)
splitLookup key m = case cut key m of Cut below at above -> (below, at, above)

-- The two ends

findMin, findMax :: IntMap a -> (Key, a)
findMin m = maybe (error "findMin: empty map has no minimal element") id (lookupMin m)
findMax m = maybe (error "findMax: empty map has no maximal element") id (lookupMax m)

deleteMin, deleteMax :: IntMap a -> IntMap a
deleteMin (Fork p l r) = fork p (deleteMin l) r
deleteMin _ = Nil
deleteMax (Fork p l r) = fork p l (deleteMax r)
deleteMax _ = Nil

minViewWithKey, maxViewWithKey :: IntMap a -> Maybe ((Key, a), IntMap a)
minViewWithKey m = fmap (\entry -> toTuple (Pair entry (deleteMin m))) (lookupMin m)
maxViewWithKey m = fmap (\entry -> toTuple (Pair entry (deleteMax m))) (lookupMax m)

minView, maxView :: IntMap a -> Maybe (a, IntMap a)
minView m = fmap (\((_, x), rest) -> (x, rest)) (minViewWithKey m)
maxView m = fmap (\((_, x), rest) -> (x, rest)) (maxViewWithKey m)

deleteFindMin, deleteFindMax :: IntMap a -> ((Key, a), IntMap a)
deleteFindMin m = maybe (error "deleteFindMin: empty map has no minimal element", Nil) id (minViewWithKey m)
deleteFindMax m = maybe (error "deleteFindMax: empty map has no maximal element", Nil) id (maxViewWithKey m)
