-- Data.Sequence on trees of many shapes.
module Main (main) where

import Control.Applicative ((<|>))
import Data.Foldable (foldl', toList)
import Data.Sequence (Seq, ViewL (..), ViewR (..), (<|), (><), (|>))
import qualified Data.Sequence as S
import Support.Probe

seqs :: [Seq Int]
seqs = map S.fromList samples ++ [foldr (<|) S.empty [1 .. 60], S.fromFunction 47 (* 3), foldl' step S.empty (take 300 (randoms 5))]
  where
    step s r = case r `mod` 7 of
      0 -> S.drop 1 s
      1 -> S.take (S.length s - 1) s
      2 -> case S.splitAt (r `mod` (S.length s + 1)) s of (a, b) -> b >< a
      3 -> r `mod` 100 <| s
      _ -> s |> r `mod` 100

placed :: [(Int, Seq Int)]
placed = [(i, s) | s <- seqs, i <- [-1, 0, 1, 2, 5, 11, 22, 38, 59, S.length s - 1, S.length s]]

drain :: Seq Int -> [Int]
drain s = case S.viewl s of
  EmptyL -> []
  x :< rest -> x : case S.viewr rest of { EmptyR -> []; others :> y -> y : drain others }

main :: IO ()
main = do
  let three = S.fromList "abc"
  print (Just three, S.viewl three, S.viewr three, read "fromList \"xy\"" <|> three, (,) <$> three <*> three)
  digest "views" (map drain seqs)
  digest "index" [map (S.index s) [0 .. S.length s - 1] | s <- seqs]
  digest "append" [(drain (a >< b), S.lookup 17 (a >< b), compare a b) | a <- seqs, b <- seqs]
  digest "places" [(S.lookup i s, S.update i 0 s, S.adjust' negate i s, S.insertAt i 0 s, S.deleteAt i s, S.splitAt i s) | (i, s) <- placed]
  digest "copies" [(drain (S.replicate n n), S.cycleTaking n three, S.iterateN n (* 2) n, S.replicateA n ("a", n)) | n <- [0 .. 30]]
  digest "unfold" (S.unfoldr (\n -> if n > 9 then Nothing else Just (n, n + 2)) 0 >< S.unfoldl (\n -> if n > 9 then Nothing else Just (n + 2, n)) (0 :: Int))
  digest "scans" [[S.scanl (-) 0 s, S.scanr (-) 0 s, S.scanl1 (-) (0 <| s), S.scanr1 (-) (0 <| s), S.reverse s, S.intersperse 0 s] | s <- seqs]
  digest "parts" [[S.tails s, S.inits s, S.chunksOf 4 s] | s <- seqs]
  digest "tests" [[cut p s | cut <- [S.spanl, S.spanr, S.breakl, S.breakr, S.partition]] | s <- seqs, p <- [even, (< 30)]]
  digest "find" [(S.findIndexL odd s, S.elemIndexR 2 s, S.findIndicesR even s, S.elemIndicesL 0 s, S.filter odd s) | s <- seqs]
  digest "sort" [(S.sort s, S.sortOn (`mod` 3) s, S.unstableSort s) | s <- seqs]
  digest "indexed" [(S.mapWithIndex (-) s, S.traverseWithIndex (\i x -> ([i], x)) s, S.foldlWithIndex (\a i x -> i * x - a) 0 s, S.foldMapWithIndex (\i x -> [i, x]) s) | s <- seqs]
  digest "zip" [(S.unzip (S.zip a b), S.zipWith3 (\x y z -> x - y + z) a b a) | (a, b) <- zip seqs (reverse seqs)]
  digest "folds" [[foldr (-) 0 s, foldl (-) 0 s, sum s, maximum (0 <| s)] ++ toList (s >>= \x -> S.replicate (x `mod` 3) x) | s <- seqs]
  print (S.length (S.replicate 1000000000000 ()), S.index (S.update 987654321 'x' (S.replicate 1000000000000 'o')) 987654321)
  defined "elements" [undefined <| three, S.adjust undefined 1 three, S.adjust' undefined 1 three, fmap undefined three, S.fromList ('a' : undefined), S.replicate (-1) 'a']
  partly "outside" [S.index three 2, S.index three 3]
