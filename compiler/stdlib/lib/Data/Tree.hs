-- | Trees with any number of children.
module Data.Tree
  ( Tree (..), Forest, unfoldTree, unfoldForest, unfoldTreeM, unfoldForestM, unfoldTreeM_BF
  , unfoldForestM_BF, foldTree, flatten, levels, drawTree, drawForest
  ) where

import Control.Applicative (liftA2)
import Control.DeepSeq (NFData (..))
import Control.Monad (ap)
import Control.Monad.Zip (MonadZip (..))

data Tree a = Node { rootLabel :: a, subForest :: [Tree a] } deriving (Eq, Ord, Read, Show)

type Forest a = [Tree a]

instance Functor Tree where
  fmap f (Node x children) = Node (f x) (map (fmap f) children)

instance Applicative Tree where
  pure x = Node x []
  (<*>) = ap

instance Monad Tree where
  Node x children >>= f = case f x of
    Node y grafted -> Node y (grafted ++ map (>>= f) children)

instance MonadZip Tree where
  mzipWith f (Node x xs) (Node y ys) = Node (f x y) (zipWith (mzipWith f) xs ys)

instance Foldable Tree where
  foldr f z tree = go tree z
    where go (Node x children) rest = f x (foldr go rest children)
  foldMap f (Node x children) = f x <> foldMap (foldMap f) children
  null _ = False

instance Traversable Tree where
  traverse f (Node x children) = liftA2 Node (f x) (traverse (traverse f) children)

instance NFData a => NFData (Tree a) where
  rnf (Node x children) = rnf x `seq` rnf children

unfoldTree :: (b -> (a, [b])) -> b -> Tree a
unfoldTree f seed = let (x, seeds) = f seed in Node x (unfoldForest f seeds)

unfoldForest :: (b -> (a, [b])) -> [b] -> [Tree a]
unfoldForest f seeds = map (unfoldTree f) seeds

unfoldTreeM, unfoldTreeM_BF :: Monad m => (b -> m (a, [b])) -> b -> m (Tree a)
unfoldTreeM f seed = f seed >>= \(x, seeds) -> fmap (Node x) (unfoldForestM f seeds)
unfoldTreeM_BF f seed = f seed >>= \(x, seeds) -> fmap (Node x) (unfoldForestM_BF f seeds)

unfoldForestM, unfoldForestM_BF :: Monad m => (b -> m (a, [b])) -> [b] -> m [Tree a]
unfoldForestM f seeds = mapM (unfoldTreeM f) seeds
unfoldForestM_BF _ [] = return []
unfoldForestM_BF f seeds = do
  level <- mapM f seeds
  fmap (deal level) (unfoldForestM_BF f (concatMap snd level))
  where
    deal [] _ = []
    deal ((x, own) : others) trees = case splitAt (length own) trees of
      (children, rest) -> Node x children : deal others rest

foldTree :: (a -> [b] -> b) -> Tree a -> b
foldTree f (Node x children) = f x (map (foldTree f) children)

flatten :: Tree a -> [a]
flatten tree = foldr (:) [] tree

levels :: Tree a -> [[a]]
levels tree = go [tree]
  where
    go [] = []
    go level = map rootLabel level : go (concatMap subForest level)

drawTree :: Tree String -> String
drawTree tree = unlines (picture tree)
  where
    picture (Node label children) = lines label ++ branches children
    branches [] = []
    branches [child] = branch "`- " "   " child
    branches (child : others) = branch "+- " "|  " child ++ branches others
    branch first later child = "|" : zipWith (++) (first : repeat later) (picture child)

drawForest :: [Tree String] -> String
drawForest trees = unlines (map drawTree trees)
