{-# LANGUAGE ExistentialQuantification #-}

-- | Formatted output in the manner of C.
module Text.Printf
  ( printf, hPrintf, PrintfType, HPrintfType, PrintfArg (..), IsChar (..)
  , FieldFormatter, FieldFormat (..), FormatAdjustment (..), FormatSign (..), vFmt
  , ModifierParser, FormatParse (..)
  , formatString, formatChar, formatInt, formatInteger, formatRealFloat
  , errorBadFormat, errorShortFormat, errorMissingArgument, errorBadArgument, perror
  ) where

import Data.Char
import Data.List (isPrefixOf)
import Lhc.FloatText
import Lhc.Handle (hPutStr, stdout)
import Lhc.IOError (Handle)
import Lhc.Lex (digitsToInt)
import Lhc.Prim (unsafeCoerce)
import Lhc.Sized
import Numeric (showIntAtBase)
import Numeric.Natural

data FormatAdjustment = LeftAdjust | ZeroPad
data FormatSign = SignPlus | SignSpace

data FieldFormat = FieldFormat
  { fmtWidth :: Maybe Int
  , fmtPrecision :: Maybe Int
  , fmtAdjust :: Maybe FormatAdjustment
  , fmtSign :: Maybe FormatSign
  , fmtAlternate :: Bool
  , fmtModifiers :: String
  , fmtChar :: Char
  }

data FormatParse = FormatParse {fpModifiers :: String, fpChar :: Char, fpRest :: String}

type FieldFormatter = FieldFormat -> ShowS
type ModifierParser = String -> FormatParse

class PrintfArg a where
  formatArg :: a -> FieldFormatter
  parseFormat :: a -> ModifierParser
  parseFormat _ = withModifiers ""

class IsChar c where
  toChar :: c -> Char
  fromChar :: Char -> c

instance IsChar Char where
  toChar c = c
  fromChar c = c

data Argument = Argument ModifierParser FieldFormatter

argument :: PrintfArg a => a -> Argument
argument x = Argument (parseFormat x) (formatArg x)

-- | The methods take the arguments so far, last first.
class PrintfType r where
  gather :: String -> [Argument] -> r

class HPrintfType r where
  gatherFor :: Handle -> String -> [Argument] -> r

printf :: PrintfType r => String -> r
printf format = gather format []

hPrintf :: HPrintfType r => Handle -> String -> r
hPrintf handle format = gatherFor handle format []

instance IsChar c => PrintfType [c] where
  gather format arguments = map fromChar (render format (reverse arguments))

-- GHC requires the result to be @()@, which lhc cannot say.
instance PrintfType (IO a) where
  gather format arguments = gatherFor stdout format arguments

instance (PrintfArg a, PrintfType r) => PrintfType (a -> r) where
  gather format arguments x = gather format (argument x : arguments)

instance HPrintfType (IO a) where
  gatherFor handle format arguments =
    hPutStr handle (render format (reverse arguments)) >> return (unsafeCoerce ())

instance (PrintfArg a, HPrintfType r) => HPrintfType (a -> r) where
  gatherFor handle format arguments x = gatherFor handle format (argument x : arguments)

render :: String -> [Argument] -> String
render [] arguments = if null arguments then [] else errorShortFormat
render ('%' : '%' : rest) arguments = '%' : render rest arguments
render ('%' : rest) arguments = if null arguments then errorMissingArgument else renderField rest arguments
render (c : rest) arguments = c : render rest arguments
{-# NOINLINE render #-}

renderField :: String -> [Argument] -> String
renderField text arguments = case span (`elem` "-+ 0#") text of
  (flags, afterFlags) -> number afterFlags arguments $ \width afterWidth others -> case afterWidth of
    '.' : digits -> number digits others (\precision -> finish (field flags width (nonNegative precision)))
    _ -> finish (field flags width Nothing) afterWidth others
  where
    nonNegative precision = case precision of
      Nothing -> Just 0
      Just n -> if n < 0 then Nothing else precision
    finish _ _ [] = errorMissingArgument
    finish format rest (Argument parse formatter : others) = case parse rest of
      FormatParse modifiers c after -> formatter (format modifiers c) (render after others)

-- | Reads a width or a precision, which a star takes from the arguments.
number :: String -> [Argument] -> (Maybe Int -> String -> [Argument] -> String) -> String
number ('*' : _) [] _ = errorMissingArgument
number ('*' : rest) (Argument _ formatter : others) continue = continue (Just value) rest others
  where
    value = case formatter (field "" Nothing Nothing "" 'd') "" of
      '-' : digits -> negate (digitsToInt 10 digits)
      digits -> digitsToInt 10 digits
number text arguments continue = case span isDigit text of
  ([], _) -> continue Nothing text arguments
  (digits, rest) -> continue (Just (digitsToInt 10 digits)) rest arguments

field :: String -> Maybe Int -> Maybe Int -> String -> Char -> FieldFormat
field flags width precision = FieldFormat (fmap abs width) precision adjustment sign ('#' `elem` flags)
  where
    adjustment
      | '-' `elem` flags || maybe False (< 0) width = Just LeftAdjust
      | '0' `elem` flags = Just ZeroPad
      | otherwise = Nothing
    sign
      | '+' `elem` flags = Just SignPlus
      | ' ' `elem` flags = Just SignSpace
      | otherwise = Nothing

withModifiers :: String -> ModifierParser
withModifiers modifiers (c : rest) = FormatParse modifiers c rest
withModifiers _ [] = errorShortFormat

-- | Each length modifier, longest first, with the bits that it gives a negative number.
lengthModifiers :: [(String, Int)]
lengthModifiers = [("hh", 8), ("ll", 64), ("h", 16), ("l", 32), ("L", 64)]

parseWholeFormat :: a -> ModifierParser
parseWholeFormat _ text = case filter (`isPrefixOf` text) (map fst lengthModifiers) of
  modifiers : _ -> withModifiers modifiers (drop (length modifiers) text)
  [] -> withModifiers "" text

-- | Gives @%v@ its meaning.
vFmt :: Char -> FieldFormat -> FieldFormat
vFmt c format = if fmtChar format == 'v' then format {fmtChar = c} else format

-- | Fills the width. Zeros go between the prefix and the body.
padded :: FieldFormat -> String -> String -> ShowS
padded format prefix body rest = case fmtAdjust format of
  Nothing -> fill ' ' (prefix ++ body ++ rest)
  Just LeftAdjust -> prefix ++ body ++ fill ' ' rest
  Just ZeroPad -> prefix ++ fill '0' (body ++ rest)
  where fill c after =
          maybe after (\width -> replicate (width - length prefix - length body) c ++ after) (fmtWidth format)

paddedSigned :: FieldFormat -> Bool -> String -> ShowS
paddedSigned format negative = padded format $ case fmtSign format of
  _ | negative -> "-"
  Just SignPlus -> "+"
  Just SignSpace -> " "
  Nothing -> ""

formatString :: IsChar c => [c] -> FieldFormatter
formatString text format
  | fmtChar (vFmt 's' format) == 's' =
      padded format "" (maybe id take (fmtPrecision format) (map toChar text))
  | otherwise = errorBadFormat (fmtChar format)

formatChar :: Char -> FieldFormatter
formatChar c format = formatWhole (Just 0) (toInteger (ord c)) (vFmt 'c' format)

formatInt :: (Integral a, Bounded a) => a -> FieldFormatter
formatInt n format =
  formatWhole (Just (-2 * lowest)) (toInteger n) (vFmt (if lowest == 0 then 'u' else 'd') format)
  where lowest = toInteger (minBound `asTypeOf` n)

formatInteger :: Integer -> FieldFormatter
formatInteger n format = formatWhole Nothing n (vFmt 'd' format)

-- | The first argument is what an unsigned conversion adds to a negative number.
formatWhole :: Maybe Integer -> Integer -> FieldFormatter
formatWhole modulus n given = case fmtChar format of
  'c' | n < 0 || n > 0x10FFFF || hasPrecision || not (null (fmtModifiers format)) ->
      perror "illegal char conversion"
      | otherwise -> padded format "" [chr (fromInteger n)]
  c | c == 'd' || c == 'i' -> paddedSigned format (n < 0) (lengthened (show (abs n)))
  'u' -> unsigned 10 "" id
  'b' -> unsigned 2 "0b" id
  'x' -> unsigned 16 "0x" id
  'X' -> unsigned 16 "0X" (map toUpper)
  'o' ->
    let digits = digitsIn 8
     in padded format "" (if isMarked && take 1 digits /= "0" then '0' : digits else digits)
  c -> errorBadFormat c
  where
    hasPrecision = not (null (fmtPrecision given))
    format = case fmtAdjust given of
      Just ZeroPad | hasPrecision -> given {fmtAdjust = Nothing}
      _ -> given
    isMarked = fmtAlternate format && n /= 0
    lengthened digits = case fmtPrecision format of
      Nothing -> digits
      Just 0 | n == 0 -> ""
      Just precision -> replicate (precision - length digits) '0' ++ digits
    unsigned base mark recase = padded format (if isMarked then mark else "") (recase (digitsIn base))
    digitsIn base = lengthened (showIntAtBase base intToDigit wrapped "")
    wrapped
      | n >= 0 = n
      | Just bits <- lookup (fmtModifiers format) lengthModifiers = mod n (2 ^ bits)
      | otherwise = maybe errorBadArgument (n +) modulus
{-# NOINLINE formatWhole #-}

formatRealFloat :: RealFloat a => a -> FieldFormatter
formatRealFloat x format = case recase (formatFloat notation (fmtAlternate format) (fmtPrecision format) x) of
  '-' : size -> paddedSigned format True size
  size -> paddedSigned format False size
  where
    c = fmtChar (vFmt 'g' format)
    recase = if isUpper c then map toUpper else id
    notation = case toLower c of
      'e' -> Scientific
      'f' -> Plain
      'g' -> General
      _ -> errorBadFormat c

perror :: String -> a
perror message = error ("printf: " ++ message)

errorBadFormat :: Char -> a
errorBadFormat c = perror ("bad formatting char " ++ show c)

errorShortFormat, errorMissingArgument, errorBadArgument :: a
errorShortFormat = perror "formatting string ended prematurely"
errorMissingArgument = perror "argument list ended prematurely"
errorBadArgument = perror "bad argument"

instance IsChar c => PrintfArg [c] where formatArg = formatString
instance PrintfArg Float where formatArg = formatRealFloat
instance PrintfArg Double where formatArg = formatRealFloat
instance PrintfArg Char where { formatArg = formatChar; parseFormat = parseWholeFormat }
instance PrintfArg Integer where { formatArg = formatInteger; parseFormat = parseWholeFormat }
instance PrintfArg Natural where { formatArg = formatInteger . toInteger; parseFormat = parseWholeFormat }
instance PrintfArg Int where { formatArg = formatInt; parseFormat = parseWholeFormat }
instance PrintfArg Int8 where { formatArg = formatInt; parseFormat = parseWholeFormat }
instance PrintfArg Int16 where { formatArg = formatInt; parseFormat = parseWholeFormat }
instance PrintfArg Int32 where { formatArg = formatInt; parseFormat = parseWholeFormat }
instance PrintfArg Int64 where { formatArg = formatInt; parseFormat = parseWholeFormat }
instance PrintfArg Word where { formatArg = formatInt; parseFormat = parseWholeFormat }
instance PrintfArg Word8 where { formatArg = formatInt; parseFormat = parseWholeFormat }
instance PrintfArg Word16 where { formatArg = formatInt; parseFormat = parseWholeFormat }
instance PrintfArg Word32 where { formatArg = formatInt; parseFormat = parseWholeFormat }
instance PrintfArg Word64 where { formatArg = formatInt; parseFormat = parseWholeFormat }
