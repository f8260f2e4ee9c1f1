-- | Strict Unicode text, whose slices share their storage.
module Data.Text (Text, module Data.Text) where

import Data.Char (isSpace)
import qualified Data.List as List
import qualified Data.Packed.Case as Case
import Data.Packed.Slice
import qualified Data.Packed.Strict as Packed
import Prelude
  ( Bool, Char, Int, Maybe (..), Ordering, compare, div, fromIntegral, fst, mconcat, mempty, otherwise
  , (+), (-), (<=), (<>), (==), (||) )

singleton :: Char -> Text
singleton = Packed.singleton

pack :: [Char] -> Text
pack = fromElements

unpack :: Text -> [Char]
unpack = elements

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

takeWhile, dropWhile, takeWhileEnd, dropWhileEnd, dropAround, filter :: (Char -> Bool) -> Text -> Text
takeWhile = Packed.takeWhile
dropWhile = Packed.dropWhile
takeWhileEnd = Packed.takeWhileEnd
dropWhileEnd = Packed.dropWhileEnd
dropAround = Packed.dropAround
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

index :: Text -> Int -> Char
index = Packed.index

findIndex :: (Char -> Bool) -> Text -> Maybe Int
findIndex = Packed.findIndex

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

tail, init, reverse, copy :: Text -> Text
tail = Packed.tail
init = Packed.init
reverse = Packed.reverse
copy = Packed.copy

null :: Text -> Bool
null = Packed.null

length :: Text -> Int
length = size

intercalate :: Text -> [Text] -> Text
intercalate = Packed.intercalate

transpose :: [Text] -> [Text]
transpose = Packed.transpose

take, drop, takeEnd, dropEnd :: Int -> Text -> Text
take = Packed.take
drop = Packed.drop
takeEnd = Packed.takeEnd
dropEnd = Packed.dropEnd

splitAt :: Int -> Text -> (Text, Text)
splitAt = Packed.splitAt

group, inits, tails, lines :: Text -> [Text]
group = Packed.group
inits = Packed.inits
tails = Packed.tails
lines = Packed.lines

stripPrefix, stripSuffix :: Text -> Text -> Maybe Text
stripPrefix = Packed.stripPrefix
stripSuffix = Packed.stripSuffix

isPrefixOf, isSuffixOf, isInfixOf :: Text -> Text -> Bool
isPrefixOf = Packed.isPrefixOf
isSuffixOf = Packed.isSuffixOf
isInfixOf = Packed.isInfixOf

compareLength :: Text -> Int -> Ordering
compareLength s n = compare (length s) n

replicate :: Int -> Text -> Text
replicate = repeated

unfoldrN :: Int -> (a -> Maybe (Char, a)) -> a -> Text
unfoldrN limit step seed = fst (Packed.unfoldrN limit step seed)

toUpper, toLower, toCaseFold, toTitle :: Text -> Text
toUpper = Case.upper
toLower = Case.lower
toCaseFold = Case.folded
toTitle s = pack (Case.titled (unpack s))

split :: (Char -> Bool) -> Text -> [Text]
split separates s = Packed.piecesBetween (Packed.firstFrom separates 0) 1 s

splitOn :: Text -> Text -> [Text]
splitOn part s
  | length part == 1 = split (== head part) s
  | otherwise = whenFilled "splitOn" part (Packed.piecesBetween (search part) (length part) s)

breakOn :: Text -> Text -> (Text, Text)
breakOn part s = whenFilled "breakOn" part (Packed.breakSubstring part s)

commonPrefixes :: Text -> Text -> Maybe (Text, Text, Text)
commonPrefixes a b = case commonLength a b of
  0 -> Nothing
  common -> Just (take common a, drop common a, drop common b)

words :: Text -> [Text]
words s = Packed.wordsBy isSpace s

strip, stripStart, stripEnd :: Text -> Text
strip s = stripEnd (stripStart s)
stripStart s = dropWhile isSpace s
stripEnd s = dropWhileEnd isSpace s

justifyLeft, justifyRight, center :: Int -> Char -> Text -> Text
justifyLeft width filler s = s <> Packed.replicate (width - length s) filler
justifyRight width filler s = Packed.replicate (width - length s) filler <> s
center width filler s =
  justifyRight width filler (justifyLeft (length s + (width - length s) `div` 2) filler s)

chunksOf :: Int -> Text -> [Text]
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

count :: Text -> Text -> Int
count part s = fromIntegral (List.length (splitOn part s) - 1)

zipWith :: (Char -> Char -> Char) -> Text -> Text -> Text
zipWith f a b = pack (Packed.zipWith f a b)
