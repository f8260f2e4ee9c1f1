-- | Lazy lists of strict text.
module Data.Text.Lazy (Text, module Data.Text.Lazy) where

import Data.Char (isSpace)
import Data.Int (Int64)
import qualified Data.List as List
import qualified Data.Packed.Case as Case
import Data.Packed.Lazy (Text, chunked, (+:))
import qualified Data.Packed.Lazy as Packed
import qualified Data.Packed.Strict as Packed (firstFrom)
import qualified Data.Text as Strict
import Prelude
  ( Bool, Char, Maybe (..), Ordering (..), compare, div, fromIntegral, fst, mconcat, mempty, not, otherwise
  , snd
  , (+), (-), (<), (<=), (<>), (==), (||) )

singleton, repeat :: Char -> Text
singleton = Packed.singleton
repeat = Packed.repeat

pack :: [Char] -> Text
pack = Packed.pack

unpack :: Text -> [Char]
unpack = Packed.unpack

cons, intersperse :: Char -> Text -> Text
cons = Packed.cons
intersperse = Packed.intersperse

snoc :: Text -> Char -> Text
snoc = Packed.snoc

head, last, maximum, minimum :: Text -> Char
head = Packed.head
last = Packed.last
maximum = Packed.maximum
minimum = Packed.minimum

uncons :: Text -> Maybe (Char, Text)
uncons = Packed.uncons

unsnoc :: Text -> Maybe (Text, Char)
unsnoc = Packed.unsnoc

map :: (Char -> Char) -> Text -> Text
map = Packed.map

foldl, foldl' :: (a -> Char -> a) -> a -> Text -> a
foldl = Packed.foldl
foldl' = Packed.foldl'

foldr :: (Char -> a -> a) -> a -> Text -> a
foldr = Packed.foldr

foldl1, foldl1', foldr1 :: (Char -> Char -> Char) -> Text -> Char
foldl1 = Packed.foldl1
foldl1' = Packed.foldl1'
foldr1 = Packed.foldr1

concatMap :: (Char -> Text) -> Text -> Text
concatMap = Packed.concatMap

any, all :: (Char -> Bool) -> Text -> Bool
any = Packed.any
all = Packed.all

scanl, scanr :: (Char -> Char -> Char) -> Char -> Text -> Text
scanl = Packed.scanl
scanr = Packed.scanr

scanl1, scanr1 :: (Char -> Char -> Char) -> Text -> Text
scanl1 = Packed.scanl1
scanr1 = Packed.scanr1

mapAccumL, mapAccumR :: (a -> Char -> (a, Char)) -> a -> Text -> (a, Text)
mapAccumL = Packed.mapAccumL
mapAccumR = Packed.mapAccumR

unfoldr :: (a -> Maybe (Char, a)) -> a -> Text
unfoldr = Packed.unfoldr

takeWhile, dropWhile, filter :: (Char -> Bool) -> Text -> Text
takeWhile = Packed.takeWhile
dropWhile = Packed.dropWhile
filter = Packed.filter

span, break, partition :: (Char -> Bool) -> Text -> (Text, Text)
span = Packed.span
break = Packed.break
partition = Packed.partition

groupBy :: (Char -> Char -> Bool) -> Text -> [Text]
groupBy = Packed.groupBy

elem :: Char -> Text -> Bool
elem = Packed.elem

find :: (Char -> Bool) -> Text -> Maybe Char
find = Packed.find

index :: Text -> Int64 -> Char
index = Packed.index

zip :: Text -> Text -> [(Char, Char)]
zip = Packed.zip

empty :: Text
empty = mempty

append :: Text -> Text -> Text
append = (<>)

concat, unlines, unwords :: [Text] -> Text
concat = mconcat
unlines = Packed.unlines
unwords = Packed.unwords

tail, init, reverse, cycle :: Text -> Text
tail = Packed.tail
init = Packed.init
reverse = Packed.reverse
cycle = Packed.cycle

null :: Text -> Bool
null = Packed.null

length :: Text -> Int64
length = Packed.length

intercalate :: Text -> [Text] -> Text
intercalate = Packed.intercalate

transpose :: [Text] -> [Text]
transpose = Packed.transpose

take, drop :: Int64 -> Text -> Text
take = Packed.take
drop = Packed.drop

splitAt :: Int64 -> Text -> (Text, Text)
splitAt = Packed.splitAt

group, inits, tails, lines :: Text -> [Text]
group = Packed.group
inits = Packed.inits
tails = Packed.tails
lines = Packed.lines

stripPrefix, stripSuffix :: Text -> Text -> Maybe Text
stripPrefix = Packed.stripPrefix
stripSuffix = Packed.stripSuffix

isPrefixOf, isSuffixOf :: Text -> Text -> Bool
isPrefixOf = Packed.isPrefixOf
isSuffixOf = Packed.isSuffixOf

fromChunks :: [Strict.Text] -> Text
fromChunks = Packed.fromChunks

toChunks :: Text -> [Strict.Text]
toChunks = Packed.toChunks

fromStrict :: Strict.Text -> Text
fromStrict = Packed.fromStrict

toStrict :: Text -> Strict.Text
toStrict = Packed.toStrict

foldrChunks :: (Strict.Text -> a -> a) -> a -> Text -> a
foldrChunks = Packed.foldrChunks

foldlChunks :: (a -> Strict.Text -> a) -> a -> Text -> a
foldlChunks = Packed.foldlChunks

compareLength :: Text -> Int64 -> Ordering
compareLength s n = if n < 0 || not (null (drop n s)) then GT else compare (length s) n

replicate :: Int64 -> Text -> Text
replicate times s = concat (List.genericReplicate times s)

iterate :: (Char -> Char) -> Char -> Text
iterate f start = cons start (Packed.iterate f start)

unfoldrN :: Int64 -> (a -> Maybe (Char, a)) -> a -> Text
unfoldrN limit step seed = pack (List.genericTake limit (List.unfoldr step seed))

toUpper, toLower, toCaseFold, toTitle :: Text -> Text
toUpper s = Packed.eachChunk Case.upper s
toLower s = Packed.eachChunk Case.lower s
toCaseFold s = Packed.eachChunk Case.folded s
toTitle s = pack (Case.titled (unpack s))

takeEnd, dropEnd :: Int64 -> Text -> Text
takeEnd n s = reverse (take n (reverse s))
dropEnd n s = if n <= 0 then s else zipWith (\c _ -> c) s (drop n s)

takeWhileEnd, dropWhileEnd, dropAround :: (Char -> Bool) -> Text -> Text
takeWhileEnd holds s = reverse (takeWhile holds (reverse s))
dropWhileEnd holds s = chunked (foldrChunks trim [] s)
  where trim chunk rest = if List.null rest then Strict.dropWhileEnd holds chunk +: [] else chunk : rest
dropAround holds s = dropWhileEnd holds (dropWhile holds s)

split :: (Char -> Bool) -> Text -> [Text]
split separates s = Packed.piecesBetween (Packed.firstFrom separates 0) s

splitOn :: Text -> Text -> [Text]
splitOn part s = case breakOn part s of
  (piece, rest) -> piece : if null rest then [] else splitOn part (drop (length part) rest)

breakOn :: Text -> Text -> (Text, Text)
breakOn part s = case go (toChunks s) of (front, back) -> (fromChunks front, chunked back)
  where
    wanted = toStrict part
    go [] = ([], [])
    go (chunk : rest) = case (Strict.breakOn wanted chunk, rest) of
      ((front, back), _) | not (Strict.null back) -> ([front], back : rest)
      (_, []) -> ([chunk], [])
      -- An occurrence may begin in this chunk's last characters.
      (_, next : later) ->
        let (passed, carried) = Strict.splitAt (Strict.length chunk - Strict.length wanted + 1) chunk
            (front, back) = go (carried <> next : later)
         in (passed : front, back)

isInfixOf :: Text -> Text -> Bool
isInfixOf part s = null part || not (null (snd (breakOn part s)))

commonPrefixes :: Text -> Text -> Maybe (Text, Text, Text)
commonPrefixes a b = case List.genericLength (List.takeWhile (\(x, y) -> x == y) (zip a b)) of
  0 -> Nothing
  common -> Just (take common a, drop common a, drop common b)

words :: Text -> [Text]
words s = Packed.wordsBy isSpace s

strip, stripStart, stripEnd :: Text -> Text
strip s = stripEnd (stripStart s)
stripStart s = dropWhile isSpace s
stripEnd s = dropWhileEnd isSpace s

justifyLeft, justifyRight, center :: Int64 -> Char -> Text -> Text
justifyLeft width filler s = s <> Packed.replicate (width - length s) filler
justifyRight width filler s = Packed.replicate (width - length s) filler <> s
center width filler s =
  justifyRight width filler (justifyLeft (length s + (width - length s) `div` 2) filler s)

chunksOf :: Int64 -> Text -> [Text]
chunksOf width s
  | width <= 0 || null s = []
  | (piece, rest) <- splitAt width s = piece : chunksOf width rest

breakOnEnd :: Text -> Text -> (Text, Text)
breakOnEnd part s = case breakOn (reverse part) (reverse s) of (back, front) -> (reverse front, reverse back)

breakOnAll :: Text -> Text -> [(Text, Text)]
breakOnAll part s = [splitAt (end - length part) s | end <- List.init ends]
  where ends = List.scanl1 (+) [length piece + length part | piece <- splitOn part s]

replace :: Text -> Text -> Text -> Text
replace old new s = intercalate new (splitOn old s)

count :: Text -> Text -> Int64
count part s = fromIntegral (List.length (splitOn part s) - 1)

zipWith :: (Char -> Char -> Char) -> Text -> Text -> Text
zipWith f a b = pack (Packed.zipWith f a b)
