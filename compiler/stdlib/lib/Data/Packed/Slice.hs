{-# LANGUAGE BangPatterns, MagicHash, UnboxedTuples, ScopedTypeVariables #-}

-- | What byte strings and text are made of: slices of arrays of equal units. Not for programs to import.
module Data.Packed.Slice
  ( Slice (..), Packed (..), Holds (..), ByteString (..), Text (..), Buffer (..), Result (..)
  , size, within, whole, emptySlice, newBuffer, capacity, copyInto, frozen, create, unfolded, withRoom
  , commonLength, search, failure, whenFilled, elements, fromElements, joined, repeated
  ) where

import Control.DeepSeq (NFData (..), rwhnf)
import Data.Bits (unsafeShiftL, unsafeShiftR, (.&.))
import Data.List (foldl')
import Data.Semigroup (Semigroup (..))
import Data.Foldable (toList)
import GHC.Exts
import GHC.ST (ST (..), runST)
import GHC.Word (Word8 (..))

-- | An array, and an offset and a length in units.
data Slice = Slice ByteArray# !Int !Int

newtype ByteString = ByteString Slice

-- | A unit is a code point, as in the runtime's services, so indexing takes constant time.
newtype Text = Text Slice

-- | Room for the units of an @s@.
data Buffer state s = Buffer (MutableByteArray# state)

class Packed s where
  slice :: s -> Slice
  fromSlice :: Slice -> s

  -- | The logarithm of a unit's bytes. This and the next ignore their argument.
  scale :: s -> Int

  -- | For error messages: the module, and its word for a value.
  naming :: s -> (String, String)

-- | The types that a unit can be seen as. Neither method checks its index.
class Packed s => Holds s e where
  at :: s -> Int -> e
  put :: Buffer state s -> Int -> e -> ST state ()

instance Packed ByteString where
  slice (ByteString s) = s
  fromSlice = ByteString
  scale _ = 0
  naming _ = ("Data.ByteString", "ByteString")

instance Packed Text where
  slice (Text s) = s
  fromSlice = Text
  scale _ = 2
  naming _ = ("Data.Text", "input")

instance Holds ByteString Word8 where
  at (ByteString (Slice array (I# offset) _)) (I# i) = W8# (indexWord8Array# array (offset +# i))
  put (Buffer array) (I# i) (W8# x) = ST (\s -> case writeWord8Array# array i x s of t -> (# t, () #))

instance Holds ByteString Char where
  at (ByteString (Slice array (I# offset) _)) (I# i) = C# (indexCharArray# array (offset +# i))
  put (Buffer array) (I# i) (C# x) = ST (\s -> case writeCharArray# array i x s of t -> (# t, () #))

instance Holds Text Char where
  at (Text (Slice array (I# offset) _)) (I# i) = C# (indexWideCharArray# array (offset +# i))
  put (Buffer array) (I# i) c = case if fromEnum c .&. 0x1FF800 == 0xD800 then '\xFFFD' else c of
    C# x -> ST (\s -> case writeWideCharArray# array i x s of t -> (# t, () #))

size :: Packed s => s -> Int
size s = case slice s of Slice _ _ count -> count
{-# INLINE size #-}

-- | The units from one index up to another, unchecked.
within :: Packed s => Int -> Int -> s -> s
within from to s = case slice s of Slice array offset _ -> fromSlice (Slice array (offset + from) (to - from))
{-# INLINE within #-}

whole :: forall s. Packed s => ByteArray# -> s
whole array = fromSlice (Slice array 0 (I# (sizeofByteArray# array) `unsafeShiftR` scale (undefined :: s)))

emptySlice :: Slice
emptySlice = slice (create 0 (\_ -> return ()) :: ByteString)
{-# NOINLINE emptySlice #-}

failure :: Packed s => s -> String -> String -> a
failure s function problem = errorWithoutStackTrace (fst (naming s) ++ '.' : function ++ ": " ++ problem)
{-# NOINLINE failure #-}

-- | The result, unless the argument of the named function is empty.
whenFilled :: Packed s => String -> s -> a -> a
whenFilled function s result = if size s > 0 then result else failure s function ("empty " ++ snd (naming s))
{-# INLINE whenFilled #-}

inBytes :: Packed s => s -> Int -> Int#
inBytes s units = case units `unsafeShiftL` scale s of I# bytes -> bytes
{-# INLINE inBytes #-}

newBuffer :: forall state s. Packed s => Int -> ST state (Buffer state s)
newBuffer units
  | units < 0 || units > maxBound `quot` 8 = errorWithoutStackTrace "size overflow"
  | otherwise =
      ST (\s -> case newByteArray# (inBytes (undefined :: s) units) s of (# t, a #) -> (# t, Buffer a #))
{-# INLINE newBuffer #-}

capacity :: Buffer state ByteString -> Int
capacity (Buffer array) = I# (sizeofMutableByteArray# array)

copyInto :: Packed s => Buffer state s -> Int -> s -> ST state ()
copyInto (Buffer target) place source = case slice source of
  Slice array offset count -> ST $ \s ->
    case copyByteArray# array (inBytes source offset) target (inBytes source place) (inBytes source count) s of
      t -> (# t, () #)
{-# INLINE copyInto #-}

-- | The first units of a buffer, which must not change while they are in use.
frozen :: Packed s => Buffer state s -> Int -> ST state s
frozen (Buffer array) !count =
  ST (\s -> case unsafeFreezeByteArray# array s of (# t, done #) -> (# t, fromSlice (Slice done 0 count) #))
{-# INLINE frozen #-}

create :: Packed s => Int -> (forall state. Buffer state s -> ST state ()) -> s
create count fill = runST (newBuffer count >>= \buffer -> fill buffer >> frozen buffer count)
{-# INLINE create #-}

-- | A buffer of that capacity, with the first units of another.
withRoom :: Packed s => Int -> Buffer state s -> Int -> ST state (Buffer state s)
withRoom room old count = do
  new <- newBuffer room
  frozen old count >>= copyInto new 0
  return new
{-# NOINLINE withRoom #-}

-- | What was built, and the seed if the limit stopped it.
data Result s a = Result !s (Maybe a)

-- | Unfolds at most so many units, into a buffer that doubles as needed.
unfolded :: Holds s e => Int -> (a -> Maybe (e, a)) -> a -> Result s a
unfolded limit step start = runST (newBuffer 16 >>= \buffer -> go buffer 16 0 start)
  where
    go !buffer !room !count seed
      | count >= limit = frozen buffer count >>= \s -> return (Result s (Just seed))
      | count == room = withRoom (2 * count) buffer count >>= \larger -> go larger (2 * count) count seed
      | otherwise = case step seed of
          Nothing -> frozen buffer count >>= \s -> return (Result s Nothing)
          Just (x, next) -> put buffer count x >> go buffer room (count + 1) next
{-# INLINE unfolded #-}

fromElements :: Holds s e => [e] -> s
fromElements list = runST (newBuffer 16 >>= \buffer -> go buffer 16 0 list)
  where
    go !buffer !_ !count [] = frozen buffer count
    go buffer room count (x : rest)
      | count < room = put buffer count x >> go buffer room (count + 1) rest
      | otherwise = withRoom (2 * count) buffer count >>= \larger ->
          put larger count x >> go larger (2 * count) (count + 1) rest

elements :: Holds s e => s -> [e]
elements !s = go 0
  where go i = if i < size s then let !x = at s i in x : go (i + 1) else []

joined :: Packed s => [s] -> s
joined pieces = case filter (\piece -> size piece > 0) pieces of
  [] -> fromSlice emptySlice
  [only] -> only
  several -> create (foldl' (\total piece -> total + size piece) 0 several) (\buffer -> go buffer 0 several)
  where
    go !_ !_ [] = return ()
    go buffer place (piece : rest) = copyInto buffer place piece >> go buffer (place + size piece) rest

appended :: Packed s => s -> s -> s
appended !a !b
  | size a == 0 = b
  | size b == 0 = a
  | otherwise = create (size a + size b) (\buffer -> copyInto buffer 0 a >> copyInto buffer (size a) b)

repeated :: Packed s => Int -> s -> s
repeated times s
  | times <= 0 || size s == 0 = fromSlice emptySlice
  | otherwise = create total (\buffer -> copyInto buffer 0 s >> double buffer (size s))
  where
    total = if times > maxBound `quot` size s then maxBound else times * size s
    double buffer done
      | done >= total = return ()
      | otherwise =
          frozen buffer (min done (total - done)) >>= copyInto buffer done >> double buffer (2 * done)

foreign import prim "bytes_mismatch#" mismatch# :: ByteArray# -> Int# -> ByteArray# -> Int# -> Int# -> Int#
foreign import prim "bytes_search#" search#
  :: ByteArray# -> Int# -> Int# -> ByteArray# -> Int# -> Int# -> Int#

-- | How many units two start with in common.
commonLength :: Packed s => s -> s -> Int
commonLength a b = case (slice a, slice b) of
  (Slice x i m, Slice y j n) ->
    I# (mismatch# x (inBytes a i) y (inBytes a j) (inBytes a (min m n))) `unsafeShiftR` scale a
{-# INLINE commonLength #-}

-- | Where the first argument first occurs in the second, or -1.
search :: Packed s => s -> s -> Int
search needle haystack = case (slice needle, slice haystack) of
  (Slice x i m, Slice y j n) ->
    let bytes = inBytes needle
        go skipped = case I# (search# y (bytes (j + skipped)) (bytes (n - skipped)) x (bytes i) (bytes m)) of
          found
            | found < 0 -> -1
            | I# (bytes units) == found -> skipped + units
            -- The bytes matched across the boundaries of units.
            | otherwise -> go (skipped + units + 1)
            where units = found `unsafeShiftR` scale needle
     in go 0

equal :: Packed s => s -> s -> Bool
equal a b = size a == size b && commonLength a b == size a

ordered :: Holds s Char => s -> s -> Ordering
ordered a b = case commonLength a b of
  common
    | common < size a && common < size b -> compare (at a common :: Char) (at b common)
    | otherwise -> compare (size a) (size b)

multiple :: (Packed s, Integral n) => n -> s -> s
multiple times s
  | times < 0 = failure s "stimes" "given number is negative!"
  | otherwise = repeated (fromInteger (min (toInteger times) (toInteger (maxBound :: Int)))) s

instance Eq ByteString where (==) = equal
instance Ord ByteString where compare = ordered
instance Semigroup ByteString where { (<>) = appended; sconcat = joined . toList; stimes = multiple }
instance Monoid ByteString where { mempty = ByteString emptySlice; mconcat = joined }
instance Show ByteString where showsPrec _ s = shows (elements s :: String)
instance Read ByteString where readsPrec p text = [(fromString s, rest) | (s, rest) <- readsPrec p text]
instance IsString ByteString where fromString = fromElements
instance NFData ByteString where rnf = rwhnf

instance Eq Text where (==) = equal
instance Ord Text where compare = ordered
instance Semigroup Text where { (<>) = appended; sconcat = joined . toList; stimes = multiple }
instance Monoid Text where { mempty = Text emptySlice; mconcat = joined }
instance Show Text where showsPrec _ s = shows (elements s :: String)
instance Read Text where readsPrec p text = [(fromString s, rest) | (s, rest) <- readsPrec p text]
instance IsString Text where fromString = fromElements
instance NFData Text where rnf = rwhnf
