{-# LANGUAGE NoImplicitPrelude, MagicHash, BangPatterns, StandaloneDeriving #-}

-- | Enumerations and bounds.
module Lhc.Enum where

import Lhc.Base
import Lhc.Integer
import Lhc.List
import Lhc.Num
import Lhc.Prim
import Lhc.Raise
import Lhc.Show
import Lhc.Text

class Bounded a where
  minBound, maxBound :: a

class Enum a where
  succ, pred :: a -> a
  toEnum :: Int -> a
  fromEnum :: a -> Int
  enumFrom :: a -> [a]
  enumFromThen, enumFromTo :: a -> a -> [a]
  enumFromThenTo :: a -> a -> a -> [a]

  succ x = toEnum (fromEnum x + 1)
  pred x = toEnum (fromEnum x - 1)
  enumFrom x = map toEnum (enumFrom (fromEnum x))
  enumFromThen x y = map toEnum (enumFromThen (fromEnum x) (fromEnum y))
  enumFromTo x z = map toEnum (enumFromTo (fromEnum x) (fromEnum z))
  enumFromThenTo x y z = map toEnum (enumFromThenTo (fromEnum x) (fromEnum y) (fromEnum z))

boundedEnumFrom :: (Enum a, Bounded a) => a -> [a]
boundedEnumFrom x = enumFromTo x maxBound

boundedEnumFromThen :: (Enum a, Bounded a) => a -> a -> [a]
boundedEnumFromThen x y = enumFromThenTo x y (if fromEnum y >= fromEnum x then maxBound else minBound)

toEnumFailure :: [Char] -> Int -> Int -> a
toEnumFailure name tag highest =
  error ("toEnum{" ++ name ++ "}: tag (" ++ shows tag outside)
  where outside = ") is outside of enumeration's range (0," ++ shows highest ")"
{-# NOINLINE toEnumFailure #-}

-- | For example "Bool.succ".
badEnumArgument :: Addr# -> a
badEnumArgument method = error ("Prelude.Enum." ++ unpackAppendAscii# method ": bad argument")
{-# NOINLINE badEnumArgument #-}

instance Bounded Int where
  minBound = I# -9223372036854775808#
  maxBound = I# 9223372036854775807#

instance Enum Int where
  succ n = if n == maxBound then error# "Prelude.Enum.succ{Int}: tried to take `succ' of maxBound"# else n + 1
  pred n = if n == minBound then error# "Prelude.Enum.pred{Int}: tried to take `pred' of minBound"# else n - 1
  toEnum n = n
  fromEnum n = n
  enumFrom first = enumFromTo first maxBound
  enumFromThen = boundedEnumFromThen
  enumFromTo (I# first) (I# final) = intsBefore first (stopAfter# first final)
  enumFromThenTo (I# first) (I# second) (I# final) =
    intsBy first (second -# first) (termCount# first second final)

-- Each loop below has one test and one place where it ends, which is what fuses best. Arithmetic
-- wraps, so a range of 2^64 values is cut short by one: no program could get that far.

-- Without a branch, which would copy the loop that follows.
stopAfter# :: Int# -> Int# -> Int#
stopAfter# first final = first +# ((final +# (final +# 1# /=# first) -# first) *# (first <=# final))

intsBefore :: Int# -> Int# -> [Int]
intsBefore n stop = if isTrue# (n ==# stop) then [] else I# n : intsBefore (n +# 1#) stop

charsBefore :: Int# -> Int# -> [Char]
charsBefore n stop = if isTrue# (n >=# stop) then [] else C# (chr# n) : charsBefore (n +# 1#) stop

-- | The length of @[first, second .. final]@, as an unsigned word.
termCount# :: Int# -> Int# -> Int# -> Int#
termCount# first second final
  | isTrue# (second >=# first) =
      if isTrue# (final <# first) then 0# else count (final -# first) (second -# first)
  | otherwise = if isTrue# (final ># first) then 0# else count (first -# final) (first -# second)
  where
    count :: Int# -> Int# -> Int#
    count _ 0# = -1#
    count distance step = case quotUnsigned# distance step of steps -> steps +# (steps /=# -1#)

intsBy :: Int# -> Int# -> Int# -> [Int]
intsBy _ _ 0# = []
intsBy n step count = I# n : intsBy (n +# step) step (count -# 1#)

instance Bounded Char where
  minBound = '\0'
  maxBound = '\x10FFFF'

instance Enum Char where
  succ c = if c == maxBound then badEnumArgument "Char.succ"# else unsafeChr (ord c + 1)
  pred c = if c == minBound then badEnumArgument "Char.pred"# else unsafeChr (ord c - 1)
  toEnum = chr
  fromEnum = ord
  enumFrom = boundedEnumFrom
  enumFromThen = boundedEnumFromThen
  enumFromTo (C# first) (C# final) = charsBefore (ord# first) (ord# final +# 1#)
  enumFromThenTo first second final = map unsafeChr (enumFromThenTo (ord first) (ord second) (ord final))

chr :: Int -> Char
chr (I# code) = if isTrue# (leUnsigned# code 0x10FFFF#) then C# (chr# code) else badCharacter code

badCharacter :: Int# -> a
badCharacter code = error ("Prelude.chr: bad argument: " ++ showsInt# 9 code [])
{-# NOINLINE badCharacter #-}

instance Enum Integer where
  succ n = n + 1
  pred n = n - 1
  toEnum (I# n) = IS n
  fromEnum = fromInteger
  enumFrom first = integersBy first 1
  enumFromThen first second = integersBy first (second - first)
  enumFromTo first final = integersUpTo first 1 final
  enumFromThenTo first second final
    | second >= first = integersUpTo first (second - first) final
    | otherwise = integersDownTo first (second - first) final

integersBy :: Integer -> Integer -> [Integer]
integersBy !n step = n : integersBy (n + step) step

integersUpTo, integersDownTo :: Integer -> Integer -> Integer -> [Integer]
integersUpTo n !step final = if n > final then [] else n : integersUpTo (n + step) step final
integersDownTo n !step final = if n < final then [] else n : integersDownTo (n + step) step final

instance Enum () where
  succ _ = badEnumArgument "().succ"#
  pred _ = badEnumArgument "().pred"#
  toEnum n = if n == 0 then () else badEnumArgument "().toEnum"#
  fromEnum () = 0
  enumFrom = boundedEnumFrom
  enumFromThen = boundedEnumFromThen

instance Enum Bool where
  succ b = if b then badEnumArgument "Bool.succ"# else True
  pred b = if b then False else badEnumArgument "Bool.pred"#
  toEnum 0 = False
  toEnum 1 = True
  toEnum _ = badEnumArgument "Bool.toEnum"#
  fromEnum b = if b then 1 else 0
  enumFrom = boundedEnumFrom
  enumFromThen = boundedEnumFromThen

instance Enum Ordering where
  succ order = case order of { LT -> EQ; EQ -> GT; GT -> badEnumArgument "Ordering.succ"# }
  pred order = case order of { GT -> EQ; EQ -> LT; LT -> badEnumArgument "Ordering.pred"# }
  toEnum tag = case tag of { 0 -> LT; 1 -> EQ; 2 -> GT; _ -> badEnumArgument "Ordering.toEnum"# }
  fromEnum order = case order of { LT -> 0; EQ -> 1; GT -> 2 }
  enumFrom = boundedEnumFrom
  enumFromThen = boundedEnumFromThen

deriving instance Bounded ()
deriving instance Bounded Bool
deriving instance Bounded Ordering
deriving instance (Bounded a, Bounded b) => Bounded (a, b)
deriving instance (Bounded a, Bounded b, Bounded c) => Bounded (a, b, c)
