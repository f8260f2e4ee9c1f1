{-# LANGUAGE ScopedTypeVariables #-}

-- | Division of real numbers, and decimal fixed-point arithmetic.
module Data.Fixed
  ( div', mod', divMod', Fixed (..), HasResolution (..), showFixed
  , E0, Uni, E1, Deci, E2, Centi, E3, Milli, E6, Micro, E9, Nano, E12, Pico
  ) where

import Data.List (dropWhileEnd)
import Data.Ratio
import Numeric (readFloat, readSigned)

div' :: (Real a, Integral b) => a -> a -> b
div' n d = floor (toRational n / toRational d)

mod' :: Real a => a -> a -> a
mod' n d = n - fromInteger (div' n d) * d

divMod' :: (Real a, Integral b) => a -> a -> (b, a)
divMod' n d = let q = div' n d in (q, n - fromIntegral q * d)

-- | A count of parts, of which the resolution make a whole.
newtype Fixed a = MkFixed Integer deriving (Eq, Ord)

class HasResolution a where
  resolution :: p a -> Integer

data E0
data E1
data E2
data E3
data E6
data E9
data E12

instance HasResolution E0 where resolution _ = 1
instance HasResolution E1 where resolution _ = 10
instance HasResolution E2 where resolution _ = 100
instance HasResolution E3 where resolution _ = 1000
instance HasResolution E6 where resolution _ = 1000000
instance HasResolution E9 where resolution _ = 1000000000
instance HasResolution E12 where resolution _ = 1000000000000

type Uni = Fixed E0
type Deci = Fixed E1
type Centi = Fixed E2
type Milli = Fixed E3
type Micro = Fixed E6
type Nano = Fixed E9
type Pico = Fixed E12

instance HasResolution a => Num (Fixed a) where
  MkFixed a + MkFixed b = MkFixed (a + b)
  MkFixed a - MkFixed b = MkFixed (a - b)
  x@(MkFixed a) * MkFixed b = MkFixed (div (a * b) (resolution x))
  negate (MkFixed a) = MkFixed (negate a)
  abs (MkFixed a) = MkFixed (abs a)
  signum (MkFixed a) = fromInteger (signum a)
  fromInteger n = MkFixed (n * resolution (MkFixed 0 :: Fixed a))

instance HasResolution a => Fractional (Fixed a) where
  x@(MkFixed a) / MkFixed b = MkFixed (div (a * resolution x) b)
  fromRational ratio = MkFixed (floor (ratio * fromInteger (resolution (MkFixed 0 :: Fixed a))))

instance HasResolution a => Real (Fixed a) where
  toRational x@(MkFixed a) = a % resolution x

instance HasResolution a => RealFrac (Fixed a) where
  properFraction x = let whole = truncate (toRational x) in (fromInteger whole, x - fromInteger whole)

instance Enum (Fixed a) where
  succ (MkFixed a) = MkFixed (a + 1)
  pred (MkFixed a) = MkFixed (a - 1)
  toEnum = MkFixed . toEnum
  fromEnum (MkFixed a) = fromEnum a
  enumFrom (MkFixed a) = map MkFixed [a ..]
  enumFromThen (MkFixed a) (MkFixed b) = map MkFixed [a, b ..]
  enumFromTo (MkFixed a) (MkFixed c) = map MkFixed [a .. c]
  enumFromThenTo (MkFixed a) (MkFixed b) (MkFixed c) = map MkFixed [a, b .. c]

instance HasResolution a => Show (Fixed a) where
  showsPrec precedence x = showParen (precedence > 6 && x < 0) (showString (showFixed False x))

instance HasResolution a => Read (Fixed a) where
  readsPrec _ = readSigned readFloat

-- | The first argument asks to leave out final zeros.
showFixed :: HasResolution a => Bool -> Fixed a -> String
showFixed trim x@(MkFixed a)
  | a < 0 = '-' : showFixed trim (negate x)
  | otherwise = show whole ++ if null fraction then "" else '.' : fraction
  where
    (whole, parts) = divMod a (resolution x)
    scale = until (>= resolution x) (* 10) 1
    digits = tail (show (scale + div (parts * scale + resolution x - 1) (resolution x)))
    fraction
      | trim = dropWhileEnd (== '0') digits
      | otherwise = if null digits then "0" else digits
