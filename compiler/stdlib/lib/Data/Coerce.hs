-- | Conversions between types that differ only in newtypes, which cost nothing.
module Data.Coerce (Coercible, coerce) where

import Lhc.Kinds
