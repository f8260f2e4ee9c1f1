{-# LANGUAGE MagicHash, OverloadedStrings, UnboxedTuples #-}

-- The less common modules: primitives, lazy ST, MVar, Dynamic, C types and more functors.
import Control.Concurrent.MVar
import Control.Exception
import Control.Monad
import Control.Monad.ST.Lazy
import Data.Bifoldable
import Data.Bitraversable
import Data.Dynamic
import Data.Fixed
import Data.Functor.Classes
import Data.Functor.Compose
import Data.Functor.Contravariant
import Data.STRef.Lazy
import Data.Typeable
import Data.Unique
import Foreign.C.Types
import GHC.Exts
import GHC.IO (IO (..))
import qualified GHC.Prim as Prim
import GHC.Stack (HasCallStack)

counting :: HasCallStack => Int -> [Int]
counting start = runST (newSTRef start >>= \ref -> mapM (\n -> modifySTRef ref (+ n) >> readSTRef ref) [1 ..])

halves :: IO Int
halves = IO $ \s0 -> case newByteArray# 8# s0 of
  (# s1, bytes #) -> case readInt16Array# bytes 3# (writeIntArray# bytes 0# -65537000000000000# s1) of
    (# s2, top #) -> (# s2, I# top #)

main :: IO ()
main = do
  print (take 3 (counting 0), take 2 (counting 0), "over" ++ "loaded")
  halves >>= print
  print (case timesWord2# (not# 1##) 0x8000000000000003## of (# high, low #) -> (W# high, W# low))
  print (W# (shiftL# 1## 64#), I# (narrow8Int# 200#), F# (divideFloat# 1.0# 3.0#), I# (dataToTag# GT))
  print (Prim.tagToEnum# (2# Prim.<# 3#) :: Bool)
  box <- newMVar 'a'
  _ <- try (modifyMVar_ box (\_ -> throwIO Overflow)) :: IO (Either ArithException ())
  liftM3 (,,) (swapMVar box 'b') (tryPutMVar box 'c') (replicateM 2 (tryTakeMVar box)) >>= print
  liftM2 (==) newUnique newUnique >>= print
  print (toDyn not, fromDynamic (toDyn 'x') :: Maybe Char, funResultTy (typeOf not) (typeOf True))
  print (maxBound + 1 :: CInt, fromIntegral (-1 :: CInt) :: CUChar, sqrt 2 :: CFloat, read "-1.239" :: Centi)
  print (bifoldMap show show (1, 'a'), bitraverse Just Just (1, 2), sum (Compose [Just 1, Nothing, Just 2]))
  print (getPredicate (length >$< Predicate even) [()])
  print (Compose [Just "a", Nothing], Just (Compose (Right (1, -2) :: Either () (Int, Int))))
  print ([compare1 a b | a <- [[], [1], [1, 2]], b <- [[], [1]]], Compose [Nothing] < Compose [Just ()])
