-- | Containers of two kinds of element that can be folded.
module Data.Bifoldable where

import Control.Applicative (Alternative)
import Data.Foldable
import Data.Functor.Const
import Data.Monoid

class Bifoldable p where
  bifold :: Monoid m => p m m -> m
  bifoldMap :: Monoid m => (a -> m) -> (b -> m) -> p a b -> m
  bifoldr :: (a -> c -> c) -> (b -> c -> c) -> c -> p a b -> c
  bifoldl :: (c -> a -> c) -> (c -> b -> c) -> c -> p a b -> c

  bifold = bifoldMap id id
  bifoldMap f g = bifoldr (mappend . f) (mappend . g) mempty
  bifoldr f g end xs = appEndo (bifoldMap (Endo . f) (Endo . g) xs) end
  bifoldl f g start xs = appEndo (getDual (bifoldMap (Dual . Endo . flip f) (Dual . Endo . flip g) xs)) start

instance Bifoldable (,) where
  bifoldMap f g ~(a, b) = f a <> g b

instance Bifoldable Either where
  bifoldMap = either

instance Bifoldable Const where
  bifoldMap f _ = f . getConst

biList :: Bifoldable p => p a a -> [a]
biList = bifoldr (:) (:) []

bilength :: Bifoldable p => p a b -> Int
bilength = length . bifoldr (\_ -> (() :)) (\_ -> (() :)) []

biany, biall :: Bifoldable p => (a -> Bool) -> (b -> Bool) -> p a b -> Bool
biany f g = getAny . bifoldMap (Any . f) (Any . g)
biall f g = getAll . bifoldMap (All . f) (All . g)

bitraverse_, bimapM_ :: (Bifoldable p, Applicative f) => (a -> f c) -> (b -> f d) -> p a b -> f ()
bitraverse_ f g = bifoldr ((*>) . f) ((*>) . g) (pure ())
bimapM_ = bitraverse_

bifor_, biforM_ :: (Bifoldable p, Applicative f) => p a b -> (a -> f c) -> (b -> f d) -> f ()
bifor_ xs f g = bitraverse_ f g xs
biforM_ = bifor_

bisequence_, bisequenceA_ :: (Bifoldable p, Applicative f) => p (f a) (f b) -> f ()
bisequence_ = bitraverse_ id id
bisequenceA_ = bisequence_

binull :: Bifoldable p => p a b -> Bool
binull = biall (const False) (const False)

bifoldl' :: Bifoldable p => (c -> a -> c) -> (c -> b -> c) -> c -> p a b -> c
bifoldl' f g start xs = foldl' (\acc step -> step acc) start (bifoldr ((:) . flip f) ((:) . flip g) [] xs)

bifoldr' :: Bifoldable p => (a -> c -> c) -> (b -> c -> c) -> c -> p a b -> c
bifoldr' f g end xs = foldr' ($) end (bifoldr ((:) . f) ((:) . g) [] xs)

bifoldlM :: (Bifoldable p, Monad m) => (c -> a -> m c) -> (c -> b -> m c) -> c -> p a b -> m c
bifoldlM f g start xs = foldlM (\acc step -> step acc) start (bifoldr ((:) . flip f) ((:) . flip g) [] xs)

bifoldrM :: (Bifoldable p, Monad m) => (a -> c -> m c) -> (b -> c -> m c) -> c -> p a b -> m c
bifoldrM f g end xs = foldrM ($) end (bifoldr ((:) . f) ((:) . g) [] xs)

biconcatMap :: Bifoldable p => (a -> [c]) -> (b -> [c]) -> p a b -> [c]
biconcatMap = bifoldMap

biand, bior :: Bifoldable p => p Bool Bool -> Bool
biand = and . biList
bior = or . biList

bisum, biproduct :: (Bifoldable p, Num a) => p a a -> a
bisum = sum . biList
biproduct = product . biList

bimaximum, biminimum :: (Bifoldable p, Ord a) => p a a -> a
bimaximum = maximum . biList
biminimum = minimum . biList

biconcat :: Bifoldable p => p [a] [a] -> [a]
biconcat = concat . biList

biasum :: (Bifoldable p, Alternative f) => p (f a) (f a) -> f a
biasum = asum . biList

bifoldr1, bifoldl1 :: Bifoldable p => (a -> a -> a) -> p a a -> a
bifoldr1 f = foldr1 f . biList
bifoldl1 f = foldl1 f . biList

bimaximumBy, biminimumBy :: Bifoldable p => (a -> a -> Ordering) -> p a a -> a
bimaximumBy order = maximumBy order . biList
biminimumBy order = minimumBy order . biList

bielem, binotElem :: (Bifoldable p, Eq a) => a -> p a a -> Bool
bielem x = elem x . biList
binotElem x = notElem x . biList

bifind :: Bifoldable p => (a -> Bool) -> p a a -> Maybe a
bifind wanted = find wanted . biList
