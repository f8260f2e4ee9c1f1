-- Data.Tree, Data.Graph and Control.DeepSeq.
module Main (main) where

import Control.DeepSeq
import Data.Array (listArray)
import Data.Graph
import qualified Data.IntMap as IntMap
import qualified Data.Map as Map
import qualified Data.Sequence as Seq
import Data.Tree
import Support.Probe

divisors :: Int -> (Int, [Int])
divisors n = (n, [d | d <- [2 .. n - 1], n `mod` d == 0])

graphs :: [Graph]
graphs = [buildG (0, n - 1) (take m (zip (draw n m) (draw n (m + 50)))) | n <- [1, 2, 5, 12, 30], m <- [0, n, 2 * n]]
  where draw n seed = map (`mod` n) (randoms seed)

data Point = Point Int [Int]

instance NFData Point where
  rnf (Point a b) = rnf a `seq` rnf b

main :: IO ()
main = do
  let tree = unfoldTree divisors 12
      small = unfoldTree divisors 4
      logged n = ([n], divisors n)
  print (tree, read (show tree) == tree)
  putStr (drawForest [fmap show tree, Node "two\nlines" [Node "a\nb" [], Node "c\nd" []]])
  print (flatten tree, levels tree, foldTree (\x xs -> x - sum xs) tree, sum tree, traverse (\x -> ([x], ())) small)
  print (fst (unfoldTreeM logged 24), fst (unfoldTreeM_BF logged 24), snd (unfoldTreeM_BF logged 24) == unfoldTree divisors 24)
  print (flatten (small >>= \x -> Node x [Node (-x) []]), flatten ((,) <$> small <*> tree))
  print (take 3 (levels (unfoldTree (\n -> (n, [2 * n, 2 * n + 1])) (1 :: Int))))
  digest "shape" [(edges g, transposeG g, indegree g, outdegree g) | g <- graphs]
  digest "search" [(dff g, topSort g, reverseTopSort g, reachable g 0, path g 0 (last (vertices g))) | g <- graphs]
  digest "components" [(components g, scc g) | g <- graphs]
  digest "biconnected" [bcc (buildG (0, last (vertices g)) (edges g ++ edges (transposeG g))) | g <- graphs]
  digest "keyed" [stronglyConnComp [(v, -v, [-w | (x, w) <- edges g, x == v] ++ [7]) | v <- vertices g] | g <- graphs]
  let u = undefined :: Int
  defined "rnf"
    [ rnf [1, u], rnf (Just (Left u :: Either Int ())), rnf ('a', "b", u), rnf (const u), rnf (Point 1 [2]), rnf (Point 1 [u])
    , rnf (Map.singleton 'k' u), rnf (IntMap.singleton 1 [u]), rnf (Seq.singleton u), rnf (Node u []), rnf (listArray (0, 0 :: Int) [u])
    , const () $!! [u], force [u] `seq` (), rwhnf [u], (1.5 :: Double, 2 :: Integer) `deepseq` () ]
