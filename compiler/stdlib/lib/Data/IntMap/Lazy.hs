{-# LANGUAGE BangPatterns #-}
-- | Maps from integers, lazy in their values.
module Data.IntMap.Lazy
  ( module Data.IntMap.Shared
  , singleton, fromSet, insert, insertWith, insertWithKey, insertLookupWithKey, adjust, adjustWithKey
  , update, updateWithKey, updateLookupWithKey, alter, alterF, updateMin, updateMax
  , updateMinWithKey, updateMaxWithKey, unionWith, unionWithKey, unionsWith, differenceWith
  , differenceWithKey, intersectionWith, intersectionWithKey, mergeWithKey, map, mapWithKey
  , traverseWithKey, traverseMaybeWithKey, mapAccum, mapAccumWithKey, mapAccumRWithKey, mapKeys
  , mapKeysWith, mapKeysMonotonic, mapMaybe, mapMaybeWithKey, mapEither, mapEitherWithKey, fromList
  , fromListWith, fromListWithKey, fromAscList, fromAscListWith, fromAscListWithKey, fromDistinctAscList
  ) where

import Control.Applicative (liftA2)
import Control.DeepSeq (NFData (..))
import Data.Containers.Support
import qualified Data.Foldable as Foldable
import Data.IntMap.Shared
import Data.IntMap.Trie (IntMap (..), fork, link, outside)
import qualified Data.IntMap.Trie as Trie
import Data.IntSet (IntSet)
import qualified Data.IntSet as IntSet
import Prelude hiding (filter, foldl, foldr, lookup, map, null)
import Text.Read (Read (..), readListPrecDefault)

instance Eq a => Eq (IntMap a) where
  a == b = Trie.equal a b

instance Ord a => Ord (IntMap a) where
  compare a b = compare (toAscList a) (toAscList b)

instance Show a => Show (IntMap a) where
  showsPrec d m = showsFromList d (toAscList m)

instance Read a => Read (IntMap a) where
  readPrec = readFromList fromList
  readListPrec = readListPrecDefault

instance Semigroup (IntMap a) where
  (<>) = union

instance Monoid (IntMap a) where
  mempty = Nil
  mconcat = unions

instance Functor IntMap where
  fmap = map

instance Foldable.Foldable IntMap where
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

instance Traversable IntMap where
  traverse f m = traverseWithKey (\_ x -> f x) m

instance NFData a => NFData (IntMap a) where
  rnf m = foldl' (\_ x -> rnf x) () m

singleton :: Key -> a -> IntMap a
singleton k x = Leaf k x

fromSet :: (Key -> a) -> IntSet -> IntMap a
fromSet f s = fromDistinctAscList [(k, f k) | k <- IntSet.toAscList s]

-- One key

insert :: Key -> a -> IntMap a -> IntMap a
insert !key value t = case t of
  Fork p l r
    | outside key p -> link key (Leaf key value) p t
    | key < p -> Fork p (insert key value l) r
    | otherwise -> Fork p l (insert key value r)
  Leaf k _ | k /= key -> link key (Leaf key value) k t
  _ -> Leaf key value

insertWith :: (a -> a -> a) -> Key -> a -> IntMap a -> IntMap a
insertWith f !key value t = case t of
  Fork p l r
    | outside key p -> link key (Leaf key value) p t
    | key < p -> Fork p (insertWith f key value l) r
    | otherwise -> Fork p l (insertWith f key value r)
  Leaf k x -> if k == key then Leaf k (f value x) else link key (Leaf key value) k t
  Nil -> Leaf key value

insertWithKey :: (Key -> a -> a -> a) -> Key -> a -> IntMap a -> IntMap a
insertWithKey f key value m = insertWith (f key) key value m

insertLookupWithKey :: (Key -> a -> a -> a) -> Key -> a -> IntMap a -> (Maybe a, IntMap a)
insertLookupWithKey f key value m = (lookup key m, insertWithKey f key value m)

adjust :: (a -> a) -> Key -> IntMap a -> IntMap a
adjust f key m = alter (fmap f) key m

adjustWithKey :: (Key -> a -> a) -> Key -> IntMap a -> IntMap a
adjustWithKey f key m = adjust (f key) key m

update :: (a -> Maybe a) -> Key -> IntMap a -> IntMap a
update f key m = alter (>>= f) key m

updateWithKey :: (Key -> a -> Maybe a) -> Key -> IntMap a -> IntMap a
updateWithKey f key m = update (f key) key m

-- | Gives the old value, unlike its namesake in "Data.Map".
updateLookupWithKey :: (Key -> a -> Maybe a) -> Key -> IntMap a -> (Maybe a, IntMap a)
updateLookupWithKey f key m = (lookup key m, updateWithKey f key m)

alter :: (Maybe a -> Maybe a) -> Key -> IntMap a -> IntMap a
alter f key m = Trie.alter f key m

alterF :: Functor f => (Maybe a -> f (Maybe a)) -> Key -> IntMap a -> f (IntMap a)
alterF f key m = fmap (maybe (delete key m) (\x -> insert key x m)) (f (lookup key m))

updateMin, updateMax :: (a -> Maybe a) -> IntMap a -> IntMap a
updateMin f m = Trie.updateMin (\_ x -> f x) m
updateMax f m = Trie.updateMax (\_ x -> f x) m

updateMinWithKey, updateMaxWithKey :: (Key -> a -> Maybe a) -> IntMap a -> IntMap a
updateMinWithKey f m = Trie.updateMin f m
updateMaxWithKey f m = Trie.updateMax f m

-- Two maps

mergeWithKey
  :: (Key -> a -> b -> Maybe c) -> (IntMap a -> IntMap c) -> (IntMap b -> IntMap c)
  -> IntMap a -> IntMap b -> IntMap c
mergeWithKey both onlyLeft onlyRight = Trie.merge both onlyLeft onlyRight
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
    go (Leaf k x) = Leaf k (f k x)
    go Nil = Nil

traverseWithKey :: Applicative t => (Key -> a -> t b) -> IntMap a -> t (IntMap b)
traverseWithKey f m = go m
  where
    go (Fork p l r) = liftA2 (Fork p) (go l) (go r)
    go (Leaf k x) = fmap (Leaf k) (f k x)
    go Nil = pure Nil

traverseMaybeWithKey :: Applicative t => (Key -> a -> t (Maybe b)) -> IntMap a -> t (IntMap b)
traverseMaybeWithKey f m = fmap (mapMaybe id) (traverseWithKey f m)

mapAccum :: (s -> a -> (s, b)) -> s -> IntMap a -> (s, IntMap b)
mapAccum f s m = mapAccumWithKey (\acc _ x -> f acc x) s m

mapAccumWithKey, mapAccumRWithKey :: (s -> Key -> a -> (s, b)) -> s -> IntMap a -> (s, IntMap b)
mapAccumWithKey f s (Fork p l r) = (afterRight, Fork p a b)
  where
    (afterLeft, a) = mapAccumWithKey f s l
    (afterRight, b) = mapAccumWithKey f afterLeft r
mapAccumWithKey f s (Leaf k x) = let (after, y) = f s k x in (after, Leaf k y)
mapAccumWithKey _ s Nil = (s, Nil)
mapAccumRWithKey f s (Fork p l r) = (afterLeft, Fork p a b)
  where
    (afterRight, b) = mapAccumRWithKey f s r
    (afterLeft, a) = mapAccumRWithKey f afterRight l
mapAccumRWithKey f s t = mapAccumWithKey f s t

mapKeys, mapKeysMonotonic :: (Key -> Key) -> IntMap a -> IntMap a
mapKeys f m = foldlWithKey' (\acc k x -> insert (f k) x acc) Nil m
mapKeysMonotonic f m = fromDistinctAscList [(f k, x) | (k, x) <- toAscList m]

mapKeysWith :: (a -> a -> a) -> (Key -> Key) -> IntMap a -> IntMap a
mapKeysWith combine f m = foldlWithKey' (\acc k x -> insertWith combine (f k) x acc) Nil m

mapMaybe :: (a -> Maybe b) -> IntMap a -> IntMap b
mapMaybe f m = mapMaybeWithKey (\_ x -> f x) m

mapMaybeWithKey :: (Key -> a -> Maybe b) -> IntMap a -> IntMap b
mapMaybeWithKey f m = Trie.mapMaybe f m

mapEither :: (a -> Either b c) -> IntMap a -> (IntMap b, IntMap c)
mapEither f m = mapEitherWithKey (\_ x -> f x) m

mapEitherWithKey :: (Key -> a -> Either b c) -> IntMap a -> (IntMap b, IntMap c)
mapEitherWithKey f m = toTuple (go m)
  where
    go (Fork p l r) = case go l of
      Pair leftsL rightsL -> case go r of
        Pair leftsR rightsR -> Pair (fork p leftsL leftsR) (fork p rightsL rightsR)
    go (Leaf k x) = either (\y -> Pair (Leaf k y) Nil) (\y -> Pair Nil (Leaf k y)) (f k x)
    go Nil = Pair Nil Nil

-- From lists

fromList, fromAscList, fromDistinctAscList :: [(Key, a)] -> IntMap a
fromList entries = Foldable.foldl' (\m (k, x) -> insert k x m) Nil entries
fromAscList entries = fromAscListWith const entries
fromDistinctAscList entries = Trie.fromAscending entries

fromListWith, fromAscListWith :: (a -> a -> a) -> [(Key, a)] -> IntMap a
fromListWith f entries = Foldable.foldl' (\m (k, x) -> insertWith f k x m) Nil entries
fromAscListWith f entries = fromAscListWithKey (const f) entries

fromListWithKey, fromAscListWithKey :: (Key -> a -> a -> a) -> [(Key, a)] -> IntMap a
fromListWithKey f entries = Foldable.foldl' (\m (k, x) -> insertWithKey f k x m) Nil entries
fromAscListWithKey f entries = fromDistinctAscList (mergeRuns f entries)
