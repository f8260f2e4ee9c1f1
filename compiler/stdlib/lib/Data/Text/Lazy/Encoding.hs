-- | Between lazy text and bytes.
module Data.Text.Lazy.Encoding
  ( decodeLatin1, decodeASCII, decodeUtf8, decodeUtf8', decodeUtf8With, encodeUtf8, encodeUtf8Builder
  ) where

import Control.DeepSeq (force)
import Control.Exception (evaluate, try)
import qualified Data.ByteString as Bytes
import Data.ByteString.Builder (Builder)
import Data.Packed.Lazy (ByteString, Text, fromChunks, toChunks)
import qualified Data.Text.Encoding as Strict
import Data.Text.Encoding.Error
import System.IO.Unsafe (unsafePerformIO)

decodeLatin1, decodeASCII, decodeUtf8 :: ByteString -> Text
decodeLatin1 = fromChunks . map Strict.decodeLatin1 . toChunks
decodeASCII = decodeUtf8
decodeUtf8 = decodeUtf8With strictDecode

decodeUtf8' :: ByteString -> Either UnicodeException Text
decodeUtf8' bytes = unsafePerformIO (try (evaluate (force (decodeUtf8 bytes))))

decodeUtf8With :: OnDecodeError -> ByteString -> Text
decodeUtf8With onError = fromChunks . map (Strict.decodeUtf8With onError) . aligned mempty . toChunks
  where
    -- A chunk's last character may be incomplete, so unless it is ASCII it moves to the next.
    aligned carried [] = [carried]
    aligned carried (next : later) = case Bytes.findIndexEnd (\byte -> byte < 0x80 || byte >= 0xC0) chunk of
      Just start | Bytes.index chunk start >= 0xC0, Bytes.length chunk - start < 4 ->
        Bytes.take start chunk : aligned (Bytes.drop start chunk) later
      _ -> chunk : aligned mempty later
      where chunk = carried <> next

encodeUtf8 :: Text -> ByteString
encodeUtf8 = fromChunks . map Strict.encodeUtf8 . toChunks

encodeUtf8Builder :: Text -> Builder
encodeUtf8Builder = foldMap Strict.encodeUtf8Builder . toChunks
