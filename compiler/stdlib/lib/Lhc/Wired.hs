{-# LANGUAGE NoImplicitPrelude #-}

-- | Brings in the definitions that the compiler knows by name, and the instances of the Prelude's types.
module Lhc.Wired () where

import Lhc.Foldable ()
import Lhc.Kinds ()
import Lhc.Main ()
import Lhc.Sized ()
import Lhc.String ()
import Lhc.Tuples ()
import Lhc.Typeable ()
