-- | Places in a source.
module Text.Parsec.Pos
  ( SourceName, Line, Column, SourcePos, sourceLine, sourceColumn, sourceName, incSourceLine, incSourceColumn
  , setSourceLine, setSourceColumn, setSourceName, newPos, initialPos, updatePosChar, updatePosString
  ) where

import Data.List (foldl')

type SourceName = String
type Line = Int
type Column = Int

data SourcePos = SourcePos {sourceName :: SourceName, sourceLine :: !Line, sourceColumn :: !Column}
  deriving (Eq, Ord)

instance Show SourcePos where
  show (SourcePos name line column) =
    concat ['"' : name ++ "\" " | not (null name)] ++ "(line " ++ show line ++ ", column " ++ show column
      ++ ")"

newPos :: SourceName -> Line -> Column -> SourcePos
newPos = SourcePos

initialPos :: SourceName -> SourcePos
initialPos name = SourcePos name 1 1

incSourceLine, incSourceColumn, setSourceLine, setSourceColumn :: SourcePos -> Int -> SourcePos
incSourceLine place count = place {sourceLine = sourceLine place + count}
incSourceColumn place count = place {sourceColumn = sourceColumn place + count}
setSourceLine place line = place {sourceLine = line}
setSourceColumn place column = place {sourceColumn = column}

setSourceName :: SourcePos -> SourceName -> SourcePos
setSourceName place name = place {sourceName = name}

-- | Tab stops are eight columns apart.
updatePosChar :: SourcePos -> Char -> SourcePos
updatePosChar place c
  | c == '\n' = place {sourceLine = sourceLine place + 1, sourceColumn = 1}
  | otherwise = incSourceColumn place (if c == '\t' then 1 + negate (sourceColumn place) `mod` 8 else 1)

updatePosString :: SourcePos -> String -> SourcePos
updatePosString = foldl' updatePosChar
