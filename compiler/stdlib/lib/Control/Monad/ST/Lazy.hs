{-# LANGUAGE RankNTypes #-}

-- | State threads that run only as far as their results are demanded.
module Control.Monad.ST.Lazy (ST, runST, fixST, strictToLazyST, lazyToStrictST, RealWorld, stToIO) where

import Control.Monad (ap, liftM)
import Control.Monad.Fix
import Control.Monad.ST (RealWorld)
import qualified Control.Monad.ST as Strict
import Control.Monad.ST.Unsafe (unsafeIOToST, unsafeSTToIO)
import Data.IORef (IORef, newIORef, writeIORef)
import Lhc.IO (evaluate, unsafePerformIO)

-- | Evaluating one performs all the steps before it. Each holds a cell of its own, so that no two
-- steps are equal calls, which the optimiser would run only once.
data Past = Past (IORef ())

newPast :: IO Past
newPast = Past <$> newIORef ()

newtype ST s a = ST {after :: Past -> (a, Past)}

instance Functor (ST s) where
  fmap = liftM

instance Applicative (ST s) where
  pure x = ST (\past -> (x, past))
  (<*>) = ap

instance Monad (ST s) where
  m >>= f = ST (\past -> let (x, later) = after m past in after (f x) later)

instance MonadFail (ST s) where
  fail message = error message

instance MonadFix (ST s) where
  mfix = fixST

runST :: (forall s. ST s a) -> a
runST m = Strict.runST (unsafeIOToST (fst . after m <$> newPast))

fixST :: (a -> ST s a) -> ST s a
fixST f = ST (\past -> fix (\result -> after (f (fst result)) past))

strictToLazyST :: Strict.ST s a -> ST s a
strictToLazyST step = ST (\past -> let (x, later) = perform step past in (x, later))

perform :: Strict.ST s a -> Past -> (a, Past)
perform step (Past cell) = unsafePerformIO (writeIORef cell () >> (,) <$> unsafeSTToIO step <*> newPast)
{-# NOINLINE perform #-}

lazyToStrictST :: ST s a -> Strict.ST s a
lazyToStrictST m = unsafeIOToST (newPast >>= evaluate . after m >>= \(x, later) -> x <$ evaluate later)

stToIO :: ST RealWorld a -> IO a
stToIO = Strict.stToIO . lazyToStrictST
