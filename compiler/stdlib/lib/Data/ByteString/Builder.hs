{-# LANGUAGE BangPatterns #-}

-- | Bytes from many pieces, which are written straight to a buffer.
module Data.ByteString.Builder
  ( Builder, toLazyByteString, hPutBuilder, byteString, lazyByteString, byteStringHex, lazyByteStringHex
  , char7, char8, charUtf8, string7, string8, stringUtf8, intDec, wordDec, integerDec, wordHex, int8
  , int8Dec, int8HexFixed, int16BE, int16LE, int16Dec, int16HexFixed, int32BE, int32LE, int32Dec
  , int32HexFixed, int64BE, int64LE, int64Dec, int64HexFixed, word8, word8Dec, word8HexFixed, word8Hex
  , word16BE, word16LE, word16Dec, word16HexFixed, word16Hex, word32BE, word32LE, word32Dec
  , word32HexFixed, word32Hex, word64BE, word64LE, word64Dec, word64HexFixed, word64Hex, floatBE, floatLE
  , floatHexFixed, floatDec, doubleBE, doubleLE, doubleHexFixed, doubleDec
  ) where

import Control.Monad (when)
import Control.Monad.ST (RealWorld, ST, stToIO)
import Data.Bits (countLeadingZeros, unsafeShiftR, (.&.))
import Data.Char (intToDigit)
import Data.Int
import Data.Packed.Handle (writeBytes)
import qualified Data.Packed.Lazy as Lazy
import Data.Packed.Slice
import qualified Data.Packed.Strict as S
import Data.Packed.Utf8 (putUtf8, utf8Length)
import Data.String (IsString (..))
import Data.Word
import GHC.Float (castDoubleToWord64, castFloatToWord32)
import System.IO (Handle)
import System.IO.Unsafe (unsafePerformIO)

-- | Given what comes next, what to do with a buffer.
newtype Builder = Builder (Step -> Step)

-- | It is given a buffer and the bytes that are used.
type Step = Buffer RealWorld ByteString -> Int -> ST RealWorld Signal

-- | How much of the buffer was used. A pause has bytes to follow those, and how to go on in an empty buffer.
data Signal = Finished !Int | Paused !Int !ByteString Step

instance Semigroup Builder where
  a <> b = Builder (\next buffer used -> run a (\rest filled -> run b next rest filled) buffer used)
  {-# INLINE (<>) #-}

instance Monoid Builder where
  mempty = Builder (\next buffer used -> next buffer used)
  mconcat pieces = Builder (\next buffer used -> go next pieces buffer used)
    where
      go next [] buffer used = next buffer used
      go next (piece : later) buffer used = run piece (\rest filled -> go next later rest filled) buffer used

instance IsString Builder where
  fromString = stringUtf8

run :: Builder -> Step -> Step
run (Builder steps) = steps
{-# INLINE run #-}

-- | Runs one buffer's worth, and gives the bytes and what is left to do.
fillBuffer :: Int -> Step -> IO ([ByteString], Maybe Step)
fillBuffer bytes step = stToIO $ do
  buffer <- newBuffer bytes
  signal <- step buffer 0
  let filled used = fmap (if 2 * used < bytes then S.copy else id) (frozen buffer used)
  case signal of
    Finished used -> filled used >>= \chunk -> return ([chunk], Nothing)
    Paused used more next -> filled used >>= \chunk -> return ([chunk, more], Just next)

-- | Buffers start small, as most builders are, and grow.
toLazyByteString :: Builder -> Lazy.ByteString
toLazyByteString builder = Lazy.fromChunks (go 128 (run builder (\_ used -> return (Finished used))))
  where
    go bytes step = case unsafePerformIO (fillBuffer bytes step) of
      (chunks, next) -> chunks ++ maybe [] (go (min 32768 (4 * bytes))) next

hPutBuilder :: Handle -> Builder -> IO ()
hPutBuilder handle builder = mapM_ (writeBytes handle) (Lazy.toChunks (toLazyByteString builder))

-- | Writes so many bytes from an index. They must fit the smallest buffer.
writing :: Int -> (Buffer RealWorld ByteString -> Int -> ST RealWorld ()) -> Builder
writing count write = Builder $ \next buffer used ->
  let step !target !place = write target place >> (next target $! place + count)
   in if used + count <= capacity buffer then step buffer used else return (Paused used mempty step)
{-# INLINE writing #-}

-- | So many bytes, from their indices.
eachByte :: Int -> (Int -> Word8) -> Builder
eachByte count byte = writing count $ \buffer place ->
  let go i = when (i < count) (put buffer (place + i) (byte i) >> go (i + 1)) in go 0
{-# INLINE eachByte #-}

byteString, byteStringHex :: ByteString -> Builder
byteString s = Builder $ \next buffer used ->
  if used + size s <= capacity buffer
    then copyInto buffer used s >> (next buffer $! used + size s)
    else return (Paused used s next)
byteStringHex s = mconcat (map word8HexFixed (elements s))

lazyByteString, lazyByteStringHex :: Lazy.ByteString -> Builder
lazyByteString l = mconcat (map byteString (Lazy.toChunks l))
lazyByteStringHex l = mconcat (map byteStringHex (Lazy.toChunks l))

char7, char8, charUtf8 :: Char -> Builder
char7 c = word8 (fromIntegral (fromEnum c) .&. 0x7F)
char8 c = word8 (fromIntegral (fromEnum c))
charUtf8 c = writing (utf8Length c) (\buffer place -> putUtf8 buffer place c)

string7, string8, stringUtf8 :: String -> Builder
string7 text = mconcat (map char7 text)
string8 text = mconcat (map char8 text)
stringUtf8 text = mconcat (map charUtf8 text)

intDec :: Int -> Builder
intDec n = decimal (n < 0) (fromIntegral (abs n))

wordDec, wordHex :: Word -> Builder
wordDec n = decimal False n
wordHex n = hexDigits (max 1 (16 - countLeadingZeros n `quot` 4)) n

integerDec :: Integer -> Builder
integerDec n = if abs n < 1000000000000000000 then intDec (fromInteger n) else string7 (show n)

decimal :: Bool -> Word -> Builder
decimal isNegative n = writing count $ \buffer place ->
  let digit i value = put buffer i (48 + fromIntegral (value :: Word) :: Word8)
      -- Two at a time, since each division waits for the last.
      go !end !rest
        | rest < 10 = digit (end - 1) rest
        | (hundreds, pair) <- quotRem rest 100, tens <- unsafeShiftR (pair * 103) 10 =
            digit (end - 2) tens >> digit (end - 1) (pair - 10 * tens)
              >> when (hundreds > 0) (go (end - 2) hundreds)
   in when isNegative (put buffer place '-') >> go (place + count) n
  where
    count = fromEnum isNegative + (if n < 100000 then digits 1 10 else digits 6 1000000)
    digits :: Int -> Word -> Int
    digits !total !bound = if n < bound || total == 20 then total else digits (total + 1) (10 * bound)

bigEndian, littleEndian, hexDigits :: Int -> Word -> Builder
bigEndian count n = eachByte count (\i -> fromIntegral (unsafeShiftR n (8 * (count - 1 - i))))
littleEndian count n = eachByte count (\i -> fromIntegral (unsafeShiftR n (8 * i)))
hexDigits count n = eachByte count (\i -> digit (unsafeShiftR n (4 * (count - 1 - i)) .&. 15))
  where digit value = fromIntegral (fromEnum (intToDigit (fromIntegral value)))
{-# INLINE bigEndian #-}

int8, int8Dec, int8HexFixed :: Int8 -> Builder
int8 x = bigEndian 1 (fromIntegral x)
int8Dec x = intDec (fromIntegral x)
int8HexFixed x = hexDigits 2 (fromIntegral x)

int16BE, int16LE, int16Dec, int16HexFixed :: Int16 -> Builder
int16BE x = bigEndian 2 (fromIntegral x)
int16LE x = littleEndian 2 (fromIntegral x)
int16Dec x = intDec (fromIntegral x)
int16HexFixed x = hexDigits 4 (fromIntegral x)

int32BE, int32LE, int32Dec, int32HexFixed :: Int32 -> Builder
int32BE x = bigEndian 4 (fromIntegral x)
int32LE x = littleEndian 4 (fromIntegral x)
int32Dec x = intDec (fromIntegral x)
int32HexFixed x = hexDigits 8 (fromIntegral x)

int64BE, int64LE, int64Dec, int64HexFixed :: Int64 -> Builder
int64BE x = bigEndian 8 (fromIntegral x)
int64LE x = littleEndian 8 (fromIntegral x)
int64Dec x = intDec (fromIntegral x)
int64HexFixed x = hexDigits 16 (fromIntegral x)

word8, word8Dec, word8HexFixed, word8Hex :: Word8 -> Builder
word8 x = bigEndian 1 (fromIntegral x)
word8Dec x = wordDec (fromIntegral x)
word8HexFixed x = hexDigits 2 (fromIntegral x)
word8Hex x = wordHex (fromIntegral x)

word16BE, word16LE, word16Dec, word16HexFixed, word16Hex :: Word16 -> Builder
word16BE x = bigEndian 2 (fromIntegral x)
word16LE x = littleEndian 2 (fromIntegral x)
word16Dec x = wordDec (fromIntegral x)
word16HexFixed x = hexDigits 4 (fromIntegral x)
word16Hex x = wordHex (fromIntegral x)

word32BE, word32LE, word32Dec, word32HexFixed, word32Hex :: Word32 -> Builder
word32BE x = bigEndian 4 (fromIntegral x)
word32LE x = littleEndian 4 (fromIntegral x)
word32Dec x = wordDec (fromIntegral x)
word32HexFixed x = hexDigits 8 (fromIntegral x)
word32Hex x = wordHex (fromIntegral x)

word64BE, word64LE, word64Dec, word64HexFixed, word64Hex :: Word64 -> Builder
word64BE x = bigEndian 8 (fromIntegral x)
word64LE x = littleEndian 8 (fromIntegral x)
word64Dec x = wordDec (fromIntegral x)
word64HexFixed x = hexDigits 16 (fromIntegral x)
word64Hex x = wordHex (fromIntegral x)

floatBE, floatLE, floatHexFixed, floatDec :: Float -> Builder
floatBE x = word32BE (castFloatToWord32 x)
floatLE x = word32LE (castFloatToWord32 x)
floatHexFixed x = word32HexFixed (castFloatToWord32 x)
floatDec x = string7 (show x)

doubleBE, doubleLE, doubleHexFixed, doubleDec :: Double -> Builder
doubleBE x = word64BE (castDoubleToWord64 x)
doubleLE x = word64LE (castDoubleToWord64 x)
doubleHexFixed x = word64HexFixed (castDoubleToWord64 x)
doubleDec x = string7 (show x)
