{-# LANGUAGE FlexibleContexts, UndecidableInstances #-}
-- | Computations that may end without a result.
module Control.Monad.Trans.Maybe
  ( MaybeT (..), mapMaybeT, maybeToExceptT, exceptToMaybeT, liftCallCC, liftCatch, liftListen, liftPass
  ) where

import Control.Applicative (Alternative (..))
import Control.Monad (MonadPlus (..))
import Control.Monad.Fix (MonadFix (..))
import Control.Monad.IO.Class (MonadIO (..))
import Control.Monad.Trans.Class (MonadTrans (..))
import Control.Monad.Trans.Except (ExceptT (..), runExceptT)

newtype MaybeT m a = MaybeT { runMaybeT :: m (Maybe a) }

instance Eq (m (Maybe a)) => Eq (MaybeT m a) where
  MaybeT a == MaybeT b = a == b

instance Ord (m (Maybe a)) => Ord (MaybeT m a) where
  compare (MaybeT a) (MaybeT b) = compare a b

instance Show (m (Maybe a)) => Show (MaybeT m a) where
  showsPrec d (MaybeT a) = showParen (d > 10) (showString "MaybeT " . showsPrec 11 a)

instance Functor m => Functor (MaybeT m) where
  fmap f m = mapMaybeT (fmap (fmap f)) m

instance Foldable m => Foldable (MaybeT m) where
  foldMap f m = foldMap (foldMap f) (runMaybeT m)

instance Traversable m => Traversable (MaybeT m) where
  traverse f m = fmap MaybeT (traverse (traverse f) (runMaybeT m))

instance Monad m => Applicative (MaybeT m) where
  pure a = MaybeT (return (Just a))
  mf <*> ma = mf >>= \f -> ma >>= \a -> pure (f a)
  ma *> mb = ma >>= \_ -> mb

instance Monad m => Monad (MaybeT m) where
  m >>= k = MaybeT $ runMaybeT m >>= \result -> case result of
    Nothing -> return Nothing
    Just a -> runMaybeT (k a)
  {-# INLINE (>>=) #-}

instance Monad m => Alternative (MaybeT m) where
  empty = MaybeT (return Nothing)
  a <|> b = MaybeT (runMaybeT a >>= maybe (runMaybeT b) (return . Just))

instance Monad m => MonadPlus (MaybeT m)

instance MonadFix m => MonadFix (MaybeT m) where
  mfix f = MaybeT (mfix (runMaybeT . f . maybe (error "mfix (MaybeT): inner computation returned Nothing") id))

instance MonadTrans MaybeT where
  lift m = MaybeT (m >>= \a -> return (Just a))

instance Monad m => MonadFail (MaybeT m) where
  fail _ = empty

instance MonadIO m => MonadIO (MaybeT m) where
  liftIO action = lift (liftIO action)

mapMaybeT :: (m (Maybe a) -> n (Maybe b)) -> MaybeT m a -> MaybeT n b
mapMaybeT f m = MaybeT (f (runMaybeT m))

maybeToExceptT :: Functor m => e -> MaybeT m a -> ExceptT e m a
maybeToExceptT e m = ExceptT (fmap (maybe (Left e) Right) (runMaybeT m))

exceptToMaybeT :: Functor m => ExceptT e m a -> MaybeT m a
exceptToMaybeT m = MaybeT (fmap (either (const Nothing) Just) (runExceptT m))

liftCallCC
  :: (((Maybe a -> m (Maybe b)) -> m (Maybe a)) -> m (Maybe a)) -> ((a -> MaybeT m b) -> MaybeT m a) -> MaybeT m a
liftCallCC callCC f = MaybeT (callCC (\jump -> runMaybeT (f (MaybeT . jump . Just))))

liftCatch :: (m (Maybe a) -> (e -> m (Maybe a)) -> m (Maybe a)) -> MaybeT m a -> (e -> MaybeT m a) -> MaybeT m a
liftCatch catch m handler = MaybeT (catch (runMaybeT m) (runMaybeT . handler))

liftListen :: Monad m => (m (Maybe a) -> m (Maybe a, w)) -> MaybeT m a -> MaybeT m (a, w)
liftListen listen m = mapMaybeT (\inner -> listen inner >>= \(result, w) -> return (fmap (\a -> (a, w)) result)) m

liftPass :: Monad m => (m (Maybe a, w -> w) -> m (Maybe a)) -> MaybeT m (a, w -> w) -> MaybeT m a
liftPass pass m = mapMaybeT (\inner -> pass (fmap (maybe (Nothing, id) (\(a, f) -> (Just a, f))) inner)) m
