{-# LANGUAGE GeneralizedNewtypeDeriving, DeriveTraversable #-}

-- | The functor that adds nothing.
module Data.Functor.Identity (Identity (..)) where

import Lhc.Bits (Bits, FiniteBits)
import Lhc.Ix (Ix)
import Lhc.Monad (liftA2)
import Lhc.String (IsString)
import Lhc.Wrapper

newtype Identity a = Identity {runIdentity :: a}
  deriving
    ( Eq, Ord, Bounded, Enum, Ix, Semigroup, Monoid, Num, Real, Integral, Fractional, Floating, RealFrac
    , RealFloat, Bits, FiniteBits, IsString, Functor, Foldable, Traversable )

instance Show a => Show (Identity a) where
  showsPrec precedence = showsWrapped "Identity" precedence . runIdentity

instance Read a => Read (Identity a) where
  readsPrec = readsWrapped "Identity" Identity

instance Applicative Identity where
  pure = Identity
  Identity f <*> Identity x = Identity (f x)
  liftA2 f (Identity x) (Identity y) = Identity (f x y)
  _ *> n = n

instance Monad Identity where
  Identity x >>= f = f x
