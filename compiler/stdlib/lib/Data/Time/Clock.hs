{-# LANGUAGE MagicHash, UnboxedTuples #-}

-- | Moments in UTC, and lengths of time to the picosecond.
module Data.Time.Clock
  ( UTCTime (..), getCurrentTime, addUTCTime, diffUTCTime, NominalDiffTime, nominalDay
  , secondsToNominalDiffTime
  , nominalDiffTimeToSeconds, DiffTime, secondsToDiffTime, picosecondsToDiffTime, diffTimeToPicoseconds
  ) where

import Data.Fixed
import Data.Time.Calendar
import Lhc.Prim

newtype NominalDiffTime = NominalDiffTime Pico deriving (Eq, Ord, Enum, Num, Real, Fractional, RealFrac)
newtype DiffTime = DiffTime Pico deriving (Eq, Ord, Enum, Num, Real, Fractional, RealFrac)

instance Show NominalDiffTime where show (NominalDiffTime seconds) = showFixed True seconds ++ "s"
instance Show DiffTime where show (DiffTime seconds) = showFixed True seconds ++ "s"

data UTCTime = UTCTime {utctDay :: Day, utctDayTime :: DiffTime} deriving (Eq, Ord)

instance Show UTCTime where
  show (UTCTime day (DiffTime time)) =
    show day ++ ' ' : part hour ++ ':' : part minute ++ ':' : part second ++ " UTC"
    where
      -- A leap second stays in the day's last minute.
      minutes = min 1439 (div' time 60) :: Int
      (hour, minute) = (fromIntegral (minutes `div` 60), fromIntegral (minutes `mod` 60))
      second = time - 60 * fromIntegral minutes
      part :: Pico -> String
      part n = ['0' | n < 10] ++ showFixed True n

nominalDay :: NominalDiffTime
nominalDay = 86400

secondsToNominalDiffTime :: Pico -> NominalDiffTime
secondsToNominalDiffTime = NominalDiffTime

nominalDiffTimeToSeconds :: NominalDiffTime -> Pico
nominalDiffTimeToSeconds (NominalDiffTime seconds) = seconds

secondsToDiffTime, picosecondsToDiffTime :: Integer -> DiffTime
secondsToDiffTime = fromInteger
picosecondsToDiffTime = DiffTime . MkFixed

diffTimeToPicoseconds :: DiffTime -> Integer
diffTimeToPicoseconds (DiffTime (MkFixed picoseconds)) = picoseconds

addUTCTime :: NominalDiffTime -> UTCTime -> UTCTime
addUTCTime (NominalDiffTime seconds) (UTCTime day (DiffTime time)) =
  case divMod' (min 86400 time + seconds) 86400 of
  (days, rest) -> UTCTime (addDays days day) (DiffTime rest)

diffUTCTime :: UTCTime -> UTCTime -> NominalDiffTime
diffUTCTime (UTCTime a (DiffTime s)) (UTCTime b (DiffTime t)) =
  NominalDiffTime (86400 * fromInteger (diffDays a b) + min 86400 s - min 86400 t)

foreign import prim "process_clock#" clock# :: World# -> (# World#, Int# #)

getCurrentTime :: IO UTCTime
getCurrentTime = IO (\s -> case clock# s of (# t, nanoseconds #) -> (# t, since1970 (I# nanoseconds) #))
  where
    since1970 n =
      addUTCTime (NominalDiffTime (MkFixed (1000 * toInteger n))) (UTCTime (fromGregorian 1970 1 1) 0)
