{-# LANGUAGE DeriveTraversable #-}

-- | Two functors side by side.
module Data.Functor.Product (Product (..)) where

import Data.Functor.Classes

data Product f g a = Pair (f a) (g a) deriving (Functor, Foldable, Traversable)

instance (Applicative f, Applicative g) => Applicative (Product f g) where
  pure x = Pair (pure x) (pure x)
  Pair f g <*> Pair x y = Pair (f <*> x) (g <*> y)

instance (Monad f, Monad g) => Monad (Product f g) where
  Pair m n >>= f =
    Pair (m >>= \x -> case f x of Pair left _ -> left) (n >>= \x -> case f x of Pair _ right -> right)

instance (Eq1 f, Eq1 g, Eq a) => Eq (Product f g a) where
  Pair a b == Pair c d = eq1 a c && eq1 b d

instance (Ord1 f, Ord1 g, Ord a) => Ord (Product f g a) where
  compare (Pair a b) (Pair c d) = compare1 a c <> compare1 b d

instance (Show1 f, Show1 g, Show a) => Show (Product f g a) where
  showsPrec precedence (Pair a b) = showsBinaryWith showsPrec1 showsPrec1 "Pair" precedence a b
