{-# LANGUAGE ExistentialQuantification, ScopedTypeVariables #-}

-- | Values of any type.
module Data.Dynamic (Dynamic, toDyn, fromDyn, fromDynamic, dynApply, dynApp, dynTypeRep, Typeable) where

import Data.Typeable (funResultTy)
import Lhc.Exception (Exception)
import Lhc.Prim (unsafeCoerce)
import Lhc.Typeable

data Dynamic = forall a. Dynamic TypeRep a

instance Show Dynamic where
  show value = "<<" ++ shows (dynTypeRep value) ">>"

instance Exception Dynamic

toDyn :: Typeable a => a -> Dynamic
toDyn x = Dynamic (typeOf x) x

fromDynamic :: forall a. Typeable a => Dynamic -> Maybe a
fromDynamic (Dynamic held x) = castIfSame held (typeOf (undefined :: a)) x

fromDyn :: Typeable a => Dynamic -> a -> a
fromDyn value fallback = maybe fallback id (fromDynamic value)

dynTypeRep :: Dynamic -> TypeRep
dynTypeRep (Dynamic held _) = held

dynApply :: Dynamic -> Dynamic -> Maybe Dynamic
dynApply (Dynamic function f) (Dynamic argument x) =
  fmap (\result -> Dynamic result (unsafeCoerce f x)) (funResultTy function argument)

dynApp :: Dynamic -> Dynamic -> Dynamic
dynApp f x = maybe (errorWithoutStackTrace problem) id (dynApply f x)
  where
    problem =
      "Type error in dynamic application.\nCan't apply function " ++ show f ++ " to argument " ++ show x
