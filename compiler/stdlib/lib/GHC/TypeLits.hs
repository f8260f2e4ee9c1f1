{-# LANGUAGE DataKinds, GADTs, PolyKinds, ScopedTypeVariables, TypeFamilies #-}

-- | Numbers and strings as types. The type checker computes the families that have no equations.
module GHC.TypeLits
  ( Nat, Symbol, KnownNat, KnownSymbol, natVal, symbolVal, SomeNat (..), SomeSymbol (..), someNatVal, someSymbolVal
  , sameNat, sameSymbol, type (+), type (-), type (*), type (^), Div, Mod, CmpNat, type (<=), type (<=?), AppendSymbol
  ) where

import Data.Proxy (Proxy (..))
import Data.Type.Equality ((:~:) (..))
import Lhc.Kinds (Nat, Symbol)
import Lhc.Prim (unsafeCoerce)
import Lhc.Typeable

infixl 6 +, -
infixl 7 *, `Div`, `Mod`
infixr 8 ^
infix 4 <=, <=?

type family (a :: Nat) + (b :: Nat) :: Nat
type instance 0 + b = b
type instance a + 0 = a
type family (a :: Nat) - (b :: Nat) :: Nat
type instance a - 0 = a
type family (a :: Nat) * (b :: Nat) :: Nat
type instance 1 * b = b
type instance a * 1 = a
type family (a :: Nat) ^ (b :: Nat) :: Nat
type family Div (a :: Nat) (b :: Nat) :: Nat
type family Mod (a :: Nat) (b :: Nat) :: Nat
type family AppendSymbol (a :: Symbol) (b :: Symbol) :: Symbol

-- | 0, 1 or 2 as the first number is less than the second, equal to it or greater.
type family Rank (a :: Nat) (b :: Nat) :: Nat
type instance Rank a a = 1

type family Ranked (rank :: Nat) less equal greater where
  Ranked 0 less _ _ = less
  Ranked 1 _ equal _ = equal
  Ranked 2 _ _ greater = greater

type CmpNat a b = (Ranked (Rank a b) 'LT 'EQ 'GT :: Ordering)
type a <=? b = (Ranked (Rank a b) 'True 'True 'False :: Bool)
type a <= b = (a <=? b) ~ 'True

newtype Known literal a = Known a

-- | A literal's value is read from its name, once for each literal.
class Typeable n => KnownNat (n :: Nat) where
  knownNat :: Known n Integer

class Typeable s => KnownSymbol (s :: Symbol) where
  knownSymbol :: Known s String

instance Typeable n => KnownNat n where
  knownNat = Known (numberOf (typeRep (Proxy :: Proxy n)))

instance Typeable s => KnownSymbol s where
  knownSymbol = Known (textOf (typeRep (Proxy :: Proxy s)))

-- | Numbers and strings that are made while the program runs are spelt with these.
data Twice :: Nat -> Nat
data TwicePlusOne :: Nat -> Nat
data Before :: Nat -> Symbol -> Symbol

numberOf :: TypeRep -> Integer
numberOf (TypeRep _ (TyCon name _) arguments) = case arguments of
  [] -> foldl (\n digit -> 10 * n + toInteger (fromEnum digit - 48)) 0 name
  half : _ -> 2 * numberOf half + (if name == "Twice" then 0 else 1)

textOf :: TypeRep -> String
textOf (TypeRep _ _ [code, rest]) = toEnum (fromInteger (numberOf code)) : textOf rest
textOf (TypeRep _ (TyCon name _) _) = init (tail name)

natVal :: forall n proxy. KnownNat n => proxy n -> Integer
natVal _ = case knownNat :: Known n Integer of Known value -> value

symbolVal :: forall s proxy. KnownSymbol s => proxy s -> String
symbolVal _ = case knownSymbol :: Known s String of Known text -> text

sameNat :: (KnownNat a, KnownNat b) => Proxy a -> Proxy b -> Maybe (a :~: b)
sameNat a b = if natVal a == natVal b then Just (unsafeCoerce Refl) else Nothing

sameSymbol :: (KnownSymbol a, KnownSymbol b) => Proxy a -> Proxy b -> Maybe (a :~: b)
sameSymbol a b = if symbolVal a == symbolVal b then Just (unsafeCoerce Refl) else Nothing

data SomeNat = forall n. KnownNat n => SomeNat (Proxy n)
data SomeSymbol = forall s. KnownSymbol s => SomeSymbol (Proxy s)

someNatVal :: Integer -> Maybe SomeNat
someNatVal n = if n < 0 then Nothing else Just (spell n)

spell :: Integer -> SomeNat
spell 0 = SomeNat (Proxy :: Proxy 0)
spell n = case spell (n `div` 2) of
  SomeNat (_ :: Proxy half)
    | even n -> SomeNat (Proxy :: Proxy (Twice half))
    | otherwise -> SomeNat (Proxy :: Proxy (TwicePlusOne half))

someSymbolVal :: String -> SomeSymbol
someSymbolVal [] = SomeSymbol (Proxy :: Proxy "")
someSymbolVal (c : cs) = case (spell (toInteger (fromEnum c)), someSymbolVal cs) of
  (SomeNat (_ :: Proxy code), SomeSymbol (_ :: Proxy rest)) -> SomeSymbol (Proxy :: Proxy (Before code rest))

instance Show SomeNat where
  showsPrec level (SomeNat n) = showsPrec level (natVal n)

instance Show SomeSymbol where
  showsPrec level (SomeSymbol s) = showsPrec level (symbolVal s)
