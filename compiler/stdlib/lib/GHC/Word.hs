{-# LANGUAGE MagicHash #-}

-- | The representation of the unsigned integers.
module GHC.Word (Word (..), Word8 (..), Word16 (..), Word32 (..), Word64 (..)) where

import Lhc.Prim
import Lhc.Sized
