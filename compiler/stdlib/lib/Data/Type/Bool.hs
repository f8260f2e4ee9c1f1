{-# LANGUAGE DataKinds, PolyKinds, TypeFamilies #-}

-- | Truth values as types.
module Data.Type.Bool (If, type (&&), type (||), Not) where

infixr 3 &&
infixr 2 ||

type family If (test :: Bool) yes no where
  If 'True yes _ = yes
  If 'False _ no = no

-- The equations agree where they overlap, so either operand can decide.
type family (a :: Bool) && (b :: Bool) :: Bool
type instance 'True && b = b
type instance 'False && _ = 'False
type instance a && 'True = a
type instance _ && 'False = 'False

type family (a :: Bool) || (b :: Bool) :: Bool
type instance 'True || _ = 'True
type instance 'False || b = b
type instance _ || 'True = 'True
type instance a || 'False = a

type family Not (a :: Bool) :: Bool where
  Not 'True = 'False
  Not 'False = 'True
