-- | The class behind 'show', with the helpers that hand-written instances use.
module GHC.Show
  ( Show (..), ShowS, shows, showChar, showString, showParen, showLitChar, showLitString, showSpace
  , showCommaSpace
  , intToDigit, appPrec, appPrec1
  ) where

import Data.Char (intToDigit)
import Lhc.Show (showLitChar, showLitString)

showSpace, showCommaSpace :: ShowS
showSpace = showChar ' '
showCommaSpace = showString ", "

appPrec, appPrec1 :: Int
appPrec = 10
appPrec1 = 11
