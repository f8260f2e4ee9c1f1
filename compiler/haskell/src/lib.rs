//! Name resolution and type checking of Haskell modules.
