{-# LANGUAGE PolyKinds, DeriveTraversable #-}

-- | A value that stands for a type.
module Data.Proxy (Proxy (..), asProxyTypeOf) where

import Lhc.Ix (Ix)
import Lhc.Monad (Alternative (..), MonadPlus)

data Proxy t = Proxy deriving (Show, Read, Bounded, Enum, Ix, Functor, Foldable, Traversable)

asProxyTypeOf :: a -> proxy a -> a
asProxyTypeOf x _ = x

instance Eq (Proxy t) where
  _ == _ = True

instance Ord (Proxy t) where
  compare _ _ = EQ

instance Semigroup (Proxy t) where
  _ <> _ = Proxy

instance Monoid (Proxy t) where
  mempty = Proxy

instance Applicative Proxy where
  pure _ = Proxy
  _ <*> _ = Proxy

instance Monad Proxy where
  _ >>= _ = Proxy

instance Alternative Proxy where
  empty = Proxy
  _ <|> _ = Proxy

instance MonadPlus Proxy
