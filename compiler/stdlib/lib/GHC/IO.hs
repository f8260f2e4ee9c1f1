-- | The representation of 'IO'.
module GHC.IO (IO (..), unIO, stToIO, unsafeIOToST, unsafeSTToIO, evaluate, module System.IO.Unsafe) where

import Control.Monad.ST.Unsafe
import GHC.ST
import Lhc.IO (evaluate)
import Lhc.Prim
import System.IO.Unsafe
