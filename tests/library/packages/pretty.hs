-- Text.PrettyPrint on generated documents, in every mode.
module Main (main) where

import Prelude hiding ((<>))
import Support.Probe
import Text.PrettyPrint

document :: Int -> Int -> Doc
document depth seed
  | depth == 0 = leaf
  | otherwise = case pick `mod` 15 of
      0 -> a <> b
      1 -> a <+> b
      2 -> a $$ b
      3 -> a $+$ b
      4 -> nest (amount `mod` 9 - 2) a
      5 -> hang a (amount `mod` 6) b
      6 -> leaf
      7 -> parens (sep (punctuate comma parts))
      n -> ([hcat, hsep, vcat, sep, cat, fsep, fcat] !! (n - 8)) parts
  where
    pick : amount : seeds = randoms seed
    children@(a : b : _) = map (document (depth - 1)) seeds
    parts = take (amount `mod` 5) children
    leaf = case amount `mod` 8 of
      0 -> empty
      1 -> text ""
      2 -> nest 4 (int (pick `mod` 100))
      n -> text (take n ['a' ..])

main :: IO ()
main = do
  let call name arguments = hang (text name) 2 (brackets (fsep (punctuate semi (map integer arguments))))
  putStrLn (renderStyle style { lineLength = 30 } (call "powers" (take 14 (iterate (* 3) 1))))
  print (text "hi" $$ nest 5 (text "there") $+$ nest 12 (doubleQuotes (double 1.5)), isEmpty (sep [empty]), style)
  sequence_
    [ digest (show how ++ " " ++ show width) [renderStyle (Style how width 1.5) (document depth seed) | depth <- [1 .. 4], seed <- [1 .. 200]]
    | (how, width) <- [(PageMode, 8), (PageMode, 20), (PageMode, 60), (ZigZagMode, 24), (LeftMode, 20), (OneLineMode, 20)] ]
  print [take 12 (render (combine (map int [1 ..]))) | combine <- [vcat, hcat, hsep, fsep, sep]]
  print (length (render (foldl (<>) empty (map int [1 .. 20000]))), length (render (foldl ($$) empty (map int [1 .. 20000]))))
