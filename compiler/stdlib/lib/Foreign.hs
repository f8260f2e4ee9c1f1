-- | The part of GHC's module that needs no pointers.
module Foreign (module Data.Bits, module Data.Int, module Data.Word) where

import Data.Bits
import Data.Int
import Data.Word
