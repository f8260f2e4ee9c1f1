{-# LANGUAGE NoImplicitPrelude, MagicHash, BangPatterns #-}

-- | Classes of characters, and text as lines and words. Only characters beyond ASCII call the runtime.
module Lhc.Char where

import Lhc.Base
import Lhc.Num
import Lhc.Prim

foreign import prim "unicode_category#" category# :: Char# -> Int#
foreign import prim "unicode_to_upper#" toUpper# :: Char# -> Char#
foreign import prim "unicode_to_lower#" toLower# :: Char# -> Char#
foreign import prim "unicode_to_title#" toTitle# :: Char# -> Char#

within :: Char -> Char -> Char -> Bool
within (C# low) (C# high) (C# c) = isTrue# (leUnsigned# (ord# c -# ord# low) (ord# high -# ord# low))
{-# INLINE within #-}

-- | Whether the character's general category is in a set, which has a bit for each.
inCategories :: Int# -> Char -> Bool
inCategories set (C# c) = isTrue# (andI# (uncheckedIShiftRL# set (category# c)) 1#)

isAscii, isLatin1, isAsciiUpper, isAsciiLower, isDigit, isOctDigit, isHexDigit, isControl :: Char -> Bool
isAscii c = c < '\x80'
isLatin1 c = c <= '\xFF'
isAsciiUpper c = within 'A' 'Z' c
isAsciiLower c = within 'a' 'z' c
isDigit c = within '0' '9' c
isOctDigit c = within '0' '7' c
isHexDigit c = digitValue c < 16
isControl c = c < ' ' || within '\DEL' '\x9F' c

isAsciiLetter :: Char -> Bool
isAsciiLetter (C# c) = isAsciiLower (C# (chr# (orI# (ord# c) 32#)))

-- | The value of a hexadecimal digit, or 16.
digitValue :: Char -> Int
digitValue c
  | isDigit c = ord c - 48
  | within 'a' 'f' c = ord c - 87
  | within 'A' 'F' c = ord c - 55
  | otherwise = 16

isSpace, isWideSpace :: Char -> Bool
isSpace c
  | c <= ' ' = c == ' ' || within '\t' '\r' c
  | otherwise = c >= '\xA0' && isWideSpace c
isWideSpace c =
  c == '\xA0' || c == '\x1680' || within '\x2000' '\x200A' c || c == '\x202F'
    || c == '\x205F' || c == '\x3000'
{-# NOINLINE isWideSpace #-}

isUpper, isLower, isAlpha, isAlphaNum, isPrint :: Char -> Bool
isUpper c = if isAscii c then isAsciiUpper c else inCategories 0x5# c
isLower c = if isAscii c then isAsciiLower c else inCategories 0x2# c
isAlpha c = if isAscii c then isAsciiLetter c else inCategories 0x1F# c
isAlphaNum c = if isAscii c then isAsciiLetter c || isDigit c else inCategories 0x71F# c
isPrint c = if isAscii c then within ' ' '~' c else inCategories 0x7FFFFF# c

isMark, isNumber, isPunctuation, isSymbol, isSeparator :: Char -> Bool
isMark c = inCategories 0xE0# c
isNumber c = inCategories 0x700# c
isPunctuation c = inCategories 0x3F800# c
isSymbol c = inCategories 0x3C0000# c
isSeparator c = inCategories 0x1C00000# c

toUpper, toLower, toTitle :: Char -> Char
toUpper c@(C# code)
  | isAsciiLower c = unsafeChr (ord c - 32)
  | isAscii c = c
  | otherwise = C# (toUpper# code)
toLower c@(C# code)
  | isAsciiUpper c = unsafeChr (ord c + 32)
  | isAscii c = c
  | otherwise = C# (toLower# code)
toTitle (C# code) = C# (toTitle# code)

-- The later lines or words are a plain selection from a pair, which the collector can make. So
-- they do not keep the current one alive.

lines, words :: String -> [String]
lines [] = []
lines text = let (line, later) = restOfLine text in line : later
words [] = []
words (c : cs) = if isSpace c then words cs else let (word, later) = restOfWord cs in (c : word) : later

restOfLine, restOfWord :: String -> (String, [String])
restOfLine [] = ([], [])
restOfLine ('\n' : cs) = ([], lines cs)
restOfLine (c : cs) = let (line, later) = restOfLine cs in (c : line, later)
restOfWord [] = ([], [])
restOfWord (c : cs) =
  if isSpace c then ([], words cs) else let (word, later) = restOfWord cs in (c : word, later)

unlines, unwords, spacedWords :: [String] -> String
unlines [] = []
unlines (line : later) = line ++ '\n' : unlines later
unwords [] = []
unwords (word : later) = word ++ spacedWords later
spacedWords [] = []
spacedWords (word : later) = ' ' : (word ++ spacedWords later)
