{-# LANGUAGE NoImplicitPrelude, FunctionalDependencies, FlexibleContexts, UndecidableInstances #-}

-- | The class behind overloaded string literals.
module Lhc.String (IsString (..)) where

import Lhc.Prim

class IsString a where
  fromString :: String -> a

-- | Stands in for GHC's @a ~ Char@: a literal that is some list is a list of characters.
class Element from to | from -> to where
  sameList :: [from] -> [to]

instance Element Char Char where
  sameList text = text

instance Element Char a => IsString [a] where
  fromString = sameList
