{-# LANGUAGE GeneralizedNewtypeDeriving, CPP #-}

-- | C's scalar types, on 64-bit Linux.
module Foreign.C.Types
  ( CChar (..), CSChar (..), CUChar (..), CShort (..), CUShort (..), CInt (..), CUInt (..), CLong (..)
  , CULong (..), CLLong (..), CULLong (..), CSize (..), CBool (..), CFloat (..), CDouble (..)
  ) where

import Lhc.Bits
import Lhc.Ix (Ix)
import Lhc.Sized

#define SCALAR(T, BASE, CLASSES) \
newtype T = T BASE deriving CLASSES; \
instance Show T where { showsPrec precedence (T x) = showsPrec precedence x }; \
instance Read T where { readsPrec precedence text = [(T x, rest) | (x, rest) <- readsPrec precedence text] }

#define WHOLE(T, BASE) SCALAR(T, BASE, (Eq, Ord, Enum, Bounded, Ix, Num, Real, Integral, Bits, FiniteBits))
#define FLOATING(T, BASE) \
SCALAR(T, BASE, (Eq, Ord, Enum, Num, Real, Fractional, Floating, RealFrac, RealFloat))

WHOLE(CChar, Int8)
WHOLE(CSChar, Int8)
WHOLE(CUChar, Word8)
WHOLE(CShort, Int16)
WHOLE(CUShort, Word16)
WHOLE(CInt, Int32)
WHOLE(CUInt, Word32)
WHOLE(CLong, Int64)
WHOLE(CULong, Word64)
WHOLE(CLLong, Int64)
WHOLE(CULLong, Word64)
WHOLE(CSize, Word64)
WHOLE(CBool, Word8)
FLOATING(CFloat, Float)
FLOATING(CDouble, Double)
