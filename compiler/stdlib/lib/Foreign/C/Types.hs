{-# LANGUAGE GeneralizedNewtypeDeriving, CPP #-}

-- | C's scalar types, on 64-bit Linux.
module Foreign.C.Types
  ( CChar (..), CSChar (..), CUChar (..), CShort (..), CUShort (..), CInt (..), CUInt (..), CLong (..)
  , CULong (..), CLLong (..), CULLong (..), CSize (..), CBool (..), CFloat (..), CDouble (..)
  , CPtrdiff (..), CWchar (..), CSigAtomic (..), CIntPtr (..), CUIntPtr (..), CIntMax (..), CUIntMax (..)
  , CClock (..), CTime (..), CUSeconds (..), CSUSeconds (..), CFile, CFpos, CJmpBuf
  ) where

import Foreign.Storable (Storable)
import Lhc.Bits
import Lhc.Ix (Ix)
import Lhc.Sized

#define SCALAR(T, BASE, CLASSES) \
newtype T = T BASE deriving CLASSES; \
instance Show T where { showsPrec precedence (T x) = showsPrec precedence x }; \
instance Read T where { readsPrec precedence text = [(T x, rest) | (x, rest) <- readsPrec precedence text] }

#define WHOLE(T, BASE) \
SCALAR(T, BASE, (Eq, Ord, Enum, Bounded, Ix, Num, Real, Integral, Bits, FiniteBits, Storable))
#define TIME(T, BASE) SCALAR(T, BASE, (Eq, Ord, Enum, Num, Real, Storable))
#define FLOATING(T, BASE) \
SCALAR(T, BASE, (Eq, Ord, Enum, Num, Real, Fractional, Floating, RealFrac, RealFloat, Storable))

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
WHOLE(CPtrdiff, Int64)
WHOLE(CWchar, Int32)
WHOLE(CSigAtomic, Int32)
WHOLE(CIntPtr, Int64)
WHOLE(CUIntPtr, Word64)
WHOLE(CIntMax, Int64)
WHOLE(CUIntMax, Word64)
TIME(CClock, Int64)
TIME(CTime, Int64)
TIME(CUSeconds, Word32)
TIME(CSUSeconds, Int64)
FLOATING(CFloat, Float)
FLOATING(CDouble, Double)

data CFile
data CFpos
data CJmpBuf
