-- | The part of GHC's module that makes sense with one thread.
module GHC.Conc
  ( par, pseq, numCapabilities, getNumCapabilities, threadDelay, yield
  , STM, atomically, retry, orElse, throwSTM, catchSTM, TVar, newTVar, newTVarIO, readTVar
  , readTVarIO, writeTVar
  ) where

import Control.Concurrent
import Control.Concurrent.STM
import GHC.Exts (lazy)

infixr 0 `par`, `pseq`

par, pseq :: a -> b -> b
par _ x = x
pseq first x = first `seq` lazy x

numCapabilities :: Int
numCapabilities = 1
