-- Derived instances for awkward shapes: operators, empty types, nesting, functions and tuples.
{-# LANGUAGE DeriveTraversable, EmptyDataDeriving, DerivingStrategies, GeneralizedNewtypeDeriving #-}
module Main (main) where

import Control.Exception
import Data.Ix

data Op = Int :* Op | (:/) Int Int | Int `Over` Int | End | Rec { (%%) :: Int, x' :: Maybe Int } | Bare {}
  deriving (Eq, Ord, Show, Read)
infixr 4 :*
infix 3 `Over`

data Empty deriving (Eq, Ord, Show)
data Unit = Unit deriving (Eq, Ord, Show, Read, Enum, Bounded, Ix)
data Day = Mon | Tue | Wed deriving (Eq, Ord, Show, Enum, Bounded, Ix)
data Cell = Cell Day Bool Int deriving (Eq, Ord, Show, Bounded, Ix)
newtype Row = Row Int deriving (Eq, Ord, Show, Ix, Bounded)
newtype Plain = Plain Int deriving newtype Show deriving stock Eq

data Even a = Nil | Even a (Odd a) deriving (Show, Eq)
data Odd a = Odd (Even a) deriving (Show, Eq)
data Phantom a = Phantom deriving (Show, Eq, Functor, Foldable, Traversable)

data Rose f a = Rose Int a (f (a, [a])) [Rose f a] deriving (Functor, Foldable, Traversable)
newtype Cont r a = Cont ((a -> r) -> r) deriving Functor

failure :: a -> IO ()
failure x = (evaluate x >> putStrLn "fine") `catch` \(ErrorCall m) -> putStrLn m

main :: IO ()
main = do
  let ops = [1 :* (-2) :* End, (:/) 1 (-2), 3 `Over` 4, 0 :* (3 `Over` 4), Rec (-1) (Just (-1)), Bare]
  print ops
  print (Just <$> ops)
  print (map (read . show) ops == ops, read " ( Just Rec{(%%)=1,x'=Nothing} ) " :: Maybe Op)
  print [compare a b | a <- take 3 ops, b <- End : take 2 ops]
  print ((undefined :: Empty) == undefined, compare (undefined :: Empty) undefined)
  print ([minBound .. maxBound :: Unit], [Wed, Tue ..], [Mon, Wed ..], range (Tue, Wed), index (Tue, Wed) Wed)
  print (minBound :: Cell, range (Cell Mon False 1, Cell Tue True 1), index (Cell Mon False 1, Cell Wed True 3) (Cell Tue True 2))
  print (inRange (Row 1, Row 3) (Row 4), rangeSize (Row 1, Row 3), Plain 3, Plain 3 == Plain 3)
  mapM_ failure [succ Wed, pred Mon, toEnum 3]
  print (Even 'a' (Odd Nil), Even () (Odd Nil) == Nil, fmap not Phantom == (Phantom :: Phantom Bool), show (Phantom :: Phantom (Int -> Int)))
  let rose = Rose 0 1 (Just (2, [3, 4])) [Rose 0 5 Nothing []]
  print (foldr (:) [] (fmap (* 2) rose), sum rose, length rose)
  traverse (\n -> print n >> return (n + 1)) rose >>= print . maximum
  print (case fmap (+ 1) (Cont ($ 1)) of Cont k -> k show)
