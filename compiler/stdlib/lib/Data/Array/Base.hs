{-# LANGUAGE BangPatterns, CPP, FlexibleContexts, FlexibleInstances, MagicHash, MultiParamTypeClasses #-}
-- | The classes of immutable and mutable arrays, with the methods that check no bounds.
module Data.Array.Base
  ( IArray (bounds, numElements, unsafeArray, unsafeAt, unsafeReplace, unsafeAccum, unsafeAccumArray)
  , array, listArray, accumArray, (!), indices, elems, assocs, (//), accum, amap, ixmap
  , MArray (getBounds, getNumElements, newArray, newArray_, unsafeNewArray_, unsafeRead, unsafeWrite)
  , newListArray, readArray, writeArray, getElems, getAssocs, mapArray, mapIndices
  , freeze, thaw, unsafeFreeze, unsafeThaw, safeIndex, safeRangeSize
  , UArray (..), STUArray (..), IOArray (..), IOUArray (..), castSTUArray, castIOUArray
  , unsafeFreezeSTUArray, unsafeThawSTUArray, freezeSTUArray, thawSTUArray
  ) where

import Control.Monad.ST (RealWorld, ST, runST, stToIO)
import qualified Control.Monad.ST.Lazy as Lazy
import Data.Array.Packed
import Data.Int (Int16, Int32, Int64, Int8)
import Data.Word (Word16, Word32, Word64, Word8)
import GHC.Arr (Array, STArray, safeIndex, safeRangeSize)
import qualified GHC.Arr as Boxed
import Lhc.Ix (Ix (..), Shape, shapeSize)
import Text.Read (Read (..), readListPrecDefault)

infixl 9 !, //

newtype IOArray i e = IOArray (STArray RealWorld i e) deriving Eq

newtype IOUArray i e = IOUArray (STUArray RealWorld i e) deriving Eq

castIOUArray :: IOUArray i a -> IO (IOUArray i b)
castIOUArray (IOUArray a) = fmap IOUArray (stToIO (castSTUArray a))

-- | The memory of an array of any type. Freezing and thawing go through it, so that they copy a
-- block or nothing at all when both types are laid out alike, and go element by element otherwise.
data Storage i e = Boxed !(Array i e) | Unboxed !(UArray i e) | Opaque

data Sharing = Copy | Share

-- Immutable arrays

class IArray a e where
  bounds :: Ix i => a i e -> (i, i)
  numElements :: Ix i => a i e -> Int
  unsafeArray :: Ix i => (i, i) -> [(Int, e)] -> a i e
  unsafeAt :: Ix i => a i e -> Int -> e
  unsafeReplace :: Ix i => a i e -> [(Int, e)] -> a i e
  unsafeReplace a entries = listArray (bounds a) (Boxed.elems (Boxed.unsafeReplace (toBoxed a) entries))
  unsafeAccum :: Ix i => (e -> x -> e) -> a i e -> [(Int, x)] -> a i e
  unsafeAccum f a entries = listArray (bounds a) (Boxed.elems (Boxed.unsafeAccum f (toBoxed a) entries))
  unsafeAccumArray :: Ix i => (e -> x -> e) -> e -> (i, i) -> [(Int, x)] -> a i e
  unsafeAccumArray f z limits entries = listArray limits (Boxed.elems (Boxed.unsafeAccumArray f z limits entries))
  listArray :: Ix i => (i, i) -> [e] -> a i e
  listArray limits xs = unsafeArray limits (zip [0 .. safeRangeSize limits - 1] xs)
  shapeOf :: Ix i => a i e -> Shape
  shapeOf a = shape# (bounds a)
  storageOf :: a i e -> Storage i e
  storageOf _ = Opaque
  fromStorage :: Storage i e -> Maybe (a i e)
  fromStorage _ = Nothing

toBoxed :: (IArray a e, Ix i) => a i e -> Array i e
toBoxed a = Boxed.listArray (bounds a) (elems a)

positioned :: Ix i => (i, i) -> Shape -> [(i, x)] -> [(Int, x)]
positioned limits !shape entries = [let !k = arrayIndex# limits shape i in (k, x) | (i, x) <- entries]
{-# INLINE positioned #-}

array :: (IArray a e, Ix i) => (i, i) -> [(i, e)] -> a i e
array limits entries = unsafeArray limits (positioned limits (shape# limits) entries)

accumArray :: (IArray a e, Ix i) => (e -> x -> e) -> e -> (i, i) -> [(i, x)] -> a i e
accumArray f z limits entries = unsafeAccumArray f z limits (positioned limits (shape# limits) entries)

(!) :: (IArray a e, Ix i) => a i e -> i -> e
(!) a i = unsafeAt a (arrayIndex# (bounds a) (shapeOf a) i)
{-# INLINE (!) #-}

indices :: (IArray a e, Ix i) => a i e -> [i]
indices a = range (bounds a)

elems :: (IArray a e, Ix i) => a i e -> [e]
elems a = go 0
  where go k = if k < numElements a then unsafeAt a k : go (k + 1) else []

assocs :: (IArray a e, Ix i) => a i e -> [(i, e)]
assocs a = go 0 (indices a)
  where
    go !k (i : rest) | k < numElements a = (i, unsafeAt a k) : go (k + 1) rest
    go _ _ = []

(//) :: (IArray a e, Ix i) => a i e -> [(i, e)] -> a i e
a // entries = unsafeReplace a (positioned (bounds a) (shapeOf a) entries)

accum :: (IArray a e, Ix i) => (e -> x -> e) -> a i e -> [(i, x)] -> a i e
accum f a entries = unsafeAccum f a (positioned (bounds a) (shapeOf a) entries)

amap :: (IArray a x, IArray a e, Ix i) => (x -> e) -> a i x -> a i e
amap f a = listArray (bounds a) (map f (elems a))

ixmap :: (IArray a e, Ix i, Ix j) => (i, i) -> (i -> j) -> a j e -> a i e
ixmap limits f a = listArray limits [a ! f i | i <- range limits]

instance IArray Array e where
  bounds = Boxed.bounds
  numElements = Boxed.numElements
  unsafeArray = Boxed.unsafeArray
  unsafeAt = Boxed.unsafeAt
  unsafeReplace = Boxed.unsafeReplace
  unsafeAccum = Boxed.unsafeAccum
  unsafeAccumArray = Boxed.unsafeAccumArray
  listArray = Boxed.listArray
  shapeOf (Boxed.Array _ _ shape _) = shape
  storageOf = Boxed
  fromStorage (Boxed a) = Just a
  fromStorage _ = Nothing

instance (Ix i, Eq e, IArray UArray e) => Eq (UArray i e) where
  a == b = if numElements a == 0 then numElements b == 0 else bounds a == bounds b && elems a == elems b

instance (Ix i, Ord e, IArray UArray e) => Ord (UArray i e) where
  compare a b = compare (assocs a) (assocs b)

instance (Ix i, Show i, Show e, IArray UArray e) => Show (UArray i e) where
  showsPrec d a = showsPrec d (toBoxed a)

instance (Ix i, Read i, Read e, IArray UArray e) => Read (UArray i e) where
  readPrec = fmap (\a -> listArray (Boxed.bounds a) (Boxed.elems a)) readPrec
  readListPrec = readListPrecDefault

-- Mutable arrays

class Monad m => MArray a e m where
  getBounds :: Ix i => a i e -> m (i, i)
  getNumElements :: Ix i => a i e -> m Int
  newArray :: Ix i => (i, i) -> e -> m (a i e)
  newArray limits x = unsafeNewArray_ limits >>= overwrite (safeRangeSize limits) (repeat x)
  newArray_ :: Ix i => (i, i) -> m (a i e)
  newArray_ limits = newArray limits undefinedElement
  unsafeNewArray_ :: Ix i => (i, i) -> m (a i e)
  unsafeNewArray_ limits = newArray limits undefinedElement
  unsafeRead :: Ix i => a i e -> Int -> m e
  unsafeWrite :: Ix i => a i e -> Int -> e -> m ()
  getShape :: Ix i => a i e -> m Shape
  getShape a = fmap shape# (getBounds a)
  takeStorage :: Sharing -> a i e -> m (Storage i e)
  takeStorage _ _ = return Opaque
  adoptStorage :: Sharing -> Storage i e -> Maybe (m (a i e))
  adoptStorage _ _ = Nothing

undefinedElement :: e
undefinedElement = errorWithoutStackTrace "MArray: undefined array element"
{-# NOINLINE undefinedElement #-}

-- | Stores a list in the first so many positions.
overwrite :: (MArray a e m, Ix i) => Int -> [e] -> a i e -> m (a i e)
overwrite n xs a = if n > 0 then go 0 xs else return a
  where
    go !_ [] = return a
    go k (x : rest) = unsafeWrite a k x >> if k + 1 < n then go (k + 1) rest else return a

newListArray :: (MArray a e m, Ix i) => (i, i) -> [e] -> m (a i e)
newListArray limits xs = newArray_ limits >>= overwrite (safeRangeSize limits) xs

readArray :: (MArray a e m, Ix i) => a i e -> i -> m e
readArray a i = getBounds a >>= \limits -> getShape a >>= \shape -> unsafeRead a (arrayIndex# limits shape i)
{-# INLINE readArray #-}

writeArray :: (MArray a e m, Ix i) => a i e -> i -> e -> m ()
writeArray a i x = getBounds a >>= \limits -> getShape a >>= \shape -> unsafeWrite a (arrayIndex# limits shape i) x
{-# INLINE writeArray #-}

getElems :: (MArray a e m, Ix i) => a i e -> m [e]
getElems a = getNumElements a >>= go []
  where go xs k = if k == 0 then return xs else unsafeRead a (k - 1) >>= \x -> go (x : xs) (k - 1)

getAssocs :: (MArray a e m, Ix i) => a i e -> m [(i, e)]
getAssocs a = getBounds a >>= \limits -> fmap (zip (range limits)) (getElems a)

mapArray :: (MArray a x m, MArray a e m, Ix i) => (x -> e) -> a i x -> m (a i e)
mapArray f from = do
  to <- getBounds from >>= newArray_
  n <- getNumElements from
  mapM_ (\k -> unsafeRead from k >>= \x -> unsafeWrite to k (f x)) [0 .. n - 1]
  return to

mapIndices :: (MArray a e m, Ix i, Ix j) => (i, i) -> (i -> j) -> a j e -> m (a i e)
mapIndices limits f from = do
  to <- newArray_ limits
  mapM_ (\i -> readArray from (f i) >>= writeArray to i) (range limits)
  return to

freeze, unsafeFreeze :: (Ix i, MArray a e m, IArray b e) => a i e -> m (b i e)
freeze a = freezeBy Copy a
unsafeFreeze a = freezeBy Share a

freezeBy :: (Ix i, MArray a e m, IArray b e) => Sharing -> a i e -> m (b i e)
freezeBy sharing a = takeStorage sharing a >>= \storage -> case fromStorage storage of
  Just frozen -> return frozen
  Nothing -> getBounds a >>= \limits -> getElems a >>= \xs -> return $! listArray limits xs
{-# INLINE freezeBy #-}

thaw, unsafeThaw :: (Ix i, IArray a e, MArray b e m) => a i e -> m (b i e)
thaw a = thawBy Copy a
unsafeThaw a = thawBy Share a

thawBy :: (Ix i, IArray a e, MArray b e m) => Sharing -> a i e -> m (b i e)
thawBy sharing a = maybe (newListArray (bounds a) (elems a)) id (adoptStorage sharing (storageOf a))
{-# INLINE thawBy #-}

instance MArray (STArray s) e (Lazy.ST s) where
  getBounds a = Lazy.strictToLazyST (getBounds a)
  getNumElements a = Lazy.strictToLazyST (getNumElements a)
  newArray limits x = Lazy.strictToLazyST (newArray limits x)
  unsafeRead a k = Lazy.strictToLazyST (unsafeRead a k)
  unsafeWrite a k x = Lazy.strictToLazyST (unsafeWrite a k x)

instance MArray (STArray s) e (ST s) where
  getBounds a = return $! Boxed.boundsSTArray a
  getNumElements a = return $! Boxed.numElementsSTArray a
  newArray = Boxed.newSTArray
  unsafeRead = Boxed.unsafeReadSTArray
  unsafeWrite = Boxed.unsafeWriteSTArray
  getShape (Boxed.STArray _ _ shape _) = return shape
  takeStorage Copy a = fmap Boxed (Boxed.freezeSTArray a)
  takeStorage Share a = fmap Boxed (Boxed.unsafeFreezeSTArray a)
  adoptStorage Copy (Boxed a) = Just (Boxed.thawSTArray a)
  adoptStorage Share (Boxed a) = Just (Boxed.unsafeThawSTArray a)
  adoptStorage _ _ = Nothing

#define IN_IO(Wrapper, Element) \
instance MArray Wrapper Element IO where { \
  getBounds (Wrapper a) = stToIO (getBounds a); \
  getNumElements (Wrapper a) = stToIO (getNumElements a); \
  newArray limits x = fmap Wrapper (stToIO (newArray limits x)); \
  newArray_ limits = fmap Wrapper (stToIO (newArray_ limits)); \
  unsafeNewArray_ limits = newArray_ limits; \
  unsafeRead (Wrapper a) k = stToIO (unsafeRead a k); \
  unsafeWrite (Wrapper a) k x = stToIO (unsafeWrite a k x); \
  getShape (Wrapper a) = stToIO (getShape a); \
  takeStorage sharing (Wrapper a) = stToIO (takeStorage sharing a); \
  adoptStorage sharing storage = fmap (fmap Wrapper . stToIO) (adoptStorage sharing storage) }

IN_IO(IOArray, e)

-- Unboxed arrays. Each type of element has instances of its own, so that programs can add more.

takePacked :: Sharing -> STUArray s i e -> ST s (Storage i e)
takePacked Copy a = fmap Unboxed (freezeSTUArray a)
takePacked Share a = fmap Unboxed (unsafeFreezeSTUArray a)

adoptPacked :: Sharing -> Storage i e -> Maybe (ST s (STUArray s i e))
adoptPacked Copy (Unboxed a) = Just (thawSTUArray a)
adoptPacked Share (Unboxed a) = Just (unsafeThawSTUArray a)
adoptPacked _ _ = Nothing

#define IMMUTABLE(Element) \
instance IArray UArray Element where { \
  bounds (UArray l u _ _) = (l, u); \
  numElements (UArray _ _ shape _) = shapeSize shape; \
  shapeOf (UArray _ _ shape _) = shape; \
  unsafeArray limits entries = runST (newZeroed limits >>= storeAll entries); \
  unsafeAt = indexPacked; \
  unsafeReplace a entries = runST (thawSTUArray a >>= storeAll entries); \
  unsafeAccum f a entries = runST (thawSTUArray a >>= combineAll f entries); \
  unsafeAccumArray f z limits entries = runST (newFilled limits z >>= combineAll f entries); \
  listArray = fromElements; \
  storageOf = Unboxed; \
  fromStorage storage = case storage of { Unboxed a -> Just a; _ -> Nothing } }

#define IN_ST(Element) \
instance MArray (STUArray s) Element (ST s) where { \
  getBounds (STUArray l u _ _) = return (l, u); \
  getNumElements (STUArray _ _ shape _) = return $! shapeSize shape; \
  getShape (STUArray _ _ shape _) = return shape; \
  newArray = newFilled; \
  newArray_ = newZeroed; \
  unsafeNewArray_ = newZeroed; \
  unsafeRead = readPacked; \
  unsafeWrite = writePacked; \
  takeStorage = takePacked; \
  adoptStorage = adoptPacked }

#define UNBOXED(Element) IMMUTABLE(Element); IN_ST(Element); IN_IO(IOUArray, Element)

UNBOXED(Bool)
UNBOXED(Char)
UNBOXED(Int)
UNBOXED(Word)
UNBOXED(Float)
UNBOXED(Double)
UNBOXED(Int8)
UNBOXED(Int16)
UNBOXED(Int32)
UNBOXED(Int64)
UNBOXED(Word8)
UNBOXED(Word16)
UNBOXED(Word32)
UNBOXED(Word64)
