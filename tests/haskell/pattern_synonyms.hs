-- Pattern synonyms of one and two directions, and those of Data.Sequence.
{-# LANGUAGE PatternSynonyms, ViewPatterns #-}
module Main (main) where

import Data.Sequence (Seq (..), fromList)
import qualified Data.Sequence as Seq

pattern Origin :: (Eq a, Num a) => (a, a)
pattern Origin = (0, 0)

pattern Both a b = Just (a, b)

pattern Half :: Int -> Int
pattern Half n <- ((`divMod` 2) -> (n, 0)) where Half n = 2 * n

pattern First x <- x : _

infixr 5 :&
pattern (:&) :: a -> b -> (a, b)
pattern a :& b = (a, b)

ends :: Seq a -> [a]
ends Empty = []
ends (x :<| Seq.Empty) = [x]
ends (x :<| (middle :|> y)) = x : y : ends middle

main :: IO ()
main = do
  print [case p of { Origin -> "origin"; _ -> "elsewhere" } | p <- [Origin, (1, 0 :: Double)]]
  print (Both 'a' True, [a | Both a (First 'x') <- [Nothing, Both 1 "xy", Both 2 ""]])
  print ([n | Half n <- [1 .. 6]], Half 4)
  let a :& b :& c = 1 :& 'b' :& "c"
  print (a, b, c)
  print (ends (fromList [1 .. 5]), 0 :<| 1 :<| Empty, Empty :|> 'a' :|> 'b')
  First x <- return "do"
  print x
