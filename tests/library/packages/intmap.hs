-- Data.IntMap, lazy and strict, on many maps, and what each operation evaluates.
module Main (main) where

import qualified Data.Foldable as F
import Data.List (sortOn)
import qualified Data.IntMap as L
import qualified Data.IntMap.Strict as S
import qualified Data.IntSet as Set
import Support.Probe

entries :: [[(Int, Int)]]
entries = [zip ks [1 ..] | ks <- samples]

maps :: [L.IntMap Int]
maps = map L.fromList entries

pairs :: [(L.IntMap Int, L.IntMap Int)]
pairs = [(a, b) | a <- maps, b <- L.filter odd a : maps]

keyed :: [(Int, L.IntMap Int)]
keyed = [(k, a) | a <- maps, k <- [minBound, -1021, -3, 0, 1, 2, 40, maxBound]]

two :: L.IntMap Int
two = L.fromList [(1, 10), (2, 20)]

u :: Int
u = undefined

f :: Int -> Int -> Int -> Int
f a b c = a + 3 * b - c

half :: Int -> Maybe Int
half x = if even x then Just (x `div` 2) else Nothing

g :: Int -> Int -> Maybe Int
g a b = half (a - b)

shared :: IO ()
shared = do
  print (Just two, read " ( fromList [(2,1),(-1,3)] ) " `asTypeOf` two, two L.! 2, two L.!? 3)
  digest "search" [(L.lookup k a, L.member k a, L.findWithDefault 0 k a, [near k a | near <- [L.lookupLT, L.lookupLE, L.lookupGT, L.lookupGE]]) | (k, a) <- keyed]
  digest "delete and split" [(L.delete k a, L.split k a, L.splitLookup k a) | (k, a) <- keyed]
  digest "sets" [[L.union a b, a L.\\ b, L.intersection a b, L.restrictKeys a (L.keysSet b), L.withoutKeys a (L.keysSet b), L.compose a b] | (a, b) <- pairs]
  digest "relations" [(a == b, compare a b, [L.disjoint a b, L.isSubmapOf b a, L.isProperSubmapOf b a, L.isSubmapOfBy (<=) a b]) | (a, b) <- pairs]
  digest "folds" [[L.foldr (-) 0 a, L.foldl (-) 0 a, L.foldr' (-) 0 a, L.foldl' (-) 0 a, L.foldrWithKey f 0 a, L.foldlWithKey' f 0 a, sum a, length a] | a <- maps]
  digest "lists" [(L.keys a, F.toList a, L.toDescList a, L.foldMapWithKey (\k x -> [k, x]) a, Set.toList (L.keysSet a), mconcat (L.splitRoot a)) | a <- maps]
  digest "filter" [(L.filter even a, L.partitionWithKey (<) a) | a <- maps]
  digest "ends" [(L.lookupMin a, L.lookupMax a, L.deleteMin a, L.deleteMax a, L.minViewWithKey a, L.maxView a) | a <- maps]
  partly "missing" [two L.! 1, two L.! 3]
  partly "lazy folds" (L.foldr const u two, L.foldl (\_ x -> x) u two, L.size (fmap (const u) two), L.findWithDefault u 1 two)

lazy, strict :: IO ()
lazy = do
  digest "insert" [(L.insert k 0 a, L.insertWith (-) k 1 a, L.insertWithKey f k 2 a, L.insertLookupWithKey f k 3 a) | (k, a) <- keyed]
  digest "update" [(L.adjust negate k a, L.adjustWithKey (-) k a, L.update half k a, L.updateLookupWithKey g k a) | (k, a) <- keyed]
  digest "alter" [(L.alter (maybe (Just 1) half) k a, L.alterF (\old -> [Nothing, Just 7, old]) k a) | (k, a) <- keyed]
  digest "update ends" [(L.updateMin half a, L.updateMaxWithKey g a) | a <- maps, not (L.null a)]
  digest "combine" [(L.unionWith (-) a b, L.unionWithKey f a b, L.intersectionWithKey f a b, L.differenceWith g a b) | (a, b) <- pairs]
  digest "merge" [(L.mergeWithKey (\k x y -> half (f k x y)) (L.filter even) (fmap negate) a b) | (a, b) <- pairs]
  digest "unionsWith" (L.unionsWith (-) maps)
  digest "map" [(L.map negate a, L.mapWithKey (-) a, L.mapMaybeWithKey g a, L.mapEither (\x -> if even x then Left x else Right x) a) | a <- maps]
  digest "accumulate" [(L.mapAccum (\s x -> (s + x, s)) 0 a, L.mapAccumRWithKey (\s k x -> (f s k x, s)) 0 a) | a <- maps]
  digest "traverse" [(L.traverseWithKey (\k x -> ([k], x + 1)) a, L.traverseMaybeWithKey (\k x -> ([k], half x)) a) | a <- maps]
  digest "keys" [(L.mapKeys (`mod` 5) a, L.mapKeysWith (-) (`mod` 5) a, L.fromSet negate (L.keysSet a)) | a <- maps]
  digest "from lists" [(L.fromList es, L.fromListWith (-) es, L.fromListWithKey f es) | es <- entries]
  digest "from sorted" [(L.fromAscList es, L.fromAscListWith (-) es, L.fromAscListWithKey f es) | es <- map (sortOn fst) entries]
  defined "values"
    [ L.singleton 1 u, L.insert 1 u two, L.insertWith (\_ old -> old) 1 u two, L.insertWith const 5 u two, L.insertWith (\_ _ -> u) 1 0 two
    , L.adjust (const u) 1 two, L.update (const (Just u)) 1 two, L.alter (const (Just u)) 3 two, L.map (const u) two
    , L.unionWith (\_ _ -> u) two two, L.intersectionWith (\_ _ -> u) two two, L.differenceWith (\_ _ -> Just u) two two
    , L.mapMaybe (const (Just u)) two, fst (L.mapEither (\_ -> if True then Left u else Right 'x') two), snd (L.mapAccum (\s _ -> (s, u)) 'x' two)
    , L.fromList [(1, u)], L.fromList [(1, u), (1, 0)], L.fromListWith (\_ _ -> u) [(1, 0), (1, 0)], L.fromAscList [(1, u)]
    , L.fromDistinctAscList [(1, 0), (2, u)], L.fromSet (const u) (L.keysSet two), L.mapKeysWith (\_ _ -> u) (const 0) two
    , L.updateMin (const (Just u)) two, maybe two id (L.traverseWithKey (\_ _ -> Just u) two), L.insert u 0 L.empty ]
strict = do
  digest "insert" [(S.insert k 0 a, S.insertWith (-) k 1 a, S.insertWithKey f k 2 a, S.insertLookupWithKey f k 3 a) | (k, a) <- keyed]
  digest "update" [(S.adjust negate k a, S.adjustWithKey (-) k a, S.update half k a, S.updateLookupWithKey g k a) | (k, a) <- keyed]
  digest "alter" [(S.alter (maybe (Just 1) half) k a, S.alterF (\old -> [Nothing, Just 7, old]) k a) | (k, a) <- keyed]
  digest "update ends" [(S.updateMin half a, S.updateMaxWithKey g a) | a <- maps, not (L.null a)]
  digest "combine" [(S.unionWith (-) a b, S.unionWithKey f a b, S.intersectionWithKey f a b, S.differenceWith g a b) | (a, b) <- pairs]
  digest "merge" [(S.mergeWithKey (\k x y -> half (f k x y)) (L.filter even) (fmap negate) a b) | (a, b) <- pairs]
  digest "unionsWith" (S.unionsWith (-) maps)
  digest "map" [(S.map negate a, S.mapWithKey (-) a, S.mapMaybeWithKey g a, S.mapEither (\x -> if even x then Left x else Right x) a) | a <- maps]
  digest "accumulate" [(S.mapAccum (\s x -> (s + x, s)) 0 a, S.mapAccumRWithKey (\s k x -> (f s k x, s)) 0 a) | a <- maps]
  digest "traverse" [(S.traverseWithKey (\k x -> ([k], x + 1)) a, S.traverseMaybeWithKey (\k x -> ([k], half x)) a) | a <- maps]
  digest "keys" [(S.mapKeys (`mod` 5) a, S.mapKeysWith (-) (`mod` 5) a, S.fromSet negate (L.keysSet a)) | a <- maps]
  digest "from lists" [(S.fromList es, S.fromListWith (-) es, S.fromListWithKey f es) | es <- entries]
  digest "from sorted" [(S.fromAscList es, S.fromAscListWith (-) es, S.fromAscListWithKey f es) | es <- map (sortOn fst) entries]
  defined "values"
    [ S.singleton 1 u, S.insert 1 u two, S.insertWith (\_ old -> old) 1 u two, S.insertWith const 5 u two, S.insertWith (\_ _ -> u) 1 0 two
    , S.adjust (const u) 1 two, S.update (const (Just u)) 1 two, S.alter (const (Just u)) 3 two, S.map (const u) two
    , S.unionWith (\_ _ -> u) two two, S.intersectionWith (\_ _ -> u) two two, S.differenceWith (\_ _ -> Just u) two two
    , S.mapMaybe (const (Just u)) two, fst (S.mapEither (\_ -> if True then Left u else Right 'x') two), snd (S.mapAccum (\s _ -> (s, u)) 'x' two)
    , S.fromList [(1, u)], S.fromList [(1, u), (1, 0)], S.fromListWith (\_ _ -> u) [(1, 0), (1, 0)], S.fromAscList [(1, u)]
    , S.fromDistinctAscList [(1, 0), (2, u)], S.fromSet (const u) (L.keysSet two), S.mapKeysWith (\_ _ -> u) (const 0) two
    , S.updateMin (const (Just u)) two, maybe two id (S.traverseWithKey (\_ _ -> Just u) two), S.insert u 0 L.empty ]

main :: IO ()
main = shared >> lazy >> strict
