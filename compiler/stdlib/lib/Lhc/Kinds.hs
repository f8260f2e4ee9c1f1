{-# LANGUAGE NoImplicitPrelude, MagicHash, PolyKinds #-}

-- | The kinds and classes that the type checker treats specially.
module Lhc.Kinds where

import Lhc.Prim

data Nat
data Symbol

-- | Two types with the same representation. The compiler supplies every instance.
class Coercible (a :: k) (b :: k)

coerce :: Coercible a b => a -> b
coerce = unsafeCoerce#

-- | The dictionary of a pair of constraints that a variable or a family stands for.
class (a, b) => BothHold a b
instance (a, b) => BothHold a b
