{-# LANGUAGE CPP #-}
#if __GLASGOW_HASKELL__ < 700
{-# LANGUAGE NoSuchExtension #-}
#else
{-# LANGUAGE LambdaCase #-}
#endif
-- Conditionals, macros with arguments, pasting and includes.
module Main (main) where

#include "Modules/macros.h"

#define TWICE(x) ((x) + (x))
#define GETTER(name, value) get/**/name :: Int; \
  get/**/name = value
#define LIMIT 3
#undef GONE

GETTER(Width, TWICE(LIMIT))

/* A C comment,
   over two lines. */
main :: IO ()
main = do
#if defined(GONE) || !defined LIMIT
  print 0
#elif LIMIT * 2 == 6 && (FROM_HEADER >= 0x10)
  print (getWidth, "LIMIT", '"', LIMIT, included)
#  ifdef GONE
  this is never parsed
#  endif
#else
  print 1
#endif
#if MIN_VERSION_containers(0,6,0) && !MIN_VERSION_base(4,16,0)
  print __LINE__
#endif
  print TWICE(fst (1,
                   2))
  print (map (\case { 0 -> 'z'; _ -> 'n' }) [0, 1 :: Int])
