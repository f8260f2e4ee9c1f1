-- | C's strings: in UTF-8, with one byte for each character (@CA@), or wide (@CW@).
module Foreign.C.String
  ( CString, CStringLen, peekCString, peekCStringLen, newCString, newCStringLen, withCString, withCStringLen
  , peekCAString, peekCAStringLen, newCAString, newCAStringLen, withCAString, withCAStringLen
  , CWString, CWStringLen, peekCWString, peekCWStringLen, newCWString, newCWStringLen, withCWString
  , withCWStringLen, charIsRepresentable
  , castCharToCChar, castCCharToChar, castCharToCUChar, castCUCharToChar, castCharToCSChar, castCSCharToChar
  ) where

import Data.Bits (shiftL, shiftR, (.&.))
import Data.Char (chr, ord)
import Foreign.C.Types
import Foreign.Marshal.Array
import Foreign.Storable (Storable)
import GHC.Ptr (Ptr)

type CString = Ptr CChar
type CStringLen = (Ptr CChar, Int)
type CWString = Ptr CWchar
type CWStringLen = (Ptr CWchar, Int)

narrow :: Num a => Char -> a
narrow = fromIntegral . ord

lowByte :: Integral a => a -> Char
lowByte unit = chr (fromIntegral unit .&. 0xFF)

castCharToCChar :: Char -> CChar
castCharToCChar = narrow

castCharToCUChar :: Char -> CUChar
castCharToCUChar = narrow

castCharToCSChar :: Char -> CSChar
castCharToCSChar = narrow

castCCharToChar :: CChar -> Char
castCCharToChar = lowByte

castCUCharToChar :: CUChar -> Char
castCUCharToChar = lowByte

castCSCharToChar :: CSChar -> Char
castCSCharToChar = lowByte

isEncodable :: Int -> Bool
isEncodable code = code < 0xD800 || (code > 0xDFFF && code <= 0x10FFFF)

charIsRepresentable :: Char -> IO Bool
charIsRepresentable c = return (c /= '\0' && isEncodable (ord c))

-- Both directions leave out what is invalid.

encode :: String -> [CChar]
encode = map fromIntegral . concatMap bytes . filter isEncodable . map ord
  where
    bytes code
      | code < 0x80 = [code]
      | code < 0x800 = marked 0xC0 1 code
      | code < 0x10000 = marked 0xE0 2 code
      | otherwise = marked 0xF0 3 code
    marked mark more code =
      mark + shiftR code (6 * more) : [0x80 + (shiftR code (6 * i) .&. 0x3F) | i <- [more - 1, more - 2 .. 0]]

decode :: [CChar] -> String
decode [] = []
decode (unit : rest)
  | unit >= 0 = lowByte unit : decode rest
  | isEncodable code && encode [chr code] == unit : following = chr code : decode later
  | otherwise = decode rest
  where
    more = length (takeWhile (<= lowByte unit) "\xC0\xE0\xF0")
    (following, later) = splitAt more rest
    code = foldl continue (fromIntegral unit .&. shiftR 0x3F more) following
    continue high next = shiftL high 6 + (fromIntegral next .&. 0x3F)

newCounted :: Storable a => [a] -> IO (Ptr a, Int)
newCounted units = fmap (\p -> (p, length units)) (newArray units)

withCounted :: Storable a => [a] -> ((Ptr a, Int) -> IO b) -> IO b
withCounted units use = withArrayLen units (\count p -> use (p, count))

peekCString, peekCAString :: CString -> IO String
peekCString p = fmap decode (peekArray0 0 p)
peekCAString p = fmap (map lowByte) (peekArray0 0 p)

peekCStringLen, peekCAStringLen :: CStringLen -> IO String
peekCStringLen (p, count) = fmap decode (peekArray count p)
peekCAStringLen (p, count) = fmap (map lowByte) (peekArray count p)

newCString, newCAString :: String -> IO CString
newCString text = newArray0 0 (encode text)
newCAString text = newArray0 0 (map narrow text)

newCStringLen, newCAStringLen :: String -> IO CStringLen
newCStringLen text = newCounted (encode text)
newCAStringLen text = newCounted (map narrow text)

withCString, withCAString :: String -> (CString -> IO a) -> IO a
withCString text = withArray0 0 (encode text)
withCAString text = withArray0 0 (map narrow text)

withCStringLen, withCAStringLen :: String -> (CStringLen -> IO a) -> IO a
withCStringLen text = withCounted (encode text)
withCAStringLen text = withCounted (map narrow text)

peekCWString :: CWString -> IO String
peekCWString p = fmap (map (chr . fromIntegral)) (peekArray0 0 p)

peekCWStringLen :: CWStringLen -> IO String
peekCWStringLen (p, count) = fmap (map (chr . fromIntegral)) (peekArray count p)

newCWString :: String -> IO CWString
newCWString text = newArray0 0 (map narrow text)

newCWStringLen :: String -> IO CWStringLen
newCWStringLen text = newCounted (map narrow text)

withCWString :: String -> (CWString -> IO a) -> IO a
withCWString text = withArray0 0 (map narrow text)

withCWStringLen :: String -> (CWStringLen -> IO a) -> IO a
withCWStringLen text = withCounted (map narrow text)
