-- | Merging two maps, with tactics that evaluate the values that they make.
module Data.Map.Merge.Strict
  ( SimpleWhenMissing, SimpleWhenMatched, WhenMissing, WhenMatched, merge, mergeA, runWhenMissing
  , runWhenMatched, dropMissing, preserveMissing, filterMissing, filterAMissing, preserveMissing'
  , mapMissing, mapMaybeMissing, traverseMissing, traverseMaybeMissing, zipWithMatched
  , zipWithMaybeMatched, zipWithAMatched, zipWithMaybeAMatched
  ) where

import Data.Map.Merge.Lazy
  ( SimpleWhenMissing, SimpleWhenMatched, WhenMissing, WhenMatched, merge, mergeA, runWhenMissing
  , runWhenMatched, dropMissing, preserveMissing, filterMissing, filterAMissing )
import qualified Data.Map.Merge.Lazy as Lazy

evaluated :: Maybe a -> Maybe a
evaluated result = result >>= (Just $!)

preserveMissing' :: Applicative f => WhenMissing f k x x
preserveMissing' = mapMissing (\_ x -> x)

mapMissing :: Applicative f => (k -> x -> y) -> WhenMissing f k x y
mapMissing f = Lazy.mapMaybeMissing (\k x -> Just $! f k x)

mapMaybeMissing :: Applicative f => (k -> x -> Maybe y) -> WhenMissing f k x y
mapMaybeMissing f = Lazy.mapMaybeMissing (\k x -> evaluated (f k x))

traverseMissing :: Applicative f => (k -> x -> f y) -> WhenMissing f k x y
traverseMissing f = Lazy.traverseMaybeMissing (\k x -> fmap (Just $!) (f k x))

traverseMaybeMissing :: Applicative f => (k -> x -> f (Maybe y)) -> WhenMissing f k x y
traverseMaybeMissing f = Lazy.traverseMaybeMissing (\k x -> fmap evaluated (f k x))

zipWithMatched :: Applicative f => (k -> x -> y -> z) -> WhenMatched f k x y z
zipWithMatched f = zipWithMaybeMatched (\k x y -> Just (f k x y))

zipWithMaybeMatched :: Applicative f => (k -> x -> y -> Maybe z) -> WhenMatched f k x y z
zipWithMaybeMatched f = Lazy.zipWithMaybeAMatched (\k x y -> pure $! evaluated (f k x y))

zipWithAMatched :: Applicative f => (k -> x -> y -> f z) -> WhenMatched f k x y z
zipWithAMatched f = Lazy.zipWithMaybeAMatched (\k x y -> fmap (Just $!) (f k x y))

zipWithMaybeAMatched :: Applicative f => (k -> x -> y -> f (Maybe z)) -> WhenMatched f k x y z
zipWithMaybeAMatched f = Lazy.zipWithMaybeAMatched (\k x y -> fmap evaluated (f k x y))
