-- | Reading and writing strict text, in the handle's encoding.
module Data.Text.IO where

import Data.Packed.Handle
import Data.Packed.Slice (Text)
import Prelude hiding (appendFile, getContents, getLine, interact, putStr, putStrLn, readFile, writeFile)
import System.IO (Handle, IOMode (..), hPutChar, openFile, stdin, stdout, withFile)

hGetContents, hGetLine :: Handle -> IO Text
hGetContents handle = textChunks handle >>= \chunks -> return $! mconcat chunks
hGetLine = readTextLine

hPutStr, hPutStrLn :: Handle -> Text -> IO ()
hPutStr = writeText
hPutStrLn handle s = hPutStr handle s >> hPutChar handle '\n'

getLine :: IO Text
getLine = hGetLine stdin

putStrLn :: Text -> IO ()
putStrLn s = hPutStrLn stdout s

getContents :: IO Text
getContents = hGetContents stdin

putStr :: Text -> IO ()
putStr s = hPutStr stdout s

interact :: (Text -> Text) -> IO ()
interact respond = getContents >>= putStr . respond

readFile :: FilePath -> IO Text
readFile path = openFile path ReadMode >>= hGetContents

writeFile, appendFile :: FilePath -> Text -> IO ()
writeFile path s = withFile path WriteMode (\handle -> hPutStr handle s)
appendFile path s = withFile path AppendMode (\handle -> hPutStr handle s)
