{-# LANGUAGE DataKinds, PolyKinds, TypeFamilies #-}

-- | What a derived 'Generic' instance is made of. "GHC.Generics" has the instances of these types.
module Lhc.Generics where

import Data.Kind (Type)
import Lhc.Kinds (Nat, Symbol)

infixr 5 :+:
infixr 6 :*:

class Generic a where
  type Rep a :: Type -> Type
  from :: a -> Rep a x
  to :: Rep a x -> a

data V1 p
data U1 p = U1
newtype K1 i c p = K1 {unK1 :: c}
newtype M1 i (c :: Meta) f p = M1 {unM1 :: f p}
data (f :+: g) p = L1 (f p) | R1 (g p)
data (f :*: g) p = f p :*: g p

data R
data D
data C
data S

data Meta
  = MetaData Symbol Symbol Symbol Bool
  | MetaCons Symbol FixityI Bool
  | MetaSel (Maybe Symbol) SourceUnpackedness SourceStrictness DecidedStrictness

data FixityI = PrefixI | InfixI Associativity Nat
data Associativity = LeftAssociative | RightAssociative | NotAssociative
data SourceUnpackedness = NoSourceUnpackedness | SourceNoUnpack | SourceUnpack
data SourceStrictness = NoSourceStrictness | SourceLazy | SourceStrict
data DecidedStrictness = DecidedLazy | DecidedStrict | DecidedUnpack
