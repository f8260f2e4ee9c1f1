-- Data.List on ordinary, empty and tied arguments, and its error messages.
import Data.Function (on)
import Data.List
import Data.Maybe
import Data.Ord
import Support.Probe

xs, none :: [Int]
xs = [3, 1, 4, 1, 5, 9, 2, 6]
none = []

main :: IO ()
main = do
  mapM_ probe
    [ head none, last none, none !! 0, xs !! (-1), maximum none, minimum none, foldr1 (+) none
    , foldl1 (+) none, foldl1' (+) none, maximumBy compare none, minimumBy compare none, fromJust Nothing
    , genericIndex none 0, genericIndex xs (-1), genericIndex xs 5, foldr1 (-) xs, foldl1 (-) xs
    , foldl1' (-) xs, sum xs, product xs, genericLength xs, last xs ]
  mapM_ probe
    [ tail none, init none, cycle none, init xs, intersperse 0 xs, intercalate [0, 0] [xs, none, [7]]
    , scanl (-) 0 xs, scanl' (-) 0 xs, scanl1 (-) xs, scanr (-) 0 xs, scanr1 (-) xs, scanr1 (-) none
    , take 4 (iterate' (* 2) 1), dropWhileEnd even xs, nub xs, nubBy (<) xs, delete 1 xs, deleteBy (<) 3 xs
    , xs \\ [1, 9, 7], union xs [7, 1, 7], unionBy (<) [4] xs, intersect xs [1, 2], intersectBy (<) xs [3]
    , deleteFirstsBy (>) xs [4, 4], insert 4 xs, sort xs, sortOn negate xs, sortOn (`mod` 3) xs
    , sortBy (\a b -> if a < b then LT else GT) xs, sortBy (\a b -> compare ((a - b) `mod` 3) 1) xs
    , elemIndices 1 xs, findIndices even xs, genericTake 2 xs, genericDrop 6 xs, genericReplicate 2 7
    , replicate (-1) 1, take (-1) xs, drop (-1) xs, singleton 1
    , zipWith3 (\a b c -> a * b - c) xs (tail xs) [1 ..]
    , zipWith7 (\a b c d e f g -> a + b + c + d + e + f + g) xs xs xs xs xs xs [1] ]
  mapM_ probe
    [ transpose [xs, none, [7, 8], [9]], transpose [none], subsequences [1, 2, 3], permutations [1, 2, 3, 4]
    , permutations none, group [1, 1, 2, 1], groupBy (<=) xs, inits [1, 2], tails [1, 2], inits none ]
  mapM_ probe
    [ splitAt 3 xs, splitAt 20 xs, span (< 4) xs, break (> 4) xs, partition even xs, genericSplitAt 2 xs
    , unzip (zip xs [1, 2]) ]
  let relations = [isPrefixOf, isSuffixOf, isInfixOf, isSubsequenceOf]
  print [f a b | f <- relations, a <- [none, [3, 1], [2, 6], [4, 5], 0 : xs], b <- [xs, none]]
  print (elemIndex 1 xs, findIndex (> 9) xs, find even xs, lookup 1 (zip xs "abcd"), uncons xs)
  print (mapAccumL (\s x -> (s + x, s)) 0 xs, mapAccumR (\s x -> (s + x, s)) 0 xs, stripPrefix [3] xs)
  print (maximumBy (comparing (`div` 5)) xs, minimumBy (compare `on` (`div` 5)) xs)
  print (insertBy (comparing fst) (1, 'n') [(1, 'o')], unwords ["a", "", "b"], unlines ["a", ""])
  print (unzip4 (zip4 xs xs "ab" "c"), unzip3 (zip3 xs "a" "b"), unzip7 (zip7 "a" "b" "c" "d" "e" "f" "g"))
  print (map lines ["", "\n", "a", "a\n", "a\n\nb"], map words ["", " ", " a\8195b\tc "])
  print (sort [2, 0 / 0, 1, 3 :: Double], maximum [1, 0 / 0, 2 :: Double], minimum [1, 0 / 0, 2 :: Double])
