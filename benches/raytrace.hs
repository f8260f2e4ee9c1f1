-- Double arithmetic on small records: a ray tracer with shadows and reflections.
module Main (main) where

import Data.Char (ord)
import Prelude hiding (Maybe (..), any, concat, concatMap, filter, foldl, foldr, head, map, min)
import System.Environment (getArgs)

default (Int, Double)

data Vector = Vector Double Double Double

data Ray = Ray Vector Vector

-- A colour that depends on the point, and how much is reflected.
data Surface = Surface (Vector -> Vector) Double

data Shape = Sphere Vector Double Surface | Plane Vector Double Surface

data Light = Light Vector Vector

data Hit = Hit Double Shape

zipVector :: (Double -> Double -> Double) -> Vector -> Vector -> Vector
zipVector f a b = case a of Vector x y z -> case b of Vector p q r -> Vector (f x p) (f y q) (f z r)

plus, minus, times :: Vector -> Vector -> Vector
plus a b = zipVector (\x y -> x + y) a b
minus a b = zipVector (\x y -> x - y) a b
times a b = zipVector (\x y -> x * y) a b

scale :: Double -> Vector -> Vector
scale k v = times (Vector k k k) v

dot :: Vector -> Vector -> Double
dot a b = case times a b of Vector x y z -> x + y + z

normalise :: Vector -> Vector
normalise v = scale (1.0 / sqrt (dot v v)) v

black :: Vector
black = Vector 0.0 0.0 0.0

distances :: Ray -> Shape -> [Double]
distances ray shape = case ray of
  Ray origin direction -> case shape of
    Sphere centre radius _ ->
      let offset = minus centre origin
          along = dot offset direction
          gap = radius * radius - (dot offset offset - along * along)
      in if gap < 0.0 then [] else [along - sqrt gap, along + sqrt gap]
    Plane normal offset _ ->
      let slope = dot normal direction
      in if slope < 0.0 then [(offset - dot normal origin) / slope] else []

hits :: [Shape] -> Ray -> [Hit]
hits shapes ray =
  concatMap (\shape -> map (\d -> Hit d shape) (filter (\d -> 0.0001 < d) (distances ray shape))) shapes

distance :: Hit -> Double
distance hit = case hit of Hit d _ -> d

nearest :: [Hit] -> Maybe Hit
nearest candidates =
  let closer best hit = case best of
        Nothing -> Just hit
        Just old -> if distance hit < distance old then Just hit else best
  in foldl closer Nothing candidates

normalAt :: Shape -> Vector -> Vector
normalAt shape point = case shape of
  Sphere centre _ _ -> normalise (minus point centre)
  Plane normal _ _ -> normal

surfaceOf :: Shape -> Surface
surfaceOf shape = case shape of { Sphere _ _ surface -> surface; Plane _ _ surface -> surface }

illumination :: [Shape] -> Vector -> Vector -> Light -> Vector
illumination shapes point normal light = case light of
  Light position colour ->
    let offset = minus position point
        direction = normalise offset
        facing = dot normal direction
        blocks hit = distance hit * distance hit < dot offset offset
    in if facing < 0.0 || any blocks (hits shapes (Ray point direction)) then black else scale facing colour

trace :: [Shape] -> Int -> Ray -> Vector
trace shapes depth ray = case nearest (hits shapes ray) of
  Nothing -> Vector 0.1 0.1 0.2
  Just hit -> case hit of
    Hit d shape -> case ray of
      Ray origin direction -> case surfaceOf shape of
        Surface colourAt shine ->
          let point = plus origin (scale d direction)
              normal = normalAt shape point
              lit = foldr plus black (map (illumination shapes point normal) lights)
              bounce = Ray point (minus direction (scale (2.0 * dot normal direction) normal))
              mirrored = if depth == 0 then black else scale shine (trace shapes (depth - 1) bounce)
          in plus (times (colourAt point) lit) mirrored

lights :: [Light]
lights =
  [ Light (Vector 6.0 8.0 0.0) (Vector 0.6 0.5 0.4)
  , Light (Vector (0.0 - 5.0) 6.0 2.0) (Vector 0.2 0.3 0.5)
  ]

scene :: [Shape]
scene =
  let chequers point = case point of
        Vector x _ z ->
          if (truncate (x + 1000.0) + truncate (z + 1000.0)) `mod` 2 == 0
            then Vector 0.9 0.9 0.9
            else Vector 0.2 0.2 0.2
      ball i =
        let t = fromIntegral i
        in Sphere (Vector (1.3 * t - 3.9) (0.3 * fromIntegral (i `mod` 3)) (6.0 + fromIntegral (i * i `mod` 5))) 0.8
                  (Surface (\_ -> Vector (0.15 * t) 0.5 (1.0 - 0.15 * t)) 0.4)
  in Plane (Vector 0.0 1.0 0.0) (0.0 - 1.0) (Surface chequers 0.25) : map ball (upto 0 6)

pixel :: Int -> Int -> Int -> [Int]
pixel side row column =
  let offset k = fromIntegral k / fromIntegral side - 0.5
      ray = Ray (Vector 0.0 1.0 0.0) (normalise (Vector (offset column) (0.0 - offset row - 0.1) 0.9))
  in case trace scene 3 ray of Vector r g b -> map (\c -> min 255 (truncate (255.0 * c))) [r, g, b]

run :: Int -> Int
run n = checksum (concatMap (\row -> concatMap (pixel n row) (upto 1 n)) (upto 1 n))

main :: IO ()
main = do
  args <- getArgs
  print (run (foldl (\n c -> 10 * n + ord c - 48) 0 (head args)))

-- General-purpose definitions.

data Maybe a = Nothing | Just a

min :: Int -> Int -> Int
min a b = if a <= b then a else b

head :: [a] -> a
head xs = case xs of { [] -> error "head: empty list"; y : _ -> y }

upto :: Int -> Int -> [Int]
upto lo hi = if lo > hi then [] else lo : upto (lo + 1) hi

append :: [a] -> [a] -> [a]
append xs ys = case xs of { [] -> ys; z : zs -> z : append zs ys }

map :: (a -> b) -> [a] -> [b]
map f xs = case xs of { [] -> []; y : ys -> f y : map f ys }

filter :: (a -> Bool) -> [a] -> [a]
filter p xs = case xs of
  [] -> []
  y : ys -> if p y then y : filter p ys else filter p ys

foldr :: (a -> b -> b) -> b -> [a] -> b
foldr f z xs = case xs of { [] -> z; y : ys -> f y (foldr f z ys) }

foldl :: (b -> a -> b) -> b -> [a] -> b
foldl f acc xs = case xs of { [] -> acc; y : ys -> let next = f acc y in seq next (foldl f next ys) }

concat :: [[a]] -> [a]
concat xss = foldr append [] xss

concatMap :: (a -> [b]) -> [a] -> [b]
concatMap f xs = concat (map f xs)

any :: (a -> Bool) -> [a] -> Bool
any p xs = foldr (\x rest -> p x || rest) False xs

checksum :: [Int] -> Int
checksum xs = foldl (\h x -> (h * 31 + x) `mod` 1000000007) 7 xs
