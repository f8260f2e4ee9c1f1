-- | Containers of two kinds of element that can be folded.
module Data.Bifoldable (Bifoldable (..), biList, bilength, biany, biall, bitraverse_, bifor_) where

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

bitraverse_ :: (Bifoldable p, Applicative f) => (a -> f c) -> (b -> f d) -> p a b -> f ()
bitraverse_ f g = bifoldr ((*>) . f) ((*>) . g) (pure ())

bifor_ :: (Bifoldable p, Applicative f) => p a b -> (a -> f c) -> (b -> f d) -> f ()
bifor_ xs f g = bitraverse_ f g xs
