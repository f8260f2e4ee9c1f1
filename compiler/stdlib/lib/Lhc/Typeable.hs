{-# LANGUAGE NoImplicitPrelude, MagicHash, PolyKinds, ScopedTypeVariables #-}

-- | Types at run time. The compiler supplies every instance.
module Lhc.Typeable where

import Lhc.Base
import Lhc.List
import Lhc.Num
import Lhc.Prim
import Lhc.Show

data TyCon = TyCon {tyConName :: String, tyConModule :: String} deriving (Eq, Ord)

-- | As in GHC, types are compared by a hash, so that choosing a handler takes constant time.
data TypeRep = TypeRep !Int TyCon [TypeRep]

instance Eq TypeRep where
  TypeRep a _ _ == TypeRep b _ _ = a == b

instance Ord TypeRep where
  compare (TypeRep a _ _) (TypeRep b _ _) = compare a b

newtype TypeRepOf a = TypeRepOf TypeRep

class Typeable a where
  typeRep# :: TypeRepOf a

mkTyCon :: [Char] -> [Char] -> TypeRep
mkTyCon home name = TypeRep (foldl' (\hash c -> mix hash (ord c)) 1 (home ++ ' ' : name)) (TyCon name home) []
{-# NOINLINE mkTyCon #-}

mkTyApp :: TypeRep -> TypeRep -> TypeRep
mkTyApp (TypeRep hash constructor arguments) argument@(TypeRep more _ _) =
  TypeRep (mix (mix hash 0) more) constructor (arguments ++ [argument])
{-# NOINLINE mkTyApp #-}

mix :: Int -> Int -> Int
mix hash more = scramble (scramble (hash + more) + 1)
  where scramble (I# n) = I# (xorI# n (uncheckedIShiftRL# n 31#) *# 0x5851F42D4C957F2D#)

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
  showsPrec precedence (TypeRep _ (TyCon name _) arguments) = case (name, arguments) of
    (_, []) -> showString name
    ("[]", [element]) -> showChar '[' . shows element . showChar ']'
    ("->", [from, to]) -> showParen (precedence > 8) (showsPrec 9 from . showString " -> " . showsPrec 8 to)
    ('(' : ',' : _, first : others)
      | length arguments == length name - 1 -> showParen True (showsPrec 9 first . each ',' 9 others)
    _ -> showParen (precedence > 8) (showString name . each ' ' 10 arguments)
    where each separator level types rest = foldr (\t later -> separator : showsPrec level t later) rest types
