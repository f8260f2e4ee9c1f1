{-# LANGUAGE BangPatterns, FlexibleInstances, PatternSynonyms, ViewPatterns #-}
-- | Finite sequences with fast access to both ends, and logarithmic indexing, splitting and joining.
module Data.Sequence
  ( Seq (Empty, (:<|), (:|>))
  , empty, singleton, (<|), (|>), (><), fromList, fromFunction, fromArray, replicate, replicateA
  , replicateM, cycleTaking, iterateN, unfoldr, unfoldl, null, length, ViewL (..), viewl, ViewR (..), viewr
  , scanl, scanl1, scanr, scanr1, tails, inits, chunksOf, takeWhileL, takeWhileR, dropWhileL, dropWhileR
  , spanl, spanr, breakl, breakr, partition, filter, sort, sortBy, sortOn, unstableSort, unstableSortBy
  , unstableSortOn, lookup, (!?), index, adjust, adjust', update, take, drop, insertAt, deleteAt, splitAt
  , elemIndexL, elemIndicesL, elemIndexR, elemIndicesR, findIndexL, findIndicesL, findIndexR, findIndicesR
  , foldMapWithIndex, foldlWithIndex, foldrWithIndex, mapWithIndex, traverseWithIndex, reverse, intersperse
  , zip, zipWith, zip3, zipWith3, zip4, zipWith4, unzip, unzipWith
  ) where

import Control.Applicative (Alternative)
import qualified Control.Applicative as Applicative
import Control.DeepSeq (NFData (..))
import Control.Monad (MonadPlus, ap)
import Control.Monad.Fix (MonadFix (..), fix)
import Control.Monad.Zip (MonadZip (..))
import Data.Containers.Support
import Data.Foldable (foldl', toList)
import qualified Data.Foldable as Foldable
import qualified Data.List as List
import Data.Maybe (listToMaybe)
import Data.Sequence.Finger
import Data.String (IsString (..))
import GHC.Arr (Array, elems)
import Prelude hiding
  ( drop, filter, length, lookup, null, replicate, reverse, scanl, scanl1, scanr, scanr1, splitAt, take
  , unzip, zip, zip3, zipWith, zipWith3 )
import Text.Read (Read (..), readListPrecDefault)

infixr 5 <|, ><, :<, :<|
infixl 5 |>, :>, :|>

pattern Empty :: Seq a
pattern Empty <- (null -> True)
  where Empty = empty

pattern (:<|) :: a -> Seq a -> Seq a
pattern x :<| rest <- (viewl -> x :< rest)
  where x :<| rest = x <| rest

pattern (:|>) :: Seq a -> a -> Seq a
pattern rest :|> x <- (viewr -> rest :> x)
  where rest :|> x = rest |> x

instance Eq a => Eq (Seq a) where
  a == b = size a == size b && toList a == toList b

instance Ord a => Ord (Seq a) where
  compare a b = compare (toList a) (toList b)

instance Show a => Show (Seq a) where
  showsPrec d s = showsFromList d (toList s)

instance Read a => Read (Seq a) where
  readPrec = readFromList fromList
  readListPrec = readListPrecDefault

instance Semigroup (Seq a) where
  (<>) = append

instance Monoid (Seq a) where
  mempty = Nil

instance Functor Seq where
  fmap f s = mapItems (\_ x -> f x) s
  x <$ s = replicate (size s) x

instance Foldable.Foldable Seq where
  foldMap f s = foldrItems (\x rest -> f x <> rest) mempty s
  foldr = foldrItems
  foldl = foldlItems
  foldl' = foldlItems'
  toList s = foldrItems (:) [] s
  length = size
  null = null
  sum s = foldlItems' (+) 0 s
  product s = foldlItems' (*) 1 s

instance Traversable Seq where
  traverse = traverseItems

instance Applicative Seq where
  pure = singleton
  (<*>) = ap

instance Monad Seq where
  s >>= f = foldl' (\done x -> done >< f x) Nil s

instance MonadFail Seq where
  fail _ = Nil

instance Alternative Seq where
  empty = Nil
  (<|>) = append

instance MonadPlus Seq

instance MonadFix Seq where
  mfix f = fromFunction (size (f unknown)) (\i -> fix (\x -> index (f x) i))
    where unknown = error "mfix for Data.Sequence.Seq applied to strict function."

instance MonadZip Seq where
  mzipWith = zipWith
  munzip = unzip

instance IsString (Seq Char) where
  fromString = fromList

instance NFData a => NFData (Seq a) where
  rnf s = foldlItems' (\_ x -> rnf x) () s

-- Building

empty :: Seq a
empty = Nil

singleton :: a -> Seq a
singleton x = Single (Item x)

(<|) :: a -> Seq a -> Seq a
x <| s = cons (Item x) s

(|>) :: Seq a -> a -> Seq a
s |> x = snoc s (Item x)

(><) :: Seq a -> Seq a -> Seq a
a >< b = append a b

fromList :: [a] -> Seq a
fromList xs = foldl' (|>) Nil xs

fromFunction :: Int -> (Int -> a) -> Seq a
fromFunction n f
  | n < 0 = error "Data.Sequence.fromFunction called with negative len"
  | otherwise = mapItems (\i _ -> f i) (replicate n ())

fromArray :: Array i a -> Seq a
fromArray a = fromList (elems a)

replicate :: Int -> a -> Seq a
replicate n x
  | n < 0 = error "replicate takes a nonnegative integer argument"
  | otherwise = copies n (Item x)

replicateA, replicateM :: Applicative f => Int -> f a -> f (Seq a)
replicateA n action = traverseItems id (replicate n action)
replicateM n action = replicateA n action

cycleTaking :: Int -> Seq a -> Seq a
cycleTaking n s
  | n <= 0 = Nil
  | null s = error "cycleTaking cannot take a positive number of elements from an empty cycle."
  | n <= size s = take n s
  | otherwise = cycleTaking n (s >< s)

iterateN :: Int -> (a -> a) -> a -> Seq a
iterateN n f x
  | n < 0 = error "iterateN takes a nonnegative integer argument"
  | otherwise = fromList (List.take n (iterate f x))

unfoldr :: (b -> Maybe (a, b)) -> b -> Seq a
unfoldr f seed = fromList (List.unfoldr f seed)

unfoldl :: (b -> Maybe (b, a)) -> b -> Seq a
unfoldl f = go Nil
  where go !s seed = maybe s (\(next, x) -> go (x <| s) next) (f seed)

-- The two ends

null :: Seq a -> Bool
null Nil = True
null _ = False

length :: Seq a -> Int
length s = size s

data ViewL a = EmptyL | a :< Seq a deriving (Eq, Ord, Show, Read)

data ViewR a = EmptyR | Seq a :> a deriving (Eq, Ord, Show, Read)

instance Functor ViewL where
  fmap _ EmptyL = EmptyL
  fmap f (x :< s) = f x :< fmap f s

instance Functor ViewR where
  fmap _ EmptyR = EmptyR
  fmap f (s :> x) = fmap f s :> f x

instance Foldable ViewL where
  foldr _ z EmptyL = z
  foldr f z (x :< s) = f x (foldr f z s)

instance Foldable ViewR where
  foldr _ z EmptyR = z
  foldr f z (s :> x) = foldr f (f x z) s

instance Traversable ViewL where
  traverse _ EmptyL = pure EmptyL
  traverse f (x :< s) = Applicative.liftA2 (:<) (f x) (traverse f s)

instance Traversable ViewR where
  traverse _ EmptyR = pure EmptyR
  traverse f (s :> x) = Applicative.liftA2 (:>) (traverse f s) (f x)

viewl :: Seq a -> ViewL a
viewl s | not (null s), Item x <- firstPart s = x :< dropFirst s
viewl _ = EmptyL
{-# INLINE viewl #-}

viewr :: Seq a -> ViewR a
viewr s | not (null s), Item x <- lastPart s = dropLast s :> x
viewr _ = EmptyR
{-# INLINE viewr #-}

-- Positions

inside :: Int -> Seq a -> Bool
inside i s = i >= 0 && i < size s

lookup :: Int -> Seq a -> Maybe a
lookup i s | inside i s, Item x <- itemAt i s = Just x
lookup _ _ = Nothing
{-# INLINE lookup #-}

(!?) :: Seq a -> Int -> Maybe a
s !? i = lookup i s

index :: Seq a -> Int -> a
index s i = case lookup i s of
  Just x -> x
  Nothing -> outOfBounds i

outOfBounds :: Int -> a
outOfBounds i = error ("index out of bounds in call to: Data.Sequence.index " ++ show i)
{-# NOINLINE outOfBounds #-}

adjust, adjust' :: (a -> a) -> Int -> Seq a -> Seq a
adjust f i s = if inside i s then alterItem (\x -> Item (f x)) i s else s
adjust' f i s = if inside i s then alterItem (\x -> Item $! f x) i s else s

update, insertAt :: Int -> a -> Seq a -> Seq a
update i x s = if inside i s then alterItem (\_ -> Item x) i s else s
insertAt i x s = if i >= size s || null s then s |> x else insertItem (Item x) (max 0 i) s

deleteAt, take, drop :: Int -> Seq a -> Seq a
deleteAt i s = if inside i s then case splitAround i s of Split before _ after -> before >< after else s
take i s = fst (splitAt i s)
drop i s = snd (splitAt i s)

splitAt :: Int -> Seq a -> (Seq a, Seq a)
splitAt i s
  | i <= 0 = (Nil, s)
  | i >= size s = (s, Nil)
  | otherwise = case splitAround i s of Split before p after -> (before, cons p after)

-- Parts

tails, inits :: Seq a -> Seq (Seq a)
tails s = fromFunction (size s + 1) (`drop` s)
inits s = fromFunction (size s + 1) (`take` s)

chunksOf :: Int -> Seq a -> Seq (Seq a)
chunksOf n s
  | null s = Nil
  | n <= 0 = error "chunksOf: A non-empty sequence can only be broken up into positively-sized chunks."
  | otherwise = unfoldr (\rest -> if null rest then Nothing else Just (splitAt n rest)) s

takeWhileL, takeWhileR, dropWhileL, dropWhileR, filter :: (a -> Bool) -> Seq a -> Seq a
takeWhileL p s = fst (spanl p s)
takeWhileR p s = fst (spanr p s)
dropWhileL p s = snd (spanl p s)
dropWhileR p s = snd (spanr p s)
filter p s = foldl' (\kept x -> if p x then kept |> x else kept) Nil s

spanl, spanr, breakl, breakr, partition :: (a -> Bool) -> Seq a -> (Seq a, Seq a)
spanl p s = breakl (not . p) s
spanr p s = breakr (not . p) s
breakl p s = maybe (s, Nil) (`splitAt` s) (findIndexL p s)
breakr p s = maybe (s, Nil) (\i -> case splitAt (i + 1) s of (before, after) -> (after, before)) (findIndexR p s)
partition p s = toTuple (foldl' place (Pair Nil Nil) s)
  where place (Pair yes no) x = if p x then Pair (yes |> x) no else Pair yes (no |> x)

-- Searching

elemIndexL, elemIndexR :: Eq a => a -> Seq a -> Maybe Int
elemIndexL x s = findIndexL (x ==) s
elemIndexR x s = findIndexR (x ==) s

elemIndicesL, elemIndicesR :: Eq a => a -> Seq a -> [Int]
elemIndicesL x s = findIndicesL (x ==) s
elemIndicesR x s = findIndicesR (x ==) s

findIndexL, findIndexR :: (a -> Bool) -> Seq a -> Maybe Int
findIndexL p s = listToMaybe (findIndicesL p s)
findIndexR p s = listToMaybe (findIndicesR p s)

findIndicesL, findIndicesR :: (a -> Bool) -> Seq a -> [Int]
findIndicesL p s = List.findIndices p (toList s)
findIndicesR p s = map (size s - 1 -) (List.findIndices p (foldlItems (flip (:)) [] s))

-- Every element

mapWithIndex :: (Int -> a -> b) -> Seq a -> Seq b
mapWithIndex f s = mapItems f s

traverseWithIndex :: Applicative f => (Int -> a -> f b) -> Seq a -> f (Seq b)
traverseWithIndex f s = traverseItems id (mapItems f s)

foldMapWithIndex :: Monoid m => (Int -> a -> m) -> Seq a -> m
foldMapWithIndex f s = foldrWithIndex (\i x rest -> f i x <> rest) mempty s

foldlWithIndex :: (b -> Int -> a -> b) -> b -> Seq a -> b
foldlWithIndex f z s = foldl (\acc (i, x) -> f acc i x) z (List.zip [0 ..] (toList s))

foldrWithIndex :: (Int -> a -> b -> b) -> b -> Seq a -> b
foldrWithIndex f z s = foldr (\(i, x) acc -> f i x acc) z (List.zip [0 ..] (toList s))

reverse :: Seq a -> Seq a
reverse s = mirror s

throughList :: ([a] -> [b]) -> Seq a -> Seq b
throughList f s = fromList (f (toList s))

intersperse :: a -> Seq a -> Seq a
intersperse separator s = throughList (List.intersperse separator) s

scanl :: (b -> a -> b) -> b -> Seq a -> Seq b
scanl f z s = throughList (List.scanl f z) s

scanr :: (a -> b -> b) -> b -> Seq a -> Seq b
scanr f z s = throughList (List.scanr f z) s

scanl1, scanr1 :: (a -> a -> a) -> Seq a -> Seq a
scanl1 f s = if null s then error "scanl1 takes a nonempty sequence as an argument" else throughList (List.scanl1 f) s
scanr1 f s = if null s then error "scanr1 takes a nonempty sequence as an argument" else throughList (List.scanr1 f) s

sort, unstableSort :: Ord a => Seq a -> Seq a
sort s = sortBy compare s
unstableSort s = sort s

sortBy, unstableSortBy :: (a -> a -> Ordering) -> Seq a -> Seq a
sortBy order s = throughList (List.sortBy order) s
unstableSortBy order s = sortBy order s

sortOn, unstableSortOn :: Ord b => (a -> b) -> Seq a -> Seq a
sortOn key s = throughList (List.sortOn key) s
unstableSortOn key s = sortOn key s

zip :: Seq a -> Seq b -> Seq (a, b)
zip a b = zipWith (,) a b

zipWith :: (a -> b -> c) -> Seq a -> Seq b -> Seq c
zipWith f a b = fromList (List.zipWith f (toList a) (toList b))

zip3 :: Seq a -> Seq b -> Seq c -> Seq (a, b, c)
zip3 a b c = zipWith3 (,,) a b c

zipWith3 :: (a -> b -> c -> d) -> Seq a -> Seq b -> Seq c -> Seq d
zipWith3 f a b c = fromList (List.zipWith3 f (toList a) (toList b) (toList c))

zip4 :: Seq a -> Seq b -> Seq c -> Seq d -> Seq (a, b, c, d)
zip4 a b c d = zipWith4 (,,,) a b c d

zipWith4 :: (a -> b -> c -> d -> e) -> Seq a -> Seq b -> Seq c -> Seq d -> Seq e
zipWith4 f a b c d = zipWith ($) (zipWith3 f a b c) d

unzip :: Seq (a, b) -> (Seq a, Seq b)
unzip s = (fmap fst s, fmap snd s)

unzipWith :: (a -> (b, c)) -> Seq a -> (Seq b, Seq c)
unzipWith f s = unzip (fmap f s)
