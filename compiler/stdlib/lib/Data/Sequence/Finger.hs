{-# LANGUAGE BangPatterns #-}
-- | The finger tree behind "Data.Sequence", after Hinze and Paterson, "Finger trees: a simple
-- general-purpose data structure". Not for programs to import.
--
-- The paper's elements, nodes and digits are one type here, and depth is an invariant and not a
-- nested type. So every walk is a first-order loop, and a node becomes a digit without being copied.
module Data.Sequence.Finger
  ( Seq (..), Part (..), size, cons, snoc, firstPart, lastPart, dropFirst, dropLast, append, Split (..)
  , splitAround, copies, itemAt, alterItem, insertItem, mirror, mapItems, foldrItems, foldlItems
  , foldlItems', traverseItems
  ) where

import Control.Applicative (liftA2, liftA3)

-- | The middle is lazy, which keeps the amortised bounds when a sequence is used more than once.
data Seq a = Deep !Int !(Part a) (Seq a) !(Part a) | Single !(Part a) | Nil

-- | A digit has one to four children of equal depth, and a node two or three.
data Part a
  = Item a
  | One !Int !(Part a)
  | Two !Int !(Part a) !(Part a)
  | Three !Int !(Part a) !(Part a) !(Part a)
  | Four !Int !(Part a) !(Part a) !(Part a) !(Part a)

size :: Seq a -> Int
size (Deep n _ _ _) = n
size (Single p) = weight p
size Nil = 0

weight :: Part a -> Int
weight (Item _) = 1
weight (One n _) = n
weight (Two n _ _) = n
weight (Three n _ _ _) = n
weight (Four n _ _ _ _) = n

one :: Part a -> Part a
one a = One (weight a) a
{-# INLINE one #-}

children :: Part a -> [Part a]
children (Item _) = []
children (One _ a) = [a]
children (Two _ a b) = [a, b]
children (Three _ a b c) = [a, b, c]
children (Four _ a b c d) = [a, b, c, d]

gather :: [Part a] -> Part a
gather [a] = one a
gather [a, b] = Two (weight a + weight b) a b
gather [a, b, c] = Three (weight a + weight b + weight c) a b c
gather _ = broken

broken :: a
broken = errorWithoutStackTrace "Data.Sequence: the tree is malformed"
{-# NOINLINE broken #-}

-- The two ends

cons :: Part a -> Seq a -> Seq a
cons !p Nil = Single p
cons p (Single a) = Deep (weight p + weight a) (one p) Nil (one a)
cons p (Deep n front middle back) = case front of
  One _ a -> Deep (n + w) (Two (w + weight a) p a) middle back
  Two m a b -> Deep (n + w) (Three (m + w) p a b) middle back
  Three m a b c -> Deep (n + w) (Four (m + w) p a b c) middle back
  Four m a b c d ->
    let !kept = weight a
        !sunk = Three (m - kept) b c d
    in middle `seq` Deep (n + w) (Two (w + kept) p a) (cons sunk middle) back
  Item _ -> broken
  where !w = weight p

snoc :: Seq a -> Part a -> Seq a
snoc Nil !p = Single p
snoc (Single a) p = Deep (weight a + weight p) (one a) Nil (one p)
snoc (Deep n front middle back) p = case back of
  One _ a -> Deep (n + w) front middle (Two (w + weight a) a p)
  Two m a b -> Deep (n + w) front middle (Three (m + w) a b p)
  Three m a b c -> Deep (n + w) front middle (Four (m + w) a b c p)
  Four m a b c d ->
    let !kept = weight d
        !sunk = Three (m - kept) a b c
    in middle `seq` Deep (n + w) front (snoc middle sunk) (Two (w + kept) d p)
  Item _ -> broken
  where !w = weight p

-- | These four need a sequence that is not empty.
firstPart, lastPart :: Seq a -> Part a
firstPart (Deep _ front _ _) = case front of
  One _ a -> a
  Two _ a _ -> a
  Three _ a _ _ -> a
  Four _ a _ _ _ -> a
  Item _ -> broken
firstPart (Single p) = p
firstPart Nil = broken
lastPart (Deep _ _ _ back) = case back of
  One _ a -> a
  Two _ _ b -> b
  Three _ _ _ c -> c
  Four _ _ _ _ d -> d
  Item _ -> broken
lastPart (Single p) = p
lastPart Nil = broken

dropFirst, dropLast :: Seq a -> Seq a
dropFirst (Deep n front middle back) = case front of
  One _ a -> withoutFront (n - weight a) middle back
  Two _ a b -> Deep (n - weight a) (one b) middle back
  Three m a b c -> let !w = weight a in Deep (n - w) (Two (m - w) b c) middle back
  Four m a b c d -> let !w = weight a in Deep (n - w) (Three (m - w) b c d) middle back
  Item _ -> broken
dropFirst _ = Nil
dropLast (Deep n front middle back) = case back of
  One _ a -> withoutBack (n - weight a) front middle
  Two _ a b -> Deep (n - weight b) front middle (one a)
  Three m a b c -> let !w = weight c in Deep (n - w) front middle (Two (m - w) a b)
  Four m a b c d -> let !w = weight d in Deep (n - w) front middle (Three (m - w) a b c)
  Item _ -> broken
dropLast _ = Nil

withoutFront :: Int -> Seq a -> Part a -> Seq a
withoutFront !_ Nil back = fromDigit back
withoutFront n middle back = Deep n (firstPart middle) (dropFirst middle) back

withoutBack :: Int -> Part a -> Seq a -> Seq a
withoutBack !_ front Nil = fromDigit front
withoutBack n front middle = Deep n front (dropLast middle) (lastPart middle)

fromDigit :: Part a -> Seq a
fromDigit (One _ a) = Single a
fromDigit (Two n a b) = Deep n (one a) Nil (one b)
fromDigit (Three n a b c) = Deep n (Two (n - weight c) a b) Nil (one c)
fromDigit (Four n a b c d) = let !m = weight a + weight b in Deep n (Two m a b) Nil (Two (n - m) c d)
fromDigit (Item _) = broken

-- Joining and splitting

append :: Seq a -> Seq a -> Seq a
append a b = around a [] b

around :: Seq a -> [Part a] -> Seq a -> Seq a
around Nil parts b = foldr cons b parts
around a parts Nil = foldl snoc a parts
around (Single p) parts b = cons p (foldr cons b parts)
around a parts (Single p) = snoc (foldl snoc a parts) p
around (Deep m front inner left) parts (Deep n right outer back) =
  let !middle = around inner (nodes (children left ++ parts ++ children right)) outer
  in Deep (m + sum (map weight parts) + n) front middle back

nodes :: [Part a] -> [Part a]
nodes [a, b, c, d] = [gather [a, b], gather [c, d]]
nodes (a : b : c : rest@(_ : _)) = gather [a, b, c] : nodes rest
nodes parts = [gather parts]

data Split a = Split !(Seq a) !(Part a) !(Seq a)

-- | Splits around the part that holds a position, which must be inside the sequence.
splitAround :: Int -> Seq a -> Split a
splitAround !_ Nil = broken
splitAround _ (Single p) = Split Nil p Nil
splitAround i (Deep n front middle back)
  | i < start = inDigit i front (\before p after -> Split (loose before) p (withFront after middle back))
  | i < end = case splitAround (i - start) middle of
      Split l node r ->
        inDigit (i - start - size l) node (\before p after -> Split (withBack front l before) p (withFront after r back))
  | otherwise = inDigit (i - end) back (\before p after -> Split (withBack front middle before) p (loose after))
  where
    !start = weight front
    !end = n - weight back

-- | Continues with the children before the one that holds a position, that one, and those after it.
inDigit :: Int -> Part a -> (Maybe (Part a) -> Part a -> Maybe (Part a) -> r) -> r
inDigit !i digit continue = case digit of
  One _ a -> continue Nothing a Nothing
  Two n a b
    | i < w -> continue Nothing a (Just $! One (n - w) b)
    | otherwise -> continue (Just $! One w a) b Nothing
    where !w = weight a
  Three n a b c
    | i < w -> continue Nothing a (Just $! Two (n - w) b c)
    | i < v -> continue (Just $! One w a) b (Just $! One (n - v) c)
    | otherwise -> continue (Just $! Two v a b) c Nothing
    where { !w = weight a; v = w + weight b }
  Four n a b c d
    | i < w -> continue Nothing a (Just $! Three (n - w) b c d)
    | i < v -> continue (Just $! One w a) b (Just $! Two (n - v) c d)
    | i < u -> continue (Just $! Two v a b) c (Just $! One (n - u) d)
    | otherwise -> continue (Just $! Three u a b c) d Nothing
    where { !w = weight a; !v = w + weight b; u = v + weight c }
  Item _ -> broken
{-# INLINE inDigit #-}

loose :: Maybe (Part a) -> Seq a
loose = maybe Nil fromDigit

withFront :: Maybe (Part a) -> Seq a -> Part a -> Seq a
withFront Nothing middle back = withoutFront (size middle + weight back) middle back
withFront (Just front) middle back = deep front middle back

withBack :: Part a -> Seq a -> Maybe (Part a) -> Seq a
withBack front middle Nothing = withoutBack (weight front + size middle) front middle
withBack front middle (Just back) = deep front middle back

deep :: Part a -> Seq a -> Part a -> Seq a
deep front middle back = Deep (weight front + size middle + weight back) front middle back

-- | So many copies of a part, in logarithmic time and space.
copies :: Int -> Part a -> Seq a
copies 0 _ = Nil
copies 1 p = Single p
copies n p = case (n - 2) `quotRem` 3 of
  (triples, spare) -> deep (gather (replicate (spare + 1) p)) (copies triples (gather [p, p, p])) (one p)

-- One position, which must be inside the sequence

itemAt :: Int -> Seq a -> Part a
itemAt !i (Deep n front middle back)
  | i < weight front = inPart i front
  | i < n - weight back = itemAt (i - weight front) middle
  | otherwise = inPart (i - (n - weight back)) back
itemAt i (Single p) = inPart i p
itemAt _ Nil = broken

inPart :: Int -> Part a -> Part a
inPart !i part = case part of
  Item _ -> part
  One _ a -> inPart i a
  Two _ a b -> try i a (\j -> inPart j b)
  Three _ a b c -> try i a (\j -> try j b (\k -> inPart k c))
  Four _ a b c d -> try i a (\j -> try j b (\k -> try k c (\l -> inPart l d)))
  where
    try j p later = let !w = weight p in if j < w then inPart j p else later (j - w)
    {-# INLINE try #-}

alterItem :: (a -> Part a) -> Int -> Seq a -> Seq a
alterItem f = spine
  where
    spine !i (Deep n front middle back)
      | i < weight front = Deep n (part i front) middle back
      | i < n - weight back = let !changed = spine (i - weight front) middle in Deep n front changed back
      | otherwise = Deep n front middle (part (i - (n - weight back)) back)
    spine i (Single p) = Single (part i p)
    spine _ Nil = Nil
    part !_ (Item x) = f x
    part i (One n a) = One n (part i a)
    part i (Two n a b)
      | i < weight a = Two n (part i a) b
      | otherwise = Two n a (part (i - weight a) b)
    part i (Three n a b c)
      | i < weight a = Three n (part i a) b c
      | i < n - weight c = Three n a (part (i - weight a) b) c
      | otherwise = Three n a b (part (i - (n - weight c)) c)
    part i (Four n a b c d)
      | i < weight a = Four n (part i a) b c d
      | i < weight a + weight b = Four n a (part (i - weight a) b) c d
      | i < n - weight d = Four n a b (part (i - weight a - weight b) c) d
      | otherwise = Four n a b c (part (i - (n - weight d)) d)

-- | A part with one more item, which may have had to divide.
data Grown a = Whole !(Part a) | Halves !(Part a) !(Part a)

-- | Puts an item before the one at the position.
insertItem :: Part a -> Int -> Seq a -> Seq a
insertItem !new = spine
  where
    spine !i (Deep n front middle back)
      | i < weight front = case front of
          Four m a b c d -> spine i (Deep n (one a) (cons (Three (m - weight a) b c d) middle) back)
          _ -> Deep (n + 1) (widened i front) middle back
      | i < n - weight back = let !changed = spine (i - weight front) middle in Deep (n + 1) front changed back
      | otherwise = case back of
          Four m a b c d -> spine i (Deep n front (snoc middle (Three (m - weight d) a b c)) (one d))
          _ -> Deep (n + 1) front middle (widened (i - (n - weight back)) back)
    spine i (Single p) = case grown i p of { Whole a -> Single a; Halves a b -> deep (one a) Nil (one b) }
    spine _ Nil = broken

    grown !_ item@(Item _) = Halves new item
    grown i node = case widened i node of
      Four n a b c d -> let !w = weight a + weight b in Halves (Two w a b) (Two (n - w) c d)
      wider -> Whole wider

    widened !i part = case part of
      One n a -> child i a (One (n + 1)) (Two (n + 1))
      Two n a b
        | i < weight a -> child i a (\x -> Two (n + 1) x b) (\x y -> Three (n + 1) x y b)
        | otherwise -> child (i - weight a) b (Two (n + 1) a) (Three (n + 1) a)
      Three n a b c
        | i < weight a -> child i a (\x -> Three (n + 1) x b c) (\x y -> Four (n + 1) x y b c)
        | i < n - weight c -> child (i - weight a) b (\x -> Three (n + 1) a x c) (\x y -> Four (n + 1) a x y c)
        | otherwise -> child (i - (n - weight c)) c (Three (n + 1) a b) (Four (n + 1) a b)
      _ -> broken
    child i p whole halves = case grown i p of { Whole x -> whole x; Halves x y -> halves x y }
    {-# INLINE child #-}

-- Every element

mirror :: Seq a -> Seq a
mirror (Deep n front middle back) = Deep n (flipped back) (mirror middle) (flipped front)
mirror (Single p) = Single (flipped p)
mirror Nil = Nil

flipped :: Part a -> Part a
flipped p@(Item _) = p
flipped (One n a) = One n (flipped a)
flipped (Two n a b) = Two n (flipped b) (flipped a)
flipped (Three n a b c) = Three n (flipped c) (flipped b) (flipped a)
flipped (Four n a b c d) = Four n (flipped d) (flipped c) (flipped b) (flipped a)

mapItems :: (Int -> a -> b) -> Seq a -> Seq b
mapItems f = spine 0
  where
    spine !i (Deep n front middle back) =
      Deep n (part i front) (spine (i + weight front) middle) (part (i + n - weight back) back)
    spine i (Single p) = Single (part i p)
    spine _ Nil = Nil
    part !i (Item x) = Item (f i x)
    part i (One n a) = One n (part i a)
    part i (Two n a b) = Two n (part i a) (part (i + weight a) b)
    part i (Three n a b c) = Three n (part i a) (part (i + weight a) b) (part (i + n - weight c) c)
    part i (Four n a b c d) =
      Four n (part i a) (part (i + weight a) b) (part (i + weight a + weight b) c) (part (i + n - weight d) d)

foldrItems :: (a -> b -> b) -> b -> Seq a -> b
foldrItems f z s = spine s z
  where
    spine (Deep _ front middle back) acc = part front (spine middle (part back acc))
    spine (Single p) acc = part p acc
    spine Nil acc = acc
    part (Item x) acc = f x acc
    part (One _ a) acc = part a acc
    part (Two _ a b) acc = part a (part b acc)
    part (Three _ a b c) acc = part a (part b (part c acc))
    part (Four _ a b c d) acc = part a (part b (part c (part d acc)))

foldlItems, foldlItems' :: (b -> a -> b) -> b -> Seq a -> b
foldlItems f = spine
  where
    spine acc (Deep _ front middle back) = part (spine (part acc front) middle) back
    spine acc (Single p) = part acc p
    spine acc Nil = acc
    part acc (Item x) = f acc x
    part acc (One _ a) = part acc a
    part acc (Two _ a b) = part (part acc a) b
    part acc (Three _ a b c) = part (part (part acc a) b) c
    part acc (Four _ a b c d) = part (part (part (part acc a) b) c) d
foldlItems' f = spine
  where
    spine !acc (Deep _ front middle back) = part (spine (part acc front) middle) back
    spine acc (Single p) = part acc p
    spine acc Nil = acc
    part !acc (Item x) = f acc x
    part acc (One _ a) = part acc a
    part acc (Two _ a b) = part (part acc a) b
    part acc (Three _ a b c) = part (part (part acc a) b) c
    part acc (Four _ a b c d) = part (part (part (part acc a) b) c) d

traverseItems :: Applicative f => (a -> f b) -> Seq a -> f (Seq b)
traverseItems f = spine
  where
    spine (Deep n front middle back) = liftA3 (Deep n) (part front) (spine middle) (part back)
    spine (Single p) = fmap Single (part p)
    spine Nil = pure Nil
    part (Item x) = fmap Item (f x)
    part (One n a) = fmap (One n) (part a)
    part (Two n a b) = liftA2 (Two n) (part a) (part b)
    part (Three n a b c) = liftA3 (Three n) (part a) (part b) (part c)
    part (Four n a b c d) = liftA3 (Four n) (part a) (part b) (part c) <*> part d
