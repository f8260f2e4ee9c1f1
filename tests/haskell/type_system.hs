-- Corners of inference: groups, the monomorphism restriction, overlap, loops of instances, kinds.
{-# LANGUAGE FlexibleContexts, FlexibleInstances, FunctionalDependencies, UndecidableInstances #-}
{-# LANGUAGE RankNTypes, ScopedTypeVariables, TypeApplications, InstanceSigs, KindSignatures #-}
{-# LANGUAGE DefaultSignatures, StandaloneDeriving, GADTSyntax, ExistentialQuantification #-}
{-# LANGUAGE ConstraintKinds, TypeOperators, GeneralizedNewtypeDeriving, AllowAmbiguousTypes #-}
module Main (main) where

import Control.Monad.ST
import Control.Monad.State
import Data.Functor.Const
import Data.Functor.Identity
import Data.Kind (Type)
import Data.STRef
import Data.Typeable

isEven 0 = True
isEven n = isOdd (n - 1)
isOdd 0 = False
isOdd n = isEven (n - 1)

-- Restricted, so its one use decides its type.
limit = 10
(low, high) = (1, 2.5)

first :: [a] -> a
(first, count) = (head, length "abc")

signed :: Eq a => a -> Bool
signed x = x == x || helper True
helper y = y <= y || signed 'c'

class Describe a where
  describe :: a -> String
  default describe :: Show a => a -> String
  describe x = "<" ++ show x ++ ">"
instance Describe Int
instance Describe Char
instance {-# OVERLAPPING #-} Describe String where describe = id
instance Describe a => Describe [a] where
  describe :: [a] -> String
  describe = concatMap (describe :: a -> String)

newtype Fix (f :: Type -> Type) = Fix (f (Fix f))
deriving instance Show (f (Fix f)) => Show (Fix f)
deriving instance Eq (f (Fix f)) => Eq (Fix f)

data Zero
data Succ n
class Natural n where natural :: Int
instance Natural Zero where natural = 0
instance Natural n => Natural (Succ n) where natural = 1 + natural @n
class Add a b c | a b -> c
instance Add Zero b b
instance Add a b c => Add (Succ a) b (Succ c)
plus :: forall a b c. (Add a b c, Natural c) => Proxy a -> Proxy b -> Int
plus _ _ = natural @c

type Lens s a = forall f. Functor f => (a -> f a) -> s -> f s
left :: Lens (a, b) a
left f (a, b) = fmap (\a' -> (a', b)) (f a)
over :: Lens s a -> (a -> a) -> s -> s
over lens f = runIdentity . lens (Identity . f)
view :: Lens s a -> s -> a
view lens = getConst . lens Const

late :: Int -> forall a. Show a => a -> String
late 0 x = show x
late n x = late (n - 1) (x, ())

data Stack a where
  Bottom :: Stack a
  Push :: { top :: b, under :: Stack b } -> Stack b
  Note :: Show n => n -> Stack a -> Stack a
deriving instance Show a => Show (Stack a)

data Ordered a = Ord a => Ordered { items :: [a], title :: String }
largest :: Ordered a -> a
largest (Ordered xs _) = maximum xs

type Showy a = (Show a, Num a)
double :: Showy a => a -> String
double x = show (x + x)

infixr 5 :+:
data f :+: g = L f | R g deriving (Show, Read, Eq, Ord)

newtype Counter a = Counter (StateT Int IO a) deriving (Functor, Applicative, Monad, MonadState Int, MonadIO)
newtype Metres = Metres Double deriving (Eq, Ord, Num, Fractional, Show)

tick n = do { old <- get; put (old + n); return old }

class Echo a where
  echo :: Show b => a -> b -> String
  echo _ x = shown x ++ shown ()
    where shown :: Show b => b -> String
          shown = show
instance Echo Bool

newtype Poly = Poly { run :: forall a. Num a => a -> a }

main :: IO ()
main = do
  print (isEven (10 :: Int), isOdd (7 :: Double), take limit "abcdefghijkl", low, high, first "x", first [()], count)
  print (signed (), helper 'x')
  putStrLn (describe [1, 2 :: Int] ++ describe ["ab", "c"])
  print (Fix (Just (Fix Nothing)), Fix [Fix []] == Fix [Fix []])
  print (plus (Proxy :: Proxy (Succ (Succ Zero))) (Proxy @(Succ Zero)), read @Int "3")
  print (over (left . left) (+ 1) ((1, 'b'), 'c'), view left ("v", ()))
  putStrLn (late 3 'x')
  print (Note "n" (Push 1 Bottom), top (Push 'p' Bottom))
  print (largest (Ordered "hello" "t") { title = "u" })
  putStrLn (double 1.5)
  print (R (L 1) :: Int :+: Int :+: Bool)
  case (tick 1 >> tick 2 >>= liftIO . print) of Counter action -> execStateT action 5 >>= print
  print (Metres 3 / 2 + 1, case Metres 2 of { 2 -> "two"; _ -> "?" })
  print (runST $ do { cell <- newSTRef 1; modifySTRef cell (* 3); readSTRef cell })
  let twice f = f . f
      square x = x * x
      both = Poly square
      Poly unpacked = both
  print (unpacked (2 :: Int), unpacked 0.5, echo True 'e')
  print (twice square (3 :: Int), twice square 1.5, run both 2, run both { run = negate } 2.5)
  print (typeOf (Just [(1 :: Int, not)]), cast 'a' :: Maybe Int, cast 'a' :: Maybe Char, typeRep (Proxy :: Proxy Maybe))
