-- | Reading numbers from the start of text.
module Data.Text.Read (Reader, decimal, hexadecimal, signed, rational, double) where

import Control.Applicative ((<|>))
import Data.Char (isDigit, isHexDigit)
import Data.Maybe (fromMaybe)
import Data.Packed.Number (readDigits, readFraction)
import Data.Ratio ((%))
import Data.Text (Text)
import qualified Data.Text as Text

type Reader a = Text -> Either String (a, Text)

decimal, hexadecimal :: Integral a => Reader a
decimal s = whole "digit" (readDigits 10 isDigit s)
hexadecimal s = whole "hexadecimal digit" (readDigits 16 isHexDigit (fromMaybe s (after "0x" <|> after "0X")))
  where after prefix = Text.stripPrefix (Text.pack prefix) s

whole :: Num a => String -> Maybe (Integer, Int, Text) -> Either String (a, Text)
whole wanted = maybe (missing wanted) (\(value, _, rest) -> Right (fromInteger value, rest))

missing :: String -> Either String a
missing wanted = Left ("input does not start with a " ++ wanted)

signed :: Num a => Reader a -> Reader a
signed reader s = case Text.uncons s of
  Just ('-', rest) -> fmap (\(value, left) -> (negate value, left)) (reader rest)
  Just ('+', rest) -> reader rest
  _ -> reader s

rational :: Fractional a => Reader a
rational = fractional (\integral fraction scale -> fromRational (fromInteger integral + fraction % scale))

-- | Rounds each part by itself, so it may be less exact than 'rational'.
double :: Reader Double
double =
  fractional (\integral fraction scale -> fromInteger integral + fromInteger fraction / fromInteger scale)

fractional :: Fractional a => (Integer -> Integer -> Integer -> a) -> Reader a
fractional combine = signed (maybe (missing "digit") (Right . value) . readFraction)
  where
    value (integral, fraction, places, power, rest) =
      let plain = if places == 0 then fromInteger integral else combine integral fraction (10 ^ places)
       in (if power == 0 then plain else plain * 10 ^^ power, rest)
