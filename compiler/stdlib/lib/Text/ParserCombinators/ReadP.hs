-- | Parsers that try all alternatives in step.
module Text.ParserCombinators.ReadP
  ( ReadP, ReadS, readP_to_S, readS_to_P, get, look, (+++), (<++), gather, pfail, eof, satisfy, char, string
  , munch, munch1, skipSpaces, choice, count, between, option, optional, many, many1, skipMany, skipMany1
  , sepBy, sepBy1, endBy, endBy1, chainr, chainl, chainl1, chainr1, manyTill
  ) where

import Control.Monad (guard, replicateM, void)
import Data.Char (isSpace)
import Lhc.Monad (liftA2)
import Lhc.ReadP

gather :: ReadP a -> ReadP (String, a)
gather parser = ReadP (\continue -> resumed continue (recording [] (andThen parser (\x -> Yield x Stop))))
  where
    recording seen process = case process of
      Stop -> Stop
      Yield x next -> Yield (reverse seen, x) (recording seen next)
      Consume next -> Consume (\c -> recording (c : seen) (next c))
      Inspect next -> Inspect (recording seen . next)
      Finished _ -> error "do not use readS_to_P in gather!"

eof :: ReadP ()
eof = look >>= guard . null

satisfy :: (Char -> Bool) -> ReadP Char
satisfy wanted = ReadP (\continue -> Consume (\c -> if wanted c then continue c else Stop))

char :: Char -> ReadP Char
char c = satisfy (c ==)

-- | Takes text that looking ahead has already shown to be there.
taking :: String -> ReadP String
taking text = ReadP (\continue -> foldr (\_ next -> Consume (const next)) (continue text) text)

string :: String -> ReadP String
string wanted = look >>= match wanted
  where
    match [] _ = taking wanted
    match (c : cs) (next : rest) | c == next = match cs rest
    match _ _ = pfail

munch, munch1 :: (Char -> Bool) -> ReadP String
munch wanted = look >>= taking . takeWhile wanted
munch1 wanted = liftA2 (:) (satisfy wanted) (munch wanted)

skipSpaces :: ReadP ()
skipSpaces = void (munch isSpace)

choice :: [ReadP a] -> ReadP a
choice [] = pfail
choice parsers = foldr1 (+++) parsers

count :: Int -> ReadP a -> ReadP [a]
count = replicateM

between :: ReadP open -> ReadP close -> ReadP a -> ReadP a
between open close parser = open >> parser >>= \x -> x <$ close

option :: a -> ReadP a -> ReadP a
option fallback parser = parser +++ return fallback

optional, skipMany, skipMany1 :: ReadP a -> ReadP ()
optional parser = option () (void parser)
skipMany parser = return () +++ skipMany1 parser
skipMany1 parser = parser >> skipMany parser

-- Each prefix is a parse. Gathering in reverse makes it available in constant time.
many, many1 :: ReadP a -> ReadP [a]
many parser = go []
  where go seen = return (reverse seen) +++ (parser >>= \x -> go (x : seen))
many1 parser = liftA2 (:) parser (many parser)

sepBy, sepBy1, endBy, endBy1 :: ReadP a -> ReadP separator -> ReadP [a]
sepBy parser separator = option [] (sepBy1 parser separator)
sepBy1 parser separator = liftA2 (:) parser (many (separator >> parser))
endBy parser separator = many (parser <* separator)
endBy1 parser separator = many1 (parser <* separator)

chainr, chainl :: ReadP a -> ReadP (a -> a -> a) -> a -> ReadP a
chainr operand operator fallback = option fallback (chainr1 operand operator)
chainl operand operator fallback = option fallback (chainl1 operand operator)

chainr1, chainl1 :: ReadP a -> ReadP (a -> a -> a) -> ReadP a
chainr1 operand operator =
  operand >>= \x -> option x (liftA2 (\f y -> f x y) operator (chainr1 operand operator))
chainl1 operand operator = operand >>= more
  where more x = option x (operator >>= \f -> operand >>= more . f x)

manyTill :: ReadP a -> ReadP end -> ReadP [a]
manyTill parser end = go []
  where go seen = (reverse seen <$ end) <++ (parser >>= \x -> go (x : seen))
