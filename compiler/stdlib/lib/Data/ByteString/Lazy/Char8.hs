-- | Lazy byte strings as characters. Only the low eight bits of a character are kept.
module Data.ByteString.Lazy.Char8 (ByteString, module Data.ByteString.Lazy.Char8) where

import Data.ByteString.Lazy as Data.ByteString.Lazy.Char8
  ( empty, append, concat, tail, init, reverse, copy, null, length, intercalate, transpose, take, drop,
    splitAt, group, inits, tails, stripPrefix, stripSuffix, isPrefixOf, isSuffixOf, cycle, fromChunks,
    toChunks, fromStrict, toStrict, getContents, putStr, interact, readFile, writeFile, appendFile,
    hGetContents, hGet, hGetNonBlocking, hPut, hPutStr )
import Data.Int (Int64)
import Data.Packed.Lazy (ByteString)
import qualified Data.Packed.Lazy as Packed
import Data.Packed.Number (acrossChunks, exactDigits, isSpaceByte, readSigned, wrappedDigits)
import Prelude (Bool, Char, IO, Int, Integer, Maybe, (>>))
import System.IO (Handle, stdout)

singleton, repeat :: Char -> ByteString
singleton = Packed.singleton
repeat = Packed.repeat

pack :: [Char] -> ByteString
pack = Packed.pack

unpack :: ByteString -> [Char]
unpack = Packed.unpack

cons, cons', intersperse :: Char -> ByteString -> ByteString
cons = Packed.cons
cons' = Packed.cons'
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

foldr :: (Char -> a -> a) -> a -> ByteString -> a
foldr = Packed.foldr

foldl1, foldl1', foldr1 :: (Char -> Char -> Char) -> ByteString -> Char
foldl1 = Packed.foldl1
foldl1' = Packed.foldl1'
foldr1 = Packed.foldr1

concatMap :: (Char -> ByteString) -> ByteString -> ByteString
concatMap = Packed.concatMap

any, all :: (Char -> Bool) -> ByteString -> Bool
any = Packed.any
all = Packed.all

scanl :: (Char -> Char -> Char) -> Char -> ByteString -> ByteString
scanl = Packed.scanl

mapAccumL, mapAccumR :: (a -> Char -> (a, Char)) -> a -> ByteString -> (a, ByteString)
mapAccumL = Packed.mapAccumL
mapAccumR = Packed.mapAccumR

replicate :: Int64 -> Char -> ByteString
replicate = Packed.replicate

iterate :: (Char -> Char) -> Char -> ByteString
iterate = Packed.iterate

unfoldr :: (a -> Maybe (Char, a)) -> a -> ByteString
unfoldr = Packed.unfoldr

takeWhile, dropWhile, filter :: (Char -> Bool) -> ByteString -> ByteString
takeWhile = Packed.takeWhile
dropWhile = Packed.dropWhile
filter = Packed.filter

span, break, partition :: (Char -> Bool) -> ByteString -> (ByteString, ByteString)
span = Packed.span
break = Packed.break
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

index :: ByteString -> Int64 -> Char
index = Packed.index

elemIndex :: Char -> ByteString -> Maybe Int64
elemIndex = Packed.elemIndex

elemIndices :: Char -> ByteString -> [Int64]
elemIndices = Packed.elemIndices

findIndex :: (Char -> Bool) -> ByteString -> Maybe Int64
findIndex = Packed.findIndex

findIndices :: (Char -> Bool) -> ByteString -> [Int64]
findIndices = Packed.findIndices

count :: Char -> ByteString -> Int64
count = Packed.countBytes

zip :: ByteString -> ByteString -> [(Char, Char)]
zip = Packed.zip

zipWith :: (Char -> Char -> a) -> ByteString -> ByteString -> [a]
zipWith = Packed.zipWith

unlines, unwords :: [ByteString] -> ByteString
unlines = Packed.unlines
unwords = Packed.unwords

lines :: ByteString -> [ByteString]
lines = Packed.lines

words :: ByteString -> [ByteString]
words s = Packed.wordsBy isSpaceByte s

readInt :: ByteString -> Maybe (Int, ByteString)
readInt s = acrossChunks (readSigned wrappedDigits) s
{-# INLINE readInt #-}

readInteger :: ByteString -> Maybe (Integer, ByteString)
readInteger s = acrossChunks (readSigned exactDigits) s

hPutStrLn :: Handle -> ByteString -> IO ()
hPutStrLn handle s = hPut handle s >> hPut handle (singleton '\n')

putStrLn :: ByteString -> IO ()
putStrLn s = hPutStrLn stdout s
