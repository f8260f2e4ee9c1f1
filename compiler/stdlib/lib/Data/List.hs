{-# LANGUAGE BangPatterns, MagicHash #-}

-- | Operations on lists.
module Data.List
  ( (++), head, last, tail, init, uncons, singleton, null, length
  , map, reverse, intersperse, intercalate, transpose, subsequences, permutations
  , foldl, foldl', foldl1, foldl1', foldr, foldr1
  , concat, concatMap, and, or, any, all, sum, product, maximum, minimum
  , scanl, scanl', scanl1, scanr, scanr1, mapAccumL, mapAccumR
  , iterate, iterate', repeat, replicate, cycle, unfoldr
  , take, drop, splitAt, takeWhile, dropWhile, dropWhileEnd, span, break, stripPrefix, group, inits, tails
  , isPrefixOf, isSuffixOf, isInfixOf, isSubsequenceOf, elem, notElem, lookup, find, filter, partition
  , (!!), elemIndex, elemIndices, findIndex, findIndices
  , zip, zip3, zip4, zip5, zip6, zip7, zipWith, zipWith3, zipWith4, zipWith5, zipWith6, zipWith7
  , unzip, unzip3, unzip4, unzip5, unzip6, unzip7
  , lines, words, unlines, unwords
  , nub, delete, (\\), union, intersect, sort, sortOn, insert
  , nubBy, deleteBy, deleteFirstsBy, unionBy, intersectBy, groupBy, sortBy, insertBy, maximumBy, minimumBy
  , genericLength, genericTake, genericDrop, genericSplitAt, genericIndex, genericReplicate
  ) where

import Data.Foldable (find, foldl', maximumBy, minimumBy)
import Data.Traversable (mapAccumL, mapAccumR)
import Lhc.List (foldl1', reverseOnto)
import Lhc.Num (countOf)
import Lhc.Raise (error#)

infix 5 \\

uncons :: [a] -> Maybe (a, [a])
uncons [] = Nothing
uncons (x : xs) = Just (x, xs)

singleton :: a -> [a]
singleton x = [x]

intersperse, eachAfter :: a -> [a] -> [a]
intersperse _ [] = []
intersperse separator (x : xs) = x : eachAfter separator xs
eachAfter _ [] = []
eachAfter separator (x : xs) = separator : x : eachAfter separator xs

intercalate :: [a] -> [[a]] -> [a]
intercalate _ [] = []
intercalate separator (first : others) = first ++ go others
  where
    go [] = []
    go (xs : rest) = separator ++ xs ++ go rest

transpose :: [[a]] -> [[a]]
transpose [] = []
transpose ([] : rows) = transpose rows
transpose ((x : xs) : rows) = let (column, remains) = peel rows in (x : column) : transpose (xs : remains)
  where
    -- One pass, so that neither half keeps the rows alive.
    peel [] = ([], [])
    peel ([] : later) = peel later
    peel ((y : ys) : later) = let (column, remains) = peel later in (y : column, ys : remains)

subsequences :: [a] -> [[a]]
subsequences whole = [] : nonEmpty whole
  where
    nonEmpty [] = []
    nonEmpty (x : xs) = [x] : withAndWithout x (nonEmpty xs)
    withAndWithout _ [] = []
    withAndWithout x (ys : rest) = ys : (x : ys) : withAndWithout x rest

-- | All orders of the first n elements come before any that moves a later one.
permutations :: [a] -> [[a]]
permutations whole = whole : moving (0 :: Int) [] whole
  where
    moving !_ _ [] = []
    moving count seen (x : later) = eachOrder (permutations seen)
      where
        eachOrder [] = moving (count + 1) (x : seen) later
        eachOrder (order : orders) = place count [] (order ++ later)
          where
            place left before after@(y : ys)
              | left > 0 = reverseOnto (x : after) before : place (left - 1) (y : before) ys
            place _ _ _ = eachOrder orders

scanl' :: (b -> a -> b) -> b -> [a] -> [b]
scanl' f !start whole = start : go start whole
  where
    go _ [] = []
    go acc (x : xs) = let !next = f acc x in next : go next xs

iterate' :: (a -> a) -> a -> [a]
iterate' f x = let !next = f x in x : iterate' f next

unfoldr :: (b -> Maybe (a, b)) -> b -> [a]
unfoldr step seed = case step seed of
  Nothing -> []
  Just (x, next) -> x : unfoldr step next

dropWhileEnd :: (a -> Bool) -> [a] -> [a]
dropWhileEnd _ [] = []
dropWhileEnd holds (x : xs) =
  let rest = dropWhileEnd holds xs in if holds x && null rest then [] else x : rest

stripPrefix :: Eq a => [a] -> [a] -> Maybe [a]
stripPrefix [] ys = Just ys
stripPrefix (x : xs) (y : ys) | x == y = stripPrefix xs ys
stripPrefix _ _ = Nothing

group :: Eq a => [a] -> [[a]]
group xs = groupBy (==) xs

groupBy :: (a -> a -> Bool) -> [a] -> [[a]]
groupBy _ [] = []
groupBy same (x : xs) = let (others, rest) = span (same x) xs in (x : others) : groupBy same rest

inits, tails :: [a] -> [[a]]
inits whole = [] : go 1 whole
  where
    go !_ [] = []
    go count (_ : rest) = take count whole : go (count + 1) rest
tails whole = whole : case whole of { [] -> []; _ : rest -> tails rest }

isPrefixOf, isSuffixOf, isInfixOf, isSubsequenceOf :: Eq a => [a] -> [a] -> Bool
isPrefixOf [] _ = True
isPrefixOf (x : xs) (y : ys) = x == y && isPrefixOf xs ys
isPrefixOf _ [] = False
isSuffixOf suffix whole = lead suffix whole
  where
    -- One pointer runs the suffix's length ahead of the other.
    lead [] ahead = follow ahead whole
    lead (_ : xs) (_ : ahead) = lead xs ahead
    lead _ [] = False
    follow (_ : ahead) (_ : behind) = follow ahead behind
    follow _ behind = suffix == behind
isInfixOf part whole = isPrefixOf part whole || case whole of { [] -> False; _ : rest -> isInfixOf part rest }
isSubsequenceOf [] _ = True
isSubsequenceOf _ [] = False
isSubsequenceOf wanted@(x : xs) (y : ys) = isSubsequenceOf (if x == y then xs else wanted) ys

partition :: (a -> Bool) -> [a] -> ([a], [a])
partition _ [] = ([], [])
partition holds (x : xs) =
  let (yes, no) = partition holds xs in if holds x then (x : yes, no) else (yes, x : no)

elemIndex :: Eq a => a -> [a] -> Maybe Int
elemIndex x xs = findIndex (x ==) xs

elemIndices :: Eq a => a -> [a] -> [Int]
elemIndices x xs = findIndices (x ==) xs

findIndex :: (a -> Bool) -> [a] -> Maybe Int
findIndex wanted whole = go 0 whole
  where
    go !_ [] = Nothing
    go index (x : xs) = if wanted x then Just index else go (index + 1) xs

findIndices :: (a -> Bool) -> [a] -> [Int]
findIndices wanted whole = go 0 whole
  where
    go !_ [] = []
    go index (x : xs) = if wanted x then index : go (index + 1) xs else go (index + 1) xs

zip4 :: [a] -> [b] -> [c] -> [d] -> [(a, b, c, d)]
zip4 = zipWith4 (,,,)

zip5 :: [a] -> [b] -> [c] -> [d] -> [e] -> [(a, b, c, d, e)]
zip5 = zipWith5 (,,,,)

zip6 :: [a] -> [b] -> [c] -> [d] -> [e] -> [f] -> [(a, b, c, d, e, f)]
zip6 = zipWith6 (,,,,,)

zip7 :: [a] -> [b] -> [c] -> [d] -> [e] -> [f] -> [g] -> [(a, b, c, d, e, f, g)]
zip7 = zipWith7 (,,,,,,)

zipWith4 :: (a -> b -> c -> d -> r) -> [a] -> [b] -> [c] -> [d] -> [r]
zipWith4 z (a : as) (b : bs) (c : cs) (d : ds) = z a b c d : zipWith4 z as bs cs ds
zipWith4 _ _ _ _ _ = []

zipWith5 :: (a -> b -> c -> d -> e -> r) -> [a] -> [b] -> [c] -> [d] -> [e] -> [r]
zipWith5 z (a : as) (b : bs) (c : cs) (d : ds) (e : es) = z a b c d e : zipWith5 z as bs cs ds es
zipWith5 _ _ _ _ _ _ = []

zipWith6 :: (a -> b -> c -> d -> e -> f -> r) -> [a] -> [b] -> [c] -> [d] -> [e] -> [f] -> [r]
zipWith6 z as bs cs ds es fs = zipWith id (zipWith5 z as bs cs ds es) fs

zipWith7 :: (a -> b -> c -> d -> e -> f -> g -> r) -> [a] -> [b] -> [c] -> [d] -> [e] -> [f] -> [g] -> [r]
zipWith7 z as bs cs ds es fs gs = zipWith3 id (zipWith5 z as bs cs ds es) fs gs

unzip4 :: [(a, b, c, d)] -> ([a], [b], [c], [d])
unzip4 [] = ([], [], [], [])
unzip4 ((a, b, c, d) : rest) = let (as, bs, cs, ds) = unzip4 rest in (a : as, b : bs, c : cs, d : ds)

unzip5 :: [(a, b, c, d, e)] -> ([a], [b], [c], [d], [e])
unzip5 [] = ([], [], [], [], [])
unzip5 ((a, b, c, d, e) : rest) = (a : as, b : bs, c : cs, d : ds, e : es)
  where (as, bs, cs, ds, es) = unzip5 rest

unzip6 :: [(a, b, c, d, e, f)] -> ([a], [b], [c], [d], [e], [f])
unzip6 [] = ([], [], [], [], [], [])
unzip6 ((a, b, c, d, e, f) : rest) = (a : as, b : bs, c : cs, d : ds, e : es, f : fs)
  where (as, bs, cs, ds, es, fs) = unzip6 rest

unzip7 :: [(a, b, c, d, e, f, g)] -> ([a], [b], [c], [d], [e], [f], [g])
unzip7 [] = ([], [], [], [], [], [], [])
unzip7 ((a, b, c, d, e, f, g) : rest) = (a : as, b : bs, c : cs, d : ds, e : es, f : fs, g : gs)
  where (as, bs, cs, ds, es, fs, gs) = unzip7 rest

nub :: Eq a => [a] -> [a]
nub xs = nubBy (==) xs

nubBy :: (a -> a -> Bool) -> [a] -> [a]
nubBy same whole = go [] whole
  where
    go _ [] = []
    go seen (x : xs) = if among x seen then go seen xs else x : go (x : seen) xs
    among _ [] = False
    among x (earlier : rest) = same earlier x || among x rest

delete :: Eq a => a -> [a] -> [a]
delete _ [] = []
delete unwanted (x : xs) = if unwanted == x then xs else x : delete unwanted xs

deleteBy :: (a -> a -> Bool) -> a -> [a] -> [a]
deleteBy _ _ [] = []
deleteBy same unwanted (x : xs) = if same unwanted x then xs else x : deleteBy same unwanted xs

(\\), union, intersect :: Eq a => [a] -> [a] -> [a]
xs \\ [] = xs
xs \\ (y : ys) = delete y xs \\ ys
union xs ys = unionBy (==) xs ys
intersect xs ys = intersectBy (==) xs ys

deleteFirstsBy, unionBy, intersectBy :: (a -> a -> Bool) -> [a] -> [a] -> [a]
deleteFirstsBy _ xs [] = xs
deleteFirstsBy same xs (y : ys) = deleteFirstsBy same (deleteBy same y xs) ys
unionBy same xs ys = xs ++ deleteFirstsBy same (nubBy same ys) xs
intersectBy same xs ys = if null xs || null ys then [] else filter (\x -> any (same x) ys) xs

sort :: Ord a => [a] -> [a]
sort xs = sortWhere (\a b -> case compare a b of { GT -> True; _ -> False }) xs

sortBy :: (a -> a -> Ordering) -> [a] -> [a]
sortBy order xs = sortWhere (\a b -> case order a b of { GT -> True; _ -> False }) xs

data Keyed k a = Keyed !k a

sortOn :: Ord b => (a -> b) -> [a] -> [a]
sortOn key xs = map (\(Keyed _ x) -> x) (sortBy (\(Keyed a _) (Keyed b _) -> compare a b) (map keyed xs))
  where keyed x = Keyed (key x) x

-- | A stable, lazy merge of the runs that the input already has. The first element takes linear time.
sortWhere :: (a -> a -> Bool) -> [a] -> [a]
sortWhere exceeds whole = mergeRuns (runs whole)
  where
    runs (a : b : rest) = if exceeds a b then falling b [a] rest else rising b [a] rest
    runs short = [short]

    falling latest run (x : xs) | exceeds latest x = falling x (latest : run) xs
    falling latest run rest = (latest : run) : runs rest

    rising latest run (x : xs) | not (exceeds latest x) = rising x (latest : run) xs
    rising latest run rest = let !ordered = reverseOnto [latest] run in ordered : runs rest

    mergeRuns [only] = only
    mergeRuns several = mergeRuns (pairUp several)

    pairUp (xs : ys : rest) = let !merged = merge xs ys in merged : pairUp rest
    pairUp short = short

    merge [] ys = ys
    merge (x : xs) ys = mergeRight x xs ys

    -- Each holds the head of one list, and looks at the other.
    mergeRight x xs [] = x : xs
    mergeRight x xs (y : ys) = if exceeds x y then y : mergeRight x xs ys else x : mergeLeft xs y ys
    mergeLeft [] y ys = y : ys
    mergeLeft (x : xs) y ys = if exceeds x y then y : mergeRight x xs ys else x : mergeLeft xs y ys

insert :: Ord a => a -> [a] -> [a]
insert x xs = insertBy compare x xs

insertBy :: (a -> a -> Ordering) -> a -> [a] -> [a]
insertBy _ new [] = [new]
insertBy order new whole@(x : xs) = case order new x of
  GT -> x : insertBy order new xs
  _ -> new : whole

genericLength :: Num n => [a] -> n
genericLength xs = countOf xs

genericTake, genericDrop :: Integral n => n -> [a] -> [a]
genericTake count whole
  | count > 0, x : xs <- whole = x : genericTake (count - 1) xs
  | otherwise = []
genericDrop count whole
  | count > 0, _ : xs <- whole = genericDrop (count - 1) xs
  | otherwise = whole

genericSplitAt :: Integral n => n -> [a] -> ([a], [a])
genericSplitAt count whole
  | count > 0, x : xs <- whole = let (front, back) = genericSplitAt (count - 1) xs in (x : front, back)
  | otherwise = ([], whole)

genericIndex :: Integral n => [a] -> n -> a
genericIndex [] _ = error# "List.genericIndex: index too large."#
genericIndex (x : xs) index
  | index == 0 = x
  | index > 0 = genericIndex xs (index - 1)
  | otherwise = error# "List.genericIndex: negative argument."#

genericReplicate :: Integral n => n -> a -> [a]
genericReplicate count x = if count <= 0 then [] else x : genericReplicate (count - 1) x
