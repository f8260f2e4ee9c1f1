-- A rule written as the sum of a short literal list, applied to a function that is itself an integral.
module Main (main) where

import System.Environment (getArgs)

boole :: (Double -> Double) -> Double -> Double -> Double
boole f a b = h * sum [7 * f a, 32 * f (a + h), 12 * f (a + 2 * h), 32 * f (a + 3 * h), 7 * f b] * 2 / 45
  where h = (b - a) / 4

volume :: Double -> Double
volume side = boole (\x -> boole (\y -> sqrt (1 + x * x + y * y)) 0 side) 0 side

main :: IO ()
main = do
  [n] <- map read <$> getArgs
  print (round (sum [volume (1 + fromIntegral (i `mod` 100) / 100) | i <- [1 .. 10000 * n :: Int]]) :: Int)
