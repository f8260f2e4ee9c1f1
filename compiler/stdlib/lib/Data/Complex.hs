{-# LANGUAGE DeriveTraversable #-}

-- | Complex numbers.
module Data.Complex (Complex (..), realPart, imagPart, mkPolar, cis, polar, magnitude, phase, conjugate) where

import Lhc.Double (Floating (..))

infix 6 :+

data Complex a = !a :+ !a deriving (Eq, Show, Read, Functor, Foldable, Traversable)

realPart, imagPart :: Complex a -> a
realPart (x :+ _) = x
imagPart (_ :+ y) = y

conjugate :: Num a => Complex a -> Complex a
conjugate (x :+ y) = x :+ negate y

mkPolar :: Floating a => a -> a -> Complex a
mkPolar radius angle = (radius * cos angle) :+ (radius * sin angle)

cis :: Floating a => a -> Complex a
cis angle = cos angle :+ sin angle

polar :: RealFloat a => Complex a -> (a, a)
polar z = (magnitude z, phase z)

magnitude, phase :: RealFloat a => Complex a -> a
magnitude (x :+ y)
  | isModerate x && isModerate y = sqrt (x * x + y * y)
  | otherwise = scaledMagnitude x y
phase (x :+ y) = if x == 0 && y == 0 then 0 else atan2 y x

-- | Whether products of such numbers are far from overflow and underflow, even in a Float. Scaling
-- by a power of two then changes no result, and can be left out.
isModerate :: RealFloat a => a -> Bool
isModerate x = abs x < 1e9 && (abs x > 1e-9 || x == 0)
{-# INLINE isModerate #-}

scaledMagnitude :: RealFloat a => a -> a -> a
scaledMagnitude x y = scaleFloat scale (sqrt (u * u + v * v))
  where
    scale = max (exponent x) (exponent y)
    u = scaleFloat (negate scale) x
    v = scaleFloat (negate scale) y
{-# NOINLINE scaledMagnitude #-}

instance RealFloat a => Num (Complex a) where
  (a :+ b) + (c :+ d) = (a + c) :+ (b + d)
  (a :+ b) - (c :+ d) = (a - c) :+ (b - d)
  (a :+ b) * (c :+ d) = (a * c - b * d) :+ (a * d + b * c)
  negate (x :+ y) = negate x :+ negate y
  abs z = magnitude z :+ 0
  signum z@(x :+ y) = if x == 0 && y == 0 then 0 :+ 0 else let size = magnitude z in (x / size) :+ (y / size)
  fromInteger n = fromInteger n :+ 0

instance RealFloat a => Fractional (Complex a) where
  (a :+ b) / (c :+ d)
    | isModerate a && isModerate b && isModerate c && isModerate d = divide c d
    | otherwise =
        let scale = negate (max (exponent c) (exponent d)) in divide (scaleFloat scale c) (scaleFloat scale d)
    where
      -- Multiplies above and below by a multiple of the divisor's conjugate.
      divide u v = let size = c * u + d * v in ((a * u + b * v) / size) :+ ((b * u - a * v) / size)
  fromRational ratio = fromRational ratio :+ 0

instance RealFloat a => Floating (Complex a) where
  pi = pi :+ 0
  exp (x :+ y) = mkPolar (exp x) y
  log z = log (magnitude z) :+ phase z

  base@(x :+ y) ** power@(p :+ _)
    | power == 0 = 1
    | base == 0 = limit 0 infinity
    | isInfinite x || isInfinite y = limit infinity 0
    | otherwise = exp (log base * power)
    where
      infinity = (1 / 0) :+ 0
      limit ifPositive ifNegative = case compare p 0 of
        GT -> ifPositive
        LT -> ifNegative
        EQ -> (0 / 0) :+ (0 / 0)

  sqrt z@(x :+ y)
    | z == 0 = 0
    | x < 0 = smaller :+ signed larger
    | otherwise = larger :+ signed smaller
    where
      larger = sqrt ((magnitude z + abs x) / 2)
      smaller = abs y / (larger * 2)
      signed part = if y < 0 then negate part else part

  sin (x :+ y) = (sin x * cosh y) :+ (cos x * sinh y)
  cos (x :+ y) = (cos x * cosh y) :+ negate (sin x * sinh y)
  sinh (x :+ y) = (cos y * sinh x) :+ (sin y * cosh x)
  cosh (x :+ y) = (cos y * cosh x) :+ (sin y * sinh x)

  asin z@(x :+ y) = case log ((negate y :+ x) + sqrt (1 - z * z)) of u :+ v -> v :+ negate u
  acos z = case sqrt (1 - z * z) of a :+ b -> case log (z + (negate b :+ a)) of u :+ v -> v :+ negate u
  atan z@(x :+ y) = case log (((1 - y) :+ x) / sqrt (1 + z * z)) of u :+ v -> v :+ negate u
  asinh z = log (z + sqrt (z * z + 1))
  acosh z = log (z + sqrt (z + 1) * sqrt (z - 1))
  atanh z = 0.5 * log ((1 + z) / (1 - z))

instance Applicative Complex where
  pure x = x :+ x
  (f :+ g) <*> (x :+ y) = f x :+ g y

instance Monad Complex where
  (x :+ y) >>= f = realPart (f x) :+ imagPart (f y)
