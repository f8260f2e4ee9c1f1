-- A search that counts its steps in a lazy accumulator, and a machine that rebuilds its state on each step.
module Main (main) where

import System.Environment (getArgs)

data Outcome = Found Int [Int] | Failed Int

firstOf :: Int -> [Outcome] -> Outcome
firstOf steps [] = Failed steps
firstOf steps (Found more marks : _) = Found (steps + more) marks
firstOf steps (Failed more : rest) = firstOf (steps + more) rest

-- Marks on a ruler such that no two pairs are the same distance apart.
ruler :: Int -> Int -> [Int] -> [Int] -> Outcome
ruler 0 _ marks _ = Found 1 marks
ruler left limit marks gaps = firstOf 0 (map place ([head marks + 1 .. limit - left] ++ [limit - left + 1]))
  where
    place at | at <= head marks || any (`elem` gaps) new = Failed 1
             | otherwise = ruler (left - 1) limit (at : marks) (new ++ gaps)
      where new = map (at -) marks

data State = Halving Int Int | Tripling Int Int | Done Int

collatz :: State -> Int
collatz (Done steps) = steps
collatz (Tripling n steps) = collatz (Halving (3 * n + 1) (steps + 1))
collatz (Halving n steps)
  | n == 1 = collatz (Done steps)
  | odd n = collatz (Tripling n steps)
  | otherwise = collatz (Halving (n `quot` 2) (steps + 1))

effort :: Outcome -> Int
effort (Found steps _) = steps
effort (Failed steps) = steps

main :: IO ()
main = do
  [n] <- map read <$> getArgs
  print (sum [effort (ruler 6 (22 + i `mod` 4) [0] []) | i <- [1 .. n]])
  print (sum [collatz (Halving i 0) | i <- [1 .. 3000 * n]])
