-- | Parsers that know the precedence of their context.
module Text.ParserCombinators.ReadPrec
  ( ReadPrec, Prec, minPrec, lift, prec, step, reset, get, look, (+++), (<++), pfail, choice
  , readPrec_to_P, readP_to_Prec, readPrec_to_S, readS_to_Prec
  ) where

import Lhc.Monad (Alternative (..))
import Lhc.ReadP (ReadP, ReadPrec (..), readPrec_to_P, readPrec_to_S, readS_to_Prec)
import qualified Lhc.ReadP as ReadP

infixr 5 +++, <++

type Prec = Int

minPrec :: Prec
minPrec = 0

readP_to_Prec :: (Int -> ReadP a) -> ReadPrec a
readP_to_Prec = ReadPrec

lift :: ReadP a -> ReadPrec a
lift parser = ReadPrec (const parser)

prec :: Prec -> ReadPrec a -> ReadPrec a
prec level (ReadPrec parser) = ReadPrec (\context -> if context <= level then parser level else ReadP.pfail)

step, reset :: ReadPrec a -> ReadPrec a
step (ReadPrec parser) = ReadPrec (\context -> parser (context + 1))
reset (ReadPrec parser) = ReadPrec (\_ -> parser minPrec)

get :: ReadPrec Char
get = lift ReadP.get

look :: ReadPrec String
look = lift ReadP.look

(+++), (<++) :: ReadPrec a -> ReadPrec a -> ReadPrec a
(+++) = (<|>)
ReadPrec p <++ ReadPrec q = ReadPrec (\context -> p context ReadP.<++ q context)

pfail :: ReadPrec a
pfail = empty

choice :: [ReadPrec a] -> ReadPrec a
choice = foldr (+++) pfail
