-- | Continuation-passing computations.
module Control.Monad.Trans.Cont
  ( Cont, cont, runCont, evalCont, mapCont, withCont, reset, shift
  , ContT (..), evalContT, mapContT, withContT, callCC, resetT, shiftT, liftLocal
  ) where

import Control.Monad.IO.Class (MonadIO (..))
import Control.Monad.Trans.Class (MonadTrans (..))
import Data.Functor.Identity (Identity (..))

newtype ContT r m a = ContT { runContT :: (a -> m r) -> m r }

type Cont r = ContT r Identity

instance Functor (ContT r m) where
  fmap f m = ContT (\k -> runContT m (\a -> k (f a)))

instance Applicative (ContT r m) where
  pure a = ContT (\k -> k a)
  mf <*> ma = mf >>= \f -> fmap f ma
  ma *> mb = ma >>= \_ -> mb

instance Monad (ContT r m) where
  m >>= f = ContT (\k -> runContT m (\a -> runContT (f a) k))
  {-# INLINE (>>=) #-}

instance MonadTrans (ContT r) where
  lift m = ContT (\k -> m >>= k)

instance MonadFail m => MonadFail (ContT r m) where
  fail message = lift (fail message)

instance MonadIO m => MonadIO (ContT r m) where
  liftIO action = lift (liftIO action)

cont :: ((a -> r) -> r) -> Cont r a
cont f = ContT (\k -> Identity (f (runIdentity . k)))

runCont :: Cont r a -> (a -> r) -> r
runCont m k = runIdentity (runContT m (Identity . k))

evalCont :: Cont r r -> r
evalCont m = runCont m id

mapCont :: (r -> r) -> Cont r a -> Cont r a
mapCont f m = mapContT (fmap f) m

withCont :: ((b -> r) -> a -> r) -> Cont r a -> Cont r b
withCont f m = cont (\k -> runCont m (f k))

reset :: Cont r r -> Cont q r
reset m = resetT m

shift :: ((a -> r) -> Cont r r) -> Cont r a
shift f = cont (\k -> evalCont (f k))

evalContT :: Monad m => ContT r m r -> m r
evalContT m = runContT m return

mapContT :: (m r -> m r) -> ContT r m a -> ContT r m a
mapContT f m = ContT (\k -> f (runContT m k))

withContT :: ((b -> m r) -> a -> m r) -> ContT r m a -> ContT r m b
withContT f m = ContT (\k -> runContT m (f k))

callCC :: ((a -> ContT r m b) -> ContT r m a) -> ContT r m a
callCC f = ContT (\k -> runContT (f (\a -> ContT (\_ -> k a))) k)

resetT :: Monad m => ContT r m r -> ContT q m r
resetT m = lift (evalContT m)

shiftT :: Monad m => ((a -> m r) -> ContT r m r) -> ContT r m a
shiftT f = ContT (\k -> evalContT (f k))

-- | The continuation runs in the environment from before the change.
liftLocal :: Monad m => m e -> ((e -> e) -> m r -> m r) -> (e -> e) -> ContT r m a -> ContT r m a
liftLocal ask local f m = ContT (\k -> ask >>= \outer -> local f (runContT m (local (const outer) . k)))
