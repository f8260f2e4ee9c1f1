module Modules.Trunk where

import Modules.Branch

data Trunk a = Trunk a [Branch a] deriving (Eq, Show)

height :: Trunk a -> Int
height (Trunk _ branches) = 1 + maximum (0 : map reach branches)
