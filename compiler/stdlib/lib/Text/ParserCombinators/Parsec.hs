-- | Parser combinators for lists, under their older names.
module Text.ParserCombinators.Parsec (module Text.Parsec, module Text.Parsec.String, CharParser, pzero) where

import Text.Parsec hiding
  ( Consumed (..), Parsec, ParsecT, Reply (..), Stream (..), crlf, endOfLine, manyAccum, mkPT, modifyState
  , parsecMap
  , parserBind, parserFail, parserPlus, parserReturn, parserZero, putState, runP, runPT, runParsecT
  , runParserT
  , unknownError, updateParserState )
import Text.Parsec.Prim (parserZero)
import Text.Parsec.String
import Text.ParserCombinators.Parsec.Char (CharParser)

pzero :: GenParser t u a
pzero = parserZero
