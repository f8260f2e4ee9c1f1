{-# LANGUAGE MagicHash #-}

-- | Reading and writing byte strings and text. Not for programs to import.
module Data.Packed.Handle
  ( Reading (..), readBytes, readExactly, writeBytes, byteChunks, readTextLine, textChunks, writeText
  ) where

import Data.Packed.Slice
import qualified Data.Packed.Strict as S
import GHC.IO.Buffers (readBytes#, writeBytes#)
import Lhc.Handle
import Lhc.IO (unsafeInterleaveIO)
import Lhc.IOError
import Lhc.Prim
import Lhc.Text (unpackAscii#)

-- | When a read stops short of its limit, besides at the end. In the order of the runtime's codes.
data Reading = WhenSome | Never | AtNewline | WhenWaiting deriving (Enum)

readBytes :: Addr# -> Reading -> Handle -> Int -> IO ByteString
readBytes operation reading handle (I# limit) = case fromEnum reading of
  I# code ->
    textFrom operation handle (\number s -> readBytes# number code limit s) (\bytes -> return $! whole bytes)

-- | As 'readBytes', for a size that the program chose.
readExactly :: Addr# -> Reading -> Handle -> Int -> IO ByteString
readExactly operation reading handle count
  | count > 0 = readBytes operation reading handle count
  | count == 0 = return mempty
  | otherwise = ioError (IOError (Just handle) IllegalOperation location "" Nothing)
  where
    location = unpackAscii# operation ++ ": illegal ByteString size " ++ showsPrec 9 count ""

writeBytes :: Handle -> ByteString -> IO ()
writeBytes handle (ByteString (Slice array (I# offset) (I# count)))
  | I# count == 0 = return ()
  | otherwise = onHandle_ "hPutBuf"# handle (\number s -> writeBytes# number array offset count s)

-- | The rest of the input, read as it is needed. The handle is closed at the end.
byteChunks :: Handle -> IO [ByteString]
byteChunks handle = unsafeInterleaveIO $ do
  chunk <- readBytes "hGetBufSome"# WhenSome handle 32768
  if S.null chunk then [] <$ hClose handle else fmap (chunk :) (byteChunks handle)

readTextLine :: Handle -> IO Text
readTextLine handle = textFrom "hGetLine"# handle readLine# (\line -> return $! whole line)

textChunks :: Handle -> IO [Text]
textChunks handle = onHandle "hGetContents"# handle semiClose# >> rest
  where
    rest = unsafeInterleaveIO $ textFrom "hGetContents"# handle readChunk# $ \array ->
      let chunk = whole array in if S.null chunk then return [] else fmap (chunk :) rest

writeText :: Handle -> Text -> IO ()
writeText handle text = onHandle "hPutStr"# handle beginWriting# >> go text
  where
    -- The service writes from the start of an array, and pieces keep the handle's buffer small.
    go left = case S.splitAt 8192 left of
      (piece, later) -> case slice (if startsArray piece then piece else S.copy piece) of
        Slice array _ (I# count) -> do
          onHandle_ "commitBuffer"# handle (\number s -> write# number array count s)
          if S.null later then return () else go later
    startsArray (Text (Slice _ offset _)) = offset == 0
