{-# LANGUAGE MagicHash, UnboxedTuples #-}

-- | The part of GHC's module that makes sense with one thread.
module Control.Concurrent
  ( threadDelay, yield, getNumCapabilities, rtsSupportsBoundThreads
  , module Control.Concurrent.Chan, module Control.Concurrent.MVar
  ) where

import Control.Concurrent.Chan
import Control.Concurrent.MVar
import Lhc.Prim

foreign import prim "process_sleep#" sleep# :: Int# -> World# -> World#

threadDelay :: Int -> IO ()
threadDelay (I# microseconds) = IO (\s -> case sleep# microseconds s of t -> (# t, () #))

yield :: IO ()
yield = return ()

getNumCapabilities :: IO Int
getNumCapabilities = return 1

rtsSupportsBoundThreads :: Bool
rtsSupportsBoundThreads = False
