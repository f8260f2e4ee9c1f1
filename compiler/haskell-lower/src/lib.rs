//! Loads a Haskell program's modules and lowers them to Core.
