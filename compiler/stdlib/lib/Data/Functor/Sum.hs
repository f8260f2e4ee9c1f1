{-# LANGUAGE DeriveTraversable #-}

-- | One of two functors.
module Data.Functor.Sum (Sum (..)) where

import Data.Functor.Classes

data Sum f g a = InL (f a) | InR (g a) deriving (Functor, Foldable, Traversable)

instance (Eq1 f, Eq1 g, Eq a) => Eq (Sum f g a) where
  InL a == InL b = eq1 a b
  InR a == InR b = eq1 a b
  _ == _ = False

instance (Ord1 f, Ord1 g, Ord a) => Ord (Sum f g a) where
  compare (InL a) (InL b) = compare1 a b
  compare (InR a) (InR b) = compare1 a b
  compare (InL _) _ = LT
  compare (InR _) _ = GT

instance (Show1 f, Show1 g, Show a) => Show (Sum f g a) where
  showsPrec precedence (InL a) = showsUnaryWith showsPrec1 "InL" precedence a
  showsPrec precedence (InR a) = showsUnaryWith showsPrec1 "InR" precedence a
