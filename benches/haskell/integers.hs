-- Integers of every size, from two words to hundreds of thousands of digits.
import Data.Bits
import Data.Char (digitToInt)
import Data.List (foldl')
import Data.Ratio
import System.Environment (getArgs)

powerMod :: Integer -> Integer -> Integer -> Integer
powerMod base times modulus
  | times == 0 = 1
  | even times = half
  | otherwise = half * base `mod` modulus
  where half = powerMod (base * base `mod` modulus) (times `div` 2) modulus

-- Counts the numbers after a power of two that pass Fermat's test.
probablePrimes :: Int -> Int -> Integer
probablePrimes bits count = sum [1 | n <- take count [2 ^ bits + 1, 2 ^ bits + 3 ..], powerMod 3 (n - 1) n == 1]

-- A spigot on the continued fraction of e, whose state is a matrix of growing integers.
digitsOfE :: [Integer]
digitsOfE = go (2, 1, 1, 0) (concat [[1, k, 1] | k <- [2, 4 ..]])
  where
    go (a, b, c, d) terms@(t : later)
      | c /= 0 && d /= 0 && digit == b `div` d = digit : go (10 * (a - digit * c), 10 * (b - digit * d), c, d) terms
      | otherwise = go (a * t + b, a, c * t + d, c) later
      where digit = a `div` c
    go _ [] = []

fibonacciPair :: Int -> (Integer, Integer)
fibonacciPair 0 = (0, 1)
fibonacciPair n = if even n then (c, d) else (d, c + d)
  where
    (a, b) = fibonacciPair (n `div` 2)
    c = a * (2 * b - a)
    d = a * a + b * b

squareRoot :: Integer -> Integer -> Integer
squareRoot n guess = let next = (guess + n `quot` guess) `shiftR` 1 in if next >= guess then guess else squareRoot n next

digitSum :: Integer -> Integer
digitSum = go 0
  where go total n = if n == 0 then total else case n `quotRem` 10 of (q, r) -> (go $! total + r) q

collatzSteps :: Integer -> Integer
collatzSteps = go 0
  where go steps n = if n == 1 then steps else (go $! steps + 1) (if even n then n `div` 2 else 3 * n + 1)

tasks :: [(String, Int -> Integer)]
tasks =
  [ ("word moduli", \n -> probablePrimes 61 (400 * n))
  , ("short moduli", \n -> probablePrimes 120 (80 * n))
  , ("medium moduli", \n -> probablePrimes 250 (30 * n))
  , ("long moduli", \n -> probablePrimes 1000 n)
  , ("spigot", \n -> sum (take (100 * n) digitsOfE))
  , ("factorial", \n -> foldl' (*) 1 [1 .. 500 * toInteger n])
  , ("additions", \n -> fst (foldl' (\(a, b) _ -> a `seq` (b, a + b)) (0, 1) [1 .. 2000 * n]))
  , ("doubling", \n -> fst (fibonacciPair (300000 * n)))
  , ("root", \n -> squareRoot (2 * 100 ^ (3000 * n)) (2 * 10 ^ (3000 * n)))
  , ("digit sum", \n -> digitSum (7 ^ (500 * n)))
  , ("collatz", \n -> sum (map collatzSteps (take (30 * n) [2 ^ (200 :: Int) ..])))
  , ("harmonic", \n -> numerator (sum [1 % k | k <- [1 .. 60 * toInteger n]]))
  , ("logistic", \n -> numerator (iterate (\x -> 7 / 2 * x * (1 - x)) (1 % 3) !! (n `div` 8 + 6)))
  , ("small ratios", \n -> numerator (foldl' (+) 0 [k % (k `mod` 12 + 1) | k <- [1 .. 10000 * toInteger n]]))
  , ("show", \n -> toInteger (foldl' (+) 0 (map digitToInt (show (3 ^ (40000 * n) :: Integer)))))
  , ("read", \n -> read (take (10000 * n) (cycle "1234567")))
  , ("short texts", \n -> foldl' (+) 0 [read (reverse (show (k ^ (9 :: Int)))) | k <- [1 .. 1000 * toInteger n]])
  , ("bit sets", \n -> foldl' (\set k -> (set .|. shiftL set k) .&. (bit 20000 - 1)) 1 (take (3000 * n) (cycle [700, 707 .. 900])))
  ]

main :: IO ()
main = do
  size : chosen <- getArgs
  sequence_
    [ putStrLn (name ++ ": " ++ show (task (read size) `mod` 1000000007))
    | (name, task) <- tasks
    , null chosen || name `elem` chosen
    ]
