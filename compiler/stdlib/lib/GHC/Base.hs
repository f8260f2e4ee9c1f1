-- | The primitives, with the most basic of the Prelude.
module GHC.Base
  ( module GHC.Exts, module GHC.Types, module Lhc.Monad, String, Maybe (..), Eq (..), Ord (..)
  , (&&), (||), not, otherwise, id, const, (.), flip, ($), ($!), until, asTypeOf, (++), map, error, undefined
  , ord, unsafeChr, unIO, quotInt, remInt, divInt, modInt, minInt, maxInt
  ) where

import GHC.Exts hiding (IsString (..), groupWith, sortWith, the)
import GHC.Types
import Lhc.Base (ord, unsafeChr)
import Lhc.Monad
  ( Alternative (..), Applicative (..), Functor (..), Monad (..), MonadPlus (..), Monoid (..), NonEmpty (..)
  , Semigroup (..), ap, liftM, when, (=<<) )
import Lhc.Prim (unIO)

quotInt, remInt, divInt, modInt :: Int -> Int -> Int
quotInt = quot
remInt = rem
divInt = div
modInt = mod

minInt, maxInt :: Int
minInt = minBound
maxInt = maxBound
