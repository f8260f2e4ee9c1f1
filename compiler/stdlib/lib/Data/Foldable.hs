{-# LANGUAGE MagicHash #-}

-- | Containers that can be folded.
module Data.Foldable
  ( Foldable (..), foldrM, foldlM, traverse_, for_, sequenceA_, asum, mapM_, forM_, sequence_, msum
  , concat, concatMap, and, or, any, all, maximumBy, minimumBy, notElem, find
  ) where

import Lhc.Foldable
import qualified Lhc.List as List
import Lhc.Monad

foldlM :: (Foldable t, Monad m) => (b -> a -> m b) -> b -> t a -> m b
foldlM f start xs = foldListM f start (toList xs)

foldListM :: Monad m => (b -> a -> m b) -> b -> [a] -> m b
foldListM _ acc [] = return acc
foldListM f acc (x : xs) = f acc x >>= \next -> foldListM f next xs

foldrM :: (Foldable t, Monad m) => (a -> b -> m b) -> b -> t a -> m b
foldrM f end xs = foldl (\continue x acc -> f x acc >>= continue) return xs end

traverse_ :: (Foldable t, Applicative f) => (a -> f b) -> t a -> f ()
traverse_ f xs = visitEach f (toList xs)

visitEach :: Applicative f => (a -> f b) -> [a] -> f ()
visitEach _ [] = pure ()
visitEach f (x : xs) = f x *> visitEach f xs

for_ :: (Foldable t, Applicative f) => t a -> (a -> f b) -> f ()
for_ xs f = visitEach f (toList xs)
{-# INLINE for_ #-}

forM_ :: (Foldable t, Monad m) => t a -> (a -> m b) -> m ()
forM_ xs f = runEach f (toList xs)
{-# INLINE forM_ #-}

sequenceA_ :: (Foldable t, Applicative f) => t (f a) -> f ()
sequenceA_ actions = traverse_ id actions

asum :: (Foldable t, Alternative f) => t (f a) -> f a
asum choices = foldr (<|>) empty choices

msum :: (Foldable t, MonadPlus m) => t (m a) -> m a
msum choices = asum choices

maximumBy, minimumBy :: Foldable t => (a -> a -> Ordering) -> t a -> a
maximumBy order xs = withFirst "maximumBy: empty structure"# (foldEachStrictly larger) (toList xs)
  where larger a b = case order a b of { GT -> a; _ -> b }
minimumBy order xs = withFirst "minimumBy: empty structure"# (foldEachStrictly smaller) (toList xs)
  where smaller a b = case order a b of { GT -> b; _ -> a }

find :: Foldable t => (a -> Bool) -> t a -> Maybe a
find wanted xs = List.find wanted (toList xs)
