-- | Command-line options in the style of GNU.
module System.Console.GetOpt (getOpt, getOpt', usageInfo, ArgOrder (..), OptDescr (..), ArgDescr (..)) where

import Data.List (intercalate, isPrefixOf)

data ArgOrder a = RequireOrder | Permute | ReturnInOrder (String -> a) deriving (Functor)

-- | Short names, long names, the argument, and an explanation.
data OptDescr a = Option [Char] [String] (ArgDescr a) String deriving (Functor)

data ArgDescr a = NoArg a | ReqArg (String -> a) String | OptArg (Maybe String -> a) String deriving (Functor)

usageInfo :: String -> [OptDescr a] -> String
usageInfo header options = unlines (header : zipWith3 row (padded shorts) (padded longs) explanations)
  where
    (shorts, longs, explanations) = unzip3 (concatMap rows options)
    row short long explanation = concatMap ("  " ++) [short, long, explanation]
    padded cells = [take (maximum (map length cells)) (cell ++ repeat ' ') | cell <- cells]
    rows (Option letters names argument explanation) = zip3
      (intercalate ", " ['-' : letter : shown " " "[" argument | letter <- letters] : repeat "")
      (intercalate ", " ["--" ++ name ++ shown "=" "[=" argument | name <- names] : repeat "")
      (if null explanation then [""] else lines explanation)
    shown _ _ (NoArg _) = ""
    shown required _ (ReqArg _ what) = required ++ what
    shown _ optional (OptArg _ what) = optional ++ what ++ "]"

data Item a = Found a | Plain String | Unknown String | Fault String

-- | Gives the options, the other arguments, and the errors.
getOpt :: ArgOrder a -> [OptDescr a] -> [String] -> ([a], [String], [String])
getOpt order options arguments =
  (found, plain, faults ++ ["unrecognized option `" ++ o ++ "'\n" | o <- unknown])
  where (found, plain, unknown, faults) = getOpt' order options arguments

-- | Keeps unknown options apart from the errors.
getOpt' :: ArgOrder a -> [OptDescr a] -> [String] -> ([a], [String], [String], [String])
getOpt' order options arguments =
  ([x | Found x <- items], [s | Plain s <- items], [s | Unknown s <- items], [s | Fault s <- items])
  where
    items = scan arguments
    plain = case order of { ReturnInOrder wrap -> Found . wrap; _ -> Plain }
    scan [] = []
    scan ("--" : rest) = map plain rest
    scan (('-' : '-' : text) : rest) = long text rest
    scan (('-' : letter : more) : rest) = short letter more rest
    scan (word : rest) = plain word : case order of { RequireOrder -> map Plain rest; _ -> scan rest }

    short letter more rest =
      case [option | option@(Option letters _ _ _) <- options, letter `elem` letters] of
      [] -> Unknown spelt : scan bundled
      [Option _ _ (NoArg x) _] -> Found x : scan bundled
      [Option _ _ argument _] -> valued spelt argument (if null more then Nothing else Just more) rest
      several -> ambiguous spelt several : scan rest
      where
        spelt = ['-', letter]
        bundled = if null more then rest else ('-' : more) : rest

    long text rest = case if null (matching (==)) then matching isPrefixOf else matching (==) of
      [] -> Unknown ("--" ++ text) : scan rest
      [Option _ _ argument _] ->
        valued spelt argument (if null value then Nothing else Just (tail value)) rest
      several -> ambiguous spelt several : scan rest
      where
        (name, value) = break (== '=') text
        spelt = "--" ++ name
        matching fits = [option | option@(Option _ names _ _) <- options, any (fits name) names]

    valued spelt argument value rest = case (argument, value, rest) of
      (NoArg x, Nothing, _) -> Found x : scan rest
      (NoArg _, Just _, _) -> fault spelt "doesn't allow an argument" : scan rest
      (OptArg make _, _, _) -> Found (make value) : scan rest
      (ReqArg make _, Just text, _) -> Found (make text) : scan rest
      (ReqArg make _, Nothing, text : later) -> Found (make text) : scan later
      (ReqArg _ what, Nothing, []) -> [fault spelt ("requires an argument " ++ what)]

    fault spelt problem = Fault ("option `" ++ spelt ++ "' " ++ problem ++ "\n")
    ambiguous spelt = Fault . usageInfo ("option `" ++ spelt ++ "' is ambiguous; could be one of:")
