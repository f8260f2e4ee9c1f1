-- Lexical and layout corners that everyday programs reach.
{-# LANGUAGE BangPatterns, BinaryLiterals, NumericUnderscores, RecordWildCards, ScopedTypeVariables #-}
{-# LANGUAGE MultiWayIf, LambdaCase, TupleSections, UnicodeSyntax, RankNTypes, BlockArguments #-}
module Main (main) where

import Control.Exception
import Control.Monad
import qualified Data.Map as M
import Data.Map ((!))

data Config = Config
  { width, height :: {-# UNPACK #-} !Int
  , title :: String
  }
  deriving
    (Show)

(∘) ∷ (b → c) → (a → b) → a → c
(f ∘ g) x = f (g x)

class Container f where
  {-# MINIMAL build #-}
  build :: [a] -> f a
  (<+), (+>) :: a -> [a] -> f a
  x <+ xs = build (x : xs)
  x +> xs = build (xs ++ [x])
instance Container [] where
  {-# INLINE build #-}
  build = id

classify :: Int -> Int -> String
classify a b = if | a > 0 -> if | b > 0 -> "both"
                                | otherwise -> "first"
                  | b > 0 -> "second"
                  | otherwise -> "none"

loop :: Int -> (Int, Int) -> Int
loop !n (!a, !b)
  | n == 0 = a
  | otherwise = loop (n-1) (b, a+b)

defaults :: Config
defaults = Config {..} where
  width = 80
  height = width `div` 2
  title = "t"

main :: IO ()
main = do
  let Config {title = name, ..} = defaults
      table = M.fromList (zip [1..] "abc")
      i = 1
      x -. y = x - y
      infixr 5 -.
  print (name, width, height, 10 -. 4 -. 3, map (! i) [table], map (! (i+1)) [table], table!3)
  print (0b1010, 1_000_000, 0xFF_FF, 1_0.5e1_0, 4_e+1, if { | False -> 0 | True -> 1 }, [1,3..7], [LT ..], -2^2, (subtract 1) 5, (`div` 2) 9)
  print ((succ ∘ pred) 'é', 1 <+ [2] :: [Int], 1 +> [2] :: [Int], map (,'a',) [1] <*> [True])
  print [classify a b | a <- [0, 1], b <- [0, 1]]
  print (loop 10 (0, 1), (\ !a ~(b, _) _ -> a + b) 1 (2, 3) ())
  forM_ [1, 2] \n -> when (n > 1) do
    print n
  n :: Int <- evaluate 3
  (evaluate (n `div` 0) >>= print) `catch` \(e :: ArithException) -> do
    print e
  forM_ [Left 1, Right 'r'] $ \case
    Left k | k > 1 -> print k
           | let j = k + 1, j > 1 -> print j
    _ -> do
      let go 0 = return ()
          go m = do
            print m
            go (m - 1)
          {-# NOINLINE go #-}
      go 2
  if n > 2
    then do
      print 'y'
    else
      print 'n'
  case n of
   3 -> print "three"
     where _unused = ()
   _ -> return ()
  print $ let a = 1; b = 2
              c = 3 in a + b + c
