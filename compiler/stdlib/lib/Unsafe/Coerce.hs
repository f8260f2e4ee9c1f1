-- | Changing a value's type without any check.
module Unsafe.Coerce (unsafeCoerce) where

import Lhc.Prim
