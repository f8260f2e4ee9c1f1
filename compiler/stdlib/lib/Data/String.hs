-- | Strings, and types that string literals can have.
module Data.String (String, IsString (..), lines, words, unlines, unwords) where

import Lhc.String
