{-# LANGUAGE NoImplicitPrelude #-}

-- | The class behind overloaded string literals.
module Lhc.String where

import Lhc.List
import Lhc.Prim

class IsString a where
  fromString :: String -> a

-- | Stands in for GHC's @a ~ Char@.
class IsChar c where
  toChar :: c -> Char
  fromChar :: Char -> c

instance IsChar Char where
  toChar c = c
  fromChar c = c

instance IsChar c => IsString [c] where
  fromString = map fromChar
