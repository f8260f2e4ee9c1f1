{-# LANGUAGE NoImplicitPrelude, RankNTypes, BangPatterns #-}

-- | Parsers that try all alternatives in step, after Claessen, "Parallel Parsing Processes".
module Lhc.ReadP where

import Lhc.Base
import Lhc.List
import Lhc.Monad
import Lhc.Num
import Lhc.Prim

infixr 5 +++, <++

type ReadS a = String -> [(a, String)]

-- | What remains to be done at one position of the input.
data Process a
  = Stop
  | Yield a (Process a)
  | Consume (Char -> Process a)
  | Inspect (String -> Process a)
  | -- | Results, at least one, that a 'ReadS' function has already worked out.
    Finished [(a, String)]

runProcess :: Process a -> ReadS a
runProcess Stop _ = []
runProcess (Yield x next) input = (x, input) : runProcess next input
runProcess (Consume next) input = case input of { [] -> []; c : cs -> runProcess (next c) cs }
runProcess (Inspect next) input = runProcess (next input) input
runProcess (Finished results) _ = results

finished :: [(a, String)] -> Process a
finished results = if null results then Stop else Finished results

-- | Runs two processes side by side, so that shorter parses come out first.
alongside :: Process a -> Process a -> Process a
alongside (Yield x p) q = Yield x (alongside p q)
alongside p (Yield x q) = Yield x (alongside p q)
alongside Stop q = q
alongside p Stop = p
alongside (Consume f) (Consume g) = Consume (\c -> alongside (f c) (g c))
alongside p@(Finished _) q = Inspect (\input -> Finished (runProcess p input ++ runProcess q input))
alongside p q@(Finished _) = Inspect (\input -> Finished (runProcess p input ++ runProcess q input))
alongside p q = Inspect (\input -> alongside (given input p) (given input q))
  where
    given input (Inspect next) = next input
    given _ other = other

newtype ReadP a = ReadP (forall r. (a -> Process r) -> Process r)

andThen :: ReadP a -> (a -> Process r) -> Process r
andThen (ReadP parser) continue = parser continue

instance Functor ReadP where
  fmap f parser = ReadP (\continue -> andThen parser (\x -> continue (f x)))

instance Applicative ReadP where
  pure x = ReadP (\continue -> continue x)
  (<*>) = ap

instance Monad ReadP where
  parser >>= f = ReadP (\continue -> andThen parser (\x -> andThen (f x) continue))

instance MonadFail ReadP where
  fail _ = pfail

instance Alternative ReadP where
  empty = pfail
  (<|>) = (+++)

instance MonadPlus ReadP

get :: ReadP Char
get = ReadP Consume

look :: ReadP String
look = ReadP Inspect

pfail :: ReadP a
pfail = ReadP (\_ -> Stop)

(+++), (<++) :: ReadP a -> ReadP a -> ReadP a
p +++ q = ReadP (\continue -> alongside (andThen p continue) (andThen q continue))
preferred <++ fallback =
  ReadP (\continue -> Inspect (probe continue 0 (andThen preferred (\x -> Yield x Stop))))
  where
    -- Runs ahead on a copy of the input until the preferred parser yields or fails.
    probe continue !count process input = case process of
      Consume next | c : cs <- input -> probe continue (count + 1) (next c) cs
      Inspect next -> probe continue count (next input) input
      Yield _ _ -> skipping count (resumed continue process)
      Finished _ -> resumed continue process
      _ -> andThen fallback continue

-- | Hands each result of a process to a continuation.
resumed :: (a -> Process r) -> Process a -> Process r
resumed _ Stop = Stop
resumed continue (Yield x next) = alongside (continue x) (resumed continue next)
resumed continue (Consume next) = Consume (resumed continue . next)
resumed continue (Inspect next) = Inspect (resumed continue . next)
resumed continue (Finished results) = finished [y | (x, rest) <- results, y <- runProcess (continue x) rest]

skipping :: Int -> Process a -> Process a
skipping count next = if count == 0 then next else Consume (\_ -> skipping (count - 1) next)

readP_to_S :: ReadP a -> ReadS a
readP_to_S parser = runProcess (andThen parser (\x -> Yield x Stop))

readS_to_P :: ReadS a -> ReadP a
readS_to_P parser = ReadP (\continue -> Inspect (\input -> resumed continue (Finished (parser input))))

-- | A parser that knows the precedence of its context.
newtype ReadPrec a = ReadPrec (Int -> ReadP a)

readPrec_to_P :: ReadPrec a -> Int -> ReadP a
readPrec_to_P (ReadPrec parser) = parser

readPrec_to_S :: ReadPrec a -> Int -> ReadS a
readPrec_to_S (ReadPrec parser) precedence = readP_to_S (parser precedence)

readS_to_Prec :: (Int -> ReadS a) -> ReadPrec a
readS_to_Prec parser = ReadPrec (\precedence -> readS_to_P (parser precedence))

instance Functor ReadPrec where
  fmap f (ReadPrec parser) = ReadPrec (\precedence -> fmap f (parser precedence))

instance Applicative ReadPrec where
  pure x = ReadPrec (\_ -> pure x)
  (<*>) = ap

instance Monad ReadPrec where
  ReadPrec parser >>= f = ReadPrec (\precedence -> parser precedence >>= \x -> readPrec_to_P (f x) precedence)

instance MonadFail ReadPrec where
  fail _ = empty

instance Alternative ReadPrec where
  empty = ReadPrec (\_ -> pfail)
  ReadPrec p <|> ReadPrec q = ReadPrec (\precedence -> p precedence +++ q precedence)

instance MonadPlus ReadPrec
