-- | The older name of "Text.Parsec.Char".
module Text.ParserCombinators.Parsec.Char (module Text.Parsec.Char, CharParser) where

import Text.Parsec.Char
import Text.Parsec.String (GenParser)

type CharParser u = GenParser Char u
