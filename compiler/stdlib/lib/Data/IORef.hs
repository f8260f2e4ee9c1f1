{-# LANGUAGE BangPatterns #-}

-- | Mutable references in IO. Programs have one thread, so every operation is atomic.
module Data.IORef
  ( IORef, newIORef, readIORef, writeIORef, modifyIORef, modifyIORef'
  , atomicModifyIORef, atomicModifyIORef', atomicWriteIORef
  ) where

import Data.STRef
import GHC.ST
import Lhc.Prim (RealWorld)

newtype IORef a = IORef (STRef RealWorld a) deriving (Eq)

newIORef :: a -> IO (IORef a)
newIORef x = stToIO (newSTRef x >>= \ref -> return (IORef ref))

readIORef :: IORef a -> IO a
readIORef (IORef ref) = stToIO (readSTRef ref)

writeIORef, atomicWriteIORef :: IORef a -> a -> IO ()
writeIORef (IORef ref) x = stToIO (writeSTRef ref x)
atomicWriteIORef = writeIORef

modifyIORef, modifyIORef' :: IORef a -> (a -> a) -> IO ()
modifyIORef (IORef ref) f = stToIO (modifySTRef ref f)
modifyIORef' (IORef ref) f = stToIO (modifySTRef' ref f)

atomicModifyIORef, atomicModifyIORef' :: IORef a -> (a -> (a, b)) -> IO b
atomicModifyIORef ref f = do
  pair <- fmap f (readIORef ref)
  writeIORef ref (fst pair)
  case pair of (_, result) -> return result
atomicModifyIORef' ref f = do
  (!new, result) <- fmap f (readIORef ref)
  writeIORef ref new
  return $! result
