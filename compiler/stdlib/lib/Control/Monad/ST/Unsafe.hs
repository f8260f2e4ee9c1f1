{-# LANGUAGE MagicHash #-}

-- | Ways around the guarantees of 'ST'.
module Control.Monad.ST.Unsafe
  ( unsafeInterleaveST, unsafeDupableInterleaveST, unsafeIOToST, unsafeSTToIO
  ) where

import GHC.ST
import Lhc.Prim

unsafeDupableInterleaveST :: ST s a -> ST s a
unsafeDupableInterleaveST = unsafeInterleaveST

-- The two types differ only in their state token, which does not exist at run time.

unsafeIOToST :: IO a -> ST s a
unsafeIOToST action = unsafeCoerce# action

unsafeSTToIO :: ST s a -> IO a
unsafeSTToIO action = unsafeCoerce# action
