A literate module, in both styles.

> module Modules.Units where

> newtype Inches = Inches Int

\begin{code}
  instance Show Inches where
    show (Inches n) = show n ++ "in"
\end{code}

Commentary may hold anything: "unclosed, {- too.

> secret, public :: Int
> secret = 1
> public = 2
