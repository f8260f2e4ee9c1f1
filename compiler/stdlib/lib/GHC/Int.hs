{-# LANGUAGE MagicHash #-}

-- | The representation of the signed integers.
module GHC.Int (Int (..), Int8 (..), Int16 (..), Int32 (..), Int64 (..)) where

import Lhc.Prim
import Lhc.Sized
