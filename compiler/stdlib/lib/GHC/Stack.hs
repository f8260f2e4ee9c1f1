{-# LANGUAGE MultiParamTypeClasses, RankNTypes #-}

-- | Lets signatures mention 'HasCallStack'. lhc keeps no call stacks.
module GHC.Stack (HasCallStack, withFrozenCallStack) where

class HasCallStack
instance HasCallStack

withFrozenCallStack :: a -> a
withFrozenCallStack x = x
