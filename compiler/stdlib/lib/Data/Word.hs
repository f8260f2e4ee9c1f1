-- | Unsigned integers of a fixed width.
module Data.Word
  ( Word, Word8, Word16, Word32, Word64, byteSwap16, byteSwap32, byteSwap64
  , bitReverse8, bitReverse16, bitReverse32, bitReverse64
  ) where

import Lhc.Bits
import Lhc.Sized

byteSwap16 :: Word16 -> Word16
byteSwap16 w = rotate w 8

byteSwap32 :: Word32 -> Word32
byteSwap32 w = rotate (swapGroups 8 0x00FF00FF w) 16

byteSwap64 :: Word64 -> Word64
byteSwap64 w = rotate (swapGroups 16 0x0000FFFF0000FFFF (swapGroups 8 0x00FF00FF00FF00FF w)) 32

bitReverse8 :: Word8 -> Word8
bitReverse8 = reverseWithinBytes

bitReverse16 :: Word16 -> Word16
bitReverse16 = byteSwap16 . reverseWithinBytes

bitReverse32 :: Word32 -> Word32
bitReverse32 = byteSwap32 . reverseWithinBytes

bitReverse64 :: Word64 -> Word64
bitReverse64 = byteSwap64 . reverseWithinBytes

reverseWithinBytes :: (Bits w, Num w) => w -> w
reverseWithinBytes =
  swapGroups 4 0x0F0F0F0F0F0F0F0F . swapGroups 2 0x3333333333333333 . swapGroups 1 0x5555555555555555

-- | Exchanges the groups of bits under the mask with their higher neighbours.
swapGroups :: Bits w => Int -> w -> w -> w
swapGroups width mask w = unsafeShiftL (w .&. mask) width .|. (unsafeShiftR w width .&. mask)
