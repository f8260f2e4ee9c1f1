-- Loops whose results are unboxed and known to be evaluated keep their tail calls.
import Data.List (foldl1')
import Data.Ratio ((%))

main :: IO ()
main = do
  print (foldl1' closer [(a, b) | a <- [1 .. 1500], b <- [1 .. 1500]])
  print (foldl1 max [(3 * d `div` 7) % (d + 1) | d <- [1 .. 1000000 :: Integer]])
  where
    closer :: (Integer, Integer) -> (Integer, Integer) -> (Integer, Integer)
    closer best next = if miss next < miss best then next else best
    miss (a, b) = abs (a * a * b - 123456789)
