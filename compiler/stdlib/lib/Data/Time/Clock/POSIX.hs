-- | Seconds since 1970.
module Data.Time.Clock.POSIX
  ( POSIXTime, posixDayLength, posixSecondsToUTCTime, utcTimeToPOSIXSeconds, getPOSIXTime, getCurrentTime
  ) where

import Data.Time.Calendar
import Data.Time.Clock

type POSIXTime = NominalDiffTime

epoch :: UTCTime
epoch = UTCTime (fromGregorian 1970 1 1) 0

posixDayLength :: NominalDiffTime
posixDayLength = nominalDay

posixSecondsToUTCTime :: POSIXTime -> UTCTime
posixSecondsToUTCTime seconds = addUTCTime seconds epoch

utcTimeToPOSIXSeconds :: UTCTime -> POSIXTime
utcTimeToPOSIXSeconds time = diffUTCTime time epoch

getPOSIXTime :: IO POSIXTime
getPOSIXTime = fmap utcTimeToPOSIXSeconds getCurrentTime
