-- | The continuation monad, with its class.
module Control.Monad.Cont (module Exported) where

import Control.Monad as Exported
import Control.Monad.Cont.Class as Exported
import Control.Monad.Trans as Exported
import Control.Monad.Trans.Cont as Exported
  (Cont, ContT (..), cont, mapCont, mapContT, runCont, withCont, withContT)
