-- | C's scalar types. lhc has no pointers or C strings.
module Foreign.C (module Foreign.C.Types) where

import Foreign.C.Types
