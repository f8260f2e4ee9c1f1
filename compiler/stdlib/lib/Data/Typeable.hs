{-# LANGUAGE PolyKinds, ScopedTypeVariables #-}

-- | Types at run time, and safe casts.
module Data.Typeable
  ( Typeable, typeOf, typeRep, cast, gcast, eqT, (:~:) (..), Proxy (..), TypeRep, showsTypeRep, splitTyConApp, typeRepArgs
  , typeRepTyCon, funResultTy, mkFunTy, TyCon, tyConName, tyConModule
  ) where

import Data.Proxy
import Data.Type.Equality ((:~:) (..))
import Lhc.Typeable

gcast :: forall a b c. (Typeable a, Typeable b) => c a -> Maybe (c b)
gcast = castIfSame (typeRep (Proxy :: Proxy a)) (typeRep (Proxy :: Proxy b))

eqT :: forall a b. (Typeable a, Typeable b) => Maybe (a :~: b)
eqT = gcast (Refl :: a :~: a)

showsTypeRep :: TypeRep -> ShowS
showsTypeRep = shows

splitTyConApp :: TypeRep -> (TyCon, [TypeRep])
splitTyConApp (TypeRep _ constructor arguments) = (constructor, arguments)

typeRepArgs :: TypeRep -> [TypeRep]
typeRepArgs = snd . splitTyConApp

typeRepTyCon :: TypeRep -> TyCon
typeRepTyCon = fst . splitTyConApp

arrow :: TypeRep
arrow = typeRep (Proxy :: Proxy (->))

mkFunTy :: TypeRep -> TypeRep -> TypeRep
mkFunTy from to = mkTyApp (mkTyApp arrow from) to

funResultTy :: TypeRep -> TypeRep -> Maybe TypeRep
funResultTy function@(TypeRep _ _ [_, to]) argument | function == mkFunTy argument to = Just to
funResultTy _ _ = Nothing
