{-# LANGUAGE NoImplicitPrelude, MagicHash, BangPatterns, StandaloneDeriving #-}

-- | Values as text.
module Lhc.Show where

import Lhc.Base
import Lhc.IOError
import Lhc.Integer
import Lhc.Num
import Lhc.Prim
import Lhc.Raise
import Lhc.Text

type ShowS = String -> String

class Show a where
  showsPrec :: Int -> a -> ShowS
  show :: a -> String
  showList :: [a] -> ShowS

  showsPrec _ x rest = show x ++ rest
  show x = showsPrec 0 x []
  showList xs rest = showListWith shows xs rest

shows :: Show a => a -> ShowS
shows x rest = showsPrec 0 x rest

showChar :: Char -> ShowS
showChar c rest = c : rest

showString :: String -> ShowS
showString text rest = text ++ rest

showParen :: Bool -> ShowS -> ShowS
showParen needed inner rest = if needed then '(' : inner (')' : rest) else inner rest

showListWith :: (a -> ShowS) -> [a] -> ShowS
showListWith _ [] rest = '[' : ']' : rest
showListWith showOne (first : others) rest = '[' : showOne first (more others)
  where
    more [] = ']' : rest
    more (x : xs) = ',' : showOne x (more xs)

instance Show a => Show [a] where
  showsPrec _ xs rest = showList xs rest

instance Show Int where
  showsPrec precedence (I# n) rest = showsInt# precedence n rest

showsInt# :: Int -> Int# -> ShowS
showsInt# precedence n rest
  | isTrue# (n >=# 0#) = showsUnsigned# n rest
  | precedence > 6 = '(' : '-' : showsUnsigned# (negateInt# n) (')' : rest)
  | otherwise = '-' : showsUnsigned# (negateInt# n) rest
{-# NOINLINE showsInt# #-}

showsUnsigned# :: Int# -> ShowS
showsUnsigned# n rest = case quotUnsigned# n 10# of
  tens -> case chr# (48# +# n -# tens *# 10#) of
    digit -> if isTrue# (tens ==# 0#) then C# digit : rest else showsUnsigned# tens (C# digit : rest)
{-# NOINLINE showsUnsigned# #-}

foreign import prim "integer_show#" bigShow# :: ByteArray# -> ByteArray#

instance Show Integer where
  showsPrec precedence (IS n) rest = showsInt# precedence n rest
  showsPrec precedence (IB bytes) rest = showsLarge precedence bytes rest

showsLarge :: Int -> ByteArray# -> ShowS
showsLarge precedence bytes rest
  | isTrue# (indexIntArray# bytes 0# <# 0#) && precedence > 6 = '(' : unpackBytes (bigShow# bytes) 0# (')' : rest)
  | otherwise = unpackBytes (bigShow# bytes) 0# rest
{-# NOINLINE showsLarge #-}

-- | A number that a service has written out, in parentheses if its sign needs them.
showsSignedText :: Int -> ByteArray# -> ShowS
showsSignedText precedence text rest = case indexWideCharArray# text 0# of
  '-'# | precedence > 6 -> '(' : unpackText text (')' : rest)
  _ -> unpackText text rest
{-# NOINLINE showsSignedText #-}

instance Show Char where
  showsPrec _ '\'' rest = '\'' : '\\' : '\'' : '\'' : rest
  showsPrec _ c rest = '\'' : showLitChar c ('\'' : rest)
  showList text rest = '"' : showLitString text ('"' : rest)

showLitString :: String -> ShowS
showLitString [] rest = rest
showLitString ('"' : cs) rest = '\\' : '"' : showLitString cs rest
showLitString (c : cs) rest = showLitChar c (showLitString cs rest)

showLitChar :: Char -> ShowS
showLitChar c rest = if c >= ' ' && c < '\DEL' && c /= '\\' then c : rest else '\\' : showsEscape c rest

showsEscape :: Char -> ShowS
showsEscape c@(C# code) rest
  | c > '\DEL' = showsUnsigned# (ord# code) (apartFrom '0' '9' rest)
  | c == '\\' = c : rest
  | c >= '\a' && c <= '\r' = C# (chr# (textByte# (plusAddr# "abtnvfr"# (ord# code -# 7#)))) : rest
  | otherwise = unpackAppendAscii# (controlName# c) (if c == '\SO' then apartFrom 'H' 'H' rest else rest)
  where
    -- Keeps the next character from being read as part of the escape.
    apartFrom low high text = case text of
      next : _ | next >= low && next <= high -> '\\' : '&' : text
      _ -> text
{-# NOINLINE showsEscape #-}

-- | The name of a control character or of the space.
controlName# :: Char -> Addr#
controlName# '\DEL' = "DEL"#
controlName# (C# code) =
  plusAddr#
    "NUL\0SOH\0STX\0ETX\0EOT\0ENQ\0ACK\0BEL\0BS\0\0HT\0\0LF\0\0VT\0\0FF\0\0CR\0\0SO\0\0SI\0\0\
    \DLE\0DC1\0DC2\0DC3\0DC4\0NAK\0SYN\0ETB\0CAN\0EM\0\0SUB\0ESC\0FS\0\0GS\0\0RS\0\0US\0\0SP"#
    (ord# code *# 4#)

instance Show () where
  showsPrec _ () rest = '(' : ')' : rest

showFirst, showNext :: Show a => a -> ShowS
showFirst x rest = '(' : showsPrec 0 x rest
showNext x rest = ',' : showsPrec 0 x rest

instance (Show a, Show b) => Show (a, b) where
  showsPrec _ (a, b) rest = showFirst a (showNext b (')' : rest))

instance (Show a, Show b, Show c) => Show (a, b, c) where
  showsPrec _ (a, b, c) rest = showFirst a (showNext b (showNext c (')' : rest)))

deriving instance Show Bool
deriving instance Show Ordering
deriving instance Show a => Show (Maybe a)
deriving instance (Show a, Show b) => Show (Either a b)

instance Show Handle where
  showsPrec _ = showsHandle

instance Show IOErrorType where
  show = describeErrorType

instance Show IOException where
  show = describeIOError

instance Show ArithException where
  show = describeArithmetic
