-- | Haskell's lexemes.
module Text.Read.Lex
  ( Lexeme (..), Number, numberToInteger, numberToRational, lex, expect, hsLex, lexChar, isSymbolChar
  , readDecP, readOctP, readHexP
  ) where

import Control.Monad (guard)
import Data.Char (isDigit)
import Lhc.Lex hiding (lex)
import Lhc.ReadP
import Prelude hiding (lex)

numberToInteger :: Number -> Maybe Integer
numberToInteger (Whole radix digits) = Just (digitsToInteger radix digits)
numberToInteger (Decimal _) = Nothing

numberToRational :: Number -> Rational
numberToRational (Whole radix digits) = fromInteger (digitsToInteger radix digits)
numberToRational (Decimal literal) =
  fromInteger (digitsToInteger 10 digits) * 10 ^^ (power - toInteger decimals)
  where
    (mantissa, marked) = break (`elem` "eE") literal
    digits = filter isDigit mantissa
    decimals = length (drop 1 (dropWhile isDigit mantissa))
    power = (if '-' `elem` marked then negate else id) (digitsToInteger 10 (filter isDigit marked))

scanning :: (String -> Scanned a) -> ReadP a
scanning scan = look >>= \text -> case scan text of
  Scanned x count _ -> ReadP (\continue -> skipping count (continue x))
  Unscanned -> pfail

afterSpace :: (String -> Scanned a) -> String -> Scanned a
afterSpace scan text = case break (not . null . skipSpace . pure) text of
  (space, rest) -> rescanned (length space) id (scan rest)

lex :: ReadP Lexeme
lex = scanning (afterSpace scanLexeme)

expect :: Lexeme -> ReadP ()
expect wanted = lex >>= guard . (== wanted)

hsLex :: ReadP String
hsLex = scanning (afterSpace written)
  where
    written text = case scanLexeme text of
      Scanned _ count rest -> Scanned (take count text) count rest
      Unscanned -> Unscanned

lexChar :: ReadP Char
lexChar = scanning scanLiteralChar

readDecP, readOctP, readHexP :: (Eq a, Num a) => ReadP a
readDecP = digitsIn 10
readOctP = digitsIn 8
readHexP = digitsIn 16

digitsIn :: Num a => Int -> ReadP a
digitsIn radix = fmap (fromInteger . digitsToInteger radix) (scanning (scanDigits radix))
