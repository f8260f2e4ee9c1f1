-- | The Prelude's functions at their types on lists.
module GHC.List (module Data.List, module Lhc.List, module GHC.List) where

import Data.List
  ( break, cycle, drop, dropWhile, filter, head, init, iterate, iterate', last, lookup, map, repeat, replicate
  , reverse, scanl, scanl', scanl1, scanr, scanr1, span, splitAt, tail, take, takeWhile, uncons, unzip, unzip3
  , zip, zip3, zipWith, zipWith3, (!!), (++) )
import Lhc.List
  ( all, and, any, concat, concatMap, elem, foldl, foldl', foldl1, foldl1', foldr, foldr1, length, maximum
  , minimum, null, or )
import qualified Prelude

infix 4 `notElem`

sum, product :: Prelude.Num a => [a] -> a
sum = Prelude.sum
product = Prelude.product

notElem :: Prelude.Eq a => a -> [a] -> Prelude.Bool
notElem = Prelude.notElem
