{-# LANGUAGE GADTs, DataKinds, KindSignatures, RankNTypes, StandaloneDeriving, LambdaCase, TypeOperators, DeriveTraversable,
             ScopedTypeVariables #-}
-- Matches that refine types: an interpreter, a type checker that makes its terms, and indexed lists.
import Data.Kind (Type)
import Data.Type.Equality
import Data.Typeable (Typeable, eqT)

data Term a where
  Number :: Int -> Term Int
  Truth :: Bool -> Term Bool
  Plus, Times :: Term Int -> Term Int -> Term Int
  Same :: (Eq a, Show a) => Term a -> Term a -> Term Bool
  Choose :: Term Bool -> Term a -> Term a -> Term a
  Both :: Term a -> Term b -> Term (a, b)
  First :: Term (a, b) -> Term a

deriving instance Show (Term a)

run :: Term a -> a
run (Number n) = n
run (Truth b) = b
run (Plus a b) = run a + run b
run (Times a b) = let x = run a; y = run b in x * y
run (Same a b) = run a == run b
run (Choose c a b) = if run c then run a else run b
run (Both a b) = (run a, run b)
run (First p) = fst (run p)

data Sort a where
  Whole :: Sort Int
  Logical :: Sort Bool
  (:&) :: Sort a -> Sort b -> Sort (a, b)
infixr 5 :&

deriving instance Show (Sort a)
deriving instance Eq (Sort a)

instance TestEquality Sort where
  testEquality Whole Whole = Just Refl
  testEquality Logical Logical = Just Refl
  testEquality (a :& b) (c :& d) = do
    Refl <- testEquality a c
    Refl <- testEquality b d
    return Refl
  testEquality _ _ = Nothing

data Raw = Digit Int | Yes | Add Raw Raw | If Raw Raw Raw | Pair Raw Raw
data Checked = forall a. Checked (Sort a) (Term a)

check :: Raw -> Maybe Checked
check (Digit n) = Just (Checked Whole (Number n))
check Yes = Just (Checked Logical (Truth True))
check (Add a b) = do
  Checked Whole x <- check a
  Checked Whole y <- check b
  pure (Checked Whole (Plus x y))
check (If c a b) = do
  Checked Logical test <- check c
  Checked s x <- check a
  Checked t y <- check b
  case testEquality s t of
    Just Refl -> Just (Checked s (Choose test x y))
    Nothing -> Nothing
check (Pair a b) = (\(Checked s x) (Checked t y) -> Checked (s :& t) (Both x y)) <$> check a <*> check b

render :: Sort a -> a -> String
render Whole n = show (n + 0)
render Logical b = show b
render (s :& t) (a, b) = render s a ++ " & " ++ render t b

-- The type of the `case` is known only from the use of `value`, further on.
blank :: Sort a -> [a]
blank sort = let value = case sort of { Whole -> 7; Logical -> False; s :& t -> (head (blank s), head (blank t)) } in [value]

-- The lambda is checked before the list says what it is applied to.
blanks :: [Sort a] -> [a]
blanks sorts = map (\case { Whole -> 1; Logical -> True; other -> head (blank other) }) sorts

data Count = Zero | Next Count

data Row :: Count -> Type -> Type where
  End :: Row 'Zero a
  (:>) :: a -> Row n a -> Row ('Next n) a
infixr 5 :>

deriving instance Show a => Show (Row n a)
deriving instance Eq a => Eq (Row n a)
deriving instance Ord a => Ord (Row n a)
deriving instance Functor (Row n)
deriving instance Foldable (Row n)
deriving instance Traversable (Row n)

pairUp :: Row n a -> Row n b -> Row n (a, b)
pairUp End End = End
pairUp (a :> as) (b :> bs) = (a, b) :> pairUp as bs

data Slot a where
  Counter :: {hits :: Int, label :: String} -> Slot Int
  Queue :: {waiting :: [b]} -> Slot [b]

twice :: (a ~ Int) => a -> a
twice n = n * 2

bump :: forall a. Typeable a => a -> a
bump x = case eqT :: Maybe (a :~: Int) of { Just Refl -> x + 1; Nothing -> x }

main :: IO ()
main = do
  let term = First (Both (Choose (Same (Number 6) (Times (Number 2) (Number 3))) (Number 1) (Number (-2))) (Truth False))
  print term >> print (run term)
  mapM_ (putStrLn . maybe "ill-typed" (\(Checked s t) -> render s (run t) ++ " : " ++ show s) . check)
    [Add (Digit 1) (Digit 2), If Yes (Pair Yes (Digit 4)) (Pair Yes (Digit 5)), Add Yes Yes, If Yes Yes (Digit 0)]
  print (blank (Whole :& Logical), blanks [Whole, Whole], Whole :& Whole == Whole :& Whole)
  let row = 1 :> 2 :> 3 :> End :: Row (Next (Next (Next Zero))) Int
  print (pairUp row (fmap even row), sum row, row < fmap (+ 1) row, traverse (\n -> [n]) row)
  print (hits (Counter 1 "a") {hits = 5}, waiting (Queue "xy"), twice 4, castWith Refl 'c')
  print (bump (1 :: Int), bump "same")
