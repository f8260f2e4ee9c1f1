-- Two modules that import each other, through a boot file.
import Modules.Branch
import Modules.Trunk

main :: IO ()
main = do
  let tree = Trunk 1 [Branch (Trunk 2 []), Branch (Trunk 3 [Branch (Trunk 4 [])])] :: Trunk Int
  print (tree, height tree, reach (Branch tree))
