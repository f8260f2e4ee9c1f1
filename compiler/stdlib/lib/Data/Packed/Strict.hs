{-# LANGUAGE BangPatterns, MagicHash, ScopedTypeVariables #-}

-- | The operations of strict byte strings and text, written once. Not for programs to import.
module Data.Packed.Strict where

import Control.Monad.ST (runST)
import qualified Data.List as List
import Data.Packed.Slice
import GHC.Exts (ByteArray#, Int (..), Int#)
import Prelude
  ( Bool (..), Char, Enum (..), Eq (..), Maybe (..), Monad (..), Num (..), Ord (..), fmap, maxBound, not
  , otherwise, quot, show, snd, ($), (&&), (++), (.), (||) )

-- Loops

-- | The first index from a place on whose unit passes the test, or the size.
firstFrom :: Holds s e => (e -> Bool) -> Int -> s -> Int
firstFrom wanted start !s = go start
  where go !i = if i >= size s then i else let !x = at s i in if wanted x then i else go (i + 1)
{-# INLINE firstFrom #-}

-- | One more than the last index whose unit passes the test, or 0.
afterLast :: Holds s e => (e -> Bool) -> s -> Int
afterLast wanted !s = go (size s)
  where go !end = if end == 0 then 0 else let !x = at s (end - 1) in if wanted x then end else go (end - 1)
{-# INLINE afterLast #-}

generate :: Holds s e => Int -> (Int -> e) -> s
generate !total unit = create total $ \buffer ->
  let go !i = if i < total then put buffer i (unit i) >> go (i + 1) else return () in go 0
{-# INLINE generate #-}

foreign import prim "bytes_find#" find# :: ByteArray# -> Int# -> Int# -> Int# -> Int#
foreign import prim "bytes_count#" count# :: ByteArray# -> Int# -> Int# -> Int# -> Int#

-- | As 'firstFrom' 0, for one unit. The runtime looks through bytes many at a time.
position :: (Holds s e, Enum e, Eq e) => e -> s -> Int
position x s
  | scale s == 0, Slice array (I# offset) (I# total) <- slice s, I# byte <- fromEnum x =
      I# (find# array offset total byte)
  | otherwise = firstFrom (== x) 0 s
{-# INLINE position #-}

countBytes :: Enum e => e -> ByteString -> Int
countBytes x (ByteString (Slice array (I# offset) (I# total))) =
  case fromEnum x of I# byte -> I# (count# array offset total byte)

-- Building

singleton :: Holds s e => e -> s
singleton x = generate 1 (\_ -> x)

cons :: Holds s e => e -> s -> s
cons x s = create (size s + 1) (\buffer -> put buffer 0 x >> copyInto buffer 1 s)

snoc :: Holds s e => s -> e -> s
snoc s x = create (size s + 1) (\buffer -> copyInto buffer 0 s >> put buffer (size s) x)

copy :: Packed s => s -> s
copy s = create (size s) (\buffer -> copyInto buffer 0 s)

replicate :: Holds s e => Int -> e -> s
replicate times x = if times < 64 then generate (max 0 times) (\_ -> x) else repeated times (singleton x)

unfoldr :: Holds s e => (a -> Maybe (e, a)) -> a -> s
unfoldr step seed = case unfolded maxBound step seed of Result s _ -> s

unfoldrN :: Holds s e => Int -> (a -> Maybe (e, a)) -> a -> (s, Maybe a)
unfoldrN limit step seed = case unfolded limit step seed of Result s left -> (s, left)

map :: Holds s e => (e -> e) -> s -> s
map f !s = generate (size s) (\i -> let !x = at s i in f x)
{-# INLINE map #-}

reverse :: Holds s Char => s -> s
reverse !s = generate (size s) (\i -> at s (size s - 1 - i) :: Char)

intersperse :: Holds s e => e -> s -> s
intersperse x s
  | size s < 2 = s
  | otherwise = generate (2 * size s - 1) (\i -> if 2 * quot i 2 == i then at s (quot i 2) else x)

intercalate :: Packed s => s -> [s] -> s
intercalate separator pieces = joined (List.intersperse separator pieces)

transpose :: Holds s Char => [s] -> [s]
transpose rows = List.map fromElements (List.transpose (List.map elements rows) :: [[Char]])

concatMap :: Holds s e => (e -> s) -> s -> s
concatMap f s = joined (List.map f (elements s))

filter :: Holds s e => (e -> Bool) -> s -> s
filter keep !s = runST $ newBuffer (size s) >>= \buffer ->
  let go !i !kept
        | i >= size s =
            frozen buffer kept >>= \result -> return (if 2 * kept < size s then copy result else result)
        | !x <- at s i = if keep x then put buffer kept x >> go (i + 1) (kept + 1) else go (i + 1) kept
   in go 0 0
{-# INLINE filter #-}

partition :: Holds s e => (e -> Bool) -> s -> (s, s)
partition keep s = (filter keep s, filter (not . keep) s)

-- | Maps with a state over the indices from one, by a step, until another.
accumulate :: Holds s e => Int -> Int -> (a -> e -> (a, e)) -> a -> s -> (a, s)
accumulate from by f start !s = runST $ newBuffer (size s) >>= \buffer ->
  let go !i !state
        | i < 0 || i >= size s = frozen buffer (size s) >>= \result -> return (state, result)
        | !x <- at s i, (next, y) <- f state x = put buffer i y >> go (i + by) next
   in go from start
{-# INLINE accumulate #-}

mapAccumL, mapAccumR :: Holds s e => (a -> e -> (a, e)) -> a -> s -> (a, s)
mapAccumL f start s = accumulate 0 1 f start s
mapAccumR f start s = accumulate (size s - 1) (-1) f start s

scanl, scanr :: Holds s e => (e -> e -> e) -> e -> s -> s
scanl f start s = cons start (snd (mapAccumL (\a x -> let y = f a x in (y, y)) start s))
scanr f end s = snoc (snd (mapAccumR (\a x -> let y = f x a in (y, y)) end s)) end

scanl1, scanr1 :: Holds s e => (e -> e -> e) -> s -> s
scanl1 f s = if null s then s else scanl f (head s) (tail s)
scanr1 f s = if null s then s else scanr f (last s) (init s)

-- Looking

null :: Packed s => s -> Bool
null s = size s == 0

head, last :: Holds s e => s -> e
head s = whenFilled "head" s (at s 0)
last s = whenFilled "last" s (at s (size s - 1))
{-# INLINE head #-}

index :: Holds s e => s -> Int -> e
index s i = if i >= 0 && i < size s then at s i else badIndex s i
{-# INLINE index #-}

badIndex :: Packed s => s -> Int -> a
badIndex s i
  | scale s > 0 =
      failure s "Internal.Fusion.Common.index" (if i < 0 then "Negative index" else "Index too large")
  | i < 0 = failure s "index" ("negative index: " ++ show i)
  | otherwise = failure s "index" ("index too large: " ++ show i ++ ", length = " ++ show (size s))
{-# NOINLINE badIndex #-}

uncons :: Holds s e => s -> Maybe (e, s)
uncons s = if null s then Nothing else let { !x = at s 0; !rest = within 1 (size s) s } in Just (x, rest)
{-# INLINE uncons #-}

unsnoc :: Holds s e => s -> Maybe (s, e)
unsnoc s = if null s then Nothing else Just (within 0 (size s - 1) s, at s (size s - 1))
{-# INLINE unsnoc #-}

foldl, foldl' :: Holds s e => (a -> e -> a) -> a -> s -> a
foldl f start !s = go (size s)
  where go !end = if end == 0 then start else let !x = at s (end - 1) in f (go (end - 1)) x
foldl' f start !s = go start 0
  where go !acc !i = if i >= size s then acc else let !x = at s i in go (f acc x) (i + 1)
{-# INLINE foldl' #-}

foldr, foldr' :: Holds s e => (e -> a -> a) -> a -> s -> a
foldr f end !s = go 0
  where go !i = if i >= size s then end else let !x = at s i in f x (go (i + 1))
foldr' f end !s = go end (size s)
  where go !acc !i = if i == 0 then acc else let !x = at s (i - 1) in go (f x acc) (i - 1)
{-# INLINE foldr #-}
{-# INLINE foldr' #-}

foldl1, foldl1', foldr1, foldr1' :: Holds s e => (e -> e -> e) -> s -> e
foldl1 f s = whenFilled "foldl1" s (foldl f (at s 0) (drop 1 s))
foldl1' f s = whenFilled "foldl1'" s (foldl' f (at s 0) (drop 1 s))
foldr1 f s = whenFilled "foldr1" s (foldr f (last s) (dropEnd 1 s))
foldr1' f s = whenFilled "foldr1" s (foldr' f (last s) (dropEnd 1 s))

maximum, minimum :: (Holds s e, Ord e) => s -> e
maximum s = whenFilled "maximum" s (foldl' max (at s 0) s)
minimum s = whenFilled "minimum" s (foldl' min (at s 0) s)

any, all :: Holds s e => (e -> Bool) -> s -> Bool
any holds s = firstFrom holds 0 s < size s
all holds s = not (any (not . holds) s)
{-# INLINE any #-}
{-# INLINE all #-}

elem, notElem :: (Holds s e, Enum e, Eq e) => e -> s -> Bool
elem x s = position x s < size s
notElem x s = not (elem x s)

elemIndex, elemIndexEnd :: (Holds s e, Enum e, Eq e) => e -> s -> Maybe Int
elemIndex x s = let i = position x s in if i < size s then Just i else Nothing
elemIndexEnd x s = findIndexEnd (== x) s

elemIndices :: (Holds s e, Eq e) => e -> s -> [Int]
elemIndices x s = findIndices (== x) s

find :: Holds s e => (e -> Bool) -> s -> Maybe e
find wanted s = fmap (at s) (findIndex wanted s)

findIndex, findIndexEnd :: Holds s e => (e -> Bool) -> s -> Maybe Int
findIndex wanted s = let i = firstFrom wanted 0 s in if i < size s then Just i else Nothing
findIndexEnd wanted s = let end = afterLast wanted s in if end > 0 then Just (end - 1) else Nothing
{-# INLINE findIndex #-}

findIndices :: Holds s e => (e -> Bool) -> s -> [Int]
findIndices wanted s = go 0
  where go start = let i = firstFrom wanted start s in if i < size s then i : go (i + 1) else []

zip :: Holds s e => s -> s -> [(e, e)]
zip a b = zipWith (,) a b

zipWith :: Holds s e => (e -> e -> a) -> s -> s -> [a]
zipWith f !a !b = go 0
  where
    go !i = if i >= size a || i >= size b then [] else let { !x = at a i; !y = at b i } in f x y : go (i + 1)

unzip :: Holds s e => [(e, e)] -> (s, s)
unzip pairs = (fromElements [x | (x, _) <- pairs], fromElements [y | (_, y) <- pairs])

isPrefixOf, isSuffixOf, isInfixOf :: Packed s => s -> s -> Bool
isPrefixOf part s = commonLength part s == size part
isSuffixOf part s = isPrefixOf part (takeEnd (size part) s)
isInfixOf part s = search part s >= 0

-- Slicing, which copies nothing

tail, init :: Packed s => s -> s
tail s = whenFilled "tail" s (within 1 (size s) s)
init s = whenFilled "init" s (within 0 (size s - 1) s)
{-# INLINE tail #-}

clamped :: Packed s => Int -> s -> Int
clamped n s = max 0 (min n (size s))
{-# INLINE clamped #-}

take, drop, takeEnd, dropEnd :: Packed s => Int -> s -> s
take n s = within 0 (clamped n s) s
drop n s = within (clamped n s) (size s) s
takeEnd n s = within (size s - clamped n s) (size s) s
dropEnd n s = within 0 (size s - clamped n s) s
{-# INLINE take #-}
{-# INLINE drop #-}

splitAt, cutAt :: Packed s => Int -> s -> (s, s)
splitAt n s = cutAt (clamped n s) s
cutAt i s = let { !front = within 0 i s; !back = within i (size s) s } in (front, back)
{-# INLINE splitAt #-}
{-# INLINE cutAt #-}

takeWhile, dropWhile, takeWhileEnd, dropWhileEnd, dropAround :: Holds s e => (e -> Bool) -> s -> s
takeWhile holds s = within 0 (firstFrom (not . holds) 0 s) s
dropWhile holds s = within (firstFrom (not . holds) 0 s) (size s) s
takeWhileEnd holds s = within (afterLast (not . holds) s) (size s) s
dropWhileEnd holds s = within 0 (afterLast (not . holds) s) s
dropAround holds s = dropWhileEnd holds (dropWhile holds s)
{-# INLINE takeWhile #-}
{-# INLINE dropWhile #-}

span, break, spanEnd, breakEnd :: Holds s e => (e -> Bool) -> s -> (s, s)
span holds s = break (not . holds) s
break stops s = cutAt (firstFrom stops 0 s) s
spanEnd holds s = breakEnd (not . holds) s
breakEnd stops s = cutAt (afterLast stops s) s
{-# INLINE span #-}
{-# INLINE break #-}

stripPrefix, stripSuffix :: Packed s => s -> s -> Maybe s
stripPrefix part s = if isPrefixOf part s then Just (drop (size part) s) else Nothing
stripSuffix part s = if isSuffixOf part s then Just (dropEnd (size part) s) else Nothing

inits, tails :: Packed s => s -> [s]
inits s = [within 0 i s | i <- [0 .. size s]]
tails s = [within i (size s) s | i <- [0 .. size s]]

group :: Holds s Char => s -> [s]
group s = groupBy ((==) :: Char -> Char -> Bool) s

groupBy :: Holds s e => (e -> e -> Bool) -> s -> [s]
groupBy same !s = go 0
  where
    go !start
      | start >= size s = []
      | !first <- at s start, !end <- firstFrom (not . same first) (start + 1) s, !run <- within start end s =
          run : go end

-- | The pieces between the places that a function finds, which are so many units wide. There is at least one.
piecesBetween :: Packed s => (s -> Int) -> Int -> s -> [s]
piecesBetween next width = go
  where
    go !s = case next s of
      end
        | end < 0 || end >= size s -> [s]
        | !piece <- within 0 end s -> piece : go (within (end + width) (size s) s)
{-# INLINE piecesBetween #-}

splitWith :: Holds s e => (e -> Bool) -> s -> [s]
splitWith separates s = if null s then [] else piecesBetween (firstFrom separates 0) 1 s

split :: (Holds s e, Enum e, Eq e) => e -> s -> [s]
split separator s = if null s then [] else piecesBetween (position separator) 1 s

breakSubstring :: Packed s => s -> s -> (s, s)
breakSubstring part s = let i = search part s in cutAt (if i < 0 then size s else i) s

lines :: Holds s Char => s -> [s]
lines !s
  | null s = []
  | !end <- position '\n' s, !line <- within 0 end s = line : lines (drop (end + 1) s)

wordsBy :: Holds s Char => (Char -> Bool) -> s -> [s]
wordsBy separates !s = go 0
  where
    go !from = case firstFrom (not . separates) from s of
      start
        | start >= size s -> []
        | !end <- firstFrom separates start s, !word <- within start end s -> word : go end
{-# INLINE wordsBy #-}

unlines, unwords :: Holds s Char => [s] -> s
unlines pieces = terminated '\n' pieces
unwords pieces = dropEnd 1 (terminated ' ' pieces)

-- | Consumes the list as it goes, so that only the result takes space.
terminated :: Holds s Char => Char -> [s] -> s
terminated ending pieces = runST (newBuffer 64 >>= \buffer -> go buffer 64 0 pieces)
  where
    go !buffer !_ !used [] = frozen buffer used
    go buffer available used (piece : rest)
      | end < available = write buffer available
      | otherwise = withRoom (2 * end) buffer used >>= \larger -> write larger (2 * end)
      where
        end = used + size piece
        write target room =
          copyInto target used piece >> put target end ending >> go target room (end + 1) rest
