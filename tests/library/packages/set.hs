-- Data.Set, Data.IntSet and Data.Containers.ListUtils.
module Main (main) where

import Data.Containers.ListUtils
import qualified Data.IntSet as IntSet
import Data.List (nub, sort)
import Data.Semigroup (Arg (..))
import qualified Data.Set as Set
import Support.Probe

ordered :: IO ()
ordered = do
  let sets = map Set.fromList samples
      pairs = [(a, b) | a <- sets, b <- Set.filter odd a : sets]
      keyed = [(k, a) | a <- sets, k <- [minBound, -1021, -32, -3, 0, 1, 31, 32, maxBound]]
  print (Just (sets !! 4), read "fromList [3,-1,3]" :: Set.Set Int)
  digest "search" [(Set.member k a, [near k a | near <- [Set.lookupLT, Set.lookupLE, Set.lookupGT, Set.lookupGE]]) | (k, a) <- keyed]
  digest "change" [(Set.insert k a, Set.delete k a, Set.splitMember k a, Set.alterF (\was -> [was, not was]) k a) | (k, a) <- keyed]
  digest "combine" [[Set.union a b, a Set.\\ b, Set.intersection a b] | (a, b) <- pairs]
  digest "relations" [(a == b, [Set.disjoint a b, Set.isSubsetOf b a, Set.isProperSubsetOf b a]) | (a, b) <- pairs]
  digest "order" [compare (Set.map abs' a) (Set.map abs' b) | let abs' x = x `mod` 50, (a, b) <- pairs]
  digest "folds" [[Set.foldr (-) 0 a, Set.foldl (-) 0 a, Set.foldr' (-) 0 a, Set.foldl' (-) 0 a, Set.size a] ++ Set.toDescList a | a <- sets]
  digest "parts" [(Set.map (`mod` 7) a, Set.partition even a, mconcat (Set.splitRoot a), Set.unions [a, a]) | a <- sets]
  digest "ends" [(Set.minView a, Set.maxView a, Set.deleteMin a, Set.deleteMax a) | a <- sets]
  digest "sorted" [(Set.fromAscList (sort xs), Set.fromDistinctAscList (nub (sort xs))) | xs <- samples]
  partly "empty" [Set.findMax (sets !! 2), Set.findMin (sets !! 1)]
  digest "positions" [(Set.lookupIndex k a, Set.splitAt k a, Set.spanAntitone (< k) a) | (k, a) <- keyed]
  digest "at" [(Set.elemAt i a, Set.deleteAt i a) | a <- sets, i <- [0, 3 .. Set.size a - 1]]
  digest "products" [(Set.powerSet a, Set.cartesianProduct a b, Set.disjointUnion a b) | a <- take 7 sets, b <- take 4 sets]
  print (and [Set.valid s | (a, b) <- pairs, s <- [Set.union a b, a Set.\\ b, Set.intersection a b]], Set.valid (Set.powerSet (sets !! 8)))
  let one tag = Set.fromList [Arg 'a' tag, Arg 'b' tag]
  print [Set.insert (Arg 'a' "new") (one "old"), Set.union (one "left") (one "right"), Set.intersection (one "left") (one "right")]
  print [build [Arg 'a' "first", Arg 'a' "second"] | build <- [Set.fromList, Set.fromAscList, Set.fromDescList]]

integers :: IO ()
integers = do
  let sets = map IntSet.fromList samples
      pairs = [(a, b) | a <- sets, b <- IntSet.filter odd a : sets]
      keyed = [(k, a) | a <- sets, k <- [minBound, -1021, -32, -3, 0, 1, 31, 32, maxBound]]
  print (Just (sets !! 4), read "fromList [3,-1,3]" :: IntSet.IntSet)
  digest "search" [(IntSet.member k a, [near k a | near <- [IntSet.lookupLT, IntSet.lookupLE, IntSet.lookupGT, IntSet.lookupGE]]) | (k, a) <- keyed]
  digest "change" [(IntSet.insert k a, IntSet.delete k a, IntSet.splitMember k a, IntSet.alterF (\was -> [was, not was]) k a) | (k, a) <- keyed]
  digest "combine" [[IntSet.union a b, a IntSet.\\ b, IntSet.intersection a b] | (a, b) <- pairs]
  digest "relations" [(a == b, [IntSet.disjoint a b, IntSet.isSubsetOf b a, IntSet.isProperSubsetOf b a]) | (a, b) <- pairs]
  digest "order" [compare (IntSet.map abs' a) (IntSet.map abs' b) | let abs' x = x `mod` 50, (a, b) <- pairs]
  digest "folds" [[IntSet.foldr (-) 0 a, IntSet.foldl (-) 0 a, IntSet.foldr' (-) 0 a, IntSet.foldl' (-) 0 a, IntSet.size a] ++ IntSet.toDescList a | a <- sets]
  digest "parts" [(IntSet.map (`mod` 7) a, IntSet.partition even a, mconcat (IntSet.splitRoot a), IntSet.unions [a, a]) | a <- sets]
  digest "ends" [(IntSet.minView a, IntSet.maxView a, IntSet.deleteMin a, IntSet.deleteMax a) | a <- sets]
  digest "sorted" [(IntSet.fromAscList (sort xs), IntSet.fromDistinctAscList (nub (sort xs))) | xs <- samples]
  partly "empty" [IntSet.findMax (sets !! 2), IntSet.findMin (sets !! 1)]

main :: IO ()
main = do
  ordered
  integers
  digest "nub" [(nubOrd xs, nubOrdOn (`mod` 3) xs, nubInt xs, nubIntOn (`div` 2) xs) | xs <- samples]
  print (take 3 (nubOrd (cycle "aabc")))
