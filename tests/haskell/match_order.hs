-- Decision trees keep Haskell's order of evaluation, also where rows are copied or fall through.
{-# LANGUAGE BangPatterns, ViewPatterns, NPlusKPatterns, EmptyCase, LambdaCase, MultiWayIf #-}
module Main (main) where

import Control.Exception
import Data.Int (Int8)
import Data.Ratio

probe :: Show a => a -> IO ()
probe x = (evaluate (length (show x)) >> print x) `catches`
  [ Handler (\(ErrorCall m) -> putStrLn ("error " ++ m))
  , Handler (\(PatternMatchFail _) -> putStrLn "no match") ]

diagonal :: Bool -> Bool -> Bool -> Int
diagonal _ False True = 1
diagonal False True _ = 2
diagonal True _ False = 3
diagonal _ _ _ = 4

-- The second row is ruled out by what the first learnt, but must still force its first argument.
doomed :: Bool -> Bool -> Int
doomed n False | n `seq` False = 0
doomed True True = 1
doomed _ _ = 2

lateDoomed :: Bool -> Bool -> Int -> Int
lateDoomed _ False 0 = 0
lateDoomed True True _ = 1
lateDoomed _ _ _ = 2

guardedTwice :: Maybe Int -> [Int] -> String
guardedTwice (Just 0) [] = "a"
guardedTwice m ys | sum ys > 3 = "b" ++ show m
guardedTwice Nothing (y : _) | odd y = "c"
guardedTwice (Just n) _ | Just k <- lookup n table, let l = k * 2, l > 2 = show l where table = [(1, 1), (2, 2)]
guardedTwice _ _ = "d"

wide :: Bool -> Bool -> Bool -> Bool -> Bool -> Bool -> Bool -> Bool -> Bool -> Bool -> Int
wide True True _ _ _ _ _ _ _ _ = 1
wide _ _ True True _ _ _ _ _ _ = 2
wide _ _ _ _ True True _ _ _ _ = 3
wide _ _ _ _ _ _ True True _ _ = 4
wide _ _ _ _ _ _ _ _ True True = 5
wide _ _ _ _ _ _ _ _ _ _ = 6

literal :: (Eq a, Num a) => a -> String
literal 0 = "zero"
literal (-1) = "minus one"
literal 255 = "255"
literal 18446744073709551617 = "huge"
literal _ = "other"

fraction :: (Eq a, Fractional a) => a -> Int
fraction 0.5 = 1
fraction (-0.1) = 2
fraction 0 = 3
fraction _ = 4

keyword :: String -> Int
keyword "" = 0
keyword "a" = 1
keyword "let" = 2
keyword ('l' : 'e' : _) = 3
keyword "λx\0" = 4
keyword ['i', c] | c /= 'n' = 5
keyword _ = 6

newtype Wrap = Wrap Int deriving Show
newtype Count = Count Int
instance Eq Count where Count a == Count b = a `mod` 2 == b `mod` 2
instance Num Count where { fromInteger = Count . fromInteger; negate = id }

data Void

data Strict = Strict !Int !Double !Char !Wrap !(Maybe Int) Int deriving Show

factorial :: Integer -> Integer
factorial 0 = 1
factorial (n + 1) = (n + 1) * factorial n

views :: Int -> [Int] -> String
views n (drop n -> [x]) = "one " ++ show x
views _ whole@(reverse -> (even -> True) : _) = "even " ++ show whole
views _ _ = "none"

main :: IO ()
main = do
  let bools = [False, True, error "bottom"]
  mapM_ probe [diagonal a b c | a <- bools, b <- bools, c <- bools]
  mapM_ probe [doomed a b + lateDoomed a b 1 | a <- bools, b <- bools]
  probe (lateDoomed (error "forced") False 1)
  print [guardedTwice m ys | m <- [Nothing, Just 0, Just 1, Just 2], ys <- [[], [1], [2], [4]]]
  print (sum [wide a b c d e f g h i j | [a, b, c, d, e, f, g, h, i, j] <- sequence (replicate 10 [False, True])])
  print (map literal [0, -1, 255, 1 :: Int], map literal [255, 1, 2 :: Int8], map literal [1, 2 ^ 64 + 1 :: Integer])
  print (map literal [-0.0, 0 / 0 :: Double], map literal [Count 4, Count 7])
  print (map fraction [0.5, -0.1, -0.0, 1 :: Double], fraction (-0.1 :: Float), map fraction [1 % 2, -1 % 10 :: Rational])
  print (map keyword ["", "a", "let", "lets", "λx\0", "if", "in", "l"])
  probe (keyword ('l' : 'x' : error "unseen"))
  probe (case error "wrapped" of Wrap _ -> ())
  probe (case error "banged" of Wrap !_ -> ())
  probe ((\case {}) (error "void" :: Void) :: Int)
  probe (case Strict 1 2 'c' (Wrap 4) Nothing (error "lazy") of Strict 1 d 'c' w _ _ -> (d, w))
  probe (Strict 1 2 'c' (error "unpacked") Nothing 0 `seq` ())
  print (factorial 20)
  probe (factorial (-1))
  print (views 1 [1, 2], views 0 [1, 2], views 0 [2, 1])
  probe (let (a, Just b) = (1 :: Int, Nothing :: Maybe Int) in a)
  probe (let !(a, b) = error "strict" :: (Int, Int) in ())
  probe (let ~(a, ~(Just b)) = (1 :: Int, Nothing :: Maybe Int) in a)
  probe (let (xs, ys) = (1 : ys, 2 : xs) in take 5 (xs :: [Int]))
  probe (if | False -> 'a' | Just () <- Nothing -> 'b')
  print (map (! 1) [[1, 2 :: Int]]) where (!) = (!!)
