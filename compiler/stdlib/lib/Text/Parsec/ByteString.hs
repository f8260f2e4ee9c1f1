-- | Parsers of strict byte strings.
module Text.Parsec.ByteString (Parser, GenParser, parseFromFile) where

import Data.ByteString (ByteString)
import qualified Data.ByteString as Bytes
import Text.Parsec.Error (ParseError)
import Text.Parsec.Prim

type Parser = Parsec ByteString ()
type GenParser t u = Parsec ByteString u

parseFromFile :: Parser a -> FilePath -> IO (Either ParseError a)
parseFromFile p path = fmap (parse p path) (Bytes.readFile path)
