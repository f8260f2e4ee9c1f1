{-# LANGUAGE BangPatterns, CPP, MagicHash, UnboxedTuples #-}
-- | Unboxed arrays and the types that they can hold. Not for programs to import.
module Data.Array.Packed
  ( UArray (..), STUArray (..), Packed (..), newZeroed, newFilled, unsafeFreezeSTUArray, unsafeThawSTUArray
  , freezeSTUArray, thawSTUArray, castSTUArray, fromElements, storeAll, combineAll
  ) where

import Control.Monad.ST (runST)
import Data.Bits (complement, unsafeShiftL, unsafeShiftR, (.&.), (.|.))
import GHC.Exts
import GHC.Int (Int16 (..), Int32 (..), Int64 (..), Int8 (..))
import GHC.ST (ST (..))
import GHC.Word (Word16 (..), Word32 (..), Word64 (..), Word8 (..))
import Lhc.Ix (Ix (shape#), Shape (..), shapeSize)

-- | The two bounds, what follows from them, and the elements.
data UArray i e = UArray !i !i !Shape ByteArray#

data STUArray s i e = STUArray !i !i !Shape (MutableByteArray# s)

instance Eq (STUArray s i e) where
  STUArray _ _ _ a == STUArray _ _ _ b = isTrue# (sameMutableByteArray# a b)

class Packed e where
  -- | The room for so many elements. The first argument is not used.
  bytesFor :: e -> Int -> Int
  indexPacked :: UArray i e -> Int -> e
  readPacked :: STUArray s i e -> Int -> ST s e
  writePacked :: STUArray s i e -> Int -> e -> ST s ()
  fill :: STUArray s i e -> e -> ST s ()
  fill a@(STUArray _ _ shape _) !x = go 0
    where go i = if i < shapeSize shape then writePacked a i x >> go (i + 1) else return ()

#define PACKED(Element, Box, width, indexOp, readOp, writeOp) \
instance Packed Element where { \
  bytesFor _ n = n * width; \
  indexPacked (UArray _ _ _ a) (I# i) = Box (indexOp a i); \
  readPacked (STUArray _ _ _ a) (I# i) = ST (\s -> case readOp a i s of { (# t, x #) -> (# t, Box x #) }); \
  writePacked (STUArray _ _ _ a) (I# i) (Box x) = ST (\s -> case writeOp a i x s of { t -> (# t, () #) }) }

PACKED(Char, C#, 4, indexWideCharArray#, readWideCharArray#, writeWideCharArray#)
PACKED(Int, I#, 8, indexIntArray#, readIntArray#, writeIntArray#)
PACKED(Word, W#, 8, indexWordArray#, readWordArray#, writeWordArray#)
PACKED(Float, F#, 4, indexFloatArray#, readFloatArray#, writeFloatArray#)
PACKED(Double, D#, 8, indexDoubleArray#, readDoubleArray#, writeDoubleArray#)
PACKED(Int8, I8#, 1, indexInt8Array#, readInt8Array#, writeInt8Array#)
PACKED(Int16, I16#, 2, indexInt16Array#, readInt16Array#, writeInt16Array#)
PACKED(Int32, I32#, 4, indexInt32Array#, readInt32Array#, writeInt32Array#)
PACKED(Int64, I64#, 8, indexInt64Array#, readInt64Array#, writeInt64Array#)
PACKED(Word8, W8#, 1, indexWord8Array#, readWord8Array#, writeWord8Array#)
PACKED(Word16, W16#, 2, indexWord16Array#, readWord16Array#, writeWord16Array#)
PACKED(Word32, W32#, 4, indexWord32Array#, readWord32Array#, writeWord32Array#)
PACKED(Word64, W64#, 8, indexWord64Array#, readWord64Array#, writeWord64Array#)

-- | One bit each.
instance Packed Bool where
  bytesFor _ n = 8 * wordOf (n + 63)
  indexPacked (UArray l u shape a) i = indexPacked (UArray l u shape a) (wordOf i) .&. bitOf i /= 0
  {-# INLINE indexPacked #-}
  readPacked a i = readPacked (asWords a) (wordOf i) >>= \bits -> return $! bits .&. bitOf i /= 0
  {-# INLINE readPacked #-}
  writePacked a i x = readPacked (asWords a) (wordOf i) >>= \bits ->
    writePacked (asWords a) (wordOf i) (if x then bits .|. bitOf i else bits .&. complement (bitOf i))
  {-# INLINE writePacked #-}
  fill (STUArray l u shape a) x =
    fill (STUArray l u (Shape (wordOf (shapeSize shape + 63)) 0 0 0 0 0) a) (if x then -1 else 0 :: Int)

wordOf, bitOf :: Int -> Int
wordOf i = i `unsafeShiftR` 6
bitOf i = 1 `unsafeShiftL` (i .&. 63)

asWords :: STUArray s i Bool -> STUArray s i Int
asWords (STUArray l u shape a) = STUArray l u shape a

-- | The witness gives the type of the elements, and is not used.
allocate :: (Ix i, Packed e) => e -> (i, i) -> ST s (STUArray s i e)
allocate witness (l, u) = case shape# (l, u) of
  shape
    | shapeSize shape > maxBound `quot` 16 -> errorWithoutStackTrace "Data.Array.Base: the array is too large"
    | I# bytes <- bytesFor witness (shapeSize shape) ->
        ST (\s -> case newByteArray# bytes s of (# t, a #) -> (# t, STUArray l u shape a #))

-- | New bytes are always zero.
newZeroed :: (Ix i, Packed e) => (i, i) -> ST s (STUArray s i e)
newZeroed limits = allocate undefined limits

newFilled :: (Ix i, Packed e) => (i, i) -> e -> ST s (STUArray s i e)
newFilled limits x = newZeroed limits >>= \a -> fill a x >> return a

unsafeFreezeSTUArray, freezeSTUArray :: STUArray s i e -> ST s (UArray i e)
unsafeFreezeSTUArray (STUArray l u shape a) =
  ST (\s -> case unsafeFreezeByteArray# a s of (# t, b #) -> (# t, UArray l u shape b #))
freezeSTUArray a = unsafeFreezeSTUArray a >>= thawSTUArray >>= unsafeFreezeSTUArray

unsafeThawSTUArray, thawSTUArray :: UArray i e -> ST s (STUArray s i e)
unsafeThawSTUArray (UArray l u shape a) = return (STUArray l u shape (unsafeCoerce# a))
thawSTUArray (UArray l u shape from) = ST $ \s -> case newByteArray# (sizeofByteArray# from) s of
  (# t, to #) -> case copyByteArray# from 0# to 0# (sizeofByteArray# from) t of v -> (# v, STUArray l u shape to #)

castSTUArray :: STUArray s i a -> ST s (STUArray s i b)
castSTUArray (STUArray l u shape a) = return (STUArray l u shape a)

fromElements :: (Ix i, Packed e) => (i, i) -> [e] -> UArray i e
fromElements limits xs = runST $ newZeroed limits >>= \a@(STUArray _ _ shape _) ->
  let !n = shapeSize shape
      go !_ [] = return ()
      go i (x : rest) = writePacked a i x >> if i + 1 < n then go (i + 1) rest else return ()
  in (if n > 0 then go 0 xs else return ()) >> unsafeFreezeSTUArray a
{-# INLINE fromElements #-}

-- | Both end by freezing the array.
storeAll :: Packed e => [(Int, e)] -> STUArray s i e -> ST s (UArray i e)
storeAll entries a = go entries
  where
    go [] = unsafeFreezeSTUArray a
    go ((i, x) : rest) = writePacked a i x >> go rest
{-# INLINE storeAll #-}

combineAll :: Packed e => (e -> a -> e) -> [(Int, a)] -> STUArray s i e -> ST s (UArray i e)
combineAll f entries a = go entries
  where
    go [] = unsafeFreezeSTUArray a
    go ((i, x) : rest) = readPacked a i >>= \old -> writePacked a i (f old x) >> go rest
{-# INLINE combineAll #-}
