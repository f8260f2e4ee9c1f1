{-# LANGUAGE NoImplicitPrelude, MagicHash, BangPatterns, StandaloneDeriving #-}

-- | Values from text. The library's instances are plain functions; only those who ask for
-- 'readPrec' get the parser combinators.
module Lhc.Read where

import Lhc.Base
import Lhc.Char
import Lhc.Double ()
import Lhc.Float
import Lhc.Lex
import Lhc.List
import Lhc.Monad
import Lhc.Num
import Lhc.Prim
import Lhc.Raise
import Lhc.ReadP
import Lhc.Real
import Lhc.Text

class Read a where
  readsPrec :: Int -> ReadS a
  readList :: ReadS [a]
  readPrec :: ReadPrec a
  readListPrec :: ReadPrec [a]

  readsPrec precedence = readPrec_to_S readPrec precedence
  readList text = readsListOf reads text
  readPrec = readS_to_Prec readsPrec
  readListPrec = readS_to_Prec (\_ -> readList)

reads :: Read a => ReadS a
reads text = readsPrec 0 text

readEither :: Read a => String -> Either String a
readEither text = case wholeParses (reads text) of
  [x] -> Right x
  [] -> Left "Prelude.read: no parse"
  _ -> Left "Prelude.read: ambiguous parse"

wholeParses :: [(a, String)] -> [a]
wholeParses parses = [x | (x, rest) <- parses, null (skipSpace rest)]
{-# NOINLINE wholeParses #-}

read :: Read a => String -> a
read text = onlyParse (reads text)

onlyParse :: [(a, String)] -> a
onlyParse parses = case wholeParses parses of
  [x] -> x
  [] -> error# "Prelude.read: no parse"#
  _ -> error# "Prelude.read: ambiguous parse"#
{-# NOINLINE onlyParse #-}

-- | The input after a punctuation mark, if that comes next.
afterMark :: Char -> String -> [String]
afterMark mark text = case skipSpace text of
  c : rest | c == mark -> [rest]
  _ -> []

readParen :: Bool -> ReadS a -> ReadS a
readParen needed parser = if needed then inParens (anyParens parser) else anyParens parser

inParens, anyParens :: ReadS a -> ReadS a
inParens parser text = case skipSpace text of
  '(' : inside -> [(x, rest) | (x, after) <- parser inside, rest <- afterMark ')' after]
  _ -> []
anyParens parser text = parser text ++ inParens (anyParens parser) text
{-# NOINLINE inParens #-}
{-# NOINLINE anyParens #-}

readsListOf :: ReadS a -> ReadS [a]
readsListOf element = anyParens (\text -> concatMap first (afterMark '[' text))
  where
    first text = [([], rest) | rest <- afterMark ']' text] ++ next [] text
    next seen text = case element text of
      -- The usual case is a loop, however long the list.
      [(x, rest)] -> after (x : seen) rest
      parses -> concatMap (\(x, rest) -> after (x : seen) rest) parses
    after seen text = case skipSpace text of
      ']' : rest -> [(reverse seen, rest)]
      ',' : rest -> next seen rest
      _ -> []
{-# NOINLINE readsListOf #-}

instance Read a => Read [a] where
  readsPrec _ = readList
  readPrec = readListPrec

-- | A number with an optional sign, given how to negate it and to read it without one.
readsSigned :: (a -> a) -> ReadS a -> ReadS a
readsSigned negated unsigned = anyParens $ \text -> case skipSpace text of
  '-' : rest -> [(negated x, after) | (x, after) <- unsigned (skipSpace rest)]
  rest -> unsigned rest
{-# NOINLINE readsSigned #-}

readsWhole :: (Int -> String -> a) -> ReadS a
readsWhole value text = case scanNumber text of
  Scanned (Whole radix digits) _ rest -> let !x = value radix digits in [(x, rest)]
  _ -> []

instance Read Int where
  readsPrec _ = readsSigned negate (readsWhole digitsToInt)

instance Read Integer where
  readsPrec _ = readsSigned negate (readsWhole digitsToInteger)

foreign import prim "float_parse#" parseFloat# :: ByteArray# -> Int# -> Double#

-- | The first argument is 1 for a Float and 0 for a Double.
readsFloating :: Int# -> ReadS Double
readsFloating single text = case scanNumber text of
  Scanned (Whole 10 digits) _ rest -> parsed digits rest
  Scanned (Whole radix digits) _ rest -> [(fromInteger (digitsToInteger radix digits), rest)]
  Scanned (Decimal literal) _ rest -> parsed literal rest
  Unscanned -> concatMap (\name -> maybe [] (parsed name) (afterToken name text)) ["NaN", "Infinity"]
  where parsed literal rest = case parseFloat# (packText literal) single of x -> [(D# x, rest)]
{-# NOINLINE readsFloating #-}

instance Read Double where
  readsPrec _ = readsSigned negate (readsFloating 0#)

instance Read Float where
  readsPrec _ = readsSigned negate (\text -> [(double2Float x, rest) | (x, rest) <- readsFloating 1# text])

instance Read Char where
  readsPrec _ = anyParens (\text -> scannedValue (scanChar (skipSpace text)))
  readList text =
    anyParens (\inside -> scannedValue (scanString (skipSpace inside))) text ++ readsListOf reads text

instance Read Lexeme where
  readsPrec _ text = scannedValue (scanLexeme (skipSpace text))

-- | One way to read a value, allowed without parentheses up to a precedence.
data DerivedRead a = DerivedRead !Int (ReadS a)

derivedReadsPrec :: [DerivedRead a] -> Int -> ReadS a
derivedReadsPrec ways precedence text =
  [parse | DerivedRead highest parser <- ways, precedence <= highest, parse <- parser text]
    ++ inParens (derivedReadsPrec ways 0) text
{-# NOINLINE derivedReadsPrec #-}

readCon :: Int -> a -> DerivedRead a
readCon highest constructor = DerivedRead highest (\text -> [(constructor, text)])
{-# NOINLINE readCon #-}

readToken :: DerivedRead a -> [Char] -> DerivedRead a
readToken (DerivedRead highest parser) token =
  DerivedRead highest (\text ->
    [(x, rest) | (x, after) <- parser text, Just rest <- [afterToken token after]])
{-# NOINLINE readToken #-}

readField :: Read b => DerivedRead (b -> a) -> Int -> DerivedRead a
readField before precedence = readArgument before (\text -> readsPrec precedence text)

readArgument :: DerivedRead (b -> a) -> ReadS b -> DerivedRead a
readArgument (DerivedRead highest parser) argument =
  DerivedRead highest (\text -> [(f x, rest) | (f, after) <- parser text, (x, rest) <- argument after])
{-# NOINLINE readArgument #-}

instance (Integral a, Read a) => Read (Ratio a) where
  readsPrec = derivedReadsPrec [readField (readToken (readField (readCon 7 (%)) 8) "%") 8]

readFirst :: Read b => (b -> a) -> DerivedRead a
readFirst constructor = readField (readToken (readCon 11 constructor) "(") 0

readNext :: Read b => DerivedRead (b -> a) -> DerivedRead a
readNext before = readField (readToken before ",") 0

readsTuple :: DerivedRead a -> ReadS a
readsTuple components = derivedReadsPrec [readToken components ")"] 0

instance Read () where
  readsPrec _ = readsTuple (readToken (readCon 11 ()) "(")

instance (Read a, Read b) => Read (a, b) where
  readsPrec _ = readsTuple (readNext (readFirst (,)))

instance (Read a, Read b, Read c) => Read (a, b, c) where
  readsPrec _ = readsTuple (readNext (readNext (readFirst (,,))))

deriving instance Read Bool
deriving instance Read Ordering
deriving instance Read a => Read (Maybe a)
deriving instance (Read a, Read b) => Read (Either a b)
deriving instance Read a => Read (NonEmpty a)
