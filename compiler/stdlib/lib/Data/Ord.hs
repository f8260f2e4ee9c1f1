{-# LANGUAGE GeneralizedNewtypeDeriving, DeriveTraversable #-}

-- | Orderings.
module Data.Ord (Ord (..), Ordering (..), comparing, Down (..)) where

import Lhc.Bits (Bits, FiniteBits)
import Lhc.Ix (Ix)
import Lhc.Wrapper

comparing :: Ord b => (a -> b) -> a -> a -> Ordering
comparing key x y = compare (key x) (key y)

newtype Down a = Down {getDown :: a}
  deriving
    ( Eq, Ix, Num, Real, Fractional, Floating, RealFrac, RealFloat, Bits, FiniteBits, Semigroup, Monoid
    , Functor, Foldable, Traversable )

instance Ord a => Ord (Down a) where
  compare (Down x) (Down y) = compare y x

instance Bounded a => Bounded (Down a) where
  minBound = Down maxBound
  maxBound = Down minBound

instance Show a => Show (Down a) where
  showsPrec precedence = showsWrapped "Down" precedence . getDown

instance Read a => Read (Down a) where
  readsPrec = readsWrapped "Down" Down

instance Applicative Down where
  pure = Down
  Down f <*> Down x = Down (f x)

instance Monad Down where
  Down x >>= f = f x
