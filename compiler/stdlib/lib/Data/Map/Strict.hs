{-# LANGUAGE BangPatterns #-}
-- | The maps of "Data.Map.Lazy", with operations that evaluate each value before they store it.
module Data.Map.Strict
  ( module Data.Map.Shared, Lazy.mapKeys
  , singleton, fromSet, insert, insertWith, insertWithKey, insertLookupWithKey, adjust, adjustWithKey
  , update, updateWithKey, updateLookupWithKey, alter, alterF, updateAt, updateMin, updateMax
  , updateMinWithKey, updateMaxWithKey, unionWith, unionWithKey, unionsWith, differenceWith
  , differenceWithKey, intersectionWith, intersectionWithKey, mergeWithKey, map, mapWithKey
  , traverseWithKey, traverseMaybeWithKey, mapAccum, mapAccumWithKey, mapAccumRWithKey
  , mapKeysWith, mapMaybe, mapMaybeWithKey, mapEither, mapEitherWithKey, fromList, fromListWith
  , fromListWithKey, fromAscList, fromAscListWith, fromAscListWithKey, fromDistinctAscList
  , fromDescList, fromDescListWith, fromDescListWithKey, fromDistinctDescList
  ) where

import Data.Containers.Support
import qualified Data.Foldable as Foldable
import qualified Data.Map.Lazy as Lazy
import Data.Map.Shared
import Data.Map.Tree
import Data.Set.Tree (Set)
import Prelude hiding (drop, filter, foldl, foldr, lookup, map, null, splitAt, take)

singleton :: k -> a -> Map k a
singleton k !x = Lazy.singleton k x

evaluated :: Map k a -> Map k a
evaluated m = foldl' (\_ x -> x `seq` ()) () m `seq` m

fromSet :: (k -> a) -> Set k -> Map k a
fromSet f s = evaluated (Lazy.fromSet f s)

-- One key

insert :: Ord k => k -> a -> Map k a -> Map k a
insert key !value m = Lazy.insert key value m

insertWith :: Ord k => (a -> a -> a) -> k -> a -> Map k a -> Map k a
insertWith _ !key value Nil = singleton key value
insertWith f key value (Node n k x l r) = case compare key k of
  LT -> balanceLeft k x (insertWith f key value l) r
  GT -> balanceRight k x l (insertWith f key value r)
  EQ -> let !y = f value x in Node n key y l r

insertWithKey :: Ord k => (k -> a -> a -> a) -> k -> a -> Map k a -> Map k a
insertWithKey f key value m = insertWith (f key) key value m

insertLookupWithKey :: Ord k => (k -> a -> a -> a) -> k -> a -> Map k a -> (Maybe a, Map k a)
insertLookupWithKey f key value m = toTuple (Pair (lookup key m) (insertWithKey f key value m))

adjust :: Ord k => (a -> a) -> k -> Map k a -> Map k a
adjust f key m = adjustWithKey (\_ x -> f x) key m

adjustWithKey :: Ord k => (k -> a -> a) -> k -> Map k a -> Map k a
adjustWithKey _ !_ Nil = Nil
adjustWithKey f key (Node n k x l r) = case compare key k of
  LT -> Node n k x (adjustWithKey f key l) r
  GT -> Node n k x l (adjustWithKey f key r)
  EQ -> let !y = f k x in Node n k y l r

update :: Ord k => (a -> Maybe a) -> k -> Map k a -> Map k a
update f key m = updateWithKey (\_ x -> f x) key m

updateWithKey :: Ord k => (k -> a -> Maybe a) -> k -> Map k a -> Map k a
updateWithKey f key m = Lazy.updateWithKey (\k x -> forceJust (f k x)) key m

updateLookupWithKey :: Ord k => (k -> a -> Maybe a) -> k -> Map k a -> (Maybe a, Map k a)
updateLookupWithKey f key m = Lazy.updateLookupWithKey (\k x -> forceJust (f k x)) key m

alter :: Ord k => (Maybe a -> Maybe a) -> k -> Map k a -> Map k a
alter f key m = Lazy.alter (\old -> forceJust (f old)) key m

alterF :: (Ord k, Functor f) => (Maybe a -> f (Maybe a)) -> k -> Map k a -> f (Map k a)
alterF f key m = Lazy.alterF (\old -> fmap forceJust (f old)) key m

updateAt :: (k -> a -> Maybe a) -> Int -> Map k a -> Map k a
updateAt f i m = Lazy.updateAt (\k x -> forceJust (f k x)) i m

updateMin, updateMax :: (a -> Maybe a) -> Map k a -> Map k a
updateMin f m = updateMinWithKey (\_ x -> f x) m
updateMax f m = updateMaxWithKey (\_ x -> f x) m

updateMinWithKey, updateMaxWithKey :: (k -> a -> Maybe a) -> Map k a -> Map k a
updateMinWithKey f m = Lazy.updateMinWithKey (\k x -> forceJust (f k x)) m
updateMaxWithKey f m = Lazy.updateMaxWithKey (\k x -> forceJust (f k x)) m

-- Two maps

mergeWithKey
  :: Ord k
  => (k -> a -> b -> Maybe c) -> (Map k a -> Map k c) -> (Map k b -> Map k c) -> Map k a -> Map k b -> Map k c
mergeWithKey both onlyLeft onlyRight = Lazy.mergeWithKey (\k x y -> forceJust (both k x y)) onlyLeft onlyRight
{-# INLINE mergeWithKey #-}

unionWith :: Ord k => (a -> a -> a) -> Map k a -> Map k a -> Map k a
unionWith f a b = unionWithKey (\_ x y -> f x y) a b

unionWithKey :: Ord k => (k -> a -> a -> a) -> Map k a -> Map k a -> Map k a
unionWithKey f a b = mergeWithKey (\k x y -> Just (f k x y)) id id a b

unionsWith :: (Foldable f, Ord k) => (a -> a -> a) -> f (Map k a) -> Map k a
unionsWith f ms = Foldable.foldl' (unionWith f) Nil ms

differenceWith :: Ord k => (a -> b -> Maybe a) -> Map k a -> Map k b -> Map k a
differenceWith f a b = differenceWithKey (\_ x y -> f x y) a b

differenceWithKey :: Ord k => (k -> a -> b -> Maybe a) -> Map k a -> Map k b -> Map k a
differenceWithKey f a b = mergeWithKey f id (const Nil) a b

intersectionWith :: Ord k => (a -> b -> c) -> Map k a -> Map k b -> Map k c
intersectionWith f a b = intersectionWithKey (\_ x y -> f x y) a b

intersectionWithKey :: Ord k => (k -> a -> b -> c) -> Map k a -> Map k b -> Map k c
intersectionWithKey f a b = mergeWithKey (\k x y -> Just (f k x y)) (const Nil) (const Nil) a b

-- Every entry

map :: (a -> b) -> Map k a -> Map k b
map f m = mapWithKey (\_ x -> f x) m

mapWithKey :: (k -> a -> b) -> Map k a -> Map k b
mapWithKey f m = go m
  where
    go Nil = Nil
    go (Node n k x l r) = let !y = f k x in Node n k y (go l) (go r)

traverseWithKey :: Applicative t => (k -> a -> t b) -> Map k a -> t (Map k b)
traverseWithKey f m = fmap evaluated (Lazy.traverseWithKey f m)

traverseMaybeWithKey :: Applicative t => (k -> a -> t (Maybe b)) -> Map k a -> t (Map k b)
traverseMaybeWithKey f m = fmap evaluated (Lazy.traverseMaybeWithKey f m)

mapAccum :: (s -> a -> (s, b)) -> s -> Map k a -> (s, Map k b)
mapAccum f s m = mapAccumWithKey (\acc _ x -> f acc x) s m

mapAccumWithKey, mapAccumRWithKey :: (s -> k -> a -> (s, b)) -> s -> Map k a -> (s, Map k b)
mapAccumWithKey _ s Nil = (s, Nil)
mapAccumWithKey f s (Node n k x l r) = y `seq` (afterRight, Node n k y a b)
  where
    (afterLeft, a) = mapAccumWithKey f s l
    (afterRoot, y) = f afterLeft k x
    (afterRight, b) = mapAccumWithKey f afterRoot r
mapAccumRWithKey _ s Nil = (s, Nil)
mapAccumRWithKey f s (Node n k x l r) = y `seq` (afterLeft, Node n k y a b)
  where
    (afterRight, b) = mapAccumRWithKey f s r
    (afterRoot, y) = f afterRight k x
    (afterLeft, a) = mapAccumRWithKey f afterRoot l

mapKeysWith :: Ord k => (a -> a -> a) -> (j -> k) -> Map j a -> Map k a
mapKeysWith combine f m = fromListWith combine [(f k, x) | (k, x) <- toAscList m]

mapMaybe :: (a -> Maybe b) -> Map k a -> Map k b
mapMaybe f m = mapMaybeWithKey (\_ x -> f x) m

mapMaybeWithKey :: (k -> a -> Maybe b) -> Map k a -> Map k b
mapMaybeWithKey f m = Lazy.mapMaybeWithKey (\k x -> forceJust (f k x)) m

mapEither :: (a -> Either b c) -> Map k a -> (Map k b, Map k c)
mapEither f m = mapEitherWithKey (\_ x -> f x) m

mapEitherWithKey :: (k -> a -> Either b c) -> Map k a -> (Map k b, Map k c)
mapEitherWithKey f m = Lazy.mapEitherWithKey (\k x -> forceEither (f k x)) m

-- From lists

fromList :: Ord k => [(k, a)] -> Map k a
fromList entries = Lazy.fromList (forceValues entries)

fromListWith :: Ord k => (a -> a -> a) -> [(k, a)] -> Map k a
fromListWith f entries = Foldable.foldl' (\m (k, x) -> insertWith f k x m) Nil entries

fromListWithKey :: Ord k => (k -> a -> a -> a) -> [(k, a)] -> Map k a
fromListWithKey f entries = Foldable.foldl' (\m (k, x) -> insertWithKey f k x m) Nil entries

fromAscList, fromDescList :: Eq k => [(k, a)] -> Map k a
fromAscList entries = fromAscListWith const entries
fromDescList entries = fromDescListWith const entries

fromAscListWith, fromDescListWith :: Eq k => (a -> a -> a) -> [(k, a)] -> Map k a
fromAscListWith f entries = fromAscListWithKey (const f) entries
fromDescListWith f entries = fromDescListWithKey (const f) entries

fromAscListWithKey, fromDescListWithKey :: Eq k => (k -> a -> a -> a) -> [(k, a)] -> Map k a
fromAscListWithKey f entries = Lazy.fromDistinctAscList (mergeRunsStrictly f entries)
fromDescListWithKey f entries = Lazy.fromDistinctDescList (mergeRunsStrictly f entries)

fromDistinctAscList, fromDistinctDescList :: [(k, a)] -> Map k a
fromDistinctAscList entries = Lazy.fromDistinctAscList (forceValues entries)
fromDistinctDescList entries = Lazy.fromDistinctDescList (forceValues entries)
