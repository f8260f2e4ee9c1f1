{-# LANGUAGE MagicHash, UnboxedTuples #-}

-- | Turning C's error numbers into exceptions.
module Foreign.C.Error
  ( module Foreign.C.Errno, getErrno, resetErrno, errnoToIOError
  , throwErrno, throwErrnoIf, throwErrnoIf_, throwErrnoIfMinus1, throwErrnoIfMinus1_, throwErrnoIfNull
  , throwErrnoIfRetry, throwErrnoIfRetry_, throwErrnoIfMinus1Retry, throwErrnoIfMinus1Retry_
  , throwErrnoIfNullRetry
  , throwErrnoIfRetryMayBlock, throwErrnoIfRetryMayBlock_, throwErrnoIfMinus1RetryMayBlock
  , throwErrnoIfMinus1RetryMayBlock_, throwErrnoIfNullRetryMayBlock
  , throwErrnoPath, throwErrnoPathIf, throwErrnoPathIf_, throwErrnoPathIfNull, throwErrnoPathIfMinus1
  , throwErrnoPathIfMinus1_
  ) where

import Control.Monad (void)
import Foreign.C.Errno
import Foreign.C.Types (CInt (..))
import Foreign.Storable (peek, poke)
import GHC.Ptr (Ptr (..), nullPtr)
import Lhc.Handle (errorText#, errorTypeOf)
import Lhc.IO (errorKind#, unsafePerformIO)
import Lhc.IOError
import Lhc.Prim
import Lhc.Text (unpackText)

foreign import ccall "__errno_location" errnoLocation :: IO (Ptr CInt)
foreign import prim "error_set#" setError# :: Int# -> World# -> World#

getErrno :: IO Errno
getErrno = fmap Errno (errnoLocation >>= peek)

resetErrno :: IO ()
resetErrno = errnoLocation >>= \place -> poke place 0

errnoToIOError :: String -> Errno -> Maybe Handle -> Maybe String -> IOError
errnoToIOError location (Errno number) handle path = unsafePerformIO $ IO $ \s0 -> case fromIntegral number of
  I# code -> case errorKind# (setError# code s0) of
    (# s1, kind #) -> case errorText# s1 of
      (# s2, text #) -> (# s2, IOError handle (errorTypeOf kind) location (unpackText text []) path #)

throwAbout :: Maybe FilePath -> String -> IO a
throwAbout path location = getErrno >>= \errno -> ioError (errnoToIOError location errno Nothing path)

-- | Runs an action. If its result is a failure, runs the last argument instead.
orElse :: (a -> Bool) -> IO a -> IO a -> IO a
orElse failed action instead = action >>= \result -> if failed result then instead else return result

throwErrno :: String -> IO a
throwErrno = throwAbout Nothing

throwErrnoIf, throwErrnoIfRetry :: (a -> Bool) -> String -> IO a -> IO a
throwErrnoIf failed location action = orElse failed action (throwErrno location)
throwErrnoIfRetry failed location action = orElse failed action $ getErrno >>= \errno ->
  if errno == eINTR then throwErrnoIfRetry failed location action else throwErrno location

throwErrnoIf_, throwErrnoIfRetry_ :: (a -> Bool) -> String -> IO a -> IO ()
throwErrnoIf_ failed location = void . throwErrnoIf failed location
throwErrnoIfRetry_ failed location = void . throwErrnoIfRetry failed location

throwErrnoIfMinus1, throwErrnoIfMinus1Retry :: (Eq a, Num a) => String -> IO a -> IO a
throwErrnoIfMinus1 = throwErrnoIf (== -1)
throwErrnoIfMinus1Retry = throwErrnoIfRetry (== -1)

throwErrnoIfMinus1_, throwErrnoIfMinus1Retry_ :: (Eq a, Num a) => String -> IO a -> IO ()
throwErrnoIfMinus1_ = throwErrnoIf_ (== -1)
throwErrnoIfMinus1Retry_ = throwErrnoIfRetry_ (== -1)

throwErrnoIfNull, throwErrnoIfNullRetry :: String -> IO (Ptr a) -> IO (Ptr a)
throwErrnoIfNull = throwErrnoIf (== nullPtr)
throwErrnoIfNullRetry = throwErrnoIfRetry (== nullPtr)

throwErrnoIfRetryMayBlock :: (a -> Bool) -> String -> IO a -> IO b -> IO a
throwErrnoIfRetryMayBlock failed location action wait = orElse failed action (getErrno >>= react)
  where
    again = throwErrnoIfRetryMayBlock failed location action wait
    react errno
      | errno == eINTR = again
      | errno == eAGAIN = wait >> again
      | otherwise = throwErrno location

throwErrnoIfRetryMayBlock_ :: (a -> Bool) -> String -> IO a -> IO b -> IO ()
throwErrnoIfRetryMayBlock_ failed location action = void . throwErrnoIfRetryMayBlock failed location action

throwErrnoIfMinus1RetryMayBlock :: (Eq a, Num a) => String -> IO a -> IO b -> IO a
throwErrnoIfMinus1RetryMayBlock = throwErrnoIfRetryMayBlock (== -1)

throwErrnoIfMinus1RetryMayBlock_ :: (Eq a, Num a) => String -> IO a -> IO b -> IO ()
throwErrnoIfMinus1RetryMayBlock_ = throwErrnoIfRetryMayBlock_ (== -1)

throwErrnoIfNullRetryMayBlock :: String -> IO (Ptr a) -> IO b -> IO (Ptr a)
throwErrnoIfNullRetryMayBlock = throwErrnoIfRetryMayBlock (== nullPtr)

throwErrnoPath :: String -> FilePath -> IO a
throwErrnoPath location path = throwAbout (Just path) location

throwErrnoPathIf :: (a -> Bool) -> String -> FilePath -> IO a -> IO a
throwErrnoPathIf failed location path action = orElse failed action (throwErrnoPath location path)

throwErrnoPathIf_ :: (a -> Bool) -> String -> FilePath -> IO a -> IO ()
throwErrnoPathIf_ failed location path = void . throwErrnoPathIf failed location path

throwErrnoPathIfNull :: String -> FilePath -> IO (Ptr a) -> IO (Ptr a)
throwErrnoPathIfNull = throwErrnoPathIf (== nullPtr)

throwErrnoPathIfMinus1 :: (Eq a, Num a) => String -> FilePath -> IO a -> IO a
throwErrnoPathIfMinus1 = throwErrnoPathIf (== -1)

throwErrnoPathIfMinus1_ :: (Eq a, Num a) => String -> FilePath -> IO a -> IO ()
throwErrnoPathIfMinus1_ = throwErrnoPathIf_ (== -1)
