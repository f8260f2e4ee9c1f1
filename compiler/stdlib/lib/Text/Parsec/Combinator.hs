-- | Parsers made from parsers.
module Text.Parsec.Combinator (module Text.Parsec.Combinator, lookAhead) where

import Control.Monad (replicateM, void)
import Text.Parsec.Prim

choice :: Stream s m t => [ParsecT s u m a] -> ParsecT s u m a
choice = foldr (<|>) parserZero

option :: Stream s m t => a -> ParsecT s u m a -> ParsecT s u m a
option absent p = p <|> pure absent

optionMaybe :: Stream s m t => ParsecT s u m a -> ParsecT s u m (Maybe a)
optionMaybe p = option Nothing (Just <$> p)

optional, skipMany1 :: Stream s m t => ParsecT s u m a -> ParsecT s u m ()
optional p = option () (void p)
skipMany1 p = p *> skipMany p

between :: Stream s m t => ParsecT s u m open -> ParsecT s u m close -> ParsecT s u m a -> ParsecT s u m a
between open close p = open *> p <* close

many1 :: Stream s m t => ParsecT s u m a -> ParsecT s u m [a]
many1 p = p >>= \first -> (first :) <$> many p

count :: Stream s m t => Int -> ParsecT s u m a -> ParsecT s u m [a]
count = replicateM

sepBy, sepBy1, endBy, endBy1, sepEndBy, sepEndBy1, manyTill
  :: Stream s m t => ParsecT s u m a -> ParsecT s u m other -> ParsecT s u m [a]
sepBy p separator = option [] (sepBy1 p separator)
sepBy1 p separator = p >>= \first -> (first :) <$> many (separator *> p)
endBy p separator = many (p <* separator)
endBy1 p separator = many1 (p <* separator)
sepEndBy p separator = option [] (sepEndBy1 p separator)
sepEndBy1 p separator = p >>= \first -> (first :) <$> option [] (separator *> sepEndBy p separator)
manyTill p end = go []
  where go done = (reverse done <$ end) <|> (p >>= \x -> go (x : done))

chainl1, chainr1 :: Stream s m t => ParsecT s u m a -> ParsecT s u m (a -> a -> a) -> ParsecT s u m a
chainl1 p operator = p >>= go
  where go left = option left (operator >>= \f -> p >>= go . f left)
chainr1 p operator = p >>= \left -> option left (operator >>= \f -> f left <$> chainr1 p operator)

chainl, chainr :: Stream s m t => ParsecT s u m a -> ParsecT s u m (a -> a -> a) -> a -> ParsecT s u m a
chainl p operator absent = option absent (chainl1 p operator)
chainr p operator absent = option absent (chainr1 p operator)

anyToken :: (Stream s m t, Show t) => ParsecT s u m t
anyToken = tokenPrim show (\place _ _ -> place) Just

eof :: (Stream s m t, Show t) => ParsecT s u m ()
eof = notFollowedBy anyToken <?> "end of input"

notFollowedBy :: (Stream s m t, Show a) => ParsecT s u m a -> ParsecT s u m ()
notFollowedBy p = try (option () (try p >>= unexpected . show))
