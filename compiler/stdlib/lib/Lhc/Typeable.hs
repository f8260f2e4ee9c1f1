{-# LANGUAGE NoImplicitPrelude, MagicHash, PolyKinds, ScopedTypeVariables #-}

-- | Types at run time. The compiler supplies every instance.
module Lhc.Typeable where

import Lhc.Base
import Lhc.List
import Lhc.Num
import Lhc.Prim
import Lhc.Show

-- | The name comes first, since it is what differs soonest.
data TyCon = TyCon {tyConName :: String, tyConModule :: String} deriving (Eq, Ord)

data TypeRep = TypeRep TyCon [TypeRep] deriving (Eq, Ord)

newtype TypeRepOf a = TypeRepOf TypeRep

class Typeable a where
  typeRep# :: TypeRepOf a

mkTyCon :: [Char] -> [Char] -> TypeRep
mkTyCon home name = TypeRep (TyCon name home) []

mkTyApp :: TypeRep -> TypeRep -> TypeRep
mkTyApp (TypeRep constructor arguments) argument = TypeRep constructor (arguments ++ [argument])

typeRep :: forall proxy a. Typeable a => proxy a -> TypeRep
typeRep _ = case typeRep# :: TypeRepOf a of TypeRepOf representation -> representation

typeOf :: forall a. Typeable a => a -> TypeRep
typeOf _ = typeRep (typeRep# :: TypeRepOf a)

cast :: forall a b. (Typeable a, Typeable b) => a -> Maybe b
cast x = castIfSame (typeOf x) (typeRep (typeRep# :: TypeRepOf b)) x

castIfSame :: TypeRep -> TypeRep -> a -> Maybe b
castIfSame from to x = if from == to then unsafeCoerce (Just x) else Nothing
{-# NOINLINE castIfSame #-}

instance Show TyCon where
  show = tyConName

instance Show TypeRep where
  showsPrec precedence (TypeRep (TyCon name _) arguments) = case (name, arguments) of
    (_, []) -> showString name
    ("[]", [element]) -> showChar '[' . shows element . showChar ']'
    ("->", [from, to]) -> showParen (precedence > 8) (showsPrec 9 from . showString " -> " . showsPrec 8 to)
    ('(' : ',' : _, first : others)
      | length arguments == length name - 1 -> showParen True (showsPrec 9 first . each ',' 9 others)
    _ -> showParen (precedence > 8) (showString name . each ' ' 10 arguments)
    where each separator level types rest = foldr (\t later -> separator : showsPrec level t later) rest types
