-- | Types that consume their argument.
module Data.Functor.Contravariant
  ( Contravariant (..), (>$<), Predicate (..), Comparison (..), defaultComparison, Equivalence (..), Op (..)
  ) where

import Data.Function (on)
import Data.Functor.Const

infixl 4 >$, >$<

class Contravariant f where
  contramap :: (a -> b) -> f b -> f a
  (>$) :: b -> f b -> f a
  (>$) = contramap . const

(>$<) :: Contravariant f => (a -> b) -> f b -> f a
(>$<) = contramap

instance Contravariant (Const a) where
  contramap _ (Const a) = Const a

newtype Predicate a = Predicate {getPredicate :: a -> Bool}

instance Contravariant Predicate where
  contramap f (Predicate holds) = Predicate (holds . f)

instance Semigroup (Predicate a) where
  Predicate p <> Predicate q = Predicate (\x -> p x && q x)

instance Monoid (Predicate a) where
  mempty = Predicate (const True)

newtype Comparison a = Comparison {getComparison :: a -> a -> Ordering}

defaultComparison :: Ord a => Comparison a
defaultComparison = Comparison compare

instance Contravariant Comparison where
  contramap f (Comparison order) = Comparison (order `on` f)

instance Semigroup (Comparison a) where
  Comparison p <> Comparison q = Comparison (p <> q)

instance Monoid (Comparison a) where
  mempty = Comparison mempty

newtype Equivalence a = Equivalence {getEquivalence :: a -> a -> Bool}

instance Contravariant Equivalence where
  contramap f (Equivalence same) = Equivalence (same `on` f)

newtype Op a b = Op {getOp :: b -> a}

instance Contravariant (Op a) where
  contramap f (Op g) = Op (g . f)
