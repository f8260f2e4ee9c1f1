{-# LANGUAGE FlexibleContexts, UndecidableInstances #-}
-- | Computations that may end with an exception value.
module Control.Monad.Trans.Except
  ( Except, except, runExcept, mapExcept, withExcept, ExceptT (..), runExceptT, mapExceptT, withExceptT
  , throwE, catchE, liftCallCC, liftListen, liftPass
  ) where

import Control.Applicative (Alternative (..))
import Control.Monad (MonadPlus (..))
import Control.Monad.Fix (MonadFix (..))
import Control.Monad.IO.Class (MonadIO (..))
import Control.Monad.Trans.Class (MonadTrans (..))
import Data.Functor.Identity (Identity (..))

newtype ExceptT e m a = ExceptT (m (Either e a))

type Except e = ExceptT e Identity

instance Eq (m (Either e a)) => Eq (ExceptT e m a) where
  ExceptT a == ExceptT b = a == b

instance Ord (m (Either e a)) => Ord (ExceptT e m a) where
  compare (ExceptT a) (ExceptT b) = compare a b

instance Show (m (Either e a)) => Show (ExceptT e m a) where
  showsPrec d (ExceptT a) = showParen (d > 10) (showString "ExceptT " . showsPrec 11 a)

instance Functor m => Functor (ExceptT e m) where
  fmap f m = mapExceptT (fmap (fmap f)) m

instance Foldable m => Foldable (ExceptT e m) where
  foldMap f m = foldMap (foldMap f) (runExceptT m)

instance Traversable m => Traversable (ExceptT e m) where
  traverse f m = fmap ExceptT (traverse (traverse f) (runExceptT m))

instance Monad m => Applicative (ExceptT e m) where
  pure a = ExceptT (return (Right a))
  mf <*> ma = mf >>= \f -> ma >>= \a -> pure (f a)
  ma *> mb = ma >>= \_ -> mb

instance Monad m => Monad (ExceptT e m) where
  m >>= k = ExceptT $ runExceptT m >>= \result -> case result of
    Left e -> return (Left e)
    Right a -> runExceptT (k a)
  {-# INLINE (>>=) #-}

instance (Monad m, Monoid e) => Alternative (ExceptT e m) where
  empty = throwE mempty
  a <|> b = a `catchE` \e -> withExceptT (e <>) b

instance (Monad m, Monoid e) => MonadPlus (ExceptT e m)

instance MonadFix m => MonadFix (ExceptT e m) where
  mfix f = ExceptT (mfix (runExceptT . f . either (\_ -> error "mfix (ExceptT): inner computation returned Left value") id))

instance MonadTrans (ExceptT e) where
  lift m = ExceptT (m >>= \a -> return (Right a))

instance MonadFail m => MonadFail (ExceptT e m) where
  fail message = lift (fail message)

instance MonadIO m => MonadIO (ExceptT e m) where
  liftIO action = lift (liftIO action)

except :: Monad m => Either e a -> ExceptT e m a
except result = ExceptT (return result)

runExcept :: Except e a -> Either e a
runExcept m = runIdentity (runExceptT m)

mapExcept :: (Either e a -> Either f b) -> Except e a -> Except f b
mapExcept f m = mapExceptT (fmap f) m

withExcept :: (e -> f) -> Except e a -> Except f a
withExcept f m = withExceptT f m

runExceptT :: ExceptT e m a -> m (Either e a)
runExceptT (ExceptT m) = m

mapExceptT :: (m (Either e a) -> n (Either f b)) -> ExceptT e m a -> ExceptT f n b
mapExceptT f m = ExceptT (f (runExceptT m))

withExceptT :: Functor m => (e -> f) -> ExceptT e m a -> ExceptT f m a
withExceptT f m = mapExceptT (fmap (either (Left . f) Right)) m

throwE :: Monad m => e -> ExceptT e m a
throwE e = except (Left e)

catchE :: Monad m => ExceptT e m a -> (e -> ExceptT f m a) -> ExceptT f m a
catchE m handler = ExceptT (runExceptT m >>= either (runExceptT . handler) (return . Right))

liftCallCC
  :: (((Either e a -> m (Either e b)) -> m (Either e a)) -> m (Either e a))
  -> ((a -> ExceptT e m b) -> ExceptT e m a) -> ExceptT e m a
liftCallCC callCC f = ExceptT (callCC (\jump -> runExceptT (f (ExceptT . jump . Right))))

liftListen :: Monad m => (m (Either e a) -> m (Either e a, w)) -> ExceptT e m a -> ExceptT e m (a, w)
liftListen listen m = mapExceptT (\inner -> listen inner >>= \(result, w) -> return (fmap (\a -> (a, w)) result)) m

liftPass :: Monad m => (m (Either e a, w -> w) -> m (Either e a)) -> ExceptT e m (a, w -> w) -> ExceptT e m a
liftPass pass m = mapExceptT (\inner -> pass (fmap (either (\e -> (Left e, id)) (\(a, f) -> (Right a, f))) inner)) m
