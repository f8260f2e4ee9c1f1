-- | Transactions. Programs have one thread, so one that retries throws at once.
module Control.Monad.STM (STM, atomically, retry, orElse, check, throwSTM, catchSTM) where

import Control.Concurrent.STM.Log

check :: Bool -> STM ()
check holds = if holds then return () else retry
