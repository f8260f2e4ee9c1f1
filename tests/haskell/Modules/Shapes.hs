module Modules.Shapes (Shape (Circle, radius), square, Area (..), (<+>), module Exported, lookup) where

import Modules.Units as Exported hiding (secret)
import Prelude hiding (lookup)

data Shape = Circle { radius :: Int } | Square Int deriving Show

square :: Int -> Shape
square = Square

class Area a where
  area :: a -> Int
  infixl 6 `larger`
  larger :: a -> a -> a
  larger a b = if area a >= area b then a else b

instance Area Shape where
  area (Circle r) = 3 * r * r
  area (Square s) = s * s

infixr 7 <+>
(<+>) :: Int -> Int -> Int
a <+> b = a - b

lookup :: String
lookup = "ours"
