{-# LANGUAGE DeriveGeneric, DeriveAnyClass, DerivingVia, DefaultSignatures, FlexibleContexts, FlexibleInstances, TypeOperators,
             StandaloneDeriving, DeriveTraversable, ExistentialQuantification, RankNTypes #-}
-- Generic defaults, coercions, and the corners of derived Ord, Foldable and Functor.
import Control.DeepSeq
import Control.Exception
import Data.Coerce
import qualified Data.Map as Map
import Data.Monoid
import Data.Ord
import GHC.Generics

data Shape a = Dot | Line a a | Box {width, height :: !Int, inside :: [Shape a]} | a :% Bool
  deriving (Show, Generic, NFData, Outline)
infixr 4 :%

class Outline a where
  outline :: a -> String
  default outline :: (Generic a, Parts (Rep a)) => a -> String
  outline = parts . from

instance Outline Int where outline = show
instance Outline Bool
instance Outline a => Outline [a]

class Parts f where parts :: f p -> String
instance Parts U1 where parts _ = ""
instance Outline a => Parts (K1 i a) where parts = outline . unK1
instance (Parts f, Parts g) => Parts (f :*: g) where parts (a :*: b) = "(" ++ parts a ++ "*" ++ parts b ++ ")"
instance (Parts f, Parts g) => Parts (f :+: g) where
  parts (L1 a) = 'l' : parts a
  parts (R1 b) = 'r' : parts b
instance Parts f => Parts (D1 d f) where parts = parts . unM1
instance (Constructor c, Parts f) => Parts (C1 c f) where parts c = conName c ++ show (prec (conFixity c)) ++ parts (unM1 c)
instance (Selector s, Parts f) => Parts (S1 s f) where parts s = selName s ++ "=" ++ parts (unM1 s)

newtype Score = Score Int
  deriving stock (Show, Eq)
  deriving (Semigroup, Monoid) via Sum Int
  deriving Ord via Down Int

newtype Choice a = Choice (Maybe a) deriving Show deriving (Functor, Applicative) via First
deriving via (Last a) instance Semigroup (Choice a)

data Point = Point Int Double deriving (Eq, Ord)
data Tree a = Tip a | Fork (Tree a) (Tree a) deriving (Functor, Foldable)
data Hidden a = forall b. Show b => Hidden b a | Later (forall r. r -> (r, a))
deriving instance Functor Hidden

main :: IO ()
main = do
  let shape = Box 1 2 [Dot, Line 3 4, 5 :% True] :: Shape Int
  putStrLn (outline shape)
  print (to (from shape) `asTypeOf` shape, datatypeName (from shape), moduleName (from shape), from (Just 'x'))
  forced <- try (evaluate (rnf (Box 1 2 [Line 0 (1 `div` 0 :: Int)])))
  print (forced :: Either ArithException ())
  print (Score 1 <> Score 2 <> mempty, Score 1 < Score 2, Choice (Just 1) <> fmap succ (pure 2))
  print (coerce [1, 2 :: Int] :: [Score], coerce (Map.singleton 'k' (Score 3)) :: Map.Map Char (Sum Int))
  print (coerce ((+) :: Int -> Int -> Int) (Score 4) (Score 5) :: Score)
  let (a, b) = (Point 1 (0 / 0), Point 1 2)
  print (a < b, a <= b, a > b, a >= b, compare a b, Just (0 / 0) > Just 1.0, (1, 0 / 0) >= (1, 1.0))
  print (getSum (foldMap Sum (Fork (Fork (Tip 0.1) (Tip 0.2)) (Tip 0.3))))
  putStrLn (concat [case fmap not h of { Hidden x y -> show (x, y); Later f -> show (f ()) } | h <- [Hidden 'h' True, Later (\r -> (r, False))]])
