-- | Numbers as text.
module Numeric
  ( showSigned, showIntAtBase, showInt, showHex, showOct
  , showEFloat, showFFloat, showGFloat, showFFloatAlt, showGFloatAlt, showFloat, showHFloat, floatToDigits
  , readSigned, readInt, readDec, readOct, readHex, readFloat, lexDigits, fromRat, Floating (..)
  ) where

import Data.Char
import Data.List (dropWhileEnd, foldl')
import Lhc.Double (Floating (..))
import Lhc.FloatText
import Lhc.Lex
import Text.Read.Lex (numberToRational)

showSigned :: Real a => (a -> ShowS) -> Int -> a -> ShowS
showSigned showPositive precedence x
  | x < 0 = showParen (precedence > 6) (showChar '-' . showPositive (negate x))
  | otherwise = showPositive x

showIntAtBase :: (Integral a, Show a) => a -> (Int -> Char) -> a -> ShowS
showIntAtBase base digit whole after
  | base <= 1 = error ("Numeric.showIntAtBase: applied to unsupported base " ++ show base)
  | whole < 0 = error ("Numeric.showIntAtBase: applied to negative number " ++ show whole)
  | otherwise = go whole after
  where
    go n rest = case quotRem n base of
      (higher, low) ->
        let c = digit (fromIntegral low) in c `seq` if higher == 0 then c : rest else go higher (c : rest)

showInt :: Integral a => a -> ShowS
showInt n = if n < 0 then error "Numeric.showInt: can't show negative numbers" else shows (toInteger n)

showHex, showOct :: (Integral a, Show a) => a -> ShowS
showHex = showIntAtBase 16 intToDigit
showOct = showIntAtBase 8 intToDigit

showEFloat, showFFloat, showGFloat, showFFloatAlt, showGFloatAlt :: RealFloat a => Maybe Int -> a -> ShowS
showEFloat decimals x = showString (formatFloat Scientific False decimals x)
showFFloat decimals x = showString (formatFloat Plain False decimals x)
showGFloat decimals x = showString (formatFloat General False decimals x)
showFFloatAlt decimals x = showString (formatFloat Plain True decimals x)
showGFloatAlt decimals x = showString (formatFloat General True decimals x)

showFloat, showHFloat :: RealFloat a => a -> ShowS
showFloat = showGFloat Nothing
showHFloat x
  | isNaN x || isInfinite x = showFloat x
  | x < 0 || isNegativeZero x = showChar '-' . showHFloat (negate x)
  | x == 0 = showString "0x0p+0"
  | otherwise = showString (if null fraction then "0x1" else "0x1." ++ fraction) . showChar 'p' . shows power
  where
    power = exponent x - 1
    -- Shifted so that the leading 1 is a hexadecimal digit by itself.
    aligned = fst (decodeFloat x) * 2 ^ mod (1 - floatDigits x) 4
    fraction = dropWhileEnd (== '0') (tail (showHex aligned ""))

readSigned :: Real a => ReadS a -> ReadS a
readSigned readPositive = readParen False $ \text ->
  positive text ++ [(negate x, rest) | ("-", after) <- lex text, (x, rest) <- positive after]
  where positive text = [(x, rest) | (token, rest) <- lex text, (x, "") <- readPositive token]

readInt :: Num a => a -> (Char -> Bool) -> (Char -> Int) -> ReadS a
readInt base isOne valueOf text = case span isOne text of
  ([], _) -> []
  (digits, rest) -> [(foldl' (\n digit -> n * base + fromIntegral (valueOf digit)) 0 digits, rest)]

readDec, readOct, readHex :: (Eq a, Num a) => ReadS a
readDec = readInt 10 isDigit digitToInt
readOct = readInt 8 isOctDigit digitToInt
readHex = readInt 16 isHexDigit digitToInt

readFloat :: RealFrac a => ReadS a
readFloat text =
  [(fromRational (numberToRational n), rest) | (n, rest) <- scannedValue (scanNumber (skipSpace text))]

fromRat :: RealFloat a => Rational -> a
fromRat = fromRational
