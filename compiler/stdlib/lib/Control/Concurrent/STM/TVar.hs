-- | Variables of transactions.
module Control.Concurrent.STM.TVar
  ( TVar, newTVar, newTVarIO, readTVar, readTVarIO, writeTVar, modifyTVar, modifyTVar', stateTVar, swapTVar
  ) where

import Control.Concurrent.STM.Log
import Data.IORef

newTVar :: a -> STM (TVar a)
newTVar x = STM (\_ -> fmap Just (newTVarIO x))

newTVarIO :: a -> IO (TVar a)
newTVarIO x = fmap TVar (newIORef x)

readTVar :: TVar a -> STM a
readTVar variable = STM (\_ -> fmap Just (readTVarIO variable))

readTVarIO :: TVar a -> IO a
readTVarIO (TVar ref) = readIORef ref

modifyTVar, modifyTVar' :: TVar a -> (a -> a) -> STM ()
modifyTVar variable f = readTVar variable >>= \x -> writeTVar variable (f x)
modifyTVar' variable f = readTVar variable >>= \x -> writeTVar variable $! f x

stateTVar :: TVar s -> (s -> (a, s)) -> STM a
stateTVar variable f = readTVar variable >>= \old -> let (x, new) = f old in x <$ writeTVar variable new

swapTVar :: TVar a -> a -> STM a
swapTVar variable x = readTVar variable <* writeTVar variable x
