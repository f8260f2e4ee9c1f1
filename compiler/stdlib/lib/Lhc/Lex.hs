{-# LANGUAGE NoImplicitPrelude, MagicHash, BangPatterns #-}

-- | Haskell's lexemes. Each kind has its own scanner, so that reading a number reaches no other.
module Lhc.Lex where

import Lhc.Base
import Lhc.Char
import Lhc.Enum
import Lhc.Integer
import Lhc.List
import Lhc.Num
import Lhc.Prim
import Lhc.Show
import Lhc.Text

data Lexeme = Char Char | String String | Punc String | Ident String | Symbol String | Number Number | EOF
  deriving (Eq, Show)

-- | A radix and digits, or the text of a literal that has a fraction or an exponent.
data Number = Whole !Int String | Decimal String
  deriving (Eq, Show)

-- | On success a value, the number of characters that it took, and the rest of the input.
data Scanned a = Scanned a !Int String | Unscanned

rescanned :: Int -> (a -> b) -> Scanned a -> Scanned b
rescanned extra f (Scanned x count rest) = Scanned (f x) (count + extra) rest
rescanned _ _ Unscanned = Unscanned

skipSpace :: String -> String
skipSpace (c : cs) | isSpace c = skipSpace cs
skipSpace text = text
{-# NOINLINE skipSpace #-}

isNameChar, isSymbolChar :: Char -> Bool
isNameChar c = isAlphaNum c || c == '_' || c == '\''
isSymbolChar c
  | isAscii c = c `elem` "!#$%&*+./<=>?@\\^|-~:"
  | otherwise = inCategories 0x3E1800# c

-- | What follows a prefix, if the text has it.
afterPrefix :: String -> String -> Maybe String
afterPrefix [] text = Just text
afterPrefix (p : ps) (c : cs) | p == c = afterPrefix ps cs
afterPrefix _ _ = Nothing

-- | What follows a given name, operator or punctuation mark, if that is the next lexeme.
afterToken :: String -> String -> Maybe String
afterToken token text = case afterPrefix token (skipSpace text) of
  Just (next : _) | isNameChar (head token) && isNameChar next -> Nothing
  Just (next : _) | isSymbolChar (head token) && isSymbolChar next -> Nothing
  other -> other
{-# NOINLINE afterToken #-}

-- | One or more digits.
scanDigits :: Int -> String -> Scanned String
scanDigits !radix = go 0 []
  where
    go :: Int -> String -> String -> Scanned String
    go !count seen (c : cs) | digitValue c < radix = go (count + 1) (c : seen) cs
    go 0 _ _ = Unscanned
    go count seen rest = let !digits = reverse seen in Scanned digits count rest
{-# NOINLINE scanDigits #-}

scanNumber :: String -> Scanned Number
scanNumber ('0' : mark : cs)
  | radix <- radixOf mark, radix > 0, Scanned digits count rest <- scanDigits radix cs =
      Scanned (Whole radix digits) (count + 2) rest
scanNumber text = case scanDigits 10 text of
  Unscanned -> Unscanned
  Scanned digits count rest -> case afterExponent (afterFraction (count, rest)) of
    (total, after)
      | total == count -> Scanned (Whole 10 digits) count rest
      | otherwise -> Scanned (Decimal (take total text)) total after
  where
    afterFraction (count, '.' : cs) | Scanned _ more rest <- scanDigits 10 cs = (count + 1 + more, rest)
    afterFraction position = position
    afterExponent (count, mark : cs)
      | mark == 'e' || mark == 'E', Scanned _ more rest <- signedDigits cs = (count + 1 + more, rest)
    afterExponent position = position
    signedDigits (sign : cs) | sign == '-' || sign == '+' = rescanned 1 id (scanDigits 10 cs)
    signedDigits cs = scanDigits 10 cs
{-# NOINLINE scanNumber #-}

-- | The radix that a letter after a zero or a backslash stands for, or 0.
radixOf :: Char -> Int
radixOf mark = case mark of { 'x' -> 16; 'X' -> 16; 'o' -> 8; 'O' -> 8; _ -> 0 }

-- | Wraps around.
digitsToInt :: Int -> String -> Int
digitsToInt radix digits = foldl' (\value digit -> value * radix + digitValue digit) 0 digits

digitsToInteger :: Int -> String -> Integer
digitsToInteger radix@(I# base) digits
  | null (drop 15 digits) = toEnum (digitsToInt radix digits)
  | otherwise = fromBig (bigParse# (packText digits) base)

-- | What follows a backslash.
scanEscape :: String -> Scanned Char
scanEscape [] = Unscanned
scanEscape ('^' : c : rest) | within '@' '_' c = Scanned (unsafeChr (ord c - 64)) 2 rest
scanEscape text@(c : rest)
  | Just meaning <- lookup c (zip "abfnrtv\\\"'" "\a\b\f\n\r\t\v\\\"'") = Scanned meaning 1 rest
  | isDigit c = code 10 text
  | radixOf c > 0 = rescanned 1 id (code (radixOf c) rest)
  | otherwise = named ('\DEL' : ['\NUL' .. ' '])
  where
    code radix input = case scanDigits radix input of
      Scanned digits count after
        | value <- digitsToInteger radix digits, value <= 0x10FFFF ->
            Scanned (unsafeChr (fromEnum value)) count after
      _ -> Unscanned
    -- SOH comes before SO, as the longest match needs.
    named [] = Unscanned
    named (control : others) =
      let name = unpackAscii# (controlName# control)
       in maybe (named others) (Scanned control (length name)) (afterPrefix name text)

-- | A character as it is written inside a literal.
scanLiteralChar :: String -> Scanned Char
scanLiteralChar [] = Unscanned
scanLiteralChar ('\\' : rest) = rescanned 1 id (scanEscape rest)
scanLiteralChar (c : rest) = Scanned c 1 rest

scanChar :: String -> Scanned Char
scanChar ('\'' : text@(first : _))
  | first /= '\'', Scanned c count ('\'' : rest) <- scanLiteralChar text = Scanned c (count + 2) rest
scanChar _ = Unscanned

scanString :: String -> Scanned String
scanString ('"' : body) = go 1 [] body
  where
    go :: Int -> String -> String -> Scanned String
    go !count seen text = case text of
      '"' : rest -> Scanned (reverse seen) (count + 1) rest
      '\\' : '&' : rest -> go (count + 2) seen rest
      '\\' : c : cs | isSpace c -> case span isSpace cs of
        (gap, '\\' : rest) -> go (count + 3 + length gap) seen rest
        _ -> Unscanned
      _ -> case scanLiteralChar text of
        Scanned c more rest -> go (count + more) (c : seen) rest
        Unscanned -> Unscanned
scanString _ = Unscanned

scanLexeme :: String -> Scanned Lexeme
scanLexeme [] = Scanned EOF 0 []
scanLexeme text@(c : cs)
  | c == '\'' = rescanned 0 Char (scanChar text)
  | c == '"' = rescanned 0 String (scanString text)
  | isDigit c = rescanned 0 Number (scanNumber text)
  | isAlpha c || c == '_' = run Ident isNameChar
  | c `elem` ",;()[]{}`" = Scanned (Punc [c]) 1 cs
  | isSymbolChar c = run (\name -> if name `elem` reserved then Punc name else Symbol name) isSymbolChar
  | otherwise = Unscanned
  where
    run make belongs = case span belongs text of (name, rest) -> Scanned (make name) (length name) rest
    reserved = words ".. :: = \\ | <- -> @ ~ =>"

-- | The text that a scanner takes.
scannedText :: (String -> Scanned a) -> String -> [(String, String)]
scannedText scan text = case scan text of
  Scanned _ count rest -> [(take count text, rest)]
  Unscanned -> []

scannedValue :: Scanned a -> [(a, String)]
scannedValue (Scanned x _ rest) = [(x, rest)]
scannedValue Unscanned = []

lex, lexDigits, lexLitChar :: String -> [(String, String)]
lex text = scannedText scanLexeme (skipSpace text)
lexDigits text = scannedValue (scanDigits 10 text)
lexLitChar text = [(written, skipEmptyEscapes rest) | (written, rest) <- scannedText scanLiteralChar text]

readLitChar :: String -> [(Char, String)]
readLitChar text = [(c, skipEmptyEscapes rest) | (c, rest) <- scannedValue (scanLiteralChar text)]

skipEmptyEscapes :: String -> String
skipEmptyEscapes ('\\' : '&' : rest) = skipEmptyEscapes rest
skipEmptyEscapes text = text
