-- | Unbounded queues, in transactions.
module Control.Concurrent.STM.TQueue
  ( TQueue, newTQueue, newTQueueIO, readTQueue, tryReadTQueue, flushTQueue, peekTQueue, tryPeekTQueue
  , writeTQueue, unGetTQueue, isEmptyTQueue
  ) where

import Control.Concurrent.STM.TVar
import Control.Monad.STM

newtype TQueue a = TQueue (TVar (Ends a)) deriving (Eq)

-- | The front, and the back in reverse.
data Ends a = Ends [a] [a]

newTQueue :: STM (TQueue a)
newTQueue = fmap TQueue (newTVar (Ends [] []))

newTQueueIO :: IO (TQueue a)
newTQueueIO = fmap TQueue (newTVarIO (Ends [] []))

writeTQueue, unGetTQueue :: TQueue a -> a -> STM ()
writeTQueue (TQueue ends) x = modifyTVar' ends (\(Ends front back) -> Ends front (x : back))
unGetTQueue (TQueue ends) x = modifyTVar' ends (\(Ends front back) -> Ends (x : front) back)

tryReadTQueue, tryPeekTQueue :: TQueue a -> STM (Maybe a)
tryReadTQueue (TQueue ends) = readTVar ends >>= next
  where
    next (Ends (x : front) back) = Just x <$ writeTVar ends (Ends front back)
    next (Ends [] []) = return Nothing
    next (Ends [] back) = next (Ends (reverse back) [])
tryPeekTQueue queue = tryReadTQueue queue >>= \first -> first <$ mapM_ (unGetTQueue queue) first

readTQueue, peekTQueue :: TQueue a -> STM a
readTQueue queue = tryReadTQueue queue >>= maybe retry return
peekTQueue queue = tryPeekTQueue queue >>= maybe retry return

flushTQueue :: TQueue a -> STM [a]
flushTQueue (TQueue ends) = fmap (\(Ends front back) -> front ++ reverse back) (swapTVar ends (Ends [] []))

isEmptyTQueue :: TQueue a -> STM Bool
isEmptyTQueue (TQueue ends) = fmap (\(Ends front back) -> null front && null back) (readTVar ends)
