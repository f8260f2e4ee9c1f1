{-# LANGUAGE BangPatterns #-}
-- | Sets of layouts in normal form, after Hughes, "The design of a pretty-printing library".
-- Not for programs to import.
module Text.PrettyPrint.Layout
  ( Layout (..), TextDetails (..), Gap (..), Overlap (..), indent, beside, above, separate, fill, best
  ) where

data TextDetails = Chr !Char | Str String | PStr String deriving (Eq, Show)

-- | What follows a 'Text' is indented relative to the end of that text.
data Layout
  = End
  | Text !TextDetails !Int Layout
  | NewLine Layout
  | Indent !Int Layout
  | -- | Both have the same text, and the first line of the left one is the longer.
    Choice Layout Layout
  | -- | The empty set.
    Impossible

data Gap = Tight | Spaced

-- | Whether a line may continue the one above if it starts to the right of that one's end.
data Overlap = MayOverlap | NoOverlap

indent :: Int -> Layout -> Layout
indent !k (Indent j rest) = indent (k + j) rest
indent _ End = End
indent _ Impossible = Impossible
indent k layout = if k == 0 then layout else Indent k layout

unindented :: Layout -> Layout
unindented (Indent _ rest) = unindented rest
unindented layout = layout

orElse :: Layout -> Layout -> Layout
orElse End _ = End
orElse wide narrow = Choice wide narrow

beside :: Layout -> Gap -> Layout -> Layout
beside left gap right = go left
  where
    go End = right
    go (Text s width rest) = Text s width (case rest of { End -> afterText gap right; _ -> go rest })
    go (NewLine rest) = NewLine (go rest)
    go (Indent k rest) = Indent k (go rest)
    go (Choice wide narrow) = Choice (go wide) (go narrow)
    go Impossible = Impossible

afterText :: Gap -> Layout -> Layout
afterText gap layout = case (unindented layout, gap) of
  (End, _) -> End
  (rest, Spaced) -> Text (Chr ' ') 1 rest
  (rest, Tight) -> rest

-- | The lower layout is indented by the given amount.
above :: Layout -> Overlap -> Int -> Layout -> Layout
above upper overlap offset lower = go offset upper
  where
    go !k End = indent k lower
    go k (Text s width rest) =
      Text s width (case rest of { End -> nextLine overlap (k - width) lower; _ -> go (k - width) rest })
    go k (NewLine rest) = NewLine (go k rest)
    go k (Indent j rest) = Indent j (go (k - j) rest)
    go k (Choice wide narrow) = Choice (go k wide) (go k narrow)
    go _ Impossible = Impossible

nextLine :: Overlap -> Int -> Layout -> Layout
nextLine _ !_ End = End
nextLine overlap k (Indent j rest) = nextLine overlap (k + j) rest
nextLine MayOverlap k layout | k > 0 = Text (Str (replicate k ' ')) k layout
nextLine _ k layout = NewLine (indent k layout)

oneLine :: Layout -> Layout
oneLine (Text s width rest) = Text s width (oneLine rest)
oneLine (NewLine _) = Impossible
oneLine (Indent k rest) = Indent k (oneLine rest)
oneLine (Choice wide _) = oneLine wide
oneLine layout = layout

-- | Continues a layout that is not empty: with @sameLine@ where it takes a single line, and
-- otherwise with @below@ underneath. @sameLine@ is told the way back to the starting column.
continue :: (Int -> Layout) -> Layout -> Int -> Layout -> Layout
continue sameLine below = go
  where
    go !k End = sameLine k
    go k (Text s width rest) = Text s width (go (k - width) (unindented rest))
    go k (NewLine rest) = NewLine (above rest MayOverlap k below)
    go k (Indent j rest) = Indent j (go (k - j) rest)
    go k (Choice wide narrow) = Choice (go k wide) (above narrow MayOverlap k below)
    go _ Impossible = Impossible

-- | A first layout, then the others either all on its line or all below it, given in both forms.
separate :: Gap -> Layout -> Layout -> Layout -> Layout
separate gap first horizontal vertical = continue choose vertical 0 first
  where choose k = oneLine (afterText gap horizontal) `orElse` nextLine MayOverlap k vertical

-- | As many layouts on each line as fit. None is empty.
fill :: Gap -> [Layout] -> Layout
fill _ [] = End
fill gap (first : others) = from 0 first others
  where
    from !k layout later = continue (choose later) (fill gap later) k layout
    choose [] _ = End
    choose later@(next : rest) k =
      afterText gap (from (k - gapWidth) (unindented (oneLine next)) rest)
        `orElse` nextLine MayOverlap k (fill gap later)
    gapWidth = case gap of { Spaced -> 1; Tight -> 0 }

-- | Settles every choice, given the length of a line and how much of it text may take.
best :: Int -> Int -> Layout -> Layout
best lineLength ribbon = atStart lineLength
  where
    atStart !room (Indent k rest) = Indent k (atStart (room - k) rest)
    atStart room (Choice wide narrow) = pick room 0 (atStart room wide) (atStart room narrow)
    atStart room layout = inLine room 0 layout
    inLine !room !used layout = case layout of
      Text s width rest -> Text s width (inLine room (used + width) rest)
      NewLine rest -> NewLine (atStart (room - used) rest)
      Indent _ rest -> inLine room used rest
      Choice wide narrow -> pick room used (inLine room used wide) (inLine room used narrow)
      _ -> layout
    pick room used wide narrow = if fits (min room ribbon - used) wide then wide else narrow

fits :: Int -> Layout -> Bool
fits room layout = room >= 0 && case layout of
  Text _ width rest -> fits (room - width) rest
  Indent k rest -> fits (room - k) rest
  Impossible -> False
  _ -> True
