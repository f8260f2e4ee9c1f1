{-# LANGUAGE BangPatterns #-}

-- | Reading numbers from byte strings and text. Not for programs to import.
module Data.Packed.Number
  ( isSpaceByte, readSigned, wrappedDigits, exactDigits, acrossChunks, readDigits, readFraction
  ) where

import Data.Char (digitToInt, isDigit, ord)
import Data.Packed.Lazy (Chunked (..))
import qualified Data.Packed.Lazy as Lazy
import Data.Packed.Slice
import qualified Data.Packed.Strict as S
import Lhc.Lex (digitsToInteger)

isSpaceByte :: Char -> Bool
isSpaceByte c = if c <= ' ' then c == ' ' || (c >= '\t' && c <= '\r') else c == '\xA0'
{-# INLINE isSpaceByte #-}

-- | Reads an optional sign, and then digits with a function that gives their value and end.
readSigned :: Num n => (Int -> ByteString -> (n, Int)) -> ByteString -> Maybe (n, ByteString)
readSigned digits s
  | S.null s = Nothing
  | otherwise = case digits start s of
      (value, end)
        | end == start -> Nothing
        | !signed <- if first == '-' then negate value else value, !rest <- within end (size s) s ->
            Just (signed, rest)
  where
    first = at s 0
    start = if first == '-' || first == '+' then 1 else 0
{-# INLINE readSigned #-}

wrappedDigits :: Int -> ByteString -> (Int, Int)
wrappedDigits start !s = go 0 start
  where
    go !value !i
      | i < size s, c <- at s i, isDigit c = go (10 * value + ord c - 48) (i + 1)
      | otherwise = (value, i)
{-# INLINE wrappedDigits #-}

exactDigits :: Int -> ByteString -> (Integer, Int)
exactDigits start s = case wrappedDigits start s of
  (value, end)
    | end - start <= 18 -> (toInteger value, end)
    | otherwise -> (digitsToInteger 10 (elements (within start end s)), end)

-- | Runs a reader of a sign and digits on the first chunk, after moving into it any that continue the digits.
acrossChunks :: (ByteString -> Maybe (n, ByteString)) -> Lazy.ByteString -> Maybe (n, Lazy.ByteString)
acrossChunks reader l = case toChunks l of
  [] -> Nothing
  chunk : later -> case reader chunk of
    Just (value, rest) | not (S.null rest) -> Just (value, chunked (rest : later))
    Nothing | size chunk > 1 -> Nothing
    _ -> case Lazy.span isDigit (chunked later `asTypeOf` l) of
      (digits, after) -> fmap (\(value, _) -> (value, after)) (reader (joined (chunk : toChunks digits)))
{-# INLINE acrossChunks #-}

-- | The value of at least one digit of a radix, their number, and the rest.
readDigits :: Int -> (Char -> Bool) -> Text -> Maybe (Integer, Int, Text)
readDigits radix isWanted s = case S.span isWanted s of
  (digits, rest)
    | S.null digits -> Nothing
    | size digits <= 15 ->
        Just (toInteger (S.foldl' (\n c -> radix * n + digitToInt c) 0 digits), size digits, rest)
    | otherwise -> Just (digitsToInteger radix (elements digits), size digits, rest)
{-# INLINE readDigits #-}

-- | An unsigned decimal number: its whole part, its fraction and that one's digits, its exponent, and the rest.
readFraction :: Text -> Maybe (Integer, Integer, Int, Int, Text)
readFraction s = do
  (integral, _, afterWhole) <- decimal s
  let (fraction, places, afterFraction) = orElse (0, 0, afterWhole) (after "." afterWhole >>= decimal)
      (power, rest) = orElse (0, afterFraction) $ do
        signed <- after "eE" afterFraction
        (value, _, left) <- decimal (orElse signed (after "+-" signed))
        return (fromInteger (if S.head signed == '-' then negate value else value), left)
  return (integral, fraction, places, power, rest)
  where
    decimal = readDigits 10 isDigit
    after marks text =
      S.uncons text >>= \(c, rest) -> if c `elem` (marks :: String) then Just rest else Nothing
    orElse :: a -> Maybe a -> a
    orElse absent = maybe absent id
