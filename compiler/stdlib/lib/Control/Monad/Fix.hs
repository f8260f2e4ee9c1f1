-- | Monads in which a result can be fed back to the computation that makes it.
module Control.Monad.Fix (MonadFix (..), fix) where

import Control.Monad.ST (ST, fixST)
import Data.Function (fix)
import Data.Functor.Identity
import Lhc.IO (fixIO)
import Lhc.Monad (NonEmpty (..))

class Monad m => MonadFix m where
  mfix :: (a -> m a) -> m a

instance MonadFix Maybe where
  mfix f = fix (f . maybe (error "mfix Maybe: Nothing") id)

instance MonadFix (Either e) where
  mfix f = fix (f . either (\_ -> error "mfix Either: Left") id)

instance MonadFix [] where
  mfix f = case fix (f . head) of
    [] -> []
    x : _ -> x : mfix (tail . f)

instance MonadFix NonEmpty where
  mfix f = fix (\x -> case f x of y :| _ -> y) :| mfix (\x -> case f x of _ :| ys -> ys)

instance MonadFix ((->) r) where
  mfix f r = fix (\x -> f x r)

instance MonadFix Identity where
  mfix f = Identity (fix (runIdentity . f))

instance MonadFix IO where
  mfix = fixIO

instance MonadFix (ST s) where
  mfix = fixST
