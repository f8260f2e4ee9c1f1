-- | Merging two maps, with a tactic for the keys of each alone and one for those of both.
module Data.IntMap.Merge.Lazy
  ( SimpleWhenMissing, SimpleWhenMatched, WhenMissing, WhenMatched, merge, mergeA, runWhenMissing
  , runWhenMatched, dropMissing, preserveMissing, filterMissing, filterAMissing
  , mapMissing, mapMaybeMissing, traverseMissing, traverseMaybeMissing, zipWithMatched
  , zipWithMaybeMatched, zipWithAMatched, zipWithMaybeAMatched, mapWhenMissing, mapWhenMatched
  ) where

import Data.Functor.Identity (Identity (..))
import qualified Data.IntMap.Lazy as Map
import Data.IntMap.Lazy (IntMap)

data WhenMissing f x y = WhenMissing
  { onMap :: IntMap x -> f (IntMap y)
  , onEntry :: Int -> x -> f (Maybe y)
  }

newtype WhenMatched f x y z = WhenMatched (Int -> x -> y -> f (Maybe z))

type SimpleWhenMissing = WhenMissing Identity
type SimpleWhenMatched = WhenMatched Identity

instance Functor f => Functor (WhenMissing f x) where
  fmap = mapWhenMissing

instance Functor f => Functor (WhenMatched f x y) where
  fmap = mapWhenMatched

merge
  :: SimpleWhenMissing a c -> SimpleWhenMissing b c -> SimpleWhenMatched a b c
  -> IntMap a -> IntMap b -> IntMap c
merge left right (WhenMatched both) =
  Map.mergeWithKey (\k x y -> runIdentity (both k x y)) (runIdentity . onMap left) (runIdentity . onMap right)
{-# INLINE merge #-}

-- | The effects are in the order of the keys.
mergeA
  :: Applicative f => WhenMissing f a c -> WhenMissing f b c -> WhenMatched f a b c
  -> IntMap a -> IntMap b -> f (IntMap c)
mergeA left right (WhenMatched both) a b = Map.traverseMaybeWithKey (\_ action -> action) actions
  where
    actions = Map.mergeWithKey (\k x y -> Just (both k x y)) (alone left) (alone right) a b
    alone tactic = Map.mapWithKey (onEntry tactic)

runWhenMissing :: WhenMissing f x y -> Int -> x -> f (Maybe y)
runWhenMissing = onEntry

runWhenMatched :: WhenMatched f x y z -> Int -> x -> y -> f (Maybe z)
runWhenMatched (WhenMatched both) = both

dropMissing :: Applicative f => WhenMissing f x y
dropMissing = WhenMissing (\_ -> pure Map.empty) (\_ _ -> pure Nothing)

preserveMissing :: Applicative f => WhenMissing f x x
preserveMissing = WhenMissing pure (\_ x -> pure (Just x))

filterMissing :: Applicative f => (Int -> x -> Bool) -> WhenMissing f x x
filterMissing keep = mapMaybeMissing (\k x -> if keep k x then Just x else Nothing)

filterAMissing :: Applicative f => (Int -> x -> f Bool) -> WhenMissing f x x
filterAMissing keep =
  traverseMaybeMissing (\k x -> fmap (\kept -> if kept then Just x else Nothing) (keep k x))

mapMissing :: Applicative f => (Int -> x -> y) -> WhenMissing f x y
mapMissing f = WhenMissing (\m -> pure $! Map.mapWithKey f m) (\k x -> pure (Just (f k x)))

mapMaybeMissing :: Applicative f => (Int -> x -> Maybe y) -> WhenMissing f x y
mapMaybeMissing f = WhenMissing (\m -> pure $! Map.mapMaybeWithKey f m) (\k x -> pure $! f k x)

traverseMissing :: Applicative f => (Int -> x -> f y) -> WhenMissing f x y
traverseMissing f = WhenMissing (Map.traverseWithKey f) (\k x -> fmap Just (f k x))

traverseMaybeMissing :: Applicative f => (Int -> x -> f (Maybe y)) -> WhenMissing f x y
traverseMaybeMissing f = WhenMissing (Map.traverseMaybeWithKey f) f

zipWithMatched :: Applicative f => (Int -> x -> y -> z) -> WhenMatched f x y z
zipWithMatched f = WhenMatched (\k x y -> pure (Just (f k x y)))

zipWithMaybeMatched :: Applicative f => (Int -> x -> y -> Maybe z) -> WhenMatched f x y z
zipWithMaybeMatched f = WhenMatched (\k x y -> pure (f k x y))

zipWithAMatched :: Applicative f => (Int -> x -> y -> f z) -> WhenMatched f x y z
zipWithAMatched f = WhenMatched (\k x y -> fmap Just (f k x y))

zipWithMaybeAMatched :: Applicative f => (Int -> x -> y -> f (Maybe z)) -> WhenMatched f x y z
zipWithMaybeAMatched = WhenMatched

mapWhenMissing :: Functor f => (a -> b) -> WhenMissing f x a -> WhenMissing f x b
mapWhenMissing f (WhenMissing whole entry) =
  WhenMissing (fmap (fmap f) . whole) (\k -> fmap (fmap f) . entry k)

mapWhenMatched :: Functor f => (a -> b) -> WhenMatched f x y a -> WhenMatched f x y b
mapWhenMatched f (WhenMatched both) = WhenMatched (\k x y -> fmap (fmap f) (both k x y))
