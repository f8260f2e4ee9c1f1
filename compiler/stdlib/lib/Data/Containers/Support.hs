-- | What the container modules have in common. Not for programs to import.
module Data.Containers.Support
  ( Pair (..), toTuple, outweighs, needsOneRotation, showsFromList, readFromList, mergeRuns
  , mergeRunsStrictly, forceValues, forceJust, forceEither
  ) where

import Text.Read (Lexeme (..), ReadPrec, lexP, parens, pfail, prec, readPrec, step)

-- | Two results, both evaluated.
data Pair a b = Pair !a !b

toTuple :: Pair a b -> (a, b)
toTuple (Pair a b) = (a, b)

-- | Whether a tree of the first size is too large to be the sibling of one of the second. This and
-- 'needsOneRotation' use the parameters (3, 2) of Hirai and Yamamoto, "Balancing weight-balanced trees".
outweighs :: Int -> Int -> Bool
outweighs a b = a > 3 * b + 2
{-# INLINE outweighs #-}

-- | From the sizes of the inner and the outer child of the heavy side.
needsOneRotation :: Int -> Int -> Bool
needsOneRotation inner outer = inner <= 2 * outer
{-# INLINE needsOneRotation #-}

showsFromList :: Show a => Int -> [a] -> ShowS
showsFromList d xs = showParen (d > 10) (showString "fromList " . shows xs)

readFromList :: Read a => ([a] -> b) -> ReadPrec b
readFromList build = parens $ prec 10 $ do
  word <- lexP
  if word == Ident "fromList" then fmap build (step readPrec) else pfail

-- | Combines the values of neighbours with equal keys. The later value is the first operand.
mergeRuns :: Eq k => (k -> a -> a -> a) -> [(k, a)] -> [(k, a)]
mergeRuns _ [] = []
mergeRuns f ((key, value) : entries) = go key value entries
  where
    go k x [] = [(k, x)]
    go k x ((j, y) : rest)
      | j == k = go j (f j y x) rest
      | otherwise = (k, x) : go j y rest

mergeRunsStrictly :: Eq k => (k -> a -> a -> a) -> [(k, a)] -> [(k, a)]
mergeRunsStrictly _ [] = []
mergeRunsStrictly f ((key, value) : entries) = go key value entries
  where
    go k x [] = x `seq` [(k, x)]
    go k x ((j, y) : rest)
      | j == k = let z = f j y x in z `seq` go j z rest
      | otherwise = x `seq` (k, x) : go j y rest

forceValues :: [(k, a)] -> [(k, a)]
forceValues = map (\(k, x) -> x `seq` (k, x))

forceJust :: Maybe a -> Maybe a
forceJust (Just x) = x `seq` Just x
forceJust Nothing = Nothing
{-# INLINE forceJust #-}

forceEither :: Either a b -> Either a b
forceEither (Left x) = x `seq` Left x
forceEither (Right x) = x `seq` Right x
{-# INLINE forceEither #-}
