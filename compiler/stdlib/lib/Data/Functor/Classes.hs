-- | Equality, order and text for type constructors, given those for their argument.
module Data.Functor.Classes
  (Eq1 (..), eq1, Ord1 (..), compare1, Show1 (..), showsPrec1, showsUnaryWith, showsBinaryWith) where

import Data.Functor.Const
import Data.Functor.Identity
import Lhc.Monad (NonEmpty (..))
import Lhc.Show (showListWith)

class Eq1 f where
  liftEq :: (a -> b -> Bool) -> f a -> f b -> Bool

class Eq1 f => Ord1 f where
  liftCompare :: (a -> b -> Ordering) -> f a -> f b -> Ordering

class Show1 f where
  liftShowsPrec :: (Int -> a -> ShowS) -> ([a] -> ShowS) -> Int -> f a -> ShowS
  liftShowList :: (Int -> a -> ShowS) -> ([a] -> ShowS) -> [f a] -> ShowS
  liftShowList one several = showListWith (liftShowsPrec one several 0)

eq1 :: (Eq1 f, Eq a) => f a -> f a -> Bool
eq1 = liftEq (==)

compare1 :: (Ord1 f, Ord a) => f a -> f a -> Ordering
compare1 = liftCompare compare

showsPrec1 :: (Show1 f, Show a) => Int -> f a -> ShowS
showsPrec1 = liftShowsPrec showsPrec showList

showsUnaryWith :: (Int -> a -> ShowS) -> String -> Int -> a -> ShowS
showsUnaryWith one name precedence x = showParen (precedence > 10) (showString name . showChar ' ' . one 11 x)

showsBinaryWith :: (Int -> a -> ShowS) -> (Int -> b -> ShowS) -> String -> Int -> a -> b -> ShowS
showsBinaryWith left right name precedence x y =
  showsUnaryWith (\level () -> left level x . showChar ' ' . right level y) name precedence ()

instance Eq1 [] where
  liftEq same (x : xs) (y : ys) = same x y && liftEq same xs ys
  liftEq _ xs ys = null xs && null ys

instance Ord1 [] where
  liftCompare order (x : xs) (y : ys) = order x y <> liftCompare order xs ys
  liftCompare _ xs ys = compare (null ys) (null xs)

instance Show1 [] where
  liftShowsPrec _ several _ = several

instance Eq1 NonEmpty where
  liftEq same (x :| xs) (y :| ys) = liftEq same (x : xs) (y : ys)

instance Ord1 NonEmpty where
  liftCompare order (x :| xs) (y :| ys) = liftCompare order (x : xs) (y : ys)

instance Show1 NonEmpty where
  liftShowsPrec one several precedence (x :| xs) =
    showParen (precedence > 5) (one 6 x . showString " :| " . several xs)

instance Eq1 Maybe where
  liftEq same (Just x) (Just y) = same x y
  liftEq _ m n = null m && null n

instance Ord1 Maybe where
  liftCompare order (Just x) (Just y) = order x y
  liftCompare _ m n = compare (null n) (null m)

instance Show1 Maybe where
  liftShowsPrec one _ precedence = maybe (showString "Nothing") (showsUnaryWith one "Just" precedence)

instance Eq e => Eq1 (Either e) where
  liftEq same (Right x) (Right y) = same x y
  liftEq _ m n = (() <$ m) == (() <$ n)

instance Ord e => Ord1 (Either e) where
  liftCompare order (Right x) (Right y) = order x y
  liftCompare _ m n = compare (() <$ m) (() <$ n)

instance Show e => Show1 (Either e) where
  liftShowsPrec one _ precedence =
    either (showsUnaryWith showsPrec "Left" precedence) (showsUnaryWith one "Right" precedence)

instance Eq a => Eq1 ((,) a) where
  liftEq same (a, x) (b, y) = a == b && same x y

instance Ord a => Ord1 ((,) a) where
  liftCompare order (a, x) (b, y) = compare a b <> order x y

instance Show a => Show1 ((,) a) where
  liftShowsPrec one _ _ (a, x) = showParen True (shows a . showChar ',' . one 0 x)

instance Eq1 Identity where
  liftEq same (Identity x) (Identity y) = same x y

instance Ord1 Identity where
  liftCompare order (Identity x) (Identity y) = order x y

instance Show1 Identity where
  liftShowsPrec one _ precedence = showsUnaryWith one "Identity" precedence . runIdentity

instance Eq a => Eq1 (Const a) where
  liftEq _ (Const a) (Const b) = a == b

instance Ord a => Ord1 (Const a) where
  liftCompare _ (Const a) (Const b) = compare a b

instance Show a => Show1 (Const a) where
  liftShowsPrec _ _ = showsPrec
