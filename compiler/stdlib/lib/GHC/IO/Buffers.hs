{-# LANGUAGE MagicHash, UnboxedTuples #-}

-- | Between handles and C's memory. Not for programs to import.
module GHC.IO.Buffers (hPutBuf, hGetBuf, hGetBufSome, hGetBufNonBlocking, readBytes#, writeBytes#) where

import GHC.Ptr (Ptr (..))
import Lhc.Handle
import Lhc.IOError
import Lhc.Prim
import Lhc.Text (unpackAscii#)

foreign import prim "handle_read_bytes#" readBytes# :: Int# -> Int# -> Int# -> Text#
foreign import prim "handle_write_bytes#" writeBytes# :: Int# -> ByteArray# -> Int# -> Int# -> Status#
foreign import prim "peekU8#" peek# :: Addr# -> Status#
foreign import prim "pokeU8#" poke# :: Addr# -> Char# -> World# -> World#
foreign import prim "writeU8#" writeByte# :: MutableByteArray# s -> Int# -> Int# -> State# s -> State# s

sized :: Addr# -> Handle -> Int -> IO a -> IO a
sized operation handle count action = if count >= 0 then action else ioError failure
  where failure = IOError (Just handle) InvalidArgument (unpackAscii# operation) problem Nothing
        problem = "illegal buffer size " ++ showsPrec 9 count ""

hPutBuf :: Handle -> Ptr a -> Int -> IO ()
hPutBuf handle (Ptr source) count@(I# n) = sized "hPutBuf"# handle count $ onHandle_ "hPutBuf"# handle $
  \number s0 -> case newByteArray# n s0 of
    (# s1, array #) ->
      let go :: Int# -> Status#
          go i s
            | isTrue# (i ==# n) = writeBytes# number (frozenBytes# array) 0# n s
            | otherwise =
                case peek# (plusAddr# source i) s of (# t, byte #) -> go (i +# 1#) (writeByte# array i byte t)
       in go 0# s1

hGetBuf, hGetBufSome, hGetBufNonBlocking :: Handle -> Ptr a -> Int -> IO Int
hGetBuf handle = readInto "hGetBuf"# 1# handle
hGetBufSome handle = readInto "hGetBufSome"# 0# handle
hGetBufNonBlocking handle = readInto "hGetBufNonBlocking"# 3# handle

-- | The second argument is the runtime's code for when to stop.
readInto :: Addr# -> Int# -> Handle -> Ptr a -> Int -> IO Int
readInto operation stop handle (Ptr target) count@(I# n) = sized operation handle count $
  textFrom operation handle (\number s -> readBytes# number stop n s) (\bytes -> IO (go bytes 0#))
  where
    go :: ByteArray# -> Int# -> World# -> (# World#, Int #)
    go bytes i s
      | isTrue# (i ==# sizeofByteArray# bytes) = (# s, I# i #)
      | otherwise = go bytes (i +# 1#) (poke# (plusAddr# target i) (indexCharArray# bytes i) s)
