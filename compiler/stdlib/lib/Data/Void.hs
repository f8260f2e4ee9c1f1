-- | The type with no values.
module Data.Void (Void, absurd, vacuous) where

import Lhc.Exception (Exception)

data Void

absurd :: Void -> a
absurd nothing = nothing `seq` undefined

vacuous :: Functor f => f Void -> f a
vacuous = fmap absurd

instance Eq Void where
  _ == _ = True

instance Ord Void where
  compare _ _ = EQ

instance Show Void where
  showsPrec _ = absurd

instance Read Void where
  readsPrec _ _ = []

instance Semigroup Void where
  a <> _ = a

instance Exception Void
