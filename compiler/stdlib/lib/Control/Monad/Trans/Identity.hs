{-# LANGUAGE FlexibleContexts, UndecidableInstances #-}
-- | The transformer that adds nothing.
module Control.Monad.Trans.Identity (IdentityT (..), mapIdentityT, liftCallCC, liftCatch) where

import Control.Applicative (Alternative (..))
import Control.Monad (MonadPlus (..))
import Control.Monad.Fix (MonadFix (..))
import Control.Monad.IO.Class (MonadIO (..))
import Control.Monad.Trans.Class (MonadTrans (..))

newtype IdentityT m a = IdentityT { runIdentityT :: m a }

instance Eq (m a) => Eq (IdentityT m a) where
  IdentityT a == IdentityT b = a == b

instance Ord (m a) => Ord (IdentityT m a) where
  compare (IdentityT a) (IdentityT b) = compare a b

instance Show (m a) => Show (IdentityT m a) where
  showsPrec d (IdentityT a) = showParen (d > 10) (showString "IdentityT " . showsPrec 11 a)

instance Functor m => Functor (IdentityT m) where
  fmap f m = mapIdentityT (fmap f) m

instance Foldable m => Foldable (IdentityT m) where
  foldMap f m = foldMap f (runIdentityT m)

instance Traversable m => Traversable (IdentityT m) where
  traverse f m = fmap IdentityT (traverse f (runIdentityT m))

instance Applicative m => Applicative (IdentityT m) where
  pure a = IdentityT (pure a)
  mf <*> ma = IdentityT (runIdentityT mf <*> runIdentityT ma)
  ma *> mb = IdentityT (runIdentityT ma *> runIdentityT mb)

instance Monad m => Monad (IdentityT m) where
  m >>= k = IdentityT (runIdentityT m >>= \a -> runIdentityT (k a))

instance Alternative m => Alternative (IdentityT m) where
  empty = IdentityT empty
  a <|> b = IdentityT (runIdentityT a <|> runIdentityT b)

instance MonadPlus m => MonadPlus (IdentityT m)

instance MonadFix m => MonadFix (IdentityT m) where
  mfix f = IdentityT (mfix (runIdentityT . f))

instance MonadTrans IdentityT where
  lift = IdentityT

instance MonadFail m => MonadFail (IdentityT m) where
  fail message = lift (fail message)

instance MonadIO m => MonadIO (IdentityT m) where
  liftIO action = lift (liftIO action)

mapIdentityT :: (m a -> n b) -> IdentityT m a -> IdentityT n b
mapIdentityT f m = IdentityT (f (runIdentityT m))

liftCallCC :: (((a -> m b) -> m a) -> m a) -> ((a -> IdentityT m b) -> IdentityT m a) -> IdentityT m a
liftCallCC callCC f = IdentityT (callCC (\jump -> runIdentityT (f (IdentityT . jump))))

liftCatch :: (m a -> (e -> m a) -> m a) -> IdentityT m a -> (e -> IdentityT m a) -> IdentityT m a
liftCatch catch m handler = IdentityT (catch (runIdentityT m) (runIdentityT . handler))
