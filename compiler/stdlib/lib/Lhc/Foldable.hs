{-# LANGUAGE NoImplicitPrelude, MagicHash, BangPatterns #-}

-- | Containers that can be folded and traversed.
--
-- Functions outside the classes are loops over 'toList', which for a list is the list itself.
module Lhc.Foldable where

import Lhc.Base
import qualified Lhc.List as List
import Lhc.Monad
import Lhc.Num
import Lhc.Prim
import Lhc.Raise

infix 4 `elem`, `notElem`

-- | Steps of a fold, under composition from the right and from the left.
newtype RightFold b = RightFold (b -> b)
newtype LeftFold b = LeftFold (b -> b)

instance Semigroup (RightFold b) where
  RightFold f <> RightFold g = RightFold (\acc -> f (g acc))

instance Monoid (RightFold b) where
  mempty = RightFold id

instance Semigroup (LeftFold b) where
  LeftFold f <> LeftFold g = LeftFold (\acc -> g (f acc))

instance Monoid (LeftFold b) where
  mempty = LeftFold id

class Foldable t where
  fold :: Monoid m => t m -> m
  foldMap, foldMap' :: Monoid m => (a -> m) -> t a -> m
  foldr, foldr' :: (a -> b -> b) -> b -> t a -> b
  foldl, foldl' :: (b -> a -> b) -> b -> t a -> b
  foldr1, foldl1 :: (a -> a -> a) -> t a -> a
  toList :: t a -> [a]
  null :: t a -> Bool
  length :: t a -> Int
  elem :: Eq a => a -> t a -> Bool
  maximum, minimum :: Ord a => t a -> a
  sum, product :: Num a => t a -> a

  fold xs = foldMap id xs
  foldMap f xs = foldr (\x rest -> mappend (f x) rest) mempty xs
  foldMap' f xs = foldl' (\acc x -> acc <> f x) mempty xs
  foldr f end xs = case foldMap (\x -> RightFold (f x)) xs of RightFold steps -> steps end
  foldr' f end xs = foldl (\continue x acc -> continue $! f x acc) id xs end
  foldl f start xs = case foldMap (\x -> LeftFold (\acc -> f acc x)) xs of LeftFold steps -> steps start
  foldl' f start xs = foldEachStrictly f start (toList xs)
  foldr1 f xs = withFirst "foldr1: empty structure"# (List.foldrFrom f) (toList xs)
  foldl1 f xs = withFirst "foldl1: empty structure"# (List.foldl f) (toList xs)
  toList xs = foldr (:) [] xs
  null xs = foldr (\_ _ -> False) True xs
  length xs = foldl' (\count _ -> count + 1) 0 xs
  elem x xs = List.elem x (toList xs)
  maximum xs =
    withFirst "maximum: empty structure"# (List.foldl' (\a b -> if a >= b then a else b)) (toList xs)
  minimum xs =
    withFirst "minimum: empty structure"# (List.foldl' (\a b -> if a <= b then a else b)) (toList xs)
  sum xs = foldl' (+) 0 xs
  product xs = foldl' (*) 1 xs

-- | Unlike the list's own strict fold, this leaves the starting value alone.
foldEachStrictly :: (b -> a -> b) -> b -> [a] -> b
foldEachStrictly _ acc [] = acc
foldEachStrictly f acc (x : xs) = let !next = f acc x in foldEachStrictly f next xs

withFirst :: Addr# -> (a -> [a] -> b) -> [a] -> b
withFirst message _ [] = error# message
withFirst _ continue (x : xs) = continue x xs
{-# INLINE withFirst #-}

class (Functor t, Foldable t) => Traversable t where
  traverse :: Applicative f => (a -> f b) -> t a -> f (t b)
  sequenceA :: Applicative f => t (f a) -> f (t a)
  mapM :: Monad m => (a -> m b) -> t a -> m (t b)
  sequence :: Monad m => t (m a) -> m (t a)

  traverse f xs = sequenceA (fmap f xs)
  sequenceA xs = traverse id xs
  mapM f xs = traverse f xs
  sequence xs = sequenceA xs

instance Foldable [] where
  foldMap _ [] = mempty
  foldMap f (x : xs) = mappend (f x) (foldMap f xs)
  foldr = List.foldr
  foldl = List.foldl
  foldl' = List.foldl'
  foldr1 = List.foldr1
  foldl1 = List.foldl1
  toList xs = xs
  null = List.null
  length = List.length
  elem = List.elem
  maximum = List.maximum
  minimum = List.minimum
  sum xs = List.sumOnto 0 xs
  product xs = List.productOnto 1 xs

instance Traversable [] where
  traverse _ [] = pure []
  traverse f (x : xs) = liftA2 (:) (f x) (traverse f xs)

instance Foldable Maybe where
  foldMap f = maybe mempty f
  foldr f end = maybe end (\x -> f x end)
  foldl f start = maybe start (f start)

instance Traversable Maybe where
  traverse f = maybe (pure Nothing) (\x -> fmap Just (f x))

instance Foldable (Either e) where
  foldMap f = either (const mempty) f
  foldr f end = either (const end) (\x -> f x end)

instance Traversable (Either e) where
  traverse _ (Left e) = pure (Left e)
  traverse f (Right x) = fmap Right (f x)

instance Foldable ((,) a) where
  foldMap f (_, x) = f x
  foldr f end (_, x) = f x end
  length _ = 1
  null _ = False

instance Traversable ((,) a) where
  traverse f (a, x) = fmap ((,) a) (f x)

instance Foldable NonEmpty where
  foldMap f ~(x :| xs) = mappend (f x) (foldMap f xs)
  foldr f end ~(x :| xs) = f x (List.foldr f end xs)
  foldl f start (x :| xs) = List.foldl f (f start x) xs
  toList = nonEmptyToList

instance Traversable NonEmpty where
  traverse f ~(x :| xs) = liftA2 (:|) (f x) (traverse f xs)

and, or :: Foldable t => t Bool -> Bool
and xs = List.and (toList xs)
or xs = List.or (toList xs)

any, all :: Foldable t => (a -> Bool) -> t a -> Bool
any holds xs = List.any holds (toList xs)
all holds xs = List.all holds (toList xs)

notElem :: (Foldable t, Eq a) => a -> t a -> Bool
notElem x xs = not (elem x xs)

concat :: Foldable t => t [a] -> [a]
concat xs = List.concat (toList xs)

concatMap :: Foldable t => (a -> [b]) -> t a -> [b]
concatMap f xs = List.concatMap f (toList xs)

mapM_ :: (Foldable t, Monad m) => (a -> m b) -> t a -> m ()
mapM_ f xs = runEach f (toList xs)

runEach :: Monad m => (a -> m b) -> [a] -> m ()
runEach _ [] = return ()
runEach f (x : xs) = f x >> runEach f xs

sequence_ :: (Foldable t, Monad m) => t (m a) -> m ()
sequence_ actions = runAll (toList actions)

runAll :: Monad m => [m a] -> m ()
runAll [] = return ()
runAll (action : rest) = action >> runAll rest
