{-# LANGUAGE MagicHash #-}

-- | Optional values.
module Data.Maybe
  ( Maybe (..), maybe, isJust, isNothing, fromJust, fromMaybe, listToMaybe, maybeToList, catMaybes, mapMaybe
  ) where

import Lhc.Raise (error#)

isJust, isNothing :: Maybe a -> Bool
isJust m = case m of { Nothing -> False; Just _ -> True }
isNothing m = not (isJust m)

fromJust :: Maybe a -> a
fromJust (Just x) = x
fromJust Nothing = error# "Maybe.fromJust: Nothing"#

fromMaybe :: a -> Maybe a -> a
fromMaybe fallback m = case m of { Nothing -> fallback; Just x -> x }

listToMaybe :: [a] -> Maybe a
listToMaybe xs = case xs of { [] -> Nothing; x : _ -> Just x }

maybeToList :: Maybe a -> [a]
maybeToList m = case m of { Nothing -> []; Just x -> [x] }

catMaybes :: [Maybe a] -> [a]
catMaybes ms = [x | Just x <- ms]

mapMaybe :: (a -> Maybe b) -> [a] -> [b]
mapMaybe _ [] = []
mapMaybe f (x : xs) = case f x of
  Nothing -> mapMaybe f xs
  Just y -> y : mapMaybe f xs
