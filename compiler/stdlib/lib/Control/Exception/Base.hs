-- | Another name for "Control.Exception", without 'catches'.
module Control.Exception.Base (module Control.Exception) where

import Control.Exception hiding (Handler (..), catches)
