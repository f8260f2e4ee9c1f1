{-# LANGUAGE NoImplicitPrelude, MagicHash, UnboxedTuples, ExistentialQuantification #-}

-- | Extensible exceptions, on top of what "Lhc.Raise" raises.
module Lhc.Exception where

import Lhc.Base
import Lhc.IOError
import Lhc.Monad
import Lhc.Num
import Lhc.Prim
import Lhc.Raise
import Lhc.Read
import Lhc.Show
import Lhc.Typeable

data SomeException = forall e. Exception e => SomeException e

class (Typeable e, Show e) => Exception e where
  toException :: e -> SomeException
  fromException :: SomeException -> Maybe e
  displayException :: e -> String

  toException e = SomeException e
  fromException (SomeException e) = cast e
  displayException e = show e

instance Show SomeException where
  showsPrec precedence (SomeException e) = showsPrec precedence e

instance Exception SomeException where
  toException e = e
  fromException e = Just e
  displayException (SomeException e) = displayException e

data ExitCode = ExitSuccess | ExitFailure Int deriving (Eq, Ord, Show, Read)

newtype ErrorCall = ErrorCall String deriving (Eq, Ord)
newtype PatternMatchFail = PatternMatchFail String
newtype NoMethodError = NoMethodError String
newtype RecSelError = RecSelError String
newtype RecConError = RecConError String
newtype RecUpdError = RecUpdError String

instance Show ErrorCall where show (ErrorCall message) = message
instance Show PatternMatchFail where show (PatternMatchFail message) = message
instance Show NoMethodError where show (NoMethodError message) = message
instance Show RecSelError where show (RecSelError message) = message
instance Show RecConError where show (RecConError message) = message
instance Show RecUpdError where show (RecUpdError message) = message

instance Exception ErrorCall
instance Exception PatternMatchFail
instance Exception NoMethodError
instance Exception RecSelError
instance Exception RecConError
instance Exception RecUpdError
instance Exception ArithException
instance Exception IOException
instance Exception ExitCode

-- | Nothing is cast until a handler or the program's end asks.
raisedFrom :: SomeException -> Raised SomeException
raisedFrom e = Raised (Thrown e (fromException e)) $ case fromException e of
  Just ExitSuccess -> Quietly 0
  Just (ExitFailure status) -> Quietly status
  Nothing -> Reporting (show e)
{-# NOINLINE raisedFrom #-}

exceptionFrom :: Raised SomeException -> SomeException
exceptionFrom (Raised cause _) = case cause of
  Thrown e _ -> e
  Arithmetic e -> toException e
  IOFailure e -> toException e
  Exit status -> toException (if status == 0 then ExitSuccess else ExitFailure status)
  Message ErrorMessage text -> toException (ErrorCall text)
  Message NoMatch text -> toException (PatternMatchFail text)
  Message NoMethod text -> toException (NoMethodError text)
  Message NoField text -> toException (RecSelError text)
  Message MissingField text -> toException (RecConError text)
  Message NoUpdate text -> toException (RecUpdError text)
{-# NOINLINE exceptionFrom #-}

throw :: Exception e => e -> a
throw e = raise# (raisedFrom (toException e))

throwIO :: Exception e => e -> IO a
throwIO e = IO (\s -> raiseIO# (raisedFrom (toException e)) s)

catch :: Exception e => IO a -> (e -> IO a) -> IO a
catch (IO action) handler = IO (\s -> catch# action select s)
  where
    select raised s = case fromException (exceptionFrom raised) of
      Just e -> unIO (handler e) s
      Nothing -> raiseIO# raised s
