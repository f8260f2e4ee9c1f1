{-# LANGUAGE MagicHash, UnboxedTuples #-}

-- | Files and handles.
module System.IO
  ( IO, fixIO, FilePath, Handle, stdin, stdout, stderr
  , withFile, openFile, IOMode (..), hClose, readFile, readFile', writeFile, appendFile
  , hFileSize, hSetFileSize, hIsEOF, isEOF, BufferMode (..), hSetBuffering, hGetBuffering, hFlush
  , hGetPosn, hSetPosn, HandlePosn, hSeek, SeekMode (..), hTell
  , hIsOpen, hIsClosed, hIsReadable, hIsWritable, hIsSeekable, hIsTerminalDevice, hSetEcho, hGetEcho
  , hShow, hWaitForInput, hReady, hGetChar, hGetLine, hLookAhead, hGetContents, hGetContents'
  , hPutBuf, hGetBuf, hGetBufSome, hGetBufNonBlocking, hPutChar, hPutStr, hPutStrLn, hPrint
  , interact, putChar, putStr, putStrLn, print, getChar, getLine, getContents, getContents', readIO, readLn
  , withBinaryFile, openBinaryFile, hSetBinaryMode, openTempFile, openBinaryTempFile
  , TextEncoding, hSetEncoding, hGetEncoding, utf8, latin1, char8, localeEncoding, mkTextEncoding
  , hSetNewlineMode, Newline (..), nativeNewline, NewlineMode (..)
  , noNewlineTranslation, universalNewlineMode, nativeNewlineMode
  ) where

import Data.Char (toUpper)
import GHC.IO.Buffers
import Lhc.Base (unsafeChr)
import Lhc.Handle
import Lhc.IO
import Lhc.IOError
import Lhc.Ix (Ix)
import Lhc.Monad (when)
import Lhc.Prim
import Lhc.Text

foreign import prim "handle_open_temporary#" openTemporary# :: ByteArray# -> ByteArray# -> Status#
foreign import prim "handle_look_ahead#" lookAhead# :: Int# -> Status#
foreign import prim "handle_at_end#" atEnd# :: Int# -> Status#
foreign import prim "handle_buffering#" buffering# :: Int# -> Status#
foreign import prim "handle_set_buffering#" setBuffering# :: Int# -> Int# -> Status#
foreign import prim "handle_encoding#" encoding# :: Int# -> Status#
foreign import prim "handle_set_encoding#" setEncoding# :: Int# -> Int# -> Status#
foreign import prim "handle_set_newlines#" setNewlines# :: Int# -> Int# -> Status#
foreign import prim "handle_set_echo#" setEcho# :: Int# -> Int# -> Status#
foreign import prim "handle_wait#" wait# :: Int# -> Int# -> Status#
foreign import prim "handle_state#" state# :: Int# -> Status#
foreign import prim "handle_abilities#" abilities# :: Int# -> Status#
foreign import prim "handle_seek#" seek# :: Int# -> Int# -> Int# -> Status#
foreign import prim "handle_size#" size# :: Int# -> Status#
foreign import prim "handle_set_size#" setSize# :: Int# -> Int# -> Status#

setting :: Addr# -> Handle -> (Int# -> Int# -> Status#) -> Int -> IO ()
setting operation handle service (I# value) = onHandle_ operation handle (\number s -> service number value s)
{-# INLINE setting #-}

hPrint :: Show a => Handle -> a -> IO ()
hPrint handle x = hPutStrLn handle (show x)

hGetContents' :: Handle -> IO String
hGetContents' handle = hGetContents handle >>= \text -> text <$ evaluate (length text)

getContents' :: IO String
getContents' = hGetContents' stdin

readFile' :: FilePath -> IO String
readFile' path = openFile path ReadMode >>= hGetContents'

hLookAhead :: Handle -> IO Char
hLookAhead handle = fmap unsafeChr (onHandle "hLookAhead"# handle lookAhead#)

hIsEOF, hReady :: Handle -> IO Bool
hIsEOF handle = fmap (/= 0) (onHandle "hIsEOF"# handle atEnd#)
hReady handle = hWaitForInput handle 0

isEOF :: IO Bool
isEOF = hIsEOF stdin

hWaitForInput :: Handle -> Int -> IO Bool
hWaitForInput handle (I# milliseconds) =
  fmap (/= 0) (onHandle "hWaitForInput"# handle (\number s -> wait# number milliseconds s))

data BufferMode = NoBuffering | LineBuffering | BlockBuffering (Maybe Int) deriving (Eq, Ord, Show, Read)

hSetBuffering :: Handle -> BufferMode -> IO ()
hSetBuffering handle mode = case mode of
  NoBuffering -> set 0
  LineBuffering -> set 1
  BlockBuffering Nothing -> set 2
  BlockBuffering (Just size) -> if size > 0 then set (size + 2) else badBufferSize handle size
  where set = setting "hSetBuffering"# handle setBuffering#

badBufferSize :: Handle -> Int -> IO ()
badBufferSize handle size =
  ioError (IOError (Just handle) InvalidArgument "hSetBuffering" problem (Just name))
  where
    problem = "illegal buffer size " ++ showsPrec 9 size ""
    name = handleName handle
{-# NOINLINE badBufferSize #-}

hGetBuffering :: Handle -> IO BufferMode
hGetBuffering handle = fmap mode (onHandle "hGetBuffering"# handle buffering#)
  where
    mode 0 = NoBuffering
    mode 1 = LineBuffering
    mode 2 = BlockBuffering Nothing
    mode code = BlockBuffering (Just (code - 2))

hFileSize, hTell :: Handle -> IO Integer
hFileSize handle = fmap toInteger (onHandle "hFileSize"# handle size#)
hTell handle = fmap toInteger (onHandle "hGetPosn"# handle (\number s -> seek# number 1# 0# s))

hSetFileSize :: Handle -> Integer -> IO ()
hSetFileSize handle size = setting "hSetFileSize"# handle setSize# (fromInteger size)

data SeekMode = AbsoluteSeek | RelativeSeek | SeekFromEnd deriving (Eq, Ord, Enum, Ix, Show, Read)

hSeek :: Handle -> SeekMode -> Integer -> IO ()
hSeek handle mode offset = case fromEnum mode of
  I# origin ->
    setting "hSeek"# handle (\number distance s -> seek# number origin distance s) (fromInteger offset)

data HandlePosn = HandlePosn Handle Integer deriving (Eq)

instance Show HandlePosn where
  show (HandlePosn handle offset) = shows handle (" at position " ++ show offset)

hGetPosn :: Handle -> IO HandlePosn
hGetPosn handle = fmap (HandlePosn handle) (hTell handle)

hSetPosn :: HandlePosn -> IO ()
hSetPosn (HandlePosn handle offset) = hSeek handle AbsoluteSeek offset

hIsOpen, hIsClosed, hIsReadable, hIsWritable, hIsSeekable, hIsTerminalDevice :: Handle -> IO Bool
hIsOpen handle = fmap (== 0) (onHandle "hIsOpen"# handle state#)
hIsClosed handle = fmap (== 2) (onHandle "hIsClosed"# handle state#)
hIsReadable handle = hasAbility "hIsReadable"# 1 handle
hIsWritable handle = hasAbility "hIsWritable"# 2 handle
hIsSeekable handle = hasAbility "hIsSeekable"# 4 handle
hIsTerminalDevice handle = hasAbility "hIsTerminalDevice"# 8 handle

hasAbility :: Addr# -> Int -> Handle -> IO Bool
hasAbility operation flag handle =
  fmap (\flags -> odd (quot flags flag)) (onHandle operation handle abilities#)

hSetEcho :: Handle -> Bool -> IO ()
hSetEcho handle on = setting "hSetEcho"# handle setEcho# (fromEnum on)

hGetEcho :: Handle -> IO Bool
hGetEcho handle = hasAbility "hGetEcho"# 16 handle

hShow :: Handle -> IO String
hShow handle = onHandle "hShow"# handle state# >>= \state -> case state of
  2 -> return "{closed}"
  _ -> do
    kind <- if state == 1 then return "semi-closed" else access <$> hIsReadable handle <*> hIsWritable handle
    mode <- hGetBuffering handle
    return ("{loc=" ++ handleName handle ++ ",type=" ++ kind ++ ",buffering=" ++ buffering mode ++ "}")
  where
    access reading writing =
      if reading && writing then "read-write" else if reading then "readable" else "writable"
    buffering NoBuffering = "none"
    buffering LineBuffering = "line"
    buffering (BlockBuffering size) = "block (" ++ show (maybe 2048 id size) ++ ")"

data Newline = LF | CRLF deriving (Eq, Ord, Show, Read)

data NewlineMode = NewlineMode {inputNL :: Newline, outputNL :: Newline} deriving (Eq, Ord, Show, Read)

nativeNewline :: Newline
nativeNewline = LF

noNewlineTranslation, nativeNewlineMode, universalNewlineMode :: NewlineMode
noNewlineTranslation = NewlineMode LF LF
nativeNewlineMode = NewlineMode LF LF
universalNewlineMode = NewlineMode CRLF LF

hSetNewlineMode :: Handle -> NewlineMode -> IO ()
hSetNewlineMode handle (NewlineMode input output) =
  setting "hSetNewlineMode"# handle setNewlines# (fromEnum (input == CRLF) + 2 * fromEnum (output == CRLF))

-- | In the order of the runtime's codes, where binary mode comes next.
data TextEncoding = Utf8 | Latin1 | Char8 deriving (Enum)

instance Show TextEncoding where
  show Utf8 = "UTF-8"
  show Latin1 = "ISO-8859-1"
  show Char8 = "char8"

utf8, latin1, char8, localeEncoding :: TextEncoding
utf8 = Utf8
latin1 = Latin1
char8 = Char8
localeEncoding = Utf8

mkTextEncoding :: String -> IO TextEncoding
mkTextEncoding name = case [toUpper c | c <- name, c /= '-'] of
  "UTF8" -> return Utf8
  "ISO88591" -> return Latin1
  "LATIN1" -> return Latin1
  _ -> ioError (IOError Nothing NoSuchThing "mkTextEncoding" ("unknown encoding:" ++ name) Nothing)

hSetEncoding :: Handle -> TextEncoding -> IO ()
hSetEncoding handle encoding = setting "hSetEncoding"# handle setEncoding# (fromEnum encoding)

hGetEncoding :: Handle -> IO (Maybe TextEncoding)
hGetEncoding handle = fmap named (onHandle "hGetEncoding"# handle encoding#)
  where named code = if code == 3 then Nothing else Just (toEnum code)

hSetBinaryMode :: Handle -> Bool -> IO ()
hSetBinaryMode handle binary = do
  setting "hSetBinaryMode"# handle setEncoding# (if binary then 3 else 0)
  hSetNewlineMode handle noNewlineTranslation

openBinaryFile :: FilePath -> IOMode -> IO Handle
openBinaryFile path mode =
  openNamed "openBinaryFile"# path mode >>= \handle -> handle <$ hSetBinaryMode handle True

withBinaryFile :: FilePath -> IOMode -> (Handle -> IO r) -> IO r
withBinaryFile path mode = bracket (openBinaryFile path mode) hClose

openTempFile, openBinaryTempFile :: FilePath -> String -> IO (FilePath, Handle)
openTempFile folder template = do
  when ('/' `elem` template) $
    fail ("openTempFile': Template string must not contain path separator characters: " ++ template)
  handle <- IO $ \s -> case openTemporary# (packText (directory ++ stem)) (packText extension) s of
    (# s', number #)
      | isTrue# (number <# 0#) -> failWith Nothing folder "openTempFile"# s'
      | otherwise -> (# s', Handle (I# number) #)
  return (handleName handle, handle)
  where
    directory = if null folder || last folder == '/' then folder else folder ++ "/"
    (stem, extension) = case break (== '.') (reverse template) of
      (_, []) -> (template, "")
      (after, _ : before) -> (reverse before, '.' : reverse after)
openBinaryTempFile folder template = do
  opened <- openTempFile folder template
  opened <$ hSetBinaryMode (snd opened) True
