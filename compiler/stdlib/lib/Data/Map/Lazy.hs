{-# LANGUAGE BangPatterns #-}
-- | Ordered maps that are strict in their keys and lazy in their values.
module Data.Map.Lazy
  ( module Data.Map.Shared
  , singleton, fromSet, insert, insertWith, insertWithKey, insertLookupWithKey, adjust, adjustWithKey
  , update, updateWithKey, updateLookupWithKey, alter, alterF, updateAt, updateMin, updateMax
  , updateMinWithKey, updateMaxWithKey, unionWith, unionWithKey, unionsWith, differenceWith
  , differenceWithKey, intersectionWith, intersectionWithKey, mergeWithKey, map, mapWithKey
  , traverseWithKey, traverseMaybeWithKey, mapAccum, mapAccumWithKey, mapAccumRWithKey, mapKeys
  , mapKeysWith, mapMaybe, mapMaybeWithKey, mapEither, mapEitherWithKey, fromList, fromListWith
  , fromListWithKey, fromAscList, fromAscListWith, fromAscListWithKey, fromDistinctAscList
  , fromDescList, fromDescListWith, fromDescListWithKey, fromDistinctDescList
  ) where

import Control.Applicative (liftA2, liftA3)
import Control.DeepSeq (NFData (..))
import Data.Containers.Support
import qualified Data.Foldable as Foldable
import Data.Map.Shared
import Data.Map.Tree
import qualified Data.Set.Tree as Set
import Prelude hiding (drop, filter, foldl, foldr, lookup, map, null, splitAt, take)
import Text.Read (Read (..), readListPrecDefault)

instance (Eq k, Eq a) => Eq (Map k a) where
  a == b = size a == size b && toAscList a == toAscList b

instance (Ord k, Ord a) => Ord (Map k a) where
  compare a b = compare (toAscList a) (toAscList b)

instance (Show k, Show a) => Show (Map k a) where
  showsPrec d m = showsFromList d (toAscList m)

instance (Ord k, Read k, Read a) => Read (Map k a) where
  readPrec = readFromList fromList
  readListPrec = readListPrecDefault

instance Ord k => Semigroup (Map k a) where
  (<>) = union

instance Ord k => Monoid (Map k a) where
  mempty = Nil
  mconcat = unions

instance Functor (Map k) where
  fmap = map

instance Foldable.Foldable (Map k) where
  foldMap f m = foldMapWithKey (\_ x -> f x) m
  foldr = foldr
  foldl = foldl
  foldr' = foldr'
  foldl' = foldl'
  toList = elems
  length = size
  null = null
  sum m = foldl' (+) 0 m
  product m = foldl' (*) 1 m

instance Traversable (Map k) where
  traverse f m = traverseWithKey (\_ x -> f x) m

instance (NFData k, NFData a) => NFData (Map k a) where
  rnf m = foldlWithKey' (\_ k x -> rnf k `seq` rnf x) () m

singleton :: k -> a -> Map k a
singleton k x = Node 1 k x Nil Nil

fromSet :: (k -> a) -> Set.Set k -> Map k a
fromSet _ Set.Nil = Nil
fromSet f (Set.Node n k l r) = Node n k (f k) (fromSet f l) (fromSet f r)

-- One key

insert :: Ord k => k -> a -> Map k a -> Map k a
insert !key value Nil = singleton key value
insert key value (Node n k x l r) = case compare key k of
  LT -> balanceLeft k x (insert key value l) r
  GT -> balanceRight k x l (insert key value r)
  EQ -> Node n key value l r

insertWith :: Ord k => (a -> a -> a) -> k -> a -> Map k a -> Map k a
insertWith _ !key value Nil = singleton key value
insertWith f key value (Node n k x l r) = case compare key k of
  LT -> balanceLeft k x (insertWith f key value l) r
  GT -> balanceRight k x l (insertWith f key value r)
  EQ -> Node n key (f value x) l r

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
  EQ -> Node n k (f k x) l r

update :: Ord k => (a -> Maybe a) -> k -> Map k a -> Map k a
update f key m = updateWithKey (\_ x -> f x) key m

updateWithKey :: Ord k => (k -> a -> Maybe a) -> k -> Map k a -> Map k a
updateWithKey _ !_ Nil = Nil
updateWithKey f key (Node _ k x l r) = case compare key k of
  LT -> balanceRight k x (updateWithKey f key l) r
  GT -> balanceLeft k x l (updateWithKey f key r)
  EQ -> linkMaybe k (f k x) l r

-- | Gives the new value, or the old one if the entry is deleted.
updateLookupWithKey :: Ord k => (k -> a -> Maybe a) -> k -> Map k a -> (Maybe a, Map k a)
updateLookupWithKey f !key m = toTuple (go m)
  where
    go Nil = Pair Nothing Nil
    go (Node n k x l r) = case compare key k of
      LT -> case go l of Pair found rest -> Pair found (balanceRight k x rest r)
      GT -> case go r of Pair found rest -> Pair found (balanceLeft k x l rest)
      EQ -> case f k x of
        Just y -> Pair (Just y) (Node n k y l r)
        Nothing -> Pair (Just x) (append l r)

alter :: Ord k => (Maybe a -> Maybe a) -> k -> Map k a -> Map k a
alter f !key Nil = maybe Nil (singleton key) (f Nothing)
alter f key (Node _ k x l r) = case compare key k of
  LT -> link k x (alter f key l) r
  GT -> link k x l (alter f key r)
  EQ -> linkMaybe k (f (Just x)) l r

alterF :: (Ord k, Functor f) => (Maybe a -> f (Maybe a)) -> k -> Map k a -> f (Map k a)
alterF f key m = let !old = lookup key m in fmap (\new -> alter (const new) key m) (f old)

updateAt :: (k -> a -> Maybe a) -> Int -> Map k a -> Map k a
updateAt _ !_ Nil = error "Map.updateAt: index out of range"
updateAt f i (Node _ k x l r) = case compare i (size l) of
  LT -> balanceRight k x (updateAt f i l) r
  GT -> balanceLeft k x l (updateAt f (i - size l - 1) r)
  EQ -> linkMaybe k (f k x) l r

updateMin, updateMax :: (a -> Maybe a) -> Map k a -> Map k a
updateMin f m = updateMinWithKey (\_ x -> f x) m
updateMax f m = updateMaxWithKey (\_ x -> f x) m

updateMinWithKey, updateMaxWithKey :: (k -> a -> Maybe a) -> Map k a -> Map k a
updateMinWithKey f m = if null m then m else updateAt f 0 m
updateMaxWithKey f m = if null m then m else updateAt f (size m - 1) m

-- Two maps

mergeWithKey
  :: Ord k
  => (k -> a -> b -> Maybe c) -> (Map k a -> Map k c) -> (Map k b -> Map k c) -> Map k a -> Map k b -> Map k c
mergeWithKey both onlyLeft onlyRight = go
  where
    go Nil b = onlyRight b
    go a Nil = onlyLeft a
    go (Node _ k x l r) b = case cut k b of
      Cut below at above -> linkMaybe k (maybe (alone k x) (both k x) at) (go l below) (go r above)
    alone k x = case onlyLeft (singleton k x) of
      Node _ _ y _ _ -> Just y
      Nil -> Nothing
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
    go (Node n k x l r) = Node n k (f k x) (go l) (go r)

traverseWithKey :: Applicative t => (k -> a -> t b) -> Map k a -> t (Map k b)
traverseWithKey f m = go m
  where
    go Nil = pure Nil
    go (Node 1 k x _ _) = fmap (singleton k) (f k x)
    go (Node n k x l r) = liftA3 (\a y b -> Node n k y a b) (go l) (f k x) (go r)

traverseMaybeWithKey :: Applicative t => (k -> a -> t (Maybe b)) -> Map k a -> t (Map k b)
traverseMaybeWithKey f m = go m
  where
    go Nil = pure Nil
    go (Node _ k x l r) = liftA2 (\a y b -> linkMaybe k y a b) (go l) (f k x) <*> go r

mapAccum :: (s -> a -> (s, b)) -> s -> Map k a -> (s, Map k b)
mapAccum f s m = mapAccumWithKey (\acc _ x -> f acc x) s m

mapAccumWithKey, mapAccumRWithKey :: (s -> k -> a -> (s, b)) -> s -> Map k a -> (s, Map k b)
mapAccumWithKey _ s Nil = (s, Nil)
mapAccumWithKey f s (Node n k x l r) = (afterRight, Node n k y a b)
  where
    (afterLeft, a) = mapAccumWithKey f s l
    (afterRoot, y) = f afterLeft k x
    (afterRight, b) = mapAccumWithKey f afterRoot r
mapAccumRWithKey _ s Nil = (s, Nil)
mapAccumRWithKey f s (Node n k x l r) = (afterLeft, Node n k y a b)
  where
    (afterRight, b) = mapAccumRWithKey f s r
    (afterRoot, y) = f afterRight k x
    (afterLeft, a) = mapAccumRWithKey f afterRoot l

mapKeys :: Ord k => (j -> k) -> Map j a -> Map k a
mapKeys f m = fromList [(f k, x) | (k, x) <- toAscList m]

mapKeysWith :: Ord k => (a -> a -> a) -> (j -> k) -> Map j a -> Map k a
mapKeysWith combine f m = fromListWith combine [(f k, x) | (k, x) <- toAscList m]

mapMaybe :: (a -> Maybe b) -> Map k a -> Map k b
mapMaybe f m = mapMaybeWithKey (\_ x -> f x) m

mapMaybeWithKey :: (k -> a -> Maybe b) -> Map k a -> Map k b
mapMaybeWithKey f m = go m
  where
    go Nil = Nil
    go (Node _ k x l r) = linkMaybe k (f k x) (go l) (go r)

mapEither :: (a -> Either b c) -> Map k a -> (Map k b, Map k c)
mapEither f m = mapEitherWithKey (\_ x -> f x) m

mapEitherWithKey :: (k -> a -> Either b c) -> Map k a -> (Map k b, Map k c)
mapEitherWithKey f m = toTuple (go m)
  where
    go Nil = Pair Nil Nil
    go (Node _ k x l r) = case go l of
      Pair leftsL rightsL -> case go r of
        Pair leftsR rightsR -> case f k x of
          Left y -> Pair (link k y leftsL leftsR) (append rightsL rightsR)
          Right y -> Pair (append leftsL leftsR) (link k y rightsL rightsR)

-- From lists

-- | Takes linear time for as long as the keys ascend.
fromList :: Ord k => [(k, a)] -> Map k a
fromList [] = Nil
fromList ((key, value) : entries) = ascending (push emptyBuilder key value) key entries
  where
    ascending !builder previous ((k, x) : rest) | previous < k = ascending (push builder k x) k rest
    ascending builder _ rest = Foldable.foldl' (\m (k, x) -> insert k x m) (build builder) rest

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
fromAscListWithKey f entries = fromDistinctAscList (mergeRuns f entries)
fromDescListWithKey f entries = fromDistinctDescList (mergeRuns f entries)

fromDistinctAscList, fromDistinctDescList :: [(k, a)] -> Map k a
fromDistinctAscList entries = build (Foldable.foldl' (\builder (k, x) -> push builder k x) emptyBuilder entries)
fromDistinctDescList entries = fromDistinctAscList (reverse entries)
