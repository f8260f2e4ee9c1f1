-- | Indices of arrays, with the methods that check no bounds.
module GHC.Ix (Ix (..), indexError) where

import Lhc.Ix
