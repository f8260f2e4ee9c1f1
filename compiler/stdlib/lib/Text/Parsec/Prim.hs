{-# LANGUAGE BangPatterns #-}

-- | Parsers that commit to an alternative once it consumes input, after Leijen and Meijer, "Parsec:
-- direct style monadic parser combinators for the real world".
module Text.Parsec.Prim
  ( ParsecT, Parsec, Stream (..), State (..), Consumed (..), Reply (..), runParsecT, mkPT
  , runParserT, runPT, runParser, runP, parse, parseTest
  , (<|>), (<?>), label, labels, try, lookAhead, unexpected, many, skipMany, manyAccum
  , token, tokens, tokenPrim, tokenPrimEx, parserZero, parserFail, parserPlus, parserBind, parserReturn
  , parsecMap
  , getParserState, setParserState, updateParserState, getPosition, setPosition, getInput, setInput
  , getState, putState, setState, modifyState, updateState, unknownError
  ) where

import qualified Control.Applicative as Applicative
import Control.Monad (MonadPlus, ap, void)
import Control.Monad.Error.Class (MonadError (..))
import Control.Monad.IO.Class (MonadIO (..))
import Control.Monad.Reader.Class (MonadReader (..))
import Control.Monad.State.Class (MonadState (get, put))
import Control.Monad.Trans.Class (MonadTrans (..))
import Data.Functor.Identity (Identity (..))
import qualified Data.List as List
import qualified Data.Packed.Lazy as Lazy
import Data.Packed.Slice (ByteString, Text)
import qualified Data.Packed.Strict as Strict
import Text.Parsec.Error
import Text.Parsec.Pos

infixr 1 <|>
infix 0 <?>

class Monad m => Stream s m t | s -> t where
  uncons :: s -> m (Maybe (t, s))

instance Monad m => Stream [t] m t where uncons s = return $! List.uncons s
instance Monad m => Stream ByteString m Char where uncons s = return $! Strict.uncons s
instance Monad m => Stream Text m Char where uncons s = return $! Strict.uncons s
instance Monad m => Stream Lazy.ByteString m Char where uncons s = return $! Lazy.uncons s
instance Monad m => Stream Lazy.Text m Char where uncons s = return $! Lazy.uncons s

data State s u = State {stateInput :: s, statePos :: !SourcePos, stateUser :: !u}

-- | What to do on success, which also learns what else could have come next, and on failure.
data Exits s u a r = Exits {success :: a -> State s u -> ParseError -> r, failure :: ParseError -> r}

-- | It is given exits for when it has consumed input, and for when it has not. Alternatives and labels
-- are added only to the second, so they and the input that they hold are dropped at the first token.
newtype ParsecT s u m a = ParsecT (forall r. State s u -> Exits s u a (m r) -> Exits s u a (m r) -> m r)

type Parsec s u = ParsecT s u Identity

run :: ParsecT s u m a -> State s u -> Exits s u a (m r) -> Exits s u a (m r) -> m r
run (ParsecT parser) = parser
{-# INLINE run #-}

unknownError :: State s u -> ParseError
unknownError state = newErrorUnknown (statePos state)

-- | A success after which nothing in particular is expected.
plainly :: Exits s u a r -> a -> State s u -> r
plainly exits x state = success exits x state (unknownError state)
{-# INLINE plainly #-}

-- | Exits that add what was known before to what they are told.
knowing :: ParseError -> Exits s u a r -> Exits s u a r
knowing earlier (Exits ok bad) =
  Exits (\x next e -> ok x next (mergeError earlier e)) (\e -> bad (mergeError earlier e))
{-# INLINE knowing #-}

instance Functor (ParsecT s u m) where
  fmap f p = ParsecT $ \state (Exits ok bad) (Exits ok' bad') ->
    run p state (Exits (ok . f) bad) (Exits (ok' . f) bad')

instance Applicative (ParsecT s u m) where
  pure x = ParsecT (\state _ stayed -> plainly stayed x state)
  (<*>) = ap
  p *> q = p >>= \_ -> q
  p <* q = p >>= \x -> q >>= \_ -> pure x

instance Monad (ParsecT s u m) where
  p >>= rest = ParsecT $ \state moved stayed ->
    let continuing exits@(Exits _ bad) = Exits (\x middle e -> run (rest x) middle moved $! knowing e exits) bad
     in (run p state $! continuing moved) $! continuing stayed

instance MonadFail (ParsecT s u m) where
  fail = parserFail

instance Applicative.Alternative (ParsecT s u m) where
  empty = parserZero
  (<|>) = parserPlus

instance MonadPlus (ParsecT s u m)

instance Semigroup a => Semigroup (ParsecT s u m a) where
  (<>) = Applicative.liftA2 (<>)

instance Monoid a => Monoid (ParsecT s u m a) where
  mempty = pure mempty

instance MonadTrans (ParsecT s u) where
  lift action = ParsecT (\state _ stayed -> action >>= \x -> plainly stayed x state)

instance MonadIO m => MonadIO (ParsecT s u m) where
  liftIO = lift . liftIO

instance MonadState x m => MonadState x (ParsecT s u m) where
  get = lift get
  put = lift . put

instance MonadReader r m => MonadReader r (ParsecT s u m) where
  ask = lift ask
  local change p = mkPT (local change . runParsecT p)

instance MonadError e m => MonadError e (ParsecT s u m) where
  throwError = lift . throwError
  catchError p handler = mkPT (\state -> runParsecT p state `catchError` \e -> runParsecT (handler e) state)

parserReturn :: a -> ParsecT s u m a
parserReturn = pure

parserBind :: ParsecT s u m a -> (a -> ParsecT s u m b) -> ParsecT s u m b
parserBind = (>>=)

parsecMap :: (a -> b) -> ParsecT s u m a -> ParsecT s u m b
parsecMap = fmap

-- Failure and choice

parserZero :: ParsecT s u m a
parserZero = ParsecT (\state _ stayed -> failure stayed (unknownError state))

failing :: Message -> ParsecT s u m a
failing message = ParsecT (\state _ stayed -> failure stayed (newErrorMessage message (statePos state)))

parserFail :: String -> ParsecT s u m a
parserFail = failing . Message

unexpected :: Stream s m t => String -> ParsecT s u m a
unexpected = failing . UnExpect

parserPlus, (<|>) :: ParsecT s u m a -> ParsecT s u m a -> ParsecT s u m a
parserPlus p q = ParsecT $ \state moved stayed@(Exits ok _) ->
  run p state moved (Exits ok (\e -> run q state moved $! knowing e stayed))
(<|>) = parserPlus

try :: ParsecT s u m a -> ParsecT s u m a
try p = ParsecT (\state (Exits ok _) stayed@(Exits _ bad) -> run p state (Exits ok bad) stayed)

lookAhead :: Stream s m t => ParsecT s u m a -> ParsecT s u m a
lookAhead p = ParsecT $ \state moved stayed ->
  let back exits = Exits (\x _ _ -> plainly stayed x state) (failure exits)
   in run p state (back moved) (back stayed)

label, (<?>) :: ParsecT s u m a -> String -> ParsecT s u m a
label p name = labels p [name]
(<?>) = label

labels :: ParsecT s u m a -> [String] -> ParsecT s u m a
labels p names = ParsecT $ \state moved (Exits ok bad) ->
  run p state moved (Exits (\x next e -> ok x next (if errorIsUnknown e then e else renamed e)) (bad . renamed))
  where
    renamed e =
      foldr (addErrorMessage . Expect) (setErrorMessage (Expect (concat (take 1 names))) e) (drop 1 names)

-- Repetition

many :: ParsecT s u m a -> ParsecT s u m [a]
many p = fmap reverse (manyAccum (:) p)

skipMany :: ParsecT s u m a -> ParsecT s u m ()
skipMany p = void (manyAccum (\_ _ -> []) p)

manyAccum :: (a -> [a] -> [a]) -> ParsecT s u m a -> ParsecT s u m [a]
manyAccum add p = ParsecT $ \start moved@(Exits _ bad) stayed ->
  let go (Exits finish _) !done state =
        run p state (Exits (\x next _ -> go moved (add x done) next) bad) (Exits stuck (finish done state))
   in go stayed [] start

stuck :: a
stuck = error $
  "Text.ParserCombinators.Parsec.Prim.many: combinator 'many' is applied to a parser that accepts an empty string."

-- Tokens

token :: Stream s Identity t => (t -> String) -> (t -> SourcePos) -> (t -> Maybe a) -> Parsec s u a
token describe placeOf = tokenPrim describe (\_ t rest -> placeOf (maybe t fst (runIdentity (uncons rest))))

tokenPrim
  :: Stream s m t => (t -> String) -> (SourcePos -> t -> s -> SourcePos) -> (t -> Maybe a) -> ParsecT s u m a
tokenPrim describe advance accept = tokenPrimEx describe advance Nothing accept
{-# INLINE tokenPrim #-}

tokenPrimEx
  :: Stream s m t
  => (t -> String) -> (SourcePos -> t -> s -> SourcePos) -> Maybe (SourcePos -> t -> s -> u -> u)
  -> (t -> Maybe a)
  -> ParsecT s u m a
tokenPrimEx describe advance change accept = ParsecT $ \(State input place user) moved stayed ->
  uncons input >>= \found -> case found of
    Just (t, rest) | Just x <- accept t ->
      plainly moved x $! State rest (advance place t rest) (maybe user (\f -> f place t rest user) change)
    _ -> failure stayed (newErrorMessage (SysUnExpect (maybe "" (describe . fst) found)) place)
{-# INLINE tokenPrimEx #-}

-- | A mismatch is reported at the start, although those before it are consumed.
tokens
  :: (Stream s m t, Eq t) => ([t] -> String) -> (SourcePos -> [t] -> SourcePos) -> [t] -> ParsecT s u m [t]
tokens _ _ [] = pure []
tokens describe advance wanted = ParsecT $ \(State input place user) moved stayed ->
  let go _ [] rest = plainly moved wanted $! State rest (advance place wanted) user
      go exits (expected : later) left = uncons left >>= \found -> case found of
        Just (t, rest) | expected == t -> go moved later rest
        _ -> failure exits $ addErrorMessage (Expect (describe wanted)) $
          newErrorMessage (SysUnExpect (maybe "" (\(t, _) -> describe [t]) found)) place
   in go stayed wanted input

-- State

updateParserState :: (State s u -> State s u) -> ParsecT s u m (State s u)
updateParserState change = ParsecT (\old _ stayed -> let new = change old in plainly stayed new new)

getParserState :: Monad m => ParsecT s u m (State s u)
getParserState = updateParserState id

setParserState :: Monad m => State s u -> ParsecT s u m (State s u)
setParserState = updateParserState . const

getPosition :: Monad m => ParsecT s u m SourcePos
getPosition = fmap statePos getParserState

setPosition :: Monad m => SourcePos -> ParsecT s u m ()
setPosition place = void (updateParserState (\state -> state {statePos = place}))

getInput :: Monad m => ParsecT s u m s
getInput = fmap stateInput getParserState

setInput :: Monad m => s -> ParsecT s u m ()
setInput input = void (updateParserState (\state -> state {stateInput = input}))

getState :: Monad m => ParsecT s u m u
getState = fmap stateUser getParserState

putState, setState :: Monad m => u -> ParsecT s u m ()
putState = modifyState . const
setState = putState

modifyState, updateState :: Monad m => (u -> u) -> ParsecT s u m ()
modifyState change = void (updateParserState (\state -> state {stateUser = change (stateUser state)}))
updateState = modifyState

-- Running

data Consumed a = Consumed a | Empty !a deriving (Functor)

data Reply s u a = Ok a !(State s u) ParseError | Error ParseError deriving (Functor)

runParsecT :: Monad m => ParsecT s u m a -> State s u -> m (Consumed (m (Reply s u a)))
runParsecT p state = run p state (replying Consumed) (replying Empty)
  where
    replying kind =
      let reply = return . kind . return in Exits (\x next e -> reply (Ok x next e)) (reply . Error)

mkPT :: Monad m => (State s u -> m (Consumed (m (Reply s u a)))) -> ParsecT s u m a
mkPT parser = ParsecT $ \state moved stayed ->
  let leave (Exits ok bad) reply = case reply of { Ok x next e -> ok x next e; Error e -> bad e }
   in parser state >>= \result -> case result of
        Consumed action -> action >>= leave moved
        Empty action -> action >>= leave stayed

runParserT, runPT :: Stream s m t => ParsecT s u m a -> u -> SourceName -> s -> m (Either ParseError a)
runParserT p user name input = run p (State input (initialPos name) user) finish finish
  where finish = Exits (\x _ _ -> return (Right x)) (return . Left)
runPT = runParserT

runParser, runP :: Stream s Identity t => Parsec s u a -> u -> SourceName -> s -> Either ParseError a
runParser p user name input = runIdentity (runParserT p user name input)
runP = runParser

parse :: Stream s Identity t => Parsec s () a -> SourceName -> s -> Either ParseError a
parse p = runParser p ()

parseTest :: (Stream s Identity t, Show a) => Parsec s () a -> s -> IO ()
parseTest p input = putStrLn (either (("parse error at " ++) . show) show (parse p "" input))
