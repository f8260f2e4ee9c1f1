{-# LANGUAGE BangPatterns, ScopedTypeVariables #-}

-- | Arrays in C's memory. A name that ends in 0 is for an array with a marker at its end.
module Foreign.Marshal.Array
  ( mallocArray, mallocArray0, callocArray, callocArray0, allocaArray, allocaArray0, reallocArray
  , reallocArray0
  , peekArray, peekArray0, pokeArray, pokeArray0, newArray, newArray0, withArray, withArray0, withArrayLen
  , withArrayLen0, copyArray, moveArray, lengthArray0, advancePtr
  ) where

import Control.Monad (zipWithM_)
import Foreign.Marshal.Alloc
import Foreign.Marshal.Utils
import Foreign.Storable
import GHC.Ptr

-- | The bytes of so many elements, of the type that the first argument points to.
bytesOf :: forall a. Storable a => Ptr a -> Int -> Int
bytesOf _ count = count * sizeOf (undefined :: a)

obtained :: forall a. Storable a => (Int -> IO (Ptr a)) -> Int -> IO (Ptr a)
obtained allocate count = allocate (bytesOf (nullPtr :: Ptr a) count)

mallocArray, mallocArray0, callocArray, callocArray0 :: Storable a => Int -> IO (Ptr a)
mallocArray count = obtained mallocBytes count
mallocArray0 count = mallocArray (count + 1)
callocArray count = obtained callocBytes count
callocArray0 count = callocArray (count + 1)

allocaArray :: forall a b. Storable a => Int -> (Ptr a -> IO b) -> IO b
allocaArray count = allocaBytesAligned (bytesOf (nullPtr :: Ptr a) count) (alignment (undefined :: a))

allocaArray0 :: Storable a => Int -> (Ptr a -> IO b) -> IO b
allocaArray0 count = allocaArray (count + 1)

reallocArray, reallocArray0 :: Storable a => Ptr a -> Int -> IO (Ptr a)
reallocArray p count = obtained (reallocBytes p) count
reallocArray0 p count = reallocArray p (count + 1)

peekArray :: Storable a => Int -> Ptr a -> IO [a]
peekArray count p = go count []
  where
    go !end later =
      if end <= 0 then return later else peekElemOff p (end - 1) >>= \x -> go (end - 1) (x : later)

peekArray0 :: (Storable a, Eq a) => a -> Ptr a -> IO [a]
peekArray0 marker p = lengthArray0 marker p >>= \count -> peekArray count p

pokeArray :: Storable a => Ptr a -> [a] -> IO ()
pokeArray p values = zipWithM_ (pokeElemOff p) [0 ..] values

pokeArray0 :: Storable a => a -> Ptr a -> [a] -> IO ()
pokeArray0 marker p values = pokeArray p (values ++ [marker])

newArray :: Storable a => [a] -> IO (Ptr a)
newArray values = mallocArray (length values) >>= \p -> p <$ pokeArray p values

newArray0 :: Storable a => a -> [a] -> IO (Ptr a)
newArray0 marker values = newArray (values ++ [marker])

withArray :: Storable a => [a] -> (Ptr a -> IO b) -> IO b
withArray values use = withArrayLen values (const use)

withArray0 :: Storable a => a -> [a] -> (Ptr a -> IO b) -> IO b
withArray0 marker values = withArray (values ++ [marker])

withArrayLen :: Storable a => [a] -> (Int -> Ptr a -> IO b) -> IO b
withArrayLen values use =
  let count = length values in allocaArray count (\p -> pokeArray p values >> use count p)

withArrayLen0 :: Storable a => a -> [a] -> (Int -> Ptr a -> IO b) -> IO b
withArrayLen0 marker values use = withArrayLen (values ++ [marker]) (\count -> use (count - 1))

copyArray, moveArray :: Storable a => Ptr a -> Ptr a -> Int -> IO ()
copyArray target source count = copyBytes target source (bytesOf source count)
moveArray target source count = moveBytes target source (bytesOf source count)

lengthArray0 :: (Storable a, Eq a) => a -> Ptr a -> IO Int
lengthArray0 marker p = go 0
  where go !i = peekElemOff p i >>= \x -> if x == marker then return i else go (i + 1)

advancePtr :: Storable a => Ptr a -> Int -> Ptr a
advancePtr p count = plusPtr p (bytesOf p count)
