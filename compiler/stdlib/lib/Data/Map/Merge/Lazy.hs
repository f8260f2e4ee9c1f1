-- | Merging two maps, with a tactic for the keys of each alone and one for those of both.
module Data.Map.Merge.Lazy
  ( SimpleWhenMissing, SimpleWhenMatched, WhenMissing, WhenMatched, merge, mergeA, runWhenMissing
  , runWhenMatched, dropMissing, preserveMissing, filterMissing, filterAMissing
  , mapMissing, mapMaybeMissing, traverseMissing, traverseMaybeMissing, zipWithMatched
  , zipWithMaybeMatched, zipWithAMatched, zipWithMaybeAMatched, mapWhenMissing, mapWhenMatched
  ) where

import Control.Applicative (liftA3)
import Data.Functor.Identity (Identity (..))
import qualified Data.Map.Lazy as Map
import Data.Map.Tree

data WhenMissing f k x y = WhenMissing
  { onMap :: Map k x -> f (Map k y)
  , onEntry :: k -> x -> f (Maybe y)
  }

newtype WhenMatched f k x y z = WhenMatched (k -> x -> y -> f (Maybe z))

type SimpleWhenMissing = WhenMissing Identity
type SimpleWhenMatched = WhenMatched Identity

instance Functor f => Functor (WhenMissing f k x) where
  fmap = mapWhenMissing

instance Functor f => Functor (WhenMatched f k x y) where
  fmap = mapWhenMatched

merge
  :: Ord k => SimpleWhenMissing k a c -> SimpleWhenMissing k b c -> SimpleWhenMatched k a b c
  -> Map k a -> Map k b -> Map k c
merge left right (WhenMatched both) =
  Map.mergeWithKey (\k x y -> runIdentity (both k x y)) (runIdentity . onMap left) (runIdentity . onMap right)
{-# INLINE merge #-}

-- | The effects are in the order of the keys.
mergeA
  :: (Applicative f, Ord k) => WhenMissing f k a c -> WhenMissing f k b c -> WhenMatched f k a b c
  -> Map k a -> Map k b -> f (Map k c)
mergeA left right (WhenMatched both) = go
  where
    go Nil b = onMap right b
    go a Nil = onMap left a
    go (Node _ k x l r) b = case cut k b of
      Cut below at above ->
        liftA3 (flip (linkMaybe k)) (go l below) (maybe (onEntry left k x) (both k x) at) (go r above)

runWhenMissing :: WhenMissing f k x y -> k -> x -> f (Maybe y)
runWhenMissing = onEntry

runWhenMatched :: WhenMatched f k x y z -> k -> x -> y -> f (Maybe z)
runWhenMatched (WhenMatched both) = both

dropMissing :: Applicative f => WhenMissing f k x y
dropMissing = WhenMissing (\_ -> pure Map.empty) (\_ _ -> pure Nothing)

preserveMissing :: Applicative f => WhenMissing f k x x
preserveMissing = WhenMissing pure (\_ x -> pure (Just x))

filterMissing :: Applicative f => (k -> x -> Bool) -> WhenMissing f k x x
filterMissing keep = mapMaybeMissing (\k x -> if keep k x then Just x else Nothing)

filterAMissing :: Applicative f => (k -> x -> f Bool) -> WhenMissing f k x x
filterAMissing keep =
  traverseMaybeMissing (\k x -> fmap (\kept -> if kept then Just x else Nothing) (keep k x))

mapMissing :: Applicative f => (k -> x -> y) -> WhenMissing f k x y
mapMissing f = WhenMissing (\m -> pure $! Map.mapWithKey f m) (\k x -> pure (Just (f k x)))

mapMaybeMissing :: Applicative f => (k -> x -> Maybe y) -> WhenMissing f k x y
mapMaybeMissing f = WhenMissing (\m -> pure $! Map.mapMaybeWithKey f m) (\k x -> pure $! f k x)

traverseMissing :: Applicative f => (k -> x -> f y) -> WhenMissing f k x y
traverseMissing f = WhenMissing (Map.traverseWithKey f) (\k x -> fmap Just (f k x))

traverseMaybeMissing :: Applicative f => (k -> x -> f (Maybe y)) -> WhenMissing f k x y
traverseMaybeMissing f = WhenMissing (Map.traverseMaybeWithKey f) f

zipWithMatched :: Applicative f => (k -> x -> y -> z) -> WhenMatched f k x y z
zipWithMatched f = WhenMatched (\k x y -> pure (Just (f k x y)))

zipWithMaybeMatched :: Applicative f => (k -> x -> y -> Maybe z) -> WhenMatched f k x y z
zipWithMaybeMatched f = WhenMatched (\k x y -> pure (f k x y))

zipWithAMatched :: Applicative f => (k -> x -> y -> f z) -> WhenMatched f k x y z
zipWithAMatched f = WhenMatched (\k x y -> fmap Just (f k x y))

zipWithMaybeAMatched :: Applicative f => (k -> x -> y -> f (Maybe z)) -> WhenMatched f k x y z
zipWithMaybeAMatched = WhenMatched

mapWhenMissing :: Functor f => (a -> b) -> WhenMissing f k x a -> WhenMissing f k x b
mapWhenMissing f (WhenMissing whole entry) =
  WhenMissing (fmap (fmap f) . whole) (\k -> fmap (fmap f) . entry k)

mapWhenMatched :: Functor f => (a -> b) -> WhenMatched f k x y a -> WhenMatched f k x y b
mapWhenMatched f (WhenMatched both) = WhenMatched (\k x y -> fmap (fmap f) (both k x y))
