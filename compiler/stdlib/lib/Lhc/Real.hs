{-# LANGUAGE NoImplicitPrelude, MagicHash, BangPatterns #-}

-- | Whole numbers, fractions and the conversions between them.
module Lhc.Real where

import Lhc.Base
import Lhc.Enum
import Lhc.Integer
import Lhc.Num
import Lhc.Prim
import Lhc.Raise
import Lhc.Show

infixr 8 ^, ^^, `smallPower`
infixl 7 /, `quot`, `rem`, `div`, `mod`, %, :%

-- | In lowest terms, with a positive denominator.
data Ratio a = !a :% !a deriving (Eq)

type Rational = Ratio Integer

-- The methods marked private are not exported. They let conversions between machine types skip
-- 'Integer' and 'Rational', and 'gcd' use the runtime's.

class (Num a, Ord a) => Real a where
  toRational :: a -> Rational

  -- | Private.
  convertReal :: Fractional b => a -> b
  convertReal x = fromRational (toRational x)

class (Real a, Enum a) => Integral a where
  quot, rem, div, mod :: a -> a -> a
  quotRem, divMod :: a -> a -> (a, a)
  toInteger :: a -> Integer

  quot n d = fst (quotRem n d)
  rem n d = snd (quotRem n d)
  div n d = fst (divMod n d)
  mod n d = snd (divMod n d)
  divMod n d = case quotRem n d of
    (q, r) -> if signum r == negate (signum d) then (q - 1, r + d) else (q, r)

  -- | Private.
  convertIntegral :: Num b => a -> b
  convertIntegral n = fromInteger (toInteger n)

  -- | Private.
  commonDivisor :: a -> a -> a
  commonDivisor a b = euclid (abs a) (abs b)

  -- | Private. Whether this is an 'Integer' beyond a word.
  isLarge :: a -> Bool
  isLarge _ = False

class Num a => Fractional a where
  (/) :: a -> a -> a
  recip :: a -> a
  fromRational :: Rational -> a

  x / y = x * recip y
  recip x = 1 / x

  -- | Private.
  fromDouble :: Double -> a
  fromDouble (D# x) = fromRational (floatToRational 0# x)

class (Real a, Fractional a) => RealFrac a where
  properFraction :: Integral b => a -> (b, a)
  truncate, round, ceiling, floor :: Integral b => a -> b

  truncate x = fst (properFraction x)
  ceiling x = case properFraction x of (whole, part) -> if part > 0 then whole + 1 else whole
  floor x = case properFraction x of (whole, part) -> if part < 0 then whole - 1 else whole
  round x = case properFraction x of
    (whole, part) ->
      let outwards = if part < 0 then whole - 1 else whole + 1
       in case compare (abs part) 0.5 of
            LT -> whole
            EQ -> if even whole then whole else outwards
            GT -> outwards

fromIntegral :: (Integral a, Num b) => a -> b
fromIntegral n = convertIntegral n
{-# INLINE fromIntegral #-}

realToFrac :: (Real a, Fractional b) => a -> b
realToFrac x = convertReal x
{-# INLINE realToFrac #-}

even, odd :: Integral a => a -> Bool
even n = rem n 2 == 0
odd n = not (even n)
{-# INLINE even #-}
{-# INLINE odd #-}

gcd, lcm, euclid :: Integral a => a -> a -> a
gcd a b = commonDivisor a b
lcm a b = if b == 0 || a == 0 then 0 else abs (quot a (gcd a b) * b)
euclid a b = if b == 0 then a else euclid b (rem a b)

-- | A square, the commonest power, needs no loop.
(^), power :: (Num a, Integral b) => a -> b -> a
x ^ n = if n == 2 then x * x else power x n
{-# INLINE (^) #-}

-- | What the compiler turns @x ^ 3@, @x ^ 4@ and @x ^ 5@ into.
smallPower :: (Num a, Integral b) => a -> b -> a
smallPower x n
  | n == 3 = x * x * x
  | n == 4 = x * x * x * x
  | otherwise = x * x * x * x * x
{-# INLINE smallPower #-}

-- The order of the multiplications decides how a floating-point power is rounded.
power base times
  | times < 0 = error# "Negative exponent"#
  | times == 0 = 1
  | otherwise = squaring base times
  where
    squaring x n
      | even n = squaring (x * x) (quot n 2)
      | n == 1 = x
      | otherwise = gathering x (x * x) (quot n 2)
    gathering product x n
      | even n = gathering product (x * x) (quot n 2)
      | n == 1 = x * product
      | otherwise = gathering (x * product) (x * x) (quot n 2)

(^^) :: (Fractional a, Integral b) => a -> b -> a
x ^^ n = if n >= 0 then power x n else recip (power x (negate n))

instance Real Int where
  toRational (I# n) = IS n :% IS 1#

-- The checks call only what never returns, so a loop that divides keeps its registers.
instance Integral Int where
  quot (I# a) (I# b) = case b of
    0# -> arithmeticError DivideByZero
    -1# -> negateExactly a
    _ -> I# (quotInt# a b)
  div (I# a) (I# b) = case b of
    0# -> arithmeticError DivideByZero
    -1# -> negateExactly a
    _ -> I# (divInt# a b)
  rem (I# a) (I# b) = case b of { 0# -> arithmeticError DivideByZero; -1# -> I# 0#; _ -> I# (remInt# a b) }
  mod (I# a) (I# b) = case b of { 0# -> arithmeticError DivideByZero; -1# -> I# 0#; _ -> I# (modInt# a b) }
  quotRem a b = case quot a b of !q -> let !r = a - q * b in (q, r)
  divMod a b = case div a b of !q -> let !r = a - q * b in (q, r)
  toInteger (I# n) = IS n
  {-# INLINE quot #-}
  {-# INLINE div #-}
  {-# INLINE rem #-}
  {-# INLINE mod #-}
  {-# INLINE quotRem #-}
  {-# INLINE divMod #-}

negateExactly :: Int# -> Int
negateExactly -9223372036854775808# = arithmeticError Overflow
negateExactly n = I# (negateInt# n)
{-# INLINE negateExactly #-}

instance Real Integer where
  toRational n = n :% IS 1#

instance Integral Integer where
  quot = integerQuot
  rem = integerRem
  div = integerDiv
  mod = integerMod
  quotRem = integerQuotRem
  divMod = integerDivMod
  toInteger n = n
  commonDivisor = integerGcd
  isLarge n = case n of { IS _ -> False; IB _ -> True }

(%), reduce :: Integral a => a -> a -> Ratio a
n % d = reduce (n * signum d) (abs d)
reduce n d
  | d == 0 = arithmeticError RatioZeroDenominator
  | otherwise = let !common = gcd n d in quot n common :% quot d common

numerator, denominator :: Ratio a -> a
numerator (n :% _) = n
denominator (_ :% d) = d

instance Integral a => Ord (Ratio a) where
  compare (a :% b) (c :% d) = compare (a * d) (c * b)

instance Integral a => Num (Ratio a) where
  (a :% b) + (c :% d)
    | isLarge b || isLarge d = addCancelling a b c d
    | otherwise = reduce (a * d + c * b) (b * d)
  (a :% b) - (c :% d)
    | isLarge b || isLarge d = addCancelling a b (negate c) d
    | otherwise = reduce (a * d - c * b) (b * d)
  (a :% b) * (c :% d)
    | isLarge b || isLarge d = multiplyCancelling a b c d
    | otherwise = reduce (a * c) (b * d)
  negate (n :% d) = negate n :% d
  abs (n :% d) = abs n :% d
  signum (n :% _) = signum n :% 1
  fromInteger n = fromInteger n :% 1

-- These take common factors out of the operands, not the result, as in Knuth's "Seminumerical
-- Algorithms". The divisors are then found among shorter numbers, and often one of them is a word.
addCancelling, multiplyCancelling :: Integral a => a -> a -> a -> a -> Ratio a
addCancelling a b c d = quot total further :% (part * quot d further)
  where
    !common = gcd b d
    !part = quot b common
    !total = a * quot d common + c * part
    !further = gcd total common
multiplyCancelling a b c d = (quot a first * quot c second) :% (quot b second * quot d first)
  where
    !first = gcd a d
    !second = gcd c b

instance Integral a => Fractional (Ratio a) where
  (a :% b) / (c :% d)
    | (isLarge b || isLarge c) && c /= 0 = multiplyCancelling a b (d * signum c) (abs c)
    | otherwise = (a * d) % (b * c)
  recip (n :% d)
    | n == 0 = arithmeticError RatioZeroDenominator
    | n < 0 = negate d :% negate n
    | otherwise = d :% n
  fromRational (n :% d) = fromInteger n % fromInteger d

instance Integral a => Real (Ratio a) where
  toRational (n :% d) = toInteger n :% toInteger d

instance Integral a => RealFrac (Ratio a) where
  properFraction (n :% d) = let (whole, left) = quotRem n d in (fromIntegral whole, left :% d)

instance Integral a => Enum (Ratio a) where
  succ x = x + 1
  pred x = x - 1
  toEnum = fromIntegral
  fromEnum x = fromInteger (truncate x)
  enumFrom = fractionsFrom
  enumFromThen = fractionsFromThen
  enumFromTo = fractionsFromTo
  enumFromThenTo = fractionsFromThenTo

instance Show a => Show (Ratio a) where
  showsPrec precedence (n :% d) =
    showParen (precedence > 7) (showsPrec 8 n . showString " % " . showsPrec 8 d)

-- Each term is computed from the first, so that rounding errors do not add up. A limit is passed
-- by up to half a step.

fractionsFrom :: Fractional a => a -> [a]
fractionsFrom first = go 0
  where go !index = let !x = first + index in x : go (index + 1)

fractionsFromThen :: Fractional a => a -> a -> [a]
fractionsFromThen first second = go 0
  where
    step = second - first
    go !index = let !x = first + index * step in x : go (index + 1)

fractionsFromTo :: (Ord a, Fractional a) => a -> a -> [a]
fractionsFromTo first final = go 0
  where
    !limit = final + 1 / 2
    go !index = let !x = first + index in if x <= limit then x : go (index + 1) else []

fractionsFromThenTo :: (Ord a, Fractional a) => a -> a -> a -> [a]
fractionsFromThenTo first second final = go 0
  where
    !step = second - first
    !limit = final + step / 2
    !rising = second >= first
    go !index =
      let !x = first + index * step
       in if (if rising then x <= limit else x >= limit) then x : go (index + 1) else []

-- The last argument of these is 1 for a Float and 0 for a Double.
foreign import prim "float_mantissa#" floatMantissa# :: Double# -> Int# -> Int#
foreign import prim "float_exponent#" floatExponent# :: Double# -> Int# -> Int#

floatToRational :: Int# -> Double# -> Rational
floatToRational single x = case floatMantissa# x single of
  0# -> IS 0# :% IS 1#
  mantissa ->
    let zeros = trailingZeros# mantissa
        oddPart = IS (uncheckedIShiftRA# mantissa zeros)
        scale = floatExponent# x single +# zeros
     in if isTrue# (scale >=# 0#)
          then integerShiftLeft oddPart scale :% IS 1#
          else oddPart :% integerShiftLeft (IS 1#) (negateInt# scale)
{-# NOINLINE floatToRational #-}
