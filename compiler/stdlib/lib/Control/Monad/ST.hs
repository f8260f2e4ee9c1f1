-- | Mutable state inside pure code, after Launchbury and Peyton Jones, "Lazy Functional State Threads".
module Control.Monad.ST (ST, runST, fixST, RealWorld, stToIO) where

import Control.Monad.ST.Unsafe
import GHC.ST
import Lhc.IO (tieKnot)
import Lhc.Prim (RealWorld)

fixST :: (a -> ST s a) -> ST s a
fixST f = unsafeIOToST (tieKnot (error "<<loop>>") (unsafeSTToIO . f))
