-- | The older transformer for failure, with mtl's classes.
module Control.Monad.Error
  ( MonadError (..), Error (..), ErrorT (..), mapErrorT
  , module Control.Monad, module Control.Monad.Fix, module Control.Monad.Trans
  ) where

import Control.Monad
import Control.Monad.Error.Class (MonadError (..))
import Control.Monad.Fix
import Control.Monad.Trans
import Control.Monad.Trans.Error (Error (..), ErrorT (..), mapErrorT)
