{-# LANGUAGE MagicHash, UnboxedTuples #-}

-- | The program's arguments and environment.
module System.Environment
  ( getArgs, getProgName, getExecutablePath, withArgs, withProgName
  , getEnv, lookupEnv, setEnv, unsetEnv, getEnvironment
  ) where

import Lhc.Handle (Status#, Text#)
import Lhc.IO (finally)
import Lhc.IOError
import Lhc.Main (programName#)
import Lhc.Monad (liftA2, when)
import Lhc.Prim
import Lhc.Text

foreign import prim "process_arg_count#" argCount# :: Status#
foreign import prim "process_arg#" arg# :: Int# -> Text#
foreign import prim "process_reset_args#" resetArgs# :: ByteArray# -> World# -> World#
foreign import prim "process_push_arg#" pushArg# :: ByteArray# -> World# -> World#
foreign import prim "process_executable_path#" executablePath# :: Text#
foreign import prim "process_variable_count#" variableCount# :: Status#
foreign import prim "process_find_variable#" findVariable# :: ByteArray# -> Status#
foreign import prim "process_variable_name#" variableName# :: Int# -> Text#
foreign import prim "process_variable_value#" variableValue# :: Int# -> Text#
foreign import prim "process_set_variable#" setVariable# :: ByteArray# -> ByteArray# -> Status#

word :: Status# -> IO Int
word service = IO (\s -> case service s of (# s', n #) -> (# s', I# n #))
{-# INLINE word #-}

string :: Text# -> IO String
string service = IO (\s -> case service s of (# s', text #) -> (# s', unpackText text [] #))
{-# INLINE string #-}

getArgs :: IO [String]
getArgs = IO (\s -> case argCount# s of (# s', count #) -> collect (count -# 1#) [] s')
  where
    collect :: Int# -> [String] -> World# -> (# World#, [String] #)
    collect -1# later s = (# s, later #)
    collect index later s = case arg# index s of
      (# s', text #) -> collect (index -# 1#) (unpackText text [] : later) s'
{-# NOINLINE getArgs #-}

getProgName, getExecutablePath :: IO String
getProgName = string programName#
getExecutablePath = string executablePath#

withArgs :: [String] -> IO a -> IO a
withArgs args action = getProgName >>= \name -> withCommand name args action

withProgName :: String -> IO a -> IO a
withProgName name action = getArgs >>= \args -> withCommand name args action

withCommand :: String -> [String] -> IO a -> IO a
withCommand name args action = do
  restore <- liftA2 setCommand getProgName getArgs
  finally (setCommand name args >> action) restore

setCommand :: String -> [String] -> IO ()
setCommand name args = give resetArgs# name >> mapM_ (give pushArg#) args
  where
    give :: (ByteArray# -> World# -> World#) -> String -> IO ()
    give service text = IO (\s -> case service (packText text) s of s' -> (# s', () #))

lookupEnv :: String -> IO (Maybe String)
lookupEnv name = word (\s -> findVariable# (packText name) s) >>= \(I# index) ->
  if isTrue# (index <# 0#) then return Nothing else fmap Just (string (variableValue# index))

getEnv :: String -> IO String
getEnv name = lookupEnv name >>= maybe missing return
  where missing = ioError (IOError Nothing NoSuchThing "getEnv" "no environment variable" (Just name))

getEnvironment :: IO [(String, String)]
getEnvironment = word variableCount# >>= \count -> mapM variable [0 .. count - 1]
  where variable (I# index) = liftA2 (,) (string (variableName# index)) (string (variableValue# index))

setEnv :: String -> String -> IO ()
setEnv = assign "setEnv"

unsetEnv :: String -> IO ()
unsetEnv name = assign "unsetEnv" name ""

assign :: String -> String -> String -> IO ()
assign operation name value = do
  status <- word (\s -> setVariable# (packText name) (packText value) s)
  when (status < 0) (ioError (IOError Nothing InvalidArgument operation "" Nothing))
