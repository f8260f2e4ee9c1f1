{-# LANGUAGE BangPatterns #-}

-- | Between strict text and bytes.
module Data.Text.Encoding
  ( decodeLatin1, decodeASCII, decodeUtf8, decodeUtf8', decodeUtf8With, encodeUtf8, encodeUtf8Builder
  ) where

import Control.Exception (evaluate, try)
import Control.Monad.ST (runST)
import Data.Bits (shiftL, (.&.))
import Data.ByteString.Builder (Builder, byteString)
import Data.Char (chr)
import Data.Packed.Slice
import qualified Data.Packed.Strict as S
import Data.Packed.Utf8 (putUtf8, utf8Length)
import Data.Text.Encoding.Error
import Data.Word (Word8)
import System.IO.Unsafe (unsafePerformIO)

decodeLatin1, decodeASCII, decodeUtf8 :: ByteString -> Text
decodeLatin1 !bytes = S.generate (size bytes) (\i -> at bytes i :: Char)
decodeASCII = decodeUtf8
decodeUtf8 = decodeUtf8With strictDecode

decodeUtf8' :: ByteString -> Either UnicodeException Text
decodeUtf8' bytes = unsafePerformIO (try (evaluate (decodeUtf8 bytes)))

decodeUtf8With :: OnDecodeError -> ByteString -> Text
decodeUtf8With onError !bytes = runST (newBuffer (size bytes) >>= \buffer -> go buffer 0 0)
  where
    byte i = if i < size bytes then fromIntegral (at bytes i :: Word8) else 0 :: Int
    go !buffer !i !count
      | i >= size bytes = frozen buffer count
      | first < 0x80 = emit first 1
      | first < 0xC0 = invalid
      | first < 0xE0 = continue 0x80 2 (first .&. 0x1F) 1
      | first < 0xF0 = continue 0x800 3 (first .&. 0x0F) 1
      | otherwise = continue 0x10000 4 (first - 0xF0) 1
      where
        first = byte i
        emit code width = put buffer count (chr code) >> go buffer (i + width) (count + 1)
        continue least width !code taken
          | taken < width, next <- byte (i + taken) =
              if next .&. 0xC0 == 0x80 then continue least width (shiftL code 6 + next - 0x80) (taken + 1)
                else invalid
          | code >= least && code <= 0x10FFFF && code .&. 0x1FF800 /= 0xD800 = emit code width
          | otherwise = invalid
        invalid =
          case onError "Data.Text.Internal.Encoding.decodeUtf8: Invalid UTF-8 stream" (Just (at bytes i)) of
          Just substitute -> emit (fromEnum substitute) 1
          Nothing -> go buffer (i + 1) count

encodeUtf8 :: Text -> ByteString
encodeUtf8 !text = create (S.foldl' (\total c -> total + utf8Length c) 0 text) (\buffer -> go buffer 0 0)
  where
    go !buffer !i !used
      | i < size text, c <- at text i = putUtf8 buffer used c >> go buffer (i + 1) (used + utf8Length c)
      | otherwise = return ()

encodeUtf8Builder :: Text -> Builder
encodeUtf8Builder text = byteString (encodeUtf8 text)
