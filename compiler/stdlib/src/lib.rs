//! The Haskell libraries that lhc carries.
