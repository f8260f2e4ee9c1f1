{-# LANGUAGE RankNTypes, ParallelListComp, TypeOperators, FunctionalDependencies, MonoLocalBinds, NoTemplateHaskell,
             UndecidableInstances #-}
-- What GHC accepts beyond the Report's grammar, and corners of inference.
import Control.Monad (when)
import Data.Maybe hiding (Maybe ())

newtype Box = Box (forall a. Num a => (a, [a]))

-- A pattern may look into a polymorphic value.
firstOf :: Box -> Double
firstOf (Box (x, _)) = x

swapWith :: (a `f` b -> c) -> a `f` b -> c
swapWith = id

class Names a b | a -> b where name :: a -> b
class Names a b => Greets a b where greet :: a -> String
instance Names Bool Char where name _ = 'b'
instance Greets Bool Char where greet flag = [name flag, '!']

class Low a where low :: a -> String
class Low a => Middle a where middle :: a -> String
class Middle a => High a where high :: a -> String
instance Low () where low _ = "low"
instance High () => Middle () where middle = high
instance Middle () => High () where high = low

both :: (forall a. [a] -> [a]) -> ([Int], String) -> ([Int], String)
both f (a, b) = (f a, f b)

newtype Shuffle = Shuffle (forall a. [a] -> [a])

shuffle :: [a] -> [a]
Shuffle shuffle = Shuffle reverse

main :: IO ()
main = do
  print (firstOf (Box (3, [])), swapWith fst ('a', ()), greet True)
  print [(x, y, z) | x <- [1 ..], odd x | y <- "abc", let z = succ y | _ <- repeat ()]
  print (middle (), (`both` ([1, 2], "ab")) reverse, shuffle "xy", shuffle [1, 2])
  let n = 40 :: Int
      -- It uses `n`, which is closed, so it is still generalised.
      tag x = (n, x)
  print (tag 'a', tag "b")
  limit <- return (70 :: Int)
  -- This one is not, so its second use is at `Int` too, and overflows.
  let power x = x ^ limit
  print (power (1 :: Int), power 2)
  when (isJust (Just n)) $ do
  putStrLn "a block indented no further than the one around it"
  print limit
