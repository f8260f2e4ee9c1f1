-- | Why a parse failed.
module Text.Parsec.Error
  ( Message (..), messageString, ParseError, errorPos, errorMessages, errorIsUnknown, showErrorMessages
  , newErrorMessage, newErrorUnknown, addErrorMessage, setErrorPos, setErrorMessage, mergeError
  ) where

import Data.Function (on)
import Data.List (intercalate, nub, sort)
import Text.Parsec.Pos

-- | Messages are compared by their kind alone.
data Message = SysUnExpect !String | UnExpect !String | Expect !String | Message !String

instance Enum Message where
  fromEnum message = case message of { SysUnExpect _ -> 0; UnExpect _ -> 1; Expect _ -> 2; Message _ -> 3 }
  toEnum _ = error "toEnum is undefined for Message"

instance Eq Message where (==) = (==) `on` fromEnum
instance Ord Message where compare = compare `on` fromEnum

messageString :: Message -> String
messageString message = case message of { SysUnExpect s -> s; UnExpect s -> s; Expect s -> s; Message s -> s }

data ParseError = ParseError {errorPos :: !SourcePos, gathered :: [Message]}

instance Eq ParseError where
  (==) = (==) `on` \e -> (errorPos e, map messageString (errorMessages e))

instance Show ParseError where
  show e = shows (errorPos e) $
    ':' : showErrorMessages "or" "unknown parse error" "expecting" "unexpected" "end of input" (errorMessages e)

errorMessages :: ParseError -> [Message]
errorMessages = sort . gathered

errorIsUnknown :: ParseError -> Bool
errorIsUnknown = null . gathered

newErrorUnknown :: SourcePos -> ParseError
newErrorUnknown place = ParseError place []

newErrorMessage :: Message -> SourcePos -> ParseError
newErrorMessage message place = ParseError place [message]

addErrorMessage, setErrorMessage :: Message -> ParseError -> ParseError
addErrorMessage message e = e {gathered = message : gathered e}
setErrorMessage message e = e {gathered = message : filter (/= message) (gathered e)}

setErrorPos :: SourcePos -> ParseError -> ParseError
setErrorPos place e = e {errorPos = place}

-- | An error that says something beats one that does not, and otherwise the later wins.
mergeError :: ParseError -> ParseError -> ParseError
mergeError a b = case compare (errorIsUnknown b, errorPos a) (errorIsUnknown a, errorPos b) of
  LT -> b
  EQ -> a {gathered = gathered a ++ gathered b}
  GT -> a

-- | The first five arguments are the words to use.
showErrorMessages :: String -> String -> String -> String -> String -> [Message] -> String
showErrorMessages orWord unknown expecting unexpected endOfInput messages
  | null messages = unknown
  | otherwise = concatMap ('\n' :) $
      distinct [found, listed unexpected stated, listed expecting wanted, listed "" others]
  where
    (stated, wanted, others) =
      ([s | UnExpect s <- messages], [s | Expect s <- messages], [s | Message s <- messages])
    found = case [s | SysUnExpect s <- messages] of
      first : _ | null stated -> unexpected ++ ' ' : if null first then endOfInput else first
      _ -> ""
    distinct = nub . filter (not . null)
    listed lead texts = case distinct texts of
      [] -> ""
      items -> unwords $
        [lead | not (null lead)] ++ concat [[intercalate ", " (init items), orWord] | length items > 1]
          ++ [last items]
