-- | Days of the Gregorian calendar, extended to all years.
module Data.Time.Calendar
  ( Day (..), addDays, diffDays, toGregorian, fromGregorian, fromGregorianValid, showGregorian
  , gregorianMonthLength, isLeapYear, addGregorianMonthsClip, addGregorianMonthsRollOver
  , addGregorianYearsClip, addGregorianYearsRollOver, DayOfWeek (..), dayOfWeek
  ) where

import Data.Char (isDigit, isSpace)
import Data.Ix (Ix)

-- | Days since 17 November 1858.
newtype Day = ModifiedJulianDay {toModifiedJulianDay :: Integer} deriving (Eq, Ord, Enum, Ix)

instance Show Day where
  show = showGregorian

instance Read Day where
  readsPrec _ = readParen False $ \text ->
    [ (day, rest)
    | (year@(_ : _), '-' : m : n : '-' : d : e : rest) <- [span isDigit (dropWhile isSpace text)]
    , all isDigit [m, n, d, e]
    , Just day <- [fromGregorianValid (read year) (read [m, n]) (read [d, e])]
    ]

addDays :: Integer -> Day -> Day
addDays count (ModifiedJulianDay day) = ModifiedJulianDay (day + count)

diffDays :: Day -> Day -> Integer
diffDays (ModifiedJulianDay a) (ModifiedJulianDay b) = a - b

isLeapYear :: Integer -> Bool
isLeapYear year = year `mod` (if year `mod` 100 == 0 then 400 else 4) == 0

gregorianMonthLength :: Integer -> Int -> Int
gregorianMonthLength year month
  | month == 2 = if isLeapYear year then 29 else 28
  | otherwise = if month `elem` [4, 6, 9, 11] then 30 else 31

-- Counting years from March puts the leap day last, and makes the months' lengths follow one line.

firstOfMarch :: Integer -> Day
firstOfMarch year = ModifiedJulianDay (365 * year + year `div` 4 - year `div` 100 + year `div` 400 - 678881)

daysBefore :: Int -> Int
daysBefore monthsFromMarch = (153 * monthsFromMarch + 2) `div` 5

-- | A month or day out of range is taken as the nearest in range.
fromGregorian :: Integer -> Int -> Int -> Day
fromGregorian year anyMonth anyDay = addDays (toInteger (daysBefore ((month + 9) `mod` 12) + day - 1)) start
  where
    month = max 1 (min 12 anyMonth)
    day = max 1 (min (gregorianMonthLength year month) anyDay)
    start = firstOfMarch (if month < 3 then year - 1 else year)

fromGregorianValid :: Integer -> Int -> Int -> Maybe Day
fromGregorianValid year month day = if toGregorian date == (year, month, day) then Just date else Nothing
  where date = fromGregorian year month day

toGregorian :: Day -> (Integer, Int, Int)
toGregorian date =
  (if months < 10 then year else year + 1, (months + 2) `mod` 12 + 1, days - daysBefore months + 1)
  where
    year = until ((<= date) . firstOfMarch) pred (400 * diffDays date (firstOfMarch 0) `div` 146097 + 1)
    days = fromInteger (diffDays date (firstOfMarch year))
    months = (5 * days + 2) `div` 153

showGregorian :: Day -> String
showGregorian date =
  ['-' | year < 0] ++ padded 4 (show (abs year)) ++ concat ['-' : padded 2 (show n) | n <- [month, day]]
  where
    (year, month, day) = toGregorian date
    padded width digits = replicate (width - length digits) '0' ++ digits

addGregorianMonthsClip, addGregorianMonthsRollOver, addGregorianYearsClip, addGregorianYearsRollOver
  :: Integer -> Day -> Day
addGregorianMonthsClip count date = case toGregorian date of
  (year, month, day) -> case divMod (toInteger month - 1 + count) 12 of
    (years, months) -> fromGregorian (year + years) (fromInteger months + 1) day
addGregorianMonthsRollOver count date = case toGregorian date of
  (year, month, day) ->
    addDays (toInteger day - 1) (addGregorianMonthsClip count (fromGregorian year month 1))
addGregorianYearsClip count = addGregorianMonthsClip (12 * count)
addGregorianYearsRollOver count = addGregorianMonthsRollOver (12 * count)

data DayOfWeek =
  Monday | Tuesday | Wednesday | Thursday | Friday | Saturday | Sunday deriving (Eq, Show, Read)

-- | Monday is 1, and the days go round for ever.
instance Enum DayOfWeek where
  toEnum n = [Sunday, Monday, Tuesday, Wednesday, Thursday, Friday, Saturday] !! mod n 7
  fromEnum day = 1 + length (takeWhile (/= day) (map toEnum [1 ..]))
  enumFromTo first final = enumFromThenTo first (succ first) final
  enumFromThenTo first second final = takeWhile (/= final) [first, second ..] ++ [final]

dayOfWeek :: Day -> DayOfWeek
dayOfWeek (ModifiedJulianDay day) = toEnum (fromInteger ((day + 3) `mod` 7))
