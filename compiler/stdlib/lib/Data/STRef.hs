{-# LANGUAGE MagicHash, UnboxedTuples #-}

-- | Mutable references in ST.
module Data.STRef (STRef, newSTRef, readSTRef, writeSTRef, modifySTRef, modifySTRef') where

import GHC.ST
import Lhc.Prim

data STRef s a = STRef (MutVar# s a)

instance Eq (STRef s a) where
  STRef a == STRef b = isTrue# (sameMutVar# a b)

newSTRef :: a -> ST s (STRef s a)
newSTRef x = ST (\s -> case newMutVar# x s of (# s', cell #) -> (# s', STRef cell #))

readSTRef :: STRef s a -> ST s a
readSTRef (STRef cell) = ST (\s -> readMutVar# cell s)

writeSTRef :: STRef s a -> a -> ST s ()
writeSTRef (STRef cell) x = ST (\s -> case writeMutVar# cell x s of s' -> (# s', () #))

modifySTRef, modifySTRef' :: STRef s a -> (a -> a) -> ST s ()
modifySTRef ref f = readSTRef ref >>= \x -> writeSTRef ref (f x)
modifySTRef' ref f = readSTRef ref >>= \x -> writeSTRef ref $! f x
{-# INLINE modifySTRef #-}
{-# INLINE modifySTRef' #-}
