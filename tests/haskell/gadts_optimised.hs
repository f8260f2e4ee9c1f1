{-# LANGUAGE GADTs, TypeFamilies, ConstraintKinds, BangPatterns, RankNTypes #-}
-- One variable at a different type in each branch, which the optimiser must not unbox, fuse or fold as one.
import Data.Kind

data Sort a where
  I :: Sort Int
  D :: Sort Double
  B :: Sort Bool
  P :: Sort a -> Sort b -> Sort (a, b)
  L :: Sort a -> Sort [a]
  F :: Sort a -> Sort (Int -> a)

weigh :: Sort a -> a -> Int
weigh I n = n + 1
weigh D x = round (x * 2)
weigh B b = if b then 10 else 20
weigh (P s t) (a, b) = weigh s a + weigh t b
weigh (L s) xs = sum (map (weigh s) xs)
weigh (F s) f = weigh s (f 3)

make :: Sort a -> Int -> a
make I n = n * 2
make D n = fromIntegral n / 4
make B n = even n
make (P s t) n = (make s n, make t (n + 1))
make (L s) n = [make s k | k <- [1 .. n]]
make (F s) n = \k -> make s (n + k)

data Number a where
  Whole :: Number Int
  Real :: Number Double

-- Strict in a box with one constructor either way, but not the same one.
loop :: Number a -> Int -> a -> a
loop _ 0 !acc = acc
loop Whole n acc = loop Whole (n - 1) (acc + n)
loop Real n acc = loop Real (n - 1) (acc + 0.5)
{-# NOINLINE loop #-}

step :: Number a -> a -> a
step Whole n = n + 1
step Real x = x * 2

mixed :: Sort a -> Sort a -> a -> String
mixed I _ 1 = "one"
mixed _ B True = "true"
mixed _ (P _ _) (_, _) = "pair"
mixed _ _ _ = "other"

type family Needs a b :: Constraint where
  Needs Int b = Show b
  Needs Double b = (Ord b, Num b, Show b)

use :: Needs a b => Number a -> b -> String
use Whole x = show x
use Real x = show (max x 1 + 1)

data Path env a where
  Here :: Path (rest, a) a
  Up :: Path rest a -> Path (rest, b) a

-- The rest of the environment is a pair only if the path goes on.
fetch :: Path env a -> env -> a
fetch Here (_, x) = x
fetch (Up path) (rest, _) = fetch path rest
{-# NOINLINE fetch #-}

-- One result is a box that is built here, and the other a value that is not a box at all.
pick :: Sort a -> Int -> a
pick I n = if n > 100 then n else pick I (n * 3)
pick B n = if n > 100 then True else pick B (n * 3)
pick _ _ = error "unused"
{-# NOINLINE pick #-}

data Some = forall a. Some (Sort a)

main :: IO ()
main = do
  print (weigh I 1, weigh D 1.5, weigh B True, weigh (P I B) (1, False), weigh (L I) [1 .. 10], weigh (F B) odd)
  print (make I 3, make D 3, make (P B (L D)) 3, weigh (L (P I D)) (make (L (P I D)) 100))
  print [weigh s (make s 5) | Some s <- [Some I, Some D, Some B, Some (L (L I)), Some (F (P D I))]]
  print (loop Whole 1000 0, loop Real 1000 0, step Whole 1, step Real 1, iterate (step Real) 1 !! 10)
  print [mixed I I 1, mixed I I 2, mixed B B True, mixed B B False, mixed (P I I) (P I I) (1, 2)]
  print (fetch Here ((), 'a'), fetch (Up Here) (((), 'b'), 'c'), pick I 1, pick B 1)
  print (use Whole "text", use Real (3 :: Int))
