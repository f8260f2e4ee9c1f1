-- | The older transformer for failure, in which 'fail' and 'empty' make an error of the user's type.
module Control.Monad.Trans.Error (Error (..), ErrorT (..), mapErrorT, throwError, catchError) where

import Control.Applicative (Alternative (..))
import Control.Monad (MonadPlus, ap)
import Control.Monad.IO.Class (MonadIO (..))
import Control.Monad.Trans.Class (MonadTrans (..))
import Data.String (IsString (..))

class Error e where
  noMsg :: e
  strMsg :: String -> e
  noMsg = strMsg ""
  strMsg _ = noMsg

instance IsString [c] => Error [c] where
  strMsg = fromString

instance Error IOError where
  strMsg = userError

instance Error e => Alternative (Either e) where
  empty = Left noMsg
  first <|> second = either (const second) Right first

instance Error e => MonadPlus (Either e)

newtype ErrorT e m a = ErrorT {runErrorT :: m (Either e a)} deriving (Functor, Foldable, Traversable)

instance Monad m => Applicative (ErrorT e m) where
  pure = ErrorT . return . Right
  (<*>) = ap
  m *> n = m >>= const n

instance Monad m => Monad (ErrorT e m) where
  m >>= next = ErrorT (runErrorT m >>= either (return . Left) (runErrorT . next))

instance (Monad m, Error e) => MonadFail (ErrorT e m) where
  fail = throwError . strMsg

instance (Monad m, Error e) => Alternative (ErrorT e m) where
  empty = throwError noMsg
  m <|> n = catchError m (const n)

instance (Monad m, Error e) => MonadPlus (ErrorT e m)

instance MonadTrans (ErrorT e) where
  lift = ErrorT . fmap Right

instance MonadIO m => MonadIO (ErrorT e m) where
  liftIO = lift . liftIO

mapErrorT :: (m (Either e a) -> n (Either f b)) -> ErrorT e m a -> ErrorT f n b
mapErrorT change = ErrorT . change . runErrorT

throwError :: Monad m => e -> ErrorT e m a
throwError = ErrorT . return . Left

catchError :: Monad m => ErrorT e m a -> (e -> ErrorT e m a) -> ErrorT e m a
catchError m handler = ErrorT (runErrorT m >>= either (runErrorT . handler) (return . Right))
