-- | Messages on standard error from pure code.
module Debug.Trace (trace, traceId, traceShow, traceShowId, traceStack, traceIO, traceM, traceShowM) where

import Lhc.IO (unsafePerformIO)
import Lhc.Main (writeErrorLine)
import Lhc.Prim (IO (..))

traceIO :: String -> IO ()
traceIO message = IO (writeErrorLine message)

trace, traceStack :: String -> a -> a
trace message x = unsafePerformIO (traceIO message >> return x)
traceStack = trace
{-# NOINLINE trace #-}

traceId :: String -> String
traceId message = trace message message

traceShow :: Show a => a -> b -> b
traceShow = trace . show

traceShowId :: Show a => a -> a
traceShowId x = traceShow x x

traceM :: Applicative f => String -> f ()
traceM message = trace message (pure ())

traceShowM :: (Show a, Applicative f) => a -> f ()
traceShowM = traceM . show
