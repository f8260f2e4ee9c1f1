{-# LANGUAGE BangPatterns #-}
-- | The maps of "Data.IntMap.Lazy", with operations that evaluate each value before they store it.
module Data.IntMap.Strict
  ( module Data.IntMap.Shared, Lazy.mapKeys, Lazy.mapKeysMonotonic
  , singleton, fromSet, insert, insertWith, insertWithKey, insertLookupWithKey, adjust, adjustWithKey
  , update, updateWithKey, updateLookupWithKey, alter, alterF, updateMin, updateMax
  , updateMinWithKey, updateMaxWithKey, unionWith, unionWithKey, unionsWith, differenceWith
  , differenceWithKey, intersectionWith, intersectionWithKey, mergeWithKey, map, mapWithKey
  , traverseWithKey, traverseMaybeWithKey, mapAccum, mapAccumWithKey, mapAccumRWithKey
  , mapKeysWith, mapMaybe, mapMaybeWithKey, mapEither, mapEitherWithKey, fromList
  , fromListWith, fromListWithKey, fromAscList, fromAscListWith, fromAscListWithKey, fromDistinctAscList
  ) where

import Data.Containers.Support
import qualified Data.Foldable as Foldable
import qualified Data.IntMap.Lazy as Lazy
import Data.IntMap.Shared
import Data.IntMap.Trie (IntMap (..), link, outside)
import Data.IntSet (IntSet)
import Prelude hiding (filter, foldl, foldr, lookup, map, null)

singleton :: Key -> a -> IntMap a
singleton k !x = Leaf k x

evaluated :: IntMap a -> IntMap a
evaluated m = foldl' (\_ x -> x `seq` ()) () m `seq` m

fromSet :: (Key -> a) -> IntSet -> IntMap a
fromSet f s = evaluated (Lazy.fromSet f s)

-- One key

insert :: Key -> a -> IntMap a -> IntMap a
insert key !value m = Lazy.insert key value m

insertWith :: (a -> a -> a) -> Key -> a -> IntMap a -> IntMap a
insertWith f !key value t = case t of
  Fork p l r
    | outside key p -> link key (singleton key value) p t
    | key < p -> Fork p (insertWith f key value l) r
    | otherwise -> Fork p l (insertWith f key value r)
  Leaf k x -> if k == key then singleton k (f value x) else link key (singleton key value) k t
  Nil -> singleton key value

insertWithKey :: (Key -> a -> a -> a) -> Key -> a -> IntMap a -> IntMap a
insertWithKey f key value m = insertWith (f key) key value m

insertLookupWithKey :: (Key -> a -> a -> a) -> Key -> a -> IntMap a -> (Maybe a, IntMap a)
insertLookupWithKey f key value m = toTuple (Pair (lookup key m) (insertWithKey f key value m))

adjust :: (a -> a) -> Key -> IntMap a -> IntMap a
adjust f key m = alter (fmap f) key m

adjustWithKey :: (Key -> a -> a) -> Key -> IntMap a -> IntMap a
adjustWithKey f key m = adjust (f key) key m

update :: (a -> Maybe a) -> Key -> IntMap a -> IntMap a
update f key m = alter (>>= f) key m

updateWithKey :: (Key -> a -> Maybe a) -> Key -> IntMap a -> IntMap a
updateWithKey f key m = update (f key) key m

updateLookupWithKey :: (Key -> a -> Maybe a) -> Key -> IntMap a -> (Maybe a, IntMap a)
updateLookupWithKey f key m = toTuple (Pair (lookup key m) (updateWithKey f key m))

alter :: (Maybe a -> Maybe a) -> Key -> IntMap a -> IntMap a
alter f key m = Lazy.alter (\old -> forceJust (f old)) key m

alterF :: Functor f => (Maybe a -> f (Maybe a)) -> Key -> IntMap a -> f (IntMap a)
alterF f key m = Lazy.alterF (\old -> fmap forceJust (f old)) key m

updateMin, updateMax :: (a -> Maybe a) -> IntMap a -> IntMap a
updateMin f m = updateMinWithKey (\_ x -> f x) m
updateMax f m = updateMaxWithKey (\_ x -> f x) m

updateMinWithKey, updateMaxWithKey :: (Key -> a -> Maybe a) -> IntMap a -> IntMap a
updateMinWithKey f m = Lazy.updateMinWithKey (\k x -> forceJust (f k x)) m
updateMaxWithKey f m = Lazy.updateMaxWithKey (\k x -> forceJust (f k x)) m

-- Two maps

mergeWithKey
  :: (Key -> a -> b -> Maybe c) -> (IntMap a -> IntMap c) -> (IntMap b -> IntMap c)
  -> IntMap a -> IntMap b -> IntMap c
mergeWithKey both onlyLeft onlyRight = Lazy.mergeWithKey (\k x y -> forceJust (both k x y)) onlyLeft onlyRight
{-# INLINE mergeWithKey #-}

unionWith :: (a -> a -> a) -> IntMap a -> IntMap a -> IntMap a
unionWith f a b = unionWithKey (\_ x y -> f x y) a b

unionWithKey :: (Key -> a -> a -> a) -> IntMap a -> IntMap a -> IntMap a
unionWithKey f a b = mergeWithKey (\k x y -> Just (f k x y)) id id a b

unionsWith :: Foldable f => (a -> a -> a) -> f (IntMap a) -> IntMap a
unionsWith f ms = Foldable.foldl' (unionWith f) Nil ms

differenceWith :: (a -> b -> Maybe a) -> IntMap a -> IntMap b -> IntMap a
differenceWith f a b = differenceWithKey (\_ x y -> f x y) a b

differenceWithKey :: (Key -> a -> b -> Maybe a) -> IntMap a -> IntMap b -> IntMap a
differenceWithKey f a b = mergeWithKey f id (const Nil) a b

intersectionWith :: (a -> b -> c) -> IntMap a -> IntMap b -> IntMap c
intersectionWith f a b = intersectionWithKey (\_ x y -> f x y) a b

intersectionWithKey :: (Key -> a -> b -> c) -> IntMap a -> IntMap b -> IntMap c
intersectionWithKey f a b = mergeWithKey (\k x y -> Just (f k x y)) (const Nil) (const Nil) a b

-- Every entry

map :: (a -> b) -> IntMap a -> IntMap b
map f m = mapWithKey (\_ x -> f x) m

mapWithKey :: (Key -> a -> b) -> IntMap a -> IntMap b
mapWithKey f m = go m
  where
    go (Fork p l r) = Fork p (go l) (go r)
    go (Leaf k x) = singleton k (f k x)
    go Nil = Nil

traverseWithKey :: Applicative t => (Key -> a -> t b) -> IntMap a -> t (IntMap b)
traverseWithKey f m = fmap evaluated (Lazy.traverseWithKey f m)

traverseMaybeWithKey :: Applicative t => (Key -> a -> t (Maybe b)) -> IntMap a -> t (IntMap b)
traverseMaybeWithKey f m = fmap (mapMaybe id) (Lazy.traverseWithKey f m)

mapAccum :: (s -> a -> (s, b)) -> s -> IntMap a -> (s, IntMap b)
mapAccum f s m = mapAccumWithKey (\acc _ x -> f acc x) s m

mapAccumWithKey, mapAccumRWithKey :: (s -> Key -> a -> (s, b)) -> s -> IntMap a -> (s, IntMap b)
mapAccumWithKey f s m = withEvaluated (Lazy.mapAccumWithKey f s m)
mapAccumRWithKey f s m = withEvaluated (Lazy.mapAccumRWithKey f s m)

withEvaluated :: (s, IntMap a) -> (s, IntMap a)
withEvaluated (s, m) = toTuple (Pair s (evaluated m))

mapKeysWith :: (a -> a -> a) -> (Key -> Key) -> IntMap a -> IntMap a
mapKeysWith combine f m = foldlWithKey' (\acc k x -> insertWith combine (f k) x acc) Nil m

mapMaybe :: (a -> Maybe b) -> IntMap a -> IntMap b
mapMaybe f m = mapMaybeWithKey (\_ x -> f x) m

mapMaybeWithKey :: (Key -> a -> Maybe b) -> IntMap a -> IntMap b
mapMaybeWithKey f m = Lazy.mapMaybeWithKey (\k x -> forceJust (f k x)) m

mapEither :: (a -> Either b c) -> IntMap a -> (IntMap b, IntMap c)
mapEither f m = mapEitherWithKey (\_ x -> f x) m

mapEitherWithKey :: (Key -> a -> Either b c) -> IntMap a -> (IntMap b, IntMap c)
mapEitherWithKey f m = Lazy.mapEitherWithKey (\k x -> forceEither (f k x)) m

-- From lists

fromList, fromAscList, fromDistinctAscList :: [(Key, a)] -> IntMap a
fromList entries = Foldable.foldl' (\m (k, x) -> insert k x m) Nil entries
fromAscList entries = fromAscListWith const entries
fromDistinctAscList entries = Lazy.fromDistinctAscList (forceValues entries)

fromListWith, fromAscListWith :: (a -> a -> a) -> [(Key, a)] -> IntMap a
fromListWith f entries = Foldable.foldl' (\m (k, x) -> insertWith f k x m) Nil entries
fromAscListWith f entries = fromAscListWithKey (const f) entries

fromListWithKey, fromAscListWithKey :: (Key -> a -> a -> a) -> [(Key, a)] -> IntMap a
fromListWithKey f entries = Foldable.foldl' (\m (k, x) -> insertWithKey f k x m) Nil entries
fromAscListWithKey f entries = Lazy.fromDistinctAscList (mergeRunsStrictly f entries)
