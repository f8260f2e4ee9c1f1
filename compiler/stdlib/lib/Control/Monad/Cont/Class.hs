-- | Monads in which the current continuation can be captured.
module Control.Monad.Cont.Class (MonadCont (..)) where

import qualified Control.Monad.Trans.Cont as Cont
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

class Monad m => MonadCont m where
  callCC :: ((a -> m b) -> m a) -> m a

instance MonadCont (Cont.ContT r m) where
  callCC = Cont.callCC

instance MonadCont m => MonadCont (Except.ExceptT e m) where
  callCC f = Except.liftCallCC callCC f

instance MonadCont m => MonadCont (Identity.IdentityT m) where
  callCC f = Identity.liftCallCC callCC f

instance MonadCont m => MonadCont (Maybe.MaybeT m) where
  callCC f = Maybe.liftCallCC callCC f

instance MonadCont m => MonadCont (Reader.ReaderT r m) where
  callCC f = Reader.liftCallCC callCC f

instance (Monoid w, MonadCont m) => MonadCont (LazyRWS.RWST r w s m) where
  callCC f = LazyRWS.liftCallCC' callCC f

instance MonadCont m => MonadCont (LazyState.StateT s m) where
  callCC f = LazyState.liftCallCC' callCC f

instance (Monoid w, MonadCont m) => MonadCont (LazyWriter.WriterT w m) where
  callCC f = LazyWriter.liftCallCC callCC f

instance (Monoid w, MonadCont m) => MonadCont (StrictRWS.RWST r w s m) where
  callCC f = StrictRWS.liftCallCC' callCC f

instance MonadCont m => MonadCont (StrictState.StateT s m) where
  callCC f = StrictState.liftCallCC' callCC f

instance (Monoid w, MonadCont m) => MonadCont (StrictWriter.WriterT w m) where
  callCC f = StrictWriter.liftCallCC callCC f
