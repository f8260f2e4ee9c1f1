{-# LANGUAGE NoImplicitPrelude, MagicHash, UnboxedTuples #-}

-- | Raising exceptions.
--
-- The library's own exceptions are raised as plain data, and only @catch@ turns them into
-- @SomeException@. So a program that catches nothing needs no @Typeable@, @Show@ or @Exception@.
module Lhc.Raise where

import Lhc.Base
import Lhc.IOError
import Lhc.Prim
import Lhc.Text

-- | All that is ever raised. @e@ is @SomeException@, which is defined later.
data Raised e = Raised (Cause e) Ending

data Cause e
  = Message MessageKind String
  | Arithmetic ArithException
  | IOFailure IOException
  | Exit Int
  | -- | With itself as an 'IOException', if it is one, for handlers that know no other kind.
    Thrown e (Maybe IOException)

data MessageKind = ErrorMessage | NoMatch | NoMethod | NoField | MissingField | NoUpdate

-- | How the program ends if nothing catches the exception.
data Ending = Quietly Int | Reporting String

data ArithException = Overflow | Underflow | LossOfPrecision | DivideByZero | Denormal | RatioZeroDenominator
  deriving (Eq, Ord)

describeArithmetic :: ArithException -> String
describeArithmetic kind = unpackAscii# (text kind)
  where
    text :: ArithException -> Addr#
    text Overflow = "arithmetic overflow"#
    text Underflow = "arithmetic underflow"#
    text LossOfPrecision = "loss of precision"#
    text DivideByZero = "divide by zero"#
    text Denormal = "denormal"#
    text RatioZeroDenominator = "Ratio has zero denominator"#

arithmeticError :: ArithException -> a
arithmeticError kind = raise# (Raised (Arithmetic kind) (Reporting (describeArithmetic kind)))
{-# NOINLINE arithmeticError #-}

raiseMessage :: MessageKind -> String -> a
raiseMessage kind message = raise# (Raised (Message kind message) (Reporting message))
{-# NOINLINE raiseMessage #-}

error, errorWithoutStackTrace :: [Char] -> a
error message = raiseMessage ErrorMessage message
errorWithoutStackTrace message = raiseMessage ErrorMessage message

-- | 'error' for a literal. The call allocates nothing and refers to no top-level thunk.
error# :: Addr# -> a
error# message = raiseMessage ErrorMessage (unpackAscii# message)
{-# NOINLINE error# #-}

undefined :: a
undefined = error# "Prelude.undefined"#

patternMatchFailure, noMethodFailure, recordSelectFailure, recordConstructFailure, recordUpdateFailure
  :: [Char] -> a
patternMatchFailure message = raiseMessage NoMatch message
noMethodFailure message = raiseMessage NoMethod message
recordSelectFailure message = raiseMessage NoField message
recordConstructFailure message = raiseMessage MissingField message
recordUpdateFailure message = raiseMessage NoUpdate message

ioError :: IOError -> IO a
ioError failure = IO (\s -> raiseIO# (Raised (IOFailure failure) (Reporting (describeIOError failure))) s)
{-# NOINLINE ioError #-}

catchIOFailure :: IO a -> (IOError -> IO a) -> IO a
catchIOFailure (IO action) handler = IO (\s -> catch# action select s)
  where
    select (Raised (IOFailure failure) _) s = unIO (handler failure) s
    select (Raised (Thrown _ (Just failure)) _) s = unIO (handler failure) s
    select other s = raiseIO# other s
