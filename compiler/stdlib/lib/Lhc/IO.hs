{-# LANGUAGE NoImplicitPrelude, MagicHash, UnboxedTuples, BangPatterns #-}

-- | Running IO actions in unusual ways, and cleaning up after them.
module Lhc.IO where

import Lhc.Base
import Lhc.Monad
import Lhc.Prim
import Lhc.Raise

unsafePerformIO :: IO a -> a
unsafePerformIO (IO action) = case action realWorld# of (# _, x #) -> x
{-# NOINLINE unsafePerformIO #-}

unsafeInterleaveIO :: IO a -> IO a
unsafeInterleaveIO (IO action) = IO (\s -> (# s, case action s of (# _, x #) -> x #))
{-# NOINLINE unsafeInterleaveIO #-}

-- | Never inlined, so that the evaluation stays exactly here among the effects.
evaluate :: a -> IO a
evaluate x = IO (\s -> case touchWorld s of (# s', () #) -> case x of !value -> (# s', value #))
{-# NOINLINE evaluate #-}

-- | An effect that does nothing visible. What follows it is not evaluated before it.
touchWorld :: World# -> (# World#, () #)
touchWorld s = case errorKind# s of (# s', _ #) -> (# s', () #)

foreign import prim "error_kind#" errorKind# :: World# -> (# World#, Int# #)

onException :: IO a -> IO b -> IO a
onException (IO action) (IO cleanUp) =
  IO (\s -> catch# action (\raised s' -> case cleanUp s' of (# s'', _ #) -> raiseIO# raised s'') s)

finally :: IO a -> IO b -> IO a
finally action cleanUp = onException action cleanUp >>= \x -> cleanUp >> return x

bracket :: IO a -> (a -> IO b) -> (a -> IO c) -> IO c
bracket acquire release use = acquire >>= \resource -> finally (use resource) (release resource)

fixIO :: (a -> IO a) -> IO a
fixIO = tieKnot (error# "cyclic evaluation in fixIO"#)

-- | Passes an action its own result, or the first argument if it looks too soon.
tieKnot :: a -> (a -> IO a) -> IO a
tieKnot tooSoon f = IO $ \s0 -> case newMutVar# tooSoon s0 of
  (# s1, cell #) -> case unIO (unsafeInterleaveIO (IO (\s -> readMutVar# cell s)) >>= f) s1 of
    (# s2, result #) -> (# writeMutVar# cell result s2, result #)
