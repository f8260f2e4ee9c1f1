{-# LANGUAGE NoImplicitPrelude #-}

-- | Text for newtypes that are written as if their field had no name.
module Lhc.Wrapper (showsWrapped, readsWrapped) where

import Lhc.Base
import Lhc.Num ()
import Lhc.Prim
import Lhc.Read
import Lhc.ReadP
import Lhc.Show

showsWrapped :: Show a => String -> Int -> a -> ShowS
showsWrapped name precedence x = showParen (precedence > 10) (showString name . showChar ' ' . showsPrec 11 x)

readsWrapped :: Read a => String -> (a -> b) -> Int -> ReadS b
readsWrapped name wrap = derivedReadsPrec [readField (readToken (readCon 10 wrap) name) 11]
