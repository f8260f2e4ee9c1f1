{-# LANGUAGE FlexibleContexts #-}
-- Monad transformers: an interpreter on a stack of them, a labelling in lazy State, and a pretty-printer.
module Main (main) where

import Control.Monad.Except
import Control.Monad.Reader
import qualified Control.Monad.State as Lazy
import Control.Monad.State.Strict
import Control.Monad.Writer
import qualified Data.Map as Map
import Data.Tree
import System.Environment (getArgs)
import qualified Text.PrettyPrint as Pretty

data Expr = Number Int | Name Char | Add Expr Expr | Divide Expr Expr | Let Char Expr Expr | Try Expr Expr

expression :: Int -> Int -> Expr
expression 0 seed = if even (seed `div` 8) then Number (seed `mod` 7) else Name ("abc" !! (seed `mod` 3))
expression depth seed = case seed `mod` 7 of
  0 -> Try (Divide (part 1) (part 2)) (Number 1)
  1 -> Let ("abc" !! (depth `mod` 3)) (part 1) (part 2)
  _ -> Add (part 1) (part 2)
  where part k = expression (depth - 1) ((seed + k) * 48271 `mod` 2147483647)

eval :: (MonadReader (Map.Map Char Int) m, MonadState Int m, MonadError String m) => Expr -> m Int
eval expr = modify' (+ 1) >> case expr of
  Number n -> return n
  Name name -> asks (Map.lookup name) >>= maybe (throwError (name : " is unbound")) return
  Add a b -> (+) <$> eval a <*> eval b
  Divide a b -> do
    divisor <- eval b
    when (divisor == 0) (throwError "division by zero")
    (`div` divisor) <$> eval a
  Let name bound body -> eval bound >>= \value -> local (Map.insert name value) (eval body)
  Try body fallback -> eval body `catchError` \_ -> eval fallback

interpret :: Int -> Int
interpret seed = sum (map run [1 .. 10])
  where
    program = expression 13 seed
    run k = case runState (runExceptT (runReaderT (eval program) (Map.fromList (zip "abc" [k ..])))) 0 of
      (result, steps) -> either length id result + steps

tree :: Int -> Tree Int
tree seed = unfoldTree (\n -> (n, [n `div` k | n > 2, k <- [2, 3, 5]])) (9000 + seed)

label :: Int -> Int
label seed = sum labelled + getSum (execWriter (mapM_ (tell . Sum) labelled))
  where labelled = Lazy.evalState (traverse (\x -> Lazy.state (\n -> (x * n `mod` 11, n + 1))) (tree seed)) 0

pretty :: Int -> Int
pretty seed = length (Pretty.render (foldTree node (tree (seed - 8000))))
  where node x children = Pretty.hang (Pretty.int x) 2 (Pretty.parens (Pretty.fsep (Pretty.punctuate Pretty.comma children)))

main :: IO ()
main = do
  [n] <- map read <$> getArgs
  mapM_ (\part -> print (sum (map part [1 .. n]))) [interpret, label, pretty]
