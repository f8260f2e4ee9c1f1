{-# LANGUAGE DeriveTraversable #-}

-- | Two functors side by side.
module Data.Functor.Product (Product (..)) where

data Product f g a = Pair (f a) (g a) deriving (Functor, Foldable, Traversable)

instance (Applicative f, Applicative g) => Applicative (Product f g) where
  pure x = Pair (pure x) (pure x)
  Pair f g <*> Pair x y = Pair (f <*> x) (g <*> y)

instance (Monad f, Monad g) => Monad (Product f g) where
  Pair m n >>= f =
    Pair (m >>= \x -> case f x of Pair left _ -> left) (n >>= \x -> case f x of Pair _ right -> right)
