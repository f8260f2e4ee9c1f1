{-# LANGUAGE RecursiveDo, NegativeLiterals, NumDecimals #-}
-- Knots tied through a monad, and the two extensions that change how a number is read.
import Control.Monad.State
import Data.IORef

data Ring = Ring Int (IORef Ring)

-- A jump to a label that is further on.
assemble :: State (Int, [String]) ()
assemble = mdo
  start <- emit ("jump " ++ show end)
  let double x = (x, x)
  _ <- emit (show (double start, double 'x'))
  end <- emit ("back " ++ show start)
  return ()

emit :: String -> State (Int, [String]) Int
emit text = state (\(at, code) -> (at, (at + 1, code ++ [text])))

sign :: Int -> String
sign -1 = "minus one"
sign _ = "other"

main :: IO ()
main = do
  rec first <- newIORef (Ring 1 second)
      second <- newIORef (Ring 2 first)
  Ring _ next <- readIORef first
  Ring n _ <- readIORef next
  print (n, execState assemble (0, []))
  -- Only the middle two statements are a knot, so the strict uses around them do not loop.
  mdo size <- return 3
      print size
      let ones = 1 : twos
      twos <- return (2 : ones)
      print (take size ones)
  print (mdo { xs <- Just (0 : map (+ 1) xs); Just (take 3 xs) })
  print (abs -3, -1 `mod` 3, n-1, sign -1, 1.5e3 `div` 7, 2.5e-1)
