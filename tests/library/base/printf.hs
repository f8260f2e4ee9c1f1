-- Text.Printf's flags, modifiers and failures, and an instance of the program's own.
import Data.Int
import Support.Probe
import Text.Printf

newtype Money = Money Int

instance PrintfArg Money where
  formatArg (Money cents) format
    | fmtChar (vFmt 'm' format) == 'm' = formatString amount format {fmtChar = 's'}
    | otherwise = errorBadFormat (fmtChar format)
    where amount = printf "$%d.%02d" (div cents 100) (mod cents 100) :: String

each :: PrintfArg a => [a] -> String -> IO ()
each values formats = mapM_ probe [concatMap (printf (f ++ " ")) values :: String | f <- words formats]

main :: IO ()
main = do
  each [0, 65, -3 :: Int] "%d %+5d %-+5d| %05.3d %.0d %u %#x %#06X %#.3o %#o %#b %hhx %lx %v %c %s"
  each [0, -0.05, 2.5, 99.96, 1e7, 1 / 0 :: Double] "%f %.0f %#.0f %e %#.0e %g %.2g %G %+012.1f %-8.1e| %v %d"
  mapM_ probe
    [ printf "%d %d" (1 :: Int), printf "none" 'x', printf "%", printf "%" 'x', printf "%x" (-1 :: Integer)
    , printf "%*d|%.*d|%*s" (-4 :: Int) (1 :: Int) (-2 :: Int) (0 :: Int) (3 :: Int) "a", printf "%.1c" 'c'
    , printf "%05s|%.1s|%v%v" "a" "bc" 'd' "e", printf "%llu %x" (-1 :: Integer) (-1 :: Int8)
    , printf "%8m|%-8v|" (Money 105) (Money 7), printf "%d" (Money 1) :: String ]
