-- | The class of numbers.
module GHC.Num (Num ((+), (-), (*), negate, abs, signum, fromInteger), Integer, Natural, subtract) where

import Numeric.Natural (Natural)
