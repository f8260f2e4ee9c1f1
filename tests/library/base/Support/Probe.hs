module Support.Probe (probe) where

import Control.Exception

-- | Prints as much of a value as is defined, and then the first line of the exception.
probe :: Show a => a -> IO ()
probe = printDefined . show

printDefined :: String -> IO ()
printDefined text = try (evaluate (foldr seq text (take 1 text))) >>= either stop next
  where
    stop e = putStrLn ("<" ++ takeWhile (/= '\n') (show (e :: SomeException)) ++ ">")
    next [] = putStrLn ""
    next (c : rest) = putChar c >> printDefined rest
