-- | Operations on byte strings that check no bounds.
module Data.ByteString.Unsafe
  ( unsafeHead, unsafeLast, unsafeTail, unsafeInit, unsafeIndex, unsafeTake, unsafeDrop
  ) where

import Data.Packed.Slice
import Data.Word (Word8)

unsafeHead, unsafeLast :: ByteString -> Word8
unsafeHead s = at s 0
unsafeLast s = at s (size s - 1)

unsafeTail, unsafeInit :: ByteString -> ByteString
unsafeTail s = unsafeDrop 1 s
unsafeInit s = unsafeTake (size s - 1) s

unsafeIndex :: ByteString -> Int -> Word8
unsafeIndex s i = at s i

unsafeTake, unsafeDrop :: Int -> ByteString -> ByteString
unsafeTake n s = within 0 n s
unsafeDrop n s = within n (size s) s
