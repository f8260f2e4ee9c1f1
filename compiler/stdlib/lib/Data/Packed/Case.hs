{-# LANGUAGE MagicHash #-}

-- | Case mappings of text, in which one character may become several. Not for programs to import.
module Data.Packed.Case (upper, lower, folded, titled) where

import Data.Char
import Data.Packed.Slice
import qualified Data.Packed.Strict as S
import GHC.Exts (ByteArray#, Char (..), Char#)

foreign import prim "unicode_full_upper#" fullUpper# :: Char# -> ByteArray#

fullUpper, fullLower, fullTitle :: Char -> String
fullUpper c@(C# code) = case elements (whole (fullUpper# code) :: Text) of
  several@(_ : _ : _) -> several
  _ -> [toUpper c]
fullLower c = if c == '\x130' then "i\x307" else [toLower c]
fullTitle c = case fullUpper c of
  first : others@(_ : _) | toTitle c == c && generalCategory c /= TitlecaseLetter ->
    first : map toLower others
  _ -> [toTitle c]

converted :: (Char -> Char) -> (Char -> String) -> Text -> Text
converted simple full s =
  if S.all isAscii s then S.map simple s else fromElements (concatMap full (elements s))
{-# INLINE converted #-}

upper, lower, folded :: Text -> Text
upper = converted toUpper fullUpper
lower = converted toLower fullLower
folded = converted toLower (\c -> if c == '\x131' then [c] else fullLower c >>= fullUpper >>= fullLower)

-- | A word runs from a letter to the next space.
titled :: String -> String
titled = go False
  where
    go _ [] = []
    go inWord (c : rest)
      | isLetter c = (if inWord then fullLower c else fullTitle c) ++ go True rest
      | otherwise = c : go (inWord && not (isSpace c)) rest
