{-# LANGUAGE BangPatterns #-}
-- | The operations that make no new values, and so are the same for lazy and strict maps.
module Data.Map.Shared
  ( Map, empty, null, size, lookup, member, notMember, findWithDefault, (!), (!?), (\\)
  , lookupLT, lookupGT, lookupLE, lookupGE, delete, union, unions, difference, intersection
  , restrictKeys, withoutKeys, disjoint, compose, isSubmapOf, isSubmapOfBy, isProperSubmapOf
  , isProperSubmapOfBy, foldr, foldl, foldr', foldl', foldrWithKey, foldlWithKey, foldrWithKey'
  , foldlWithKey', foldMapWithKey, elems, keys, assocs, keysSet, toList, toAscList, toDescList
  , filter, filterWithKey, partition, partitionWithKey, takeWhileAntitone, dropWhileAntitone
  , spanAntitone, split, splitLookup, splitRoot, mapKeysMonotonic, lookupIndex, findIndex, elemAt
  , deleteAt, take, drop, splitAt, lookupMin, lookupMax, findMin, findMax, deleteMin, deleteMax
  , deleteFindMin, deleteFindMax, minView, maxView, minViewWithKey, maxViewWithKey, valid
  ) where

import Data.Containers.Support
import qualified Data.Foldable as Foldable
import Data.Map.Tree
import qualified Data.Set.Tree as Set
import Prelude hiding (drop, filter, foldl, foldr, lookup, null, splitAt, take)

infixl 9 !, !?, \\

empty :: Map k a
empty = Nil

null :: Map k a -> Bool
null Nil = True
null _ = False

-- Searching

lookup :: Ord k => k -> Map k a -> Maybe a
lookup !_ Nil = Nothing
lookup key (Node _ k x l r) = case compare key k of
  LT -> lookup key l
  GT -> lookup key r
  EQ -> Just x

member :: Ord k => k -> Map k a -> Bool
member !_ Nil = False
member key (Node _ k _ l r) = case compare key k of
  LT -> member key l
  GT -> member key r
  EQ -> True

notMember :: Ord k => k -> Map k a -> Bool
notMember key m = not (member key m)

findWithDefault :: Ord k => a -> k -> Map k a -> a
findWithDefault fallback !_ Nil = fallback
findWithDefault fallback key (Node _ k x l r) = case compare key k of
  LT -> findWithDefault fallback key l
  GT -> findWithDefault fallback key r
  EQ -> x

(!) :: Ord k => Map k a -> k -> a
(!) m key = findWithDefault absentKey key m

absentKey :: a
absentKey = error "Map.!: given key is not an element in the map"
{-# NOINLINE absentKey #-}

(!?) :: Ord k => Map k a -> k -> Maybe a
m !? key = lookup key m

lookupLT, lookupGT, lookupLE, lookupGE :: Ord k => k -> Map k a -> Maybe (k, a)
lookupLT !key m = lastWhere (< key) m
lookupLE !key m = lastWhere (<= key) m
lookupGT !key m = firstWhere (> key) m
lookupGE !key m = firstWhere (>= key) m

lastWhere, firstWhere :: (k -> Bool) -> Map k a -> Maybe (k, a)
lastWhere p = go Nil
  where
    go !best Nil = rootEntry best
    go best t@(Node _ k _ l r) = if p k then go t r else go best l
{-# INLINE lastWhere #-}
firstWhere p = go Nil
  where
    go !best Nil = rootEntry best
    go best t@(Node _ k _ l r) = if p k then go t l else go best r
{-# INLINE firstWhere #-}

rootEntry :: Map k a -> Maybe (k, a)
rootEntry (Node _ k x _ _) = Just (k, x)
rootEntry Nil = Nothing

delete :: Ord k => k -> Map k a -> Map k a
delete !_ Nil = Nil
delete key (Node _ k x l r) = case compare key k of
  LT -> balanceRight k x (delete key l) r
  GT -> balanceLeft k x l (delete key r)
  EQ -> append l r

-- Two maps

union :: Ord k => Map k a -> Map k a -> Map k a
union a Nil = a
union Nil b = b
union a (Node 1 k x _ _) = insertIfAbsent k x a
union (Node 1 k x _ _) b = insertOver k x b
union (Node _ k x l r) b = case cut k b of
  Cut below _ above -> link k x (union l below) (union r above)

insertIfAbsent, insertOver :: Ord k => k -> a -> Map k a -> Map k a
insertIfAbsent !key value Nil = Node 1 key value Nil Nil
insertIfAbsent key value t@(Node _ k x l r) = case compare key k of
  LT -> balanceLeft k x (insertIfAbsent key value l) r
  GT -> balanceRight k x l (insertIfAbsent key value r)
  EQ -> t
insertOver !key value Nil = Node 1 key value Nil Nil
insertOver key value (Node n k x l r) = case compare key k of
  LT -> balanceLeft k x (insertOver key value l) r
  GT -> balanceRight k x l (insertOver key value r)
  EQ -> Node n key value l r

unions :: (Foldable f, Ord k) => f (Map k a) -> Map k a
unions ms = Foldable.foldl' union Nil ms

difference, (\\) :: Ord k => Map k a -> Map k b -> Map k a
difference Nil _ = Nil
difference a Nil = a
difference a (Node _ k _ l r) = case cut k a of
  Cut below _ above -> append (difference below l) (difference above r)
a \\ b = difference a b

intersection :: Ord k => Map k a -> Map k b -> Map k a
intersection Nil _ = Nil
intersection _ Nil = Nil
intersection (Node _ k x l r) b = case cut k b of
  Cut below at above -> linkMaybe k (x <$ at) (intersection l below) (intersection r above)

restrictKeys, withoutKeys :: Ord k => Map k a -> Set.Set k -> Map k a
restrictKeys Nil _ = Nil
restrictKeys _ Set.Nil = Nil
restrictKeys (Node _ k x l r) s = case Set.cut k s of
  Set.Cut below present above ->
    linkMaybe k (if present then Just x else Nothing) (restrictKeys l below) (restrictKeys r above)
withoutKeys Nil _ = Nil
withoutKeys m Set.Nil = m
withoutKeys m (Set.Node _ k l r) = case cut k m of
  Cut below _ above -> append (withoutKeys below l) (withoutKeys above r)

disjoint :: Ord k => Map k a -> Map k b -> Bool
disjoint Nil _ = True
disjoint _ Nil = True
disjoint (Node _ k _ l r) b = case cut k b of
  Cut below Nothing above -> disjoint l below && disjoint r above
  _ -> False

compose :: Ord b => Map b c -> Map a b -> Map a c
compose Nil !_ = Nil
compose _ Nil = Nil
compose second (Node _ k x l r) = linkMaybe k (lookup x second) (compose second l) (compose second r)

isSubmapOf, isProperSubmapOf :: (Ord k, Eq a) => Map k a -> Map k a -> Bool
isSubmapOf a b = isSubmapOfBy (==) a b
isProperSubmapOf a b = isProperSubmapOfBy (==) a b

isSubmapOfBy, isProperSubmapOfBy :: Ord k => (a -> b -> Bool) -> Map k a -> Map k b -> Bool
isSubmapOfBy _ Nil !_ = True
isSubmapOfBy p (Node n k x l r) b = n <= size b && case cut k b of
  Cut below (Just y) above -> p x y && isSubmapOfBy p l below && isSubmapOfBy p r above
  _ -> False
isProperSubmapOfBy p a b = size a < size b && isSubmapOfBy p a b

-- Folds

foldr, foldr' :: (a -> b -> b) -> b -> Map k a -> b
foldr f z m = foldrWithKey (\_ x acc -> f x acc) z m
{-# INLINE foldr #-}
foldr' f z m = foldrWithKey' (\_ x acc -> f x acc) z m
{-# INLINE foldr' #-}

foldl, foldl' :: (b -> a -> b) -> b -> Map k a -> b
foldl f z m = foldlWithKey (\acc _ x -> f acc x) z m
{-# INLINE foldl #-}
foldl' f z m = foldlWithKey' (\acc _ x -> f acc x) z m
{-# INLINE foldl' #-}

foldrWithKey, foldrWithKey' :: (k -> a -> b -> b) -> b -> Map k a -> b
foldrWithKey f z m = go m z
  where
    go Nil acc = acc
    go (Node _ k x l r) acc = go l (f k x (go r acc))
{-# INLINE foldrWithKey #-}
foldrWithKey' f z m = go m z
  where
    go Nil !acc = acc
    go (Node _ k x l r) acc = let !later = go r acc in go l (f k x later)
{-# INLINE foldrWithKey' #-}

foldlWithKey, foldlWithKey' :: (b -> k -> a -> b) -> b -> Map k a -> b
foldlWithKey f z m = go z m
  where
    go acc Nil = acc
    go acc (Node _ k x l r) = go (f (go acc l) k x) r
{-# INLINE foldlWithKey #-}
foldlWithKey' f z m = go z m
  where
    go !acc Nil = acc
    go acc (Node _ k x l r) = let !earlier = go acc l in go (f earlier k x) r
{-# INLINE foldlWithKey' #-}

foldMapWithKey :: Monoid m => (k -> a -> m) -> Map k a -> m
foldMapWithKey f m = go m
  where
    go Nil = mempty
    go (Node 1 k x _ _) = f k x
    go (Node _ k x l r) = go l <> (f k x <> go r)
{-# INLINE foldMapWithKey #-}

elems :: Map k a -> [a]
elems m = foldr (:) [] m

keys :: Map k a -> [k]
keys m = foldrWithKey (\k _ rest -> k : rest) [] m

assocs, toList, toAscList, toDescList :: Map k a -> [(k, a)]
assocs m = toAscList m
toList m = toAscList m
toAscList m = foldrWithKey (\k x rest -> (k, x) : rest) [] m
toDescList m = foldlWithKey (\rest k x -> (k, x) : rest) [] m

keysSet :: Map k a -> Set.Set k
keysSet Nil = Set.Nil
keysSet (Node n k _ l r) = Set.Node n k (keysSet l) (keysSet r)

mapKeysMonotonic :: (j -> k) -> Map j a -> Map k a
mapKeysMonotonic _ Nil = Nil
mapKeysMonotonic f (Node n k x l r) = Node n (f k) x (mapKeysMonotonic f l) (mapKeysMonotonic f r)

-- Parts

filter :: (a -> Bool) -> Map k a -> Map k a
filter p m = filterWithKey (\_ x -> p x) m

filterWithKey :: (k -> a -> Bool) -> Map k a -> Map k a
filterWithKey p m = go m
  where
    go Nil = Nil
    go (Node _ k x l r) = if p k x then link k x (go l) (go r) else append (go l) (go r)

partition :: (a -> Bool) -> Map k a -> (Map k a, Map k a)
partition p m = partitionWithKey (\_ x -> p x) m

partitionWithKey :: (k -> a -> Bool) -> Map k a -> (Map k a, Map k a)
partitionWithKey p m = toTuple (go m)
  where
    go Nil = Pair Nil Nil
    go (Node _ k x l r) = case go l of
      Pair yesL noL -> case go r of
        Pair yesR noR
          | p k x -> Pair (link k x yesL yesR) (append noL noR)
          | otherwise -> Pair (append yesL yesR) (link k x noL noR)

takeWhileAntitone, dropWhileAntitone :: (k -> Bool) -> Map k a -> Map k a
takeWhileAntitone _ Nil = Nil
takeWhileAntitone p (Node _ k x l r)
  | p k = link k x l (takeWhileAntitone p r)
  | otherwise = takeWhileAntitone p l
dropWhileAntitone _ Nil = Nil
dropWhileAntitone p (Node _ k x l r)
  | p k = dropWhileAntitone p r
  | otherwise = link k x (dropWhileAntitone p l) r

spanAntitone :: (k -> Bool) -> Map k a -> (Map k a, Map k a)
spanAntitone p m = toTuple (Pair (takeWhileAntitone p m) (dropWhileAntitone p m))

split :: Ord k => k -> Map k a -> (Map k a, Map k a)
split key m = case cut key m of Cut below _ above -> (below, above)

splitLookup :: Ord k => k -> Map k a -> (Map k a, Maybe a, Map k a)
splitLookup key m = case cut key m of Cut below at above -> (below, at, above)

splitRoot :: Map k a -> [Map k a]
splitRoot Nil = []
splitRoot (Node _ k x l r) = [l, Node 1 k x Nil Nil, r]

-- Positions

lookupIndex :: Ord k => k -> Map k a -> Maybe Int
lookupIndex !key m = go 0 m
  where
    go !_ Nil = Nothing
    go before (Node _ k _ l r) = case compare key k of
      LT -> go before l
      GT -> go (before + size l + 1) r
      EQ -> Just $! before + size l

findIndex :: Ord k => k -> Map k a -> Int
findIndex key m = case lookupIndex key m of
  Just i -> i
  Nothing -> error "Map.findIndex: element is not in the map"

elemAt :: Int -> Map k a -> (k, a)
elemAt !_ Nil = error "Map.elemAt: index out of range"
elemAt i (Node _ k x l r) = case compare i (size l) of
  LT -> elemAt i l
  GT -> elemAt (i - size l - 1) r
  EQ -> (k, x)

deleteAt :: Int -> Map k a -> Map k a
deleteAt !_ Nil = error "Map.deleteAt: index out of range"
deleteAt i (Node _ k x l r) = case compare i (size l) of
  LT -> balanceRight k x (deleteAt i l) r
  GT -> balanceLeft k x l (deleteAt (i - size l - 1) r)
  EQ -> append l r

take, drop :: Int -> Map k a -> Map k a
take !_ Nil = Nil
take i t@(Node n k x l r)
  | i >= n = t
  | i <= size l = take i l
  | otherwise = link k x l (take (i - size l - 1) r)
drop !_ Nil = Nil
drop i t@(Node _ k x l r)
  | i <= 0 = t
  | i <= size l = link k x (drop i l) r
  | otherwise = drop (i - size l - 1) r

splitAt :: Int -> Map k a -> (Map k a, Map k a)
splitAt i m = toTuple (Pair (take i m) (drop i m))

-- The two ends

lookupMin, lookupMax :: Map k a -> Maybe (k, a)
lookupMin (Node _ _ _ l@Node {} _) = lookupMin l
lookupMin t = rootEntry t
lookupMax (Node _ _ _ _ r@Node {}) = lookupMax r
lookupMax t = rootEntry t

findMin, findMax :: Map k a -> (k, a)
findMin m = maybe (error "Map.findMin: empty map has no minimal element") id (lookupMin m)
findMax m = maybe (error "Map.findMax: empty map has no maximal element") id (lookupMax m)

deleteMin, deleteMax :: Map k a -> Map k a
deleteMin Nil = Nil
deleteMin (Node _ k x l r) = case takeMin k x l r of Entry _ _ rest -> rest
deleteMax Nil = Nil
deleteMax (Node _ k x l r) = case takeMax k x l r of Entry _ _ rest -> rest

minViewWithKey, maxViewWithKey :: Map k a -> Maybe ((k, a), Map k a)
minViewWithKey Nil = Nothing
minViewWithKey (Node _ k x l r) = Just (case takeMin k x l r of Entry j y rest -> ((j, y), rest))
{-# INLINE minViewWithKey #-}
maxViewWithKey Nil = Nothing
maxViewWithKey (Node _ k x l r) = Just (case takeMax k x l r of Entry j y rest -> ((j, y), rest))
{-# INLINE maxViewWithKey #-}

minView, maxView :: Map k a -> Maybe (a, Map k a)
minView m = fmap (\((_, x), rest) -> (x, rest)) (minViewWithKey m)
maxView m = fmap (\((_, x), rest) -> (x, rest)) (maxViewWithKey m)

deleteFindMin, deleteFindMax :: Map k a -> ((k, a), Map k a)
deleteFindMin m = maybe (error "Map.deleteFindMin: empty map has no minimal element", Nil) id (minViewWithKey m)
deleteFindMax m = maybe (error "Map.deleteFindMax: empty map has no maximal element", Nil) id (maxViewWithKey m)

valid :: Ord k => Map k a -> Bool
valid m = Set.valid (keysSet m)
