-- | ISO 8601's weeks, which start on Monday and belong to the year of their Thursday.
module Data.Time.Calendar.WeekDate (toWeekDate, fromWeekDate, fromWeekDateValid) where

import Data.Time.Calendar

-- | The year, the week from 1, and the day from 1.
toWeekDate :: Day -> (Integer, Int, Int)
toWeekDate date = (year, fromInteger (diffDays date (firstMonday year) `div` 7) + 1, weekday)
  where
    weekday = fromEnum (dayOfWeek date)
    (year, _, _) = toGregorian (addDays (toInteger (4 - weekday)) date)

firstMonday :: Integer -> Day
firstMonday year = until ((== Monday) . dayOfWeek) pred (fromGregorian year 1 4)

fromWeekDate :: Integer -> Int -> Int -> Day
fromWeekDate year week day = addDays (7 * (within weeks week - 1) + within 7 day - 1) (firstMonday year)
  where
    weeks = diffDays (firstMonday (year + 1)) (firstMonday year) `div` 7
    within most n = max 1 (min most (toInteger n))

fromWeekDateValid :: Integer -> Int -> Int -> Maybe Day
fromWeekDateValid year week day = if toWeekDate date == (year, week, day) then Just date else Nothing
  where date = fromWeekDate year week day
