{-# LANGUAGE MagicHash #-}

-- | Ending the program.
module System.Exit (ExitCode (..), exitWith, exitFailure, exitSuccess, die) where

import Lhc.Exception (ExitCode (..))
import Lhc.Handle (hPutStrLn, stderr)
import Lhc.IOError
import Lhc.Prim
import Lhc.Raise

exitWith :: ExitCode -> IO a
exitWith ExitSuccess = exitSuccess
exitWith (ExitFailure 0) = ioError (IOError Nothing InvalidArgument "exitWith" "ExitFailure 0" Nothing)
exitWith (ExitFailure status) = exitWithStatus status

exitFailure, exitSuccess :: IO a
exitFailure = exitWithStatus 1
exitSuccess = exitWithStatus 0

exitWithStatus :: Int -> IO a
exitWithStatus status = IO (\s -> raiseIO# (Raised (Exit status) (Quietly status)) s)

die :: String -> IO a
die message = hPutStrLn stderr message >> exitFailure
