module Modules.Branch where

import {-# SOURCE #-} Modules.Trunk

newtype Branch a = Branch (Trunk a) deriving Show

instance Eq (Branch a) where
  a == b = reach a == reach b

reach :: Branch a -> Int
reach (Branch trunk) = height trunk
