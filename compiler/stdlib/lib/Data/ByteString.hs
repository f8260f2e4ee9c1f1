{-# LANGUAGE MagicHash #-}

-- | Strict arrays of bytes, whose slices share their storage.
module Data.ByteString (ByteString, module Data.ByteString) where

import Control.Exception (finally)
import Data.Array.Unboxed (UArray, accumArray, assocs)
import qualified Data.List as List
import Data.Packed.Handle
import Data.Packed.Slice
import qualified Data.Packed.Strict as Packed
import Data.Word (Word8)
import Foreign.C.String (CString, CStringLen)
import Foreign.Marshal.Array (lengthArray0, peekArray, withArray0)
import Foreign.Ptr (castPtr)
import Prelude
  ( Bool, FilePath, IO, Int, Maybe (..), maxBound, mconcat, mempty, otherwise, return
  , ($!), (+), (.), (<), (<>), (>>), (>>=) )
import System.IO (Handle, IOMode (..), hClose, openBinaryFile, stdin, stdout, withBinaryFile)

singleton :: Word8 -> ByteString
singleton = Packed.singleton

pack :: [Word8] -> ByteString
pack = fromElements

unpack :: ByteString -> [Word8]
unpack = elements

cons, intersperse :: Word8 -> ByteString -> ByteString
cons = Packed.cons
intersperse = Packed.intersperse

snoc :: ByteString -> Word8 -> ByteString
snoc = Packed.snoc

head, last, maximum, minimum :: ByteString -> Word8
head = Packed.head
last = Packed.last
maximum = Packed.maximum
minimum = Packed.minimum

uncons :: ByteString -> Maybe (Word8, ByteString)
uncons = Packed.uncons

unsnoc :: ByteString -> Maybe (ByteString, Word8)
unsnoc = Packed.unsnoc

map :: (Word8 -> Word8) -> ByteString -> ByteString
map = Packed.map

foldl, foldl' :: (a -> Word8 -> a) -> a -> ByteString -> a
foldl = Packed.foldl
foldl' = Packed.foldl'

foldr, foldr' :: (Word8 -> a -> a) -> a -> ByteString -> a
foldr = Packed.foldr
foldr' = Packed.foldr'

foldl1, foldl1', foldr1, foldr1' :: (Word8 -> Word8 -> Word8) -> ByteString -> Word8
foldl1 = Packed.foldl1
foldl1' = Packed.foldl1'
foldr1 = Packed.foldr1
foldr1' = Packed.foldr1'

concatMap :: (Word8 -> ByteString) -> ByteString -> ByteString
concatMap = Packed.concatMap

any, all :: (Word8 -> Bool) -> ByteString -> Bool
any = Packed.any
all = Packed.all

scanl, scanr :: (Word8 -> Word8 -> Word8) -> Word8 -> ByteString -> ByteString
scanl = Packed.scanl
scanr = Packed.scanr

scanl1, scanr1 :: (Word8 -> Word8 -> Word8) -> ByteString -> ByteString
scanl1 = Packed.scanl1
scanr1 = Packed.scanr1

mapAccumL, mapAccumR :: (a -> Word8 -> (a, Word8)) -> a -> ByteString -> (a, ByteString)
mapAccumL = Packed.mapAccumL
mapAccumR = Packed.mapAccumR

replicate :: Int -> Word8 -> ByteString
replicate = Packed.replicate

unfoldr :: (a -> Maybe (Word8, a)) -> a -> ByteString
unfoldr = Packed.unfoldr

unfoldrN :: Int -> (a -> Maybe (Word8, a)) -> a -> (ByteString, Maybe a)
unfoldrN = Packed.unfoldrN

takeWhile, dropWhile, takeWhileEnd, dropWhileEnd, filter :: (Word8 -> Bool) -> ByteString -> ByteString
takeWhile = Packed.takeWhile
dropWhile = Packed.dropWhile
takeWhileEnd = Packed.takeWhileEnd
dropWhileEnd = Packed.dropWhileEnd
filter = Packed.filter

span, break, spanEnd, breakEnd, partition :: (Word8 -> Bool) -> ByteString -> (ByteString, ByteString)
span = Packed.span
break = Packed.break
spanEnd = Packed.spanEnd
breakEnd = Packed.breakEnd
partition = Packed.partition

groupBy :: (Word8 -> Word8 -> Bool) -> ByteString -> [ByteString]
groupBy = Packed.groupBy

split :: Word8 -> ByteString -> [ByteString]
split = Packed.split

splitWith :: (Word8 -> Bool) -> ByteString -> [ByteString]
splitWith = Packed.splitWith

elem, notElem :: Word8 -> ByteString -> Bool
elem = Packed.elem
notElem = Packed.notElem

find :: (Word8 -> Bool) -> ByteString -> Maybe Word8
find = Packed.find

index :: ByteString -> Int -> Word8
index = Packed.index

elemIndex, elemIndexEnd :: Word8 -> ByteString -> Maybe Int
elemIndex = Packed.elemIndex
elemIndexEnd = Packed.elemIndexEnd

elemIndices :: Word8 -> ByteString -> [Int]
elemIndices = Packed.elemIndices

findIndex, findIndexEnd :: (Word8 -> Bool) -> ByteString -> Maybe Int
findIndex = Packed.findIndex
findIndexEnd = Packed.findIndexEnd

findIndices :: (Word8 -> Bool) -> ByteString -> [Int]
findIndices = Packed.findIndices

count :: Word8 -> ByteString -> Int
count = Packed.countBytes

zip :: ByteString -> ByteString -> [(Word8, Word8)]
zip = Packed.zip

zipWith :: (Word8 -> Word8 -> a) -> ByteString -> ByteString -> [a]
zipWith = Packed.zipWith

unzip :: [(Word8, Word8)] -> (ByteString, ByteString)
unzip = Packed.unzip

empty :: ByteString
empty = mempty

append :: ByteString -> ByteString -> ByteString
append = (<>)

concat :: [ByteString] -> ByteString
concat = mconcat

tail, init, reverse, copy :: ByteString -> ByteString
tail = Packed.tail
init = Packed.init
reverse = Packed.reverse
copy = Packed.copy

null :: ByteString -> Bool
null = Packed.null

length :: ByteString -> Int
length = size

intercalate :: ByteString -> [ByteString] -> ByteString
intercalate = Packed.intercalate

transpose :: [ByteString] -> [ByteString]
transpose = Packed.transpose

take, drop :: Int -> ByteString -> ByteString
take = Packed.take
drop = Packed.drop

splitAt :: Int -> ByteString -> (ByteString, ByteString)
splitAt = Packed.splitAt

group, inits, tails :: ByteString -> [ByteString]
group = Packed.group
inits = Packed.inits
tails = Packed.tails

stripPrefix, stripSuffix :: ByteString -> ByteString -> Maybe ByteString
stripPrefix = Packed.stripPrefix
stripSuffix = Packed.stripSuffix

isPrefixOf, isSuffixOf, isInfixOf :: ByteString -> ByteString -> Bool
isPrefixOf = Packed.isPrefixOf
isSuffixOf = Packed.isSuffixOf
isInfixOf = Packed.isInfixOf

breakSubstring :: ByteString -> ByteString -> (ByteString, ByteString)
breakSubstring = Packed.breakSubstring

findSubstring :: ByteString -> ByteString -> Maybe Int
findSubstring part s = let i = search part s in if i < 0 then Nothing else Just i

findSubstrings :: ByteString -> ByteString -> [Int]
findSubstrings part s = go 0
  where
    go start = case findSubstring part (drop start s) of
      Just i | start + i < length s + 1 -> start + i : go (start + i + 1)
      _ -> []

sort :: ByteString -> ByteString
sort s
  | length s < 24 = pack (List.sort (unpack s))
  | otherwise = concat [replicate times byte | (byte, times) <- assocs counts]
  where counts = accumArray (+) 0 (0, 255) [(byte, 1) | byte <- unpack s] :: UArray Word8 Int

packCString :: CString -> IO ByteString
packCString pointer = lengthArray0 0 pointer >>= \total -> packCStringLen (pointer, total)

packCStringLen :: CStringLen -> IO ByteString
packCStringLen (pointer, total) = peekArray total (castPtr pointer) >>= \bytes -> return $! pack bytes

useAsCString :: ByteString -> (CString -> IO a) -> IO a
useAsCString s use = withArray0 0 (unpack s) (use . castPtr)

useAsCStringLen :: ByteString -> (CStringLen -> IO a) -> IO a
useAsCStringLen s use = useAsCString s (\pointer -> use (pointer, length s))

hGet, hGetSome, hGetNonBlocking :: Handle -> Int -> IO ByteString
hGet handle total = readExactly "hGetBuf"# Never handle total
hGetSome handle total = readExactly "hGetBufSome"# WhenSome handle total
hGetNonBlocking handle total = readExactly "hGetBufNonBlocking"# WhenWaiting handle total

hGetLine, hGetContents :: Handle -> IO ByteString
hGetLine handle = readBytes "Data.ByteString.hGetLine"# AtNewline handle maxBound
hGetContents handle = readBytes "hGetBuf"# Never handle maxBound `finally` hClose handle

hPut, hPutStr, hPutStrLn :: Handle -> ByteString -> IO ()
hPut = writeBytes
hPutStr = writeBytes
hPutStrLn handle s =
  if length s < 1024 then hPut handle (snoc s 10) else hPut handle s >> hPut handle (singleton 10)

getLine :: IO ByteString
getLine = hGetLine stdin

putStrLn :: ByteString -> IO ()
putStrLn s = hPutStrLn stdout s

getContents :: IO ByteString
getContents = hGetContents stdin

putStr :: ByteString -> IO ()
putStr s = hPutStr stdout s

interact :: (ByteString -> ByteString) -> IO ()
interact respond = getContents >>= putStr . respond

readFile :: FilePath -> IO ByteString
readFile path = openBinaryFile path ReadMode >>= hGetContents

writeFile, appendFile :: FilePath -> ByteString -> IO ()
writeFile path s = withBinaryFile path WriteMode (\handle -> hPutStr handle s)
appendFile path s = withBinaryFile path AppendMode (\handle -> hPutStr handle s)
