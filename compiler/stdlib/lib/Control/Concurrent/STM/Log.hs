-- | Transactions for one thread: each write is done at once, and logged so that it can be undone.
-- Not for programs to import.
module Control.Concurrent.STM.Log
  ( STM (..), TVar (..), atomically, retry, orElse, throwSTM, catchSTM, writeTVar
  ) where

import Control.Applicative (Alternative (..))
import Control.Exception
import Control.Monad (MonadPlus, ap, join)
import Data.IORef

-- | It is given the action that undoes the writes so far, and has no result if it retries.
newtype STM a = STM {runSTM :: IORef (IO ()) -> IO (Maybe a)} deriving (Functor)

newtype TVar a = TVar (IORef a) deriving (Eq)

instance Applicative STM where
  pure x = STM (\_ -> return (Just x))
  (<*>) = ap
  m *> n = m >>= const n

instance Monad STM where
  m >>= next = STM (\undo -> runSTM m undo >>= maybe (return Nothing) (\x -> runSTM (next x) undo))

instance Alternative STM where
  empty = retry
  (<|>) = orElse

instance MonadPlus STM

-- | Runs a part of a transaction, which leaves no trace unless it succeeds.
nested :: STM a -> IORef (IO ()) -> IO (Maybe a)
nested part outer = do
  undo <- newIORef (return ())
  result <- runSTM part undo `onException` join (readIORef undo)
  readIORef undo >>= \restore -> if null result then restore else modifyIORef outer (restore >>)
  return result

-- | No other thread could make a retry succeed.
atomically :: STM a -> IO a
atomically transaction =
  newIORef (return ()) >>= nested transaction >>= maybe (throwIO BlockedIndefinitelyOnSTM) return

retry :: STM a
retry = STM (\_ -> return Nothing)

orElse :: STM a -> STM a -> STM a
orElse first second = STM (\undo -> nested first undo >>= maybe (runSTM second undo) (return . Just))

throwSTM :: Exception e => e -> STM a
throwSTM e = STM (\_ -> throwIO e)

catchSTM :: Exception e => STM a -> (e -> STM a) -> STM a
catchSTM part handler = STM (\undo -> nested part undo `catch` \e -> runSTM (handler e) undo)

writeTVar :: TVar a -> a -> STM ()
writeTVar (TVar ref) x = STM $ \undo -> do
  (old, earlier) <- (,) <$> readIORef ref <*> readIORef undo
  writeIORef undo (writeIORef ref old >> earlier)
  Just <$> writeIORef ref x
