-- Double, Float and Complex: text, rounding, decomposition and functions.
import Data.Complex
import Data.Word
import Numeric

doubles :: [Double]
doubles = [0, -0.0, 0.05, 0.25, 0.5, -1.5, 2.5, 9.995, 123.456, 9999999.5, 1e7, 2 ^ 51 + 1.5, 1e23]

survey :: (RealFloat a, Show a) => a -> IO ()
survey x = do
  print (x, decodeFloat x, exponent x, significand x, scaleFloat (-3) x, signum x, isDenormalized x)
  print (map ($ x) [truncate, round, floor, ceiling] :: [Integer], fmap abs (properFraction x))
  let formats = [f d | f <- [showEFloat, showGFloat, showGFloatAlt], d <- [Nothing, Just 0, Just 2]]
  putStrLn (unwords [format x "" | format <- showHFloat : formats])

main :: IO ()
main = do
  mapM_ survey (5e-324 : doubles)
  mapM_ survey [0.1, -2.5, 16777216, 1e10, 3.4028235e38, 1e-45 :: Float]
  putStrLn (unwords [showFFloat d x "" | d <- [Nothing, Just 0, Just 1], x <- -1 / 0 : doubles])
  print [atan2 y x | y <- [0, -0.0, 1, -1, 0 / 0], x <- [0, -0.0, 2, -2 :: Double]]
  let at xs fs = print [f x | f <- fs, x <- xs]
  at [0.3, 2.7 :: Double] [exp, log, sin, tan, acos, sinh, tanh, asinh, acosh, atanh, log1p, expm1]
  at [0.3, 2.7 :: Double] [log1pexp, (** 1.7), logBase 3, (^ 7)]
  at [0.3, 2.7 :: Float] [exp, log, sqrt, cos, atan, cosh, (** 1.7), (^ 7), recip]
  print (map fromInteger [2 ^ 53 + 1, 2 ^ 64 - 1, 2 ^ 100 + 2 ^ 47 + 2 ^ 46, -(10 ^ 400)] :: [Double])
  print (map fromRational [1 / 3, 10 ^ 30 / 7, 3 / 2 ^ 1075, 1 / 2 ^ 1075, -(10 ^ 400)] :: [Double])
  print (fromIntegral (2 ^ 63 :: Word64) : map fromRational [1 / 3, 10 ^ 30 / 7] :: [Float])
  print ([encodeFloat 3 (-1075), encodeFloat 1 maxBound, scaleFloat minBound 1] :: [Double])
  print ([1, 1.5 .. 3.2 :: Float], [3, 2.2 .. 0 :: Double], take 3 [0.1 :: Double ..])
  print (showsPrec 7 (-0.0 :: Double) "", realToFrac (1 / 3 :: Double) :: Float, floatToDigits 2 0.625)
  let zs = [0.5 :+ 0.25, (-3) :+ (-4), 1e200 :+ 1e-200 :: Complex Double]
  print ([a / b | a <- zs, b <- zs], map polar zs, map signum zs, map sqrt zs)
  at (take 2 zs) [exp, log, sin, cos, tan, sinh, cosh, tanh, (** (1 :+ 1)), (0 **)]
  at (take 2 zs) [asin, acos, atan, asinh, acosh, atanh]
