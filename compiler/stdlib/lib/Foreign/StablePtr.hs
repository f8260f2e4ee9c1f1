-- | Numbers by which C can refer to Haskell values.
module Foreign.StablePtr
  ( StablePtr, newStablePtr, deRefStablePtr, freeStablePtr, castStablePtrToPtr, castPtrToStablePtr
  ) where

import Data.IORef
import qualified Data.IntMap.Trie as Trie
import Foreign.Storable (Storable)
import GHC.Ptr
import Lhc.IO (unsafePerformIO)
import Lhc.Prim (unsafeCoerce)

newtype StablePtr a = StablePtr (Ptr ()) deriving (Eq, Storable)

data Held = forall a. Held a

-- | The next number, and the values.
data Table = Table !Int !(Trie.IntMap Held)

table :: IORef Table
table = unsafePerformIO (newIORef (Table 1 Trie.Nil))
{-# NOINLINE table #-}

newStablePtr :: a -> IO (StablePtr a)
newStablePtr x = atomicModifyIORef' table $ \(Table next held) ->
  (Table (next + 1) (Trie.alter (\_ -> Just (Held x)) next held), StablePtr (plusPtr nullPtr next))

deRefStablePtr :: StablePtr a -> IO a
deRefStablePtr (StablePtr p) =
  readIORef table >>= \(Table _ held) -> case Trie.lookup (minusPtr p nullPtr) held of
  Just (Held x) -> return (unsafeCoerce x)
  Nothing -> fail "deRefStablePtr: the pointer has been freed"

freeStablePtr :: StablePtr a -> IO ()
freeStablePtr (StablePtr p) =
  modifyIORef' table (\(Table next held) -> Table next (Trie.alter (const Nothing) (minusPtr p nullPtr) held))

castStablePtrToPtr :: StablePtr a -> Ptr ()
castStablePtrToPtr (StablePtr p) = p

castPtrToStablePtr :: Ptr () -> StablePtr a
castPtrToStablePtr = StablePtr
