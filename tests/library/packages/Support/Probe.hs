{-# LANGUAGE ScopedTypeVariables #-}
-- | Ways to condense many results, and undefined ones, into a line of output.
module Support.Probe (randoms, samples, digest, partly, defined) where

import Control.Exception
import Data.Char (ord)
import Data.List (foldl')

randoms :: Int -> [Int]
randoms seed = map (`div` 16) (drop 2 (iterate (\x -> x * 48271 `mod` 2147483647) (seed + 1)))

-- | Lists of many lengths, with repeats and both signs, some of them sparse or extreme.
samples :: [[Int]]
samples = [minBound, -1, 0, maxBound] : [take n (map (spread n) (randoms n)) | n <- [0 .. 9] ++ [14, 23, 40, 90]]
  where spread n r = (r `mod` (2 * n + 3) - n) * (if n `mod` 3 == 2 then 1021 else 1)

digest :: Show a => String -> a -> IO ()
digest name results = putStrLn (name ++ ": " ++ hashed (show results))

hashed :: String -> String
hashed text = show (length text) ++ " " ++ show (foldl' (\h c -> (h * 131 + ord c) `rem` 1000000007) 0 text)
{-# NOINLINE hashed #-}

-- | Shows as much of a value as is defined.
partly :: Show a => String -> a -> IO ()
partly name value = putStr (name ++ ": ") >> putDefined (show value)

putDefined :: String -> IO ()
putDefined text = (mapM_ (\c -> evaluate c >>= putChar) text >> putStrLn "") `catch` \(_ :: SomeException) -> putStrLn "_|_"
{-# NOINLINE putDefined #-}

-- | Shows which of some values have a head normal form.
defined :: String -> [a] -> IO ()
defined name values = mapM mark values >>= \marks -> putStrLn (name ++ ": " ++ marks)
  where mark value = (evaluate value >> return '+') `catch` \(_ :: SomeException) -> return '-'
{-# NOINLINE defined #-}
