-- | Boxes that are full or empty, in transactions.
module Control.Concurrent.STM.TMVar
  ( TMVar, newTMVar, newEmptyTMVar, newTMVarIO, newEmptyTMVarIO, takeTMVar, putTMVar, readTMVar, tryReadTMVar
  , swapTMVar, tryTakeTMVar, tryPutTMVar, isEmptyTMVar
  ) where

import Control.Concurrent.STM.TVar
import Control.Monad.STM

newtype TMVar a = TMVar (TVar (Maybe a)) deriving (Eq)

newTMVar :: a -> STM (TMVar a)
newTMVar x = fmap TMVar (newTVar (Just x))

newEmptyTMVar :: STM (TMVar a)
newEmptyTMVar = fmap TMVar (newTVar Nothing)

newTMVarIO :: a -> IO (TMVar a)
newTMVarIO x = fmap TMVar (newTVarIO (Just x))

newEmptyTMVarIO :: IO (TMVar a)
newEmptyTMVarIO = fmap TMVar (newTVarIO Nothing)

tryReadTMVar, tryTakeTMVar :: TMVar a -> STM (Maybe a)
tryReadTMVar (TMVar content) = readTVar content
tryTakeTMVar (TMVar content) = swapTVar content Nothing

readTMVar, takeTMVar :: TMVar a -> STM a
readTMVar box = tryReadTMVar box >>= maybe retry return
takeTMVar box = tryTakeTMVar box >>= maybe retry return

tryPutTMVar :: TMVar a -> a -> STM Bool
tryPutTMVar (TMVar content) x =
  readTVar content >>= maybe (True <$ writeTVar content (Just x)) (\_ -> return False)

putTMVar :: TMVar a -> a -> STM ()
putTMVar box x = tryPutTMVar box x >>= check

swapTMVar :: TMVar a -> a -> STM a
swapTMVar box x = takeTMVar box <* putTMVar box x

isEmptyTMVar :: TMVar a -> STM Bool
isEmptyTMVar box = fmap null (tryReadTMVar box)
