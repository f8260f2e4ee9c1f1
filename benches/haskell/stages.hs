-- A local function that returns a function: most calls pass all the arguments, and one keeps the closure.
module Main (main) where

import System.Environment (getArgs)

checksum :: Int -> [String] -> Int
checksum modulus texts = sum (map (scanner 1) texts)
  where
    scanner :: Int -> String -> Int
    scanner state = \input -> case input of
      [] -> verdict
      '!' : rest -> sum (map (scanner verdict) [take 3 rest, take 5 rest])
      c : rest -> scanner ((state * 31 + fromEnum c) `rem` modulus) rest
      where
        verdict = length (show state) + state

main :: IO ()
main = do
  [n] <- map read <$> getArgs
  let text = take 50000 (cycle "the quick brown fox") ++ "!jumps"
  print (sum [checksum (1000003 + k) [text, tail text] | k <- [1 .. n]])
