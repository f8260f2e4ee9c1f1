{-# LANGUAGE FlexibleInstances, FunctionalDependencies, UndecidableInstances #-}
-- | Monads with accumulated output.
module Control.Monad.Writer.Class (MonadWriter (..), listens, censor) where

import Control.Monad.Trans.Class (lift)
import qualified Control.Monad.Trans.Error as Error
import qualified Control.Monad.Trans.Except as Except
import qualified Control.Monad.Trans.Identity as Identity
import qualified Control.Monad.Trans.Maybe as Maybe
import qualified Control.Monad.Trans.RWS.Lazy as LazyRWS
import qualified Control.Monad.Trans.RWS.Strict as StrictRWS
import qualified Control.Monad.Trans.Reader as Reader
import qualified Control.Monad.Trans.State.Lazy as LazyState
import qualified Control.Monad.Trans.State.Strict as StrictState
import qualified Control.Monad.Trans.Writer.Lazy as LazyWriter
import qualified Control.Monad.Trans.Writer.Strict as StrictWriter

class (Monoid w, Monad m) => MonadWriter w m | m -> w where
  writer :: (a, w) -> m a
  writer result = tell (snd result) >> return (fst result)
  tell :: w -> m ()
  tell w = writer ((), w)
  listen :: m a -> m (a, w)
  pass :: m (a, w -> w) -> m a

listens :: MonadWriter w m => (w -> b) -> m a -> m (a, b)
listens f m = listen m >>= \ ~(a, w) -> return (a, f w)

censor :: MonadWriter w m => (w -> w) -> m a -> m a
censor f m = pass (m >>= \a -> return (a, f))

instance Monoid w => MonadWriter w ((,) w) where
  writer ~(a, w) = (w, a)
  tell w = (w, ())
  listen ~(w, a) = (w, (a, w))
  pass ~(w, (a, f)) = (f w, a)

instance MonadWriter w m => MonadWriter w (Except.ExceptT e m) where
  writer result = lift (writer result)
  tell w = lift (tell w)
  listen m = Except.liftListen listen m
  pass m = Except.liftPass pass m

instance MonadWriter w m => MonadWriter w (Identity.IdentityT m) where
  writer result = lift (writer result)
  tell w = lift (tell w)
  listen m = Identity.mapIdentityT listen m
  pass m = Identity.mapIdentityT pass m

instance MonadWriter w m => MonadWriter w (Maybe.MaybeT m) where
  writer result = lift (writer result)
  tell w = lift (tell w)
  listen m = Maybe.liftListen listen m
  pass m = Maybe.liftPass pass m

instance MonadWriter w m => MonadWriter w (Reader.ReaderT r m) where
  writer result = lift (writer result)
  tell w = lift (tell w)
  listen m = Reader.mapReaderT listen m
  pass m = Reader.mapReaderT pass m

instance (Monoid w, Monad m) => MonadWriter w (LazyRWS.RWST r w s m) where
  writer = LazyRWS.writer
  tell = LazyRWS.tell
  listen = LazyRWS.listen
  pass = LazyRWS.pass

instance MonadWriter w m => MonadWriter w (LazyState.StateT s m) where
  writer result = lift (writer result)
  tell w = lift (tell w)
  listen m = LazyState.liftListen listen m
  pass m = LazyState.liftPass pass m

instance (Monoid w, Monad m) => MonadWriter w (LazyWriter.WriterT w m) where
  writer = LazyWriter.writer
  tell = LazyWriter.tell
  listen = LazyWriter.listen
  pass = LazyWriter.pass

instance (Monoid w, Monad m) => MonadWriter w (StrictRWS.RWST r w s m) where
  writer = StrictRWS.writer
  tell = StrictRWS.tell
  listen = StrictRWS.listen
  pass = StrictRWS.pass

instance MonadWriter w m => MonadWriter w (StrictState.StateT s m) where
  writer result = lift (writer result)
  tell w = lift (tell w)
  listen m = StrictState.liftListen listen m
  pass m = StrictState.liftPass pass m

instance (Monoid w, Monad m) => MonadWriter w (StrictWriter.WriterT w m) where
  writer = StrictWriter.writer
  tell = StrictWriter.tell
  listen = StrictWriter.listen
  pass = StrictWriter.pass

instance MonadWriter w m => MonadWriter w (Error.ErrorT e m) where
  tell = lift . tell
  listen = Error.mapErrorT (fmap (\(result, written) -> fmap (\x -> (x, written)) result) . listen)
  pass = Error.mapErrorT (pass . fmap (\result -> (fmap fst result, either (const id) snd result)))
