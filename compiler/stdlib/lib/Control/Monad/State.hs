-- | The lazy variant, "Control.Monad.State.Lazy".
module Control.Monad.State (module Control.Monad.State.Lazy) where

import Control.Monad.State.Lazy
