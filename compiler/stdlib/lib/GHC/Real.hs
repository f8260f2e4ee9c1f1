-- | The representation of fractions.
module GHC.Real (Ratio (..), Rational, (%), reduce, numerator, denominator) where

import Lhc.Real
