-- Import and export lists, qualified names, re-exports, and fixities from other modules.
module Main (main) where

import qualified Data.List as L (sort)
import qualified Data.Char as L
import Modules.Shapes hiding (lookup)
import qualified Modules.Shapes as S
import qualified Modules.Units
import Prelude hiding (Word)
import qualified Prelude as P

data Word = Word String deriving Show

secret :: String
secret = "local"

main :: P.IO ()
main = do
  print (area (Circle { S.radius = 2 }), square 3 `larger` Circle 1, 10 <+> 4 S.<+> 1)
  print (Inches public, secret, Modules.Units.secret, Main.secret)
  print (S.lookup, lookup 1 [(1, Word "w")], (L.sort P.. map L.toUpper) "cab")
