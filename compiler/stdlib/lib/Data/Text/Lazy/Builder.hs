-- | Text from many pieces, in time linear in their total length.
module Data.Text.Lazy.Builder
  ( Builder, toLazyText, singleton, fromText, fromLazyText, fromString, flush
  ) where

import qualified Data.String as String
import qualified Data.Text as Strict
import qualified Data.Text.Lazy as Lazy

newtype Builder = Builder (Pieces -> Pieces)

data Pieces = End | Character !Char Pieces | Piece !Strict.Text Pieces

instance Semigroup Builder where
  a <> b = Builder (\rest -> before a (before b rest))

instance Monoid Builder where
  mempty = Builder id

instance String.IsString Builder where fromString = fromString
instance Show Builder where showsPrec precedence = showsPrec precedence . toLazyText
instance Eq Builder where a == b = toLazyText a == toLazyText b
instance Ord Builder where compare a b = compare (toLazyText a) (toLazyText b)

before :: Builder -> Pieces -> Pieces
before (Builder pieces) = pieces

singleton :: Char -> Builder
singleton c = Builder (Character c)

fromString :: String -> Builder
fromString text = Builder (\rest -> foldr Character rest text)

-- | Short text is copied, and long text becomes a chunk.
fromText :: Strict.Text -> Builder
fromText text =
  Builder (\rest -> if Strict.length text < 64 then Strict.foldr Character rest text else Piece text rest)

fromLazyText :: Lazy.Text -> Builder
fromLazyText = foldMap fromText . Lazy.toChunks

-- | Ends a chunk.
flush :: Builder
flush = Builder (Piece Strict.empty)

toLazyText :: Builder -> Lazy.Text
toLazyText builder = Lazy.fromChunks (chunks (before builder End))
  where
    chunks End = []
    chunks (Piece text rest) = text : chunks rest
    chunks run = Strict.unfoldrN chunkSize next run : chunks (skip chunkSize run)
    next (Character c rest) = Just (c, rest)
    next _ = Nothing
    skip count (Character _ rest) | count > 0 = skip (count - 1) rest
    skip _ rest = rest
    chunkSize = 256 :: Int
