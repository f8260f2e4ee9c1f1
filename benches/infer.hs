-- Hindley-Milner type inference in a state monad with failure.
module Main (main) where

import Data.Char (ord)
import Prelude hiding (Maybe (..), any, concat, elem, filter, foldl, foldr, fst, head, length,
                       lookup, map, not, snd, zip, zipWith)
import System.Environment (getArgs)

default (Int, Double)

data Term = Use Int | Abstract Int Term | Apply Term Term | Let Int Term Term | Constant | Tuple Term Term

data Type = Unknown Int | Base | Arrow Type Type | Product Type Type

data Scheme = Forall [Int] Type

-- The substitution is a binary trie on the number of the unknown.
data Trie = Blank | Branch (Maybe Type) Trie Trie

data State = State Int Trie

data Infer a = Infer (State -> Maybe (a, State))

runInfer :: Infer a -> State -> Maybe (a, State)
runInfer m s = case m of Infer f -> f s

unit :: a -> Infer a
unit a = Infer (\s -> Just (a, s))

bind :: Infer a -> (a -> Infer b) -> Infer b
bind m f = Infer (\s -> case runInfer m s of { Nothing -> Nothing; Just r -> case r of (a, next) -> runInfer (f a) next })

failure :: Infer a
failure = Infer (\_ -> Nothing)

both :: (a -> b -> c) -> Infer a -> Infer b -> Infer c
both f m n = bind m (\a -> bind n (\b -> unit (f a b)))

each :: (a -> Infer b) -> [a] -> Infer [b]
each f xs = foldr (\x rest -> both (\y ys -> y : ys) (f x) rest) (unit []) xs

fetch :: Int -> Trie -> Maybe Type
fetch key trie = case trie of
  Blank -> Nothing
  Branch here evens odds -> if key == 0 then here else fetch (key `div` 2) (if key `mod` 2 == 0 then evens else odds)

store :: Int -> Type -> Trie -> Trie
store key t trie = case trie of
  Blank -> store key t (Branch Nothing Blank Blank)
  Branch here evens odds ->
    if key == 0
      then Branch (Just t) evens odds
      else if key `mod` 2 == 0
        then Branch here (store (key `div` 2) t evens) odds
        else Branch here evens (store (key `div` 2) t odds)

fresh :: Infer Type
fresh = Infer (\s -> case s of State next trie -> Just (Unknown next, State (next + 1) trie))

-- Follows the substitution at the root of a type.
expose :: Type -> Infer Type
expose t = case t of
  Unknown u ->
    bind (Infer (\s -> case s of State _ trie -> Just (fetch u trie, s))) (\found ->
    case found of { Nothing -> unit t; Just known -> expose known })
  _ -> unit t

resolve :: Type -> Infer Type
resolve t = bind (expose t) (\root -> case root of
  Arrow a b -> both Arrow (resolve a) (resolve b)
  Product a b -> both Product (resolve a) (resolve b)
  _ -> unit root)

unknowns :: Type -> [Int]
unknowns t = case t of
  Unknown u -> [u]
  Base -> []
  Arrow a b -> append (unknowns a) (unknowns b)
  Product a b -> append (unknowns a) (unknowns b)

assign :: Int -> Type -> Infer ()
assign u t = bind (resolve t) (\full -> case full of
  Unknown v -> if u == v then unit () else record u full
  _ -> if elem u (unknowns full) then failure else record u full)

record :: Int -> Type -> Infer ()
record u t = Infer (\s -> case s of State next trie -> Just ((), State next (store u t trie)))

unify :: Type -> Type -> Infer ()
unify left right = bind (expose left) (\l -> bind (expose right) (\r ->
  let pairwise a b c d = bind (unify a c) (\_ -> unify b d)
  in case r of
       Unknown v -> assign v l
       _ -> case l of
         Unknown u -> assign u r
         Base -> case r of { Base -> unit (); _ -> failure }
         Arrow a b -> case r of { Arrow c d -> pairwise a b c d; _ -> failure }
         Product a b -> case r of { Product c d -> pairwise a b c d; _ -> failure }))

rename :: [(Int, Type)] -> Type -> Type
rename names t = case t of
  Unknown u -> case lookup u names of { Nothing -> t; Just new -> new }
  Base -> Base
  Arrow a b -> Arrow (rename names a) (rename names b)
  Product a b -> Product (rename names a) (rename names b)

nub :: [Int] -> [Int]
nub xs = case xs of { [] -> []; y : ys -> y : nub (filter (\z -> z /= y) ys) }

generalise :: [(Int, Scheme)] -> Type -> Infer Scheme
generalise env t =
  let free entry = case snd entry of
        Forall bound body -> bind (resolve body) (\full -> unit (filter (\u -> not (elem u bound)) (unknowns full)))
  in both (\fixed full -> Forall (filter (\u -> not (elem u (concat fixed))) (nub (unknowns full))) full)
          (each free env) (resolve t)

infer :: [(Int, Scheme)] -> Term -> Infer Type
infer env term = case term of
  Constant -> unit Base
  Use name -> case lookup name env of
    Nothing -> failure
    Just scheme -> case scheme of
      Forall bound body -> bind (each (\_ -> fresh) bound) (\news -> unit (rename (zip bound news) body))
  Abstract name body -> bind fresh (\a -> bind (infer ((name, Forall [] a) : env) body) (\b -> unit (Arrow a b)))
  Apply f x ->
    bind (infer env f) (\function ->
    bind (infer env x) (\argument ->
    bind fresh (\result ->
    bind (unify function (Arrow argument result)) (\_ ->
    unit result))))
  Let name bound body -> bind (bind (infer env bound) (generalise env)) (\scheme -> infer ((name, scheme) : env) body)
  Tuple a b -> both Product (infer env a) (infer env b)

-- A closed term with the given number of variables in scope. Many such terms have no type.
generate :: Int -> Int -> Int -> Term
generate depth scope seed =
  let seeds = map (\r -> 1 + r `div` 5) (randoms seed)
      child k inner = generate (depth - 1) inner (index seeds k)
      variable = if scope == 0 then Constant else Use (head seeds `mod` scope)
  in if depth == 0
       then variable
       else case index seeds 3 `mod` 8 of
         0 -> Abstract scope (child 1 (scope + 1))
         1 -> Abstract scope (child 1 (scope + 1))
         2 -> Tuple (child 1 scope) (child 2 scope)
         3 -> Apply (Abstract scope (child 1 (scope + 1))) (child 2 scope)
         4 -> if depth < 3 then Apply variable (child 1 scope) else Tuple variable (child 1 scope)
         _ -> Let scope (child 1 scope) (child 2 (scope + 1))

typeSize :: Type -> Int
typeSize t = case t of
  Arrow a b -> 1 + typeSize a + typeSize b
  Product a b -> 1 + typeSize a + typeSize b
  _ -> 1

verdict :: Term -> Int
verdict term = case runInfer (bind (infer [] term) resolve) (State 0 Blank) of
  Nothing -> 0
  Just result -> typeSize (fst result)

run :: Int -> (Int, Int)
run n = let sizes = map (\seed -> verdict (generate 7 0 seed)) (upto 1 n) in (length (filter (\s -> s > 0) sizes), checksum sizes)

main :: IO ()
main = do
  args <- getArgs
  print (run (foldl (\n c -> 10 * n + ord c - 48) 0 (head args)))

-- General-purpose definitions.

data Maybe a = Nothing | Just a

not :: Bool -> Bool
not b = if b then False else True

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

append :: [a] -> [a] -> [a]
append xs ys = case xs of { [] -> ys; z : zs -> z : append zs ys }

map :: (a -> b) -> [a] -> [b]
map f xs = case xs of { [] -> []; y : ys -> f y : map f ys }

filter :: (a -> Bool) -> [a] -> [a]
filter p xs = case xs of
  [] -> []
  y : ys -> if p y then y : filter p ys else filter p ys

foldr :: (a -> b -> b) -> b -> [a] -> b
foldr f z xs = case xs of { [] -> z; y : ys -> f y (foldr f z ys) }

foldl :: (b -> a -> b) -> b -> [a] -> b
foldl f acc xs = case xs of { [] -> acc; y : ys -> let next = f acc y in seq next (foldl f next ys) }

concat :: [[a]] -> [a]
concat xss = foldr append [] xss

length :: [a] -> Int
length xs = foldl (\n _ -> n + 1) 0 xs

any :: (a -> Bool) -> [a] -> Bool
any p xs = foldr (\x rest -> p x || rest) False xs

elem :: Int -> [Int] -> Bool
elem x xs = any (\y -> x == y) xs

zipWith :: (a -> b -> c) -> [a] -> [b] -> [c]
zipWith f xs ys = case xs of
  [] -> []
  a : as -> case ys of { [] -> []; b : bs -> f a b : zipWith f as bs }

zip :: [a] -> [b] -> [(a, b)]
zip xs ys = zipWith (\a b -> (a, b)) xs ys

lookup :: Int -> [(Int, a)] -> Maybe a
lookup key pairs = case pairs of
  [] -> Nothing
  p : rest -> if fst p == key then Just (snd p) else lookup key rest

randoms :: Int -> [Int]
randoms seed = let next = (seed * 48271) `mod` 2147483647 in seq next (next : randoms next)

checksum :: [Int] -> Int
checksum xs = foldl (\h x -> (h * 31 + x) `mod` 1000000007) 7 xs
