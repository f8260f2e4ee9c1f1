{-# LANGUAGE FlexibleContexts, UndecidableInstances #-}
-- | Accumulated output, in a monad that takes each pair of result and output apart strictly.
module Control.Monad.Trans.Writer.Strict
  ( Writer, writer, runWriter, execWriter, mapWriter, WriterT (..), execWriterT, mapWriterT
  , tell, listen, listens, pass, censor, liftCallCC, liftCatch
  ) where

import Control.Applicative (Alternative (..), liftA2)
import Control.Monad (MonadPlus (..))
import Control.Monad.Fix (MonadFix (..))
import Control.Monad.IO.Class (MonadIO (..))
import Control.Monad.Trans.Class (MonadTrans (..))
import Data.Functor.Identity (Identity (..))

newtype WriterT w m a = WriterT { runWriterT :: m (a, w) }

type Writer w = WriterT w Identity

instance Eq (m (a, w)) => Eq (WriterT w m a) where
  WriterT a == WriterT b = a == b

instance Ord (m (a, w)) => Ord (WriterT w m a) where
  compare (WriterT a) (WriterT b) = compare a b

instance Show (m (a, w)) => Show (WriterT w m a) where
  showsPrec d (WriterT a) = showParen (d > 10) (showString "WriterT " . showsPrec 11 a)

instance Functor m => Functor (WriterT w m) where
  fmap f m = mapWriterT (fmap (\(a, w) -> (f a, w))) m

instance Foldable m => Foldable (WriterT w m) where
  foldMap f m = foldMap (f . fst) (runWriterT m)

instance Traversable m => Traversable (WriterT w m) where
  traverse f m = fmap WriterT (traverse (\(a, w) -> fmap (\b -> (b, w)) (f a)) (runWriterT m))

instance (Monoid w, Applicative m) => Applicative (WriterT w m) where
  pure a = WriterT (pure (a, mempty))
  mf <*> ma = WriterT (liftA2 (\(f, v) (a, w) -> (f a, v <> w)) (runWriterT mf) (runWriterT ma))

instance (Monoid w, Monad m) => Monad (WriterT w m) where
  m >>= k = WriterT (runWriterT m >>= \(a, v) -> runWriterT (k a) >>= \(b, w) -> return (b, v <> w))
  {-# INLINE (>>=) #-}

instance (Monoid w, Alternative m) => Alternative (WriterT w m) where
  empty = WriterT empty
  a <|> b = WriterT (runWriterT a <|> runWriterT b)

instance (Monoid w, MonadPlus m) => MonadPlus (WriterT w m)

instance (Monoid w, MonadFix m) => MonadFix (WriterT w m) where
  mfix f = WriterT (mfix (\result -> runWriterT (f (fst result))))

instance Monoid w => MonadTrans (WriterT w) where
  lift m = WriterT (m >>= \a -> return (a, mempty))

instance (Monoid w, MonadFail m) => MonadFail (WriterT w m) where
  fail message = lift (fail message)

instance (Monoid w, MonadIO m) => MonadIO (WriterT w m) where
  liftIO action = lift (liftIO action)

writer :: Monad m => (a, w) -> WriterT w m a
writer result = WriterT (return result)

runWriter :: Writer w a -> (a, w)
runWriter m = runIdentity (runWriterT m)

execWriter :: Writer w a -> w
execWriter m = snd (runWriter m)

mapWriter :: ((a, v) -> (b, w)) -> Writer v a -> Writer w b
mapWriter f m = mapWriterT (fmap f) m

execWriterT :: Monad m => WriterT w m a -> m w
execWriterT m = runWriterT m >>= \(_, w) -> return w

mapWriterT :: (m (a, v) -> n (b, w)) -> WriterT v m a -> WriterT w n b
mapWriterT f m = WriterT (f (runWriterT m))

tell :: Monad m => w -> WriterT w m ()
tell w = writer ((), w)

listen :: Monad m => WriterT w m a -> WriterT w m (a, w)
listen m = listens id m

listens :: Monad m => (w -> b) -> WriterT w m a -> WriterT w m (a, b)
listens f m = WriterT (runWriterT m >>= \(a, w) -> return ((a, f w), w))

pass :: Monad m => WriterT w m (a, w -> w) -> WriterT w m a
pass m = WriterT (runWriterT m >>= \((a, f), w) -> return (a, f w))

censor :: Monad m => (w -> w) -> WriterT w m a -> WriterT w m a
censor f m = WriterT (runWriterT m >>= \(a, w) -> return (a, f w))

liftCallCC
  :: Monoid w
  => ((((a, w) -> m (b, w)) -> m (a, w)) -> m (a, w)) -> ((a -> WriterT w m b) -> WriterT w m a) -> WriterT w m a
liftCallCC callCC f = WriterT (callCC (\jump -> runWriterT (f (\a -> WriterT (jump (a, mempty))))))

liftCatch :: (m (a, w) -> (e -> m (a, w)) -> m (a, w)) -> WriterT w m a -> (e -> WriterT w m a) -> WriterT w m a
liftCatch catch m handler = WriterT (catch (runWriterT m) (runWriterT . handler))
