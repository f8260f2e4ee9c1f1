{-# LANGUAGE BangPatterns, MagicHash, UnboxedTuples #-}
-- | Boxed arrays, immutable and mutable.
module GHC.Arr
  ( Ix (range, index, unsafeIndex, inRange, rangeSize, unsafeRangeSize)
  , Array (..), STArray (..), array, listArray, (!), safeRangeSize, safeIndex, bounds, numElements
  , numElementsSTArray, indices, elems, assocs, accumArray, (//), accum, amap, ixmap, newSTArray
  , boundsSTArray, readSTArray, writeSTArray, freezeSTArray, thawSTArray, arrEleBottom
  , unsafeArray, unsafeAt, unsafeReplace, unsafeAccumArray, unsafeAccum, unsafeReadSTArray
  , unsafeWriteSTArray, unsafeFreezeSTArray, unsafeThawSTArray
  ) where

import Control.Monad.ST (runST)
import Data.Foldable (Foldable (..))
import GHC.Exts
  ( Array#, Int (..), MutableArray#, copyMutableArray#, indexArray#, isTrue#, newArray#, readArray#
  , sameMutableArray#, unsafeFreezeArray#, unsafeThawArray#, writeArray# )
import GHC.ST (ST (..))
import Lhc.Ix (Ix (..), Shape (..), arraySize, shapeSize, slowIndex)
import Text.Read (Lexeme (..), Read (..), lexP, parens, pfail, prec, readListPrecDefault, step)

infixl 9 !, //

-- | The two bounds, what follows from them, and the elements.
data Array i e = Array !i !i !Shape (Array# e)

data STArray s i e = STArray !i !i !Shape (MutableArray# s e)

instance Eq (STArray s i e) where
  STArray _ _ _ a == STArray _ _ _ b = isTrue# (sameMutableArray# a b)

instance (Ix i, Eq e) => Eq (Array i e) where
  a == b = if null a then null b else bounds a == bounds b && elems a == elems b

instance (Ix i, Ord e) => Ord (Array i e) where
  compare a b = compare (assocs a) (assocs b)

instance (Ix i, Show i, Show e) => Show (Array i e) where
  showsPrec d a =
    showParen (d > 9) (showString "array " . showsPrec 11 (bounds a) . showChar ' ' . showsPrec 11 (assocs a))

instance (Ix i, Read i, Read e) => Read (Array i e) where
  readPrec = parens $ prec 10 $ do
    word <- lexP
    if word == Ident "array" then array <$> step readPrec <*> step readPrec else pfail
  readListPrec = readListPrecDefault

instance Functor (Array i) where
  fmap = amap

instance Foldable (Array i) where
  foldr f z a = go 0
    where go i = if i < numElements a then withElement a i (\x -> f x (go (i + 1))) else z
  foldl f z a = go (numElements a - 1)
    where go i = if i >= 0 then withElement a i (f (go (i - 1))) else z
  foldl' f z a = go z 0
    where go !acc i = if i < numElements a then withElement a i (\x -> go (f acc x) (i + 1)) else acc
  toList = elems
  length = numElements
  null a = numElements a == 0
  sum a = foldl' (+) 0 a
  product a = foldl' (*) 1 a

instance Traversable (Array i) where
  traverse f a@(Array l u shape _) = fmap (fromElements l u shape) (traverse f (elems a))

-- Checked sizes and positions

safeRangeSize :: Ix i => (i, i) -> Int
safeRangeSize limits = arraySize limits

-- | The position of an index in an array of the given bounds and size, whatever 'Ix' claims.
safeIndex :: Ix i => (i, i) -> Int -> i -> Int
safeIndex limits n i = slowIndex limits (Shape n 0 0 0 0 0) i
{-# INLINE safeIndex #-}

arrEleBottom :: a
arrEleBottom = errorWithoutStackTrace "(Array.!): undefined array element"
{-# NOINLINE arrEleBottom #-}

-- Mutable arrays

allocate :: i -> i -> Shape -> e -> ST s (STArray s i e)
allocate l u shape@(Shape (I# size) _ _ _ _ _) x =
  ST (\s -> case newArray# size x s of (# t, a #) -> (# t, STArray l u shape a #))
{-# INLINE allocate #-}

newSTArray :: Ix i => (i, i) -> e -> ST s (STArray s i e)
newSTArray (l, u) x = allocate l u (shape# (l, u)) x

boundsSTArray :: STArray s i e -> (i, i)
boundsSTArray (STArray l u _ _) = (l, u)

numElementsSTArray :: STArray s i e -> Int
numElementsSTArray (STArray _ _ shape _) = shapeSize shape

readSTArray :: Ix i => STArray s i e -> i -> ST s e
readSTArray a@(STArray l u shape _) i = unsafeReadSTArray a (arrayIndex# (l, u) shape i)
{-# INLINE readSTArray #-}

writeSTArray :: Ix i => STArray s i e -> i -> e -> ST s ()
writeSTArray a@(STArray l u shape _) i x = unsafeWriteSTArray a (arrayIndex# (l, u) shape i) x
{-# INLINE writeSTArray #-}

unsafeReadSTArray :: STArray s i e -> Int -> ST s e
unsafeReadSTArray (STArray _ _ _ a) (I# i) = ST (\s -> readArray# a i s)
{-# INLINE unsafeReadSTArray #-}

unsafeWriteSTArray :: STArray s i e -> Int -> e -> ST s ()
unsafeWriteSTArray (STArray _ _ _ a) (I# i) x = ST (\s -> case writeArray# a i x s of t -> (# t, () #))
{-# INLINE unsafeWriteSTArray #-}

unsafeFreezeSTArray, freezeSTArray :: STArray s i e -> ST s (Array i e)
unsafeFreezeSTArray (STArray l u shape a) = ST (\s -> case unsafeFreezeArray# a s of (# t, b #) -> (# t, Array l u shape b #))
{-# INLINE unsafeFreezeSTArray #-}
freezeSTArray a = duplicate a >>= unsafeFreezeSTArray

unsafeThawSTArray, thawSTArray :: Array i e -> ST s (STArray s i e)
unsafeThawSTArray (Array l u shape a) = ST (\s -> case unsafeThawArray# a s of (# t, b #) -> (# t, STArray l u shape b #))
{-# INLINE unsafeThawSTArray #-}
thawSTArray a = unsafeThawSTArray a >>= duplicate

duplicate :: STArray s i e -> ST s (STArray s i e)
duplicate (STArray l u shape@(Shape (I# count) _ _ _ _ _) from) = ST $ \s -> case newArray# count arrEleBottom s of
  (# t, to #) -> case copyMutableArray# from 0# to 0# count t of v -> (# v, STArray l u shape to #)

-- Making immutable arrays

-- | The result of some writes to a new array.
after :: ST s (STArray s i e) -> (STArray s i e -> ST s ()) -> ST s (Array i e)
after new write = new >>= \a -> write a >> unsafeFreezeSTArray a
{-# INLINE after #-}

storeAll :: [(Int, e)] -> STArray s i e -> ST s ()
storeAll entries a = go entries
  where
    go [] = return ()
    go ((i, x) : rest) = unsafeWriteSTArray a i x >> go rest
{-# INLINE storeAll #-}

combineAll :: (e -> a -> e) -> [(Int, a)] -> STArray s i e -> ST s ()
combineAll f entries a = go entries
  where
    go [] = return ()
    go ((i, x) : rest) = unsafeReadSTArray a i >>= \old -> (unsafeWriteSTArray a i $! f old x) >> go rest
{-# INLINE combineAll #-}

positioned :: Ix i => (i, i) -> Shape -> [(i, a)] -> [(Int, a)]
positioned limits !shape entries = [let !k = arrayIndex# limits shape i in (k, x) | (i, x) <- entries]
{-# INLINE positioned #-}

fromElements :: i -> i -> Shape -> [e] -> Array i e
fromElements l u shape xs = runST (after (allocate l u shape arrEleBottom) (\a -> if n > 0 then go a 0 xs else return ()))
  where
    !n = shapeSize shape
    go !_ !_ [] = return ()
    go a i (x : rest) = unsafeWriteSTArray a i x >> if i + 1 < n then go a (i + 1) rest else return ()
{-# INLINE fromElements #-}

listArray :: Ix i => (i, i) -> [e] -> Array i e
listArray (l, u) xs = fromElements l u (shape# (l, u)) xs

array :: Ix i => (i, i) -> [(i, e)] -> Array i e
array limits entries = unsafeArray limits (positioned limits (shape# limits) entries)

unsafeArray :: Ix i => (i, i) -> [(Int, e)] -> Array i e
unsafeArray limits entries = runST (after (newSTArray limits arrEleBottom) (storeAll entries))
{-# INLINE unsafeArray #-}

accumArray :: Ix i => (e -> a -> e) -> e -> (i, i) -> [(i, a)] -> Array i e
accumArray f z limits entries = unsafeAccumArray f z limits (positioned limits (shape# limits) entries)

unsafeAccumArray :: Ix i => (e -> a -> e) -> e -> (i, i) -> [(Int, a)] -> Array i e
unsafeAccumArray f z limits entries = runST (after (newSTArray limits z) (combineAll f entries))
{-# INLINE unsafeAccumArray #-}

(//) :: Ix i => Array i e -> [(i, e)] -> Array i e
a@(Array l u shape _) // entries = unsafeReplace a (positioned (l, u) shape entries)

unsafeReplace :: Array i e -> [(Int, e)] -> Array i e
unsafeReplace a entries = runST (after (thawSTArray a) (storeAll entries))
{-# INLINE unsafeReplace #-}

accum :: Ix i => (e -> a -> e) -> Array i e -> [(i, a)] -> Array i e
accum f a@(Array l u shape _) entries = unsafeAccum f a (positioned (l, u) shape entries)

unsafeAccum :: (e -> a -> e) -> Array i e -> [(Int, a)] -> Array i e
unsafeAccum f a entries = runST (after (thawSTArray a) (combineAll f entries))
{-# INLINE unsafeAccum #-}

amap :: (a -> b) -> Array i a -> Array i b
amap f a@(Array l u shape _) = runST (after (allocate l u shape arrEleBottom) (\b -> go b 0))
  where
    go !b i
      | i < shapeSize shape = withElement a i (\x -> unsafeWriteSTArray b i (f x) >> go b (i + 1))
      | otherwise = return ()

ixmap :: (Ix i, Ix j) => (i, i) -> (i -> j) -> Array j e -> Array i e
ixmap limits f a = listArray limits [a ! f i | i <- range limits]

-- Reading immutable arrays

-- | Fetches an element now, without evaluating it, so that nothing holds on to the array for it.
withElement :: Array i e -> Int -> (e -> r) -> r
withElement (Array _ _ _ a) (I# i) continue = case indexArray# a i of (# x #) -> continue x
{-# INLINE withElement #-}

unsafeAt :: Array i e -> Int -> e
unsafeAt a i = withElement a i id
{-# INLINE unsafeAt #-}

(!) :: Ix i => Array i e -> i -> e
(!) a@(Array l u shape _) i = unsafeAt a (arrayIndex# (l, u) shape i)
{-# INLINE (!) #-}

bounds :: Array i e -> (i, i)
bounds (Array l u _ _) = (l, u)

numElements :: Array i e -> Int
numElements (Array _ _ shape _) = shapeSize shape

indices :: Ix i => Array i e -> [i]
indices a = range (bounds a)

elems :: Array i e -> [e]
elems a = foldr (:) [] a

assocs :: Ix i => Array i e -> [(i, e)]
assocs a = go 0 (indices a)
  where
    go !k (i : rest) | k < numElements a = withElement a k (\x -> (i, x) : go (k + 1) rest)
    go _ _ = []
