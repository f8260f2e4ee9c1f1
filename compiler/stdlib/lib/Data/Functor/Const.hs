{-# LANGUAGE GeneralizedNewtypeDeriving, DeriveTraversable #-}

-- | The functor that ignores its argument.
module Data.Functor.Const (Const (..)) where

import Lhc.Bits (Bits, FiniteBits)
import Lhc.Ix (Ix)
import Lhc.String (IsString)
import Lhc.Wrapper

newtype Const a b = Const {getConst :: a}
  deriving
    ( Eq, Ord, Bounded, Enum, Ix, Semigroup, Monoid, Num, Real, Integral, Fractional, Floating, RealFrac
    , RealFloat, Bits, FiniteBits, IsString, Functor, Foldable, Traversable )

instance Show a => Show (Const a b) where
  showsPrec precedence = showsWrapped "Const" precedence . getConst

instance Read a => Read (Const a b) where
  readsPrec = readsWrapped "Const" Const

instance Monoid m => Applicative (Const m) where
  pure _ = Const mempty
  Const a <*> Const b = Const (mappend a b)
