-- | Strict byte strings as characters. Only the low eight bits of a character are kept.
module Data.ByteString.Char8 (ByteString, module Data.ByteString.Char8) where

import Data.ByteString as Data.ByteString.Char8
  ( empty, append, concat, tail, init, reverse, copy, null, length, intercalate, transpose, take, drop,
    splitAt, group, inits, tails, stripPrefix, stripSuffix, isPrefixOf, isSuffixOf, isInfixOf,
    breakSubstring, findSubstring, findSubstrings, sort, packCString, packCStringLen, useAsCString,
    useAsCStringLen, getLine, putStrLn, hGetLine, hGetSome, hPutStrLn, getContents, putStr, interact,
    readFile, writeFile, appendFile, hGetContents, hGet, hGetNonBlocking, hPut, hPutStr )
import Data.Packed.Number (isSpaceByte, readSigned, wrappedDigits, exactDigits)
import Data.Packed.Slice
import qualified Data.Packed.Strict as Packed
import Prelude (Bool, Char, Int, Integer, Maybe)

singleton :: Char -> ByteString
singleton = Packed.singleton

pack :: [Char] -> ByteString
pack = fromElements

unpack :: ByteString -> [Char]
unpack = elements

cons, intersperse :: Char -> ByteString -> ByteString
cons = Packed.cons
intersperse = Packed.intersperse

snoc :: ByteString -> Char -> ByteString
snoc = Packed.snoc

head, last, maximum, minimum :: ByteString -> Char
head = Packed.head
last = Packed.last
maximum = Packed.maximum
minimum = Packed.minimum

uncons :: ByteString -> Maybe (Char, ByteString)
uncons = Packed.uncons

unsnoc :: ByteString -> Maybe (ByteString, Char)
unsnoc = Packed.unsnoc

map :: (Char -> Char) -> ByteString -> ByteString
map = Packed.map

foldl, foldl' :: (a -> Char -> a) -> a -> ByteString -> a
foldl = Packed.foldl
foldl' = Packed.foldl'

foldr, foldr' :: (Char -> a -> a) -> a -> ByteString -> a
foldr = Packed.foldr
foldr' = Packed.foldr'

foldl1, foldl1', foldr1, foldr1' :: (Char -> Char -> Char) -> ByteString -> Char
foldl1 = Packed.foldl1
foldl1' = Packed.foldl1'
foldr1 = Packed.foldr1
foldr1' = Packed.foldr1'

concatMap :: (Char -> ByteString) -> ByteString -> ByteString
concatMap = Packed.concatMap

any, all :: (Char -> Bool) -> ByteString -> Bool
any = Packed.any
all = Packed.all

scanl, scanr :: (Char -> Char -> Char) -> Char -> ByteString -> ByteString
scanl = Packed.scanl
scanr = Packed.scanr

scanl1, scanr1 :: (Char -> Char -> Char) -> ByteString -> ByteString
scanl1 = Packed.scanl1
scanr1 = Packed.scanr1

mapAccumL, mapAccumR :: (a -> Char -> (a, Char)) -> a -> ByteString -> (a, ByteString)
mapAccumL = Packed.mapAccumL
mapAccumR = Packed.mapAccumR

replicate :: Int -> Char -> ByteString
replicate = Packed.replicate

unfoldr :: (a -> Maybe (Char, a)) -> a -> ByteString
unfoldr = Packed.unfoldr

unfoldrN :: Int -> (a -> Maybe (Char, a)) -> a -> (ByteString, Maybe a)
unfoldrN = Packed.unfoldrN

takeWhile, dropWhile, takeWhileEnd, dropWhileEnd, filter :: (Char -> Bool) -> ByteString -> ByteString
takeWhile = Packed.takeWhile
dropWhile = Packed.dropWhile
takeWhileEnd = Packed.takeWhileEnd
dropWhileEnd = Packed.dropWhileEnd
filter = Packed.filter

span, break, spanEnd, breakEnd, partition :: (Char -> Bool) -> ByteString -> (ByteString, ByteString)
span = Packed.span
break = Packed.break
spanEnd = Packed.spanEnd
breakEnd = Packed.breakEnd
partition = Packed.partition

groupBy :: (Char -> Char -> Bool) -> ByteString -> [ByteString]
groupBy = Packed.groupBy

split :: Char -> ByteString -> [ByteString]
split = Packed.split

splitWith :: (Char -> Bool) -> ByteString -> [ByteString]
splitWith = Packed.splitWith

elem, notElem :: Char -> ByteString -> Bool
elem = Packed.elem
notElem = Packed.notElem

find :: (Char -> Bool) -> ByteString -> Maybe Char
find = Packed.find

index :: ByteString -> Int -> Char
index = Packed.index

elemIndex, elemIndexEnd :: Char -> ByteString -> Maybe Int
elemIndex = Packed.elemIndex
elemIndexEnd = Packed.elemIndexEnd

elemIndices :: Char -> ByteString -> [Int]
elemIndices = Packed.elemIndices

findIndex :: (Char -> Bool) -> ByteString -> Maybe Int
findIndex = Packed.findIndex

findIndices :: (Char -> Bool) -> ByteString -> [Int]
findIndices = Packed.findIndices

count :: Char -> ByteString -> Int
count = Packed.countBytes

zip :: ByteString -> ByteString -> [(Char, Char)]
zip = Packed.zip

zipWith :: (Char -> Char -> a) -> ByteString -> ByteString -> [a]
zipWith = Packed.zipWith

unzip :: [(Char, Char)] -> (ByteString, ByteString)
unzip = Packed.unzip

unlines, unwords :: [ByteString] -> ByteString
unlines = Packed.unlines
unwords = Packed.unwords

lines :: ByteString -> [ByteString]
lines = Packed.lines

words :: ByteString -> [ByteString]
words s = Packed.wordsBy isSpaceByte s

dropSpace, strip :: ByteString -> ByteString
dropSpace s = dropWhile isSpaceByte s
strip s = Packed.dropAround isSpaceByte s

readInt :: ByteString -> Maybe (Int, ByteString)
readInt s = readSigned wrappedDigits s
{-# INLINE readInt #-}

readInteger :: ByteString -> Maybe (Integer, ByteString)
readInteger s = readSigned exactDigits s
