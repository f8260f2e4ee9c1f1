{-# LANGUAGE MagicHash, UnboxedTuples #-}

-- | The processor time that the program has used, in picoseconds.
module System.CPUTime (getCPUTime, cpuTimePrecision) where

import Lhc.Prim

foreign import prim "process_cpu_nanoseconds#" cpuNanoseconds# :: World# -> (# World#, Int# #)

getCPUTime :: IO Integer
getCPUTime = IO (\s -> case cpuNanoseconds# s of (# s', time #) -> (# s', IS time * cpuTimePrecision #))

cpuTimePrecision :: Integer
cpuTimePrecision = 1000
