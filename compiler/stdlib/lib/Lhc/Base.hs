{-# LANGUAGE NoImplicitPrelude, MagicHash, BangPatterns, StandaloneDeriving #-}

-- | Combinators, equality and order.
module Lhc.Base where

import Lhc.Prim

infixr 9 .
infixr 5 ++
infix 4 ==, /=, <, <=, >, >=
infixr 3 &&
infixr 2 ||
infixr 0 $, $!

id :: a -> a
id x = x

const :: a -> b -> a
const x _ = x

(.) :: (b -> c) -> (a -> b) -> a -> c
(.) f g = \x -> f (g x)
{-# INLINE (.) #-}

flip :: (a -> b -> c) -> b -> a -> c
flip f y x = f x y

($), ($!) :: (a -> b) -> a -> b
f $ x = f x
f $! x = x `seq` f x
{-# INLINE ($) #-}
{-# INLINE ($!) #-}

until :: (a -> Bool) -> (a -> a) -> a -> a
until done step x = if done x then x else until done step (step x)

asTypeOf :: a -> a -> a
asTypeOf x _ = x

(&&), (||) :: Bool -> Bool -> Bool
a && b = if a then b else False
a || b = if a then True else b
{-# INLINE (&&) #-}
{-# INLINE (||) #-}

not :: Bool -> Bool
not a = if a then False else True
{-# INLINE not #-}

otherwise :: Bool
otherwise = True
{-# INLINE otherwise #-}

fst :: (a, b) -> a
fst (x, _) = x

snd :: (a, b) -> b
snd (_, y) = y

curry :: ((a, b) -> c) -> a -> b -> c
curry f x y = f (x, y)

uncurry :: (a -> b -> c) -> (a, b) -> c
uncurry f ~(x, y) = f x y

maybe :: b -> (a -> b) -> Maybe a -> b
maybe absent _ Nothing = absent
maybe _ present (Just x) = present x

either :: (a -> c) -> (b -> c) -> Either a b -> c
either left _ (Left x) = left x
either _ right (Right y) = right y

(++) :: [a] -> [a] -> [a]
[] ++ ys = ys
(x : xs) ++ ys = x : (xs ++ ys)

class Eq a where
  (==), (/=) :: a -> a -> Bool
  x == y = not (x /= y)
  x /= y = not (x == y)

class Eq a => Ord a where
  compare :: a -> a -> Ordering
  (<), (<=), (>), (>=) :: a -> a -> Bool
  max, min :: a -> a -> a

  compare x y = if x == y then EQ else if x <= y then LT else GT
  x < y = case compare x y of { LT -> True; _ -> False }
  x <= y = case compare x y of { GT -> False; _ -> True }
  x > y = case compare x y of { GT -> True; _ -> False }
  x >= y = case compare x y of { LT -> False; _ -> True }
  max x y = if x <= y then y else x
  min x y = if x <= y then x else y

compareInt# :: Int# -> Int# -> Ordering
compareInt# a b = if isTrue# (a <# b) then LT else if isTrue# (a ==# b) then EQ else GT
{-# INLINE compareInt# #-}

instance Eq Int where
  I# a == I# b = isTrue# (a ==# b)
  I# a /= I# b = isTrue# (a /=# b)

instance Ord Int where
  compare (I# a) (I# b) = compareInt# a b
  I# a < I# b = isTrue# (a <# b)
  I# a <= I# b = isTrue# (a <=# b)
  I# a > I# b = isTrue# (b <# a)
  I# a >= I# b = isTrue# (b <=# a)

instance Eq Char where
  C# a == C# b = isTrue# (ord# a ==# ord# b)
  C# a /= C# b = isTrue# (ord# a /=# ord# b)

instance Ord Char where
  compare (C# a) (C# b) = compareInt# (ord# a) (ord# b)
  C# a < C# b = isTrue# (ord# a <# ord# b)
  C# a <= C# b = isTrue# (ord# a <=# ord# b)
  C# a > C# b = isTrue# (ord# b <# ord# a)
  C# a >= C# b = isTrue# (ord# b <=# ord# a)

ord :: Char -> Int
ord (C# c) = I# (ord# c)

unsafeChr :: Int -> Char
unsafeChr (I# n) = C# (chr# n)

instance Eq a => Eq [a] where
  (==) = equalLists

equalLists :: Eq a => [a] -> [a] -> Bool
equalLists [] ys = case ys of { [] -> True; _ -> False }
equalLists (x : xs) ys = case ys of
  [] -> False
  y : rest -> if x == y then equalLists xs rest else False

instance Ord a => Ord [a] where
  compare = compareLists

compareLists :: Ord a => [a] -> [a] -> Ordering
compareLists [] ys = case ys of { [] -> EQ; _ -> LT }
compareLists (x : xs) ys = case ys of
  [] -> GT
  y : rest -> case compare x y of
    EQ -> compareLists xs rest
    unequal -> unequal

instance Eq () where
  () == () = True

instance Ord () where
  compare () () = EQ

deriving instance Eq Bool
deriving instance Ord Bool
deriving instance Eq Ordering
deriving instance Ord Ordering
deriving instance Eq a => Eq (Maybe a)
deriving instance Ord a => Ord (Maybe a)
deriving instance (Eq a, Eq b) => Eq (Either a b)
deriving instance (Ord a, Ord b) => Ord (Either a b)
deriving instance (Eq a, Eq b) => Eq (a, b)
deriving instance (Ord a, Ord b) => Ord (a, b)
deriving instance (Eq a, Eq b, Eq c) => Eq (a, b, c)
deriving instance (Ord a, Ord b, Ord c) => Ord (a, b, c)
