{-# LANGUAGE RecordWildCards #-}

-- | Parsers of a language's lexemes, from a description of it. Literals are Haskell's.
module Text.Parsec.Token
  ( LanguageDef, GenLanguageDef (..), TokenParser, GenTokenParser (..), makeTokenParser
  ) where

import Control.Monad (void, when)
import Data.Char
import Data.Functor.Identity (Identity)
import Data.List (foldl', nub, sortOn)
import Data.Maybe (catMaybes)
import qualified Data.Set as Set
import Text.Parsec.Char
import Text.Parsec.Combinator
import Text.Parsec.Prim

type LanguageDef u = GenLanguageDef String u Identity
type TokenParser u = GenTokenParser String u Identity

data GenLanguageDef s u m = LanguageDef
  { commentStart, commentEnd, commentLine :: String
  , nestedComments :: Bool
  , identStart, identLetter, opStart, opLetter :: ParsecT s u m Char
  , reservedNames, reservedOpNames :: [String]
  , caseSensitive :: Bool
  }

data GenTokenParser s u m = TokenParser
  { identifier :: ParsecT s u m String
  , reserved :: String -> ParsecT s u m ()
  , operator :: ParsecT s u m String
  , reservedOp :: String -> ParsecT s u m ()
  , charLiteral :: ParsecT s u m Char
  , stringLiteral :: ParsecT s u m String
  , natural, integer :: ParsecT s u m Integer
  , float :: ParsecT s u m Double
  , naturalOrFloat :: ParsecT s u m (Either Integer Double)
  , decimal, hexadecimal, octal :: ParsecT s u m Integer
  , symbol :: String -> ParsecT s u m String
  , lexeme :: forall a. ParsecT s u m a -> ParsecT s u m a
  , whiteSpace :: ParsecT s u m ()
  , parens, braces, angles, brackets, squares :: forall a. ParsecT s u m a -> ParsecT s u m a
  , semi, comma, colon, dot :: ParsecT s u m String
  , semiSep, semiSep1, commaSep, commaSep1 :: forall a. ParsecT s u m a -> ParsecT s u m [a]
  }

makeTokenParser :: Stream s m Char => GenLanguageDef s u m -> GenTokenParser s u m
makeTokenParser language@LanguageDef {..} = TokenParser
  { identifier = unreserved "reserved word " normal reservedNames (word identStart identLetter <?> "identifier")
  , reserved = \name -> wholly identLetter name (if caseSensitive then void (string name) else anyCase name)
  , operator = unreserved "reserved operator " id reservedOpNames (word opStart opLetter <?> "operator")
  , reservedOp = \name -> wholly opLetter name (void (string name))
  , charLiteral = spaced (quoted '\'' "character" (plainOr '\'' (char '\\' *> escape) <?> "literal character"))
      <?> "character"
  , stringLiteral = spaced (catMaybes <$> quoted '"' "string" (many stringPart) <?> "literal string")
  , natural = spaced unsigned <?> "natural"
  , integer = spaced (spaced sign <*> unsigned) <?> "integer"
  , float = spaced (digits 10 digit >>= fractional) <?> "float"
  , naturalOrFloat = spaced wholeOrFractional <?> "number"
  , decimal = digits 10 digit
  , hexadecimal = prefixedHex
  , octal = prefixedOctal
  , symbol = mark
  , lexeme = spaced
  , whiteSpace = blank
  , parens = between (mark "(") (mark ")")
  , braces = between (mark "{") (mark "}")
  , angles = between (mark "<") (mark ">")
  , brackets = between (mark "[") (mark "]")
  , squares = between (mark "[") (mark "]")
  , semi = mark ";"
  , comma = mark ","
  , colon = mark ":"
  , dot = mark "."
  , semiSep = (`sepBy` mark ";")
  , semiSep1 = (`sepBy1` mark ";")
  , commaSep = (`sepBy` mark ",")
  , commaSep1 = (`sepBy1` mark ",")
  }
  where
    blank = spaceAndComments language
    spaced p = p <* blank
    mark text = spaced (string text)
    normal = if caseSensitive then id else map toLower
    word first others = (:) <$> first <*> many others
    unreserved what canonical names p =
      let taken = Set.fromList (map canonical names)
          checked name = name <$ when (canonical name `Set.member` taken) (unexpected (what ++ show name))
       in spaced (try (p >>= checked))
    wholly continuation name p = spaced (try (p *> (notFollowedBy continuation <?> "end of " ++ show name)))
    anyCase name =
      mapM_ (\c -> (if isAlpha c then char (toLower c) <|> char (toUpper c) else char c) <?> show name) name

spaceAndComments :: Stream s m Char => GenLanguageDef s u m -> ParsecT s u m ()
spaceAndComments LanguageDef {..} = skipMany (foldr1 (<|>) kinds <?> "")
  where
    kinds = skipMany1 (satisfy isSpace) : [line | not (null commentLine)] ++ [block | not (null commentStart)]
    line = try (string commentLine) *> skipMany (satisfy (/= '\n'))
    block = try (string commentStart) *> inside
    marks = nub (commentEnd ++ commentStart)
    part = choice ([block | nestedComments] ++ [skipMany1 (noneOf marks), void (oneOf marks)])
    inside = void (try (string commentEnd)) <|> (part *> inside) <?> "end of comment"

-- Characters

quoted :: Stream s m Char => Char -> String -> ParsecT s u m a -> ParsecT s u m a
quoted quote what = between (char quote) (char quote <?> "end of " ++ what)

isPlain :: Char -> Char -> Bool
isPlain quote c = c /= quote && c /= '\\' && c > '\SUB'

plainOr :: Stream s m Char => Char -> ParsecT s u m Char -> ParsecT s u m Char
plainOr quote other = satisfy (isPlain quote) <|> other

stringPart :: Stream s m Char => ParsecT s u m (Maybe Char)
stringPart = Just <$> satisfy (isPlain '"') <|> char '\\' *> escaped <?> "string character"
  where
    escaped = Nothing <$ many1 space <* (char '\\' <?> "end of string gap") <|> Nothing <$ char '&'
      <|> Just <$> escape

escape :: Stream s m Char => ParsecT s u m Char
escape = choice (letters ++ [numeric] ++ named ++ [control]) <?> "escape code"
  where
    letters = zipWith (\spelt meant -> meant <$ char spelt) "abfnrtv\\\"'" "\a\b\f\n\r\t\v\\\"'"
    numeric =
      (digits 10 digit <|> char 'o' *> digits 8 octDigit <|> char 'x' *> digits 16 hexDigit) >>= \code ->
      if code > 0x10FFFF then fail "invalid escape sequence" else pure (chr (fromInteger code))
    -- The longer names come first, since SO begins SOH.
    named = [c <$ try (string name) | (name, c) <- sortOn (negate . length . fst) names]
    names = zip (words "BEL BS HT LF VT FF CR SP") "\a\b\t\n\v\f\r "
      ++ [(name, c) | c <- '\DEL' : ['\NUL' .. '\US'], _ : name@(_ : _ : _) <- [showLitChar c ""]]
    control = char '^' *> fmap (\c -> chr (ord c - ord '@')) upper

-- Numbers

digits :: Stream s m Char => Integer -> ParsecT s u m Char -> ParsecT s u m Integer
digits radix one =
  many1 one >>= \text -> pure $! foldl' (\high c -> radix * high + toInteger (digitToInt c)) 0 text

prefixedHex, prefixedOctal, unsigned :: Stream s m Char => ParsecT s u m Integer
prefixedHex = oneOf "xX" *> digits 16 hexDigit
prefixedOctal = oneOf "oO" *> digits 8 octDigit
unsigned =
  (char '0' *> option 0 (prefixedHex <|> prefixedOctal <|> digits 10 digit) <?> "") <|> digits 10 digit

sign :: Stream s m Char => ParsecT s u m (Integer -> Integer)
sign = option id (negate <$ char '-' <|> id <$ char '+')

wholeOrFractional :: Stream s m Char => ParsecT s u m (Either Integer Double)
wholeOrFractional = char '0' *> afterZero <|> inDecimal
  where
    afterZero = Left <$> (prefixedHex <|> prefixedOctal) <|> inDecimal <|> continued 0
    inDecimal = digits 10 digit >>= continued
    continued whole = option (Left whole) (Right <$> fractional whole)

-- | The fraction or exponent after a whole part.
fractional :: Stream s m Char => Integer -> ParsecT s u m Double
fractional whole = fmap (\rest -> read (show whole ++ rest)) ((++) <$> fraction <*> option "" power <|> power)
  where
    fraction = (:) <$> char '.' <*> (many1 digit <?> "fraction") <?> "fraction"
    power = (\e s n -> e : s : show n) <$> oneOf "eE" <*> option '+' (oneOf "+-")
      <*> (digits 10 digit <?> "exponent") <?> "exponent"
