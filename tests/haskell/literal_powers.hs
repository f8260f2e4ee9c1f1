-- A literal fourth or fifth power is a plain product, as under ghc -O; other powers use squaring.
module Main (main) where

samples :: [Double]
samples = [1.1, 1.7, 0.3, 12345.678]
{-# NOINLINE samples #-}

exponents :: [Int]
exponents = [3, 4, 5]
{-# NOINLINE exponents #-}

main :: IO ()
main = do
  mapM_ (\x -> print (x ^ 3, x ^ 4, x ^ 5, x ^ 6)) samples
  print (map (^ 4) samples, map (2 ^ 3 *) samples, 2 ^ 3 ^ 2, (-3) ^ 5)
  print [x ^ n | x <- samples, n <- exponents]
