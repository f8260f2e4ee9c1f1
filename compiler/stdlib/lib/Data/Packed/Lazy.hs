{-# LANGUAGE BangPatterns, ScopedTypeVariables #-}

-- | The operations of lazy byte strings and text, written once. Not for programs to import.
module Data.Packed.Lazy where

import Control.DeepSeq (NFData (..))
import Data.Int (Int64)
import qualified Data.List as List
import Data.Maybe (isJust, listToMaybe)
import Data.Packed.Slice hiding (ByteString, Text)
import qualified Data.Packed.Slice as Strict (ByteString, Text)
import qualified Data.Packed.Strict as S
import Data.String (IsString (..))
import Prelude
  ( Bool (..), Char, Enum (..), Eq (..), Int, Maybe (..), Monoid (..), Num (..), Ord (..), Ordering (..)
  , Read (..), Semigroup (..), Show (..), String, errorWithoutStackTrace, flip, fmap, fromIntegral, fst
  , maybe, not
  , otherwise, quotRem, shows, snd, undefined, ($), (&&), (++), (.), (||) )

newtype ByteString = Bytes [Strict.ByteString]
newtype Text = Texts [Strict.Text]

-- | No chunk is empty.
class (Holds s Char, Monoid s) => Chunked l s | l -> s where
  toChunks :: l -> [s]
  chunked :: [s] -> l

instance Chunked ByteString Strict.ByteString where
  toChunks (Bytes chunks) = chunks
  chunked = Bytes

instance Chunked Text Strict.Text where
  toChunks (Texts chunks) = chunks
  chunked = Texts

-- | The units in a full chunk.
chunkSize :: Int
chunkSize = 4096

infixr 5 +:

-- | Puts a chunk in front, unless it is empty.
(+:) :: Packed s => s -> [s] -> [s]
chunk +: rest = if S.null chunk then rest else chunk : rest
{-# INLINE (+:) #-}

wide :: Packed s => s -> Int64
wide chunk = fromIntegral (size chunk)

complaint :: forall l s a. Chunked l s => l -> String -> (String -> String) -> a
complaint _ function problem = case naming (undefined :: s) of
  (home, noun) -> errorWithoutStackTrace (home ++ ".Lazy." ++ function ++ ": " ++ problem noun)
{-# NOINLINE complaint #-}

-- | Continues with the first chunk and the others, unless the argument of the named function is empty.
withChunk :: Chunked l s => String -> l -> (s -> [s] -> a) -> a
withChunk function l continue = case toChunks l of
  [] -> complaint l function ("empty " ++)
  chunk : rest -> continue chunk rest
{-# INLINE withChunk #-}

-- Building

fromChunks :: Chunked l s => [s] -> l
fromChunks chunks = chunked (List.foldr (+:) [] chunks)

fromStrict :: Chunked l s => s -> l
fromStrict chunk = chunked (chunk +: [])

toStrict :: Chunked l s => l -> s
toStrict l = joined (toChunks l)

foldrChunks :: Chunked l s => (s -> a -> a) -> a -> l -> a
foldrChunks f end l = List.foldr f end (toChunks l)

foldlChunks :: Chunked l s => (a -> s -> a) -> a -> l -> a
foldlChunks f start l = List.foldl' f start (toChunks l)

eachChunk :: Chunked l s => (s -> s) -> l -> l
eachChunk f l = fromChunks (List.map f (toChunks l))

-- | The chunks start small, so that a short or slow source is not read far ahead.
unfoldr :: (Chunked l s, Holds s e) => (a -> Maybe (e, a)) -> a -> l
unfoldr step start = chunked (go 32 start)
  where
    go limit seed = case unfolded limit step seed of
      Result chunk left -> chunk +: maybe [] (go (min chunkSize (2 * limit))) left

pack :: (Chunked l s, Holds s e) => [e] -> l
pack list = unfoldr List.uncons list

unpack :: (Chunked l s, Holds s e) => l -> [e]
unpack l = List.concatMap elements (toChunks l)

singleton, repeat :: (Chunked l s, Holds s e) => e -> l
singleton !x = chunked [S.singleton x]
repeat x = chunked (List.repeat (S.replicate chunkSize x))

iterate :: (Chunked l s, Holds s e) => (e -> e) -> e -> l
iterate f start = unfoldr (\x -> let !next = f x in Just (next, next)) start

replicate :: (Chunked l s, Holds s e) => Int64 -> e -> l
replicate times x = take times (chunked (List.repeat chunk))
  where chunk = S.replicate (fromIntegral (min times (fromIntegral chunkSize))) x

cycle, copy, reverse :: Chunked l s => l -> l
cycle l = withChunk "cycle" l (\_ _ -> chunked (List.cycle (toChunks l)))
copy l = eachChunk S.copy l
reverse l = chunked (List.reverse (List.map S.reverse (toChunks l)))

cons, cons' :: (Chunked l s, Holds s e) => e -> l -> l
cons x l = chunked (S.singleton x : toChunks l)
cons' x l = case toChunks l of
  chunk : rest | size chunk < 16 -> chunked (S.cons x chunk : rest)
  _ -> cons x l

snoc :: (Chunked l s, Holds s e) => l -> e -> l
snoc l x = append l (singleton x)

append :: Chunked l s => l -> l -> l
append a b = chunked (toChunks a ++ toChunks b)

concat :: Chunked l s => [l] -> l
concat pieces = chunked (List.concatMap toChunks pieces)

concatMap :: (Chunked l s, Holds s e) => (e -> l) -> l -> l
concatMap f l = concat (List.map f (unpack l))

intercalate :: Chunked l s => l -> [l] -> l
intercalate separator pieces = concat (List.intersperse separator pieces)

intersperse :: (Chunked l s, Holds s e) => e -> l -> l
intersperse x l = chunked (List.intersperse (S.singleton x) (List.map (S.intersperse x) (toChunks l)))

transpose :: Chunked l s => [l] -> [l]
transpose rows = List.map pack (List.transpose (List.map unpack rows) :: [String])

map :: (Chunked l s, Holds s e) => (e -> e) -> l -> l
map f l = eachChunk (S.map f) l

filter :: (Chunked l s, Holds s e) => (e -> Bool) -> l -> l
filter keep l = eachChunk (S.filter keep) l

partition :: (Chunked l s, Holds s e) => (e -> Bool) -> l -> (l, l)
partition keep l = (filter keep l, filter (not . keep) l)

mapAccumL, mapAccumR :: (Chunked l s, Holds s e) => (a -> e -> (a, e)) -> a -> l -> (a, l)
mapAccumL f start l = fmap chunked (List.mapAccumL (S.mapAccumL f) start (toChunks l))
mapAccumR f start l = fmap chunked (List.mapAccumR (S.mapAccumR f) start (toChunks l))

scanl, scanr :: (Chunked l s, Holds s e) => (e -> e -> e) -> e -> l -> l
scanl f start l = cons start (snd (mapAccumL (\a x -> let y = f a x in (y, y)) start l))
scanr f end l = snoc (snd (mapAccumR (\a x -> let y = f x a in (y, y)) end l)) end

scanl1, scanr1 :: (Chunked l s, Holds s e) => (e -> e -> e) -> l -> l
scanl1 f l = maybe l (\(x, rest) -> scanl f x rest) (uncons l)
scanr1 f l = maybe l (\(rest, x) -> scanr f x rest) (unsnoc l)

-- Looking

null :: Chunked l s => l -> Bool
null l = List.null (toChunks l)

length :: Chunked l s => l -> Int64
length l = foldlChunks (\total chunk -> total + wide chunk) 0 l

head, last :: (Chunked l s, Holds s e) => l -> e
head l = withChunk "head" l (\chunk _ -> at chunk 0)
last l = withChunk "last" l (\chunk rest -> S.last (List.last (chunk : rest)))

index :: forall l s e. (Chunked l s, Holds s e) => l -> Int64 -> e
index l i
  | i < 0 = complaint l "index" (\_ -> "negative index: " ++ show i)
  | otherwise = go i (toChunks l)
  where
    go left [] = complaint (undefined :: l) "index" (\_ -> "index too large: " ++ show left)
    go left (chunk : rest) =
      if left < wide chunk then at chunk (fromIntegral left) else go (left - wide chunk) rest

uncons :: (Chunked l s, Holds s e) => l -> Maybe (e, l)
uncons l = case toChunks l of
  [] -> Nothing
  chunk : rest -> let !x = at chunk 0 in Just (x, chunked (within 1 (size chunk) chunk +: rest))
{-# INLINE uncons #-}

unsnoc :: (Chunked l s, Holds s e) => l -> Maybe (l, e)
unsnoc l = if null l then Nothing else Just (init l, last l)

foldl, foldl' :: (Chunked l s, Holds s e) => (a -> e -> a) -> a -> l -> a
foldl f start l = List.foldl (S.foldl f) start (toChunks l)
foldl' f start l = foldlChunks (S.foldl' f) start l

foldr :: (Chunked l s, Holds s e) => (e -> a -> a) -> a -> l -> a
foldr f end l = foldrChunks (\chunk rest -> S.foldr f rest chunk) end l

foldl1, foldl1', foldr1 :: (Chunked l s, Holds s e) => (e -> e -> e) -> l -> e
foldl1 f l = withChunk "foldl1" l (\_ _ -> foldl f (head l) (tail l))
foldl1' f l = withChunk "foldl1'" l (\_ _ -> foldl' f (head l) (tail l))
foldr1 f l = withChunk "foldr1" l (\_ _ -> List.foldr1 f (unpack l))

maximum, minimum :: (Chunked l s, Holds s e, Ord e) => l -> e
maximum l = withChunk "maximum" l (\_ _ -> foldl1' max l)
minimum l = withChunk "minimum" l (\_ _ -> foldl1' min l)

any, all :: (Chunked l s, Holds s e) => (e -> Bool) -> l -> Bool
any holds l = List.any (S.any holds) (toChunks l)
all holds l = List.all (S.all holds) (toChunks l)

elem, notElem :: (Chunked l s, Holds s e, Enum e, Eq e) => e -> l -> Bool
elem x l = List.any (S.elem x) (toChunks l)
notElem x l = not (elem x l)

countBytes :: Enum e => e -> ByteString -> Int64
countBytes x l = foldlChunks (\total chunk -> total + fromIntegral (S.countBytes x chunk)) 0 l

find :: (Chunked l s, Holds s e) => (e -> Bool) -> l -> Maybe e
find wanted l = fmap fst (uncons (dropWhile (not . wanted) l))

findIndices :: (Chunked l s, Holds s e) => (e -> Bool) -> l -> [Int64]
findIndices wanted l = go 0 (toChunks l)
  where
    go !_ [] = []
    go start (chunk : rest) =
      [start + fromIntegral i | i <- S.findIndices wanted chunk] ++ go (start + wide chunk) rest

findIndex, findIndexEnd :: (Chunked l s, Holds s e) => (e -> Bool) -> l -> Maybe Int64
findIndex wanted l = listToMaybe (findIndices wanted l)
findIndexEnd wanted l = List.foldl' (\_ i -> Just i) Nothing (findIndices wanted l)

elemIndex, elemIndexEnd :: (Chunked l s, Holds s e, Eq e) => e -> l -> Maybe Int64
elemIndex x l = findIndex (== x) l
elemIndexEnd x l = findIndexEnd (== x) l

elemIndices :: (Chunked l s, Holds s e, Eq e) => e -> l -> [Int64]
elemIndices x l = findIndices (== x) l

zip :: (Chunked l s, Holds s e) => l -> l -> [(e, e)]
zip a b = zipWith (,) a b

zipWith :: (Chunked l s, Holds s e) => (e -> e -> a) -> l -> l -> [a]
zipWith f a b = List.zipWith f (unpack a) (unpack b)

unzip :: (Chunked l s, Holds s e) => [(e, e)] -> (l, l)
unzip pairs = (pack (List.map fst pairs), pack (List.map snd pairs))

-- | What is left of two after their common start.
afterCommon :: Packed s => [s] -> [s] -> ([s], [s])
afterCommon (a : as) (b : bs)
  | common <- commonLength a b, common > 0 = afterCommon (S.drop common a +: as) (S.drop common b +: bs)
afterCommon as bs = (as, bs)

order :: forall l s. Chunked l s => l -> l -> Ordering
order a b = case afterCommon (toChunks a) (toChunks b) of (as, bs) -> compare (first as) (first bs)
  where
    first :: [s] -> Maybe Char
    first chunks = fmap (\chunk -> at chunk 0) (listToMaybe chunks)

isPrefixOf, isSuffixOf :: Chunked l s => l -> l -> Bool
isPrefixOf part l = isJust (stripPrefix part l)
isSuffixOf part l = isPrefixOf (reverse part) (reverse l)

-- Slicing

tail, init :: Chunked l s => l -> l
tail l = withChunk "tail" l (\chunk rest -> chunked (S.tail chunk +: rest))
init l = withChunk "init" l (\chunk rest -> chunked (go chunk rest))
  where
    go chunk [] = S.init chunk +: []
    go chunk (next : rest) = chunk : go next rest

take, drop :: Chunked l s => Int64 -> l -> l
take total l = chunked (go total (toChunks l))
  where
    go n chunks
      | n > 0, chunk : rest <- chunks = S.take (fromIntegral n) chunk : go (n - wide chunk) rest
      | otherwise = []
drop total l = chunked (go total (toChunks l))
  where
    go n chunks
      | n > 0, chunk : rest <- chunks =
          if n < wide chunk then S.drop (fromIntegral n) chunk : rest else go (n - wide chunk) rest
      | otherwise = chunks

splitAt :: Chunked l s => Int64 -> l -> (l, l)
splitAt total l = let (front, back) = go total (toChunks l) in (chunked front, chunked back)
  where
    go n chunks
      | n <= 0 = ([], chunks)
      | chunk : rest <- chunks =
          if n < wide chunk
            then case S.splitAt (fromIntegral n) chunk of (front, back) -> ([front], back : rest)
            else let (front, back) = go (n - wide chunk) rest in (chunk : front, back)
      | otherwise = ([], [])

-- | Cuts before the first index that a function finds in a chunk. It gives the chunk's size for none.
cutWhere :: Chunked l s => (s -> Int) -> l -> (l, l)
cutWhere next l = case go (toChunks l) of (front, back) -> (chunked front, chunked back)
  where
    go [] = ([], [])
    go (chunk : rest) = case next chunk of
      end
        | end < size chunk, (front, back) <- S.cutAt end chunk, !start <- front +: [] -> (start, back : rest)
        | otherwise -> let (front, back) = go rest in (chunk : front, back)
{-# INLINE cutWhere #-}

span, break :: (Chunked l s, Holds s e) => (e -> Bool) -> l -> (l, l)
span holds l = break (not . holds) l
break stops l = cutWhere (S.firstFrom stops 0) l

takeWhile, dropWhile :: (Chunked l s, Holds s e) => (e -> Bool) -> l -> l
takeWhile holds l = fst (span holds l)
dropWhile holds l = chunked (go (toChunks l))
  where
    go [] = []
    go (chunk : rest) = let left = S.dropWhile holds chunk in if S.null left then go rest else left : rest
{-# INLINE dropWhile #-}

stripPrefix, stripSuffix :: Chunked l s => l -> l -> Maybe l
stripPrefix part l = case afterCommon (toChunks part) (toChunks l) of
  ([], rest) -> Just (chunked rest)
  _ -> Nothing
stripSuffix part l = fmap reverse (stripPrefix (reverse part) (reverse l))

inits, tails :: Chunked l s => l -> [l]
inits l = chunked [] : List.zipWith (\n (_ :: Char) -> take n l) [1 ..] (unpack l)
tails l = l : if null l then [] else tails (tail l)

group :: Chunked l s => l -> [l]
group l = groupBy ((==) :: Char -> Char -> Bool) l

groupBy :: (Chunked l s, Holds s e) => (e -> e -> Bool) -> l -> [l]
groupBy same l = case uncons l of
  Nothing -> []
  Just (x, rest) -> let (run, later) = span (same x) rest in cons' x run : groupBy same later

-- | There is at least one piece.
piecesBetween :: Chunked l s => (s -> Int) -> l -> [l]
piecesBetween next l = case cutWhere next l of
  (piece, rest) -> piece : if null rest then [] else piecesBetween next (tail rest)

splitWith :: (Chunked l s, Holds s e) => (e -> Bool) -> l -> [l]
splitWith separates l = if null l then [] else piecesBetween (S.firstFrom separates 0) l

split :: (Chunked l s, Holds s e, Enum e, Eq e) => e -> l -> [l]
split separator l = if null l then [] else piecesBetween (S.position separator) l

lines :: Chunked l s => l -> [l]
lines l
  | null l = []
  | (line, rest) <- cutWhere (S.position '\n') l = line : lines (drop 1 rest)

wordsBy :: Chunked l s => (Char -> Bool) -> l -> [l]
wordsBy separates = go
  where
    go l = case dropWhile separates l of
      start
        | null start -> []
        | (word, rest) <- break separates start -> word : go rest
{-# INLINE wordsBy #-}

unlines, unwords :: Chunked l s => [l] -> l
unlines pieces =
  let newline = S.singleton '\n' in chunked (List.concatMap (\l -> toChunks l ++ [newline]) pieces)
unwords pieces = intercalate (singleton ' ') pieces

instance Eq ByteString where a == b = order a b == EQ
instance Ord ByteString where compare = order
instance Semigroup ByteString where (<>) = append
instance Monoid ByteString where { mempty = Bytes []; mconcat = concat }
instance Show ByteString where showsPrec _ l = shows (unpack l :: String)
instance Read ByteString where readsPrec p text = [(fromString s, rest) | (s, rest) <- readsPrec p text]
instance IsString ByteString where fromString = pack
instance NFData ByteString where rnf = rnf . toChunks

instance Eq Text where a == b = order a b == EQ
instance Ord Text where compare = order
instance Semigroup Text where (<>) = append
instance Monoid Text where { mempty = Texts []; mconcat = concat }
instance Show Text where showsPrec _ l = shows (unpack l :: String)
instance Read Text where readsPrec p text = [(fromString s, rest) | (s, rest) <- readsPrec p text]
instance IsString Text where fromString = pack
instance NFData Text where rnf = rnf . toChunks
