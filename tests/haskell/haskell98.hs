-- What the Haskell 98 Report allows and old programs do.
{-# OPTIONS_GHC -XHaskell98 #-}
module Main (main) where

data (Eq a) => Set a = Set [a] deriving Show

size :: Int -> Int
size (n + 2) = 1 + size n
size _ = 0

table ! index = table !! index
infixl 9 !

(f `after` g) x = f (g x)

as, qualified, hiding, forall, foreign, family :: Int
(as, qualified, hiding, forall, foreign, family) = (1, 2, 3, 4, 5, 6)

main :: IO ()
main = do
  print (Set "a", size 7, "abc" ! 1, (succ `after` pred) 'x', as + qualified + hiding + forall + foreign + family)
  if size 2 > 0 then do
  putStrLn "the inner block need not be indented further"
  print (- 1 - 2, 0x1F + 0o17, 1e2, 2.5e-1, '\SOH', "\SO\&H\1234\&5\^A\DEL")
  else return ()
