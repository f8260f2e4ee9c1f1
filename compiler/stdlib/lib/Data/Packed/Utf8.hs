-- | Writing a character as UTF-8. Not for programs to import.
module Data.Packed.Utf8 (utf8Length, putUtf8) where

import Control.Monad.ST (ST)
import Data.Bits (unsafeShiftR, (.&.))
import Data.Packed.Slice
import Data.Word (Word8)

utf8Length :: Char -> Int
utf8Length c
  | c < '\x80' = 1
  | c < '\x800' = 2
  | c < '\x10000' = 3
  | otherwise = 4
{-# INLINE utf8Length #-}

putUtf8 :: Buffer s ByteString -> Int -> Char -> ST s ()
putUtf8 buffer place c = case utf8Length c of
  1 -> put buffer place c
  2 -> byte 0 0xC0 6 >> byte 1 0x80 0
  3 -> byte 0 0xE0 12 >> byte 1 0x80 6 >> byte 2 0x80 0
  _ -> byte 0 0xF0 18 >> byte 1 0x80 12 >> byte 2 0x80 6 >> byte 3 0x80 0
  where
    byte i mark shift =
      put buffer (place + i) (mark + fromIntegral (unsafeShiftR (fromEnum c) shift .&. 0x3F) :: Word8)
