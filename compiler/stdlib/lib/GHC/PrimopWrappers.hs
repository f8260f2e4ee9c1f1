-- | The primitive types and operations alone. A program that imports "GHC.Prim" gets this.
module GHC.PrimopWrappers (module GHC.Exts) where

import GHC.Exts hiding
  ( Char (..), Double (..), Float (..), Int (..), IsString (..), Word (..)
  , groupWith, inline, lazy, oneShot, sortWith, the )
