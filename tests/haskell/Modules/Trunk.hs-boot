module Modules.Trunk where

data Trunk a
instance Show a => Show (Trunk a)
height :: Trunk a -> Int
