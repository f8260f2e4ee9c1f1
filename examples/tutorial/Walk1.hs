-- How far does a random walk stray from its start, at most and on average?
import System.Environment (getArgs)

randoms :: Int -> [Int]
randoms seed = seed : randoms ((seed * 1103515245 + 12345) `mod` 2147483648)

walk :: Int -> [Int] -> [Int]
walk steps = go steps 0 []
  where
    go 0 _ path _ = reverse path
    go n here path (r : rs) = go (n - 1) (if r < 1073741824 then here - 1 else here + 1) (here : path) rs

summary :: [Int] -> (Int, Int)
summary xs = (maximum xs, sum xs `div` length xs)

main :: IO ()
main = do
  [steps] <- map read <$> getArgs
  print (summary (map abs (walk steps (randoms 1))))
