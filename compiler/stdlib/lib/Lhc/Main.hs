{-# LANGUAGE NoImplicitPrelude, MagicHash, UnboxedTuples #-}

-- | What becomes of an exception that nothing catches.
module Lhc.Main where

import Lhc.Base
import Lhc.Handle
import Lhc.Prim
import Lhc.Raise
import Lhc.Text

foreign import prim "exit#" exit# :: Int# -> World# -> (# World#, a #)
foreign import prim "handle_complain#" complain# :: ByteArray# -> World# -> World#
foreign import prim "process_name#" programName# :: Text#

runMainIO :: IO a -> IO ()
runMainIO (IO program) = IO (\s -> catch# (ignoringResult program) endProgram s)

runReplIO :: IO a -> IO ()
runReplIO (IO line) = IO $ \s -> case catch# (ignoringResult line) endLine s of
  (# s', _ #) -> case flush# 1# s' of (# s'', _ #) -> (# s'', () #)

ignoringResult :: (World# -> (# World#, a #)) -> World# -> (# World#, () #)
ignoringResult action s = case action s of (# s', _ #) -> (# s', () #)

-- Working out the message may throw in its turn.
endProgram, endLine :: Raised e -> World# -> (# World#, () #)
endProgram raised s = catch# (end raised) endProgram s
  where
    end (Raised _ (Quietly (I# status))) s0 =
      exit# (if isTrue# (leUnsigned# status 255#) then status else 255#) s0
    end (Raised _ (Reporting message)) s0 = case programName# s0 of
      (# s1, name #) -> case report (unpackText name (':' : ' ' : message)) s1 of (# s2, _ #) -> exit# 1# s2
endLine raised s = catch# (end raised) endLine s
  where
    end (Raised _ (Quietly (I# status))) s0 = exit# status s0
    end (Raised _ (Reporting message)) s0 = case report ("*** Exception: " ++ message) s0 of
      (# s1, _ #) -> exit# 1# s1
{-# NOINLINE endProgram #-}
{-# NOINLINE endLine #-}

-- | Writes a line to standard error, after all earlier output, and ignores any failure.
report :: String -> World# -> (# World#, () #)
report message s = case flush# 1# s of (# s', _ #) -> writeErrorLine message s'

writeErrorLine :: String -> World# -> (# World#, () #)
writeErrorLine message s = (# complain# (packText message) s, () #)
