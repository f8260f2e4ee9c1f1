//! Each faulty program beside the messages that it gets.

use crate::{compile_file, on_large_stack, options};
use std::fs;

/// Every case is a module of its own. One that does not start with a pragma or header gets a header.
fn report(cases: &[&str]) -> String {
    let case = |text: &&str| {
        let has_header = text.starts_with("{-#") || text.starts_with("module");
        let text = format!("{}{text}\n", if has_header { "" } else { "module M where\n" });
        let errors = compile_file("M.hs", &text, &options())
            .err()
            .unwrap_or_else(|| panic!("this is accepted:\n{text}"));
        format!("{text}----\n{}\n", errors.trim_end())
    };
    on_large_stack(|| cases.iter().map(case).collect::<Vec<_>>().join("\n========\n\n"))
}

#[test]
fn syntax() {
    let report = report(&[
        "s = \"open\nt = 1",
        "c = 'ab'",
        "s = \"\\q\"",
        "s = \"\\1114112\"",
        "x = 1e999999999",
        "x = (1 + 2\ny = 3",
        "x = if True then 1",
        "f = do\n  x <- getLine",
        "f = do\n  x = 1\n  print x",
        "f (g x) = 1",
        "f x (n + 1) = n",
        "f !x !y = x",
        "f !x = x",
        "x : xs +++ ys = ys",
        "newtype N = N !Int",
        "f 1 = 1\nf 1 2 = 2",
        "x = 1 == 2 == 3",
        "x = 1 + - 2",
        "x = (1 + 2 *)",
        "infixl 10 +++",
        "x = 1\nimport Data.List",
        "newtype N = N Int Int",
        "x = _",
        "x = read @Int",
        "{-# LANGUAGE CPP #-}\n#if 1\nmain = print 1",
        "{-# LANGUAGE CPP #-}\n#include \"absent.h\"",
    ]);
    insta::assert_snapshot!(report);
}

#[test]
fn unsupported() {
    let report = report(&[
        "{-# LANGUAGE BangPatterns, Arrows #-}\nmain = print 1",
        "{-# OPTIONS_GHC -Wall -XTemplateHaskell #-}\nmain = print 1",
        "import Language.Haskell.TH",
        "type family F a = r | r -> a",
        "f :: (forall a. Show (f a)) => f b\nf = f",
        "foreign export ccall f :: Int",
        "foreign import ccall \"puts\" puts :: String -> IO ()",
    ]);
    insta::assert_snapshot!(report);
}

#[test]
fn names() {
    let report = report(&[
        "f count = lenght [cuont]",
        "x = Jsut 1 :: Mabye Int",
        "import qualified Data.Map as Map\nx = (fromList [], M.empty, Map.emty)",
        "import Data.Map\nx = filter",
        "import Data.List (sortBy, srot)\nimport Data.Maybe (Just)",
        "module M (f, T (B), module Data.List) where\ndata T = A",
        "module Main where\nmian = print 1",
        "module Main (x) where\nx = 1\nmain = print x",
        "f caf\u{e9}s = cafe\u{301}s",
        "f x x = x",
        "data T = A | A",
        "total :: Int\ntotla = 1",
        "instance Show (a -> b) where\n  shwo _ = \"\"",
        "data R = R { width :: Int }\nr = R { widht = 1 }",
        "data T = T a",
    ]);
    insta::assert_snapshot!(report);
}

#[test]
fn kinds_and_declarations() {
    let report = report(&[
        "f :: Maybe Int Int\nf = f",
        "f :: Show a -> a\nf = f",
        "f :: Int => Int\nf = f",
        "instance Functor Int",
        "type Loop = [Loop]",
        "type Pair a = (a, a)\ndata W f = W (f Int)\ntype Bad = W Pair",
        "class B a => A a\nclass A a => B a",
        "data T = A { x :: Int } | B { x :: Bool }",
        "data T = T deriving Eq\ninstance Eq T",
        "data T = T deriving Ord",
        "data T = T (Int -> Int) deriving Show",
        "data T = A | B Int deriving Enum",
        "data T = T deriving Num",
        "data T a = T (a -> Int) deriving Functor",
    ]);
    insta::assert_snapshot!(report);
}

#[test]
fn types() {
    let report = report(&[
        "x = if 'c' then 1 else 2",
        "x :: [Maybe Int]\nx = [Just True]",
        "x :: Int\nx = length",
        "x = not True False",
        "f :: Int -> Int\nf x y = x",
        "f :: a -> b\nf x = x",
        "f :: a -> String\nf x = show x",
        "f :: [a] -> [a]\nf xs = ys\n  where ys :: [a]\n        ys = reverse xs",
        "x = print (1 + \"one\")",
        "x = print (map succ)",
        "f (Just x y) = x",
        "f = do\n  line <- getLine\n  length line",
        "f :: Monad m => m (Maybe a) -> m a\nf m = do\n  Just x <- m\n  return x",
        "import Control.Monad.ST\nimport Data.STRef\nleak = runST (newSTRef 'x')",
        "data E = forall a. E a\nopen (E x) = x",
        "data E = forall a. Show a => E a\nf e = let E x = e in show x",
        "data R = R { a :: !Int, b :: Int }\nr = R { b = 1 }",
        "data R = A { a :: Int } | B { b :: Int }\nf r = r { a = 1, b = 2 }",
        "module Main where\nmain = 'x'",
        "same = (==)",
        "class C a where { c :: a -> Int }\ninstance C Int\nx = c 1",
        "class C a\ninstance C [a]\ninstance C [Int]\nf :: C a => a -> ()\nf _ = ()\nx = f [1 :: Int]",
        "class C a where { c :: a }\ninstance C [[a]] => C [a]\nx = c :: String",
        "{-# LANGUAGE MagicHash #-}\nmodule M where\nf _ = const 1# ()",
        "x :: Int\nx = 'a'\ny :: Bool\ny = \"b\"",
    ]);
    insta::assert_snapshot!(report);
}

#[test]
fn equalities() {
    const TERM: &str = "data T a where { I :: T Int; B :: T Bool }";
    let report = report(&[
        &format!("{TERM}\nf :: T a -> a\nf I = True"),
        &format!("{TERM}\nf :: T a -> a -> Int\nf I n = n\nf _ n = n"),
        &format!("{TERM}\nf t = case t of {{ I -> 'i'; B -> () }}"),
        &format!("{TERM}\nf :: T a -> a -> Int\nf ~I n = n"),
        &format!("{TERM}\nderiving instance Functor T"),
        "data E = forall a. Eq a => E a\nderiving instance Eq E",
        "data T a where { C :: Maybe a }",
        "type family F a\nf :: F a -> a\nf x = x",
        "type family F a\nf :: (F a, a) -> (F b, b) -> [F a]\nf x y = [fst x, fst y]",
        "type family F a where { F Int = Bool; F a = Char }\nf :: a -> F a\nf _ = 'c'",
        "type family F a\ntype instance F (a, Int) = a\ntype instance F (Int, b) = Bool",
        "type family F a where { F Int = Int }\ntype instance F Bool = Int",
        "type family F a\ninstance Show (F a)",
        "type family F a\ndata W f = W (f Int)\ntype Bad = W F",
        "type family F a\ntype instance F [a] = b",
        "type family F a where { F a = F [a] }\nx :: F Int\nx = 'c'",
        "import Data.Coerce\nx = coerce [True] :: [Int]",
        "newtype N = N Int deriving Show via Bool",
        "x :: Maybe 3\nx = x",
        "{-# LANGUAGE DataKinds #-}\nmodule M where\ndata N = Z\ndata V (n :: N) = V\nx = V :: V 'True",
    ]);
    insta::assert_snapshot!(report);
}

#[test]
fn module_files() {
    let folder = tempfile::tempdir().unwrap();
    for (name, text) in [
        ("A.hs", "module A where\nimport B"),
        ("B.hs", "module B where\nimport A"),
        ("C.hs", "module D where"),
        ("E.hs-boot", "module E where\ndata T\ne :: Int\ninstance Show T"),
        ("E.hs", "module E where\ndata T = T\ne = 'e'"),
    ] {
        fs::write(folder.path().join(name), text).unwrap();
    }
    let main = folder.path().join("Main.hs");
    let errors =
        |text| on_large_stack(|| compile_file(main.to_str().unwrap(), text, &options()).unwrap_err());
    assert!(errors("import A\nmain = return ()").contains("import each other: A, B, A"));
    assert!(errors("import {-# SOURCE #-} A\nmain = return ()").contains("cannot find `A.hs-boot`"));
    assert!(
        errors("import {-# SOURCE #-} E\nmain = print e")
            .contains("does not define `e`, `instance Show T` as its boot file")
    );
    assert!(errors("import C\nmain = return ()").contains("holds the module `D`, not `C`"));
}
