-- | Values of one of two types.
module Data.Either
  (Either (..), either, lefts, rights, partitionEithers, isLeft, isRight, fromLeft, fromRight) where

lefts :: [Either a b] -> [a]
lefts values = [x | Left x <- values]

rights :: [Either a b] -> [b]
rights values = [y | Right y <- values]

partitionEithers :: [Either a b] -> ([a], [b])
partitionEithers [] = ([], [])
partitionEithers (value : rest) = case value of
  Left x -> (x : xs, ys)
  Right y -> (xs, y : ys)
  where (xs, ys) = partitionEithers rest

isLeft, isRight :: Either a b -> Bool
isLeft = either (const True) (const False)
isRight = either (const False) (const True)

fromLeft :: a -> Either a b -> a
fromLeft fallback = either id (const fallback)

fromRight :: b -> Either a b -> b
fromRight fallback = either (const fallback) id
