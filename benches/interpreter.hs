-- An environment-passing interpreter for a small strict language with closures, pairs and errors.
module Main (main) where

import Data.Char (ord)
import Prelude hiding (Maybe (..), concat, concatMap, foldl, foldr, fst, head, iterate, lookup, map,
                       snd)
import System.Environment (getArgs)

default (Int, Double)

data Op = Plus | Minus | Times | Less | Equal

data Expr
  = Literal Int
  | Variable Char
  | Lambda Char Expr
  | Call Expr Expr
  | Recursive Char Char Expr Expr
  | If Expr Expr Expr
  | Binary Op Expr Expr
  | Empty
  | Pair Expr Expr
  | Match Expr Expr Char Char Expr

data Value = Number Int | Closure (Value -> Outcome Value) | Nil | Cell Value Value

data Outcome a = Failure [Char] | Success a

bind :: Outcome a -> (a -> Outcome b) -> Outcome b
bind outcome f = case outcome of { Failure why -> Failure why; Success a -> f a }

number :: Value -> Outcome Int
number value = case value of { Number n -> Success n; _ -> Failure "not a number" }

operate :: Op -> Int -> Int -> Int
operate op a b = case op of
  Plus -> a + b
  Minus -> a - b
  Times -> a * b `mod` 65521
  Less -> if a < b then 1 else 0
  Equal -> if a == b then 1 else 0

extend :: Char -> Value -> [(Int, Value)] -> [(Int, Value)]
extend name value env = (ord name, value) : env

eval :: [(Int, Value)] -> Expr -> Outcome Value
eval env expr = case expr of
  Literal n -> Success (Number n)
  Variable name -> case lookup (ord name) env of
    Nothing -> Failure (name : " is not bound")
    Just value -> Success value
  Lambda name body -> Success (Closure (\argument -> eval (extend name argument env) body))
  Call f a ->
    bind (eval env f) (\function ->
    bind (eval env a) (\argument ->
    case function of { Closure code -> code argument; _ -> Failure "not a function" }))
  Recursive name parameter body scope ->
    let inner = extend name (Closure (\argument -> eval (extend parameter argument inner) body)) env
    in eval inner scope
  If test yes no -> bind (bind (eval env test) number) (\n -> eval env (if n /= 0 then yes else no))
  Binary op l r ->
    bind (bind (eval env l) number) (\a ->
    bind (bind (eval env r) number) (\b ->
    Success (Number (operate op a b))))
  Empty -> Success Nil
  Pair l r -> bind (eval env l) (\a -> bind (eval env r) (\b -> Success (Cell a b)))
  Match subject ifEmpty x xs ifPair ->
    bind (eval env subject) (\value -> case value of
      Nil -> eval env ifEmpty
      Cell a b -> eval (extend x a (extend xs b env)) ifPair
      _ -> Failure "not a list")

call :: Char -> [Expr] -> Expr
call name arguments = foldl Call (Variable name) arguments

less :: Char -> Int -> Expr
less name k = Binary Minus (Variable name) (Literal k)

fibonacci :: Int -> Expr
fibonacci k =
  Recursive 'f' 'n'
    (If (Binary Less (Variable 'n') (Literal 2))
        (Variable 'n')
        (Binary Plus (call 'f' [less 'n' 1]) (call 'f' [less 'n' 2])))
    (call 'f' [Literal k])

-- Insertion sort of the squares of k down to 1.
sorting :: Int -> Expr
sorting k =
  let x = Variable 'x'
      y = Variable 'y'
      squares = If (Binary Equal x (Literal 0)) Empty (Pair (Binary Times (Binary Times x x) (Literal 7919)) (call 'g' [less 'x' 1]))
      insertion =
        Lambda 'l' (Match (Variable 'l') (Pair x Empty) 'y' 't'
          (If (Binary Less x y) (Pair x (Variable 'l')) (Pair y (call 'i' [x, Variable 't']))))
      sort = Match (Variable 'l') Empty 'x' 't' (call 'i' [x, call 's' [Variable 't']])
  in Recursive 'g' 'x' squares (Recursive 'i' 'x' insertion (Recursive 's' 'l' sort (call 's' [call 'g' [Literal k]])))

-- A power of Church numerals.
church :: Int -> Int -> Expr
church base e =
  let numeral k = Lambda 's' (Lambda 'z' (index (iterate (Call (Variable 's')) (Variable 'z')) k))
  in foldl Call (numeral e) [numeral base, Lambda 'n' (Binary Plus (Variable 'n') (Literal 1)), Literal 0]

flatten :: Value -> [Int]
flatten value = case value of
  Number n -> [n]
  Cell a b -> append (flatten a) (flatten b)
  _ -> []

observe :: Expr -> [Int]
observe program = case eval [] program of { Failure why -> map ord why; Success value -> flatten value }

programs :: Int -> [Expr]
programs i = [fibonacci (14 + i `mod` 4), sorting (80 + i `mod` 40), church 3 (6 + i `mod` 3), Call (fibonacci 5) Empty]

run :: Int -> Int
run n = checksum (concatMap observe (concatMap programs (upto 1 n)))

main :: IO ()
main = do
  args <- getArgs
  print (run (foldl (\n c -> 10 * n + ord c - 48) 0 (head args)))

-- General-purpose definitions.

data Maybe a = Nothing | Just a

fst :: (a, b) -> a
fst p = case p of (a, _) -> a

snd :: (a, b) -> b
snd p = case p of (_, b) -> b

head :: [a] -> a
head xs = case xs of { [] -> error "head: empty list"; y : _ -> y }

index :: [a] -> Int -> a
index xs n = case xs of
  [] -> error "index: past the end"
  y : ys -> if n == 0 then y else index ys (n - 1)

upto :: Int -> Int -> [Int]
upto lo hi = if lo > hi then [] else lo : upto (lo + 1) hi

iterate :: (a -> a) -> a -> [a]
iterate f x = x : iterate f (f x)

append :: [a] -> [a] -> [a]
append xs ys = case xs of { [] -> ys; z : zs -> z : append zs ys }

map :: (a -> b) -> [a] -> [b]
map f xs = case xs of { [] -> []; y : ys -> f y : map f ys }

foldr :: (a -> b -> b) -> b -> [a] -> b
foldr f z xs = case xs of { [] -> z; y : ys -> f y (foldr f z ys) }

foldl :: (b -> a -> b) -> b -> [a] -> b
foldl f acc xs = case xs of { [] -> acc; y : ys -> let next = f acc y in seq next (foldl f next ys) }

concat :: [[a]] -> [a]
concat xss = foldr append [] xss

concatMap :: (a -> [b]) -> [a] -> [b]
concatMap f xs = concat (map f xs)

lookup :: Int -> [(Int, a)] -> Maybe a
lookup key pairs = case pairs of
  [] -> Nothing
  p : rest -> if fst p == key then Just (snd p) else lookup key rest

checksum :: [Int] -> Int
checksum xs = foldl (\h x -> (h * 31 + x) `mod` 1000000007) 7 xs
