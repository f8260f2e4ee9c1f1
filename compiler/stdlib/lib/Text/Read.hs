-- | Values from text.
module Text.Read
  ( Read (..), ReadS, reads, read, readParen, lex, module Text.ParserCombinators.ReadPrec
  , Lexeme (..), lexP, parens, readListDefault, readListPrecDefault, readEither, readMaybe
  ) where

import Lhc.Read
import Text.ParserCombinators.ReadP (between, char, skipSpaces)
import Text.ParserCombinators.ReadPrec
import Text.Read.Lex (Lexeme (..))
import qualified Text.Read.Lex as Lex

readMaybe :: Read a => String -> Maybe a
readMaybe text = case wholeParses (reads text) of
  [x] -> Just x
  _ -> Nothing

lexP :: ReadPrec Lexeme
lexP = lift Lex.lex

-- | Any number of parentheses, inside which the precedence starts again.
parens :: ReadPrec a -> ReadPrec a
parens parser = parser +++ lift (between (mark '(') (mark ')') (readPrec_to_P (parens parser) minPrec))
  where mark c = skipSpaces >> char c

readListDefault :: Read a => ReadS [a]
readListDefault = readPrec_to_S readListPrec minPrec

readListPrecDefault :: Read a => ReadPrec [a]
readListPrecDefault = readS_to_Prec (\_ -> readsListOf reads)
