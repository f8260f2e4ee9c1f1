-- | The representation of the basic types.
module GHC.Types
  ( Bool (..), Char (..), Int (..), Word (..), Float (..), Double (..), Ordering (..), IO (..), Type
  , Constraint
  ) where

import Lhc.Prim
