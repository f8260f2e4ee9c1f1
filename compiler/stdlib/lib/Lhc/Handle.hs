{-# LANGUAGE NoImplicitPrelude, MagicHash, UnboxedTuples, BangPatterns #-}

-- | Reading and writing text.
module Lhc.Handle where

import Lhc.Base
import Lhc.Enum
import Lhc.IO
import Lhc.IOError
import Lhc.Ix
import Lhc.Monad
import Lhc.Num
import Lhc.Prim
import Lhc.Raise
import Lhc.Read
import Lhc.Show
import Lhc.Text

-- | A service that gives a word, which is negative on failure.
type Status# = World# -> (# World#, Int# #)

-- | A service that gives text, which is empty on failure.
type Text# = World# -> (# World#, ByteArray# #)

foreign import prim "error_text#" errorText# :: Text#
foreign import prim "handle_open#" open# :: ByteArray# -> Int# -> Status#
foreign import prim "handle_close#" close# :: Int# -> Status#
foreign import prim "handle_flush#" flush# :: Int# -> Status#
foreign import prim "handle_put_char#" putChar# :: Int# -> Char# -> Status#
foreign import prim "handle_begin_writing#" beginWriting# :: Int# -> Status#
foreign import prim "handle_write#" write# :: Int# -> ByteArray# -> Int# -> Status#
foreign import prim "handle_get_char#" getChar# :: Int# -> Status#
foreign import prim "handle_read_line#" readLine# :: Int# -> Text#
foreign import prim "handle_semi_close#" semiClose# :: Int# -> Status#
foreign import prim "handle_read_chunk#" readChunk# :: Int# -> Text#

stdin, stdout, stderr :: Handle
stdin = Handle 0
stdout = Handle 1
stderr = Handle 2

-- | Throws the runtime's latest failure, given the operation's name.
failWith :: Maybe Handle -> FilePath -> Addr# -> World# -> (# World#, a #)
failWith handle path operation s = case errorKind# s of
  (# s', code #) -> case errorText# s' of
    (# s'', text #) ->
      let kind = errorTypeOf code
          location = unpackAscii# operation
          description = unpackText text []
          failure = IOError handle kind location description (Just path)
          message = describeFailure (Just path) kind location description
       in raiseIO# (Raised (IOFailure failure) (Reporting message)) s''
{-# NOINLINE failWith #-}

errorTypeOf :: Int# -> IOErrorType
errorTypeOf code = case code of
  0# -> AlreadyExists
  1# -> NoSuchThing
  2# -> ResourceBusy
  3# -> ResourceExhausted
  4# -> EOF
  5# -> IllegalOperation
  6# -> PermissionDenied
  7# -> InvalidArgument
  8# -> InappropriateType
  9# -> UnsupportedOperation
  10# -> ResourceVanished
  11# -> UnsatisfiedConstraints
  _ -> OtherError

failOn :: Int# -> Addr# -> World# -> (# World#, a #)
failOn number operation s =
  let handle = Handle (I# number) in failWith (Just handle) (handleName handle) operation s
{-# NOINLINE failOn #-}

-- | Runs a service on a handle, and gives its result or throws its failure.
onHandle :: Addr# -> Handle -> (Int# -> Status#) -> IO Int
onHandle operation (Handle handle) service = IO $ \s -> case handle of
  I# number -> case service number s of
    (# s', result #) -> if isTrue# (result <# 0#) then failOn number operation s' else (# s', I# result #)
{-# INLINE onHandle #-}

onHandle_ :: Addr# -> Handle -> (Int# -> Status#) -> IO ()
onHandle_ operation handle service = onHandle operation handle service >> return ()
{-# INLINE onHandle_ #-}

textFrom :: Addr# -> Handle -> (Int# -> Text#) -> (ByteArray# -> IO a) -> IO a
textFrom operation (Handle handle) service continue = IO $ \s -> case handle of
  I# number -> case service number s of
    (# s', text #) -> case errorKind# s' of
      (# s'', -1# #) -> unIO (continue text) s''
      (# s'', _ #) -> failOn number operation s''
{-# INLINE textFrom #-}

data IOMode = ReadMode | WriteMode | AppendMode | ReadWriteMode deriving (Eq, Ord, Enum, Ix, Show, Read)

openNamed :: Addr# -> FilePath -> IOMode -> IO Handle
openNamed operation path mode = IO $ \s -> case fromEnum mode of
  I# code -> case open# (packText path) code s of
    (# s', number #)
      | isTrue# (number <# 0#) -> failWith Nothing path operation s'
      | otherwise -> (# s', Handle (I# number) #)
{-# NOINLINE openNamed #-}

openFile :: FilePath -> IOMode -> IO Handle
openFile path mode = openNamed "openFile"# path mode

withFile :: FilePath -> IOMode -> (Handle -> IO r) -> IO r
withFile path mode use = bracket (openFile path mode) hClose use

hClose, hFlush :: Handle -> IO ()
hClose handle = onHandle_ "hClose"# handle close#
hFlush handle = onHandle_ "hFlush"# handle flush#

hPutChar :: Handle -> Char -> IO ()
hPutChar handle c = onHandle_ "hPutChar"# handle (\number s -> case c of C# code -> putChar# number code s)

-- Note [Staging]
-- A string is gathered in a staging array, and goes to the handle 2047 characters at a time, or
-- sooner if the buffering asks for it. So the loop makes no call, and when the string throws, the
-- same characters are lost as under GHC. The array's last word is the handle's number plus one, or
-- 0 while the array is free. A string that itself prints, or that threw, leaves it taken.

data Staging = Staging (MutableByteArray# RealWorld)
data Spare = Spare (MutVar# RealWorld Staging)

newStaging :: World# -> (# World#, Staging #)
newStaging s = case newByteArray# 8200# s of (# s', array #) -> (# s', Staging array #)

spare :: Spare
spare = case newStaging realWorld# of
  (# s, staging #) -> case newMutVar# staging s of (# _, cell #) -> Spare cell
{-# NOINLINE spare #-}

-- | Takes a staging array, and gives the handle's buffering: none (0), by line (1), or more.
beginOutput :: Handle -> World# -> (# World#, MutableByteArray# RealWorld, Int# #)
beginOutput (Handle (I# number)) s0 = case beginWriting# number s0 of
  (# s1, buffering #)
    | isTrue# (buffering <# 0#) -> case failOn number "hPutStr"# s1 of (# _, () #) -> undefined
    | Spare cell <- spare -> case freeStaging cell s1 of
        (# s2, Staging array #) -> (# writeIntArray# array 1024# (number +# 1#) s2, array, buffering #)
{-# NOINLINE beginOutput #-}

freeStaging :: MutVar# RealWorld Staging -> World# -> (# World#, Staging #)
freeStaging cell s0 = case readMutVar# cell s0 of
  (# s1, staging@(Staging array) #) -> case readIntArray# array 1024# s1 of
    (# s2, 0# #) -> (# s2, staging #)
    (# s2, _ #) -> case newStaging s2 of (# s3, fresh #) -> (# writeMutVar# cell fresh s3, fresh #)

commit :: MutableByteArray# RealWorld -> Int# -> World# -> (# World#, () #)
commit array count s0 = case readIntArray# array 1024# s0 of
  (# s1, owner #) -> case write# (owner -# 1#) (frozenBytes# array) count s1 of
    (# s2, 0# #) -> (# s2, () #)
    (# s2, _ #) -> failOn (owner -# 1#) "commitBuffer"# s2
{-# NOINLINE commit #-}

-- | Gives the number of characters that are still staged.
stage :: MutableByteArray# RealWorld -> Int# -> Int# -> String -> World# -> (# World#, Int# #)
stage _ _ count [] s = (# s, count #)
stage array buffering count (C# c : rest) s = case writeWideCharArray# array count c s of
  s1
    | isTrue# (count <# 2046#), isTrue# (buffering ># (ord# c ==# 10#)) ->
        stage array buffering (count +# 1#) rest s1
    | otherwise -> case commit array (count +# 1#) s1 of (# s2, _ #) -> stage array buffering 0# rest s2

-- | The third argument is 1 to add a newline.
endOutput :: MutableByteArray# RealWorld -> Int# -> Int# -> World# -> (# World#, () #)
endOutput array count newline s =
  case commit array (count +# newline) (writeWideCharArray# array count '\n'# s) of
    (# s', _ #) -> (# writeIntArray# array 1024# 0# s', () #)
{-# NOINLINE endOutput #-}

putText :: Int# -> Handle -> String -> IO ()
putText newline handle text = IO $ \s0 -> case beginOutput handle s0 of
  (# s1, array, buffering #) -> case stage array buffering 0# text s1 of
    (# s2, count #) -> endOutput array count newline s2

hPutStr, hPutStrLn :: Handle -> String -> IO ()
hPutStr handle text = putText 0# handle text
hPutStrLn handle text = putText 1# handle text

putChar :: Char -> IO ()
putChar c = hPutChar stdout c

putStr, putStrLn :: String -> IO ()
putStr text = putText 0# stdout text
putStrLn text = putText 1# stdout text

print :: Show a => a -> IO ()
print x = putText 1# stdout (show x)

hGetChar :: Handle -> IO Char
hGetChar handle = onHandle "hGetChar"# handle getChar# >>= \code -> return $! unsafeChr code

hGetLine, hGetContents :: Handle -> IO String
hGetLine handle = textFrom "hGetLine"# handle readLine# (\line -> return $! unpackText line [])
hGetContents handle = onHandle "hGetContents"# handle semiClose# >> remainingInput handle
{-# NOINLINE hGetLine #-}
{-# NOINLINE hGetContents #-}

remainingInput :: Handle -> IO String
remainingInput handle = unsafeInterleaveIO $ textFrom "hGetContents"# handle readChunk# $ \chunk ->
  if isTrue# (sizeofByteArray# chunk ==# 0#)
    then return []
    else remainingInput handle >>= \rest -> return $! unpackText chunk rest
{-# NOINLINE remainingInput #-}

getChar :: IO Char
getChar = IO (\s -> unIO (hGetChar stdin) s)

getLine, getContents :: IO String
getLine = IO (\s -> unIO (hGetLine stdin) s)
getContents = IO (\s -> unIO (hGetContents stdin) s)

interact :: (String -> String) -> IO ()
interact respond = getContents >>= \input -> putStr (respond input)

readFile :: FilePath -> IO String
readFile path = openFile path ReadMode >>= hGetContents

writeFile, appendFile :: FilePath -> String -> IO ()
writeFile path text = withFile path WriteMode (\handle -> hPutStr handle text)
appendFile path text = withFile path AppendMode (\handle -> hPutStr handle text)

readIO :: Read a => String -> IO a
readIO text = case wholeParses (reads text) of
  [x] -> return x
  [] -> fail "Prelude.readIO: no parse"
  _ -> fail "Prelude.readIO: ambiguous parse"

readLn :: Read a => IO a
readLn = getLine >>= readIO
