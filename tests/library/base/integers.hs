-- Int, Integer, Natural, Ratio and the sized types at their edges.
import Data.Bits
import Data.Int
import Data.Ix
import Data.Ratio
import Data.Word
import Numeric.Natural
import Support.Probe

edges :: [Integer]
edges = [sign * (2 ^ bits + offset) | bits <- [0, 62, 63, 64, 700], offset <- [-1, 0], sign <- [1, -1]]

digest :: [Integer] -> Integer
digest = foldl (\h n -> (h * 1000003 + n) `mod` (2 ^ 89 - 1)) 0

sized :: (Show a, Integral a, Bounded a, FiniteBits a) => a -> IO ()
sized x = mapM_ probe
  [ [succ maxBound], [pred minBound], [toEnum (-200)], [minBound `rem` (-1), minBound `quot` (-1)]
  , [x `div` 0], [shiftL x (-1)], [abs (-x), signum (-x), (-x) `mod` 7, (-x) `rem` 7, gcd x 15]
  , [rotate x (-70), unsafeShiftR (-x) 1, bit 70, clearBit x 0], take 3 [maxBound - 3, maxBound - 1 ..]
  , take 9 [x, x - 40 ..], map fromInteger edges, [fromIntegral (fromEnum (maxBound `asTypeOf` x))] ]

main :: IO ()
main = do
  let number = toInteger . fromEnum
  mapM_ (\f -> print (digest [f a b | a <- edges, b <- edges, b /= 0]))
    [ (+), (-), (*), quot, rem, div, mod, gcd, lcm, (.&.), (.|.), xor, max, \a -> uncurry (-) . quotRem a
    , \a -> uncurry (-) . divMod a, \a b -> digest [number (f a b) | f <- [(<), (<=), (==), (>), (>=)]] ]
  mapM_ (\f -> print (digest [f a n | a <- edges, n <- [0, 1, 63, 64, 65, 200]]))
    [shiftL, shiftR, setBit, complementBit, \a -> number . testBit a, \a n -> a ^ min 5 n]
  print (map (read . show) edges == edges, [digest (map f edges) | f <- [abs, signum, complement]])
  print (map popCount edges)
  sized (101 :: Int8)
  sized (101 :: Word64)
  mapM_ probe
    [ 2 ^ (-1), succ maxBound, pred minBound, shiftR (-8) 64, shiftR 1 (-1), lcm 0 0, gcd (-4) 6
    , minBound `div` (-1), index (1, 3 :: Int) 5, index (-3, -1 :: Integer) (-5), index ('a', 'b') 'c'
    , index ((1, 1), (2, 2)) (3 :: Int, 1 :: Int), rangeSize ((), ()), fromEnum (2 ^ 70 + 3 :: Integer)
    , index ((0, 'a', False), (2, 'c', True)) (1 :: Int, 'b', True) ]
  mapM_ (probe . take 4)
    [[1, 3 .. 0], [5, 3 .. 0], [1, 1 .. 1], [1, 1 .. 0], [maxBound .. maxBound], [minBound .. maxBound :: Int]]
  mapM_ probe [[succ True], [toEnum 2], [False ..], [True, False ..], take 3 [True, True ..]]
  mapM_ probe [1 - 2, fromInteger (-1), pred 0, toEnum (-1), 2 ^ 70 `div` 3, read "12", shiftR 8 1 :: Natural]
  mapM_ probe
    [ recip 0, 1 / 0, recip (-2 % 3), signum (-2 % 3), 1 % 2 - 5 % 6, (2 % 3) ^^ (-2)
    , snd (properFraction (-7 % 2) :: (Int, Rational)), approxRational (pi :: Double) 0.001
    , approxRational (-0.3 :: Double) 0.05, approxRational (2.5 :: Double) 1.6, toRational (-0.75 :: Float) ]
  print [f x | f <- [round, truncate, floor, ceiling], x <- [-5 % 2, -3 % 2, 1 % 2, 8 % 3 :: Rational]]
  print (byteSwap64 0x0102030405060708, byteSwap32 0x01020304, bitReverse16 6)
  print (map toIntegralSized [100, 200 :: Int] :: [Maybe Int8])
