{-# LANGUAGE BangPatterns #-}
-- | Ordered sets.
module Data.Set
  ( Set, empty, singleton, null, size, member, notMember, lookupLT, lookupGT, lookupLE, lookupGE
  , insert, delete, alterF, union, unions, difference, (\\), intersection, disjoint, isSubsetOf
  , isProperSubsetOf, cartesianProduct, disjointUnion, powerSet, fold, foldr, foldl, foldr', foldl'
  , elems, toList, toAscList, toDescList, map, mapMonotonic, filter, partition, takeWhileAntitone
  , dropWhileAntitone, spanAntitone, split, splitMember, splitRoot, lookupIndex, findIndex, elemAt
  , deleteAt, take, drop, splitAt, lookupMin, lookupMax, findMin, findMax, deleteMin, deleteMax
  , deleteFindMin, deleteFindMax, minView, maxView, fromList, fromAscList, fromDescList
  , fromDistinctAscList, fromDistinctDescList, valid
  ) where

import Control.DeepSeq (NFData (..))
import Data.Containers.Support
import qualified Data.Foldable as Foldable
import Data.Set.Tree
import Prelude hiding (drop, filter, foldl, foldr, map, null, splitAt, take)
import Text.Read (Read (..), readListPrecDefault)

infixl 9 \\

instance Eq a => Eq (Set a) where
  a == b = size a == size b && toAscList a == toAscList b

instance Ord a => Ord (Set a) where
  compare a b = compare (toAscList a) (toAscList b)

instance Show a => Show (Set a) where
  showsPrec d s = showsFromList d (toAscList s)

instance (Read a, Ord a) => Read (Set a) where
  readPrec = readFromList fromList
  readListPrec = readListPrecDefault

instance Ord a => Semigroup (Set a) where
  (<>) = union

instance Ord a => Monoid (Set a) where
  mempty = Nil
  mconcat = unions

instance Foldable.Foldable Set where
  foldMap f s = go s
    where
      go Nil = mempty
      go (Node 1 x _ _) = f x
      go (Node _ x l r) = go l <> (f x <> go r)
  foldr = foldr
  foldl = foldl
  foldr' = foldr'
  foldl' = foldl'
  toList = toAscList
  length = size
  null = null
  minimum = findMin
  maximum = findMax
  sum s = foldl' (+) 0 s
  product s = foldl' (*) 1 s

instance NFData a => NFData (Set a) where
  rnf s = foldl' (\_ x -> rnf x) () s

empty :: Set a
empty = Nil

singleton :: a -> Set a
singleton x = Node 1 x Nil Nil

null :: Set a -> Bool
null Nil = True
null _ = False

-- One element

member, notMember :: Ord a => a -> Set a -> Bool
member !_ Nil = False
member key (Node _ x l r) = case compare key x of
  LT -> member key l
  GT -> member key r
  EQ -> True
notMember key s = not (member key s)

lookupLT, lookupGT, lookupLE, lookupGE :: Ord a => a -> Set a -> Maybe a
lookupLT !key s = lastWhere (< key) s
lookupLE !key s = lastWhere (<= key) s
lookupGT !key s = firstWhere (> key) s
lookupGE !key s = firstWhere (>= key) s

lastWhere, firstWhere :: (a -> Bool) -> Set a -> Maybe a
lastWhere p = go Nil
  where
    go !best Nil = root best
    go best t@(Node _ x l r) = if p x then go t r else go best l
{-# INLINE lastWhere #-}
firstWhere p = go Nil
  where
    go !best Nil = root best
    go best t@(Node _ x l r) = if p x then go t l else go best r
{-# INLINE firstWhere #-}

root :: Set a -> Maybe a
root (Node _ x _ _) = Just x
root Nil = Nothing

insert, insertIfAbsent, delete :: Ord a => a -> Set a -> Set a
insert !key Nil = singleton key
insert key (Node n x l r) = case compare key x of
  LT -> balanceLeft x (insert key l) r
  GT -> balanceRight x l (insert key r)
  EQ -> Node n key l r
insertIfAbsent key s = if member key s then s else insert key s
delete !_ Nil = Nil
delete key (Node _ x l r) = case compare key x of
  LT -> balanceRight x (delete key l) r
  GT -> balanceLeft x l (delete key r)
  EQ -> append l r

alterF :: (Ord a, Functor f) => (Bool -> f Bool) -> a -> Set a -> f (Set a)
alterF f key s = fmap (\wanted -> if wanted then insertIfAbsent key s else delete key s) (f (member key s))

-- Two sets

union, difference, (\\), intersection :: Ord a => Set a -> Set a -> Set a
union a Nil = a
union Nil b = b
union a (Node 1 x _ _) = insertIfAbsent x a
union (Node 1 x _ _) b = insert x b
union (Node _ x l r) b = case cut x b of Cut below _ above -> link x (union l below) (union r above)
difference Nil _ = Nil
difference a Nil = a
difference a (Node _ x l r) = case cut x a of
  Cut below _ above -> append (difference below l) (difference above r)
a \\ b = difference a b
intersection Nil _ = Nil
intersection _ Nil = Nil
intersection (Node _ x l r) b = case cut x b of
  Cut below present above -> linkIf present x (intersection l below) (intersection r above)

linkIf :: Bool -> a -> Set a -> Set a -> Set a
linkIf keep x !l !r = if keep then link x l r else append l r
{-# INLINE linkIf #-}

unions :: (Foldable f, Ord a) => f (Set a) -> Set a
unions sets = Foldable.foldl' union Nil sets

disjoint, isSubsetOf, isProperSubsetOf :: Ord a => Set a -> Set a -> Bool
disjoint Nil _ = True
disjoint _ Nil = True
disjoint (Node 1 x _ _) b = notMember x b
disjoint (Node _ x l r) b = case cut x b of
  Cut below present above -> not present && disjoint l below && disjoint r above
isSubsetOf Nil !_ = True
isSubsetOf (Node 1 x _ _) b = member x b
isSubsetOf (Node n x l r) b = n <= size b && case cut x b of
  Cut below present above -> present && isSubsetOf l below && isSubsetOf r above
isProperSubsetOf a b = size a < size b && isSubsetOf a b

cartesianProduct :: Set a -> Set b -> Set (a, b)
cartesianProduct a b = fromDistinctAscList [(x, y) | x <- toAscList a, y <- toAscList b]

disjointUnion :: Set a -> Set b -> Set (Either a b)
disjointUnion a b = append (mapMonotonic Left a) (mapMonotonic Right b)

powerSet :: Set a -> Set (Set a)
powerSet s = link Nil Nil (foldr' withLeast Nil s)
  where withLeast x later = append (link (singleton x) Nil (mapMonotonic (link x Nil) later)) later

-- Every element

fold, foldr, foldr' :: (a -> b -> b) -> b -> Set a -> b
fold f z s = foldr f z s
foldr f z s = go s z
  where
    go Nil acc = acc
    go (Node _ x l r) acc = go l (f x (go r acc))
{-# INLINE foldr #-}
foldr' f z s = go s z
  where
    go Nil !acc = acc
    go (Node _ x l r) acc = let !later = go r acc in go l (f x later)
{-# INLINE foldr' #-}

foldl, foldl' :: (b -> a -> b) -> b -> Set a -> b
foldl f z s = go z s
  where
    go acc Nil = acc
    go acc (Node _ x l r) = go (f (go acc l) x) r
{-# INLINE foldl #-}
foldl' f z s = go z s
  where
    go !acc Nil = acc
    go acc (Node _ x l r) = let !earlier = go acc l in go (f earlier x) r
{-# INLINE foldl' #-}

elems, toList, toAscList, toDescList :: Set a -> [a]
elems s = toAscList s
toList s = toAscList s
toAscList s = foldr (:) [] s
toDescList s = foldl (flip (:)) [] s

map :: Ord b => (a -> b) -> Set a -> Set b
map f s = fromList (foldr (\x rest -> f x : rest) [] s)

mapMonotonic :: (a -> b) -> Set a -> Set b
mapMonotonic _ Nil = Nil
mapMonotonic f (Node n x l r) = Node n (f x) (mapMonotonic f l) (mapMonotonic f r)

-- Parts

filter, takeWhileAntitone, dropWhileAntitone :: (a -> Bool) -> Set a -> Set a
filter p s = go s
  where
    go Nil = Nil
    go (Node _ x l r) = linkIf (p x) x (go l) (go r)
takeWhileAntitone _ Nil = Nil
takeWhileAntitone p (Node _ x l r) = if p x then link x l (takeWhileAntitone p r) else takeWhileAntitone p l
dropWhileAntitone _ Nil = Nil
dropWhileAntitone p (Node _ x l r) = if p x then dropWhileAntitone p r else link x (dropWhileAntitone p l) r

partition, spanAntitone :: (a -> Bool) -> Set a -> (Set a, Set a)
partition p s = toTuple (go s)
  where
    go Nil = Pair Nil Nil
    go (Node _ x l r) = case go l of
      Pair yesL noL -> case go r of
        Pair yesR noR
          | p x -> Pair (link x yesL yesR) (append noL noR)
          | otherwise -> Pair (append yesL yesR) (link x noL noR)
spanAntitone p s = toTuple (Pair (takeWhileAntitone p s) (dropWhileAntitone p s))

split :: Ord a => a -> Set a -> (Set a, Set a)
split key s = case cut key s of Cut below _ above -> (below, above)

splitMember :: Ord a => a -> Set a -> (Set a, Bool, Set a)
splitMember key s = case cut key s of Cut below present above -> (below, present, above)

splitRoot :: Set a -> [Set a]
splitRoot Nil = []
splitRoot (Node _ x l r) = [l, singleton x, r]

-- Positions

lookupIndex :: Ord a => a -> Set a -> Maybe Int
lookupIndex !key s = go 0 s
  where
    go !_ Nil = Nothing
    go before (Node _ x l r) = case compare key x of
      LT -> go before l
      GT -> go (before + size l + 1) r
      EQ -> Just $! before + size l

findIndex :: Ord a => a -> Set a -> Int
findIndex key s = case lookupIndex key s of
  Just i -> i
  Nothing -> error "Set.findIndex: element is not in the set"

elemAt :: Int -> Set a -> a
elemAt !_ Nil = error "Set.elemAt: index out of range"
elemAt i (Node _ x l r) = case compare i (size l) of
  LT -> elemAt i l
  GT -> elemAt (i - size l - 1) r
  EQ -> x

deleteAt, take, drop :: Int -> Set a -> Set a
deleteAt !_ Nil = error "Set.deleteAt: index out of range"
deleteAt i (Node _ x l r) = case compare i (size l) of
  LT -> balanceRight x (deleteAt i l) r
  GT -> balanceLeft x l (deleteAt (i - size l - 1) r)
  EQ -> append l r
take !_ Nil = Nil
take i t@(Node n x l r)
  | i >= n = t
  | i <= size l = take i l
  | otherwise = link x l (take (i - size l - 1) r)
drop !_ Nil = Nil
drop i t@(Node _ x l r)
  | i <= 0 = t
  | i <= size l = link x (drop i l) r
  | otherwise = drop (i - size l - 1) r

splitAt :: Int -> Set a -> (Set a, Set a)
splitAt i s = toTuple (Pair (take i s) (drop i s))

-- The two ends

lookupMin, lookupMax :: Set a -> Maybe a
lookupMin (Node _ _ l@Node {} _) = lookupMin l
lookupMin t = root t
lookupMax (Node _ _ _ r@Node {}) = lookupMax r
lookupMax t = root t

findMin, findMax :: Set a -> a
findMin s = maybe (error "Set.findMin: empty set has no minimal element") id (lookupMin s)
findMax s = maybe (error "Set.findMax: empty set has no maximal element") id (lookupMax s)

deleteMin, deleteMax :: Set a -> Set a
deleteMin s = maybe Nil snd (minView s)
deleteMax s = maybe Nil snd (maxView s)

minView, maxView :: Set a -> Maybe (a, Set a)
minView Nil = Nothing
minView (Node _ x l r) = Just $! toTuple (takeMin x l r)
{-# INLINE minView #-}
maxView Nil = Nothing
maxView (Node _ x l r) = Just $! toTuple (takeMax x l r)
{-# INLINE maxView #-}

deleteFindMin, deleteFindMax :: Set a -> (a, Set a)
deleteFindMin s = maybe (error "Set.deleteFindMin: empty set has no minimal element", Nil) id (minView s)
deleteFindMax s = maybe (error "Set.deleteFindMax: empty set has no maximal element", Nil) id (maxView s)

-- From lists

-- | Takes linear time for as long as the elements ascend.
fromList :: Ord a => [a] -> Set a
fromList [] = Nil
fromList (first : others) = ascending (push emptyBuilder first) first others
  where
    ascending !builder previous (x : rest) | previous < x = ascending (push builder x) x rest
    ascending builder _ rest = Foldable.foldl' (flip insert) (build builder) rest

fromAscList, fromDescList :: Eq a => [a] -> Set a
fromAscList xs = fromDistinctAscList (withoutRepeats xs)
fromDescList xs = fromDistinctDescList (withoutRepeats xs)

withoutRepeats :: Eq a => [a] -> [a]
withoutRepeats [] = []
withoutRepeats (x : xs) = x : withoutRepeats (dropWhile (== x) xs)

fromDistinctAscList, fromDistinctDescList :: [a] -> Set a
fromDistinctAscList xs = build (Foldable.foldl' push emptyBuilder xs)
fromDistinctDescList xs = fromDistinctAscList (reverse xs)
