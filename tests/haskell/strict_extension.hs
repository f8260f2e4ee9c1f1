-- Under Strict, bindings, parameters and fields are strict unless marked with a tilde.
{-# LANGUAGE Strict, OverloadedStrings #-}
module Main (main) where

import Control.Exception
import Data.String

data Pair = Pair Int ~Int

newtype Name = Name [Char] deriving (Eq, Show)
instance IsString Name where fromString = Name . reverse

probe :: Int -> IO ()
probe ~x = (evaluate x >>= print) `catch` \(ErrorCall m) -> putStrLn m

eager, lazy :: Int -> Int
eager _ = 1
lazy ~_ = 2

main :: IO ()
main = do
  mapM_ probe [eager (error "parameter"), lazy (error "unseen")]
  probe (let x = error "binding" :: Int in 3)
  probe (let ~x = error "unseen" :: Int in 4)
  probe (let (a, b) = (error "unseen", 5) :: (Int, Int) in b)
  probe (case Pair 6 (error "unseen") of Pair a _ -> a)
  probe (case Pair (error "field") 0 of Pair _ b -> b)
  print ("abc" :: Name, case Name "ba" of { "ab" -> True; _ -> False })
