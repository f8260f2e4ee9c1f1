-- | Lazy lists of strict byte strings.
module Data.ByteString.Lazy (ByteString, module Data.ByteString.Lazy) where

import qualified Data.ByteString as Strict
import Data.Int (Int64)
import Data.Packed.Handle (byteChunks)
import Data.Packed.Lazy (ByteString)
import qualified Data.Packed.Lazy as Packed
import Data.Word (Word8)
import Prelude (Bool, FilePath, IO, Int, Maybe, fmap, mapM_, mconcat, mempty, (.), (<>), (>>=))
import System.IO (Handle, IOMode (..), openBinaryFile, stdin, stdout, withBinaryFile)

singleton, repeat :: Word8 -> ByteString
singleton = Packed.singleton
repeat = Packed.repeat

pack :: [Word8] -> ByteString
pack = Packed.pack

unpack :: ByteString -> [Word8]
unpack = Packed.unpack

cons, cons', intersperse :: Word8 -> ByteString -> ByteString
cons = Packed.cons
cons' = Packed.cons'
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

foldr :: (Word8 -> a -> a) -> a -> ByteString -> a
foldr = Packed.foldr

foldl1, foldl1', foldr1 :: (Word8 -> Word8 -> Word8) -> ByteString -> Word8
foldl1 = Packed.foldl1
foldl1' = Packed.foldl1'
foldr1 = Packed.foldr1

concatMap :: (Word8 -> ByteString) -> ByteString -> ByteString
concatMap = Packed.concatMap

any, all :: (Word8 -> Bool) -> ByteString -> Bool
any = Packed.any
all = Packed.all

scanl :: (Word8 -> Word8 -> Word8) -> Word8 -> ByteString -> ByteString
scanl = Packed.scanl

mapAccumL, mapAccumR :: (a -> Word8 -> (a, Word8)) -> a -> ByteString -> (a, ByteString)
mapAccumL = Packed.mapAccumL
mapAccumR = Packed.mapAccumR

replicate :: Int64 -> Word8 -> ByteString
replicate = Packed.replicate

iterate :: (Word8 -> Word8) -> Word8 -> ByteString
iterate = Packed.iterate

unfoldr :: (a -> Maybe (Word8, a)) -> a -> ByteString
unfoldr = Packed.unfoldr

takeWhile, dropWhile, filter :: (Word8 -> Bool) -> ByteString -> ByteString
takeWhile = Packed.takeWhile
dropWhile = Packed.dropWhile
filter = Packed.filter

span, break, partition :: (Word8 -> Bool) -> ByteString -> (ByteString, ByteString)
span = Packed.span
break = Packed.break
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

index :: ByteString -> Int64 -> Word8
index = Packed.index

elemIndex, elemIndexEnd :: Word8 -> ByteString -> Maybe Int64
elemIndex = Packed.elemIndex
elemIndexEnd = Packed.elemIndexEnd

elemIndices :: Word8 -> ByteString -> [Int64]
elemIndices = Packed.elemIndices

findIndex, findIndexEnd :: (Word8 -> Bool) -> ByteString -> Maybe Int64
findIndex = Packed.findIndex
findIndexEnd = Packed.findIndexEnd

findIndices :: (Word8 -> Bool) -> ByteString -> [Int64]
findIndices = Packed.findIndices

count :: Word8 -> ByteString -> Int64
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

tail, init, reverse, copy, cycle :: ByteString -> ByteString
tail = Packed.tail
init = Packed.init
reverse = Packed.reverse
copy = Packed.copy
cycle = Packed.cycle

null :: ByteString -> Bool
null = Packed.null

length :: ByteString -> Int64
length = Packed.length

intercalate :: ByteString -> [ByteString] -> ByteString
intercalate = Packed.intercalate

transpose :: [ByteString] -> [ByteString]
transpose = Packed.transpose

take, drop :: Int64 -> ByteString -> ByteString
take = Packed.take
drop = Packed.drop

splitAt :: Int64 -> ByteString -> (ByteString, ByteString)
splitAt = Packed.splitAt

group, inits, tails :: ByteString -> [ByteString]
group = Packed.group
inits = Packed.inits
tails = Packed.tails

stripPrefix, stripSuffix :: ByteString -> ByteString -> Maybe ByteString
stripPrefix = Packed.stripPrefix
stripSuffix = Packed.stripSuffix

isPrefixOf, isSuffixOf :: ByteString -> ByteString -> Bool
isPrefixOf = Packed.isPrefixOf
isSuffixOf = Packed.isSuffixOf

fromChunks :: [Strict.ByteString] -> ByteString
fromChunks = Packed.fromChunks

toChunks :: ByteString -> [Strict.ByteString]
toChunks = Packed.toChunks

fromStrict :: Strict.ByteString -> ByteString
fromStrict = Packed.fromStrict

toStrict :: ByteString -> Strict.ByteString
toStrict = Packed.toStrict

foldrChunks :: (Strict.ByteString -> a -> a) -> a -> ByteString -> a
foldrChunks = Packed.foldrChunks

foldlChunks :: (a -> Strict.ByteString -> a) -> a -> ByteString -> a
foldlChunks = Packed.foldlChunks

hGet, hGetNonBlocking :: Handle -> Int -> IO ByteString
hGet handle total = fmap fromStrict (Strict.hGet handle total)
hGetNonBlocking handle total = fmap fromStrict (Strict.hGetNonBlocking handle total)

hGetContents :: Handle -> IO ByteString
hGetContents handle = fmap Packed.chunked (byteChunks handle)

hPut, hPutStr :: Handle -> ByteString -> IO ()
hPut handle s = mapM_ (Strict.hPut handle) (toChunks s)
hPutStr = hPut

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
