{-# LANGUAGE FlexibleContexts #-}
-- The monad transformers under their classes: order of effects, and lazy against strict variants.
module Main (main) where

import Control.Applicative
import Control.Monad.Cont
import Control.Monad.Except
import Control.Monad.Identity
import Control.Monad.RWS
import qualified Control.Monad.RWS.Strict as Strict
import Control.Monad.Reader
import Control.Monad.State
import qualified Control.Monad.State.Strict as Strict
import Control.Monad.Trans.Cont (evalCont, reset, shift)
import Control.Monad.Trans.Except (catchE, except, throwE)
import Control.Monad.Trans.Maybe
import Control.Monad.Writer
import qualified Control.Monad.Writer.Strict as Strict
import Support.Probe

everything :: (MonadReader Int m, MonadWriter String m, MonadState Int m, MonadError String m) => m (Int, String)
everything = do
  tell "a" >> modify (+ 1)
  (put 50 >> tell "b" >> throwError "!") `catchError` tell
  (n, heard) <- listen (local (* 2) (censor reverse (tell "cd" >> asks (+ 1))))
  m <- pass (state (\s -> ((s, ('<' :)), s * 3)))
  return (n + m, heard)

u :: a
u = undefined

escape :: (MonadCont m, MonadState Int m) => m Int
escape = callCC (\out -> put 1 >> out 10 >> put 2 >> return 20) >>= \n -> gets (+ n)

main :: IO ()
main = do
  print (runRWS (runExceptT everything) 5 0, Strict.runRWS (runIdentityT (runMaybeT (runExceptT everything))) 5 0)
  print (runRWST everything 5 0 :: Either String ((Int, String), Int, String))
  print (runExcept (runWriterT (runStateT (runReaderT everything 5) 0)))
  print (runReader (Strict.runStateT (runExceptT (Strict.runWriterT everything)) 0) 5)
  print (runState (runContT escape return) 0, runCont (runStateT (runMaybeT escape) 0) id, evalCont (Strict.runStateT (runReaderT (runExceptT escape) ()) 0) :: (Either () Int, Int))
  print (evalCont (reset ((+ 1) <$> shift (\k -> return (k (k 10))))) :: Int, runReader (runContT (local (+ 1) ask >>= \a -> asks ((,) a)) return) (1 :: Int))
  print (runExcept (throwE "a" <|> throwE "b" :: Except String ()), runExcept (withExcept length (except (Left "xy")) `catchE` return :: Except () Int))
  print (runWriter (runMaybeT ((tell "a" >> empty) <|> (tell "b" >> do { [c] <- return "xy"; return c }) <|> return 'z')))
  print (writer ('a', "w") :: Writer String Char, return 'b' :: ExceptT () Maybe Char, Just (MaybeT [Just 'c']), IdentityT "d")
  print (runStateT (mapM (\c -> StateT (\s -> [(c, s + 1), ('-', s)])) "ab") (0 :: Int), evalRWS (gets length) () "abc" :: (Int, ()))
  print (take 3 (evalState (mfix (\xs -> gets (: xs))) 'x'), take 4 (execWriter (forever (tell "ab"))), take 2 (snd (evalRWS (forever (tell "c")) () ())))
  runReaderT (runExceptT (liftIO (putStrLn "lifted") >> liftEither (Left 'e'))) () >>= \result -> print (result :: Either Char ())
  (throwError (userError "thrown") `catchError` (print :: IOError -> IO ()))

  defined "state"
    [ evalState (u >> return ()) 'x', Strict.evalState (u >> return ()) 'x', Strict.evalState (put u) 'x', Strict.evalState (modify u) 'x'
    , Strict.evalState (modify' u) 'x', evalState (modify' u >> return ()) 'x', evalState (const () <$> u) 'x', Strict.evalState (const () <$> u) 'x'
    , evalState (u *> return ()) 'x', Strict.evalState (return () <* u) 'x', Strict.evalState (state (const u) >> return ()) 'x' ]
  defined "writer"
    [ fst (runWriter (u >> tell "")), fst (Strict.runWriter (u >> tell "")), fst (Strict.runWriter (tell u >> tell ""))
    , fst (runWriter (u *> tell "")), fst (Strict.runWriter (u *> tell "")), fst (runWriter (void (listen (u >> tell "")))) ]
  defined "rws" [fst (evalRWS (u >> tell "") () ()), fst (Strict.evalRWS (u >> tell "") () ()), fst (Strict.evalRWS (put u >> tell "") () ())]
  print (Strict.execState (mapM_ (\n -> modify' (+ n)) [1 .. 100000]) (0 :: Int))
