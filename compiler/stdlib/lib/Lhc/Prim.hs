{-# LANGUAGE NoImplicitPrelude, MagicHash, UnboxedTuples #-}

-- | The basic types, and the primitives that the Prelude is built on, under GHC's names.
module Lhc.Prim (module Lhc.Prim, module GHC.Prim) where

import GHC.Prim

infixr 0 `seq`
infix 4 ==#, /=#, <#, <=#, >#, >=#, ==##, <##, <=##
infixl 6 +#, -#, +##, -##
infixl 7 *#, *##, /##

data Bool = False | True
data Ordering = LT | EQ | GT
data Char = C# Char#
data Int = I# Int#
data Word = W# Word#
data Double = D# Double#
data Float = F# Float#
data Maybe a = Nothing | Just a
data Either a b = Left a | Right b

type String = [Char]

-- | 'IS' holds every value that fits a word. 'IB' holds a sign word and then the magnitude's limbs.
data Integer = IS Int# | IB ByteArray#

newtype IO a = IO (State# RealWorld -> (# State# RealWorld, a #))

type World# = State# RealWorld

unIO :: IO a -> World# -> (# World#, a #)
unIO (IO action) = action
{-# INLINE unIO #-}

isTrue# :: Int# -> Bool
isTrue# flag = case flag of
  0# -> False
  _ -> True
{-# INLINE isTrue# #-}

foreign import prim "seq#" seq :: a -> b -> b
foreign import prim "void#" realWorld# :: State# RealWorld

foreign import prim "coerce#" ord# :: Char# -> Int#
foreign import prim "coerce#" chr# :: Int# -> Char#
foreign import prim "coerce#" int2Word# :: Int# -> Word#
foreign import prim "coerce#" word2Int# :: Word# -> Int#
foreign import prim "coerce#" float2Double# :: Float# -> Double#
foreign import prim "coerce#" frozenBytes# :: MutableByteArray# s -> ByteArray#

foreign import prim "add#" (+#) :: Int# -> Int# -> Int#
foreign import prim "sub#" (-#) :: Int# -> Int# -> Int#
foreign import prim "mul#" (*#) :: Int# -> Int# -> Int#
foreign import prim "mulHigh#" mulHigh# :: Int# -> Int# -> Int#
foreign import prim "quot#" quotInt# :: Int# -> Int# -> Int#
foreign import prim "rem#" remInt# :: Int# -> Int# -> Int#
foreign import prim "div#" divInt# :: Int# -> Int# -> Int#
foreign import prim "mod#" modInt# :: Int# -> Int# -> Int#
foreign import prim "quotUnsigned#" quotUnsigned# :: Int# -> Int# -> Int#
foreign import prim "remUnsigned#" remUnsigned# :: Int# -> Int# -> Int#
foreign import prim "and#" andI# :: Int# -> Int# -> Int#
foreign import prim "or#" orI# :: Int# -> Int# -> Int#
foreign import prim "xor#" xorI# :: Int# -> Int# -> Int#
foreign import prim "shiftLeft#" uncheckedIShiftL# :: Int# -> Int# -> Int#
foreign import prim "shiftRight#" uncheckedIShiftRA# :: Int# -> Int# -> Int#
foreign import prim "shiftRightUnsigned#" uncheckedIShiftRL# :: Int# -> Int# -> Int#
foreign import prim "popCount#" popCountI# :: Int# -> Int#
foreign import prim "leadingZeros#" leadingZeros# :: Int# -> Int#
foreign import prim "trailingZeros#" trailingZeros# :: Int# -> Int#
foreign import prim "eq#" (==#) :: Int# -> Int# -> Int#
foreign import prim "ne#" (/=#) :: Int# -> Int# -> Int#
foreign import prim "lt#" (<#) :: Int# -> Int# -> Int#
foreign import prim "le#" (<=#) :: Int# -> Int# -> Int#
foreign import prim "ltUnsigned#" ltUnsigned# :: Int# -> Int# -> Int#
foreign import prim "leUnsigned#" leUnsigned# :: Int# -> Int# -> Int#
foreign import prim "addOverflows#" addOverflows# :: Int# -> Int# -> Int#
foreign import prim "subOverflows#" subOverflows# :: Int# -> Int# -> Int#
foreign import prim "mulOverflows#" mulIntMayOflo# :: Int# -> Int# -> Int#

(>#), (>=#) :: Int# -> Int# -> Int#
a ># b = b <# a
a >=# b = b <=# a
{-# INLINE (>#) #-}
{-# INLINE (>=#) #-}

negateInt# :: Int# -> Int#
negateInt# n = 0# -# n
{-# INLINE negateInt# #-}

foreign import prim "addDouble#" (+##) :: Double# -> Double# -> Double#
foreign import prim "subDouble#" (-##) :: Double# -> Double# -> Double#
foreign import prim "mulDouble#" (*##) :: Double# -> Double# -> Double#
foreign import prim "divDouble#" (/##) :: Double# -> Double# -> Double#
foreign import prim "negateDouble#" negateDouble# :: Double# -> Double#
foreign import prim "absDouble#" fabsDouble# :: Double# -> Double#
foreign import prim "sqrtDouble#" sqrtDouble# :: Double# -> Double#
foreign import prim "eqDouble#" (==##) :: Double# -> Double# -> Int#
foreign import prim "ltDouble#" (<##) :: Double# -> Double# -> Int#
foreign import prim "leDouble#" (<=##) :: Double# -> Double# -> Int#
foreign import prim "wordToDouble#" int2Double# :: Int# -> Double#
foreign import prim "doubleToWord#" double2Int# :: Double# -> Int#
foreign import prim "roundToFloat#" double2Float# :: Double# -> Float#
foreign import prim "doubleToBits#" doubleToBits# :: Double# -> Int#
foreign import prim "bitsToDouble#" bitsToDouble# :: Int# -> Double#

foreign import prim "textByte#" textByte# :: Addr# -> Int#
foreign import prim "add#" plusAddr# :: Addr# -> Int# -> Addr#

foreign import prim "newCell#" newMutVar# :: a -> State# s -> (# State# s, MutVar# s a #)
foreign import prim "readCell#" readMutVar# :: MutVar# s a -> State# s -> (# State# s, a #)
foreign import prim "writeCell#" writeMutVar# :: MutVar# s a -> a -> State# s -> State# s
foreign import prim "sameObject#" sameMutVar# :: MutVar# s a -> MutVar# s a -> Int#

foreign import prim "newBytes#" newByteArray# :: Int# -> State# s -> (# State# s, MutableByteArray# s #)
foreign import prim "bytesLength#" sizeofByteArray# :: ByteArray# -> Int#
foreign import prim "indexI64#" indexIntArray# :: ByteArray# -> Int# -> Int#
foreign import prim "readI64#"
  readIntArray# :: MutableByteArray# s -> Int# -> State# s -> (# State# s, Int# #)
foreign import prim "writeI64#" writeIntArray# :: MutableByteArray# s -> Int# -> Int# -> State# s -> State# s
foreign import prim "indexU8#" indexCharArray# :: ByteArray# -> Int# -> Char#
foreign import prim "indexU32#" indexWideCharArray# :: ByteArray# -> Int# -> Char#
foreign import prim "writeU32#"
  writeWideCharArray# :: MutableByteArray# s -> Int# -> Char# -> State# s -> State# s

foreign import prim "raise#" raise# :: e -> a
foreign import prim "raiseIo#" raiseIO# :: e -> World# -> (# World#, a #)
foreign import prim "catch#"
  catch# :: (World# -> (# World#, a #)) -> (e -> World# -> (# World#, a #)) -> World# -> (# World#, a #)

foreign import prim "coerce#" unsafeCoerce# :: a -> b

-- | Never inlined, since the optimiser assumes that a variable holds values of one type.
unsafeCoerce :: a -> b
unsafeCoerce x = unsafeCoerce# x
{-# NOINLINE unsafeCoerce #-}
