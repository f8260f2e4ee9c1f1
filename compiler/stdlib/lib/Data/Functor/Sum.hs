{-# LANGUAGE DeriveTraversable #-}

-- | One of two functors.
module Data.Functor.Sum (Sum (..)) where

data Sum f g a = InL (f a) | InR (g a) deriving (Functor, Foldable, Traversable)
