{-# LANGUAGE NoImplicitPrelude, MagicHash, UnboxedTuples #-}

-- | Handles, and what an IO failure consists of.
module Lhc.IOError where

import Lhc.Base
import Lhc.Prim
import Lhc.Text

type FilePath = String

-- | The runtime's number for a stream.
newtype Handle = Handle Int deriving (Eq)

foreign import prim "handle_name#" handleName# :: Int# -> World# -> (# World#, ByteArray# #)

handleName :: Handle -> String
handleName (Handle (I# handle)) = case handleName# handle realWorld# of
  (# _, name #) -> unpackText name []
{-# NOINLINE handleName #-}

showsHandle :: Handle -> String -> String
showsHandle handle rest = "{handle: " ++ handleName handle ++ '}' : rest

-- | Up to 'OtherError', these are in the order of the runtime's failure kinds.
data IOErrorType
  = AlreadyExists
  | NoSuchThing
  | ResourceBusy
  | ResourceExhausted
  | EOF
  | IllegalOperation
  | PermissionDenied
  | InvalidArgument
  | InappropriateType
  | UnsupportedOperation
  | ResourceVanished
  | UnsatisfiedConstraints
  | OtherError
  | UserError
  | SystemError
  | ProtocolError
  | HardwareFault
  | TimeExpired
  | Interrupted
  deriving (Eq)

describeErrorType :: IOErrorType -> String
describeErrorType kind = unpackAscii# (text kind)
  where
    text :: IOErrorType -> Addr#
    text AlreadyExists = "already exists"#
    text NoSuchThing = "does not exist"#
    text ResourceBusy = "resource busy"#
    text ResourceExhausted = "resource exhausted"#
    text EOF = "end of file"#
    text IllegalOperation = "illegal operation"#
    text PermissionDenied = "permission denied"#
    text InvalidArgument = "invalid argument"#
    text InappropriateType = "inappropriate type"#
    text UnsupportedOperation = "unsupported operation"#
    text ResourceVanished = "resource vanished"#
    text OtherError = "failed"#
    text UserError = "user error"#
    text UnsatisfiedConstraints = "unsatisfied constraints"#
    text SystemError = "system error"#
    text ProtocolError = "protocol error"#
    text HardwareFault = "hardware fault"#
    text TimeExpired = "timeout"#
    text Interrupted = "interrupted"#

data IOException = IOError
  { ioe_handle :: Maybe Handle
  , ioe_type :: IOErrorType
  , ioe_location :: String
  , ioe_description :: String
  , ioe_filename :: Maybe FilePath
  }
  deriving (Eq)

type IOError = IOException

userError :: String -> IOError
userError message = IOError Nothing UserError [] message Nothing

describeIOError :: IOError -> String
describeIOError (IOError (Just handle) kind location description Nothing) =
  describeFailure (Just (showsHandle handle [])) kind location description
describeIOError (IOError _ kind location description path) = describeFailure path kind location description

describeFailure :: Maybe String -> IOErrorType -> String -> String -> String
describeFailure subject kind location description = case subject of
  Just name -> name ++ ':' : ' ' : located
  Nothing -> located
  where
    located = case location of
      [] -> explained
      _ -> location ++ ':' : ' ' : explained
    explained = describeErrorType kind ++ case description of
      [] -> []
      _ -> ' ' : '(' : description ++ [')']
{-# NOINLINE describeFailure #-}
