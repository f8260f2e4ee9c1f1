{-# LANGUAGE BangPatterns #-}
-- | Pretty-printing combinators in the style of Hughes and Peyton Jones.
module Text.PrettyPrint.HughesPJ
  ( Doc, TextDetails (..), char, text, ptext, sizedText, zeroWidthText, int, integer, float, double, rational
  , semi, comma, colon, space, equals, lparen, rparen, lbrack, rbrack, lbrace, rbrace
  , parens, brackets, braces, quotes, doubleQuotes
  , maybeParens, maybeBrackets, maybeBraces, maybeQuotes, maybeDoubleQuotes
  , empty, (<>), (<+>), hcat, hsep, ($$), ($+$), vcat, sep, cat, fsep, fcat, nest, hang, punctuate, isEmpty
  , render, Style (..), style, renderStyle, Mode (..), fullRender
  ) where

import Control.DeepSeq (NFData (..))
import Data.String (IsString (..))
import Prelude hiding ((<>))
import qualified Prelude (Semigroup (..))
import Text.PrettyPrint.Layout

infixl 6 <>, <+>
infixl 5 $$, $+$

-- | Compositions stay as they are until they are laid out, so that a chain of them is worked
-- through from the right, in linear time. Neither side of one is empty.
data Doc = Laid !Layout | Beside Doc !Gap Doc | Above Doc !Overlap Doc

instance Show Doc where
  showsPrec _ doc rest = renderOnto style rest doc

instance Eq Doc where
  a == b = render a == render b

instance IsString Doc where
  fromString = text

instance Semigroup Doc where
  (<>) = (Text.PrettyPrint.HughesPJ.<>)

instance Monoid Doc where
  mempty = empty

instance NFData Doc where
  rnf doc = rnf (render doc)

layout :: Doc -> Layout
layout (Laid laid) = laid
layout (Beside a gap b) = leftOf a gap (layout b)
layout (Above a overlap b) = onTopOf a overlap (layout b)

leftOf :: Doc -> Gap -> Layout -> Layout
leftOf (Beside a inner b) gap right = leftOf a inner (leftOf b gap right)
leftOf doc gap right = beside (layout doc) gap right

onTopOf :: Doc -> Overlap -> Layout -> Layout
onTopOf (Above a inner b) overlap lower = onTopOf a inner (onTopOf b overlap lower)
onTopOf doc overlap lower = above (layout doc) overlap 0 lower

-- Simple documents

empty :: Doc
empty = Laid End

isEmpty :: Doc -> Bool
isEmpty (Laid End) = True
isEmpty _ = False

char :: Char -> Doc
char c = Laid (Text (Chr c) 1 End)

text, ptext, zeroWidthText :: String -> Doc
text s = sizedText (length s) s
ptext s = Laid (Text (PStr s) (length s) End)
zeroWidthText s = sizedText 0 s

sizedText :: Int -> String -> Doc
sizedText width s = Laid (Text (Str s) width End)

int :: Int -> Doc
int n = text (show n)

integer :: Integer -> Doc
integer n = text (show n)

float :: Float -> Doc
float x = text (show x)

double :: Double -> Doc
double x = text (show x)

rational :: Rational -> Doc
rational x = text (show x)

semi, comma, colon, space, equals, lparen, rparen, lbrack, rbrack, lbrace, rbrace :: Doc
semi = char ';'
comma = char ','
colon = char ':'
space = char ' '
equals = char '='
lparen = char '('
rparen = char ')'
lbrack = char '['
rbrack = char ']'
lbrace = char '{'
rbrace = char '}'

parens, brackets, braces, quotes, doubleQuotes :: Doc -> Doc
parens doc = lparen <> doc <> rparen
brackets doc = lbrack <> doc <> rbrack
braces doc = lbrace <> doc <> rbrace
quotes doc = char '\'' <> doc <> char '\''
doubleQuotes doc = char '"' <> doc <> char '"'

maybeParens, maybeBrackets, maybeBraces, maybeQuotes, maybeDoubleQuotes :: Bool -> Doc -> Doc
maybeParens wanted = if wanted then parens else id
maybeBrackets wanted = if wanted then brackets else id
maybeBraces wanted = if wanted then braces else id
maybeQuotes wanted = if wanted then quotes else id
maybeDoubleQuotes wanted = if wanted then doubleQuotes else id

-- Composition

(<>), (<+>), ($$), ($+$) :: Doc -> Doc -> Doc
a <> b = unlessEmpty a b (Beside a Tight b)
a <+> b = unlessEmpty a b (Beside a Spaced b)
a $$ b = unlessEmpty a b (Above a MayOverlap b)
a $+$ b = unlessEmpty a b (Above a NoOverlap b)

unlessEmpty :: Doc -> Doc -> Doc -> Doc
unlessEmpty a b both
  | isEmpty b = a
  | isEmpty a = b
  | otherwise = both

hcat, hsep, vcat, sep, cat, fsep, fcat :: [Doc] -> Doc
hcat docs = horizontally Tight docs
hsep docs = horizontally Spaced docs
vcat docs = chain (\a b -> Above a MayOverlap b) docs
sep docs = eitherWay Spaced docs
cat docs = eitherWay Tight docs
fsep docs = Laid (fill Spaced (map layout (nonEmpty docs)))
fcat docs = Laid (fill Tight (map layout (nonEmpty docs)))

nonEmpty :: [Doc] -> [Doc]
nonEmpty docs = filter (not . isEmpty) docs

chain :: (Doc -> Doc -> Doc) -> [Doc] -> Doc
chain join docs = case nonEmpty docs of
  [] -> empty
  some -> foldr1 join some

horizontally, eitherWay :: Gap -> [Doc] -> Doc
horizontally gap docs = chain (\a b -> Beside a gap b) docs
eitherWay gap docs = case nonEmpty docs of
  [] -> empty
  first : others -> Laid (separate gap (layout first) (layout (horizontally gap others)) (layout (vcat others)))

nest :: Int -> Doc -> Doc
nest k doc = Laid (indent k (layout doc))

hang :: Doc -> Int -> Doc -> Doc
hang heading k body = sep [heading, nest k body]

punctuate :: Doc -> [Doc] -> [Doc]
punctuate mark (doc : rest@(_ : _)) = (doc <> mark) : punctuate mark rest
punctuate _ docs = docs

-- Rendering

data Style = Style { mode :: Mode, lineLength :: Int, ribbonsPerLine :: Float } deriving (Eq, Show)

data Mode = PageMode | ZigZagMode | LeftMode | OneLineMode deriving (Eq, Show)

style :: Style
style = Style PageMode 100 1.5

render :: Doc -> String
render doc = renderStyle style doc

renderStyle :: Style -> Doc -> String
renderStyle chosen doc = renderOnto chosen "" doc

renderOnto :: Style -> String -> Doc -> String
renderOnto (Style how width ribbons) rest doc = fullRender how width ribbons txtPrinter rest doc

txtPrinter :: TextDetails -> String -> String
txtPrinter (Chr c) rest = c : rest
txtPrinter (Str s) rest = s ++ rest
txtPrinter (PStr s) rest = s ++ rest

fullRender :: Mode -> Int -> Float -> (TextDetails -> a -> a) -> a -> Doc -> a
fullRender how width ribbons emit end doc = case how of
  OneLineMode -> plain ' ' (\_ narrow -> narrow) (layout doc)
  LeftMode -> plain '\n' (\wide narrow -> if possible wide then wide else narrow) (layout doc)
  PageMode -> atStart 0 (best width ribbon (layout doc))
  ZigZagMode -> atStart 0 (best maxBound ribbon (layout doc))
  where
    ribbon = round (fromIntegral width / ribbons)
    margin = width - ribbon
    shift = margin `quot` 2

    plain separator choose laid = case laid of
      Text s _ rest -> emit s (plain separator choose rest)
      NewLine rest -> emit (Chr separator) (plain separator choose rest)
      Indent _ rest -> plain separator choose rest
      Choice wide narrow -> plain separator choose (choose wide narrow)
      _ -> end

    atStart !column laid = case laid of
      Indent k rest -> atStart (column + k) rest
      Text {}
        | how == ZigZagMode && column >= margin -> zigzag '/' (indented (column - shift) laid)
        | how == ZigZagMode && column < 0 -> zigzag '\\' (indented (column + shift) laid)
        | otherwise -> indented column laid
      _ -> inLine column laid
    zigzag c rest = emit (Chr '\n') (emit (Str (replicate shift c)) (emit (Chr '\n') rest))
    indented column laid = emit (Str (replicate column ' ')) (inLine column laid)
    inLine !column laid = case laid of
      Text s k rest -> emit s (inLine (column + k) rest)
      NewLine rest -> emit (Chr '\n') (atStart column rest)
      Indent _ rest -> inLine column rest
      _ -> end

-- | Whether a set of layouts has a member, which its first line decides.
possible :: Layout -> Bool
possible (Text _ _ rest) = possible rest
possible (Indent _ rest) = possible rest
possible Impossible = False
possible _ = True
