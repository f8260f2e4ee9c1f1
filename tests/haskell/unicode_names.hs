-- Characters are classed by their Unicode categories: title case, marks, and symbols beyond ASCII.
data Digraph = ǅungla | Ωmega deriving (Show)

नमस्ते, น้ำ :: Int
नमस्ते = 1
น้ำ = 2

(⊕), (‼), (§) :: Int -> Int -> Int
x ⊕ y = x + y
x ‼ y = x * y
x § y = x - y

main :: IO ()
main = do
  print (map number [ǅungla, Ωmega])
  print ((नमस्ते⊕น้ำ)‼5§1)
  where
    number ǅungla = 0 :: Int
    number Ωmega = 1
