{-# LANGUAGE BangPatterns #-}
-- | The weight-balanced tree behind "Data.Set": that of "Data.Map.Tree" without its values.
-- Not for programs to import.
module Data.Set.Tree
  ( Set (..), Cut (..), Builder, size, balanceLeft, balanceRight, link, append, takeMin, takeMax, cut
  , emptyBuilder, push, build, valid
  ) where

import Data.Containers.Support

data Set a = Node !Int !a !(Set a) !(Set a) | Nil

-- | What lies below an element, whether it is there, and what lies above it.
data Cut a = Cut !(Set a) !Bool !(Set a)

size :: Set a -> Int
size (Node n _ _ _) = n
size Nil = 0
{-# INLINE size #-}

node :: a -> Set a -> Set a -> Set a
node x l r = Node (size l + size r + 1) x l r
{-# INLINE node #-}

-- | A node whose left side may have become one step too heavy.
balanceLeft :: a -> Set a -> Set a -> Set a
balanceLeft !x !l !r
  | sl `outweighs` sr = rotateRight x l r
  | otherwise = Node (sl + sr + 1) x l r
  where
    !sl = size l
    !sr = size r
{-# INLINE balanceLeft #-}

balanceRight :: a -> Set a -> Set a -> Set a
balanceRight !x !l !r
  | sr `outweighs` sl = rotateLeft x l r
  | otherwise = Node (sl + sr + 1) x l r
  where
    !sl = size l
    !sr = size r
{-# INLINE balanceRight #-}

rotateRight :: a -> Set a -> Set a -> Set a
rotateRight !x (Node _ y outer inner) !r = case inner of
  Node n z a b | not (needsOneRotation n (size outer)) -> node z (node y outer a) (node x b r)
  _ -> node y outer (node x inner r)
rotateRight x Nil r = node x Nil r
{-# NOINLINE rotateRight #-}

rotateLeft :: a -> Set a -> Set a -> Set a
rotateLeft !x !l (Node _ y inner outer) = case inner of
  Node n z a b | not (needsOneRotation n (size outer)) -> node z (node x l a) (node y b outer)
  _ -> node y (node x l inner) outer
rotateLeft x l Nil = node x l Nil
{-# NOINLINE rotateLeft #-}

-- | A balanced tree from an element and trees of any size on either side of it.
link :: a -> Set a -> Set a -> Set a
link !x !l !r
  | Node n y a b <- l, n `outweighs` size r = balanceRight y a (link x b r)
  | Node n y a b <- r, n `outweighs` size l = balanceLeft y (link x l a) b
  | otherwise = node x l r

-- | Joins two trees, all of the first being below all of the second.
append :: Set a -> Set a -> Set a
append Nil r = r
append l Nil = l
append l@(Node m y a b) r@(Node n x c d)
  | m > n = case takeMax y a b of Pair z rest -> link z rest r
  | otherwise = case takeMin x c d of Pair z rest -> link z l rest

-- | Removes the least element from the node with the given fields.
takeMin :: a -> Set a -> Set a -> Pair a (Set a)
takeMin !x Nil !r = Pair x r
takeMin x (Node _ y a b) r = case takeMin y a b of Pair z rest -> Pair z (balanceRight x rest r)

takeMax :: a -> Set a -> Set a -> Pair a (Set a)
takeMax !x !l Nil = Pair x l
takeMax x l (Node _ y a b) = case takeMax y a b of Pair z rest -> Pair z (balanceLeft x l rest)

cut :: Ord a => a -> Set a -> Cut a
cut _ Nil = Cut Nil False Nil
cut key (Node _ x l r) = case compare key x of
  LT -> case cut key l of Cut below at above -> Cut below at (link x above r)
  GT -> case cut key r of Cut below at above -> Cut (link x l below) at above
  EQ -> Cut l True r

-- | Ascending elements so far, as a binary counter: each waits, with a perfect tree on its left,
-- for an equally large one on its right.
data Builder a = Waiting !a !(Set a) !(Builder a) | Started

emptyBuilder :: Builder a
emptyBuilder = Started

push :: Builder a -> a -> Builder a
push builder !x = carry Nil builder
  where
    carry !r (Waiting y l rest) | size l == size r = carry (node y l r) rest
    carry r rest = Waiting x r rest

build :: Builder a -> Set a
build = go Nil
  where
    go !r (Waiting x l rest) = go (link x l r) rest
    go r Started = r

-- | Whether a tree is ordered and balanced, and its sizes are right.
valid :: Ord a => Set a -> Bool
valid = within (const True) (const True)
  where
    within _ _ Nil = True
    within highEnough lowEnough (Node n x l r) =
      highEnough x && lowEnough x && n == size l + size r + 1
        && not (size l `outweighs` size r || size r `outweighs` size l)
        && within highEnough (< x) l && within (> x) lowEnough r
