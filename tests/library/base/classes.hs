-- Monoids, functors, folds over a type of the program's own, arrows, NonEmpty and Typeable.
import Control.Applicative
import Control.Arrow
import Control.Monad
import Control.Monad.Fix
import Control.Monad.ST
import Data.Fixed
import Data.Foldable
import Data.Functor.Identity
import Data.List.NonEmpty (NonEmpty (..))
import qualified Data.List.NonEmpty as NonEmpty
import Data.Monoid
import Data.Ord
import Data.STRef
import Data.Semigroup (Arg (..), Max (..), Min (..), mtimesDefault, sconcat, stimes)
import Data.Traversable
import Data.Typeable
import Support.Probe

data Tree a = Tip | Bin (Tree a) a (Tree a)

instance Functor Tree where
  fmap = fmapDefault

instance Foldable Tree where
  foldMap = foldMapDefault

instance Traversable Tree where
  traverse _ Tip = pure Tip
  traverse f (Bin l x r) = liftA3 Bin (traverse f l) (f x) (traverse f r)

-- | Equal whenever the numbers are, so that the letter shows which of two was chosen.
data Tagged = Tagged Int Char deriving (Show)

instance Eq Tagged where
  Tagged a _ == Tagged b _ = a == b

instance Ord Tagged where
  Tagged a _ <= Tagged b _ = a <= b

tree :: [a] -> Tree a
tree = foldr (Bin Tip) Tip

main :: IO ()
main = do
  let t = Bin (tree [1, 2]) 3 (tree [4 :: Int])
      ties = zipWith Tagged [1, 1] "ab"
  mapM_ probe
    [ foldr (-) 0 t, foldl (-) 0 t, foldr' (-) 0 t, foldl' (-) 0 t, foldr1 (-) t, foldl1 (-) t, length t
    , product t, maximum Tip, foldr1 (+) Nothing, foldl' (\_ x -> x) (error "start") t ]
  print [maximum ties, minimum ties, maximum (tree ties), minimum (tree ties), maximum (NonEmpty.fromList ties)]
  print (sum (tree [1e16, 1, 1 :: Double]), asum (fmap Just t), find even t, traverse_ (\x -> ([x], ())) t)
  print (foldlM (\a x -> ([x], a - x)) 0 t, foldrM (\x a -> ([x], a - x)) 0 t)
  print (foldMap (\x -> (Sum x, Product x, First (Just x), Last (Just x), Dual [x])) t)
  print (foldMap (\x -> (Max x, Min x, All (x > 0))) t, max (Arg 1 'a') (Arg 1 'b'), sconcat ("a" :| ["b"]))
  print (stimes 3 (Sum 2), mtimesDefault 0 "a", Alt Nothing <> Alt (Just 1))
  mapM_ probe ([stimes 2 "ab", stimes (-1) "a"] ++ map (\n -> toList (stimes n ('a' :| []))) [5, 0])
  print (Down 1 < Down 2, Just (Down 1), Identity (-1), Const 'a', read "Identity 2" :: Identity Int)
  print (NonEmpty.group "aab", NonEmpty.groupAllWith even [1 .. 4], NonEmpty.scanl (+) 0 [1])
  print ((1 :| [2]) >>= \x -> x :| [x], NonEmpty.tails "a", ZipList [succ, pred] <*> ZipList "bb")
  print (filterM (const [True, False]) "ab", replicateM 2 "ab", mapAndUnzipM (\x -> Just (x, x)) "a")
  print ([1, 2] <**> [succ, pred], "ab" <* "cd", mfilter even (Just 1), optional "a", liftM3 (,,) "a" "b" "cd")
  print (join (+) 2, foldM (\a x -> [a + x, a - x]) 0 [1, 2], msum [[1], [2]])
  print ((succ &&& pred >>> first show) 1, map (left succ >>> show ||| reverse) [Left 1, Right "ab"])
  print (runKleisli (Kleisli (replicate 2) *** arr succ) (1, 2), take 3 (loop (\(x, ys) -> (ys, x : ys)) 1))
  print (take 3 <$> mfix (Just . (1 :)), map (take 2) (mfix (\xs -> [1 : xs, 2 : xs])))
  print (runST (fmap (take 3) (mfix (\xs -> newSTRef (1 : xs) >>= readSTRef))))
  print (mod' (-5.5) 2 :: Double, Just (-1 / 3 :: Milli), showFixed True (2.5 :: Centi), 7 / 2 :: Uni)
  print [typeOf (Just [1 :: Int], "a", (), not), typeRep (Proxy :: Proxy (Either Int)), typeOf (Just not)]
  print (typeOf (Left t :: Either (Tree Int) (Maybe ())), typeRepArgs (typeOf not))
  print (cast 'a' :: Maybe Char, cast 'a' :: Maybe Int, cast (Just 'a') :: Maybe (Maybe Int))
