-- | Transactions, and the boxes and queues built on them.
module Control.Concurrent.STM
  ( module Control.Monad.STM, module Control.Concurrent.STM.TMVar, module Control.Concurrent.STM.TQueue
  , module Control.Concurrent.STM.TVar
  ) where

import Control.Concurrent.STM.TMVar
import Control.Concurrent.STM.TQueue
import Control.Concurrent.STM.TVar
import Control.Monad.STM
