{-# LANGUAGE ExistentialQuantification #-}

-- | Values of any type.
module Data.Dynamic (Dynamic, toDyn, fromDyn, fromDynamic, dynTypeRep, Typeable) where

import Lhc.Exception (Exception)
import Lhc.Typeable

data Dynamic = forall a. Typeable a => Dynamic a

instance Show Dynamic where
  show value = "<<" ++ shows (dynTypeRep value) ">>"

instance Exception Dynamic

toDyn :: Typeable a => a -> Dynamic
toDyn = Dynamic

fromDynamic :: Typeable a => Dynamic -> Maybe a
fromDynamic (Dynamic x) = cast x

fromDyn :: Typeable a => Dynamic -> a -> a
fromDyn value fallback = maybe fallback id (fromDynamic value)

dynTypeRep :: Dynamic -> TypeRep
dynTypeRep (Dynamic x) = typeOf x
