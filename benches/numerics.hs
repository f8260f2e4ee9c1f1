-- Numerical methods as sequences of approximations: roots, derivatives, integrals and an orbit.
module Main (main) where

import Data.Char (ord)
import Prelude hiding (concat, concatMap, dropWhile, foldl, foldr, fst, head, iterate, map, scanl,
                       snd, tail, take, takeWhile, zip, zipWith)
import System.Environment (getArgs)

default (Int, Double)

data Phase = Phase Double Double Double Double

magnitude :: Double -> Double
magnitude x = if x < 0.0 then 0.0 - x else x

total :: [Double] -> Double
total xs = foldl (\a b -> a + b) 0.0 xs

-- The first approximation that is close to the one before.
converge :: Double -> [Double] -> Double
converge tolerance xs =
  snd (head (dropWhile (\p -> tolerance < magnitude (fst p - snd p)) (zip xs (tail xs))))

-- Richardson extrapolation, for errors that shrink by the given factor at each step.
extrapolate :: Double -> [Double] -> [Double]
extrapolate factor xs = zipWith (\a b -> (factor * b - a) / (factor - 1.0)) xs (tail xs)

accelerate :: [Double] -> [Double]
accelerate xs = map head (scanl (\ys factor -> extrapolate factor ys) xs (iterate (\f -> f * 4.0) 4.0))

differentiate :: (Double -> Double) -> Double -> Double
differentiate f x =
  let quotient h = (f (x + h) - f (x - h)) / (2.0 * h)
  in converge 0.0000001 (accelerate (map quotient (iterate (\h -> h / 2.0) 0.25)))

newton :: (Double -> Double) -> Double -> Double
newton f guess = converge 0.000000001 (iterate (\x -> x - f x / differentiate f x) guess)

midpoints :: (Double -> Double) -> Double -> Double -> Int -> Double
midpoints f a b pieces =
  let width = (b - a) / fromIntegral pieces
  in width * total (map (\i -> f (a + width * (fromIntegral i - 0.5))) (upto 1 pieces))

integrate :: (Double -> Double) -> Double -> Double -> Double
integrate f a b = converge 0.00000001 (accelerate (map (midpoints f a b) (iterate (\k -> 2 * k) 4)))

exponential :: Double -> Double
exponential x =
  total (takeWhile (\term -> 0.000000000001 < magnitude term) (scanl (\term k -> term * x / fromIntegral k) 1.0 (from 1)))

polynomial :: [Double] -> Double -> Double
polynomial coefficients x = foldr (\c higher -> c + x * higher) 0.0 coefficients

advance :: Double -> Phase -> Phase -> Phase
advance h p rate = case p of
  Phase x y u v -> case rate of
    Phase dx dy du dv -> Phase (x + h * dx) (y + h * dy) (u + h * du) (v + h * dv)

gravity :: Phase -> Phase
gravity p = case p of
  Phase x y u v ->
    let square = x * x + y * y
        pull = (0.0 - 1.0) / (square * sqrt square)
    in Phase u v (pull * x) (pull * y)

rungeKutta :: (Phase -> Phase) -> Double -> Phase -> Phase
rungeKutta field h p =
  let k1 = field p
      k2 = field (advance (h / 2.0) p k1)
      k3 = field (advance (h / 2.0) p k2)
      k4 = field (advance h p k3)
  in foldl (\q step -> advance (h / fst step) q (snd step)) p [(6.0, k1), (3.0, k2), (3.0, k3), (6.0, k4)]

meanRadius :: Double -> Double
meanRadius speed =
  let radius p = case p of Phase x y _ _ -> sqrt (x * x + y * y)
  in total (map radius (take 1000 (iterate (rungeKutta gravity 0.01) (Phase 1.0 0.0 0.0 speed)))) / 1000.0

experiments :: Int -> [Double]
experiments i =
  let t = 1.0 + fromIntegral (i `mod` 97) / 97.0
  in [ newton (polynomial [0.0 - 5.0 * t, 1.0, 0.5, t]) 3.0
     , newton (\x -> exponential x - 3.0 * t) 1.0
     , integrate (\x -> exponential (0.0 - x * x)) 0.0 t
     , integrate (\x -> integrate (\y -> 1.0 / sqrt (t + x * x + y * y)) 0.0 x) 0.0 1.0
     , meanRadius (0.6 + 0.3 * t)
     ]

run :: Int -> Int
run n = checksum (map (\x -> truncate (x * 100000.0)) (concatMap experiments (upto 1 n)))

main :: IO ()
main = do
  args <- getArgs
  print (run (foldl (\n c -> 10 * n + ord c - 48) 0 (head args)))

-- General-purpose definitions.

fst :: (a, b) -> a
fst p = case p of (a, _) -> a

snd :: (a, b) -> b
snd p = case p of (_, b) -> b

head :: [a] -> a
head xs = case xs of { [] -> error "head: empty list"; y : _ -> y }

tail :: [a] -> [a]
tail xs = case xs of { [] -> []; _ : ys -> ys }

from :: Int -> [Int]
from n = seq n (n : from (n + 1))

upto :: Int -> Int -> [Int]
upto lo hi = if lo > hi then [] else lo : upto (lo + 1) hi

iterate :: (a -> a) -> a -> [a]
iterate f x = x : iterate f (f x)

append :: [a] -> [a] -> [a]
append xs ys = case xs of { [] -> ys; z : zs -> z : append zs ys }

map :: (a -> b) -> [a] -> [b]
map f xs = case xs of { [] -> []; y : ys -> f y : map f ys }

foldr :: (a -> b -> b) -> b -> [a] -> b
foldr f z xs = case xs of { [] -> z; y : ys -> f y (foldr f z ys) }

foldl :: (b -> a -> b) -> b -> [a] -> b
foldl f acc xs = case xs of { [] -> acc; y : ys -> let next = f acc y in seq next (foldl f next ys) }

scanl :: (b -> a -> b) -> b -> [a] -> [b]
scanl f acc xs = acc : (case xs of { [] -> []; y : ys -> scanl f (f acc y) ys })

concat :: [[a]] -> [a]
concat xss = foldr append [] xss

concatMap :: (a -> [b]) -> [a] -> [b]
concatMap f xs = concat (map f xs)

take :: Int -> [a] -> [a]
take n xs = if n <= 0 then [] else case xs of { [] -> []; y : ys -> y : take (n - 1) ys }

takeWhile :: (a -> Bool) -> [a] -> [a]
takeWhile p xs = case xs of { [] -> []; y : ys -> if p y then y : takeWhile p ys else [] }

dropWhile :: (a -> Bool) -> [a] -> [a]
dropWhile p xs = case xs of { [] -> []; y : ys -> if p y then dropWhile p ys else xs }

zipWith :: (a -> b -> c) -> [a] -> [b] -> [c]
zipWith f xs ys = case xs of
  [] -> []
  a : as -> case ys of { [] -> []; b : bs -> f a b : zipWith f as bs }

zip :: [a] -> [b] -> [(a, b)]
zip xs ys = zipWith (\a b -> (a, b)) xs ys

checksum :: [Int] -> Int
checksum xs = foldl (\h x -> (h * 31 + x) `mod` 1000000007) 7 xs
