-- Effects that hide behind equal calls each run, although equal pure calls run once.
{-# LANGUAGE BangPatterns #-}
import qualified Control.Monad.ST.Lazy as Lazy
import Data.IORef
import Data.STRef.Lazy
import System.IO.Unsafe (unsafeInterleaveIO)

tick :: STRef s Int -> Lazy.ST s Int
tick counter = do
  n <- readSTRef counter
  writeSTRef counter $! sum [1 .. n] `mod` 1000 + 7
  return n
{-# NOINLINE tick #-}

ticks :: Int -> [Int]
ticks count = Lazy.runST (newSTRef 3 >>= \counter -> mapM (\_ -> tick counter) [1 .. count])

twice :: Int -> Int
twice start = Lazy.runST $ do
  counter <- newSTRef start
  !first <- tick counter
  !second <- tick counter
  return (1000 * first + second)

main :: IO ()
main = do
  print (ticks 4, ticks 5, twice 2, twice 3)
  counter <- newIORef (0 :: Int)
  let next = modifyIORef counter (+ 1) >> readIORef counter
  a <- unsafeInterleaveIO next
  b <- unsafeInterleaveIO next
  print (a + b)
  later <- mapM (\_ -> unsafeInterleaveIO next) "abc"
  print (sum later)
