-- | One functor inside another.
module Data.Functor.Compose (Compose (..)) where

import Control.Applicative
import Data.Functor.Classes

infixr 9 `Compose`

newtype Compose f g a = Compose {getCompose :: f (g a)}

instance (Functor f, Functor g) => Functor (Compose f g) where
  fmap f = Compose . fmap (fmap f) . getCompose

instance (Foldable f, Foldable g) => Foldable (Compose f g) where
  foldMap f = foldMap (foldMap f) . getCompose

instance (Traversable f, Traversable g) => Traversable (Compose f g) where
  traverse f = fmap Compose . traverse (traverse f) . getCompose

instance (Applicative f, Applicative g) => Applicative (Compose f g) where
  pure = Compose . pure . pure
  liftA2 f (Compose m) (Compose n) = Compose (liftA2 (liftA2 f) m n)

instance (Alternative f, Applicative g) => Alternative (Compose f g) where
  empty = Compose empty
  Compose m <|> Compose n = Compose (m <|> n)

instance (Eq1 f, Eq1 g, Eq a) => Eq (Compose f g a) where
  Compose m == Compose n = liftEq eq1 m n

instance (Ord1 f, Ord1 g, Ord a) => Ord (Compose f g a) where
  compare (Compose m) (Compose n) = liftCompare compare1 m n

instance (Show1 f, Show1 g, Show a) => Show (Compose f g a) where
  showsPrec precedence =
    showsUnaryWith (liftShowsPrec showsPrec1 (liftShowList showsPrec showList)) "Compose" precedence . getCompose
