{-# LANGUAGE TypeFamilies, DataKinds, GADTs, PolyKinds, TypeOperators, ConstraintKinds, FlexibleContexts, FlexibleInstances,
             UndecidableInstances, ScopedTypeVariables, TypeApplications, StandaloneKindSignatures, DeriveFunctor, RankNTypes,
             GeneralizedNewtypeDeriving #-}
-- Associated, open, closed and data families, and numbers and strings as types.
import Data.Kind
import qualified Data.Map as Map
import Data.Proxy
import Data.Type.Bool
import GHC.TypeLits

class Store s where
  type Item s
  type Size s
  type Size s = Int
  blank :: s
  put :: Item s -> s -> s
  items :: s -> [Item s]
  size :: s -> Size s

instance Store [a] where
  type Item [a] = a
  blank = []
  put = (:)
  items = id
  size = length

instance Ord k => Store (Map.Map k v) where
  type Item (Map.Map k v) = (k, v)
  type Size (Map.Map k v) = Integer
  blank = Map.empty
  put = uncurry Map.insert
  items = Map.toList
  size = toInteger . Map.size

newtype Stack a = Stack [a] deriving (Show, Store)

move :: (Store a, Store b, Item a ~ Item b) => a -> b
move = foldr put blank . items

total :: (Store s, Num (Item s)) => s -> Item s
total = sum . items

withX store = put 'x' store

class Key k where
  data Table k :: Type -> Type
  none :: Table k v
  find :: k -> Table k v -> Maybe v
  set :: k -> v -> Table k v -> Table k v

instance Key Bool where
  data Table Bool v = Two {whenFalse, whenTrue :: Maybe v} deriving (Show, Eq, Functor)
  none = Two Nothing Nothing
  find key = if key then whenTrue else whenFalse
  set key v table = if key then table {whenTrue = Just v} else table {whenFalse = Just v}

instance (Key a, Key b) => Key (a, b) where
  newtype Table (a, b) v = Nested (Table a (Table b v))
  none = Nested none
  find (a, b) (Nested table) = find a table >>= find b
  set (a, b) v (Nested table) = Nested (set a (set b v (maybe none id (find a table))) table)

type family Leaf a where
  Leaf [a] = Leaf a
  Leaf a = a

type Count :: [k] -> Nat
type family Count xs where
  Count '[] = 0
  Count (_ ': rest) = 1 + Count rest

type family Every (c :: Type -> Constraint) (ts :: [Type]) :: Constraint where
  Every c '[] = ()
  Every c (t : ts) = (c t, Every c ts)

data Mixed (ts :: [Type]) where
  Nil :: Mixed '[]
  (:::) :: t -> Mixed ts -> Mixed (t ': ts)
infixr 5 :::

type family as ++ bs where
  '[] ++ bs = bs
  (a ': as) ++ bs = a ': (as ++ bs)

append :: Mixed as -> Mixed bs -> Mixed (as ++ bs)
append Nil ys = ys
append (x ::: xs) ys = x ::: append xs ys

shown :: Every Show ts => Mixed ts -> [String]
shown Nil = []
shown (x ::: xs) = show x : shown xs

count :: forall ts. KnownNat (Count ts) => Mixed ts -> Integer
count _ = natVal (Proxy @(Count ts))

data Some c = forall a. c a => Some a

newtype Modulo (n :: Nat) = Modulo Integer deriving Show

times :: forall n. KnownNat n => Modulo n -> Modulo n -> Modulo n
times (Modulo a) (Modulo b) = Modulo (a * b `mod` natVal (Proxy :: Proxy n))

main :: IO ()
main = do
  let table = move [(2 :: Int, "b"), (1, "a")] :: Map.Map Int String
  print (table, size table ^ 70, size "four", total [1, 2, 3], withX "yz")
  print (find (True, False) (set (True, False) 'v' none), fmap succ (set True 1 none), none == set False () none)
  print (3 :: Leaf [[Double]], 'c' :: If (2 <=? 3 && Not 'False) Char Int)
  let mixed = append (True ::: "s" ::: Nil) ((1.5 :: Double) ::: Nil) :: Mixed [Bool, String, Double]
  print (shown mixed, count mixed, [show x | Some x <- [Some 'a', Some ()] :: [Some Show]])
  print (times (Modulo 123456789) (Modulo 987654321) :: Modulo (10 ^ 9 + 7), symbolVal (Proxy @(AppendSymbol "ab" "c")))
  print (put 'a' blank :: Stack Char, size (Stack "ab"), someSymbolVal "run")
  print [show (times (Modulo 5) (Modulo 6) :: Modulo n) | Just (SomeNat (_ :: Proxy n)) <- map someNatVal [-1, 7, 12]]
