{-# LANGUAGE MagicHash, UnboxedTuples, RankNTypes #-}

-- | The representation of 'ST'.
module GHC.ST (ST (..), STRep, runST, stToIO, unsafeInterleaveST) where

import Lhc.Monad (liftA2)
import Lhc.Prim

newtype ST s a = ST (STRep s a)

type STRep s a = State# s -> (# State# s, a #)

runST :: (forall s. ST s a) -> a
runST computation = case computation of ST steps -> case steps realWorld# of (# _, x #) -> x
{-# INLINE runST #-}

stToIO :: ST RealWorld a -> IO a
stToIO (ST steps) = IO steps
{-# INLINE stToIO #-}

unsafeInterleaveST :: ST s a -> ST s a
unsafeInterleaveST (ST steps) = ST (\s -> (# s, case steps s of (# _, x #) -> x #))
{-# NOINLINE unsafeInterleaveST #-}

instance Functor (ST s) where
  fmap f (ST m) = ST (\s -> case m s of (# s', x #) -> (# s', f x #))
  {-# INLINE fmap #-}

instance Applicative (ST s) where
  pure x = ST (\s -> (# s, x #))
  (<*>) = liftA2 id
  liftA2 f (ST m) (ST n) = ST (\s -> case m s of (# s', x #) -> case n s' of (# s'', y #) -> (# s'', f x y #))
  ST m *> ST n = ST (\s -> case m s of (# s', _ #) -> n s')
  {-# INLINE pure #-}
  {-# INLINE liftA2 #-}
  {-# INLINE (*>) #-}

instance Monad (ST s) where
  ST m >>= f = ST (\s -> case m s of (# s', x #) -> case f x of ST n -> n s')
  (>>) = (*>)
  {-# INLINE (>>=) #-}

instance MonadFail (ST s) where
  fail message = error message

instance Semigroup a => Semigroup (ST s a) where
  (<>) = liftA2 (<>)

instance Monoid a => Monoid (ST s a) where
  mempty = pure mempty

instance Show (ST s a) where
  show _ = "<<ST action>>"
