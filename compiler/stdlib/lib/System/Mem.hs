-- | Requests to collect. With no finalisers or weak references, a collection has no visible effect, so
-- the collector keeps to its own schedule.
module System.Mem (performGC, performMajorGC, performMinorGC) where

performGC, performMajorGC, performMinorGC :: IO ()
performGC = return ()
performMajorGC = performGC
performMinorGC = performGC
