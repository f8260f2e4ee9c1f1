{-# LANGUAGE GeneralizedNewtypeDeriving #-}

-- | Integers that are never negative.
module Numeric.Natural (Natural) where

import Lhc.Bits
import Lhc.Ix (Ix)
import Lhc.Raise (ArithException (Underflow), arithmeticError)

newtype Natural = Natural Integer deriving (Eq, Ord, Real, Integral, Ix)

natural :: Integer -> Natural
natural n = if n < 0 then arithmeticError Underflow else Natural n

instance Show Natural where
  showsPrec precedence (Natural n) = showsPrec precedence n

instance Read Natural where
  readsPrec precedence text = [(Natural n, rest) | (n, rest) <- readsPrec precedence text, n >= 0]

instance Num Natural where
  Natural a + Natural b = Natural (a + b)
  Natural a - Natural b = natural (a - b)
  Natural a * Natural b = Natural (a * b)
  abs n = n
  signum (Natural n) = Natural (signum n)
  fromInteger = natural

instance Enum Natural where
  succ n = n + 1
  pred n = n - 1
  toEnum n = if n < 0 then error "toEnum: unexpected negative Int" else Natural (toInteger n)
  fromEnum (Natural n) = fromEnum n
  enumFrom (Natural a) = map Natural [a ..]
  enumFromThen (Natural a) (Natural b) = map Natural (if b >= a then [a, b ..] else [a, b .. 0])
  enumFromTo (Natural a) (Natural c) = map Natural [a .. c]
  enumFromThenTo (Natural a) (Natural b) (Natural c) = map Natural [a, b .. c]

instance Bits Natural where
  Natural a .&. Natural b = Natural (a .&. b)
  Natural a .|. Natural b = Natural (a .|. b)
  xor (Natural a) (Natural b) = Natural (xor a b)
  complement _ = error "Bits.complement: Natural complement undefined"
  shift (Natural n) by = Natural (shift n by)
  rotate = shift
  zeroBits = 0
  bit = Natural . bit
  clearBit (Natural n) place = Natural (clearBit n place)
  testBit (Natural n) = testBit n
  bitSizeMaybe _ = Nothing
  popCount (Natural n) = popCount n
  isSigned _ = False
