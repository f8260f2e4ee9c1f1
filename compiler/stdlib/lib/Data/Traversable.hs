-- | Containers that can be traversed from left to right.
module Data.Traversable (Traversable (..), for, forM, mapAccumL, mapAccumR, fmapDefault, foldMapDefault) where

import Data.Functor.Const
import Data.Functor.Identity
import Lhc.Monad (liftA2)

for :: (Traversable t, Applicative f) => t a -> (a -> f b) -> f (t b)
for xs f = traverse f xs
{-# INLINE for #-}

forM :: (Traversable t, Monad m) => t a -> (a -> m b) -> m (t b)
forM xs f = mapM f xs
{-# INLINE forM #-}

-- | A state that is passed from left to right, or from right to left.
newtype Forwards s a = Forwards {forwards :: s -> (s, a)}
newtype Backwards s a = Backwards {backwards :: s -> (s, a)}

instance Functor (Forwards s) where
  fmap f m = Forwards (\s -> let (s', x) = forwards m s in (s', f x))

instance Applicative (Forwards s) where
  pure x = Forwards (\s -> (s, x))
  liftA2 f m n = Forwards (\s -> let (s', x) = forwards m s; (s'', y) = forwards n s' in (s'', f x y))

instance Functor (Backwards s) where
  fmap f m = Backwards (\s -> let (s', x) = backwards m s in (s', f x))

instance Applicative (Backwards s) where
  pure x = Backwards (\s -> (s, x))
  liftA2 f m n = Backwards (\s -> let (s', y) = backwards n s; (s'', x) = backwards m s' in (s'', f x y))

mapAccumL, mapAccumR :: Traversable t => (s -> a -> (s, b)) -> s -> t a -> (s, t b)
mapAccumL f start xs = forwards (traverse (\x -> Forwards (\s -> f s x)) xs) start
mapAccumR f start xs = backwards (traverse (\x -> Backwards (\s -> f s x)) xs) start

fmapDefault :: Traversable t => (a -> b) -> t a -> t b
fmapDefault f xs = runIdentity (traverse (Identity . f) xs)

foldMapDefault :: (Traversable t, Monoid m) => (a -> m) -> t a -> m
foldMapDefault f xs = getConst (traverse (Const . f) xs)
