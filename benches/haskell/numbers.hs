-- Single-precision arithmetic in a tight loop, and modular powers of integers a few words long.
module Main (main) where

import System.Environment (getArgs)

escape :: Float -> Float -> Int
escape cx cy = go 0 0 0
  where
    go :: Int -> Float -> Float -> Int
    go i x y | i == 60 || x * x + y * y > 4 = i
             | otherwise = go (i + 1) (x * x - y * y + cx) (2 * x * y + cy)

power :: Integer -> Integer -> Integer -> Integer
power _ 0 _ = 1
power base e m
  | even e = power (base * base `mod` m) (e `div` 2) m
  | otherwise = base * power base (e - 1) m `mod` m

main :: IO ()
main = do
  [n] <- map read <$> getArgs
  let side = fromIntegral n :: Float
  print (sum [escape (3 * fromIntegral i / (30 * side) - 2) (fromIntegral j / 200 - 1) | i <- [1 .. 30 * n], j <- [1 .. 400 :: Int]])
  print (length [m | k <- [1 .. 60 * toInteger (n :: Int)], let m = 2 ^ (300 :: Int) + 2 * k + 1, power 3 (m - 1) m == 1])
