-- | Unbounded queues. Programs have one thread, so reading an empty one throws at once.
module Control.Concurrent.Chan
  ( Chan, newChan, writeChan, readChan, dupChan, getChanContents, writeList2Chan
  ) where

import Control.Concurrent.MVar
import Data.IORef
import System.IO.Unsafe (unsafeInterleaveIO)

-- | Where to read and where to write, in a list that ends in an empty box.
data Chan a = Chan (IORef (MVar (Link a))) (IORef (MVar (Link a))) deriving (Eq)

data Link a = Link a (MVar (Link a))

newChan :: IO (Chan a)
newChan = newEmptyMVar >>= \end -> Chan <$> newIORef end <*> newIORef end

writeChan :: Chan a -> a -> IO ()
writeChan (Chan _ back) x = do
  (old, new) <- (,) <$> readIORef back <*> newEmptyMVar
  putMVar old (Link x new) >> writeIORef back new

readChan :: Chan a -> IO a
readChan (Chan front _) = readIORef front >>= readMVar >>= \(Link x rest) -> x <$ writeIORef front rest

dupChan :: Chan a -> IO (Chan a)
dupChan (Chan _ back) = fmap (\front -> Chan front back) (readIORef back >>= newIORef)

getChanContents :: Chan a -> IO [a]
getChanContents channel = unsafeInterleaveIO ((:) <$> readChan channel <*> getChanContents channel)

writeList2Chan :: Chan a -> [a] -> IO ()
writeList2Chan channel = mapM_ (writeChan channel)
