-- | Boxes that are full or empty. Programs have one thread, so waiting on one throws at once.
module Control.Concurrent.MVar
  ( MVar, newEmptyMVar, newMVar, takeMVar, putMVar, readMVar, swapMVar, tryTakeMVar, tryPutMVar, tryReadMVar
  , isEmptyMVar, withMVar, modifyMVar, modifyMVar_, withMVarMasked, modifyMVarMasked, modifyMVarMasked_
  ) where

import Control.Exception
import Control.Monad (unless)
import Data.IORef

newtype MVar a = MVar (IORef (Maybe a)) deriving (Eq)

newEmptyMVar :: IO (MVar a)
newEmptyMVar = fmap MVar (newIORef Nothing)

newMVar :: a -> IO (MVar a)
newMVar x = fmap MVar (newIORef (Just x))

tryReadMVar, tryTakeMVar :: MVar a -> IO (Maybe a)
tryReadMVar (MVar ref) = readIORef ref
tryTakeMVar (MVar ref) = readIORef ref <* writeIORef ref Nothing

tryPutMVar :: MVar a -> a -> IO Bool
tryPutMVar (MVar ref) x = readIORef ref >>= maybe (True <$ writeIORef ref (Just x)) (\_ -> return False)

isEmptyMVar :: MVar a -> IO Bool
isEmptyMVar box = fmap null (tryReadMVar box)

readMVar, takeMVar :: MVar a -> IO a
readMVar box = tryReadMVar box >>= maybe (throwIO BlockedIndefinitelyOnMVar) return
takeMVar box = tryTakeMVar box >>= maybe (throwIO BlockedIndefinitelyOnMVar) return

putMVar :: MVar a -> a -> IO ()
putMVar box x = tryPutMVar box x >>= \done -> unless done (throwIO BlockedIndefinitelyOnMVar)

swapMVar :: MVar a -> a -> IO a
swapMVar box x = takeMVar box <* putMVar box x

withMVar, withMVarMasked :: MVar a -> (a -> IO b) -> IO b
withMVar box = bracket (takeMVar box) (putMVar box)
withMVarMasked = withMVar

modifyMVar, modifyMVarMasked :: MVar a -> (a -> IO (a, b)) -> IO b
modifyMVar box change = do
  (new, result) <- bracketOnError (takeMVar box) (putMVar box) (\old -> change old >>= evaluate)
  result <$ putMVar box new
modifyMVarMasked = modifyMVar

modifyMVar_, modifyMVarMasked_ :: MVar a -> (a -> IO a) -> IO ()
modifyMVar_ box change = bracketOnError (takeMVar box) (putMVar box) change >>= putMVar box
modifyMVarMasked_ = modifyMVar_
