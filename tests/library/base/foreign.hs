-- C's memory, strings and errors, and the largest tuples that the Report requires.
module Main (main) where

import Control.Exception
import Data.Ix
import Data.List (genericLength)
import Data.Ratio
import Foreign
import Foreign.C
import GHC.Float (castFloatToWord32, castWord32ToFloat)
import System.IO

foreign import ccall "strlen" strlen :: CString -> IO CSize
foreign import ccall "frexp" frexp :: CDouble -> Ptr CInt -> IO CDouble
foreign import ccall "close" close :: CInt -> IO CInt

data Point = Point Int16 Float deriving (Show)

instance Storable Point where
  sizeOf _ = 8
  alignment _ = 4
  peek p = Point <$> peekByteOff p 0 <*> peekByteOff p 4
  poke p (Point x y) = pokeByteOff p 0 x >> pokeByteOff p 4 y

type Wide = (Bool, (), Bool, (), Bool, (), Bool, (), Bool, (), Bool, (), Bool, (), Ordering)

main :: IO ()
main = do
  withArray [Point (-1) 0.1, Point 2 3] $ \p -> moveArray p (advancePtr p 1) 1 >> peekArray 2 p >>= print
  with (-2 :: Int64) $ \p -> do
    bytes <- peekArray 2 (castPtr p)
    (halves, truth) <- (,) <$> peekArray 2 (castPtr p) <*> peek (castPtr p)
    print (bytes :: [Word8], halves :: [Int32], truth :: Bool)
  grown <- newArray0 0 [1.5, 2.5 :: Double] >>= \p -> reallocArray p 100
  peekArray0 0 grown >>= print >> free grown
  alloca $ \place -> frexp 48 place >>= \fraction -> peek place >>= \power -> print (fraction, power)
  withCString "a\955\x1F600" $ \text -> (,,) <$> strlen text <*> peekCString text <*> peekCStringLen (text, 2) >>= print
  withCWString "\955x" peekCWString >>= print
  withCAStringLen "raw bytes\n" (uncurry (hPutBuf stdout))
  print (nullPtr `plusPtr` 17 `alignPtr` 8 :: Ptr (), ptrToIntPtr (plusPtr nullPtr 3), sizeOf 'x', castCharToCChar '\200')
  try (throwErrnoIfMinus1_ "close" (close (-1))) >>= \result -> print (result :: Either IOException ())
  getErrno >>= \errno -> print (errno == eBADF, errnoToIOError "there" eNOTEMPTY Nothing (Just "path"))
  stable <- newStablePtr (reverse "kept")
  deRefStablePtr (castPtrToStablePtr (castStablePtrToPtr stable)) >>= putStrLn >> freeStablePtr stable
  print [(castWord32ToFloat bits, castFloatToWord32 (castWord32ToFloat bits) == bits) | bits <- [0, 1, 0x80000000, 0x3FC00000, 0x007FFFFF, 0xFF800000, 0x7FC00001]]

  print (read (show (maxBound :: Wide)) :: Wide)
  print (rangeSize (minBound, maxBound :: Wide), index (minBound, maxBound) (maxBound :: Wide))
  hShow stdin >>= putStrLn
  print (genericLength [1 .. 3000000 :: Int] :: Integer, genericLength "abc" :: Double)
  let large = [0, 1 % 3, -(2 ^ 70) % 15, 9 % 2 ^ 70, 5 % 6 ^ 30, -(7 ^ 30) % 10 ^ 25] :: [Rational]
  print (sum [numerator z `mod` 1009 + denominator z `mod` 1009 | x <- large, y <- large, z <- [x + y, x - y, x * y] ++ [x / y | y /= 0]])
