{-# LANGUAGE MagicHash #-}

-- | The representation of addresses.
module GHC.Ptr
  ( Ptr (..), FunPtr (..), nullPtr, castPtr, plusPtr, alignPtr, minusPtr
  , nullFunPtr, castFunPtr, castFunPtrToPtr, castPtrToFunPtr
  ) where

import Lhc.Prim
import Numeric (showHex)

data Ptr a = Ptr Addr#

newtype FunPtr a = FunPtr (Ptr a) deriving (Eq, Ord)

foreign import prim "coerce#" toAddress# :: Int# -> Addr#
foreign import prim "coerce#" fromAddress# :: Addr# -> Int#

address :: Ptr a -> Word
address (Ptr a) = W# (int2Word# (fromAddress# a))

instance Eq (Ptr a) where
  p == q = address p == address q

instance Ord (Ptr a) where
  compare p q = compare (address p) (address q)

instance Show (Ptr a) where
  show p = let digits = showHex (address p) "" in "0x" ++ replicate (16 - length digits) '0' ++ digits

instance Show (FunPtr a) where
  show (FunPtr p) = show p

nullPtr :: Ptr a
nullPtr = Ptr (toAddress# 0#)

castPtr :: Ptr a -> Ptr b
castPtr (Ptr a) = Ptr a

plusPtr :: Ptr a -> Int -> Ptr b
plusPtr (Ptr a) (I# bytes) = Ptr (plusAddr# a bytes)

alignPtr :: Ptr a -> Int -> Ptr a
alignPtr p unit = plusPtr p (minusPtr nullPtr p `mod` unit)

minusPtr :: Ptr a -> Ptr b -> Int
minusPtr p q = fromIntegral (address p - address q)

nullFunPtr :: FunPtr a
nullFunPtr = FunPtr nullPtr

castFunPtr :: FunPtr a -> FunPtr b
castFunPtr (FunPtr p) = FunPtr (castPtr p)

castFunPtrToPtr :: FunPtr a -> Ptr b
castFunPtrToPtr (FunPtr p) = castPtr p

castPtrToFunPtr :: Ptr a -> FunPtr b
castPtrToFunPtr p = FunPtr (castPtr p)
