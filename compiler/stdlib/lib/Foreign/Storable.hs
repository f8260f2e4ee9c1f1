{-# LANGUAGE CPP, MagicHash, ScopedTypeVariables, UnboxedTuples #-}

-- | Values that can be kept in C's memory.
module Foreign.Storable (Storable (..)) where

import Data.Complex (Complex (..))
import GHC.Ptr
import Lhc.Prim
import Lhc.Sized

class Storable a where
  sizeOf, alignment :: a -> Int
  peekElemOff :: Ptr a -> Int -> IO a
  pokeElemOff :: Ptr a -> Int -> a -> IO ()
  peekByteOff :: Ptr b -> Int -> IO a
  pokeByteOff :: Ptr b -> Int -> a -> IO ()
  peek :: Ptr a -> IO a
  poke :: Ptr a -> a -> IO ()

  peekElemOff p i = peekByteOff p (i * sizeOf (undefined :: a))
  pokeElemOff p i x = pokeByteOff p (i * sizeOf x) x
  peekByteOff p bytes = peek (plusPtr p bytes)
  pokeByteOff p bytes x = poke (plusPtr p bytes) x
  peek p = peekElemOff p 0
  poke p x = pokeElemOff p 0 x

#define STORABLE(T, BOX, RAW, BYTES, PEEK, POKE, PEEK_NAME, POKE_NAME) \
foreign import prim PEEK_NAME PEEK :: Addr# -> World# -> (# World#, RAW #); \
foreign import prim POKE_NAME POKE :: Addr# -> RAW -> World# -> World#; \
instance Storable T where { \
  sizeOf _ = BYTES; \
  alignment _ = BYTES; \
  peek (Ptr a) = IO (\s -> case PEEK a s of { (# t, x #) -> (# t, BOX x #) }); \
  poke (Ptr a) (BOX x) = IO (\s -> case POKE a x s of { t -> (# t, () #) }) }

STORABLE(Char, C#, Char#, 4, peekChar#, pokeChar#, "peekU32#", "pokeU32#")
STORABLE(Int, I#, Int#, 8, peekInt#, pokeInt#, "peekI64#", "pokeI64#")
STORABLE(Word, W#, Word#, 8, peekWord#, pokeWord#, "peekI64#", "pokeI64#")
STORABLE(Float, F#, Float#, 4, peekFloat#, pokeFloat#, "peekFloat#", "pokeFloat#")
STORABLE(Double, D#, Double#, 8, peekDouble#, pokeDouble#, "peekDouble#", "pokeDouble#")
STORABLE(Int8, I8#, Int#, 1, peekInt8#, pokeInt8#, "peekI8#", "pokeI8#")
STORABLE(Int16, I16#, Int#, 2, peekInt16#, pokeInt16#, "peekI16#", "pokeI16#")
STORABLE(Int32, I32#, Int#, 4, peekInt32#, pokeInt32#, "peekI32#", "pokeI32#")
STORABLE(Int64, I64#, Int#, 8, peekInt64#, pokeInt64#, "peekI64#", "pokeI64#")
STORABLE(Word8, W8#, Word#, 1, peekWord8#, pokeWord8#, "peekU8#", "pokeU8#")
STORABLE(Word16, W16#, Word#, 2, peekWord16#, pokeWord16#, "peekU16#", "pokeU16#")
STORABLE(Word32, W32#, Word#, 4, peekWord32#, pokeWord32#, "peekU32#", "pokeU32#")
STORABLE(Word64, W64#, Word#, 8, peekWord64#, pokeWord64#, "peekI64#", "pokeI64#")
STORABLE((Ptr a), Ptr, Addr#, 8, peekPtr#, pokePtr#, "peekI64#", "pokeI64#")

instance Storable (FunPtr a) where
  sizeOf _ = 8
  alignment _ = 8
  peek p = fmap FunPtr (peek (castPtr p))
  poke p (FunPtr x) = poke (castPtr p) x

instance Storable Bool where
  sizeOf _ = 4
  alignment _ = 4
  peek p = fmap (/= (0 :: Int32)) (peek (castPtr p))
  poke p x = poke (castPtr p) (if x then 1 else 0 :: Int32)

instance Storable () where
  sizeOf _ = 0
  alignment _ = 1
  peek _ = return ()
  poke _ _ = return ()

instance Storable a => Storable (Complex a) where
  sizeOf _ = 2 * sizeOf (undefined :: a)
  alignment _ = alignment (undefined :: a)
  peek p = (:+) <$> peek (castPtr p) <*> peekElemOff (castPtr p) 1
  poke p (x :+ y) = poke (castPtr p) x >> pokeElemOff (castPtr p) 1 y
