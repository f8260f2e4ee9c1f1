{-# LANGUAGE ScopedTypeVariables #-}

-- | Blocks of C's memory.
module Foreign.Marshal.Alloc
  ( alloca, allocaBytes, allocaBytesAligned, malloc, mallocBytes, calloc, callocBytes, realloc
  , reallocBytes, free
  ) where

import Foreign.Storable
import GHC.Ptr
import Lhc.IO (bracket)
import Lhc.IOError

foreign import ccall "malloc" allocate :: Int -> IO (Ptr a)
foreign import ccall "calloc" allocateZeros :: Int -> Int -> IO (Ptr a)
foreign import ccall "realloc" resize :: Ptr a -> Int -> IO (Ptr b)
foreign import ccall "free" free :: Ptr a -> IO ()

checked :: String -> IO (Ptr a) -> IO (Ptr a)
checked location action = action >>= \p ->
  if p == nullPtr then ioError (IOError Nothing ResourceExhausted location "out of memory" Nothing)
    else return p

mallocBytes, callocBytes :: Int -> IO (Ptr a)
mallocBytes bytes = checked "malloc" (allocate bytes)
callocBytes bytes = checked "calloc" (allocateZeros 1 bytes)

malloc :: forall a. Storable a => IO (Ptr a)
malloc = mallocBytes (sizeOf (undefined :: a))

calloc :: forall a. Storable a => IO (Ptr a)
calloc = callocBytes (sizeOf (undefined :: a))

realloc :: forall a b. Storable b => Ptr a -> IO (Ptr b)
realloc p = checked "realloc" (resize p (sizeOf (undefined :: b)))

reallocBytes :: Ptr a -> Int -> IO (Ptr a)
reallocBytes p bytes = if bytes == 0 then nullPtr <$ free p else checked "realloc" (resize p bytes)

alloca :: forall a b. Storable a => (Ptr a -> IO b) -> IO b
alloca = allocaBytesAligned (sizeOf (undefined :: a)) (alignment (undefined :: a))

allocaBytes :: Int -> (Ptr a -> IO b) -> IO b
allocaBytes bytes = bracket (mallocBytes bytes) free

allocaBytesAligned :: Int -> Int -> (Ptr a -> IO b) -> IO b
allocaBytesAligned bytes unit use = allocaBytes (bytes + unit - 1) (\p -> use (alignPtr p unit))
