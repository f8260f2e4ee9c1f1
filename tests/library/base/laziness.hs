-- How much of a partial or infinite argument the list functions need.
import Control.Arrow (first, (***))
import Control.Monad
import qualified Data.Bifunctor as Bifunctor
import Data.Either
import Data.List
import Data.List.NonEmpty (NonEmpty (..))
import qualified Data.List.NonEmpty as NonEmpty
import Data.Maybe
import Support.Probe

bottom :: a
bottom = errorWithoutStackTrace "bottom"

main :: IO ()
main = do
  forM_ [bottom, 1 : bottom, 1 : 2 : 2 : bottom, [1, bottom, 3 :: Int]] $ \xs -> do
    mapM_ (\f -> probe (f xs))
      [ take 0, take 1, drop 1, init, intersperse 0, scanl (+) 0, scanl' (+) 0, scanl1 (+), scanr const 0
      , scanr1 const, takeWhile (< 2), dropWhileEnd (> 1), nub, delete 1, (\\ [1]), union [7], (`union` [7])
      , intersect [], (`intersect` []), insert 0, take 5 . cycle, fst . splitAt 1, fst . span (< 2)
      , snd . partition (< 2), findIndices (< 2), zipWith const [5], zipWith const [], flip (zipWith const) []
      , map (const 0) . scanl' (+) 0, map (const 0) . scanr (+) 0, \ys -> intercalate [0] [ys, bottom]
      , \ys -> intercalate [0] (ys : bottom), genericTake 1, fst . unzip . map (\x -> (x, x))
      , snd . mapAccumL (\s x -> (s + x, s)) 0, snd . mapAccumR (\s x -> (s, x)) 0
      , fst . partitionEithers . map Left, NonEmpty.toList . NonEmpty.intersperse 0 . (9 :|) ]
    mapM_ (\f -> probe (f xs))
      [ inits, map (take 0) . tails, group, take 4 . subsequences, map (take 1) . take 3 . permutations
      , \ys -> transpose [ys, [7, 8]], \ys -> transpose ([7] : ys : bottom) ]
    mapM_ (\f -> probe (f xs))
      [ null, elem 1, isPrefixOf [], isPrefixOf [1], (`isPrefixOf` []), isSuffixOf [], (`isSuffixOf` [1])
      , isInfixOf [2], isSubsequenceOf [1, 2], (== [2]), (< [2]), (`seq` True) . splitAt 1
      , (`seq` True) . partition odd, (`seq` True) . lines . map toEnum, foldl' (\_ x -> x > 0) bottom
      , foldl (\_ x -> x > 0) bottom, (> 0) . foldr1 const, null . sortOn id . take 1 . drop 1
      , null . sort . take 1 . drop 1 ]
  mapM_ probe (map (lines . (++ bottom)) ["a\nb", "a\n"] ++ map (words . (++ bottom)) ["a b", "a "])
  mapM_ probe [unlines ("a" : bottom), unwords ("a" : bottom), unwords ["a", bottom]]
  mapM_ probe
    [ uncurry (\_ _ -> 1) bottom, fst ((const 2 *** id) bottom), fst (first (const 3) bottom)
    , fst (Bifunctor.first (const 4) bottom), snd (fmap (const 5) bottom)
    , NonEmpty.head (fmap (const 6) bottom), length (take 2 (iterate bottom bottom))
    , length (take 1 (iterate' bottom 1)), fromMaybe 8 (Nothing >> bottom)
    , head (maybeToList (listToMaybe [9 ..])), length (replicate 2 bottom)
    , length (take 1 [1 .. bottom :: Int]) ]
