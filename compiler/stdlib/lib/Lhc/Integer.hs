{-# LANGUAGE NoImplicitPrelude, MagicHash, UnboxedTuples, BangPatterns #-}

-- | Integer arithmetic. Each operation is a small test for word operands, with the rest out of line.
module Lhc.Integer where

import Lhc.Base
import Lhc.Prim
import Lhc.Raise
import Lhc.Text

-- The services take and give 'IB' arrays, or 8 bytes for a value that fits a word.
foreign import prim "integer_from_word#" bigFromInt# :: Int# -> ByteArray#
foreign import prim "integer_from_unsigned#" bigFromUnsigned# :: Int# -> ByteArray#
foreign import prim "integer_compare#" bigCompare# :: ByteArray# -> ByteArray# -> Int#
foreign import prim "integer_negate#" bigNegate# :: ByteArray# -> ByteArray#
foreign import prim "integer_add#" bigAdd# :: ByteArray# -> ByteArray# -> ByteArray#
foreign import prim "integer_add_word#" bigAddInt# :: ByteArray# -> Int# -> ByteArray#
foreign import prim "integer_sub#" bigSub# :: ByteArray# -> ByteArray# -> ByteArray#
foreign import prim "integer_sub_word#" bigSubInt# :: ByteArray# -> Int# -> ByteArray#
foreign import prim "integer_mul#" bigMul# :: ByteArray# -> ByteArray# -> ByteArray#
foreign import prim "integer_mul_word#" bigMulInt# :: ByteArray# -> Int# -> ByteArray#
foreign import prim "integer_mul_words#" bigMulInts# :: Int# -> Int# -> ByteArray#
foreign import prim "integer_quotient#" bigQuotient# :: ByteArray# -> ByteArray# -> Int# -> ByteArray#
foreign import prim "integer_quotient_word#" bigQuotientInt# :: ByteArray# -> Int# -> Int# -> ByteArray#
foreign import prim "integer_remainder#" bigRemainder# :: ByteArray# -> ByteArray# -> Int# -> ByteArray#
foreign import prim "integer_remainder_word#" bigRemainderInt# :: ByteArray# -> Int# -> Int# -> Int#
foreign import prim "integer_division#" bigDivision# :: ByteArray# -> ByteArray# -> Int# -> ByteArray#
foreign import prim "integer_part#" divisionPart# :: ByteArray# -> Int# -> ByteArray#
foreign import prim "integer_gcd#" bigGcd# :: ByteArray# -> ByteArray# -> ByteArray#
foreign import prim "integer_gcd_words#" gcdInt# :: Int# -> Int# -> Int#
foreign import prim "integer_shift_left#" bigShiftLeft# :: ByteArray# -> Int# -> ByteArray#
foreign import prim "integer_parse#" bigParse# :: ByteArray# -> Int# -> ByteArray#

fromBig :: ByteArray# -> Integer
fromBig bytes = case sizeofByteArray# bytes of
  8# -> IS (indexIntArray# bytes 0#)
  _ -> IB bytes

toBig :: Integer -> ByteArray#
toBig (IS n) = bigFromInt# n
toBig (IB bytes) = bytes

-- | 1 or -1.
bigSign# :: ByteArray# -> Int#
bigSign# bytes = indexIntArray# bytes 0#
{-# INLINE bigSign# #-}

-- | The low 64 bits.
integerToInt# :: Integer -> Int#
integerToInt# (IS n) = n
integerToInt# (IB bytes) = bigSign# bytes *# indexIntArray# bytes 1#
{-# INLINE integerToInt# #-}

integerFromUnsigned :: Int# -> Integer
integerFromUnsigned n = if isTrue# (n >=# 0#) then IS n else IB (bigFromUnsigned# n)

integerLiteral :: [Char] -> Integer
integerLiteral digits = fromBig (bigParse# (packText digits) 10#)
{-# NOINLINE integerLiteral #-}

instance Eq Integer where
  IS a == y = case y of { IS b -> isTrue# (a ==# b); IB _ -> False }
  IB a == y = case y of { IS _ -> False; IB b -> isTrue# (bigCompare# a b ==# 0#) }

instance Ord Integer where
  compare (IS a) (IS b) = compareInt# a b
  compare x !y = compareInt# (compareLarge# x y) 0#
  IS a < IS b = isTrue# (a <# b)
  x < (!y) = isTrue# (compareLarge# x y <# 0#)
  IS a <= IS b = isTrue# (a <=# b)
  x <= (!y) = isTrue# (compareLarge# x y <=# 0#)
  IS a > IS b = isTrue# (b <# a)
  x > (!y) = isTrue# (0# <# compareLarge# x y)
  IS a >= IS b = isTrue# (b <=# a)
  x >= (!y) = isTrue# (0# <=# compareLarge# x y)

-- | -1, 0 or 1, where at least one operand is large.
compareLarge# :: Integer -> Integer -> Int#
compareLarge# (IB a) y = case y of { IB b -> bigCompare# a b; IS _ -> bigSign# a }
compareLarge# (IS _) y = case y of { IB b -> negateInt# (bigSign# b); IS _ -> 0# }
{-# NOINLINE compareLarge# #-}

integerSign# :: Integer -> Int#
integerSign# (IS n) = (n ># 0#) -# (n <# 0#)
integerSign# (IB bytes) = bigSign# bytes

integerAdd, integerSub, integerMul :: Integer -> Integer -> Integer
integerAdd (IS a) (IS b) | 0# <- addOverflows# a b = IS (a +# b)
integerAdd x !y = addLarge x y
integerSub (IS a) (IS b) | 0# <- subOverflows# a b = IS (a -# b)
integerSub x !y = subLarge x y
integerMul (IS a) (IS b) | 0# <- mulIntMayOflo# a b = IS (a *# b)
integerMul x !y = mulLarge x y

addLarge, subLarge, mulLarge :: Integer -> Integer -> Integer
addLarge x (IS b) = fromBig (bigAddInt# (toBig x) b)
addLarge (IS a) (IB b) = fromBig (bigAddInt# b a)
addLarge (IB a) (IB b) = fromBig (bigAdd# a b)
subLarge x (IS b) = fromBig (bigSubInt# (toBig x) b)
subLarge x (IB b) = fromBig (bigSub# (toBig x) b)
mulLarge (IS a) (IS b) = fromBig (bigMulInts# a b)
mulLarge (IB a) (IS b) = scaleLarge a b
mulLarge (IS a) (IB b) = scaleLarge b a
mulLarge (IB a) (IB b) = IB (bigMul# a b)
{-# NOINLINE addLarge #-}
{-# NOINLINE subLarge #-}
{-# NOINLINE mulLarge #-}

scaleLarge :: ByteArray# -> Int# -> Integer
scaleLarge _ 0# = IS 0#
scaleLarge bytes 1# = IB bytes
scaleLarge bytes factor = fromBig (bigMulInt# bytes factor)

integerNegate, negateLarge :: Integer -> Integer
integerNegate (IS n) | 0# <- subOverflows# 0# n = IS (negateInt# n)
integerNegate x = negateLarge x
negateLarge x = fromBig (bigNegate# (toBig x))
{-# NOINLINE negateLarge #-}

-- The quick way is for positive divisors, which need no other check.
integerQuot, integerRem, integerDiv, integerMod :: Integer -> Integer -> Integer
integerQuot (IS a) (IS b) | isTrue# (b ># 0#) = IS (quotInt# a b)
integerQuot x !y = quotientLarge 0# x y
integerRem (IS a) (IS b) | isTrue# (b ># 0#) = IS (remInt# a b)
integerRem x !y = remainderLarge 0# x y
integerDiv (IS a) (IS b) | isTrue# (b ># 0#) = IS (divInt# a b)
integerDiv x !y = quotientLarge 1# x y
integerMod (IS a) (IS b) | isTrue# (b ># 0#) = IS (modInt# a b)
integerMod x !y = remainderLarge 1# x y

-- The first argument is 1 to round down, and 0 to round towards zero.
quotientLarge, remainderLarge :: Int# -> Integer -> Integer -> Integer
quotientLarge _ !_ (IS 0#) = arithmeticError DivideByZero
quotientLarge _ x (IS 1#) = x
quotientLarge _ x (IS -1#) = integerNegate x
quotientLarge down (IS a) (IS b) = if isTrue# down then IS (divInt# a b) else IS (quotInt# a b)
quotientLarge down (IB a) (IS b) = fromBig (bigQuotientInt# a b down)
quotientLarge down x (IB b) = fromBig (bigQuotient# (toBig x) b down)
remainderLarge _ !_ (IS 0#) = arithmeticError DivideByZero
remainderLarge _ _ (IS -1#) = IS 0#
remainderLarge down (IS a) (IS b) = if isTrue# down then IS (modInt# a b) else IS (remInt# a b)
remainderLarge down (IB a) (IS b) = IS (bigRemainderInt# a b down)
remainderLarge down x (IB b) = fromBig (bigRemainder# (toBig x) b down)
{-# NOINLINE quotientLarge #-}
{-# NOINLINE remainderLarge #-}

integerQuotRem, integerDivMod :: Integer -> Integer -> (Integer, Integer)
integerQuotRem (IS a) (IS b) | isTrue# (b ># 0#) = case quotInt# a b of q -> withRemainder a b q
integerQuotRem x !y = case divideLarge 0# x y of (# !q, !r #) -> (q, r)
integerDivMod (IS a) (IS b) | isTrue# (b ># 0#) = case divInt# a b of q -> withRemainder a b q
integerDivMod x !y = case divideLarge 1# x y of (# !q, !r #) -> (q, r)

withRemainder :: Int# -> Int# -> Int# -> (Integer, Integer)
withRemainder a b q = case a -# q *# b of r -> (IS q, IS r)
{-# INLINE withRemainder #-}

divideLarge :: Int# -> Integer -> Integer -> (# Integer, Integer #)
divideLarge down !x (IS b) = case quotientLarge down x (IS b) of
  -- The remainder fits a word, so the low words decide it.
  !q -> case integerToInt# x -# integerToInt# q *# b of r -> (# q, IS r #)
divideLarge down x (IB b) = case bigDivision# (toBig x) b down of
  both -> let !q = fromBig (divisionPart# both 0#); !r = fromBig (divisionPart# both 1#) in (# q, r #)
{-# NOINLINE divideLarge #-}

integerGcd :: Integer -> Integer -> Integer
integerGcd (IS a) (IS b) = integerFromUnsigned (gcdInt# a b)
integerGcd (IB a) (IB b) = fromBig (bigGcd# a b)
integerGcd x@(IS _) y = integerGcd y x
integerGcd (IB a) (IS 0#) = if isTrue# (bigSign# a <# 0#) then fromBig (bigNegate# a) else IB a
integerGcd (IB _) (IS 1#) = IS 1#
integerGcd (IB a) (IS b) = integerFromUnsigned (gcdInt# (bigRemainderInt# a b 0#) b)
{-# NOINLINE integerGcd #-}

integerShiftLeft :: Integer -> Int# -> Integer
integerShiftLeft (IS 0#) distance | isTrue# (distance >=# 0#) = IS 0#
integerShiftLeft (IS n) distance
  | isTrue# (ltUnsigned# distance 64#)
  , shifted <- uncheckedIShiftL# n distance
  , isTrue# (uncheckedIShiftRA# shifted distance ==# n) = IS shifted
integerShiftLeft x distance
  | isTrue# (leUnsigned# distance 0x100000000#) = fromBig (bigShiftLeft# (toBig x) distance)
  | otherwise = arithmeticError Overflow
{-# NOINLINE integerShiftLeft #-}
