{-# LANGUAGE MagicHash #-}

-- | Unicode characters.
module Data.Char
  ( Char, isControl, isSpace, isLower, isUpper, isAlpha, isAlphaNum, isPrint, isDigit, isOctDigit, isHexDigit
  , isLetter, isMark, isNumber, isPunctuation, isSymbol, isSeparator, isAscii, isLatin1, isAsciiUpper
  , isAsciiLower, GeneralCategory (..), generalCategory, toUpper, toLower, toTitle, digitToInt, intToDigit
  , ord, chr, showLitChar, lexLitChar, readLitChar
  ) where

import Lhc.Base (ord, unsafeChr)
import Lhc.Char
import Lhc.Enum (chr)
import Lhc.Ix (Ix)
import Lhc.Lex (lexLitChar, readLitChar)
import Lhc.Prim (Char (..), Int (..))
import Lhc.Show (showLitChar)

data GeneralCategory
  = UppercaseLetter | LowercaseLetter | TitlecaseLetter | ModifierLetter | OtherLetter
  | NonSpacingMark | SpacingCombiningMark | EnclosingMark
  | DecimalNumber | LetterNumber | OtherNumber
  | ConnectorPunctuation | DashPunctuation | OpenPunctuation | ClosePunctuation
  | InitialQuote | FinalQuote | OtherPunctuation
  | MathSymbol | CurrencySymbol | ModifierSymbol | OtherSymbol
  | Space | LineSeparator | ParagraphSeparator
  | Control | Format | Surrogate | PrivateUse | NotAssigned
  deriving (Eq, Ord, Enum, Bounded, Ix, Show, Read)

generalCategory :: Char -> GeneralCategory
generalCategory (C# c) = toEnum (I# (category# c))

isLetter :: Char -> Bool
isLetter = isAlpha

digitToInt :: Char -> Int
digitToInt c = let value = digitValue c in if value < 16 then value else notADigit "digitToInt" c

intToDigit :: Int -> Char
intToDigit n
  | n < 0 || n > 15 = notADigit "intToDigit" n
  | otherwise = unsafeChr (if n < 10 then n + 48 else n + 87)

notADigit :: Show a => String -> a -> b
notADigit function x = error ("Char." ++ function ++ ": not a digit " ++ show x)
{-# NOINLINE notADigit #-}
