-- | Unbounded queues that several readers can each see whole, in transactions.
module Control.Concurrent.STM.TChan
  ( TChan, newTChan, newTChanIO, dupTChan, cloneTChan, readTChan, tryReadTChan, peekTChan, tryPeekTChan
  , writeTChan, unGetTChan, isEmptyTChan
  ) where

import Control.Concurrent.STM.TVar
import Control.Monad.STM

-- | Where to read and where to write, in a list whose end can be changed.
data TChan a = TChan (TVar (TVar (Link a))) (TVar (TVar (Link a))) deriving (Eq)

data Link a = End | Link a (TVar (Link a))

newTChan :: STM (TChan a)
newTChan = newTVar End >>= \end -> TChan <$> newTVar end <*> newTVar end

newTChanIO :: IO (TChan a)
newTChanIO = atomically newTChan

dupTChan, cloneTChan :: TChan a -> STM (TChan a)
dupTChan (TChan _ back) = cloneTChan (TChan back back)
cloneTChan (TChan front back) = fmap (\copy -> TChan copy back) (readTVar front >>= newTVar)

writeTChan, unGetTChan :: TChan a -> a -> STM ()
writeTChan (TChan _ back) x = newTVar End >>= \new -> swapTVar back new >>= \old -> writeTVar old (Link x new)
unGetTChan (TChan front _) x = readTVar front >>= newTVar . Link x >>= writeTVar front

tryReadTChan, tryPeekTChan :: TChan a -> STM (Maybe a)
tryReadTChan (TChan front _) = readTVar front >>= readTVar >>= \link -> case link of
  End -> return Nothing
  Link x rest -> Just x <$ writeTVar front rest
tryPeekTChan channel = cloneTChan channel >>= tryReadTChan

readTChan, peekTChan :: TChan a -> STM a
readTChan channel = tryReadTChan channel >>= maybe retry return
peekTChan channel = tryPeekTChan channel >>= maybe retry return

isEmptyTChan :: TChan a -> STM Bool
isEmptyTChan channel = fmap null (tryPeekTChan channel)
