-- | The representation of fractions, and the classes of real numbers.
module GHC.Real
  ( Ratio (..), Rational, (%), reduce, numerator, denominator, infinity, notANumber, divZeroError
  , overflowError
  , Real (toRational), Integral (quot, rem, div, mod, quotRem, divMod, toInteger)
  , Fractional ((/), recip, fromRational), RealFrac (..), (^), (^^), even, odd, gcd, lcm, fromIntegral
  , realToFrac
  ) where

import Lhc.Raise
import Lhc.Real

infinity, notANumber :: Rational
infinity = 1 :% 0
notANumber = 0 :% 0

divZeroError, overflowError :: a
divZeroError = arithmeticError DivideByZero
overflowError = arithmeticError Overflow
