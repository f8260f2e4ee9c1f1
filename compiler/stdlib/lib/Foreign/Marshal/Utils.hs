-- | Small helpers for passing values to C.
module Foreign.Marshal.Utils
  ( with, new, fromBool, toBool, maybeNew, maybeWith, maybePeek, withMany, copyBytes, moveBytes, fillBytes
  ) where

import Data.Word (Word8)
import Foreign.Marshal.Alloc
import Foreign.Storable
import GHC.Ptr

foreign import ccall "memcpy" copyBytes :: Ptr a -> Ptr a -> Int -> IO ()
foreign import ccall "memmove" moveBytes :: Ptr a -> Ptr a -> Int -> IO ()
foreign import ccall "memset" fillBytes :: Ptr a -> Word8 -> Int -> IO ()

with :: Storable a => a -> (Ptr a -> IO b) -> IO b
with x use = alloca (\p -> poke p x >> use p)

new :: Storable a => a -> IO (Ptr a)
new x = malloc >>= \p -> p <$ poke p x

fromBool :: Num a => Bool -> a
fromBool truth = if truth then 1 else 0

toBool :: (Eq a, Num a) => a -> Bool
toBool n = n /= 0

maybeNew :: (a -> IO (Ptr b)) -> Maybe a -> IO (Ptr b)
maybeNew store = maybe (return nullPtr) store

maybeWith :: (a -> (Ptr b -> IO c) -> IO c) -> Maybe a -> (Ptr b -> IO c) -> IO c
maybeWith lend optional use = maybe (use nullPtr) (\x -> lend x use) optional

maybePeek :: (Ptr a -> IO b) -> Ptr a -> IO (Maybe b)
maybePeek load p = if p == nullPtr then return Nothing else fmap Just (load p)

withMany :: (a -> (b -> result) -> result) -> [a] -> ([b] -> result) -> result
withMany lend values use = foldr (\x later lent -> lend x (\y -> later (y : lent))) (use . reverse) values []
