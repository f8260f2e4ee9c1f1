-- | The encoding of new handles, file names and C's strings. It is always UTF-8.
module GHC.IO.Encoding
  ( TextEncoding, utf8, latin1, char8, mkTextEncoding, getLocaleEncoding, getFileSystemEncoding
  , getForeignEncoding, setLocaleEncoding, setFileSystemEncoding, setForeignEncoding
  ) where

import Control.Monad (unless)
import Lhc.IOError
import System.IO

getLocaleEncoding, getFileSystemEncoding, getForeignEncoding :: IO TextEncoding
getLocaleEncoding = return utf8
getFileSystemEncoding = return utf8
getForeignEncoding = return utf8

setLocaleEncoding, setFileSystemEncoding, setForeignEncoding :: TextEncoding -> IO ()
setLocaleEncoding = onlyUtf8 "setLocaleEncoding"
setFileSystemEncoding = onlyUtf8 "setFileSystemEncoding"
setForeignEncoding = onlyUtf8 "setForeignEncoding"

onlyUtf8 :: String -> TextEncoding -> IO ()
onlyUtf8 location encoding = unless (show encoding == show utf8) $
  ioError (IOError Nothing UnsupportedOperation location "only UTF-8 can be chosen; use hSetEncoding" Nothing)
