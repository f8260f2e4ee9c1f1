{-# LANGUAGE CPP, OverloadedStrings #-}
-- Byte strings and text. Both share their code, so most operations are tried on one strict and one lazy type.
module Main (main) where

import qualified Data.ByteString as W
import Data.ByteString.Builder
import qualified Data.ByteString.Char8 as B
import qualified Data.ByteString.Lazy.Char8 as BL
import Data.Char
import Data.Int (Int64)
import qualified Data.Text as T
import qualified Data.Text.Encoding as E
import Data.Text.Encoding.Error (lenientDecode)
import qualified Data.Text.IO as T
import qualified Data.Text.Lazy as TL
import qualified Data.Text.Lazy.Builder as TB
import qualified Data.Text.Lazy.Encoding as EL
import Data.Text.Read
import Support.Probe
import System.IO

texts :: [String]
texts = [[" \nab,abc\t\200\955\x1F600" !! (r `mod` 12) | r <- rs] | rs <- samples] ++ ["a", "aaab", "ab\n", " a  b "]

-- | Pieces of one to three characters.
pieces :: String -> [String]
pieces [] = []
pieces text = let (front, back) = splitAt (1 + length text `mod` 3) text in front : pieces back

#define SHARED(M, make) (let { xs = map (make) texts; full = filter (not . M.null) xs; pairs = [(a, b) | a <- xs, b <- M.take 2 a : M.drop 3 a : xs] } in do { \
  digest "slices" [([M.take n x, M.drop n x], M.splitAt n x) | x <- xs, n <- [-1, 0, 2, 5, 99]]; \
  digest "ends" [([M.head x, M.last x, M.maximum x, M.index x (M.length x `div` 2), M.foldl1 min x, M.foldr1 max x], [M.tail x, M.init x]) | x <- full]; \
  digest "views" [(M.uncons x, M.unsnoc x, M.find isAlpha x, M.any isSpace x, M.all isAscii x) | x <- xs]; \
  digest "made" [[M.cons 'x' x, M.snoc x 'y', M.map succ x, M.reverse x, M.intersperse '-' x, M.filter isAlpha x, M.scanl max 'b' x, M.concatMap M.singleton x] | x <- xs]; \
  digest "parts" [[M.span isSpace x, M.break (== ',') x, M.partition isAlpha x, (M.takeWhile isAscii x, M.dropWhile isSpace x)] | x <- xs]; \
  digest "lists" [[M.lines x, M.words x, M.group x, M.inits x, M.tails x, M.transpose (M.lines x), [M.unlines (M.words x), M.unwords (M.lines x), M.intercalate x [x, x]]] | x <- xs]; \
  digest "folds" [(M.foldl' (flip (:)) "" x, M.foldr (:) "" x, M.mapAccumL (\p c -> (c, p)) '^' x, M.mapAccumR (\p c -> (c, p)) '$' x) | x <- xs]; \
  digest "pairs" [(compare a b, a == b, a <> b, M.isPrefixOf b a, M.stripSuffix b a, M.stripPrefix b a, M.zip a b) | (a, b) <- pairs]; \
  defined "empty" [M.tail mempty, M.init mempty, M.singleton (M.index "ab" 2), M.singleton (M.last mempty), M.take 0 mempty] })

#define BYTES(M, make) (let { xs = map (make) texts } in do { \
  digest "search" [(M.elemIndex c x, M.elemIndices c x, M.count c x, M.elem c x, M.split c x, M.findIndex (> c) x) | x <- xs, c <- "a,z"]; \
  print [M.readInt (make s) | s <- ["", "-", "+7x", "-120 3", " 1", "12345", "99999999999999999999"]]; \
  print [M.readInteger (make s) | s <- ["x", "-0", "-123456789012345678901234567890."]] })

#define TEXT(M, make) (let { xs = map (make) texts } in do { \
  digest "cut" [(M.splitOn p x, M.breakOn p x, M.breakOnEnd p x, M.breakOnAll p x, M.count p x, M.replace p "<>" x, M.isInfixOf p x) | x <- xs, p <- ["a", "ab", "aa", "b,a"]]; \
  digest "trim" [[M.strip x, M.takeEnd 3 x, M.dropEnd 3 x, M.takeWhileEnd isAlpha x, M.center 8 '*' x, M.justifyLeft 4 '.' x, M.replicate 2 x] ++ M.chunksOf 3 x ++ M.split isSpace x | x <- xs]; \
  print [f (make "stra\223e \64257n d'\453 \304\55296") | f <- [M.toUpper, M.toLower, M.toTitle, M.toCaseFold]] })

main :: IO ()
main = do
  mapM_ (`hSetEncoding` utf8) [stdin, stdout]
  SHARED(B, B.pack)
  SHARED(TL, TL.fromChunks . map T.pack . pieces)
  BYTES(B, B.pack)
  BYTES(BL, (BL.fromChunks . map B.pack . pieces))
  TEXT(T, T.pack)
  TEXT(TL, (TL.fromChunks . map T.pack . pieces))
  print (W.unpack (W.sort (B.pack (concat texts))) == W.unpack (W.sort (W.reverse (B.pack (concat texts)))), W.breakSubstring "c," "abc,d")
  print (T.breakOn "\x100" "\x10000\0", BL.take 5 (BL.cycle "ab"), take 2 (TL.lines (TL.cycle "one\n")), BL.length (BL.replicate 10000 'x'))

  let encoded = map (E.encodeUtf8 . T.pack) texts
      bytewise = BL.fromChunks . map W.singleton . W.unpack
  digest "utf8" [(b, E.decodeUtf8 b, EL.decodeUtf8 (bytewise b), E.decodeUtf8With lenientDecode (W.drop 1 b)) | b <- encoded]
  print [E.decodeUtf8' (W.pack b) | b <- [[0xC0, 0x80], [0xED, 0xA0, 0x80], [0xF4, 0x90, 0x80, 0x80], [0x41, 0xE2, 0x82]]]
  print ([signed decimal s :: Either String (Int, T.Text) | s <- ["-12x", "", "+"]], hexadecimal "0xFfg" :: Either String (Int, T.Text))
  print ([double s | s <- ["1.5e2x", "-0.25", "3.", "3e", ".5", "7E-2"]], rational "1.25" :: Either String (Rational, T.Text))
  digest "text builder" (TB.toLazyText (foldMap (\s -> TB.fromString s <> TB.singleton '|' <> TB.fromText (T.pack s)) texts))
  digest "builder" $ toLazyByteString $ foldMap (\s -> stringUtf8 s <> byteString (B.pack (concat (replicate 9 s)))) texts
    <> mconcat [intDec n <> char7 ' ' <> wordHex (fromIntegral n) <> int32BE (fromIntegral n) <> word16LE (fromIntegral n) | n <- concat samples]
    <> wordDec maxBound <> integerDec (-7 ^ (40 :: Int)) <> foldMap (\x -> floatHexFixed x <> floatDec x) [0, -1.5, 1e-40, 1 / 0]

  line <- B.getLine
  next <- getLine
  text <- T.getLine
  some <- B.hGet stdin 3
  rest <- BL.getContents
  print (line, next, text, some, BL.length rest :: Int64)
  B.putStrLn line >> T.putStrLn (T.drop 1 text) >> putStr "and " >> hPutBuilder stdout (lazyByteString rest)
