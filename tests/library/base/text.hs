-- Show, Read, the lexer, Data.Char, Numeric's readers and ReadP.
import Data.Char
import Numeric
import Support.Probe
import Text.ParserCombinators.ReadP
import Text.Read (Lexeme (..), Read (..), lexP, parens, prec, readEither, readListPrecDefault, readMaybe, step)

data Tree = Leaf | Node Int Tree deriving (Show)

instance Read Tree where
  readPrec = parens (lexP >>= \name -> if name == Ident "Leaf" then return Leaf else node name)
    where node name = prec 10 (do { Ident "Node" <- return name; Node <$> step readPrec <*> step readPrec })
  readListPrec = readListPrecDefault

expression :: ReadP Int
expression = chainl1 (chainr1 atom ((^) <$ char '^')) ((-) <$ char '-')
  where atom = (read <$> munch1 isDigit) +++ between (char '(') (char ')') expression

-- | Reads each text at the type of the first argument.
reading :: (Read a, Show a) => a -> [String] -> IO ()
reading like texts = print (map readMaybe texts `asTypeOf` [Just like])

main :: IO ()
main = do
  reading (0 :: Int) ["0o17", "0X1f", "1e2", "- 3", "-(3)", "((-3))", "1.0", "3x", "\n 3\t", "--3", ""]
  reading (0 :: Double) ["1e", "1e+2", "- Infinity", "1e1000000000000", "-0", "1.e2", "0x10", "NaNa", "1.5e-3"]
  reading [0 :: Int] ["[]", " [ 1 , 2 ] ", "([1])", "[1,]", "[,]", "[1", "[18446744073709551617]"]
  reading "" ["\"a\\SOH\\SO\\&H\\1114111\\o7\\x7\\^A\"", "\"\\1114112\"", "\"\\q\"", "['a', '\\'']", "(\"\")"]
  reading (Just 0, Left () :: Either () Bool, (LT, 'c', 0 :: Rational)) ["(Just -1,Left (),(LT,'x',1 % 2))"]
  reading [Leaf] ["[Node 1 (Node 2 Leaf), (Leaf)]", "[Node 1 Node 2 Leaf]"]
  print (map reads ["1.5x", "1.x", "1ex", "0xg"] :: [[(Int, String)]], readMaybe "Truer" :: Maybe Bool)
  print (readEither "1 2" :: Either String Integer, read "1e-45" :: Float)
  print (map lex ["a.b", "..", "0x1g", "_a'", "\\x", "`a`", "'\\n'x", "'ab'", "\"a\\ \\b\"c", "1e+"])
  print (map lex ["\8594x", "\233a", "'''", "\171", " "])
  print (lexLitChar "\\SO\\&H", readLitChar "\\DELx", readLitChar "\\^?", lexDigits "12a", readOct "178")
  print (readSigned readDec " - 1 x", readFloat "12.5E-1x" :: [(Rational, String)], readDec " 1")
  print (show "\SO\&H\1234\&5\DEL\"\\\a\t", ['\0', '\'', '"', '\255'], (1, 'a', "b", (), [Just (-1)]))
  mapM_ probe
    [ showsPrec 7 (-2 ^ 70) "", show (minBound :: Int), showHex 48879 "", showHex (-1) "", showInt (-1) ""
    , showIntAtBase 1 intToDigit 1 "", showSigned showInt 7 (-1) "", [chr (-1)], [intToDigit 16]
    , [chr (digitToInt 'x')] ]
  let sample = ['\0' .. '\xFF'] ++ ['\x1C4' .. '\x1CC'] ++ ['\x180', '\x501' .. '\x1FFFF']
      digest f = foldl (\h c -> (h * 31 + fromEnum (f c)) `mod` 1000003) 0 sample
  print (map digest [isControl, isSpace, isLower, isUpper, isAlpha, isAlphaNum, isPrint, isHexDigit])
  print (map digest [isMark, isNumber, isPunctuation, isSymbol, isSeparator])
  print (map digest [toUpper, toLower, toTitle], digest generalCategory)
  print (readP_to_S expression "9-2^3^0-(1-1)x")
  mapM_ (\p -> print (readP_to_S p "aab,a"))
    [ many (char 'a'), string "aab" +++ string "a" +++ string "aa", count 2 get, manyTill get (char ',')
    , string "x" <++ many1 (char 'a') <++ string "aab", concat <$> sepBy (munch1 isAlpha) (char ',')
    , concat <$> endBy1 (munch isAlpha) (char ','), fst <$> gather (skipMany1 (char 'a'))
    , option "-" (string "a"), look <* optional get, munch (const True) <* eof, choice []
    , readS_to_P lex +++ string "a", readS_to_P lex <++ look, ("1" <$ look) +++ string "" ]
