-- | The parts of an IO failure.
module GHC.IO.Exception (IOException (..), IOErrorType (..), ExitCode (..)) where

import Lhc.Exception
import Lhc.IOError
