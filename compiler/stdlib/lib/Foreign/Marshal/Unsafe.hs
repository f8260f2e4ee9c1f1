-- | Calling C from pure code through temporary memory.
module Foreign.Marshal.Unsafe (unsafeLocalState) where

import Lhc.IO (unsafePerformIO)

unsafeLocalState :: IO a -> a
unsafeLocalState = unsafePerformIO
