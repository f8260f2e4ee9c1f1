{-# LANGUAGE MagicHash, UnboxedTuples, BangPatterns #-}

-- | GHC's common primitives. As there, none checks a bound or a divisor.
module GHC.Exts (module GHC.Exts, module Lhc.Prim, module Lhc.Double, module Lhc.Float, IsString (..)) where

import Data.List (groupBy, sortBy)
import Lhc.Double
  ( expDouble#, expm1Double#, logDouble#, log1pDouble#, sinDouble#, cosDouble#, tanDouble#, asinDouble#,
    acosDouble#, atanDouble#, sinhDouble#, coshDouble#, tanhDouble#, asinhDouble#, acoshDouble#,
    atanhDouble#, (**##) )
import Lhc.Float
  ( expFloat#, expm1Float#, logFloat#, log1pFloat#, sinFloat#, cosFloat#, tanFloat#, asinFloat#,
    acosFloat#, atanFloat#, sinhFloat#, coshFloat#, tanhFloat#, powerFloat# )
import Lhc.Prim hiding
  ( Bool (..), Either (..), IO (..), Integer (..), Maybe (..), Ordering (..), String, Type, World#
  , unIO, unsafeCoerce )
import Lhc.String (IsString (..))

infix 4 /=##, >##, >=##

-- Words

foreign import prim "add#" plusWord# :: Word# -> Word# -> Word#
foreign import prim "sub#" minusWord# :: Word# -> Word# -> Word#
foreign import prim "mul#" timesWord# :: Word# -> Word# -> Word#
foreign import prim "quotUnsigned#" quotWord# :: Word# -> Word# -> Word#
foreign import prim "remUnsigned#" remWord# :: Word# -> Word# -> Word#
foreign import prim "and#" and# :: Word# -> Word# -> Word#
foreign import prim "or#" or# :: Word# -> Word# -> Word#
foreign import prim "xor#" xor# :: Word# -> Word# -> Word#
foreign import prim "shiftLeft#" uncheckedShiftL# :: Word# -> Int# -> Word#
foreign import prim "shiftRightUnsigned#" uncheckedShiftRL# :: Word# -> Int# -> Word#
foreign import prim "popCount#" popCnt# :: Word# -> Word#
foreign import prim "leadingZeros#" clz# :: Word# -> Word#
foreign import prim "trailingZeros#" ctz# :: Word# -> Word#
foreign import prim "eq#" eqWord# :: Word# -> Word# -> Int#
foreign import prim "ne#" neWord# :: Word# -> Word# -> Int#
foreign import prim "ltUnsigned#" ltWord# :: Word# -> Word# -> Int#
foreign import prim "leUnsigned#" leWord# :: Word# -> Word# -> Int#

gtWord#, geWord# :: Word# -> Word# -> Int#
gtWord# a b = ltWord# b a
geWord# a b = leWord# b a

not#, narrow8Word#, narrow16Word#, narrow32Word# :: Word# -> Word#
not# w = int2Word# (notI# (word2Int# w))
narrow8Word# w = and# w 0xFF##
narrow16Word# w = and# w 0xFFFF##
narrow32Word# w = and# w 0xFFFFFFFF##

shiftL#, shiftRL# :: Word# -> Int# -> Word#
shiftL# w by = if isTrue# (by >=# 64#) then 0## else uncheckedShiftL# w by
shiftRL# w by = if isTrue# (by >=# 64#) then 0## else uncheckedShiftRL# w by

quotRemWord#, plusWord2#, timesWord2# :: Word# -> Word# -> (# Word#, Word# #)
quotRemWord# a b = case quotWord# a b of q -> (# q, minusWord# a (timesWord# q b) #)
plusWord2# a b = case plusWord# a b of low -> (# int2Word# (ltWord# low a), low #)
timesWord2# a b = (# int2Word# (mulHigh# x y +# ifNegative x y +# ifNegative y x), timesWord# a b #)
  where
    x = word2Int# a
    y = word2Int# b
    ifNegative :: Int# -> Int# -> Int#
    ifNegative test n = andI# (uncheckedIShiftRA# test 63#) n

word2Double# :: Word# -> Double#
word2Double# w = case fromIntegral (W# w) of D# x -> x

-- Integers

notI#, narrow8Int#, narrow16Int#, narrow32Int# :: Int# -> Int#
notI# n = xorI# n -1#
narrow8Int# n = uncheckedIShiftRA# (uncheckedIShiftL# n 56#) 56#
narrow16Int# n = uncheckedIShiftRA# (uncheckedIShiftL# n 48#) 48#
narrow32Int# n = uncheckedIShiftRA# (uncheckedIShiftL# n 32#) 32#

iShiftL#, iShiftRA#, iShiftRL# :: Int# -> Int# -> Int#
iShiftL# n by = word2Int# (shiftL# (int2Word# n) by)
iShiftRA# n by = uncheckedIShiftRA# n (if isTrue# (by >=# 64#) then 63# else by)
iShiftRL# n by = word2Int# (shiftRL# (int2Word# n) by)

quotRemInt#, addIntC#, subIntC# :: Int# -> Int# -> (# Int#, Int# #)
quotRemInt# a b = case quotInt# a b of q -> (# q, a -# q *# b #)
addIntC# a b = (# a +# b, addOverflows# a b #)
subIntC# a b = (# a -# b, subOverflows# a b #)

-- Characters

foreign import prim "eq#" eqChar# :: Char# -> Char# -> Int#
foreign import prim "ne#" neChar# :: Char# -> Char# -> Int#
foreign import prim "lt#" ltChar# :: Char# -> Char# -> Int#
foreign import prim "le#" leChar# :: Char# -> Char# -> Int#

gtChar#, geChar# :: Char# -> Char# -> Int#
gtChar# a b = ltChar# b a
geChar# a b = leChar# b a

indexCharOffAddr# :: Addr# -> Int# -> Char#
indexCharOffAddr# text index = chr# (textByte# (plusAddr# text index))

unpackCString# :: Addr# -> String
unpackCString# text = case textByte# text of
  0# -> []
  code -> C# (chr# code) : unpackCString# (plusAddr# text 1#)

-- Floating point

(/=##), (>##), (>=##) :: Double# -> Double# -> Int#
a /=## b = xorI# (a ==## b) 1#
a >## b = b <## a
a >=## b = b <=## a

foreign import prim "eqDouble#" eqFloat# :: Float# -> Float# -> Int#
foreign import prim "ltDouble#" ltFloat# :: Float# -> Float# -> Int#
foreign import prim "leDouble#" leFloat# :: Float# -> Float# -> Int#
foreign import prim "negateDouble#" negateFloat# :: Float# -> Float#
foreign import prim "absDouble#" fabsFloat# :: Float# -> Float#
foreign import prim "doubleToWord#" float2Int# :: Float# -> Int#

neFloat#, gtFloat#, geFloat# :: Float# -> Float# -> Int#
neFloat# a b = xorI# (eqFloat# a b) 1#
gtFloat# a b = ltFloat# b a
geFloat# a b = leFloat# b a

plusFloat#, minusFloat#, timesFloat#, divideFloat# :: Float# -> Float# -> Float#
plusFloat# a b = double2Float# (float2Double# a +## float2Double# b)
minusFloat# a b = double2Float# (float2Double# a -## float2Double# b)
timesFloat# a b = double2Float# (float2Double# a *## float2Double# b)
divideFloat# a b = double2Float# (float2Double# a /## float2Double# b)

sqrtFloat# :: Float# -> Float#
sqrtFloat# x = double2Float# (sqrtDouble# (float2Double# x))

int2Float# :: Int# -> Float#
int2Float# n = double2Float# (int2Double# n)

-- Arrays

foreign import prim "newArray#" newArray# :: Int# -> a -> State# s -> (# State# s, MutableArray# s a #)
foreign import prim "readArray#" readArray# :: MutableArray# s a -> Int# -> State# s -> (# State# s, a #)
foreign import prim "writeArray#" writeArray# :: MutableArray# s a -> Int# -> a -> State# s -> State# s
foreign import prim "indexArray#" indexArray# :: Array# a -> Int# -> (# a #)
foreign import prim "arrayLength#" sizeofArray# :: Array# a -> Int#
foreign import prim "arrayLength#" sizeofMutableArray# :: MutableArray# s a -> Int#
foreign import prim "sameObject#" sameMutableArray# :: MutableArray# s a -> MutableArray# s a -> Int#
foreign import prim "copyArray#"
  copyArray# :: Array# a -> Int# -> MutableArray# s a -> Int# -> Int# -> State# s -> State# s
foreign import prim "copyArray#"
  copyMutableArray# :: MutableArray# s a -> Int# -> MutableArray# s a -> Int# -> Int# -> State# s -> State# s
foreign import prim "coerce#" frozenArray# :: MutableArray# s a -> Array# a
foreign import prim "coerce#" thawedArray# :: Array# a -> MutableArray# s a

-- The two freezes are never inlined: each gives a new value, although it is the same object, and the
-- optimiser must not share what was read from an earlier one.
unsafeFreezeArray# :: MutableArray# s a -> State# s -> (# State# s, Array# a #)
unsafeFreezeArray# array s = (# s, frozenArray# array #)
{-# NOINLINE unsafeFreezeArray# #-}

unsafeThawArray# :: Array# a -> State# s -> (# State# s, MutableArray# s a #)
unsafeThawArray# array s = (# s, thawedArray# array #)

thawArray# :: Array# a -> Int# -> Int# -> State# s -> (# State# s, MutableArray# s a #)
thawArray# array offset count s = case newArray# count undefined s of
  (# s', copy #) -> (# copyArray# array offset copy 0# count s', copy #)

freezeArray# :: MutableArray# s a -> Int# -> Int# -> State# s -> (# State# s, Array# a #)
freezeArray# array offset count s = case thawArray# (frozenArray# array) offset count s of
  (# s', copy #) -> unsafeFreezeArray# copy s'

cloneArray# :: Array# a -> Int# -> Int# -> Array# a
cloneArray# array offset count = case thawArray# array offset count realWorld# of
  (# _, copy #) -> frozenArray# copy

cloneMutableArray# :: MutableArray# s a -> Int# -> Int# -> State# s -> (# State# s, MutableArray# s a #)
cloneMutableArray# array offset count s = thawArray# (frozenArray# array) offset count s

-- Byte arrays

foreign import prim "bytesLength#" sizeofMutableByteArray# :: MutableByteArray# s -> Int#
foreign import prim "sameObject#" sameMutableByteArray# :: MutableByteArray# s -> MutableByteArray# s -> Int#
foreign import prim "copyBytes#"
  copyByteArray# :: ByteArray# -> Int# -> MutableByteArray# s -> Int# -> Int# -> State# s -> State# s
foreign import prim "copyBytes#" copyMutableByteArray#
  :: MutableByteArray# s -> Int# -> MutableByteArray# s -> Int# -> Int# -> State# s -> State# s

getSizeofMutableByteArray# :: MutableByteArray# s -> State# s -> (# State# s, Int# #)
getSizeofMutableByteArray# array s = (# s, sizeofMutableByteArray# array #)

unsafeFreezeByteArray# :: MutableByteArray# s -> State# s -> (# State# s, ByteArray# #)
unsafeFreezeByteArray# array s = (# s, frozenBytes# array #)
{-# NOINLINE unsafeFreezeByteArray# #-}

foreign import prim "readU8#"
  readCharArray# :: MutableByteArray# s -> Int# -> State# s -> (# State# s, Char# #)
foreign import prim "writeU8#" writeCharArray# :: MutableByteArray# s -> Int# -> Char# -> State# s -> State# s
foreign import prim "readU32#"
  readWideCharArray# :: MutableByteArray# s -> Int# -> State# s -> (# State# s, Char# #)
foreign import prim "indexI64#" indexWordArray# :: ByteArray# -> Int# -> Word#
foreign import prim "readI64#"
  readWordArray# :: MutableByteArray# s -> Int# -> State# s -> (# State# s, Word# #)
foreign import prim "writeI64#"
  writeWordArray# :: MutableByteArray# s -> Int# -> Word# -> State# s -> State# s
foreign import prim "indexDouble#" indexDoubleArray# :: ByteArray# -> Int# -> Double#
foreign import prim "readDouble#"
  readDoubleArray# :: MutableByteArray# s -> Int# -> State# s -> (# State# s, Double# #)
foreign import prim "writeDouble#"
  writeDoubleArray# :: MutableByteArray# s -> Int# -> Double# -> State# s -> State# s
foreign import prim "indexFloat#" indexFloatArray# :: ByteArray# -> Int# -> Float#
foreign import prim "readFloat#"
  readFloatArray# :: MutableByteArray# s -> Int# -> State# s -> (# State# s, Float# #)
foreign import prim "writeFloat#"
  writeFloatArray# :: MutableByteArray# s -> Int# -> Float# -> State# s -> State# s
foreign import prim "indexI8#" indexInt8Array# :: ByteArray# -> Int# -> Int#
foreign import prim "readI8#"
  readInt8Array# :: MutableByteArray# s -> Int# -> State# s -> (# State# s, Int# #)
foreign import prim "writeI8#" writeInt8Array# :: MutableByteArray# s -> Int# -> Int# -> State# s -> State# s
foreign import prim "indexI16#" indexInt16Array# :: ByteArray# -> Int# -> Int#
foreign import prim "readI16#"
  readInt16Array# :: MutableByteArray# s -> Int# -> State# s -> (# State# s, Int# #)
foreign import prim "writeI16#"
  writeInt16Array# :: MutableByteArray# s -> Int# -> Int# -> State# s -> State# s
foreign import prim "indexI32#" indexInt32Array# :: ByteArray# -> Int# -> Int#
foreign import prim "readI32#"
  readInt32Array# :: MutableByteArray# s -> Int# -> State# s -> (# State# s, Int# #)
foreign import prim "writeI32#"
  writeInt32Array# :: MutableByteArray# s -> Int# -> Int# -> State# s -> State# s
foreign import prim "indexI64#" indexInt64Array# :: ByteArray# -> Int# -> Int#
foreign import prim "readI64#"
  readInt64Array# :: MutableByteArray# s -> Int# -> State# s -> (# State# s, Int# #)
foreign import prim "writeI64#"
  writeInt64Array# :: MutableByteArray# s -> Int# -> Int# -> State# s -> State# s
foreign import prim "indexU8#" indexWord8Array# :: ByteArray# -> Int# -> Word#
foreign import prim "readU8#"
  readWord8Array# :: MutableByteArray# s -> Int# -> State# s -> (# State# s, Word# #)
foreign import prim "writeU8#"
  writeWord8Array# :: MutableByteArray# s -> Int# -> Word# -> State# s -> State# s
foreign import prim "indexU16#" indexWord16Array# :: ByteArray# -> Int# -> Word#
foreign import prim "readU16#"
  readWord16Array# :: MutableByteArray# s -> Int# -> State# s -> (# State# s, Word# #)
foreign import prim "writeU16#"
  writeWord16Array# :: MutableByteArray# s -> Int# -> Word# -> State# s -> State# s
foreign import prim "indexU32#" indexWord32Array# :: ByteArray# -> Int# -> Word#
foreign import prim "readU32#"
  readWord32Array# :: MutableByteArray# s -> Int# -> State# s -> (# State# s, Word# #)
foreign import prim "writeU32#"
  writeWord32Array# :: MutableByteArray# s -> Int# -> Word# -> State# s -> State# s
foreign import prim "indexI64#" indexWord64Array# :: ByteArray# -> Int# -> Word#
foreign import prim "readI64#"
  readWord64Array# :: MutableByteArray# s -> Int# -> State# s -> (# State# s, Word# #)
foreign import prim "writeI64#"
  writeWord64Array# :: MutableByteArray# s -> Int# -> Word# -> State# s -> State# s

-- Evaluation, hints and list helpers

foreign import prim "tagOf#" dataToTag# :: a -> Int#

-- | Narrower than GHC's, which needs no 'Enum' instance.
tagToEnum# :: Enum a => Int# -> a
tagToEnum# tag = toEnum (I# tag)

-- | Narrower than GHC's, which allows any result.
runRW# :: (State# RealWorld -> (# State# RealWorld, a #)) -> (# State# RealWorld, a #)
runRW# action = action realWorld#

seq# :: a -> State# s -> (# State# s, a #)
seq# !x s = (# s, x #)

lazy, inline :: a -> a
lazy x = x
inline x = x
{-# NOINLINE lazy #-}

oneShot :: (a -> b) -> a -> b
oneShot f = f

sortWith :: Ord b => (a -> b) -> [a] -> [a]
sortWith key = sortBy (\x y -> compare (key x) (key y))

groupWith :: Ord b => (a -> b) -> [a] -> [[a]]
groupWith key = groupBy (\x y -> key x == key y) . sortWith key

the :: Eq a => [a] -> a
the [] = error "GHC.Exts.the: empty list"
the (x : xs) = if all (== x) xs then x else error "GHC.Exts.the: non-identical list"
