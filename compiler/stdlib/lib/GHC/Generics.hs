{-# LANGUAGE DataKinds, PolyKinds, ScopedTypeVariables, TypeApplications, TypeFamilies #-}

-- | Any data type as sums of products, so that a class can have one default for all of them.
module GHC.Generics
  ( module Lhc.Generics, Rec0, D1, C1, S1, Datatype (..), Constructor (..), Selector (..), Fixity (..), prec
  ) where

import Data.Functor.Identity (Identity (..))
import Data.List.NonEmpty (NonEmpty (..))
import Data.Proxy (Proxy (..))
import GHC.TypeLits (KnownNat, KnownSymbol, natVal, symbolVal)
import Lhc.Generics

type Rec0 = K1 R
type D1 = M1 D
type C1 = M1 C
type S1 = M1 S

data Fixity = Prefix | Infix Associativity Int deriving (Eq, Ord, Show)

prec :: Fixity -> Int
prec Prefix = 10
prec (Infix _ level) = level

class Datatype d where
  datatypeName, moduleName, packageName :: t d f a -> String
  isNewtype :: t d f a -> Bool
  isNewtype _ = False

class Constructor c where
  conName :: t c f a -> String
  conFixity :: t c f a -> Fixity
  conFixity _ = Prefix
  conIsRecord :: t c f a -> Bool
  conIsRecord _ = False

class Selector s where
  selName :: t s f a -> String
  selSourceUnpackedness :: t s f a -> SourceUnpackedness
  selSourceStrictness :: t s f a -> SourceStrictness
  selDecidedStrictness :: t s f a -> DecidedStrictness

-- | The value that a piece of metadata stands for.
class Stands meta a where
  value :: a

instance Stands 'False Bool where value = False
instance Stands 'True Bool where value = True
instance Stands 'Nothing String where value = ""
instance KnownSymbol s => Stands ('Just s) String where value = symbolVal (Proxy @s)
instance Stands 'PrefixI Fixity where value = Prefix
instance (Stands side Associativity, KnownNat n) => Stands ('InfixI side n) Fixity where
  value = Infix (value @side) (fromInteger (natVal (Proxy @n)))
instance Stands 'LeftAssociative Associativity where value = LeftAssociative
instance Stands 'RightAssociative Associativity where value = RightAssociative
instance Stands 'NotAssociative Associativity where value = NotAssociative
instance Stands 'NoSourceUnpackedness SourceUnpackedness where value = NoSourceUnpackedness
instance Stands 'NoSourceStrictness SourceStrictness where value = NoSourceStrictness
instance Stands 'SourceStrict SourceStrictness where value = SourceStrict
instance Stands 'DecidedLazy DecidedStrictness where value = DecidedLazy
instance Stands 'DecidedStrict DecidedStrictness where value = DecidedStrict

instance (KnownSymbol n, KnownSymbol m, KnownSymbol p, Stands new Bool) => Datatype ('MetaData n m p new) where
  datatypeName _ = symbolVal (Proxy @n)
  moduleName _ = symbolVal (Proxy @m)
  packageName _ = symbolVal (Proxy @p)
  isNewtype _ = value @new

instance (KnownSymbol n, Stands fixity Fixity, Stands record Bool) => Constructor ('MetaCons n fixity record) where
  conName _ = symbolVal (Proxy @n)
  conFixity _ = value @fixity
  conIsRecord _ = value @record

instance (Stands n String, Stands u SourceUnpackedness, Stands s SourceStrictness, Stands d DecidedStrictness)
    => Selector ('MetaSel n u s d) where
  selName _ = value @n
  selSourceUnpackedness _ = value @u
  selSourceStrictness _ = value @s
  selDecidedStrictness _ = value @d

deriving instance Eq Associativity
deriving instance Ord Associativity
deriving instance Show Associativity
deriving instance Eq SourceUnpackedness
deriving instance Ord SourceUnpackedness
deriving instance Show SourceUnpackedness
deriving instance Eq SourceStrictness
deriving instance Ord SourceStrictness
deriving instance Show SourceStrictness
deriving instance Eq DecidedStrictness
deriving instance Ord DecidedStrictness
deriving instance Show DecidedStrictness

deriving instance Eq (V1 p)
deriving instance Eq (U1 p)
deriving instance Eq c => Eq (K1 i c p)
deriving instance Eq (f p) => Eq (M1 i c f p)
deriving instance (Eq (f p), Eq (g p)) => Eq ((f :+: g) p)
deriving instance (Eq (f p), Eq (g p)) => Eq ((f :*: g) p)
deriving instance Ord (V1 p)
deriving instance Ord (U1 p)
deriving instance Ord c => Ord (K1 i c p)
deriving instance Ord (f p) => Ord (M1 i c f p)
deriving instance (Ord (f p), Ord (g p)) => Ord ((f :+: g) p)
deriving instance (Ord (f p), Ord (g p)) => Ord ((f :*: g) p)
deriving instance Show (V1 p)
deriving instance Show (U1 p)
deriving instance Show c => Show (K1 i c p)
deriving instance Show (f p) => Show (M1 i c f p)
deriving instance (Show (f p), Show (g p)) => Show ((f :+: g) p)
deriving instance (Show (f p), Show (g p)) => Show ((f :*: g) p)

deriving instance Functor V1
deriving instance Functor U1
deriving instance Functor (K1 i c)
deriving instance Functor f => Functor (M1 i c f)
deriving instance (Functor f, Functor g) => Functor (f :+: g)
deriving instance (Functor f, Functor g) => Functor (f :*: g)

deriving instance Generic ()
deriving instance Generic Bool
deriving instance Generic Ordering
deriving instance Generic [a]
deriving instance Generic (Maybe a)
deriving instance Generic (Either a b)
deriving instance Generic (NonEmpty a)
deriving instance Generic (Identity a)
deriving instance Generic (Proxy a)
deriving instance Generic (a, b)
deriving instance Generic (a, b, c)
deriving instance Generic (a, b, c, d)
deriving instance Generic (a, b, c, d, e)
deriving instance Generic (a, b, c, d, e, f)
deriving instance Generic (a, b, c, d, e, f, g)
