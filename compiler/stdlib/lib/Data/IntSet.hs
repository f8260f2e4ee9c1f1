{-# LANGUAGE BangPatterns #-}
-- | Sets of integers.
module Data.IntSet
  ( IntSet, Key, empty, singleton, null, size, member, notMember, lookupLT, lookupGT, lookupLE, lookupGE
  , insert, delete, alterF, union, unions, difference, (\\), intersection, disjoint, isSubsetOf
  , isProperSubsetOf, fold, foldr, foldl, foldr', foldl', elems, toList, toAscList, toDescList, map
  , mapMonotonic, filter, partition, split, splitMember, splitRoot, findMin, findMax, deleteMin
  , deleteMax, deleteFindMin, deleteFindMax, minView, maxView, fromList, fromAscList, fromDistinctAscList
  ) where

import Control.DeepSeq (NFData (..))
import Data.Bits (complement, countLeadingZeros, countTrailingZeros, popCount, unsafeShiftL, xor, (.&.), (.|.))
import Data.Containers.Support
import qualified Data.Foldable as Foldable
import Data.IntMap.Trie (Cut (..), IntMap (..))
import qualified Data.IntMap.Trie as Trie
import Prelude hiding (filter, foldl, foldr, map, null)
import Text.Read (Read (..), readListPrecDefault)

infixl 9 \\

type Key = Int

-- | A trie from multiples of 32 to bitmaps, which are evaluated and never 0.
-- A bitmap of 32 bits is a small number, and so needs no box.
newtype IntSet = IntSet (IntMap Int)

instance Eq IntSet where
  IntSet a == IntSet b = Trie.equal a b

instance Ord IntSet where
  compare a b = compare (toAscList a) (toAscList b)

instance Show IntSet where
  showsPrec d s = showsFromList d (toAscList s)

instance Read IntSet where
  readPrec = readFromList fromList
  readListPrec = readListPrecDefault

instance Semigroup IntSet where
  (<>) = union

instance Monoid IntSet where
  mempty = empty
  mconcat = unions

instance NFData IntSet where
  rnf s = s `seq` ()

-- Bitmaps

blockOf, bitOf, bitsBelow, bitsAbove :: Key -> Int
blockOf key = key .&. (-32)
bitOf key = 1 `unsafeShiftL` (key .&. 31)
bitsBelow key = bitOf key - 1
bitsAbove key = (-2) `unsafeShiftL` (key .&. 31)

least, greatest :: Int -> Int -> Key
least block bits = block + countTrailingZeros bits
greatest block bits = block + 63 - countLeadingZeros bits

nonZero :: Int -> Maybe Int
nonZero bits = if bits == 0 then Nothing else Just bits
{-# INLINE nonZero #-}

bitmapAt :: Key -> IntMap Int -> Int
bitmapAt key t = maybe 0 id (Trie.lookup (blockOf key) t)
{-# INLINE bitmapAt #-}

addBits :: Int -> Int -> IntMap Int -> IntMap Int
addBits !block !bits t = case t of
  Fork p l r
    | Trie.outside block p -> Trie.link block (Leaf block bits) p t
    | block < p -> Fork p (addBits block bits l) r
    | otherwise -> Fork p l (addBits block bits r)
  Leaf k old
    | k == block -> Leaf k $! old .|. bits
    | otherwise -> Trie.link block (Leaf block bits) k t
  Nil -> Leaf block bits

-- One element

empty :: IntSet
empty = IntSet Nil

singleton :: Key -> IntSet
singleton key = IntSet (Leaf (blockOf key) $! bitOf key)

null :: IntSet -> Bool
null (IntSet Nil) = True
null _ = False

size :: IntSet -> Int
size (IntSet t) = Trie.foldlWithKey' (\n _ bits -> n + popCount bits) 0 t

member, notMember :: Key -> IntSet -> Bool
member key (IntSet t) = bitmapAt key t .&. bitOf key /= 0
notMember key s = not (member key s)

lookupLT, lookupGT, lookupLE, lookupGE :: Key -> IntSet -> Maybe Key
lookupLT key (IntSet t) = case bitmapAt key t .&. bitsBelow key of
  0 -> fmap (uncurry greatest) (Trie.lookupBelow (blockOf key) t)
  bits -> Just $! greatest (blockOf key) bits
lookupGT key (IntSet t) = case bitmapAt key t .&. bitsAbove key of
  0 -> fmap (uncurry least) (Trie.lookupAbove (blockOf key) t)
  bits -> Just $! least (blockOf key) bits
lookupLE key s = if member key s then Just key else lookupLT key s
lookupGE key s = if member key s then Just key else lookupGT key s

insert, delete :: Key -> IntSet -> IntSet
insert key (IntSet t) = IntSet (addBits (blockOf key) (bitOf key) t)
delete key (IntSet t) = IntSet (Trie.alter without (blockOf key) t)
  where without old = old >>= \bits -> nonZero (bits .&. complement (bitOf key))

alterF :: Functor f => (Bool -> f Bool) -> Key -> IntSet -> f IntSet
alterF f key s = fmap (\wanted -> if wanted then insert key s else delete key s) (f (member key s))

-- Two sets

union, difference, (\\), intersection :: IntSet -> IntSet -> IntSet
union (IntSet a) (IntSet b) = IntSet (Trie.merge (\_ x y -> Just $! x .|. y) id id a b)
difference (IntSet a) (IntSet b) = IntSet (Trie.merge (\_ x y -> nonZero (x .&. complement y)) id (const Nil) a b)
a \\ b = difference a b
intersection (IntSet a) (IntSet b) = IntSet (Trie.merge (\_ x y -> nonZero (x .&. y)) (const Nil) (const Nil) a b)

unions :: Foldable f => f IntSet -> IntSet
unions sets = Foldable.foldl' union empty sets

disjoint, isSubsetOf, isProperSubsetOf :: IntSet -> IntSet -> Bool
disjoint (IntSet a) (IntSet b) = Trie.disjointBy (\x y -> x .&. y == 0) a b
isSubsetOf (IntSet a) (IntSet b) = Trie.isSubmapOfBy (\x y -> x .&. y == x) a b
isProperSubsetOf a b = isSubsetOf a b && a /= b

-- Every element

fold, foldr, foldr' :: (Key -> b -> b) -> b -> IntSet -> b
fold f z s = foldr f z s
foldr f z (IntSet t) = Trie.foldrWithKey go z t
  where
    go !_ 0 acc = acc
    go block bits acc = let !key = least block bits in f key (go block (bits .&. (bits - 1)) acc)
{-# INLINE foldr #-}
foldr' f z (IntSet t) = Trie.foldrWithKey' go z t
  where
    go !_ 0 !acc = acc
    go block bits acc = let !key = greatest block bits in go block (bits `xor` bitOf key) (f key acc)
{-# INLINE foldr' #-}

foldl, foldl' :: (b -> Key -> b) -> b -> IntSet -> b
foldl f z (IntSet t) = Trie.foldlWithKey go z t
  where
    go acc !_ 0 = acc
    go acc block bits = let !key = greatest block bits in f (go acc block (bits `xor` bitOf key)) key
{-# INLINE foldl #-}
foldl' f z (IntSet t) = Trie.foldlWithKey' go z t
  where
    go !acc !_ 0 = acc
    go acc block bits = let !key = least block bits in go (f acc key) block (bits .&. (bits - 1))
{-# INLINE foldl' #-}

elems, toList, toAscList, toDescList :: IntSet -> [Key]
elems s = toAscList s
toList s = toAscList s
toAscList s = foldr (:) [] s
toDescList s = foldl (flip (:)) [] s

map, mapMonotonic :: (Key -> Key) -> IntSet -> IntSet
map f s = fromList (foldr (\key rest -> f key : rest) [] s)
mapMonotonic f s = map f s

-- Parts

filter :: (Key -> Bool) -> IntSet -> IntSet
filter p (IntSet t) = IntSet (Trie.mapMaybe (\block bits -> nonZero (kept block bits)) t)
  where kept block bits = foldl' (\acc key -> if p key then acc .|. bitOf key else acc) 0 (IntSet (Leaf block bits))

partition :: (Key -> Bool) -> IntSet -> (IntSet, IntSet)
partition p s = let !yes = filter p s in toTuple (Pair yes (difference s yes))

split :: Key -> IntSet -> (IntSet, IntSet)
split key s = case splitMember key s of (below, _, above) -> (below, above)

splitMember :: Key -> IntSet -> (IntSet, Bool, IntSet)
splitMember key (IntSet t) = case Trie.cut (blockOf key) t of
  Cut below at above ->
    let bits = maybe 0 id at
        with part rest = IntSet (if part == 0 then rest else addBits (blockOf key) part rest)
        !lower = with (bits .&. bitsBelow key) below
        !upper = with (bits .&. bitsAbove key) above
    in (lower, bits .&. bitOf key /= 0, upper)

splitRoot :: IntSet -> [IntSet]
splitRoot (IntSet t) = fmap IntSet (Trie.splitRoot t)

-- The two ends

findMin, findMax :: IntSet -> Key
findMin (IntSet t) = maybe (error "findMin: empty set has no minimal element") (uncurry least) (Trie.lookupMin t)
findMax (IntSet t) = maybe (error "findMax: empty set has no maximal element") (uncurry greatest) (Trie.lookupMax t)

deleteMin, deleteMax :: IntSet -> IntSet
deleteMin (IntSet t) = IntSet (Trie.updateMin (\_ bits -> nonZero (bits .&. (bits - 1))) t)
deleteMax (IntSet t) = IntSet (Trie.updateMax (\_ bits -> nonZero (bits `xor` bitOf (greatest 0 bits))) t)

minView, maxView :: IntSet -> Maybe (Key, IntSet)
minView s = if null s then Nothing else Just (deleteFindMin s)
maxView s = if null s then Nothing else Just (deleteFindMax s)

deleteFindMin, deleteFindMax :: IntSet -> (Key, IntSet)
deleteFindMin s = toTuple (Pair (findMin s) (deleteMin s))
deleteFindMax s = toTuple (Pair (findMax s) (deleteMax s))

-- From lists

-- | Gathers neighbours of one block before it touches the trie.
fromList, fromAscList, fromDistinctAscList :: [Key] -> IntSet
fromList [] = empty
fromList (first : others) = IntSet (go Nil (blockOf first) (bitOf first) others)
  where
    go !t !block !bits [] = addBits block bits t
    go t block bits (key : rest)
      | blockOf key == block = go t block (bits .|. bitOf key) rest
      | otherwise = go (addBits block bits t) (blockOf key) (bitOf key) rest
fromAscList keys = fromList keys
fromDistinctAscList keys = fromList keys
