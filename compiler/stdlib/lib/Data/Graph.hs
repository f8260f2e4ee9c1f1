{-# LANGUAGE FlexibleContexts #-}
-- | Graph algorithms on depth-first forests, after King and Launchbury, "Structuring depth-first
-- search algorithms in Haskell".
module Data.Graph
  ( Graph, Bounds, Edge, Vertex, Table, graphFromEdges, graphFromEdges', buildG, vertices, edges
  , outdegree, indegree, transposeG, dfs, dff, topSort, reverseTopSort, components, scc, bcc, reachable
  , path, SCC (..), stronglyConnComp, stronglyConnCompR, flattenSCC, flattenSCCs, Tree (Node), Forest
  ) where

import Control.DeepSeq (NFData (..))
import Control.Monad.ST (ST, runST)
import Data.Array
import Data.Array.ST (STUArray, newArray, readArray, writeArray)
import Data.List (sortOn)
import Data.Maybe (mapMaybe)
import Data.Tree (Forest, Tree (..), flatten)

type Vertex = Int
type Table a = Array Vertex a
type Graph = Array Vertex [Vertex]
type Edge = (Vertex, Vertex)
type Bounds = (Vertex, Vertex)

data SCC vertex = AcyclicSCC vertex | CyclicSCC [vertex] deriving (Eq, Show, Read)

instance Functor SCC where
  fmap f (AcyclicSCC v) = AcyclicSCC (f v)
  fmap f (CyclicSCC vs) = CyclicSCC (map f vs)

instance Foldable SCC where
  foldr f z component = foldr f z (flattenSCC component)

instance Traversable SCC where
  traverse f (AcyclicSCC v) = fmap AcyclicSCC (f v)
  traverse f (CyclicSCC vs) = fmap CyclicSCC (traverse f vs)

instance NFData a => NFData (SCC a) where
  rnf component = rnf (flattenSCC component)

flattenSCC :: SCC vertex -> [vertex]
flattenSCC (AcyclicSCC v) = [v]
flattenSCC (CyclicSCC vs) = vs

flattenSCCs :: [SCC a] -> [a]
flattenSCCs = concatMap flattenSCC

stronglyConnComp :: Ord key => [(node, key, [key])] -> [SCC node]
stronglyConnComp nodes = map (fmap (\(node, _, _) -> node)) (stronglyConnCompR nodes)

stronglyConnCompR :: Ord key => [(node, key, [key])] -> [SCC (node, key, [key])]
stronglyConnCompR nodes = map (fmap nodeAt . classify) (scc graph)
  where
    (graph, nodeAt) = graphFromEdges' nodes
    classify (Node v []) | v `notElem` (graph ! v) = AcyclicSCC v
    classify tree = CyclicSCC (flatten tree)

graphFromEdges
  :: Ord key => [(node, key, [key])] -> (Graph, Vertex -> (node, key, [key]), key -> Maybe Vertex)
graphFromEdges nodes = (fmap (\(_, _, targets) -> mapMaybe vertexOf targets) table, (table !), vertexOf)
  where
    table = listArray (0, length nodes - 1) (sortOn keyOf nodes)
    keyOf (_, key, _) = key
    vertexOf key = uncurry search (bounds table)
      where
        search low high
          | low > high = Nothing
          | otherwise = case compare key (keyOf (table ! middle)) of
              LT -> search low (middle - 1)
              EQ -> Just middle
              GT -> search (middle + 1) high
          where middle = (low + high) `div` 2

graphFromEdges' :: Ord key => [(node, key, [key])] -> (Graph, Vertex -> (node, key, [key]))
graphFromEdges' nodes = case graphFromEdges nodes of (graph, nodeAt, _) -> (graph, nodeAt)

buildG :: Bounds -> [Edge] -> Graph
buildG = accumArray (flip (:)) []

vertices :: Graph -> [Vertex]
vertices = indices

edges, reversedEdges :: Graph -> [Edge]
edges graph = [(v, w) | (v, targets) <- assocs graph, w <- targets]
reversedEdges graph = [(w, v) | (v, w) <- edges graph]

outdegree, indegree :: Graph -> Array Vertex Int
outdegree = fmap length
indegree graph = accumArray (\n _ -> n + 1) 0 (bounds graph) (reversedEdges graph)

transposeG :: Graph -> Graph
transposeG graph = buildG (bounds graph) (reversedEdges graph)

dfs :: Graph -> [Vertex] -> [Tree Vertex]
dfs graph roots = runST (newArray (bounds graph) False >>= \seen -> explore graph seen roots)

explore :: Graph -> STUArray s Vertex Bool -> [Vertex] -> ST s [Tree Vertex]
explore _ _ [] = return []
explore graph seen (v : others) = do
  visited <- readArray seen v
  if visited
    then explore graph seen others
    else do
      writeArray seen v True
      children <- explore graph seen (graph ! v)
      siblings <- explore graph seen others
      return (Node v children : siblings)

dff, components, scc :: Graph -> [Tree Vertex]
dff graph = dfs graph (vertices graph)
components graph = dff (buildG (bounds graph) (edges graph ++ reversedEdges graph))
scc graph = dfs graph (topSort (transposeG graph))

topSort, reverseTopSort :: Graph -> [Vertex]
topSort graph = reverse (reverseTopSort graph)
reverseTopSort graph = foldr postorder [] (dff graph)
  where postorder (Node v children) rest = foldr postorder (v : rest) children

reachable :: Graph -> Vertex -> [Vertex]
reachable graph v = concatMap flatten (dfs graph [v])

path :: Graph -> Vertex -> Vertex -> Bool
path graph v w = w `elem` reachable graph v

-- | The biconnected components of an undirected graph.
bcc :: Graph -> [Tree [Vertex]]
bcc graph = [Node (v : members []) below | Node v children <- forest, (_, members, below) <- map visit children]
  where
    forest = dff graph
    order = array (bounds graph) (zip (concatMap flatten forest) [0 :: Int ..])
    -- The earliest vertex that a subtree reaches, those of its vertices that share its root's
    -- component, and the components that hang from them.
    visit (Node v children) = (earliest, (v :) . foldr (.) id [more | (low, more, _) <- parts, low < here], hanging)
      where
        here = order ! v
        parts = map visit children
        earliest = minimum (here : map (order !) (graph ! v) ++ [low | (low, _, _) <- parts])
        hanging = concat [if low < here then below else [Node (v : more []) below] | (low, more, below) <- parts]
