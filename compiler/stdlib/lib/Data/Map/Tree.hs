{-# LANGUAGE BangPatterns #-}
-- | The weight-balanced tree behind "Data.Map". Not for programs to import.
--
-- Bulk operations are built on 'link' and 'cut', as in Blelloch, Ferizovic and Sun,
-- "Just join for parallel ordered sets".
module Data.Map.Tree
  ( Map (..), Entry (..), Cut (..), Builder, size, node, balanceLeft, balanceRight, link, linkMaybe
  , append, takeMin, takeMax, cut, emptyBuilder, push, build
  ) where

import Data.Containers.Support

data Map k a = Node !Int !k a !(Map k a) !(Map k a) | Nil

-- | An entry and the rest of its tree.
data Entry k a = Entry !k a !(Map k a)

-- | What lies below a key, at it, and above it.
data Cut k a = Cut !(Map k a) !(Maybe a) !(Map k a)

size :: Map k a -> Int
size (Node n _ _ _ _) = n
size Nil = 0
{-# INLINE size #-}

node :: k -> a -> Map k a -> Map k a -> Map k a
node k x l r = Node (size l + size r + 1) k x l r
{-# INLINE node #-}

-- | A node whose left side may have become one step too heavy.
balanceLeft :: k -> a -> Map k a -> Map k a -> Map k a
balanceLeft !k x !l !r
  | sl `outweighs` sr = rotateRight k x l r
  | otherwise = Node (sl + sr + 1) k x l r
  where
    !sl = size l
    !sr = size r
{-# INLINE balanceLeft #-}

balanceRight :: k -> a -> Map k a -> Map k a -> Map k a
balanceRight !k x !l !r
  | sr `outweighs` sl = rotateLeft k x l r
  | otherwise = Node (sl + sr + 1) k x l r
  where
    !sl = size l
    !sr = size r
{-# INLINE balanceRight #-}

rotateRight :: k -> a -> Map k a -> Map k a -> Map k a
rotateRight !k x (Node _ j y outer inner) !r = case inner of
  Node n i z a b | not (needsOneRotation n (size outer)) -> node i z (node j y outer a) (node k x b r)
  _ -> node j y outer (node k x inner r)
rotateRight k x Nil r = node k x Nil r
{-# NOINLINE rotateRight #-}

rotateLeft :: k -> a -> Map k a -> Map k a -> Map k a
rotateLeft !k x !l (Node _ j y inner outer) = case inner of
  Node n i z a b | not (needsOneRotation n (size outer)) -> node i z (node k x l a) (node j y b outer)
  _ -> node j y (node k x l inner) outer
rotateLeft k x l Nil = node k x l Nil
{-# NOINLINE rotateLeft #-}

-- | A balanced tree from an entry and trees of any size on either side of it.
link :: k -> a -> Map k a -> Map k a -> Map k a
link !k x !l !r
  | Node n j y a b <- l, n `outweighs` size r = balanceRight j y a (link k x b r)
  | Node n j y a b <- r, n `outweighs` size l = balanceLeft j y (link k x l a) b
  | otherwise = node k x l r

linkMaybe :: k -> Maybe a -> Map k a -> Map k a -> Map k a
linkMaybe k (Just x) l r = link k x l r
linkMaybe _ Nothing l r = append l r
{-# INLINE linkMaybe #-}

-- | Joins two trees, all keys of the first being below those of the second.
append :: Map k a -> Map k a -> Map k a
append Nil r = r
append l Nil = l
append l@(Node m j y a b) r@(Node n k x c d)
  | m > n = case takeMax j y a b of Entry i z rest -> link i z rest r
  | otherwise = case takeMin k x c d of Entry i z rest -> link i z l rest

-- | Removes the least entry from the node with the given fields.
takeMin :: k -> a -> Map k a -> Map k a -> Entry k a
takeMin !k x Nil !r = Entry k x r
takeMin k x (Node _ j y a b) r = case takeMin j y a b of
  Entry i z rest -> Entry i z (balanceRight k x rest r)

takeMax :: k -> a -> Map k a -> Map k a -> Entry k a
takeMax !k x !l Nil = Entry k x l
takeMax k x l (Node _ j y a b) = case takeMax j y a b of
  Entry i z rest -> Entry i z (balanceLeft k x l rest)

cut :: Ord k => k -> Map k a -> Cut k a
cut !_ Nil = Cut Nil Nothing Nil
cut key (Node _ k x l r) = case compare key k of
  LT -> case cut key l of Cut below at above -> Cut below at (link k x above r)
  GT -> case cut key r of Cut below at above -> Cut (link k x l below) at above
  EQ -> Cut l (Just x) r

-- | Ascending entries so far, as a binary counter: each waits, with a perfect tree on its left,
-- for an equally large one on its right.
data Builder k a = Waiting !k a !(Map k a) !(Builder k a) | Started

emptyBuilder :: Builder k a
emptyBuilder = Started

push :: Builder k a -> k -> a -> Builder k a
push builder !k x = carry Nil builder
  where
    carry !r (Waiting j y l rest) | size l == size r = carry (node j y l r) rest
    carry r rest = Waiting k x r rest

build :: Builder k a -> Map k a
build = go Nil
  where
    go !r (Waiting k x l rest) = go (link k x l r) rest
    go r Started = r
