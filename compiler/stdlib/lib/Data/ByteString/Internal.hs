-- | The part of GHC's module that does not expose the representation.
module Data.ByteString.Internal (ByteString, c2w, w2c, isSpaceWord8, isSpaceChar8) where

import Data.Packed.Number (isSpaceByte)
import Data.Packed.Slice (ByteString)
import Data.Word (Word8)
import Lhc.Base (unsafeChr)

c2w :: Char -> Word8
c2w c = fromIntegral (fromEnum c)

w2c :: Word8 -> Char
w2c byte = unsafeChr (fromIntegral byte)

isSpaceWord8 :: Word8 -> Bool
isSpaceWord8 byte = isSpaceByte (w2c byte)

isSpaceChar8 :: Char -> Bool
isSpaceChar8 = isSpaceByte
